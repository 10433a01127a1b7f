using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Device.Acquisition;
using FatigueMonitor.Device.Ledgers;

namespace FatigueMonitor.Analysis.Profiles;

/// <summary>The part of a setup that only a board has: its converters and its bridges.</summary>
internal static class Wiring
{
    private const int TorqueChannel = 1;

    private const string PoissonInTorsion =
        "A torque bridge has its gauges at ±45°, so it cannot be half-poisson or full-poisson. Use half or full.";

    /// <summary>Compiles a job of one point for a board that is wired as the job says.</summary>
    public static Setup Compile(string deviceId, MeasuringPoint point, Job job)
    {
        var channels = BoardChannels.Of(point, job);
        bool isOnShaft = channels.Shaft is not null;
        var device = Completed(job, channels);
        var frontEnd = device.FrontEnd ?? FrontEnd.Ad4130;
        double? rate = job.Rate ?? (frontEnd == FrontEnd.Ads1220 ? ConverterRates.HighestOfAds1220 : null);
        var setup = SetupCompiler.Compile(deviceId, point, job with { Device = device, Rate = rate });
        setup[Setting.FrontEnd] = (int)frontEnd;
        setup[Setting.IsOnShaft] = isOnShaft ? 1 : 0;
        foreach (int channel in Enumerable.Range(0, channels.Count).Except(channels.Used))
            setup[Setting.Bridge + channel] = (int)BridgeKind.Unused;

        foreach (var (channel, bridge) in channels.Share(device.Bridges ?? [BridgeType.Quarter], "device.bridges"))
        {
            if (isOnShaft && channel == TorqueChannel && bridge > BridgeType.Full)
                throw new InputException(PoissonInTorsion);

            setup[Setting.Bridge + channel] = (int)bridge;
        }

        setup[Setting.PoissonRatioPpm] = (int)Math.Round(1e6 * point.Material.PoissonRatio);
        return setup;
    }

    /// <summary>A shaft's bridges may be described once, for recordings, under channels.</summary>
    private static DeviceSettings Completed(Job job, BoardChannels channels)
    {
        var device = job.Device ?? new DeviceSettings();
        if (channels.Shaft is null)
            return device;

        var described = channels
            .Used.Select(channel => channels.Column(channel)!)
            .Select(column => (Column: column, Settings: Described(job, column)))
            .ToList();
        return device with
        {
            Bridges = device.Bridges
                ?? [.. described.Select(bridge => bridge.Settings?.Bridge ?? throw NoBridge(bridge.Column))],
            GaugeFactors = device.GaugeFactors
                ?? (
                    described.Any(bridge => bridge.Settings?.GaugeFactor is not null)
                        ? [.. described.Select(bridge => bridge.Settings?.GaugeFactor ?? throw NoFactor(bridge.Column))]
                        : null
                ),
        };
    }

    private static ChannelSettings? Described(Job job, string column) =>
        job.Channels?.FirstOrDefault(channel => channel.Key.Equals(column, StringComparison.OrdinalIgnoreCase)).Value;

    private static InputException NoBridge(string column) =>
        new(
            $"The board must know what kind of bridge '{column}' is, "
                + "since a full one gives twice the output of a half one. Add device.bridges, such as [\"full\"]."
        );

    private static InputException NoFactor(string column) =>
        new(
            $"One of the shaft's bridges has a gaugeFactor, but '{column}' has none. "
                + "Add it, or give device.gaugeFactors."
        );
}
