namespace FatigueMonitor.Recordings.Binary;

/// <summary>Where a channel's raw DAQmx values stand. A chunk holds one buffer of rows for each device.</summary>
/// <param name="Scalers">The channel's places in those rows.</param>
/// <param name="Widths">The bytes in a row of each buffer.</param>
/// <param name="IsRaw">The values have no type of their own, and mean nothing until they are scaled.</param>
/// <param name="IsDigital">The scalers are single bits.</param>
internal sealed record DaqmxIndex(DaqmxIndex.Scaler[] Scalers, int[] Widths, bool IsRaw, bool IsDigital)
{
    /// <summary>DAQmx numbers its types in its own way.</summary>
    public static SampleType TypeOf(long code) =>
        code switch
        {
            0 => SampleType.UInt8,
            1 => SampleType.Int8,
            2 => SampleType.UInt16,
            3 => SampleType.Int16,
            4 => SampleType.UInt32,
            5 => SampleType.Int32,
            6 => SampleType.UInt64,
            7 => SampleType.Int64,
            8 => SampleType.Single,
            9 => SampleType.Double,
            uint.MaxValue => SampleType.Timestamp,
            _ => throw new InvalidDataException($"A DAQmx scaler has the unknown type {code}."),
        };

    public Scaler? Find(long? id) => Array.Find(Scalers, scaler => scaler.Id == id);

    /// <param name="Id">The number by which a scale takes it as input.</param>
    /// <param name="Type">Of its values.</param>
    /// <param name="Buffer">From 0.</param>
    /// <param name="Offset">Bytes into the row.</param>
    internal sealed record Scaler(long Id, SampleType Type, int Buffer, long Offset);
}
