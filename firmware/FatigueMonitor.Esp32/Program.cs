using System;
using System.Threading;
using FatigueMonitor.Device;
using FatigueMonitor.Device.Links;
using FatigueMonitor.Device.Ports;
using nanoFramework.Hardware.Esp32;
using nanoFramework.Runtime.Native;

namespace FatigueMonitor.Esp32;

public static class Program
{
    private const int TickMilliseconds = 10;

    public static void Main()
    {
        BoardPins? pins = null;
        try
        {
            pins = new BoardPins();
            Run(pins);
        }
        catch (Exception)
        {
            Restart(pins);
        }
    }

    /// <summary>
    /// Left to itself, the runtime would wait for a debugger.
    /// The pause keeps a lasting fault from wearing out the flash.
    /// </summary>
    private static void Restart(BoardPins? pins)
    {
        pins?.StopForGood();
        Thread.Sleep(30_000);
        Power.RebootDevice();
    }

    private static void Run(BoardPins pins)
    {
        Configuration.SetPinFunction(Pin.Mosi, DeviceFunction.SPI1_MOSI);
        Configuration.SetPinFunction(Pin.Miso, DeviceFunction.SPI1_MISO);
        Configuration.SetPinFunction(Pin.Clock, DeviceFunction.SPI1_CLOCK);
        Configuration.SetPinFunction(Pin.Transmit, DeviceFunction.COM2_TX);
        Configuration.SetPinFunction(Pin.Receive, DeviceFunction.COM2_RX);

        var clock = new BoardClock();
        var random = new Random();
        Link serial = new(isLocal: true),
            mqtt = new(isLocal: false);
        var bus = new ConverterBus();
        var monitor = new MonitorLoop(
            new Board(clock, new FlashStorage(), pins, bus.Converters, new[] { serial, mqtt }, random)
            {
                Bus = bus,
                NoiseMeter = new NoiseMeter(),
                HasSinc3Filter = true,
                HasSamplingThread = true,
                RunsInRealTime = true,
            }
        );
        new Thread(() => Sample(monitor, pins)) { Priority = ThreadPriority.Highest }.Start();
        Serve(new SerialPump(serial, new Uart()));
        Serve(new BrokerPump(mqtt, new WifiBrokerClient(), clock, random));
        while (true)
        {
            if (!monitor.Step())
                Thread.Sleep(TickMilliseconds);
        }
    }

    private static void Sample(MonitorLoop monitor, BoardPins pins)
    {
        try
        {
            while (true)
                Thread.Sleep(Math.Max(monitor.Sample(), TickMilliseconds));
        }
        catch (Exception)
        {
            Restart(pins);
        }
    }

    private static void Serve(IPump pump) =>
        new Thread(() =>
        {
            while (true)
            {
                if (!pump.Pump())
                    Thread.Sleep(5 * TickMilliseconds);
            }
        }).Start();
}
