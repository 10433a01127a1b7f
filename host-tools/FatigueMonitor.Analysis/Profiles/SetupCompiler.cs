using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Device.Ledgers;

namespace FatigueMonitor.Analysis.Profiles;

/// <summary>Turns a job into the whole numbers that a device stores.</summary>
internal static class SetupCompiler
{
    public static Setup Compile(string deviceId, MeasuringPoint point, Job job)
    {
        if (!Setup.IsValidId(deviceId))
            throw BadId(deviceId);

        var setup = new Setup(deviceId, PointDescription.ForDevice(point), ProfileCompiler.Compile(point));
        PointDescription.Store(point, setup);
        var verdict = Verdict.Of(job, point);
        setup[Setting.Model] = (int)verdict.Model;
        setup[Setting.PriorDamagePpm] = verdict.PriorDamagePpm;
        var device = job.Device ?? new DeviceSettings();

        Set(Setting.Gauges, "number of gauges", point.Rosette.Gauges, 1);
        Set(Setting.RateMillihertz, "rate", job.Rate, 1e3);
        Set(Setting.DamageLimitPpm, "damageLimit", job.DamageLimit, 1e6);
        Set(Setting.GaugeMilliohms, "device.gaugeOhms", device.GaugeOhms, 1e3);
        Set(Setting.LeadMilliohms, "device.leadOhms", device.LeadOhms, 1e3);
        Set(Setting.ShuntOhms, "device.shuntOhms", device.ShuntOhms, 1);
        Set(Setting.JumpLimitMicrostrain, "device.jumpLimit", device.JumpLimit, 1);
        Set(Setting.ZeroTrackingMicrostrain, "device.zeroTracking", device.ZeroTracking, 1);
        Set(Setting.TripDamagePpm, "device.tripDamage", device.TripDamage, 1e6);
        Set(Setting.TripsOnFault, "device.tripOnFault", device.TripOnFault == true ? 1 : 0, 1);
        if (device.GaugeFactors is { } factors)
        {
            foreach (var (gauge, factor) in BoardChannels.Of(point, job).Share(factors, "device.gaugeFactors"))
                Set(Setting.GaugeFactorPpm + gauge, "device.gaugeFactors", factor, 1e6);
        }

        return setup;

        void Set(Setting setting, string name, double? given, double scale)
        {
            if (given is not { } value)
                return;

            // A small value must not round to 0, where that means "off".
            int least = Setup.Least(setting);
            int most = Setup.Most(setting);
            double scaled =
                value > 0 && least == 0 ? Math.Max(1, Math.Round(value * scale)) : Math.Round(value * scale);
            if (!(value >= 0 && scaled >= least && scaled <= most))
                throw OutOfRange(name, value, least / scale, most / scale);

            setup[setting] = (int)scaled;
        }
    }

    private static InputException BadId(string id) =>
        new(
            $"'{id}' cannot be a device's id. "
                + $"Use up to {Setup.LongestId} letters, digits, dots, hyphens and underscores, such as pump-3."
        );

    private static InputException OutOfRange(string name, double value, double least, double most) =>
        new(FormattableString.Invariant($"The {name} is {value}, but must be from {least} to {most}."));
}
