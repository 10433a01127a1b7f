using System.IO.Compression;
using System.Text;

namespace FatigueMonitor.Tests.Recordings;

/// <summary>The same two frames in every format.</summary>
internal static class Specimens
{
    public static readonly double[] Frames = [10, -20, 300, 40, 50, -6];

    public static byte[] Of(string format) =>
        format switch
        {
            "csv" => "Run 1\ntime;a;b;c\ns;µε;µε;µε\n0,00;10,0;-20;300\n0,02;40;50;-6\n"u8.ToArray(),
            "toa5" => Toa5(),
            "lvm" => Lvm(),
            "gzip" => Gzip(Of("csv")),
            "zip" => Zip(("run.csv", Of("csv")), ("__MACOSX/._run.csv", [1])),
            "rpc" => Rpc(),
            "rpc.gz" => Gzip(Rpc()),
            "tdms" => Tdms(isInterleaved: false),
            "interleaved tdms" => Tdms(isInterleaved: true),
            _ => Workbook(),
        };

    public static byte[] Gzip(byte[] content, int times = 1)
    {
        var file = new MemoryStream();
        using (var gzip = new GZipStream(file, CompressionLevel.Optimal))
        {
            for (int i = 0; i < times; i++)
                gzip.Write(content);
        }

        return file.ToArray();
    }

    public static byte[] Zip(params (string Name, byte[] Content)[] entries)
    {
        var file = new MemoryStream();
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in entries)
            {
                var entry = archive.CreateEntry(name);
                entry.LastWriteTime = new DateTime(2024, 1, 1);
                using var stream = entry.Open();
                stream.Write(content);
            }
        }

        return file.ToArray();
    }

    private static byte[] Toa5() =>
        """
            "TOA5","x"
            "TIMESTAMP","RECORD","a","b","c"
            "TS","RN","","",""
            "","","Smp","Smp","Smp"
            "2024-01-01 00:00:00",0,10,-20,300
            "2024-01-01 00:00:00.02",1,40,50,-6

            """u8.ToArray();

    private static byte[] Lvm() =>
        Encoding.UTF8.GetBytes(
            "LabVIEW Measurement\t\n"
                + "***End_of_Header***\t\n"
                + "Y_Unit_Label\tStrain\tStrain\tStrain\t\n"
                + "Delta_X\t0,02\t0,02\t0,02\t\n"
                + "***End_of_Header***\n"
                + "X_Value\ta\tb\tc\tComment\n"
                + "\t1,0E-5\t-2,0E-5\t3,0E-4\n"
                + "\t4,0E-5\t5,0E-5\t-6,0E-6\n"
        );

    private static byte[] Rpc()
    {
        string[] header =
        [
            "FORMAT=BINARY",
            "NUM_HEADER_BLOCKS=3",
            "NUM_PARAMS=11",
            "DELTA_T=0.02",
            "CHANNELS=3",
            "PTS_PER_FRAME=1",
            "PTS_PER_GROUP=1",
            "FRAMES=2",
            "SCALE.CHAN_1=0.5",
            "SCALE.CHAN_2=1",
            "SCALE.CHAN_3=2",
            "=",
        ];
        short[] counts = [20, -20, 150, 80, 50, -3];
        static byte[] Record(string pair)
        {
            string[] parts = pair.Split('=');
            return Encoding.ASCII.GetBytes(parts[0].PadRight(32, '\0') + parts[1].PadRight(96, '\0'));
        }

        return [.. header.SelectMany(Record), .. counts.SelectMany(BitConverter.GetBytes)];
    }

    /// <summary>The second segment has no metadata of its own. The interleaved file is big-endian too.</summary>
    private static byte[] Tdms(bool isInterleaved)
    {
        byte[] Ordered(byte[] bytes) => isInterleaved ? [.. bytes.Reverse()] : bytes;
        byte[] Int(int value) => Ordered(BitConverter.GetBytes(value));
        byte[] Long(long value) => Ordered(BitConverter.GetBytes(value));
        byte[] Real(double value) => Ordered(BitConverter.GetBytes(value));
        byte[] Text(string text) => [.. Int(text.Length), .. Encoding.ASCII.GetBytes(text)];
        byte[] Channel(char name) =>
            [
                .. Text($"/'g'/'{name}'"),
                .. Int(20),
                .. Int(10),
                .. Int(1),
                .. Long(1),
                .. Int(2),
                .. Text("wf_increment"),
                .. Int(10),
                .. Real(0.02),
                .. Text("unit_string"),
                .. Int(0x20),
                .. Text("mm/m"),
            ];
        byte[] Segment(int contents, byte[] metadata, double[] frame) =>
            [
                .. "TDSm"u8,
                .. BitConverter.GetBytes(contents | (isInterleaved ? 0x60 : 0)),
                .. Int(4713),
                .. Long(metadata.Length + 24),
                .. Long(metadata.Length),
                .. metadata,
                .. frame.SelectMany(value => Real(value / 1000)),
            ];
        return
        [
            .. Segment(0xE, [.. Int(3), .. "abc".SelectMany(Channel)], Frames[..3]),
            .. Segment(0x8, [], Frames[3..]),
        ];
    }

    private static byte[] Workbook()
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
            Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Cell(string address, object value) =>
            value is string
                ? $"<c r='{address}' t='inlineStr'><is><t>{value}</t></is></c>"
                : $"<c r='{address}'><v>{value}</v></c>";
        static string Row(int number, params object[] values)
        {
            var cells = values.Select((value, column) => Cell($"{(char)('A' + column)}{number}", value));
            return $"<row r='{number}'>{string.Concat(cells)}</row>";
        }
        static (string, byte[]) Part(string name, string xml) => (name, Encoding.UTF8.GetBytes(xml));

        const string Workbook =
            $"<workbook xmlns='{Main}' xmlns:r='{Links}'>"
            + "<sheets><sheet name='Data' sheetId='1' r:id='r1'/></sheets></workbook>";
        const string Relationships =
            "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
            + $"<Relationship Id='r1' Type='{Links}/worksheet' Target='worksheets/sheet1.xml'/></Relationships>";
        string rows =
            Row(1, "Run 1") + Row(3, "time", "a", "b", "c") + Row(4, 0, 10, -20, 300) + Row(5, 0.02, 40, 50, -6);
        return Zip(
            Part("xl/workbook.xml", Workbook),
            Part("xl/_rels/workbook.xml.rels", Relationships),
            Part("xl/worksheets/sheet1.xml", $"<worksheet xmlns='{Main}'><sheetData>{rows}</sheetData></worksheet>")
        );
    }
}
