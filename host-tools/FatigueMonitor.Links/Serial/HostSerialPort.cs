using System.IO.Ports;
using FatigueMonitor.Analysis;
using FatigueMonitor.Device.Ports;

namespace FatigueMonitor.Links.Serial;

/// <summary>A serial port of this computer, 8N1, by default at the protocol's speed.</summary>
public sealed class HostSerialPort : ISerialPort, IByteLine
{
    public const int ProtocolBaud = 115_200;

    private const string Advice =
        "Check its name, that no other program has it (a station shares it only with its own account), "
        + "and on Linux that you are in the dialout group.";

    private readonly SerialPort _port;
    private readonly Stream _stream;

    /// <exception cref="InputException">The port cannot be opened.</exception>
    public HostSerialPort(string name, int baud = ProtocolBaud)
    {
        try
        {
            _port = new SerialPort(name, baud) { ReadTimeout = 200, WriteTimeout = 3000 };
            _port.Open();
            _stream = _port.BaseStream;
        }
        catch (Exception error) when (IsPortFailure(error) || error is ArgumentException)
        {
            _port?.Dispose();
            string cause = (error.InnerException ?? error).Message.TrimEnd('.');
            throw new InputException($"The serial port {name} cannot be opened: {cause}. {Advice}", error);
        }
    }

    public static bool IsPortFailure(Exception error) =>
        error
            is IOException
                or UnauthorizedAccessException
                or InvalidOperationException
                or OperationCanceledException
                or TimeoutException;

    /// <summary>Raises DTR, which many microcontrollers with their own USB wait for before they print.</summary>
    public void AskForData()
    {
        try
        {
            _port.DtrEnable = true;
        }
        catch (IOException)
        {
            // A virtual port has no such line, and needs none.
        }
    }

    public int Read(byte[] buffer) => _port.BytesToRead == 0 ? 0 : ReadOrWait(buffer);

    /// <summary>Waits a moment for bytes, and gives 0 if none came.</summary>
    public int ReadOrWait(byte[] buffer)
    {
        try
        {
            return _port.Read(buffer, 0, buffer.Length);
        }
        catch (TimeoutException)
        {
            // A port whose cable has gone keeps timing out, but fails this.
            _ = _port.BytesToRead;
            return 0;
        }
    }

    public void Write(byte[] buffer, int length) => _port.Write(buffer, 0, length);

    public void Dispose()
    {
        UnlessGone(WaitUntilSent);

        // The port itself would first wait, for ever, for a write that a pulled cable has left unfinished.
        UnlessGone(_stream.Dispose);
        UnlessGone(_port.Dispose);
    }

    private static void UnlessGone(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (IsPortFailure(error))
        {
            // The port has gone already.
        }
    }

    /// <summary>Closing discards whatever the system has not sent yet.</summary>
    private void WaitUntilSent()
    {
        SpinWait.SpinUntil(() => _port.BytesToWrite == 0, TimeSpan.FromSeconds(2));
        Thread.Sleep(50);
    }
}
