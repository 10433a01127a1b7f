using FatigueMonitor.Analysis;

namespace FatigueMonitor.Recordings.Binary;

internal static class TdmsErrors
{
    public static InputException NoChannel() =>
        new("The TDMS file has no channel of numbers. Check that it is the data file, and that logging was on.");

    public static InputException TooManyChannels() =>
        new($"It has more than {Limits.Columns} channels, which is the limit. Export only the gauges.");

    public static InputException TooManyScales() =>
        new("Its scales have too many properties. Save it again with scaled values, or export it as CSV.");

    public static InputException Unreadable(TdmsChannel channel, string cause) =>
        new(
            $"The channel {channel.Path} cannot be read: {cause}. "
                + "Choose another, save it again with scaled values, or export it as CSV."
        );

    public static InvalidDataException DataMismatch() => new("A TDMS segment's data do not match their description.");

    public static InvalidDataException ImpossibleSize(double size, long most) =>
        new($"A TDMS segment gives a size of {size}, where at most {most} is possible.");
}
