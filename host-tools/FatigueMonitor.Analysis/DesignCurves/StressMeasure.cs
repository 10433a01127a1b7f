namespace FatigueMonitor.Analysis.DesignCurves;

public enum StressMeasure
{
    Range,
    Amplitude,
}
