using FatigueMonitor.Analysis;
using FatigueMonitor.Analysis.UserFiles;
using FatigueMonitor.Reports.History;
using FatigueMonitor.Station.Runs;

namespace FatigueMonitor.Station.Storage;

/// <summary>Reads what a station has kept of its devices. The station may be running.</summary>
public static class StoredDevices
{
    private const int MostListed = 20;

    /// <summary>
    /// From a station's folder or its PostgreSQL database.
    /// A run is given by its name or number, and is by default the latest.
    /// </summary>
    /// <exception cref="InputException">It has no such device or run.</exception>
    public static DeviceRecord Read(string? dataFolder, string? connection, string id, string? run = null)
    {
        using var database = Database.Open(dataFolder, connection, mayCreate: false);
        using var session = database.Connect();
        var row = DeviceTable.Find(session, id) ?? throw Unknown(id, DeviceTable.ReportedIds(session));
        var book = new RunBook(session, row);
        return book.WholeRecordOf(
            run is null ? book.All()[^1] : book.Find(run) ?? throw UnknownRun(id, run, book.All())
        );
    }

    private static InputException UnknownRun(string id, string run, List<Run> runs)
    {
        var known = runs.TakeLast(MostListed)
            .Select(one => one.Name is null ? $"{one.Number}" : $"{one.Number} ({one.Name})");
        return new($"{id} has no run '{run}'. Its latest are {string.Join(", ", known)}.");
    }

    private static InputException Unknown(string id, List<string> ids)
    {
        string known = ids.Count == 0 ? "none yet" : string.Join(", ", ids.Take(MostListed));
        string more = ids.Count > MostListed ? " and more" : "";
        return new($"The station has no device '{id}'.{Suggestion.For(id, ids)} It has {known}{more}.");
    }
}
