using System.Collections.Concurrent;
using System.Globalization;
using System.Security.Cryptography;
using System.Text.RegularExpressions;

namespace FatigueMonitor.Tests.Hardware;

[TestClass]
public sealed class SchematicTests
{
    private const string Ad4130 = "ad4130",
        Ads1220 = "ads1220";

    private static readonly ConcurrentDictionary<string, Lazy<Task<Netlist>>> Netlists = new();

    public static IEnumerable<string> Designs => [Ad4130, Ads1220];

    [TestMethod]
    [DynamicData(nameof(Designs))]
    public async Task The_electrical_rules_check_finds_nothing(string design)
    {
        using var project = await KiCadProject.OpenAsync(design);
        var violations = await project.ViolationsAsync();

        Assert.IsEmpty(violations, string.Join('\n', violations));
    }

    [TestMethod]
    public void The_pin_table_has_the_firmwares_pins()
    {
        var table = Manual.Table("README.md", "Pins");

        Assert.HasCount(12, table);
        Same(FirmwarePins().Select(pin => $"{pin.Key} {pin.Value}"), table.Select(row => $"{row[2]} {row[1]}"));
    }

    [TestMethod]
    [DynamicData(nameof(Designs))]
    public async Task The_pin_table_has_the_schematics_nets_and_header_pins(string design)
    {
        var nets = await NetlistAsync(design);
        var table = Manual.Table("README.md", "Pins");

        Assert.IsNotEmpty(table);
        foreach (string[] row in table)
        {
            Assert.EndsWith("/" + row[0], nets.NetOf("U4.GPIO" + row[1]));
            Assert.AreEqual(row[3], nets.NumberOf("U4.GPIO" + row[1]), row[0]);
        }
    }

    [TestMethod]
    [DynamicData(nameof(Designs))]
    public async Task Each_of_the_firmwares_pins_reaches_its_parts_and_no_others(string design)
    {
        var nets = await NetlistAsync(design);
        var reached = new Dictionary<string, string[]>
        {
            ["Watchdog"] = ["U7.WDI"],
            ["Trip"] = ["R1.1", "R2.1"],
            ["Shunt"] = ["R3.1", .. Enumerable.Range(1, 3).Select(n => Switch(design, n).Control)],
            ["Sync"] = design == Ad4130 ? ["R8.2", "U1.SYNC", "U2.SYNC", "U3.SYNC"] : [],
            ["Select1"] = ["R4.2", "U1.CS"],
            ["Select2"] = ["R5.2", "U2.CS"],
            ["Select3"] = ["R6.2", "U3.CS"],
            ["Mosi"] = ["U1.DIN", "U2.DIN", "U3.DIN"],
            ["Clock"] = ["U1.SCLK", "U2.SCLK", "U3.SCLK"],
            ["Miso"] = ["U1.DOUT", "U2.DOUT", "U3.DOUT"],
            ["Transmit"] = ["J2.RXD"],
            ["Receive"] = ["J2.TXD", "R7.2"],
        };

        Same(reached.Keys, FirmwarePins().Keys);
        foreach (var (name, gpio) in FirmwarePins())
            Same(reached[name], nets.JoinedTo("U4.GPIO" + gpio), name);
    }

    [TestMethod]
    [DynamicData(nameof(Designs))]
    public async Task While_the_processor_starts_no_converter_is_selected_and_no_switch_is_closed(string design)
    {
        var nets = await NetlistAsync(design);

        for (int n = 1; n <= 3; n++)
        {
            Between(nets, $"R{3 + n}", "10 kΩ", "U4.3V3", $"U{n}.CS");
            Between(nets, "R3", "100 kΩ", Switch(design, n).Control, "U4.GND");
        }

        Between(nets, "R2", "100 kΩ", "R1.1", "U4.GND");
    }

