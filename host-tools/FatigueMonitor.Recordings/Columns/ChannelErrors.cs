using FatigueMonitor.Analysis;
using FatigueMonitor.Recordings.Tables;

namespace FatigueMonitor.Recordings.Columns;

/// <summary>Errors and warnings about a job's channels.</summary>
internal static class ChannelErrors
{
    public static InputException BadScale(Column column) =>
        new($"The scale or offset of '{column.Name}' cannot be used. Give plain numbers, and a scale that is not 0.");

    public static InputException DescribedTwice(Column column) =>
        new($"The job's channels describe the column '{column.Name}' twice. Keep one.");

    public static InputException NoUnit(Column column) =>
        new(
            $"The unit of '{column.Name}' is in doubt. Give it, as it is after any scale, in the job's channels: "
                + Example(column, "\"unit\": \"microstrain\"")
        );

    public static InputException Unusable(Column column, string unit) =>
        new(
            $"The column '{column.Name}' is in {unit}, which cannot be used there. Give it a unit of strain or mV/V, "
                + "with a scale if it needs one. N·m is for a column that the job's shaft names as bending or torque."
        );

    public static InputException NoBridge(Column column, Unit unit) =>
        new(
            $"The column '{column.Name}' is in {unit.Name}, so the job must give its bridge and its gauge factor: "
                + Example(column, "\"bridge\": \"full\", \"gaugeFactor\": 2.1")
        );

    public static InputException BridgeWithoutRatio(Column column, Unit unit) =>
        new(
            $"The column '{column.Name}' has a bridge or a gauge factor, but is in {unit.Name} and not in mV/V. "
                + "Leave those out. If it holds the sum of four gauges' strains, give it a scale of 0.25."
        );

    public static InputException PoissonInTorsion(Column column) =>
        new($"The torque bridge '{column.Name}' cannot have a Poisson gauge. Its bridge is half or full.");

    public static string OneGaugeForTorque(Column column) =>
        $"'{column.Name}' is a single gauge at 45°, which reads about a third of the bending strain too. "
        + "All of its reading was taken for torque.";

    public static string Overridden(Column column, Unit stated, Unit given) =>
        $"The file gives '{column.Name}' in {stated.Name}, but it was read in {given.Name}, as the job or --unit says.";

    private static string Example(Column column, string members) =>
        $"\"channels\": {{\"{column.Name}\": {{{members}}}}}.";
}
