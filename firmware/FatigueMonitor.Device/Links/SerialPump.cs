using System;
using FatigueMonitor.Device.Ports;
using FatigueMonitor.Device.Protocol;

namespace FatigueMonitor.Device.Links;

/// <summary>One message a line, each with its checksum.</summary>
public sealed class SerialPump : IPump
{
    private readonly Link _link;
    private readonly ISerialPort _port;
    private readonly byte[] _part = new byte[64],
        _line = new byte[Link.LongestCommand],
        _ending = new byte[LineChecksum.Length + 2];
    private int _lineLength;

    /// <summary>
    /// The other end may hold half a line, from a restart or a failed write, which must not spoil the next.
    /// </summary>
    private bool _mustEndLine = true;

    public SerialPump(Link link, ISerialPort port)
    {
        _link = link;
        _port = port;
    }

    public bool Pump()
    {
        try
        {
            return Receive() | Send();
        }
        catch (Exception)
        {
            _mustEndLine = true;
            return false;
        }
    }

    private bool Receive()
    {
        int count = _port.Read(_part);
        for (int i = 0; i < count; i++)
        {
            byte next = _part[i];
            if (next == '\n' || next == '\r')
                EndLine();
            else if (_lineLength < _line.Length)
                _line[_lineLength++] = next;
            else
                _lineLength = int.MaxValue;
        }

        return count > 0;
    }

    private void EndLine()
    {
        if (_lineLength > 0 && _lineLength <= _line.Length)
        {
            byte[] line = new byte[_lineLength];
            Array.Copy(_line, line, _lineLength);
            _link.Deliver(line);
        }

        // The line may have carried part of a password.
        Array.Clear(_line, 0, _line.Length);
        _lineLength = 0;
    }

    private bool Send()
    {
        bool hasSent = false;
        for (int kind = 0; !_link.IsEmpty && kind < Link.Kinds; kind++)
        {
            byte[]? message = _link.Take((MessageKind)kind);
            if (message == null)
                continue;

            try
            {
                WriteLine(message);
            }
            catch (Exception)
            {
                _link.PutBack((MessageKind)kind, message);
                throw;
            }

            hasSent = true;
        }

        return hasSent;
    }

    private void WriteLine(byte[] message)
    {
        if (_mustEndLine)
        {
            _ending[0] = (byte)'\n';
            _port.Write(_ending, 1);
            _mustEndLine = false;
        }

        // Each part is summed while the one before is on the wire.
        int sum = LineChecksum.Start;
        for (int at = 0, length; at < message.Length; at += length)
        {
            length = message.Length - at < _part.Length ? message.Length - at : _part.Length;
            Array.Copy(message, at, _part, 0, length);
            sum = LineChecksum.Continue(sum, _part, length);
            _port.Write(_part, length);
        }

        LineChecksum.Write(sum, _ending, 0);
        _ending[LineChecksum.Length] = (byte)'\r';
        _ending[LineChecksum.Length + 1] = (byte)'\n';
        _port.Write(_ending, _ending.Length);
    }
}
