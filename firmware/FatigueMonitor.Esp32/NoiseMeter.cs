#pragma warning disable IDE0005 // The board's project has no implicit usings.
using System;
#pragma warning restore IDE0005
using FatigueMonitor.Device.Ports;

namespace FatigueMonitor.Esp32;

/// <summary>
/// Fits a tone near 50 and near 60 Hz by least squares, and takes what is left for noise.
/// The virtual board is built from this file too.
/// </summary>
internal sealed class NoiseMeter : INoiseMeter
{
    /// <summary>How far off the mains may seem, by the converter's own oscillator.</summary>
    private const double Tolerance = 0.025;

    /// <summary>
    /// A tone must explain this many times the noise's variance. Noise alone does in about one check of 10,000.
    /// </summary>
    private const double LeastSignificance = 26;

    /// <summary>Each halves the step between the frequencies tried.</summary>
    private const int Refinements = 5;

    public Noise Measure(int[] codes, int rateMillihertz)
    {
        double[] readings = AboutTheirMean(codes);
        double rate = rateMillihertz / 1000.0,
            squares = 0,
            explained = 0;
        foreach (double reading in readings)
            squares += reading * reading;

        var noise = new Noise();
        for (int mains = 50; mains <= 60; mains += 10)
        {
            if (IsFoldedToRest(mains, rate))
                continue;

            noise.CanShowHum = true;
            double found = Strongest(readings, 2 * Math.PI * mains / rate);
            noise.HumHertz = found > explained ? mains : noise.HumHertz;
            explained = found > explained ? found : explained;
        }

        if (explained * (readings.Length - 3) <= LeastSignificance * (squares - explained))
            explained = noise.HumHertz = 0;

        double left = squares > explained ? squares - explained : 0;
        noise.Deviation = (int)(Math.Sqrt(left / (readings.Length - 1)) + 0.5);
        noise.Hum = (int)(Math.Sqrt(2 * explained / readings.Length) + 0.5);
        return noise;
    }

    private static double[] AboutTheirMean(int[] codes)
    {
        long sum = 0;
        foreach (int code in codes)
            sum += code;

        double[] readings = new double[codes.Length];
        for (int i = 0; i < codes.Length; i++)
            readings[i] = codes[i] - ((double)sum / codes.Length);

        return readings;
    }

    private static bool IsFoldedToRest(int mains, double rate)
    {
        double folded = mains - (rate * (int)((mains / rate) + 0.5));
        return Math.Abs(folded) <= 2 * Tolerance * mains;
    }

    /// <summary>The most that a tone near so many radians a frame explains of the sum of squares.</summary>
    private static double Strongest(double[] readings, double nominal)
    {
        double step = Math.PI / readings.Length,
            best = nominal,
            most = 0;
        int steps = (int)(Tolerance * nominal / step) + 1;
        for (int round = 0; round <= Refinements; round++, step /= 2, steps = 1)
        {
            double centre = best;
            for (int i = -steps; i <= steps; i += round == 0 ? 1 : 2)
            {
                double found = Explained(readings, centre + (i * step));
                best = found > most ? centre + (i * step) : best;
                most = found > most ? found : most;
            }
        }

        return most;
    }

    /// <summary>
    /// By Goertzel's recurrence. With time counted from the middle, the sine and the cosine are orthogonal.
    /// </summary>
    private static double Explained(double[] readings, double radians)
    {
        double twiceCos = 2 * Math.Cos(radians),
            last = 0,
            beforeLast = 0;
        foreach (double reading in readings)
        {
            double next = reading + (twiceCos * last) - beforeLast;
            beforeLast = last;
            last = next;
        }

        int count = readings.Length;
        double earlier = radians * (count - 1) / 2,
            later = earlier + radians,
            sin = Math.Sin(radians);
        double withCos = (last * Math.Cos(earlier)) - (beforeLast * Math.Cos(later));
        double withSin = (last * Math.Sin(earlier)) - (beforeLast * Math.Sin(later));

        // Near half the rate one of the two all but vanishes, and the board's sine is too coarse to tell how nearly.
        if (Math.Abs(sin) * count < 0.1)
            return ((withCos * withCos) + (withSin * withSin)) / count;

        double cosSquares = (count + (Math.Sin(count * radians) / sin)) / 2;
        return (withCos * withCos / cosSquares) + (withSin * withSin / (count - cosSquares));
    }
}
