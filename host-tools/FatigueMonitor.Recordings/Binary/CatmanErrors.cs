using FatigueMonitor.Analysis;

namespace FatigueMonitor.Recordings.Binary;

internal static class CatmanErrors
{
    public static InputException OtherVersion(int version, int known) =>
        new($"It is a catman file of format {version}, and only {known} can be read. Export it from catman as CSV.");

    public static InputException Reduced() =>
        new("The catman file was saved with data reduction, which can lose peaks. Export every sample.");

    public static InputException NoChannel() =>
        new("The catman file has no channel of numbers. Check that storage was on.");

    public static InputException TooManyChannels() =>
        new($"The catman file has more than {Limits.Columns} channels, which is the limit. Export only the gauges.");

    public static InputException OnlyOverflow(CatmanChannel channel) =>
        new($"'{channel.Name}' holds nothing but catman's overflow marker. Check its sensor, or choose another.");

    public static InputException OverflowInSpan(CatmanChannel channel) =>
        new(
            $"'{channel.Name}' overflowed and is stored in 2 bytes, so catman's marker has taken up its resolution. "
                + "Export it with 4 or 8 bytes."
        );
}
