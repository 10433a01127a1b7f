using System.Xml.Linq;

namespace FatigueMonitor.Tests.Hardware;

/// <summary>
/// A schematic as KiCad exports it. A pin is written "U1.AIN0" by its name, or "R1.2" where it has only a number.
/// </summary>
internal sealed class Netlist
{
    private readonly List<Node> _nodes;

    public Netlist(XDocument export)
    {
        Parts = [.. export.Descendants("comp").Select(ReadPart)];
        _nodes = [.. export.Descendants("net").Elements("node").Select(ReadNode)];
    }

    public IReadOnlyList<Part> Parts { get; }

    /// <summary>The net's name, after the path of its sheet.</summary>
    public string NetOf(string pin) => Find(pin).Net;

    public string NumberOf(string pin) => Find(pin).Number;

    /// <summary>The other pins on this pin's net.</summary>
    public string[] JoinedTo(string pin)
    {
        string net = NetOf(pin);
        return [.. _nodes.Where(node => node.Net == net && node.Pin != pin).Select(node => node.Pin)];
    }

    public string ValueOf(string reference) => Parts.Single(part => part.Reference == reference).Value;

    private Node Find(string pin) =>
        _nodes.Find(node => node.Pin == pin) ?? throw new AssertFailedException($"The schematic has no pin {pin}.");

    private static Part ReadPart(XElement part) =>
        new(
            part.Attribute("ref")!.Value,
            part.Element("value")!.Value,
            part.Descendants("field").SingleOrDefault(field => field.Attribute("name")!.Value == "Part")?.Value ?? ""
        );

    private static Node ReadNode(XElement node)
    {
        string number = node.Attribute("pin")!.Value;
        string name = node.Attribute("pinfunction")?.Value ?? "";

        // A name may come with its number after it, and an active-low one is written ~{CS}.
        if (name.EndsWith("_" + number, StringComparison.Ordinal))
            name = name[..^(number.Length + 1)];

        name = name.Trim('~', '{', '}');
        string pin = $"{node.Attribute("ref")!.Value}.{(name.Length == 0 ? number : name)}";
        return new Node(node.Parent!.Attribute("name")!.Value, pin, number);
    }

    public sealed record Part(string Reference, string Value, string Number);

    private sealed record Node(string Net, string Pin, string Number);
}
