using System.Globalization;

namespace FatigueMonitor.Recordings.Binary;

/// <summary>What a TDMS file, group or channel says about scaling.</summary>
internal sealed class TdmsScaleProperties
{
    private const string Prefix = "NI_Scale[",
        StatusName = "NI_Scaling_Status",
        CountName = "NI_Number_Of_Scales";

    private readonly Dictionary<string, (string Text, double Number)> _values = [];

    /// <summary>A property got another value after samples had been written.</summary>
    public bool HasChanged { get; private set; }

    public string? Status => Text(StatusName);

    /// <summary>The highest number of a scale that has any property, or -1.</summary>
    public int Highest { get; private set; } = -1;

    /// <summary>The number of the scale that gives the result, or -1.</summary>
    public double Last => (Number(CountName) ?? (Highest + 1.0)) - 1;

    public static bool Takes(string name) =>
        name is StatusName or CountName || name.StartsWith(Prefix, StringComparison.Ordinal);

    /// <summary>Tells whether the property is new.</summary>
    public bool Set(string name, string text, double number, bool followsValues)
    {
        bool isKnown = _values.TryGetValue(name, out var before);
        HasChanged |= isKnown && followsValues && !before.Equals((text, number));
        _values[name] = (text, number);
        string digits = name.Split('[', ']') is [_, var between, ..] ? between : "";
        if (int.TryParse(digits, CultureInfo.InvariantCulture, out int at))
            Highest = Math.Max(Highest, at);

        return !isKnown;
    }

    public string? TypeOf(long scale) => Text($"{Prefix}{scale}]_Scale_Type");

    public double? Number(long scale, string name) => Number($"{Prefix}{scale}]_{TypeOf(scale)}_{name}");

    private string? Text(string name) => _values.TryGetValue(name, out var value) ? value.Text : null;

    private double? Number(string name) => _values.TryGetValue(name, out var value) ? value.Number : null;
}
