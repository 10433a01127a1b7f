using FatigueMonitor.Core;
using FatigueMonitor.Core.Events;

namespace FatigueMonitor.Device.Protocol;

/// <summary>The "events" of a detail message.</summary>
internal static class EventWriter
{
    /// <summary>With the end of the message.</summary>
    private const int LongestEvent = 96;

    private const int DamageDigits = 4;

    /// <summary>They come last, so that a full buffer costs only the least of them.</summary>
    public static void Write(JsonWriter json, Engine engine, long runningMicroseconds, long rateMillihertz)
    {
        EventList events = engine.FindEvents();
        json.Raw(",\"events\":[");
        for (int index = 0; index < events.Count && json.Length + LongestEvent < json.Bytes.Length; index++)
        {
            // The engine's clock and the running time move together, so an event's age is the same by both.
            long frames = engine.Accumulator.Events.Now - events.Time(index);
            long age =
                (frames / rateMillihertz * 1_000_000_000) + (frames % rateMillihertz * 1_000_000_000 / rateMillihertz);
            long damage = events.Damage(index),
                fraction = damage & ((1L << FixedPoint.DamageBits) - 1);
            json.Raw("{\"seconds\":")
                .Decimal(age < runningMicroseconds ? (runningMicroseconds - age + 50) / 100 : 0, 4);
            json.Raw(",\"damage\":").Damage(damage >> FixedPoint.DamageBits, fraction, DamageDigits);
            if (!engine.Profile.IsOutdated)
                PointWriter.WriteMPa(json.Raw(",\"rangeMPa\":"), events.Range(index));

            json.Raw('}').Raw(',');
            engine.Accumulator.Pace.Attend();
        }

        json.Close(']');
    }
}
