using System.Buffers.Binary;
using System.Text;
using FatigueMonitor.Recordings.Text;

namespace FatigueMonitor.Recordings.Binary;

/// <summary>What a catman file says of its channels, whose values follow one whole channel after another.</summary>
internal sealed class CatmanHeader(BinaryReader reader)
{
    private const int Version = 5012;
    private const int TrailerTag = 4001;
    private const int ReserveTexts = 32;
    private const int MostNameBytes = 1024;

    // Places in the extended header.
    private const int StepAt = 8,
        PrecisionAt = 140;

    private readonly Stream _file = reader.BaseStream;
    private long _dataEnd;

    public static List<CatmanChannel> Read(Stream file)
    {
        using var reader = new BinaryReader(file, Encoding.Latin1, leaveOpen: true);
        return new CatmanHeader(reader).Channels();
    }

    private static (SampleType Type, int Bytes) Storage(int format, int width, int precision) =>
        (format, precision) switch
        {
            (1 or 2, _) when width > 0 => (SampleType.Text, width),
            (4, 0) when width == 4 => (SampleType.Single, 4),
            (0 or 4, 0) => (SampleType.Double, 8),
            (0 or 4, 1) => (SampleType.Single, 4),
            (0 or 4, 2) => (SampleType.Int16, 2),
            _ => throw new InvalidDataException($"A catman channel has format {format} and precision {precision}."),
        };

    private List<CatmanChannel> Channels()
    {
        if (reader.ReadInt16() is not Version and var version)
            throw CatmanErrors.OtherVersion(version, Version);

        long dataStart = _dataEnd = reader.ReadUInt32();

        // The first is the file's comment.
        for (int text = 0; text <= ReserveTexts; text++)
            Skip(reader.ReadUInt16());

        int count = reader.ReadUInt16();
        if (count > Limits.Columns)
            throw CatmanErrors.TooManyChannels();

        // The longest length allowed, and where each channel's length stands.
        Skip(4 + (4 * count));
        if (reader.ReadInt32() is not (0 or 1))
            throw CatmanErrors.Reduced();

        var channels = Enumerable.Range(0, count).Select(_ => Channel()).ToList();
        if (_file.Position > dataStart)
            throw new InvalidDataException("The catman header runs into its data.");

        RequireDataToEndAsDescribed();
        return channels;
    }

    private CatmanChannel Channel()
    {
        Skip(2);
        long count = reader.ReadUInt32();
        string name = Text();
        string unit = Text();
        Skip(reader.ReadUInt16());
        int format = reader.ReadInt16();
        int width = reader.ReadInt16();
        Skip(8);
        Span<byte> extended = stackalloc byte[PrecisionAt + 1];
        ReadPart(extended, reader.ReadUInt32());

        // How the values were scaled before they were stored: mode and kind, points, thermocouple, formula, sensor.
        Skip(2);
        Skip((8 * reader.ReadByte()) + 2);
        Skip(reader.ReadUInt16());
        Skip(reader.ReadUInt32());

        var (type, bytes) = Storage(format, width, extended[PrecisionAt]);
        long offset = _dataEnd + (type == SampleType.Int16 && count > 0 ? CatmanChannel.SpanBytes : 0);
        _dataEnd = offset + (count * bytes);
        double step = BinaryPrimitives.ReadDoubleLittleEndian(extended[StepAt..]);
        var samples = new Samples(offset, count, bytes, type, IsBigEndian: false);
        return new CatmanChannel(name, unit, step is > 1e-9 and < 1e15 ? step : 0, samples);
    }

    /// <summary>One wrong size would shift every later channel onto its neighbour's values.</summary>
    private void RequireDataToEndAsDescribed()
    {
        if (_dataEnd > _file.Length)
            throw new InvalidDataException("The catman header promises more samples than the file holds.");

        _file.Position = _dataEnd;
        if (_dataEnd < _file.Length && reader.ReadInt16() != TrailerTag)
            throw new InvalidDataException("The catman data do not end where their header says.");
    }

    private string Text()
    {
        int length = reader.ReadUInt16();
        byte[] bytes = new byte[Math.Min(length, MostNameBytes)];
        ReadPart(bytes, length);
        return Cell.Decode(bytes).Trim(' ', '\0');
    }

    /// <summary>Keeps as much of a field as fits, and passes over the rest.</summary>
    private void ReadPart(Span<byte> kept, long length)
    {
        int count = (int)Math.Min(kept.Length, length);
        _file.ReadExactly(kept[..count]);
        Skip(length - count);
    }

    private void Skip(long bytes)
    {
        if (bytes > _file.Length - _file.Position)
            throw new InvalidDataException("The catman header is longer than the file.");

        _file.Position += bytes;
    }
}
