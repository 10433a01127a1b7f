namespace FatigueMonitor.Station.Health;

/// <summary>Something that is wrong with the station itself.</summary>
/// <param name="Subject">Such as "database". It tells nothing that needs the token.</param>
/// <param name="Text">For people, with the cause.</param>
internal sealed record Problem(string Subject, string Text)
{
    public const string Database = "database";
    public const string Broker = "broker";
    public const string SerialPort = "serial port";

    /// <summary>Tells problems of one subject apart.</summary>
    public string Key { get; init; } = Subject;

    /// <summary>It keeps the station from hearing or storing reports.</summary>
    public bool StopsIntake => Subject is Database or Broker or SerialPort;
}
