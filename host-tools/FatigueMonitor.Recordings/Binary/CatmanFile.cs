using System.Buffers.Binary;
using FatigueMonitor.Recordings.Tables;

namespace FatigueMonitor.Recordings.Binary;

/// <summary>A binary file of HBK catman. Channels of one length and step share a time channel.</summary>
internal sealed class CatmanFile(Stream file)
{
    private readonly OrderedDictionary<int, long> _overflows = [];
    private readonly List<CatmanChannel> _channels = CatmanHeader.Read(file).FindAll(HoldsNumbers);

    /// <summary>The format's number, then the data's offset, whose last byte no text has.</summary>
    public static bool Begins(ReadOnlySpan<byte> start) =>
        start is [_, _, _, _, _, < 9, ..] && BinaryPrimitives.ReadInt16LittleEndian(start) is > 5000 and < 5100;

    public static ITable Open(Stream file) => new CatmanFile(file).ToTable();

    private static bool HoldsNumbers(CatmanChannel channel) =>
        channel.Samples is { Count: > 0, Type: not SampleType.Text };

    /// <summary>A time channel's step is rounded to single precision, and the others' is not.</summary>
    private static (long Count, float Step) GroupOf(CatmanChannel channel) =>
        (channel.Samples.Count, (float)channel.Step);

    private ChannelTable ToTable()
    {
        if (_channels.Count == 0)
            throw CatmanErrors.NoChannel();

        var rates = _channels.GroupBy(GroupOf).ToDictionary(group => group.Key, group => RateOf([.. group]));
        Column Describe(CatmanChannel channel, int at) =>
            new(at, channel.Name)
            {
                StatedUnit = channel.UnitText,
                Rate = rates[GroupOf(channel)],
                Group = channel.IsCoarseTime ? "coarse time" : $"{GroupOf(channel)}",
            };
        return new ChannelTable("HBK catman", [.. _channels.Select(Describe)], Values, Warnings());
    }

    private double? RateOf(List<CatmanChannel> group)
    {
        if (group[0].Step > 0)
            return Rounded(1000.0 / (float)group[0].Step);

        if (group.Find(channel => channel.IsTime) is not { } time)
            return null;

        var all = time.Samples;
        var last = all with { Offset = all.Offset + ((all.Count - 1) * all.Stride), Count = 1 };
        double[] ends = [.. Stored(time, [all with { Count = 1 }, last])];
        double rate = (all.Count - 1) / ((ends[1] - ends[0]) * time.Unit!.Scale);
        return rate is > 1e-12 and < 1e12 ? Rounded(rate) : null;

        // To seven digits, which is all that a step in single precision has.
        static double Rounded(double rate) => (double)new decimal((float)rate);
    }

    private IEnumerable<double> Values(Column column)
    {
        var channel = _channels[column.Index];
        if (channel.Samples.Type == SampleType.Int16 && SpanOf(channel) is var (least, most))
        {
            if (channel.IsOverflow(least) || channel.IsOverflow(most))
                throw least == most ? CatmanErrors.OnlyOverflow(channel) : CatmanErrors.OverflowInSpan(channel);
        }

        return WithoutOverflows(column.Index);
    }

    private IEnumerable<double> WithoutOverflows(int index)
    {
        var channel = _channels[index];
        long overflows = 0;
        foreach (double value in Stored(channel, [channel.Samples]))
        {
            bool isOverflow = channel.IsOverflow(value);
            if (isOverflow)
                _overflows[index] = ++overflows;

            yield return isOverflow ? double.NaN : value;
        }

        if (overflows == channel.Samples.Count)
            throw CatmanErrors.OnlyOverflow(channel);
    }

    private IEnumerable<double> Stored(CatmanChannel channel, Samples[] runs)
    {
        var values = Samples.Read(file, runs);
        if (channel.Samples.Type != SampleType.Int16)
            return values;

        var (least, most) = SpanOf(channel);
        double step = (most - least) / short.MaxValue;
        return values.Select(steps => steps < 0 ? double.NaN : least + (steps * step));
    }

    private (double Least, double Most) SpanOf(CatmanChannel channel)
    {
        Span<byte> bytes = stackalloc byte[CatmanChannel.SpanBytes];
        file.Position = channel.Samples.Offset - bytes.Length;
        file.ReadExactly(bytes);
        return (BinaryPrimitives.ReadDoubleLittleEndian(bytes), BinaryPrimitives.ReadDoubleLittleEndian(bytes[8..]));
    }

    private IEnumerable<string> Warnings() =>
        _overflows.Select(overflow =>
            $"'{_channels[overflow.Key].Name}' holds catman's overflow marker in {overflow.Value} of its samples, "
            + "which were skipped. If the gauge was out of range, the largest loads are missing from the result."
        );
}
