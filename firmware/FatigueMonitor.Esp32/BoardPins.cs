using System.Device.Gpio;
using FatigueMonitor.Device.Ports;

namespace FatigueMonitor.Esp32;

internal sealed class BoardPins : IPins
{
    private readonly GpioController _gpio = new();
    private readonly GpioPin _trip,
        _shunt,
        _sync,
        _watchdog;
    private bool _isStopped;

    public BoardPins()
    {
        _trip = OpenLow(Pin.Trip);
        _shunt = OpenLow(Pin.Shunt);
        _sync = OpenLow(Pin.Sync);
        _watchdog = OpenLow(Pin.Watchdog);
    }

    public void HoldConverters(bool hold) => _sync.Write(hold ? PinValue.Low : PinValue.High);

    public void ConnectShunts(bool connect) => _shunt.Write(connect ? PinValue.High : PinValue.Low);

    public void PermitRunning(bool permit) => _trip.Write(permit && !_isStopped ? PinValue.High : PinValue.Low);

    /// <summary>The monitor's thread may still be running, and must not close the trip output again.</summary>
    public void StopForGood()
    {
        _isStopped = true;
        PermitRunning(false);
    }

    public void FeedWatchdog() => _watchdog.Toggle();

    private GpioPin OpenLow(int number)
    {
        GpioPin pin = _gpio.OpenPin(number, PinMode.Output);
        pin.Write(PinValue.Low);
        return pin;
    }
}
