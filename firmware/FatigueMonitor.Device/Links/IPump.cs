namespace FatigueMonitor.Device.Links;

/// <summary>Moves messages between a link and its connection. Call it over and over on a thread of its own.</summary>
public interface IPump
{
    /// <summary>Gives false when there was nothing to do, so that the thread may sleep. It never throws.</summary>
    bool Pump();
}