    [TestMethod]
    [DynamicData(nameof(Designs))]
    public async Task Each_channel_completes_shunts_filters_and_clamps_its_bridge(string design)
    {
        var nets = await NetlistAsync(design);

        for (int n = 1; n <= 3; n++)
        {
            string terminal = $"J{n}1";
            var (plus, minus) = design == Ad4130 ? ($"U{n}.AIN2", $"U{n}.AIN3") : ($"U{n}.AIN0", $"U{n}.AIN1");
            var shunt = Switch(design, n);

            CollectionAssert.AreEqual(
                new[] { "1", "2", "3", "4", "5", "6" },
                Array.ConvertAll(["E+", "Q", "S+", "S-", "E-", "SHIELD"], name => nets.NumberOf($"{terminal}.{name}"))
            );
            On(nets, "AVDD", $"{terminal}.E+", $"D{n}1.K", $"D{n}3.K");
            On(nets, "GND", $"{terminal}.E-", $"{terminal}.SHIELD", $"D{n}2.A", $"D{n}4.A", shunt.Far);

            Between(nets, $"R{n}1", "350 Ω", $"{terminal}.E+", $"{terminal}.Q");
            Between(nets, $"R{n}2", "174 kΩ", $"{terminal}.S+", shunt.Near);
            Between(nets, $"R{n}3", "1 kΩ", $"{terminal}.E+", $"JP{n}1.1");
            Between(nets, $"R{n}4", "1 kΩ", $"JP{n}1.1", $"{terminal}.E-");
            Between(nets, $"R{n}5", "1 kΩ", $"{terminal}.S-", minus);
            Between(nets, $"R{n}6", "1 kΩ", $"{terminal}.S+", plus);
            Between(nets, $"C{n}1", "100 nF", plus, minus);
            Between(nets, $"C{n}2", "10 nF", plus, $"{terminal}.E-");
            Between(nets, $"C{n}3", "10 nF", minus, $"{terminal}.E-");

            Only(nets, $"{terminal}.Q", $"R{n}1.2");
            Only(nets, $"{terminal}.S+", $"R{n}2.1", $"R{n}6.1");
            Only(nets, $"{terminal}.S-", $"JP{n}1.2", $"R{n}5.1");
            Only(nets, $"JP{n}1.1", $"R{n}3.2", $"R{n}4.1");
            Only(nets, shunt.Near, $"R{n}2.2");
            Only(nets, plus, $"R{n}6.2", $"C{n}1.1", $"C{n}2.1", $"D{n}1.A", $"D{n}2.K");
            Only(nets, minus, $"R{n}5.2", $"C{n}1.2", $"C{n}3.1", $"D{n}3.A", $"D{n}4.K");
        }
    }

    [TestMethod]
    public async Task The_AD4130s_share_a_clock_and_take_the_bridge_supply_as_their_reference()
    {
        var nets = await NetlistAsync(Ad4130);

        Only(nets, "U1.CLK", "U2.CLK", "U3.CLK");
        On(nets, "+5V", "U5.IN", "U5.EN");
        for (int n = 1; n <= 3; n++)
        {
            On(nets, "AVDD", "U5.OUT", $"U{n}.AVDD", $"U{n}.REFIN1+", $"U{n}1.VDD");
            On(nets, "+3V3", $"U{n}.IOVDD");
            On(nets, "GND", "U5.GND", $"U{n}.AVSS", $"U{n}.DGND", $"U{n}.REFIN1-", $"U{n}1.GND");
        }
    }

    [TestMethod]
    public async Task The_ADS1220s_use_their_own_clocks_and_take_the_bridge_supply_as_their_reference()
    {
        var nets = await NetlistAsync(Ads1220);

        On(nets, "+5V", "U5.VIN");
        for (int n = 1; n <= 3; n++)
        {
            On(nets, "AVDD", "U5.VOUT", "U6.VCC", $"U{n}.AVDD", $"U{n}.REFP0");
            On(nets, "+3V3", $"U{n}.DVDD");
            On(nets, "GND", "U5.GND", "U6.GND", $"U{n}.AVSS", $"U{n}.DGND", $"U{n}.REFN0", $"U{n}.CLK");
        }
    }

    [TestMethod]
    [DynamicData(nameof(Designs))]
    public async Task Power_comes_through_the_fuse_the_watchdog_resets_and_the_trip_loop_floats(string design)
    {
        var nets = await NetlistAsync(design);

        Between(nets, "F1", "0.75 A", "J3.+5V", "D1.A");
        On(nets, "+5V", "D1.K", "U4.5V");
        On(nets, "+3V3", "U4.3V3", "U7.VCC", "U7.SET0", "U7.SET1", "U7.SET2");
        On(nets, "GND", "J3.0V", "U4.GND", "U7.GND", "K1.2", "J2.GND");
        Only(nets, "U7.WDO", "J1.1");
        Only(nets, "U4.RST", "J1.2");
        Only(nets, "K1.1", "R1.2");
        Only(nets, "K1.4", "J4.A");
        Only(nets, "K1.3", "J4.B");
        Assert.IsEmpty(nets.JoinedTo("J2.VCC"), "The cable's 5 V must stay off the board.");
    }

