namespace FatigueMonitor.Station.Ledgers;

/// <summary>One point of a <see cref="Carry"/>, with the prior damage that would make its ledger whole.</summary>
internal sealed record CarriedPoint(string? Name, double Limit, double Prior);
