using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using FatigueMonitor.Analysis;

namespace FatigueMonitor.Recordings.Files;

/// <summary>Formats that have no reader here. Some hold enough text to pass for a table, and must not.</summary>
internal static partial class ForeignFormats
{
    private static readonly SearchValues<byte> Controls = SearchValues.Create("\0\x01\x02\x03\x04\x05\x15"u8);

    public static void Refuse(ReadOnlySpan<byte> start)
    {
        if ((OfBinary(start) ?? OfText(Decoded(start).TrimStart())) is var (name, advice))
            throw new InputException($"It is {name}, which cannot be read. {advice}");
    }

    private static (string Name, string Advice)? OfBinary(ReadOnlySpan<byte> start)
    {
        // A heading may spell one of these signatures too.
        if (!start.ContainsAny(Controls) && !IsHdf5(start))
            return null;

        // Before HDF5, which version 7.3 is inside.
        if (start.StartsWith("MATLAB "u8) && start[..Math.Min(24, start.Length)].IndexOf("MAT-file"u8) > 0)
            return ("a MATLAB file", "Export the gauges as CSV, with writetable or writematrix.");

        if (IsHdf5(start))
            return ("an HDF5 file", "Export the gauges as CSV, from the program that wrote it or with h5py.");

        if (start.StartsWith("PAR1"u8) || start.StartsWith("PARE"u8))
            return ("a Parquet file", "Export the gauges as CSV, for example with read_parquet and to_csv in pandas.");

        if (start.StartsWith("MDF     "u8) || start.StartsWith("UnFinMF "u8))
            return ("an ASAM MDF file", "Export the gauges as CSV, for example with asammdf.");

        if (start.StartsWith("MULTI_STREAM_FILE_VER"u8))
            return ("a Dewesoft file", "Export the gauges from DewesoftX as CSV, at the full rate.");

        return null;
    }

    private static (string Name, string Advice)? OfText(string start)
    {
        if (ImcKey().IsMatch(start))
            return ("an imc FAMOS file", "Export the gauges from FAMOS or imc STUDIO as CSV.");

        if (CampbellHeader().Match(start) is { Success: true } header)
            return ($"a Campbell {header.Groups[1].Value} file", "Convert it to TOA5 with CardConvert.");

        // A lone column of numbers may begin with -1 and 58 too, but has no record of several.
        if (UniversalHeader().Match(start) is { Success: true } set && UniversalRecord().IsMatch(start, set.Length))
            return ("a Universal File (UFF58)", "Export the time histories as CSV, for example with pyuff.");

        return null;
    }

    /// <summary>The signature may follow a user's block of 512 bytes, or twice that, and so on.</summary>
    private static bool IsHdf5(ReadOnlySpan<byte> start)
    {
        for (int at = 0; at < start.Length; at = Math.Max(512, 2 * at))
        {
            if (start[at..] is [0x89, (byte)'H', (byte)'D', (byte)'F', 0x0D, 0x0A, 0x1A, 0x0A, ..])
                return true;
        }

        return false;
    }

    /// <summary>The signatures are ASCII, which UTF-16 and UTF-32 only pad with zeros.</summary>
    private static string Decoded(ReadOnlySpan<byte> start)
    {
        ReadOnlySpan<byte> byteOrderMarks = [0xEF, 0xBB, 0xBF, 0xFE, 0xFF, 0];
        return Encoding.Latin1.GetString(start.TrimStart(byteOrderMarks)).Replace("\0", "", StringComparison.Ordinal);
    }

    [GeneratedRegex(@"^\|CF, *\d+, *\d+, *\d+ *;")]
    private static partial Regex ImcKey();

    /// <summary>The station, the logger and its program, then a line of names.</summary>
    [GeneratedRegex("""^"(TOB[123])"(?!,"TOB\d")(,"[^"\r\n]*"){5,} *[\r\n]+"[A-Za-z_]""")]
    private static partial Regex CampbellHeader();

    /// <summary>A delimiter and a data set's number. The binary form goes on in that line.</summary>
    [GeneratedRegex(@"^-1 *[\r\n]+ *\d{1,4}(?=[bB]| *[\r\n])")]
    private static partial Regex UniversalHeader();

    [GeneratedRegex(@"\d +[-+]?\d\S* +[-+]?\d")]
    private static partial Regex UniversalRecord();
}
