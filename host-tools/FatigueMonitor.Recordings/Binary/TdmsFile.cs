using FatigueMonitor.Recordings.Tables;

namespace FatigueMonitor.Recordings.Binary;

/// <summary>
/// An NI TDMS file. Each chosen channel walks the segments by itself, so memory does not grow with the file.
/// </summary>
internal static class TdmsFile
{
    private const string CutShortWarning = "The file's last segment is cut short, and was read as far as it goes.";

    public static ITable Open(Stream file)
    {
        long zerosFrom = ZerosFrom(file);
        var segments = new TdmsSegments(file, zerosFrom) { KeepsScales = true };
        while (segments.MoveNext())
        {
            // Channels and their properties may appear in any segment.
        }

        var channels = segments.Objects.Values.Where(HoldsNumbers).ToList();
        if (channels.Count == 0)
            throw TdmsErrors.NoChannel();

        var scalings = channels.ConvertAll(channel => new TdmsScaling(channel, Parents(channel, segments)));
        IEnumerable<double> Values(Column column)
        {
            var (scaler, apply) = scalings[column.Index].Resolve();
            var runs = Runs(new TdmsSegments(file, zerosFrom), channels[column.Index].Path, scaler);
            return Samples.Read(file, runs).Select(apply);
        }

        return new ChannelTable(
            "NI TDMS",
            [.. Describe(channels, scalings)],
            Values,
            segments.IsCutShort ? [CutShortWarning] : []
        );
    }

    /// <summary>Where the zeros at the file's end begin. A power cut leaves them in place of unwritten data.</summary>
    private static long ZerosFrom(Stream file)
    {
        byte[] buffer = new byte[1 << 12];
        for (long end = file.Length; end > 0; end -= buffer.Length)
        {
            var block = buffer.AsSpan(0, (int)Math.Min(buffer.Length, end));
            file.Position = end - block.Length;
            file.ReadExactly(block);
            if (block.LastIndexOfAnyExcept((byte)0) is >= 0 and int last)
                return end - block.Length + last + 1;
        }

        return 0;
    }

    private static IEnumerable<TdmsChannel> Parents(TdmsChannel channel, TdmsSegments segments)
    {
        string group = Names(channel.Path).Group.Replace("'", "''", StringComparison.Ordinal);
        string[] paths = [$"/'{group}'", "/"];
        return paths.Where(segments.Objects.ContainsKey).Select(path => segments.Objects[path]);
    }

    private static bool HoldsNumbers(TdmsChannel channel) => channel.Type is not (SampleType.None or SampleType.Text);

    private static IEnumerable<Column> Describe(List<TdmsChannel> channels, List<TdmsScaling> scalings)
    {
        var names = channels.ConvertAll(channel => Names(channel.Path));
        var uses = names.CountBy(name => name.Channel).ToDictionary();
        foreach (var (at, channel) in channels.Index())
        {
            var (group, name) = names[at];
            string heading = uses[name] > 1 ? $"{group}/{name}" : name;
            var kind = channel.Type == SampleType.Timestamp ? CellKind.Clock : CellKind.Number;
            yield return new Column(at, heading, kind)
            {
                Group = group,
                StatedUnit = scalings[at].EndsInStrain ? "strain" : channel.Unit,
                Rate = 1 / channel.Increment,
            };
        }
    }

    private static (string Group, string Channel) Names(string path) =>
        path.Split("'/'", 2) is [['/', '\'', .. var group], [.. var channel, '\'']]
            ? (Unescaped(group), Unescaped(channel))
            : ("", path);

    private static string Unescaped(string name) => name.Replace("''", "'", StringComparison.Ordinal);

    private static IEnumerable<Samples> Runs(TdmsSegments segments, string path, long? scaler)
    {
        while (segments.MoveNext())
        {
            foreach (var run in segments.RunsOf(path, scaler))
                yield return run;
        }
    }
}
