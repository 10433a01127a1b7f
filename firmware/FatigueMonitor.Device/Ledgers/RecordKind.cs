namespace FatigueMonitor.Device.Ledgers;

internal enum RecordKind
{
    Ledger = 'L',
    Setup = 'S',
    Network = 'N',
}
