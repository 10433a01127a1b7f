using System;
using System.Collections;
using FatigueMonitor.Device;
using FatigueMonitor.Device.Acquisition;
using FatigueMonitor.Device.Converter;
using FatigueMonitor.Device.Ledgers;
using FatigueMonitor.Device.Links;
using FatigueMonitor.Device.Ports;
using FatigueMonitor.Device.Protocol;

namespace FatigueMonitor.Conformance;

/// <summary>
/// Takes a whole board through set-up, counting, a power cut and every command, printing what it sends on its serial
/// port.
/// </summary>
internal sealed class BoardScript : IClock, IStorage, IPins, ISerialPort, INoiseMeter
{
    private readonly ArrayList _names = new(),
        _files = new();
    private readonly PlainConverter[] _converters;
    private readonly Link _link = new(isLocal: true);
    private readonly JsonWriter _line = new(new byte[Record.LongestLength + 100]);
    private readonly SerialPump _pump;
    private readonly Program.Printer _print;
    private readonly Board _board;
    private readonly int[] _frames;
    private MonitorLoop _monitor;
    private byte[] _typed = new byte[0];
    private int _typedAt;

    public BoardScript(int[] frames, Program.Printer print)
    {
        _print = print;
        _frames = frames;
        _converters = new PlainConverter[] { new(frames, 0), new(frames, 1), new(frames, 2) };
        _pump = new SerialPump(_link, this);
        _board = new Board(
            this,
            this,
            this,
            new ISpiDevice[] { _converters[0], _converters[1], _converters[2] },
            new[] { _link },
            new Counting()
        )
        {
            HasSinc3Filter = true,
        };
        _monitor = new MonitorLoop(_board);
    }

    public long Milliseconds { get; private set; }

    public void Run(Setup setup)
    {
        Upload(setup.ToRecord(), "configure");
        Upload(new NetworkSettings { WifiName = "caf\u00e9", Host = "broker" }.ToRecord(), "network");
        Play(200);

        // Bursts that come faster than they are counted make the board hurry, and then shed frames.
        for (int burst = 0; burst < 30; burst++)
        {
            Arrive(200);
            _pump.Pump();
            _monitor.Step();
        }

        Play(8);
        _monitor = new MonitorLoop(_board);
        foreach (
            string command in new[]
            {
                "status",
                "backup",
                "read ledger-0 384",
                "raw on",
                "raw on codes",
                "raw off",
                "benchmark",
                "zero",
                "nonsense",
                "restore x",
                "configure",
            }
        )
        {
            Type(command);
            Play(2);
        }

        foreach (PlainConverter converter in _converters)
            converter.IsAtRest = true;

        Play(4);
        Type("zero");
        Play(12);
        Type("calibrate");
        Play(28);
        byte[] backup = (byte[])_files[IndexOf("ledger-1")]!;
        Type("reset " + setup.DeviceId);
        Upload(backup, "restore " + setup.DeviceId);
        Type("status");
        _monitor.ShutDown();
        _pump.Pump();
        RunModules(setup);
    }

    public Noise Measure(int[] codes, int rateMillihertz) =>
        new()
        {
            Deviation = codes[0],
            Hum = codes[1],
            CanShowHum = true,
        };

    public int Read(string name, byte[] buffer)
    {
        if (IndexOf(name) < 0)
            return -1;

        byte[] file = (byte[])_files[IndexOf(name)]!;
        Array.Copy(file, buffer, file.Length);
        return file.Length;
    }

    public void Write(string name, byte[] buffer, int length)
    {
        byte[] file = new byte[length];
        Array.Copy(buffer, file, length);
        if (IndexOf(name) < 0)
        {
            _names.Add(name);
            _files.Add(file);
        }

        _files[IndexOf(name)] = file;
        _print(name + " " + Convert.ToBase64String(file));
    }

