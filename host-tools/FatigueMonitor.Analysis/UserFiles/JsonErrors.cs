using System.Text.Json;

namespace FatigueMonitor.Analysis.UserFiles;

/// <summary>What can be wrong with a JSON file. A place is such as "The material file steel.json".</summary>
internal static class JsonErrors
{
    public static InputException Unreadable(string place, Exception error) =>
        new($"{place} cannot be read: {error.Message} Check the path.", error);

    public static InputException TooLarge(string place) =>
        new($"{place} is over 1 MB, so it is not a file of this kind. Check the path.");

    public static InputException OldCodePage(string place, Exception error) =>
        new($"{place} is in an old code page, which cannot be told from others. Save it as UTF-8.", error);

    public static InputException NotUnicode(string place, Exception error) =>
        new($"{place} holds text that is not valid Unicode. Save it as UTF-8.", error);

    public static InputException NotJson(string place, JsonException error) =>
        new(
            $"{place} is not valid JSON at line {error.LineNumber + 1}. Check the commas, quotes and braces there.",
            error
        );

    public static InputException NotAnObject(string place) => new($"{place} must hold one object, in braces.");

    public static InputException WrongKindOfValue(string place, JsonException error) =>
        new(
            $"{place} has a value of the wrong kind for '{error.Path!.TrimStart('$', '.')}'. "
                + "Write numbers without quotes or units, and names as in the manual.",
            error
        );

    public static InputException EmptyItem(string place, string key) =>
        new($"{place} has an empty item in '{key}'. Remove it.");

    public static InputException RepeatedKey(string place, string key) =>
        new($"{place} gives '{key}' twice. Keep one.");

    public static InputException MissingKey(string place, string key) => new($"{place} lacks '{key}'. Add it.");

    public static InputException UnknownKey(string place, string prefix, string name, ICollection<string> known) =>
        new(
            $"{place} has an unknown key '{prefix}{name}'.{Suggestion.For(name, known)} "
                + $"The keys there are: {string.Join(", ", known)}."
        );

    public static InputException UnknownChoice(string place, string key, string given, Type choice)
    {
        var names = Enum.GetNames(choice).Select(JsonNamingPolicy.KebabCaseLower.ConvertName);
        return new($"{place} has {given} for '{key}'. The choices are: {string.Join(", ", names)}.");
    }
}
