using System.Globalization;
using System.IO.Compression;
using FatigueMonitor.Analysis;
using nietras.SeparatedValues;

namespace FatigueMonitor.Recordings;

/// <summary>The chosen columns of a comma-separated recording, read as a stream.</summary>
public sealed class Recording : IDisposable
{
    private const int BlockFrames = 1024;

    private readonly RecordingRequest _request;
    private readonly int[] _indices;
    private readonly double _scale;
    private long _missingFrames, _firstMissingLine;

    private Recording(RecordingRequest request)
    {
        _request = request;
        using var reader = OpenReader();
        var names = reader.Header.ColNames;
        _indices = request.Columns is { } chosen
            ? [.. chosen.Select(column => Find(column, names))]
            : [.. Enumerable.Range(0, names.Count).Where(index => !names[index].StartsWith("time", StringComparison.OrdinalIgnoreCase))];
        if (_indices.Length != request.Channels)
            throw new InputException($"{request.Channels} columns are needed, but {_indices.Length} were found among {string.Join(", ", names)}. Choose with --columns, or set --rosette.");

        Columns = [.. _indices.Select(index => names[index])];
        Unit = request.Unit ?? "microstrain";
        _scale = request.KeepsUnit ? 1 : Unit switch
        {
            "microstrain" => 1,
            "strain" => 1e6,
            "percent" => 1e4,
            "MPa" when request.AllowsStress => 1,
            _ => throw new InputException($"Unknown unit '{Unit}'. Use microstrain, strain or percent."),
        };
    }

    public IReadOnlyList<string> Columns { get; }

    /// <summary>The unit in which the file's values were read.</summary>
    public string Unit { get; }

    /// <summary>For each column, whether it holds stress rather than strain.</summary>
    public IReadOnlyList<bool> IsStress => [.. Columns.Select(_ => Unit == "MPa")];

    /// <summary>Frames a second: the user's, the file's, or else 100.</summary>
    public double Rate => _request.Rate ?? 100;

    /// <summary>What the user should know about the frames read so far.</summary>
    public IReadOnlyList<string> Warnings => _missingFrames == 0 ? [] : [$"{_missingFrames} rows had a missing value and were skipped; the first is line {_firstMissingLine}."];

    /// <exception cref="InputException">The file cannot be read as the request asks.</exception>
    public static Recording Open(RecordingRequest request) =>
        File.Exists(request.Path) ? new Recording(request) : throw new InputException($"The file {request.Path} does not exist. Check the path.");

    /// <summary>All frames, with their repeats. It can be enumerated once.</summary>
    public IEnumerable<FrameBlock> Blocks()
    {
        double[] values = new double[BlockFrames * _indices.Length];
        for (int pass = 0; pass < _request.Repeat; pass++)
        {
            using var reader = OpenReader();
            for (int length; (length = Fill(reader, values)) > 0;)
                yield return new FrameBlock(values.AsMemory(0, length), _indices.Length);
        }
    }

    public void Dispose()
    {
    }

    private static int Find(string column, IReadOnlyList<string> names) =>
        names.Contains(column) ? names.ToList().IndexOf(column)
        : int.TryParse(column, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= names.Count ? number - 1
        : throw new InputException($"There is no column '{column}'. The columns are {string.Join(", ", names)}.");

    private SepReader OpenReader() => Sep.New(',').Reader(options => options with { DisableColCountCheck = true }).From(
        _request.Path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) ? ZipFile.OpenRead(_request.Path).Entries[0].Open() : File.OpenRead(_request.Path));

    private int Fill(SepReader reader, double[] values)
    {
        int length = 0;
        while (length < values.Length && reader.MoveNext())
        {
            var row = reader.Current;
            bool isMissing = false;
            foreach (int index in _indices)
                isMissing |= double.IsNaN(values[length++] = index < row.ColCount && row[index].TryParse(out double value) ? value * _scale : double.NaN);

            if (isMissing && _missingFrames++ == 0)
                _firstMissingLine = row.LineNumberFrom;
        }

        return length;
    }
}
