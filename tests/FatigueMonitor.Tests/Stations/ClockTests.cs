using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Station;

namespace FatigueMonitor.Tests.Stations;

/// <summary>The computer's clock is wrong, or the station has been away.</summary>
[TestClass]
public sealed class ClockTests
{
    private const double Year = 365 * 86_400;

    private readonly SkippingClock _clock = new();

    [TestMethod]
    [DataRow(1)]
    [DataRow(100)]
    public void Reports_under_a_clock_that_is_a_year_ahead_cost_no_history(int ahead)
    {
        using var store = new StationStore();
        double Clock(int step) => (10.0 * step) + (step >= 300 && step < 300 + ahead ? Year : 0);
        store.TakeAll(
            Enumerable
                .Range(0, 600)
                .Select(step => (Clock(step), Reports.Message(Reports.Json(1 + (10 * step), step / 1e5))))
        );

        var entries = store.Device.History.Entries;
        Assert.HasCount(600, entries);
        foreach (var entry in entries)
            Assert.AreEqual(entry.Seconds, (entry.Time - entries[0].Time).TotalSeconds, 11);
    }

    [TestMethod]
    public void A_clock_that_is_set_back_keeps_the_history_in_order_and_growing()
    {
        using var store = new StationStore();
        store.TakeAll(
            Enumerable
                .Range(0, 200)
                .Select(step =>
                    ((10.0 * step) - (step < 100 ? 0 : 300), Reports.Message(Reports.Json(1 + (10 * step), step / 1e5)))
                )
        );

        CollectionAssert.AreEqual(store.Damages.Order().ToArray(), store.Damages);
        Assert.HasCount(200, store.Damages);
        Assert.AreEqual(StationStore.Start + 1_690_000, store.State.LatestAt);
    }

    [TestMethod]
    [DataRow(-86_400)]
    [DataRow(86_400)]
    public async Task Silence_takes_its_own_time_when_the_clock_is_set(int seconds)
    {
        await using var station = await LocalStation.StartAsync(new StationOptions { Time = _clock });
        using var device = await Publisher.ConnectAsync(station.Running.BrokerUrl);
        _clock.Skip(100);
        await device.SendAsync("rig", Reports.Minimal(100, 0.1));
        Assert.AreEqual(0, await SilentAfterAsync(station, 0));

        _clock.SetBy(seconds);
        Assert.AreEqual(0, await SilentAfterAsync(station, 0));
        Assert.AreEqual(0, await SilentAfterAsync(station, 10));

        // A repeated report is no sign of life, though it has no sequence number to say so.
        await device.SendAsync("rig", Reports.Minimal(100, 0.1));
        Assert.AreEqual(1, await SilentAfterAsync(station, seconds < 0 ? 6 : 400));
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public async Task Boards_that_back_off_after_a_short_stop_are_not_called_silent(bool isOfBroker)
    {
        using var broker = await Mosquitto.StartAsync();
        await using var station = await LocalStation.StartAsync(
            new StationOptions { Time = _clock, Broker = BrokerUrl.Parse(broker.Url) }
        );
        using (var device = await Publisher.ConnectAsync(broker.Url))
            await device.SendAsync("rig", Reports.Json(1, 0.1));
        await station.ListWhenAsync("/api/devices", list => list.Count == 1);

        if (isOfBroker)
        {
            broker.Stop();
            await Eventually.True(() => !station.Running.Broker.IsConnected, "the loss is noticed");
            Assert.AreEqual(0, await SilentAfterAsync(station, 0));
            Assert.AreEqual(0, await SilentAfterAsync(station, 64));
            await broker.RestartAsync();
            await Eventually.True(() => station.Running.Broker.IsConnected, "it is found again");
        }
        else
        {
            await station.RestartAsync(() => _clock.Skip(64));
        }

        // It tried after 1, 3, 7, 15, 31 and 63 s, and then waits for up to 80 s.
        Assert.AreEqual(0, await SilentAfterAsync(station, 0));
        Assert.AreEqual(0, await SilentAfterAsync(station, 80));
        Assert.AreEqual(1, await SilentAfterAsync(station, 20));
    }

    private async Task<int> SilentAfterAsync(LocalStation station, double seconds)
    {
        _clock.Skip(seconds);
        await station.Running.Silence.CheckAsync(CancellationToken.None);
        return (await station.ListAsync("/api/alarms")).Count;
    }
}
