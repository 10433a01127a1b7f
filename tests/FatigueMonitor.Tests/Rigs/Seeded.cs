using CsCheck;

namespace FatigueMonitor.Tests.Rigs;

internal static class Seeded
{
    /// <summary>Checks a property on generated inputs that are the same on every run.</summary>
    public static void Check<T>(Gen<T> inputs, int count, Action<T> property)
    {
        var random = new PCG(1, 2026);
        for (int i = 0; i < count; i++)
        {
            var input = inputs.Generate(random, null, out _);
            try
            {
                property(input);
            }
            catch (Exception error)
            {
                throw new AssertFailedException($"Failed for {input}: {error}", error);
            }
        }
    }
}
