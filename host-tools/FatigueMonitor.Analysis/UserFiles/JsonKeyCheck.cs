using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace FatigueMonitor.Analysis.UserFiles;

/// <summary>Finds the keys and choices in a file that the serializer would ignore, or explain badly.</summary>
internal sealed class JsonKeyCheck(JsonSerializerOptions options, string place)
{
    public void Require(JsonElement element, Type type, string prefix)
    {
        if (element.ValueKind != JsonValueKind.Null)
            type = Nullable.GetUnderlyingType(type) ?? type;

        var contract = options.GetTypeInfo(type);
        switch (contract.Kind, element.ValueKind)
        {
            case (JsonTypeInfoKind.Enumerable, JsonValueKind.Array) when contract.ElementType is { } itemType:
                RequireItems(element, itemType, prefix);
                break;
            case (JsonTypeInfoKind.Dictionary, JsonValueKind.Object):
                RequireDistinctNames(element, prefix);
                RequireValues(element, contract.ElementType!, prefix);
                break;
            case (JsonTypeInfoKind.None, _) when type.IsEnum:
                RequireChoice(element, type, prefix);
                break;
            case (JsonTypeInfoKind.Object, JsonValueKind.Object):
                RequireMembers(element, contract, prefix);
                break;
        }
    }

    private static bool IsNeeded(JsonPropertyInfo property) =>
        property.IsRequired || property.AssociatedParameter is { HasDefaultValue: false, IsMemberInitializer: false };

    private void RequireItems(JsonElement array, Type itemType, string prefix)
    {
        foreach (var item in array.EnumerateArray())
        {
            if (item.ValueKind == JsonValueKind.Null)
                throw JsonErrors.EmptyItem(place, prefix.TrimEnd('.'));

            Require(item, itemType, prefix);
        }
    }

    private void RequireDistinctNames(JsonElement dictionary, string prefix)
    {
        foreach (var (name, count) in dictionary.EnumerateObject().CountBy(member => member.Name))
        {
            if (count > 1)
                throw JsonErrors.RepeatedKey(place, prefix + name);
        }
    }

    private void RequireValues(JsonElement dictionary, Type valueType, string prefix)
    {
        foreach (var member in dictionary.EnumerateObject())
        {
            if (member.Value.ValueKind == JsonValueKind.Null)
                throw JsonErrors.EmptyItem(place, prefix + member.Name);

            Require(member.Value, valueType, $"{prefix}{member.Name}.");
        }
    }

    private void RequireChoice(JsonElement element, Type choice, string prefix)
    {
        // The serializer would add up names with commas between them, to another choice or to none.
        if (element.ValueKind == JsonValueKind.String && element.GetString()!.Contains(','))
            throw JsonErrors.UnknownChoice(place, prefix.TrimEnd('.'), element.GetRawText(), choice);

        try
        {
            element.Deserialize(choice, options);
        }
        catch (JsonException)
        {
            throw JsonErrors.UnknownChoice(place, prefix.TrimEnd('.'), element.GetRawText(), choice);
        }
    }

    private void RequireMembers(JsonElement element, JsonTypeInfo contract, string prefix)
    {
        var known = contract.Properties.ToDictionary(property => property.Name, StringComparer.OrdinalIgnoreCase);
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var member in element.EnumerateObject().Where(member => member.Name != "$schema"))
        {
            if (!known.TryGetValue(member.Name, out var property))
                throw JsonErrors.UnknownKey(place, prefix, member.Name, known.Keys);

            if (!seen.Add(member.Name))
                throw JsonErrors.RepeatedKey(place, prefix + member.Name);

            Require(member.Value, property.PropertyType, $"{prefix}{member.Name}.");
        }

        var missing = known.Values.FirstOrDefault(property => IsNeeded(property) && !seen.Contains(property.Name));
        if (missing is not null)
            throw JsonErrors.MissingKey(place, prefix + missing.Name);
    }
}
