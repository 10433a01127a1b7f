using System.CommandLine;
using FatigueMonitor.Station.Alarms;

namespace FatigueMonitor.Cli.Options;

/// <summary>When a station raises its alarms.</summary>
internal sealed class AlarmOptions(Command command)
{
    private static readonly AlarmLimits Defaults = new();

    private readonly Option<double?> _damage = command.AddNumber(
        "--alarm-damage SHARE",
        $"Alarm at this share of the damage limit. Default: {Defaults.Damage}.",
        1e-6,
        1
    );
    private readonly Option<double?> _rate = command.AddNumber(
        "--alarm-rate SHARE",
        $"Alarm when this share of the limit is used in an hour. Default: {Defaults.DamagePerHour}.",
        1e-6,
        1e6
    );
    private readonly Option<double?> _life = command.AddNumber(
        "--alarm-life HOURS",
        $"Alarm when less life than this remains. Default: {Defaults.LifeHours}.",
        0,
        1e6
    );
    private readonly Option<double?> _silence = command.AddNumber(
        "--alarm-silence SECONDS",
        $"Alarm after this long without a report. Default: {Defaults.SilenceSeconds}.",
        1,
        1e6
    );

    private readonly Option<double?> _coverage = command.AddNumber(
        "--alarm-coverage SHARE",
        $"Alarm when less than this share of the time is observed. Default: {Defaults.Coverage}.",
        0,
        1
    );

    public AlarmLimits Read(GivenValues given) =>
        new()
        {
            Damage = given.GetValue(_damage) ?? Defaults.Damage,
            DamagePerHour = given.GetValue(_rate) ?? Defaults.DamagePerHour,
            LifeHours = given.GetValue(_life) ?? Defaults.LifeHours,
            SilenceSeconds = given.GetValue(_silence) ?? Defaults.SilenceSeconds,
            Coverage = given.GetValue(_coverage) ?? Defaults.Coverage,
        };
}
