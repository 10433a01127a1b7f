namespace FatigueMonitor.Device.Acquisition;

internal enum GaugeState
{
    Ok,

    /// <summary>The bridge is at its upper rail: a broken gauge or wire.</summary>
    Open,

    /// <summary>The bridge is at its lower rail.</summary>
    Shorted,

    /// <summary>Beyond ±50,000 µε.</summary>
    Saturated,

    /// <summary>The same code over and over, which real noise rules out.</summary>
    Stuck,

    /// <summary>Further from the last good reading than strain can move.</summary>
    Jump,

    /// <summary>The converter does not answer, has stopped, or reports an error.</summary>
    Converter,
}
