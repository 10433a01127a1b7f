using System.Buffers.Binary;
using FatigueMonitor.Analysis;

namespace FatigueMonitor.Recordings.Binary;

/// <summary>A run of one channel's values in a file, <paramref name="Stride"/> bytes apart.</summary>
internal readonly record struct Samples(long Offset, long Count, int Stride, SampleType Type, bool IsBigEndian)
{
    private const long SecondsFrom1904To2025 = 3_818_534_400;

    public static int SizeOf(SampleType type) =>
        type switch
        {
            SampleType.Int8 or SampleType.UInt8 or SampleType.Boolean => 1,
            SampleType.Int16 or SampleType.UInt16 => 2,
            SampleType.Int32 or SampleType.UInt32 or SampleType.Single or SampleType.SingleWithUnit => 4,
            SampleType.Int64 or SampleType.UInt64 or SampleType.Double or SampleType.DoubleWithUnit => 8,
            SampleType.Timestamp => 16,
            _ => throw UnknownType(type),
        };

    /// <summary>Reverses big-endian bytes in place.</summary>
    public static double Decode(Span<byte> bytes, SampleType type, bool isBigEndian)
    {
        if (isBigEndian)
            bytes.Reverse();

        return type switch
        {
            SampleType.Int8 => (sbyte)bytes[0],
            SampleType.UInt8 or SampleType.Boolean => bytes[0],
            SampleType.Int16 => BinaryPrimitives.ReadInt16LittleEndian(bytes),
            SampleType.UInt16 => BinaryPrimitives.ReadUInt16LittleEndian(bytes),
            SampleType.Int32 => BinaryPrimitives.ReadInt32LittleEndian(bytes),
            SampleType.UInt32 => BinaryPrimitives.ReadUInt32LittleEndian(bytes),
            SampleType.Int64 => BinaryPrimitives.ReadInt64LittleEndian(bytes),
            SampleType.UInt64 => BinaryPrimitives.ReadUInt64LittleEndian(bytes),
            SampleType.Single or SampleType.SingleWithUnit => BinaryPrimitives.ReadSingleLittleEndian(bytes),
            SampleType.Timestamp => SecondsSince2025(bytes),
            _ => BinaryPrimitives.ReadDoubleLittleEndian(bytes),
        };
    }

    public static IEnumerable<double> Read(Stream file, IEnumerable<Samples> runs)
    {
        byte[] buffer = new byte[1 << 16];
        foreach (var run in runs)
        {
            int size = SizeOf(run.Type);
            for (long done = 0; done < run.Count; )
            {
                int count = (int)Math.Min(run.Count - done, Math.Max(1, buffer.Length / run.Stride));
                file.Position = run.Offset + (done * run.Stride);
                file.ReadExactly(buffer, 0, ((count - 1) * run.Stride) + size);
                for (int at = 0; at < count; at++)
                    yield return Decode(buffer.AsSpan(at * run.Stride, size), run.Type, run.IsBigEndian);

                done += count;
            }
        }
    }

    private static double SecondsSince2025(ReadOnlySpan<byte> timestamp)
    {
        long whole = BinaryPrimitives.ReadInt64LittleEndian(timestamp[8..]) - SecondsFrom1904To2025;
        double fraction = Math.ScaleB(BinaryPrimitives.ReadUInt64LittleEndian(timestamp), -64);
        return whole + fraction;
    }

    private static InputException UnknownType(SampleType type) =>
        new($"It holds data of type 0x{(int)type:X}, which cannot be read. Export the gauges as CSV.");
}