    [TestMethod]
    [DynamicData(nameof(Designs))]
    public async Task The_parts_lists_have_the_schematics_parts_and_no_others(string design)
    {
        var nets = await NetlistAsync(design);
        List<string[]> rows =
        [
            .. Manual.Table("parts.md", "Both front ends"),
            .. Manual.Table("parts.md", $"The {design} front end"),
        ];

        foreach (string[] row in rows)
            Assert.HasCount(int.Parse(row[1], CultureInfo.InvariantCulture), Manual.References(row[0]), row[0]);

        Same(
            nets.Parts.Select(part => $"{part.Reference} {part.Value} {part.Number}"),
            rows.SelectMany(row => Manual.References(row[0]).Select(reference => $"{reference} {row[2]} {row[3]}"))
        );
    }

    /// <summary>Plots differ between KiCad's versions, so this goes by the checksums taken when plotting.</summary>
    [TestMethod]
    public void The_plots_were_made_from_these_schematics()
    {
        static string Checksum(string file) =>
            Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(Path.Combine(Manual.Folder, file))));

        var files = Directory
            .GetFiles(Path.Combine(Manual.Folder, "kicad"), "*.kicad_sch")
            .Select(path => "kicad/" + Path.GetFileName(path))
            .Where(file => !file.Contains("_autosave-", StringComparison.Ordinal))
            .Concat(Designs.Select(design => design + ".pdf"));

        Same(
            files.Select(file => $"{Checksum(file)}  {file}"),
            File.ReadLines(Path.Combine(Manual.Folder, "plots.sha256")).Select(line => line.Replace('*', ' ')),
            "Run hardware/plot.sh"
        );
    }

    private static Task<Netlist> NetlistAsync(string design) =>
        Netlists.GetOrAdd(design, _ => new(() => ExportAsync(design))).Value;

    private static async Task<Netlist> ExportAsync(string design)
    {
        using var project = await KiCadProject.OpenAsync(design);
        return await project.NetlistAsync();
    }

    private static Dictionary<string, string> FirmwarePins() =>
        Regex
            .Matches(
                File.ReadAllText(Path.Combine(TestData.Repository, "firmware", "FatigueMonitor.Esp32", "Pin.cs")),
                @"const int (\w+) = (\d+);"
            )
            .ToDictionary(pin => pin.Groups[1].Value, pin => pin.Groups[2].Value);

    /// <summary>The pins of a channel's shunt switch: toward the shunt, toward ground, and what closes it.</summary>
    private static (string Near, string Far, string Control) Switch(string design, int channel) =>
        (design, channel) switch
        {
            (Ad4130, _) => ($"U{channel}1.1", $"U{channel}1.2", $"U{channel}1.SEL"),
            (_, 1) => ("U6.1", "U6.2", "U6.13"),
            (_, 2) => ("U6.4", "U6.3", "U6.5"),
            _ => ("U6.8", "U6.9", "U6.6"),
        };

    private static void On(Netlist nets, string net, params string[] pins)
    {
        foreach (string pin in pins)
            Assert.AreEqual(net, nets.NetOf(pin), pin);
    }

    private static void Only(Netlist nets, string pin, params string[] others) => Same(others, nets.JoinedTo(pin), pin);

    private static void Between(Netlist nets, string part, string value, string one, string other)
    {
        Assert.AreEqual(value, nets.ValueOf(part), part);
        Same([nets.NetOf(one), nets.NetOf(other)], [nets.NetOf(part + ".1"), nets.NetOf(part + ".2")], part);
    }

    private static void Same(IEnumerable<string> expected, IEnumerable<string> actual, string about = "They differ")
    {
        List<string> wanted = [.. expected],
            found = [.. actual];
        string missing = string.Join(", ", wanted.Except(found)),
            extra = string.Join(", ", found.Except(wanted));
        CollectionAssert.AreEquivalent(wanted, found, $"{about}. Missing: [{missing}]. Extra: [{extra}].");
    }
}
