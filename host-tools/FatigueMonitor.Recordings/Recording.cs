using FatigueMonitor.Analysis;
using FatigueMonitor.Recordings.Columns;
using FatigueMonitor.Recordings.Files;

namespace FatigueMonitor.Recordings;

/// <summary>The chosen columns of a recording in any supported format, read as a stream.</summary>
public sealed class Recording : IDisposable
{
    private readonly RecordingRequest _request;
    private readonly RecordingFile _file;
    private readonly TableReading _reading;
    private readonly FrameBlock _first;
    private int _passesDone;

    private Recording(RecordingRequest request, RecordingFile file)
    {
        _request = request;
        _file = file;
        _reading = new TableReading(request, file.Open(request));
        Columns = [.. Chosen.Select(column => column.Name)];
        IsStress = [.. Chosen.Select(column => column.IsStress)];
        Unit = string.Join(
            ", ",
            Chosen.Where(column => !column.IsAbsent).Select(column => column.Reading.Unit.Name).Distinct()
        );
        _first = Read();
    }

    public IReadOnlyList<string> Columns { get; }

    /// <summary>
    /// The unit in which the file's values were read.
    /// It is empty if the request keeps the unit and the file gives none.
    /// </summary>
    public string Unit { get; }

    /// <summary>For each column, whether it holds stress rather than strain.</summary>
    public IReadOnlyList<bool> IsStress { get; }

    /// <summary>
    /// Frames a second: the one typed, the file's, the job's, or else 100. From a time column it is the mean so far.
    /// </summary>
    public double Rate => _reading.Rate;

    public bool IsRateAssumed => _reading.IsRateAssumed;

    /// <summary>For people: the format, and where the rate came from.</summary>
    public string Description => _reading.Description;

    /// <summary>The part read so far, from 0 to 1. Null while reading a pipe.</summary>
    public double? Progress => (_reading.Reader.HasEnded ? Math.Max(1, _passesDone) : _file.Progress) / _request.Repeat;

    /// <summary>What the user should know about the frames read so far.</summary>
    public IReadOnlyList<string> Warnings => _reading.Warnings;

    internal IReadOnlyList<ChosenColumn> Chosen => _reading.Columns;

    /// <exception cref="InputException">The file cannot be read as the request asks.</exception>
    public static Recording Open(RecordingRequest request)
    {
        var file = new RecordingFile();
        try
        {
            return TableReading.Explained(request, () => new Recording(request, file));
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>All frames, with their repeats. It can be enumerated once.</summary>
    /// <exception cref="InputException">A later part of the file cannot be read.</exception>
    public IEnumerable<FrameBlock> Blocks() =>
        _request.Repeat > 1 ? Replay.Of(FirstPass(), _request.Repeat, passes => _passesDone = passes) : FirstPass();

    public void Dispose() => _file.Dispose();

    private FrameBlock Read() => _reading.Timed(_reading.Reader.Read());

    private IEnumerable<FrameBlock> FirstPass()
    {
        var read = Read;
        for (var block = _first; block.Count > 0; block = TableReading.Explained(_request, read))
            yield return block;
    }
}
