using System.IO.Compression;
using FatigueMonitor.Analysis;
using FatigueMonitor.Recordings.Binary;
using FatigueMonitor.Recordings.Tables;
using FatigueMonitor.Recordings.Text;

namespace FatigueMonitor.Recordings.Files;

/// <summary>Unpacks a file and picks its reader, by content and never by name.</summary>
internal sealed class RecordingFile : IDisposable
{
    private const int MostLayers = 3;

    private readonly Stack<IDisposable> _opened = new();
    private Func<double?> _progress = () => null;

    public double? Progress => _progress();

    public ITable Open(RecordingRequest request)
    {
        request.Copy?.Position = 0;
        var source = request.Copy ?? Keep(request.Path == "-" ? Console.OpenStandardInput() : OpenShared(request.Path));
        return Open(source, layer: 0, packedBytes: null);
    }

    public void Dispose()
    {
        while (_opened.TryPop(out var opened))
            opened.Dispose();
    }

    /// <summary>A logger or a spreadsheet may still have the file open.</summary>
    public static FileStream OpenShared(string path)
    {
        if (Directory.Exists(path))
            throw new InputException("It is a folder. Name one file in it.");

        if (!File.Exists(path))
            throw new InputException("The file does not exist. Check the path.");

        return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
    }

    private static bool BeginsAsGzip(ReadOnlySpan<byte> start) => start is [0x1F, 0x8B, ..];

    private static bool BeginsAsZip(ReadOnlySpan<byte> start) => start is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    private static bool BeginsAsOldOffice(ReadOnlySpan<byte> start) => start is [0xD0, 0xCF, 0x11, 0xE0, ..];

    private static void RequireFairPacking(long unpacked, long packed)
    {
        if (unpacked > Limits.FreeUnpackedBytes && unpacked / Limits.PackingRatio > packed)
            throw UnpacksTooFar();
    }

    private static ZipArchiveEntry OnlyEntry(ZipArchive archive)
    {
        var entries = archive.Entries.Where(entry => entry.Length > 0 && !entry.Name.StartsWith('.')).ToList();
        if (entries.Count > 1)
            entries.RemoveAll(entry => entry.Name.StartsWith("readme", StringComparison.OrdinalIgnoreCase));

        return entries is [{ IsEncrypted: false } only] ? only : throw NotOneRecording(entries);
    }

    private ITable Open(Stream source, int layer, Func<long>? packedBytes)
    {
        if (layer > MostLayers)
            throw new InputException($"It is packed more than {MostLayers} times over. Unpack it first.");

        Action<long>? onRead = packedBytes is null ? null : unpacked => RequireFairPacking(unpacked, packedBytes());
        var stream = Keep(new ForwardStream(source, onRead));
        if (source.CanSeek && source.Length is > 0 and long length)
            _progress = () => Math.Min(1, (double)source.Position / length);

        if (BeginsAsGzip(stream.Start))
        {
            var content = Keep(new GZipStream(stream, CompressionMode.Decompress));
            return Open(content, layer + 1, packedBytes ?? (() => stream.Position));
        }

        if (stream.Start.StartsWith("TDSm"u8))
            return TdmsFile.Open(Seekable(source, stream));

        if (RpcFile.Begins(stream.Start))
            return RpcFile.Open(Seekable(source, stream));

        if (CatmanFile.Begins(stream.Start))
            return CatmanFile.Open(Seekable(source, stream));

        if (BeginsAsOldOffice(stream.Start))
            throw OldOfficeFile();

        if (BeginsAsZip(stream.Start))
            return OpenZip(Seekable(source, stream), layer, packedBytes);

        ForeignFormats.Refuse(stream.Start);
        return new TextTable(new StreamLines(stream));
    }

    private ITable OpenZip(Stream file, int layer, Func<long>? packedBytes)
    {
        var archive = Keep(new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true));
        foreach (var entry in archive.Entries)
            RequireFairPacking(entry.Length, file.Length);

        if (archive.GetEntry("xl/workbook.xml") is not null)
            return new TextTable(Keep(new WorkbookLines(file, archive)));

        var content = Keep(OnlyEntry(archive).Open());
        return Open(content, layer + 1, packedBytes ?? (() => file.Length));
    }

    private Stream Seekable(Stream source, ForwardStream stream)
    {
        if (!source.CanSeek)
        {
            source = Keep(ScratchFile.Create());
            stream.CopyTo(source);
        }

        source.Position = 0;
        return source;
    }

    private T Keep<T>(T opened)
        where T : IDisposable
    {
        _opened.Push(opened);
        return opened;
    }

    private static InputException UnpacksTooFar() =>
        new(
            $"It unpacks to more than {Limits.PackingRatio} times its size, which is the limit. "
                + "If it is a true recording, unpack it first."
        );

    private static InputException NotOneRecording(List<ZipArchiveEntry> entries)
    {
        string names = string.Join(", ", entries.Take(5).Select(entry => entry.Name));
        return new(
            $"The archive must hold one recording, without a password, but holds {entries.Count} files ({names}). "
                + "Unpack the one you want."
        );
    }

    private static InputException OldOfficeFile() =>
        new("It is an old or password-protected Office file. Save it as .xlsx or CSV, without a password.");
}
