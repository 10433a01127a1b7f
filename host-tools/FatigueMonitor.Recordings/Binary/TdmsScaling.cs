using FatigueMonitor.Analysis;

namespace FatigueMonitor.Recordings.Binary;

/// <summary>The chain of scales from a channel's stored values to its measurements. Each names its input.</summary>
internal sealed class TdmsScaling
{
    private const int MostScales = 64;
    private const int MostCoefficients = 64;

    private readonly TdmsChannel _channel;
    private readonly TdmsScaleProperties[] _levels;
    private readonly TdmsScaleProperties? _scales;
    private readonly string[] _statuses;

    /// <param name="channel">As the whole file describes it.</param>
    /// <param name="parents">Its group and the file, whose scales hold if it has none.</param>
    public TdmsScaling(TdmsChannel channel, IEnumerable<TdmsChannel> parents)
    {
        _channel = channel;
        _levels = channel.Type == SampleType.Timestamp ? [] : [channel.Scales, .. parents.Select(one => one.Scales)];
        _scales = Array.Find(_levels, level => level.Highest >= 0 || level.Last != -1);
        _statuses = [.. _levels.Select(level => level.Status).OfType<string>()];
    }

    /// <summary>The result is then absolute strain, whatever unit the channel states.</summary>
    public bool EndsInStrain => !IsScaled && _scales?.TypeOf((long)_scales.Last) == "Strain";

    private bool IsScaled => _statuses is ["scaled", ..];

    /// <summary>The DAQmx scaler to read, if there is one, and what to do with its values.</summary>
    /// <exception cref="InputException">The scaling cannot be applied.</exception>
    public (long? Scaler, Func<double, double> Apply) Resolve()
    {
        RequireOneMeaning();
        if (IsScaled || _scales is null)
        {
            if (_statuses is ["unscaled", ..] || _channel.Daqmx is { IsRaw: true })
                throw Refusal("it holds unscaled values, and has no scale that applies to them");

            return (OnlyScaler(), value => value);
        }

        if (_scales.Last is not (>= 0 and < MostScales) || _scales.Last < _scales.Highest)
            throw Refusal($"it counts {_scales.Last + 1} scales, and describes {_scales.Highest + 1L}");

        return Chain(_scales, (long)_scales.Last, depth: 0);
    }

    private void RequireOneMeaning()
    {
        if (_channel.Daqmx is { IsDigital: true })
            throw Refusal("it is a digital line");

        int owner = _scales is null ? _levels.Length - 1 : Array.IndexOf(_levels, _scales);
        if (_levels.Take(owner + 1).Any(level => level.HasChanged))
            throw Refusal("its scaling changes within the file");

        if (_statuses is [not ("scaled" or "unscaled") and var status, ..])
            throw Refusal($"its scaling status is '{status}'");

        // Scales without a status are still to be applied, which another level may deny.
        bool isDenied = IsScaled
            ? _levels.Take(owner + 1).All(level => level.Status is null)
            : _scales?.Status == "scaled";
        if (isDenied)
            throw Refusal("it and its group or file disagree on whether it is scaled already");
    }

    private (long? Scaler, Func<double, double> Apply) Chain(TdmsScaleProperties scales, long at, int depth)
    {
        if (at is uint.MaxValue or -1)
            return (OnlyScaler(), value => value);

        if (depth > MostScales)
            throw Refusal("its scales take each other as input");

        if (scales.TypeOf(at) is not { } type)
        {
            bool isScaler = _channel.Daqmx?.Find(at) is not null;
            return isScaler ? (at, value => value) : throw Refusal($"its scale {at} is not described");
        }

        var step = Step(scales, at, type);
        double? source = scales.Number(at, "Input_Source");
        bool followsAnother = Enumerable.Range(0, MostScales).Any(other => other < at && scales.TypeOf(other) != null);
        if (source is null ? followsAnother : !double.IsInteger(source.Value))
            throw Refusal($"its {type} scale does not name its input");

        var (input, before) = Chain(scales, (long)(source ?? -1), depth + 1);
        return (input, value => step(before(value)));
    }

    private Func<double, double> Step(TdmsScaleProperties scales, long at, string type)
    {
        InputException Fault(string cause) => Refusal($"its {type} scale {cause}");
        double Number(string name) =>
            scales.Number(at, name) is { } value && double.IsFinite(value)
                ? value
                : throw Fault($"has no number for {name}");

        Func<double, double> Polynomial(double[] rising)
        {
            if (rising.Skip(1).All(coefficient => coefficient == 0))
                throw Fault("gives the same value for every input");

            return value =>
            {
                double sum = 0;
                for (int power = rising.Length - 1; power >= 0; power--)
                    sum = (sum * value) + rising[power];

                return sum;
            };
        }

        double[] Coefficients()
        {
            var names = Enumerable.Range(0, MostCoefficients + 1).Select(power => $"Coefficients[{power}]").ToList();
            double size = scales.Number(at, "Coefficients_Size")
                ?? (names.FindLastIndex(name => scales.Number(at, name) != null) + 1);
            return size is >= 0 and <= MostCoefficients
                ? [.. names.Take((int)size).Select(Number)]
                : throw Fault($"has {size} coefficients");
        }

        return type switch
        {
            "Linear" => Polynomial([Number("Y_Intercept"), Number("Slope")]),
            "Polynomial" => Polynomial(Coefficients()),
            "Strain" => TdmsStrainScale.Of(Number, Fault),

            // It marks how the file was written, and changes no value.
            "AdvancedAPI" => value => value,
            _ => throw Fault("cannot be applied"),
        };
    }

    private long? OnlyScaler() =>
        _channel.Daqmx?.Scalers switch
        {
            null => null,
            [var only] => only.Id,
            _ => throw Refusal("nothing says which of its DAQmx scalers to read"),
        };

    private InputException Refusal(string cause) => TdmsErrors.Unreadable(_channel, cause);
}
