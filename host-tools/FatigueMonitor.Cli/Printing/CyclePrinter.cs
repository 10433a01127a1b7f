using System.Globalization;
using System.Text;
using System.Text.Json;
using FatigueMonitor.Analysis.DesignCurves;
using FatigueMonitor.Analysis.Rainflow;
using FatigueMonitor.Reports.Text;

namespace FatigueMonitor.Cli.Printing;

/// <summary>
/// Prints cycles as they are found, as JSON or CSV, or keeps the largest for a table. It never holds them all.
/// </summary>
internal sealed class CyclePrinter(Terminal terminal, bool asJson, bool asCsv, EquivalentLoad? equivalent) : ICycleSink
{
    private const int TableRows = 10;
    private const int BufferLength = 1 << 14;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private readonly PriorityQueue<Cycle, double> _largest = new();
    private readonly StringBuilder _text = new(
        asJson ? "{\"cycles\":["
        : asCsv ? "range,mean,cycles,startSeconds,endSeconds\n"
        : ""
    );
    private double _total;
    private double _sumOfWeights;

    public void Add(double start, double turn, double count) =>
        Add(new TimedLevel(start, 0), new TimedLevel(turn, 0), count);

    /// <summary>Only CSV shows the times.</summary>
    public void Add(TimedLevel start, TimedLevel turn, double count)
    {
        var cycle = Cycle.Between(start.Level, turn.Level, count);
        string comma = _total > 0 ? "," : "";
        if (asJson)
        {
            _text.Append(Invariant, $"{comma}{{\"range\":{cycle.Range},\"mean\":{cycle.Mean},\"count\":{count}}}");
        }
        else if (asCsv)
        {
            _text.Append(
                Invariant,
                $"{cycle.Range},{cycle.Mean},{count},{start.Seconds:0.######},{turn.Seconds:0.######}\n"
            );
        }
        else if (_largest.Count < TableRows)
        {
            _largest.Enqueue(cycle, cycle.Range);
        }
        else
        {
            _largest.EnqueueDequeue(cycle, cycle.Range);
        }

        _total += count;
        _sumOfWeights += equivalent?.Weight(cycle.Range, count) ?? 0;
        if (_text.Length > BufferLength)
            Flush();
    }

    public void Finish(string column, string unit, long skippedSamples)
    {
        if (asJson)
        {
            FinishJson(column, unit, skippedSamples);
            return;
        }

        Flush();
        if (equivalent is not null)
        {
            Action<string> print = asCsv ? terminal.Note : terminal.Print;
            print(Figures.Equivalent(equivalent.Range(_sumOfWeights), unit, equivalent.Slope, equivalent.Cycles));
        }

        if (!asCsv)
            PrintTable(column, unit);
    }

    private void FinishJson(string column, string unit, long skippedSamples)
    {
        _text.Append("],\"column\":").Append(JsonSerializer.Serialize(column));
        _text.Append(",\"unit\":").Append(JsonSerializer.Serialize(unit is "" ? null : unit));
        _text.Append(",\"skippedSamples\":").Append(skippedSamples);
        if (equivalent?.Range(_sumOfWeights) is < double.PositiveInfinity and var range)
        {
            var members = new
            {
                equivalent.Slope,
                equivalent.Cycles,
                range,
            };
            _text.Append(",\"equivalentRange\":").Append(JsonSerializer.Serialize(members, JsonSerializerOptions.Web));
        }

        _text.Append("}\n");
        Flush();
    }

    private void PrintTable(string column, string unit)
    {
        string count = $"{column}: {_total:#,0.#} cycles{(unit is "" ? "" : $", in {unit}")}.";
        terminal.Print(_total > 0 ? $"{count} The largest:" : count);
        if (_total > 0)
            terminal.Print($"  {"range", -14}{"mean", -14}count");

        foreach (var (cycle, _) in _largest.UnorderedItems.OrderByDescending(item => item.Priority))
            terminal.Print($"  {cycle.Range, -14:G6}{cycle.Mean, -14:G6}{cycle.Count}");
    }

    private void Flush()
    {
        terminal.Output.Write(_text.ToString());
        _text.Clear();
    }
}
