using System.Text.Json.Serialization;
using FatigueMonitor.Analysis;
using FatigueMonitor.Station.Alarms;

namespace FatigueMonitor.Station.Parts;

/// <summary>One device's own <see cref="AlarmLimits"/>. What is null is as the station has it.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record Thresholds(
    double? Damage = null,
    double? DamagePerHour = null,
    double? LifeHours = null,
    double? SilenceSeconds = null,
    double? Coverage = null
)
{
    public AlarmLimits Over(AlarmLimits station) =>
        new()
        {
            Damage = Damage ?? station.Damage,
            DamagePerHour = DamagePerHour ?? station.DamagePerHour,
            LifeHours = LifeHours ?? station.LifeHours,
            SilenceSeconds = SilenceSeconds ?? station.SilenceSeconds,
            Coverage = Coverage ?? station.Coverage,
        };

    /// <exception cref="InputException">One is out of range.</exception>
    public void Check()
    {
        Require(Damage, "damage", 1e-6, 1);
        Require(DamagePerHour, "damagePerHour", 1e-6, 1e6);
        Require(LifeHours, "lifeHours", 0, 1e6);
        Require(SilenceSeconds, "silenceSeconds", 1, 1e6);
        Require(Coverage, "coverage", 0, 1);
    }

    private static void Require(double? value, string name, double least, double most)
    {
        if (value < least || value > most)
            throw new InputException($"The threshold {name} is {value}, but must be from {least:0.######} to {most}.");
    }
}
