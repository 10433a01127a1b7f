namespace FatigueMonitor.Recordings.Binary;

/// <summary>The data of one TDMS segment: the same layout, chunk after chunk.</summary>
/// <param name="Present">The channels that have values in it, in order.</param>
/// <param name="Start">Its first byte.</param>
/// <param name="End">The byte after its last.</param>
/// <param name="IsCutShort">Writing stopped at any byte. Otherwise a short last chunk was meant so.</param>
/// <param name="IsBigEndian">Of the values.</param>
internal sealed record TdmsChunks(List<TdmsChannel> Present, long Start, long End, bool IsCutShort, bool IsBigEndian)
{
    private long Bytes => End - Start;

    public IEnumerable<Samples> Interleaved(TdmsChannel channel)
    {
        int stride = Present.Sum(other => Samples.SizeOf(other.Type));
        return [Rows(Before(channel).Sum(other => Samples.SizeOf(other.Type)), stride, channel.Type)];
    }

    public IEnumerable<Samples> Contiguous(TdmsChannel channel)
    {
        int size = Samples.SizeOf(channel.Type);
        long chunkBytes = Present.Sum(other => other.Bytes);
        long before = Before(channel).Sum(other => other.Bytes);
        long rest = IsCutShort ? 0 : Bytes % chunkBytes;

        // In a short last chunk every channel has the same share of its usual count.
        bool HasWholeShare(TdmsChannel other) =>
            other.Type != SampleType.Text && (Int128)other.Count * rest % chunkBytes == 0;
        long Share(long whole) => (long)((Int128)whole * rest / chunkBytes);
        if (rest > 0 && !Present.TrueForAll(HasWholeShare))
            throw TdmsErrors.DataMismatch();

        for (long at = Start + before; at < End - rest; at += chunkBytes)
            yield return new Samples(at, Math.Min(channel.Count, (End - at) / size), size, channel.Type, IsBigEndian);

        if (rest > 0)
            yield return new Samples(End - rest + Share(before), Share(channel.Count), size, channel.Type, IsBigEndian);
    }

    public IEnumerable<Samples> Daqmx(TdmsChannel channel, int[] widths, DaqmxIndex.Scaler scaler)
    {
        long[] rows = BufferRows(widths);
        int width = widths[scaler.Buffer];
        long[] bytes = [.. rows.Zip(widths, (count, each) => count * each)];
        long chunkBytes = bytes.Sum();
        if (rows[scaler.Buffer] != channel.Count)
            throw TdmsErrors.DataMismatch();

        if (bytes[scaler.Buffer] == chunkBytes)
        {
            yield return Rows(scaler.Offset, width, scaler.Type);
            yield break;
        }

        // Nothing says how several buffers would share a short chunk.
        if (!IsCutShort && Bytes % chunkBytes != 0)
            throw TdmsErrors.DataMismatch();

        for (long at = Start + bytes.Take(scaler.Buffer).Sum(); at < End; at += chunkBytes)
        {
            long count = Math.Min(channel.Count, (End - at) / width);
            yield return new Samples(at + scaler.Offset, count, width, scaler.Type, IsBigEndian);
        }
    }

    private IEnumerable<TdmsChannel> Before(TdmsChannel channel) => Present.TakeWhile(other => other != channel);

    private Samples Rows(long offset, int stride, SampleType type) =>
        IsCutShort || Bytes % stride == 0
            ? new Samples(Start + offset, Bytes / stride, stride, type, IsBigEndian)
            : throw TdmsErrors.DataMismatch();

    private long[] BufferRows(int[] widths)
    {
        long[] rows = new long[widths.Length];
        foreach (var channel in Present)
        {
            if (channel.Daqmx is not { } index || !index.Widths.AsSpan().SequenceEqual(widths))
                throw TdmsErrors.DataMismatch();

            foreach (var scaler in index.Scalers)
                rows[scaler.Buffer] = Math.Max(rows[scaler.Buffer], channel.Count);
        }

        return rows;
    }
}
