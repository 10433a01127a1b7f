using System.Text.RegularExpressions;
using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Recordings.Counting;
using FatigueMonitor.Recordings.Text;

namespace FatigueMonitor.Recordings.Streams;

/// <summary>
/// Reads rows as they come, and in the end just as <see cref="Recording"/> would have. That judges the layout by
/// 2,000 lines and the time by blocks, which a live reader cannot wait for. So rows are given at once, as provisional,
/// and given again if what follows them changes how they are read.
/// </summary>
public sealed partial class StreamedRecording
{
    /// <summary>
    /// Up to here the layout is judged anew with every row, and from here on only as the rows double.
    /// </summary>
    private const int FewLines = 256;

    /// <summary>If so many rows of numbers cannot be read, more will not help.</summary>
    private const int RowsToRefuse = 8;

    private readonly RecordingRequest _request;
    private readonly Job _job;
    private readonly List<string> _ofNames = [];
    private List<byte[]>? _head = [];
    private QueuedLines _lines = new([]);
    private TableReading? _reading;
    private long _headBytes;
    private int _judgedLines;
    private bool _hasEnded;
    private bool _endsUnfinished;
    private double _gapsBeforeBlock;
    private double _gapsGiven;

    /// <param name="name">Of the source, or - for standard input.</param>
    /// <param name="job">Gives the columns, their units and the rate.</param>
    public StreamedRecording(string name, Job job)
    {
        _request = JobRecording.Request(name, job);
        _job = job;
    }

    public double Rate => _reading?.Rate ?? _job.Rate ?? TableReading.DefaultRate;

    public bool IsRateAssumed => _reading?.IsRateAssumed ?? _job.Rate is null;

    /// <summary>Microstrain is assumed, and the values so far are too small for it.</summary>
    public bool IsUnitInDoubt => _reading?.Converter.IsUnitInDoubt == true;

    /// <summary>Why the lines so far cannot be read, if they cannot.</summary>
    public string? Obstacle { get; private set; }

    /// <summary>In words: the format, and each column. Empty until there has been a row.</summary>
    public IEnumerable<string> HowRead =>
        _reading is null ? [] : JobRecording.ColumnsRead(_reading.Columns).Prepend($"Reading {_reading.Description}");

    public IReadOnlyList<string> Warnings => [.. _ofNames, .. _reading?.Warnings ?? []];

    private bool HasWholeHead => _hasEnded || _head!.Count >= Limits.HeadLines || _headBytes >= Limits.HeadBytes;

    public void Add(byte[] line)
    {
        _lines.Add(line);
        _head?.Add(line);
        _headBytes += line.Length;
    }

    /// <param name="unfinishedLine">The last line, if it had no line end.</param>
    public void End(byte[]? unfinishedLine)
    {
        if (unfinishedLine is not null)
            Add(unfinishedLine);

        _hasEnded = true;
        _lines.EndsUnfinished = _endsUnfinished = unfinishedLine is not null;
    }

    /// <summary>All that has come since the last call.</summary>
    /// <exception cref="InputException">The rows cannot be read as the job asks.</exception>
    public IEnumerable<FrameBatch> Read()
    {
        bool replaces = _head is not null && TableReading.Explained(_request, TryJudge);
        if (_reading?.Reader is not { HasEnded: false } reader)
            yield break;

        for (bool hasMore = true; hasMore; replaces = false)
        {
            int given = reader.Waiting;
            TableReading.Explained(_request, reader.Fill);
            hasMore = reader.IsFull;
            if (reader.Waiting > given || _hasEnded || replaces)
                yield return NextBatch(reader, given, replaces);
        }

        if (_hasEnded)
            TableReading.Explained(_request, reader.End);
    }

    private static bool IsRowOfNumbers(byte[] line) => Numbers().IsMatch(Cell.Decode(line));

    private FrameBatch NextBatch(BlockReader reader, int given, bool replaces)
    {
        long first = reader.Frames - reader.Waiting;
        bool closes = reader.IsFull || _hasEnded;
        var block = _reading!.Timed(closes ? reader.Close() : reader.Preview());
        if (replaces |= !block.Steps.IsEmpty)
            (given, _gapsGiven) = (0, _gapsBeforeBlock);

        double gaps = _request.Rate is null ? reader.GapSeconds : 0;
        var batch = new FrameBatch(first + given, block.Slice(given, block.Count - given), gaps - _gapsGiven)
        {
            IsProvisional = !closes && (reader.HasTime || _head is not null),
            Replaces = replaces,
        };
        _gapsGiven = gaps;
        _gapsBeforeBlock = closes ? gaps : _gapsBeforeBlock;
        return batch;
    }

    /// <summary>Gives whether the rows are now read afresh.</summary>
    private bool TryJudge()
    {
        int lines = _head!.Count;
        bool isDue = lines > _judgedLines && (_reading is null || lines < FewLines || lines >= 2 * _judgedLines);
        if (!isDue && !HasWholeHead)
            return false;

        _judgedLines = lines;
        try
        {
            Judge();
        }
        catch (InputException error)
            when (!HasWholeHead && _head.TakeLast(RowsToRefuse).Count(IsRowOfNumbers) < RowsToRefuse)
        {
            Obstacle = error.Message;
            return false;
        }

        Obstacle = null;
        _head = HasWholeHead ? null : _head;
        return true;
    }

    private void Judge()
    {
        var lines = new QueuedLines(_head!) { EndsUnfinished = _endsUnfinished };
        var reading = new TableReading(_request, new TextTable(lines) { IsLive = true });
        _ofNames.Clear();
        JobRecording.CheckNames(reading.Columns, _job, _ofNames.Add);
        reading.Reader.SkipsBadRows = true;
        (_lines, _reading) = (lines, reading);
    }

    [GeneratedRegex("^[^A-Za-z]*[0-9][^A-DF-SU-Ya-df-z]*$")]
    private static partial Regex Numbers();
}
