namespace FatigueMonitor.Analysis.Jobs;

/// <summary>The converters that a board is built with.</summary>
public enum FrontEnd
{
    /// <summary>AD4130-8s, for up to some hundreds of frames a second.</summary>
    Ad4130,

    /// <summary>ADS1220 modules, for up to 10 frames a second.</summary>
    Ads1220,
}
