namespace FatigueMonitor.Reports.Charts;

/// <summary>A timeline's picture, with what a page needs to zoom it. Times are Unix seconds.</summary>
/// <param name="Svg">The damage, above its bars.</param>
/// <param name="Caption">What its marks mean.</param>
/// <param name="Shown">The ends of its time axis.</param>
/// <param name="Known">The first and the last entry.</param>
/// <param name="Pixels">Where that axis begins and ends.</param>
/// <param name="RunningShare">Of the calendar between those entries.</param>
public sealed record HistoryPicture(
    string Svg,
    string Caption,
    double[] Shown,
    double[] Known,
    int[] Pixels,
    double RunningShare
) : Picture(Svg, Caption);
