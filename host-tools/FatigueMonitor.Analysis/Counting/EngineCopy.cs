using System.Reflection;
using FatigueMonitor.Core;

namespace FatigueMonitor.Analysis.Counting;

/// <summary>
/// Copies an engine exactly, which storing it does not. Only a host needs that, so it is done by reflection and costs
/// the board nothing.
/// </summary>
internal static class EngineCopy
{
    private const BindingFlags OfInstance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly Func<object, object> ShallowCopy = typeof(object)
        .GetMethod(nameof(MemberwiseClone), OfInstance)!
        .CreateDelegate<Func<object, object>>();

    public static Engine Of(Engine engine) => (Engine)Copy(engine, new(ReferenceEqualityComparer.Instance))!;

    private static object? Copy(object? original, Dictionary<object, object> copies)
    {
        if (original is null or Delegate)
            return original;

        if (copies.TryGetValue(original, out object? known))
            return known;

        object copy = copies[original] = ShallowCopy(original);
        if (copy is object?[] references)
        {
            for (int index = 0; index < references.Length; index++)
                references[index] = Copy(references[index], copies);
        }

        foreach (var field in copy.GetType().GetFields(OfInstance).Where(field => !field.FieldType.IsValueType))
            field.SetValue(copy, Copy(field.GetValue(original), copies));

        return copy;
    }
}
