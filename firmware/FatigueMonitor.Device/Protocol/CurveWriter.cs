using FatigueMonitor.Core.Damage;
using FatigueMonitor.Core.Profiles;

namespace FatigueMonitor.Device.Protocol;

/// <summary>The "curve" of a spectrum: the corners of the design curve that the engine counts with.</summary>
internal static class CurveWriter
{
    /// <summary>With the end of the message.</summary>
    private const int LongestCurve = 32 + (20 * (ProfileLayout.MostSegments + 1));

    /// <summary>The ends of the spectrum, in MPa.</summary>
    private const long Highest = 8192,
        Lowest = 2;

    /// <summary>It is only for pictures, so a full buffer leaves it out.</summary>
    public static void Write(JsonWriter json, Profile profile)
    {
        if (!profile.HasDesignCurve || json.Length + LongestCurve >= json.Bytes.Length)
            return;

        long perCount = profile[ProfileLayout.StressPerCount];
        long oneMPa = 1L << (StressSpectrum.MPaBits + ProfileLayout.StressPerCountBits);
        long above = Highest * oneMPa / perCount,
            least = Lowest * oneMPa / perCount;
        WriteCorner(json.Raw(",\"curve\":["), profile, ProfileLayout.Segments, above);
        for (int at = ProfileLayout.Segments; at < ProfileLayout.SegmentsEnd; at += ProfileLayout.SegmentLength)
        {
            // The last segment is repeated to fill the table.
            long lowest = profile[at] > least ? profile[at] : least;
            if (lowest >= above)
                break;
            WriteCorner(json, profile, at, above = lowest);
        }

        json.Close(']');
    }

    private static void WriteCorner(JsonWriter json, Profile profile, int segment, long range)
    {
        long stress = (range * profile[ProfileLayout.StressPerCount]) >> ProfileLayout.StressPerCountBits;
        PointWriter.WriteMPa(json.Raw('['), stress).Raw(',');
        json.Decimal(StressLife.LogCycles(profile, segment, range), 4).Raw(']').Raw(',');
    }
}
