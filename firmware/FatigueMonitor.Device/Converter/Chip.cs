namespace FatigueMonitor.Device.Converter;

/// <summary>The values of <see cref="Ledgers.Setting.FrontEnd"/>.</summary>
internal enum Chip
{
    Ad4130,
    Ads1220,
}
