namespace FatigueMonitor.Recordings.Binary;

/// <summary>An object of a TDMS file, as the segments so far describe it.</summary>
internal sealed class TdmsChannel(string path)
{
    /// <summary>Such as /'group'/'channel'.</summary>
    public string Path => path;

    public SampleType Type { get; set; }

    /// <summary>Values in each chunk of the current segment.</summary>
    public long Count { get; set; }

    /// <summary>Bytes in each chunk.</summary>
    public long Bytes { get; set; }

    public bool HasData { get; set; }

    public bool HasValues => HasData && Count > 0;

    public string? Unit { get; set; }

    /// <summary>Seconds between values.</summary>
    public double? Increment { get; set; }

    /// <summary>An earlier segment held values of it.</summary>
    public bool WasWritten { get; set; }

    /// <summary>Null unless its values are raw DAQmx data.</summary>
    public DaqmxIndex? Daqmx { get; set; }

    public TdmsScaleProperties Scales { get; } = new();
}
