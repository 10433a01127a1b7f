using System.Text;

namespace FatigueMonitor.Recordings.Binary;

/// <summary>Walks the segments of a TDMS file. Each says only what changed since the one before.</summary>
/// <param name="file">The whole file.</param>
/// <param name="zerosFrom">From this byte on it holds only zeros.</param>
internal sealed class TdmsSegments(Stream file, long zerosFrom)
{
    private const int LeadInBytes = 28;
    private const uint SegmentTag = 0x6D534454;
    private const int HasMetadata = 1 << 1,
        HasNewList = 1 << 2,
        HasRawData = 1 << 3,
        Interleaved = 1 << 5,
        BigEndian = 1 << 6;
    private const uint DaqmxScalers = 0x1269,
        DaqmxDigitalLines = 0x126A;

    /// <summary>One number can end in fewer zero bytes than this without being zero.</summary>
    private const int TellingZeros = 8;

    private readonly List<TdmsChannel> _listed = [];
    private readonly long _length = file.Length;
    private long _next;
    private long _dataStart;
    private long _dataEnd;
    private int _contents;
    private long _scaleBytes;
    private bool _hadValues;

    /// <summary>Only one walk needs to.</summary>
    public bool KeepsScales { get; init; }

    public OrderedDictionary<string, TdmsChannel> Objects { get; } = [];

    public bool IsCutShort { get; private set; }

    private bool IsBigEndian => Says(BigEndian);

    public bool MoveNext()
    {
        NoteWrittenChannels();
        if (_length - _next < LeadInBytes || zerosFrom - _next < sizeof(uint))
        {
            IsCutShort |= _next < _length;
            return false;
        }

        file.Position = _next;
        _contents = 0;
        if (Number(SampleType.UInt32) != SegmentTag)
            throw new InvalidDataException($"No TDMS segment begins at byte {_next}.");

        _contents = (int)Number(SampleType.Int32);
        Number(SampleType.UInt32);
        double segmentBytes = Number(SampleType.UInt64);
        double metadataBytes = Number(SampleType.UInt64);
        long start = _next + LeadInBytes;
        IsCutShort = segmentBytes > _length - start;
        _next = IsCutShort ? _length : start + (long)segmentBytes;
        if (metadataBytes > _next - start)
        {
            if (IsCutShort)
                return false;

            throw new InvalidDataException("A TDMS segment is shorter than its own description.");
        }

        _dataStart = start + (long)metadataBytes;
        _dataEnd = _next;

        // Zeros that run past the segment's end may have begun within it, and are no readings.
        if ((IsCutShort || _next < _length) && _next - zerosFrom >= TellingZeros)
        {
            IsCutShort = true;
            _dataEnd = Math.Max(_dataStart, zerosFrom);
            if (_dataStart - zerosFrom > 2 * TellingZeros)
                return false;
        }

        if (Says(HasMetadata))
            ReadMetadata();

        return true;
    }

    /// <summary>Where the current segment keeps a channel's values, or those of one of its DAQmx scalers.</summary>
    public IEnumerable<Samples> RunsOf(string path, long? scaler)
    {
        if (!Says(HasRawData) || !Objects.TryGetValue(path, out var channel))
            return [];

        if (!channel.HasValues || !_listed.Contains(channel))
            return [];

        var present = _listed.FindAll(other => other.HasValues);
        var chunks = new TdmsChunks(present, _dataStart, _dataEnd, IsCutShort, IsBigEndian);
        if (channel.Daqmx is { IsDigital: false } index && index.Find(scaler) is { } found)
            return chunks.Daqmx(channel, index.Widths, found);

        if (scaler is not null || channel.Daqmx is not null)
            throw TdmsErrors.Unreadable(channel, "its raw DAQmx format changes within the file");

        if (present.Exists(other => other.Daqmx is not null))
            throw TdmsErrors.DataMismatch();

        return Says(Interleaved) ? chunks.Interleaved(channel) : chunks.Contiguous(channel);
    }

    private void NoteWrittenChannels()
    {
        if (!KeepsScales || !Says(HasRawData) || _dataEnd == _dataStart)
            return;

        _hadValues = true;
        foreach (var channel in _listed)
            channel.WasWritten |= channel.HasValues;
    }

    private bool Says(int flag) => (_contents & flag) != 0;

    private void ReadMetadata()
    {
        if (Says(HasNewList))
            _listed.Clear();

        for (long objects = Size(SampleType.UInt32, Limits.Columns); objects > 0; objects--)
        {
            var channel = FindOrAdd(Text());
            if (!_listed.Contains(channel))
                _listed.Add(channel);

            ReadIndex(channel);
            for (long properties = Size(SampleType.UInt32, _length); properties > 0; properties--)
                ReadProperty(channel);
        }

        if (file.Position > _dataStart)
            throw new InvalidDataException("A TDMS segment's description runs into its data.");
    }

