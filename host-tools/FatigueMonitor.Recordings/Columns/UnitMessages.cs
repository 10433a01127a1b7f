using FatigueMonitor.Analysis;
using FatigueMonitor.Recordings.Tables;

namespace FatigueMonitor.Recordings.Columns;

/// <summary>Errors and warnings about units.</summary>
internal static class UnitMessages
{
    public static InputException Unusable(string typed, bool offersStress)
    {
        string orStress = offersStress ? ", or MPa" : "";
        return new($"The unit '{typed}' cannot be used. Give --unit microstrain, strain, percent or mm/m{orStress}.");
    }

    public static InputException MayNotBeGauge(Column column) =>
        new(
            $"The column '{column.Name}' has no unit, while the others are strains, so it may not be a gauge. "
                + "If it is, give --unit; if not, give --columns and --rosette."
        );

    public static InputException NamesNoGauge(Column column) =>
        new(
            $"The column '{column.Name}' would be read as a gauge, but its name says that it is something else. "
                + "Name the gauges with --columns, and give their angles with --rosette."
        );

    public static InputException SeemsPressure(Column column, Unit stated) =>
        new(
            $"The column '{column.Name}' seems to be a pressure, not a stress in the part. "
                + $"Choose others with --columns, or confirm it with --unit {stated.Name}."
        );

    public static InputException NotStrain(Column column, Unit stated) =>
        new(
            $"The column '{column.Name}' is in {stated.Name}, which is not a unit of strain. "
                + "Choose other columns with --columns, or give the true unit with --unit. "
                + "A job can give a column a scale, and name a shaft's bending and torque."
        );

    public static InputException NoneBeside(Column column, Unit other) =>
        new(
            $"The column '{column.Name}' has no unit, while another is in {other.Name}. "
                + "Give the unit of all with --unit."
        );

    public static InputException LooksAbsolute(double peak) =>
        new(
            $"No unit is given, and no value passes {peak:G3}, which looks like absolute strain and not microstrain. "
                + "Settle it with --unit strain, --unit percent or --unit microstrain."
        );

    public static string MayBePercent(double peak) =>
        $"No unit is given, so microstrain was assumed, but no value passes {peak:G3}. "
        + "If these are percent or mm/m, the result is far too low: say so with --unit.";

    public static string Overridden(Column column, Unit stated, Unit typed) =>
        $"The file gives '{column.Name}' in {stated.Name}, but it was read in {typed.Name}, as --unit says.";

    public static string UnknownInHeading(Column column) =>
        $"No known unit is in '{column.Name}', so microstrain was assumed. If that is wrong, give --unit.";

    public static string FailureCode(double code) =>
        $"The value {code} occurs, which loggers write for a failed reading. "
        + "It was counted as a true one: if it is not, replace it by NaN.";
}
