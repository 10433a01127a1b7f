using FatigueMonitor.Analysis.DesignCurves;
using FatigueMonitor.Analysis.Results;
using FatigueMonitor.Reports.Charts;
using FatigueMonitor.Reports.Loads;
using FatigueMonitor.Reports.Text;

namespace FatigueMonitor.Reports.Html;

/// <summary>The evidence that a recording's report and a device's have in common.</summary>
internal static class DetailSections
{
    private const int MostListed = 8;
    private const int MostDrawn = 2;

    /// <summary>Three such pictures fit a page of Letter.</summary>
    private const int Height = 235;

    private static readonly Frame Half = new(ReportPage.Width / 2, Height)
    {
        Top = 28,
        Left = 66,
        Right = 18,
        HasTitle = true,
    };

    private static readonly Frame Square = Half with { Left = 110, Right = 63 };

    /// <summary>The spectrum, the worst loop and the matrix.</summary>
    public static void AddLoads(ReportPage page, PointReport point, PointDetail detail)
    {
        var sources = new DamageSources(point, detail);
        if (SpectrumChart.Of(sources, ReportPage.Width, Height) is { } spectrum)
        {
            page.Heading("Stress spectrum");
            page.Picture(spectrum);
        }

        if (detail.WorstPath() is { Length: > 1 } path)
        {
            page.Heading("Strain path");
            page.Charts(
                Plots.LoopInHull(path, Square),
                caption: "The worst loop by the hull, seen square on to two faces of that (dashed)."
            );
        }

        if (
            HeatMap.Of(sources, point, detail.Matrix, new Frame(ReportPage.Width, Height), byCount: false) is { } matrix
        )
        {
            page.Heading("Cycle matrix");
            page.Picture(matrix);
        }
    }

    /// <summary>The table of events, and the strains around the first of them where those are known.</summary>
    public static void AddEvents(
        ReportPage page,
        PointReport point,
        IReadOnlyList<(LoopEvent Loop, string When)> events
    )
    {
        if (events.Count == 0)
            return;

        page.Heading("Most damaging loops");
        var rows = events
            .Take(MostListed)
            .Select(one => EventText.Row(one.Loop, one.When, point.CountedDamage(point.Model)));
        page.Table(EventText.Header, rows);
        var traced = events.Where(one => one.Loop.Strains is not null).Take(MostDrawn).ToList();
        if (traced.Count > 0)
        {
            page.Charts(
                traced.ConvertAll(one =>
                    Plots.Strains($"Strains at {one.When}", one.Loop.Strains!, Half with { Height = 190 })
                ),
                caption: "Gauges 1 to 3 are blue, orange and grey."
            );
        }
    }

    /// <summary>The counter's own design curve, in words.</summary>
    public static string? CurveInWords(CountedSpectrum? spectrum)
    {
        if (StressCurve.Of(spectrum) is not { } curve)
            return null;

        string stress = spectrum!.On switch
        {
            DesignStress.VonMises => "von Mises stress",
            DesignStress.Tresca => "Tresca's stress",
            DesignStress.Hull => "the hull's stress",
            _ => "the principal stress",
        };
        string mean = spectrum.MeanCorrection switch
        {
            MeanCorrection.Goodman => "Goodman's correction for the mean",
            MeanCorrection.SmithWatsonTopper => "Smith, Watson and Topper's correction for the mean",
            _ => "no correction for the mean",
        };
        string factor =
            spectrum.StrengthFactor < 1 ? $" That includes a strength factor of {spectrum.StrengthFactor}." : "";
        return $"{curve.InWords()}{factor} It is applied to {stress}, with {mean}.";
    }
}
