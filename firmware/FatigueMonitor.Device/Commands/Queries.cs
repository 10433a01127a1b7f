using FatigueMonitor.Core.Profiles;
using FatigueMonitor.Device.Acquisition;
using FatigueMonitor.Device.Converter;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Device.Links;
using FatigueMonitor.Device.Ports;
using FatigueMonitor.Device.Protocol;

namespace FatigueMonitor.Device.Commands;

/// <summary>The replies of commands that change nothing.</summary>
internal static class Queries
{
    private const int BytesInReply = 384;

    public static void WriteStatus(JsonWriter json, Ledger ledger, NetworkSettings network, ConverterBank bank)
    {
        Setup setup = ledger.Setup;
        WriteSetup(json, setup);
        json.Raw(",\"gains\":[");
        for (int gauge = 0; gauge < setup[Setting.Gauges]; gauge++)
        {
            long gain = (ledger.Calibration.Gain[gauge] * 10_000L) + (Calibration.UnitGain / 2);
            json.Decimal(gain >> Calibration.GainBits, 4).Raw(',');
        }

        json.Close(']');
        if (setup.Profile != null)
        {
            json.Raw(",\"rangeBin\":").Strain(setup.Profile[ProfileLayout.RangeBin]);
            json.Raw(",\"meanBin\":").Strain(setup.Profile[ProfileLayout.MeanBin]);
        }

        json.Raw(",\"hasBroker\":").Bool(network.Host.Length > 0);
        json.Raw(",\"remoteChanges\":").Bool(network.AllowsRemoteChanges);
        json.Raw(",\"converters\":{\"resets\":").Integer(bank.Resets);
        json.Raw(",\"realignments\":").Integer(bank.Realignments);
        json.Raw(",\"dropped\":").Integer(bank.Dropped);
        json.Raw(",\"interpolated\":").Integer(bank.Backlog.Holes).Raw('}');
        ledger.Changes.WriteJson(json);
    }

    /// <summary>Part of a stored ledger or archive. No other file can be read: the network's holds passwords.</summary>
    public static string? WriteFilePart(JsonWriter json, Command command, IStorage storage, byte[] buffer)
    {
        string name = command.Word(1);
        int offset = command.Number(2);
        bool isLedger =
            name == "ledger-0"
            || name == "ledger-1"
            || (name.Length == 24 && name.StartsWith("archive-") && Setup.IsValidId(name));
        int length = isLedger ? Slots.TryRead(storage, name, buffer) : -1;
        if (offset < 0 || offset >= length)
            return "no such ledger, or no such part of it";

        json.Raw(",\"offset\":").Integer(offset).Raw(",\"length\":").Integer(length).Raw(",\"data\":\"");
        for (int i = offset; i < length && i < offset + BytesInReply; i++)
            json.Hex(buffer[i], 2);

        json.Raw('"');
        return null;
    }

    private static void WriteSetup(JsonWriter json, Setup setup)
    {
        json.Raw(",\"description\":").Quoted(setup.Description).Raw(",\"settings\":[");
        for (Setting setting = 0; (int)setting < Setup.Settings; setting++)
            json.Integer(setup[setting]).Raw(',');

        json.Close(']').Raw(",\"parts\":[");
        foreach (string? part in setup.Parts)
            json.Quoted(part ?? string.Empty).Raw(',');

        json.Close(']').Raw(",\"partKeys\":[");
        foreach (int key in setup.PartKeys)
            json.Integer(key).Raw(',');

        json.Close(']');
    }
}
