namespace FatigueMonitor.Recordings.Binary;

/// <summary>Numbered as in TDMS.</summary>
internal enum SampleType
{
    None = 0,
    Int8 = 1,
    Int16 = 2,
    Int32 = 3,
    Int64 = 4,
    UInt8 = 5,
    UInt16 = 6,
    UInt32 = 7,
    UInt64 = 8,
    Single = 9,
    Double = 10,
    SingleWithUnit = 0x19,
    DoubleWithUnit = 0x1A,
    Text = 0x20,
    Boolean = 0x21,
    Timestamp = 0x44,
}
