namespace FatigueMonitor.Device.Ledgers;

internal enum ChangeKind
{
    Configure,
    Zero,
    Calibrate,
    Restore,
    Reset,
}
