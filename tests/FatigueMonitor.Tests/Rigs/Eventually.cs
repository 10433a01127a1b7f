namespace FatigueMonitor.Tests.Rigs;

internal static class Eventually
{
    /// <summary>The limit only ends a test that has failed; it is no speed target.</summary>
    public static async Task True(Func<bool> condition, string what)
    {
        for (long end = Environment.TickCount64 + 60_000; !condition(); await Task.Delay(20))
            Assert.IsLessThan(end, Environment.TickCount64, $"Gave up waiting until {what}.");
    }
}