    private TdmsChannel FindOrAdd(string path)
    {
        if (Objects.TryGetValue(path, out var known))
            return known;

        if (Objects.Count >= Limits.Columns)
            throw TdmsErrors.TooManyChannels();

        return Objects[path] = new TdmsChannel(path);
    }

    private void ReadIndex(TdmsChannel channel)
    {
        const long MostBytes = 1L << 44;
        double indexBytes = Number(SampleType.UInt32);
        channel.HasData = indexBytes != uint.MaxValue;

        // Zero means the same as in the last segment.
        if (indexBytes is 0 or uint.MaxValue)
            return;

        if (indexBytes is DaqmxScalers or DaqmxDigitalLines)
        {
            ReadDaqmxIndex(channel, isDigital: indexBytes == DaqmxDigitalLines);
            return;
        }

        channel.Daqmx = null;
        channel.Type = (SampleType)Number(SampleType.Int32);
        Number(SampleType.UInt32);
        channel.Count = Size(SampleType.UInt64, MostBytes);
        channel.Bytes =
            channel.Type == SampleType.Text
                ? Size(SampleType.UInt64, MostBytes)
                : channel.Count * Samples.SizeOf(channel.Type);
    }

    private void ReadDaqmxIndex(TdmsChannel channel, bool isDigital)
    {
        const int MostScalers = 64,
            MostBuffers = 256,
            MostWidth = 1 << 20;
        bool isRaw = Number(SampleType.UInt32) == uint.MaxValue;
        Number(SampleType.UInt32);
        channel.Count = Size(SampleType.UInt64, uint.MaxValue);
        var scalers = new DaqmxIndex.Scaler[Size(SampleType.UInt32, MostScalers)];
        for (int at = 0; at < scalers.Length; at++)
        {
            var type = DaqmxIndex.TypeOf((long)Number(SampleType.UInt32));
            int buffer = (int)Size(SampleType.UInt32, MostBuffers);
            long offset = (long)Number(SampleType.UInt32);
            Number(isDigital ? SampleType.UInt8 : SampleType.UInt32);
            scalers[at] = new((long)Number(SampleType.UInt32), type, buffer, offset);
        }

        int[] widths = new int[Size(SampleType.UInt32, MostBuffers)];
        for (int at = 0; at < widths.Length; at++)
            widths[at] = (int)Size(SampleType.UInt32, MostWidth);

        // A digital line's offset counts bits, and is never used.
        bool Fits(DaqmxIndex.Scaler scaler) =>
            scaler.Buffer < widths.Length
            && (isDigital || scaler.Offset + Samples.SizeOf(scaler.Type) <= widths[scaler.Buffer]);
        if (scalers.Length == 0 || !Array.TrueForAll(scalers, Fits))
            throw new InvalidDataException($"The DAQmx values of {channel.Path} lie outside their buffer.");

        channel.Type = scalers[0].Type;
        channel.Daqmx = new DaqmxIndex(scalers, widths, isRaw && channel.Type != SampleType.Timestamp, isDigital);
    }

    private void ReadProperty(TdmsChannel channel)
    {
        string name = Text();
        var type = (SampleType)Number(SampleType.Int32);
        string text = type == SampleType.Text ? Text() : "";
        double number = type == SampleType.Text ? double.NaN : Number(type);
        if (name == "unit_string" || (name == "NI_UnitDescription" && channel.Unit is null))
            channel.Unit = text;
        else if (name == "wf_increment" && number is > 1e-12 and < 1e12)
            channel.Increment = number;
        else if (KeepsScales && TdmsScaleProperties.Takes(name))
            KeepScale(channel, name, text, number);
    }

    private void KeepScale(TdmsChannel owner, string name, string text, double number)
    {
        const int EntryBytes = 100,
            MostLetters = 100;
        bool followsValues = owner.Path.Contains("'/'", StringComparison.Ordinal) ? owner.WasWritten : _hadValues;
        if (owner.Scales.Set(name, text[..Math.Min(text.Length, MostLetters)], number, followsValues))
            _scaleBytes += EntryBytes + (2L * name.Length);

        if (_scaleBytes > Limits.MetadataBytes)
            throw TdmsErrors.TooManyScales();
    }

    private double Number(SampleType type)
    {
        Span<byte> bytes = stackalloc byte[Samples.SizeOf(type)];
        file.ReadExactly(bytes);
        return Samples.Decode(bytes, type, IsBigEndian);
    }

    private long Size(SampleType type, long most)
    {
        double size = Number(type);
        return size <= most ? (long)size : throw TdmsErrors.ImpossibleSize(size, most);
    }

    private string Text()
    {
        long mostBytes = Math.Min(Limits.MetadataBytes, _dataStart - file.Position);
        byte[] bytes = new byte[Size(SampleType.UInt32, mostBytes)];
        file.ReadExactly(bytes);
        return Encoding.UTF8.GetString(bytes);
    }
}
