using FatigueMonitor.Links.Messages;
using FatigueMonitor.Links.Mqtt;
using FatigueMonitor.Links.Serial;
using MQTTnet.Exceptions;

namespace FatigueMonitor.Station.Runs;

/// <summary>Sends a device a command over the link that it reports on, and waits for its reply.</summary>
internal sealed class DeviceCommands(RunningStation station)
{
    /// <summary>Null if there is no reply in time.</summary>
    public async Task<ReplyMessage?> TryAskAsync(string id, string command, TimeSpan patience)
    {
        var replied = new TaskCompletionSource<ReplyMessage>(TaskCreationOptions.RunContinuationsAsynchronously);
        void Hear(ReplyMessage reply)
        {
            if (reply.DeviceId == id && reply.Answers(command.Split(' ')[0]))
                replied.TrySetResult(reply);
        }

        station.Queue.Replied += Hear;
        try
        {
            await SendAsync(id, command);
            return await replied.Task.WaitAsync(patience);
        }
        catch (Exception error) when (error is TimeoutException or IOException or MqttCommunicationException)
        {
            return null;
        }
        finally
        {
            station.Queue.Replied -= Hear;
        }
    }

    private Task SendAsync(string id, string command)
    {
        if (station.Queue.PortOf(id) is { } port)
            return port.SendAsync(id, command, CancellationToken.None);

        var message = Topics.Message(id, Topics.Command, SerialLines.Seal(command));
        return station.Broker.PublishAsync(message, CancellationToken.None);
    }
}
