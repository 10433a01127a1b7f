using System.Text.RegularExpressions;
using FatigueMonitor.Analysis;
using FatigueMonitor.Recordings.Columns;

namespace FatigueMonitor.Recordings.Counting;

/// <summary>Refuses columns whose names say that they are something other than the job takes them for.</summary>
internal static partial class RoleNames
{
    private const string ShaftAdvice =
        "For a bending bridge and a torque bridge, name them in the job: \"shaft\": {\"bending\": …, \"torque\": …}.";

    private const string NameAdvice = "If only the name is wrong, give the column another in the job's channels.";

    private enum Meaning
    {
        Unknown,
        Axial,
        Torque,
        Shear,
    }

    public static void Check(IReadOnlyList<ChosenColumn> ofPoint, Action<string> warn)
    {
        var meanings = ofPoint.Select(column => MeaningOf(column.Name)).ToList();

        // Several gauges may well be named for the load that they are there for.
        bool isRosetteOfBridges =
            meanings.Contains(Meaning.Axial)
            && (meanings.Contains(Meaning.Torque) || (ofPoint.Count == 2 && meanings.Contains(Meaning.Shear)));
        foreach (var (column, meaning) in ofPoint.Zip(meanings))
        {
            bool isTwist = meaning is Meaning.Torque or Meaning.Shear;
            bool contradicts = column.Use?.Role switch
            {
                GaugeRole.Gauge => isTwist && (ofPoint.Count == 1 || isRosetteOfBridges),
                GaugeRole.Axial or GaugeRole.Bending => isTwist,
                GaugeRole.Shear => meaning == Meaning.Axial,
                GaugeRole.Torque => meaning == Meaning.Axial || (meaning == Meaning.Shear && column.IsPlainStrain),
                _ => false,
            };
            if (contradicts)
                throw Contradiction(column);
        }

        foreach (var column in ofPoint.Where(column => column is { Use.Role: GaugeRole.Shear, IsPlainStrain: true }))
        {
            if (At45Degrees().IsMatch(column.Name) && !ShearName().IsMatch(column.Name))
                throw HalfTheShear(column);

            if (MeaningOf(column.Name) == Meaning.Torque)
                warn(MayBeHalfTheShear(column));
        }
    }

    private static Meaning MeaningOf(string name) =>
        (AxialName().IsMatch(name), ShearName().IsMatch(name), TorqueName().IsMatch(name)) switch
        {
            (true, false, false) => Meaning.Axial,
            (false, true, _) => Meaning.Shear,
            (false, false, true) => Meaning.Torque,
            _ => Meaning.Unknown,
        };

    private static InputException Contradiction(ChosenColumn column)
    {
        string remedy = column.Use!.IsOnShaft
            ? "Check the job's shaft. For the shear strain itself, use the rosette tube."
            : $"Check the order of the columns. {ShaftAdvice}";
        return new(
            $"The column '{column.Name}' would be read as {column.Use.Words}, which its name contradicts. "
                + $"{remedy} {NameAdvice}"
        );
    }

    private static InputException HalfTheShear(ChosenColumn column) =>
        new(
            $"The column '{column.Name}' seems to be a gauge at 45°, which reads half the shear strain that the "
                + $"rosette tube takes. Life would be many times too long. {ShaftAdvice} {NameAdvice}"
        );

    private static string MayBeHalfTheShear(ChosenColumn column) =>
        $"'{column.Name}' was read as the engineering shear strain γ. If it is the strain at a torque bridge's gauges, "
        + $"that is half of γ, and the life is many times too long. {ShaftAdvice}";

    [GeneratedRegex("bend|axial|biege|longitud|tension|(?<![a-z])mb(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex AxialName();

    [GeneratedRegex("torque|torsion|twist|drehmoment|(?<![a-z])(mt|tq)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex TorqueName();

    [GeneratedRegex("shear|gamma|γ|schub|(?<![a-z])gxy", RegexOptions.IgnoreCase)]
    private static partial Regex ShearName();

    [GeneratedRegex("(?<![0-9.]|column )(45|135)(?![0-9])")]
    private static partial Regex At45Degrees();
}