    public int Read(byte[] buffer)
    {
        int count = _typed.Length - _typedAt < buffer.Length ? _typed.Length - _typedAt : buffer.Length;
        for (int i = 0; i < count; i++)
            buffer[i] = _typed[_typedAt++];

        return count;
    }

    /// <summary>Prints whole lines, with the bytes that are not text in hexadecimal.</summary>
    public void Write(byte[] buffer, int length)
    {
        for (int i = 0; i < length; i++)
        {
            if (buffer[i] >= ' ' && buffer[i] <= '~')
                _line.Raw((char)buffer[i]);
            else
                _line.Raw('%').Hex(buffer[i], 2);
        }

        if (buffer[length - 1] != '\n')
            return;

        _print(Ascii.Text(_line.Bytes, _line.Length));
        _line.Length = 0;
    }

    public void Sleep(int milliseconds) => _print("sleep");

    public void HoldConverters(bool hold) => _print(hold ? "hold" : "release");

    public void ConnectShunts(bool connect) => _print(connect ? "shunts on" : "shunts off");

    public void PermitRunning(bool permit) => _print(permit ? "run" : "stop");

    public void FeedWatchdog() => _print("watchdog");

    /// <summary>The other front end, with a bridge of each sort.</summary>
    private void RunModules(Setup setup)
    {
        setup[Setting.FrontEnd] = (int)Chip.Ads1220;
        setup[Setting.RateMillihertz] = Ads1220Bank.HighestRateMillihertz;
        setup[Setting.Bridge] = (int)BridgeKind.Half;
        setup[Setting.SecondBridge] = (int)BridgeKind.FullPoisson;
        setup[Setting.PoissonRatioPpm] = 300_000;
        Upload(setup.ToRecord(), "configure");
        ISpiDevice[] modules =
        {
            new PlainModule(_frames, 0),
            new PlainModule(_frames, 1),
            new PlainModule(_frames, 2),
        };
        _monitor = new MonitorLoop(
            new Board(this, this, this, modules, _board.Links, _board.Random) { NoiseMeter = this }
        );
        Type("check");
        for (int slot = 0; slot < 400; slot++)
        {
            Milliseconds += slot % 97 == 0 ? 350 : 100;
            RunUntilIdle();
        }

        Type("status");
    }

    private int IndexOf(string name)
    {
        int index = _names.Count - 1;
        while (index >= 0 && (string)_names[index]! != name)
            index--;

        return index;
    }

    private void Upload(byte[] record, string command)
    {
        for (int offset = 0; offset < record.Length; offset += 100)
        {
            var line = new JsonWriter(new byte[Link.LongestCommand]).Raw("put ").Integer(offset).Raw(' ');
            for (int i = offset; i < offset + 100 && i < record.Length; i++)
                line.Hex(record[i], 2);

            Type(Ascii.Text(line.Bytes, line.Length));
        }

        Type(command);
    }

    private void Type(string command)
    {
        _typed = Ascii.Bytes(command + "*--------\n");
        LineChecksum.Write(_typed, command.Length, _typed, command.Length);
        _typedAt = 0;
        RunUntilIdle();
    }

    private void Play(int bursts)
    {
        for (; bursts > 0; bursts--)
        {
            Arrive(25);
            if (bursts % 50 == 7)
                _converters[1].LoseConversion();

            RunUntilIdle();
        }
    }

    private void Arrive(int frames)
    {
        Milliseconds += 10 * frames;
        foreach (PlainConverter converter in _converters)
            converter.Waiting += frames;
    }

    private void RunUntilIdle()
    {
        while (_pump.Pump() | _monitor.Step()) { }
    }

    /// <summary>The two runtimes' random numbers differ, even from one seed.</summary>
    private sealed class Counting : Random
    {
        private int _next = 200;

        public override void NextBytes(byte[] buffer)
        {
            for (int i = 0; i < buffer.Length; i++)
                buffer[i] = (byte)_next++;
        }
    }
}
