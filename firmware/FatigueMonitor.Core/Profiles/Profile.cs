using System;

namespace FatigueMonitor.Core.Profiles;

/// <summary>
/// A material and a gauge layout as integer tables, compiled by the host.
/// It is stored and sent as one array of words; <see cref="ProfileLayout"/> says what lies where.
/// </summary>
public sealed class Profile
{
    internal readonly int[] Words;
    internal readonly int PoissonRatio;
    internal readonly int MohrMeanPerW;
    internal readonly int Hardening;

    /// <exception cref="ArgumentException">The words are not a profile that this engine can run.</exception>
    public Profile(int[] words)
    {
        string? fault = ProfileLayout.FindFault(words);
        if (fault != null)
            throw new ArgumentException(fault);

        Words = new int[words.Length];
        Array.Copy(words, Words, words.Length);
        PoissonRatio = words[ProfileLayout.PoissonRatio];
        Hardening = words[ProfileLayout.Hardening];

        // √3·(1 − ν)/(1 + ν): with it, ε_I·√2 = |(u, v)| + |w|·MohrMeanPerW.
        MohrMeanPerW = 28378 * (FixedPoint.One - PoissonRatio) / (FixedPoint.One + PoissonRatio);
    }

    public bool HasDesignCurve => Words[ProfileLayout.DesignStress] != 0;

    public int this[int index] => Words[index];
}
