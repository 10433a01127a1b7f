using FatigueMonitor.Analysis.Jobs;
using FatigueMonitor.Analysis.Materials;
using FatigueMonitor.Analysis.Strains;

namespace FatigueMonitor.Recordings.Columns;

/// <summary>One place in a frame, and what is needed to turn its column into the strain that belongs there.</summary>
/// <param name="Role">What it is for.</param>
/// <param name="Material">Under the gauge.</param>
/// <param name="Degrees">Of a rosette's gauge.</param>
/// <param name="Shaft">For a bridge on one.</param>
internal sealed record GaugeUse(GaugeRole Role, Material Material, double Degrees = 0, Shaft? Shaft = null)
{
    public bool IsOnShaft => Shaft is not null;

    public string Words =>
        Role switch
        {
            GaugeRole.Gauge => $"the gauge at {Degrees}°",
            GaugeRole.Axial => "the axial strain",
            GaugeRole.Shear => "the engineering shear strain γ (twice what a gauge at 45° reads)",
            GaugeRole.Bending => "the bending bridge",
            _ => "the torque bridge",
        };

    public static IEnumerable<GaugeUse> Of(PointSettings settings)
    {
        var point = settings.ToProvisionalPoint();
        var material = point.Material;
        if (settings.Shaft is { HasBridges: true } shaft)
        {
            GaugeUse Bridge(string? column, GaugeRole role) =>
                new(column is null ? GaugeRole.Absent : role, material, Shaft: shaft);
            return [Bridge(shaft.Bending, GaugeRole.Bending), Bridge(shaft.Torque, GaugeRole.Torque)];
        }

        return point.Rosette == Rosette.Tube
            ? [new(GaugeRole.Axial, material), new(GaugeRole.Shear, material)]
            : point.Rosette.Degrees.Select(degrees => new GaugeUse(GaugeRole.Gauge, material, degrees));
    }
}
