using System.Diagnostics;
using FatigueMonitor.Links;
using FatigueMonitor.Reports.History;
using FatigueMonitor.Station.Ingestion;
using FatigueMonitor.Station.Storage;

namespace FatigueMonitor.Station.Runs;

/// <summary>Ends one device's run and starts its next, which takes a reset of the device.</summary>
internal sealed class RunControl(RunningStation station, string id)
{
    private const int LongestName = 100;
    private const string NameWaits = "The next run begins, under this name, when it is reset in any other way.";

    private static readonly TimeSpan ForDetail = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan ForReset = TimeSpan.FromSeconds(20);

    public async Task<Run> EndAsync(RunOutcome outcome)
    {
        // A board's last detail may be half a minute old.
        var before = station.Database.Read(session => DeviceTable.Find(session, id)!.State);
        if (
            before.PresenceAt(station.Now, station.Options.Alarms) == Presence.Live
            && await station.Commands.TryAskAsync(id, "detail", ForDetail) is not null
        )
        {
            await WaitAsync(state => state.DetailAt != before.DetailAt && state.At != before.At, ForDetail);
        }

        return Change(
            (session, book, state) =>
            {
                // A second word on a run that has ended only corrects its outcome.
                if (book.All()[^1].EndedAt is null)
                    book.EndPresent(DateTimeOffset.FromUnixTimeMilliseconds(station.Now));

                RunTable.SetLabel(session, id, book.Present, null, outcome);
                state.ClosedSeries = book.Present;
                state.ClosedUsed = state.OwnUsed;
                return book.Present;
            }
        );
    }

    /// <summary>A run that has counted nothing yet only gets the name.</summary>
    public async Task<Run> StartAsync(string? name)
    {
        name = Checked(name);
        var present = Change((_, book, _) => book.Present);
        if (present.EndedAt is null)
        {
            return present.Points.All(point => point.Cycles == 0)
                ? Label(present.Number, name, null)
                : throw StillRunning(present);
        }

        Change((_, book, state) => Expect(book, state, name));
        var reply = await station.Commands.TryAskAsync(id, $"reset {id}", ForReset);
        if (reply?.Error is { } error)
            throw new RunRefusal($"{id} would not start a new ledger: {error}. {NameWaits}");

        if (reply is null || !await WaitAsync(state => state.Latest!.Series > present.Number, ForReset))
            throw new RunRefusal($"{id} does not answer, so it has not started a new ledger. {NameWaits}");

        return Change((_, book, _) => book.Present);
    }

    /// <summary>What is null stays as it is.</summary>
    public Run Label(long number, string? name, RunOutcome? outcome) =>
        Change(
            (session, book, state) =>
            {
                if (outcome is not null && book.All().Find(run => run.Number == number)!.EndedAt is null)
                    throw new RunRefusal($"Run {number} is still running. End it to give it an outcome.");

                RunTable.SetLabel(session, id, number, Unused(Checked(name), book, number), outcome);
                if (outcome is not null)
                    state.ClosedSeries = Math.Max(state.ClosedSeries, number);

                // The run before has an outcome, so it was another part.
                if (outcome is not null && number == book.Present - 1 && state.Carry is { IsSamePart: null })
                {
                    state.Answer(isSamePart: false);
                    station.Ingestor.Reconsider(
                        session,
                        DeviceTable.Find(session, id)! with
                        {
                            State = state,
                        },
                        station.Now
                    );
                }

                return number;
            }
        );

    private static long Expect(RunBook book, DeviceState state, string? name)
    {
        state.NextRunName = Unused(name, book, book.Present + 1);
        return book.Present;
    }

    private static string? Checked(string? name) =>
        name?.Trim() switch
        {
            null or "" => null,
            { Length: <= LongestName } text when !text.Any(char.IsControl) => text,
            _ => throw new RunRefusal($"A run's name is one line of up to {LongestName} letters."),
        };

    /// <summary>A report asked for by name must not be of another specimen.</summary>
    private static string? Unused(string? name, RunBook book, long number) =>
        name is not null && book.All().Find(run => run.Name == name && run.Number != number) is { } other
            ? throw new RunRefusal($"Run {other.Number} is called {name} already. Choose another name.")
            : name;

    private static RunRefusal StillRunning(Run run) =>
        new(
            $"The present run, {run.Label()}, has not ended. "
                + "End it with its outcome first, since the next begins from no damage. To name this one, label it."
        );

    /// <summary>Under the device's lock. The change gives the number of the run to answer with.</summary>
    private Run Change(Func<Session, RunBook, DeviceState, long> change)
    {
        using var session = station.Database.Connect().Begin();
        var state = DeviceTable.Lock(session, id) ?? throw new RunRefusal($"{id} has been removed.");
        var book = new RunBook(session, DeviceTable.Find(session, id)!);
        long number = change(session, book, state);
        DeviceTable.SetState(session, id, state);
        var run = book.All().Find(run => run.Number == number)!;
        session.Commit();
        return run;
    }

    private async Task<bool> WaitAsync(Func<DeviceState, bool> condition, TimeSpan patience)
    {
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < patience; await Task.Delay(50))
        {
            if (station.Database.Read(session => DeviceTable.Find(session, id)) is { } row && condition(row.State))
                return true;
        }

        return false;
    }
}
