namespace FatigueMonitor.Analysis.DesignCurves;

public enum MeanCorrection
{
    None,
    Goodman,
    SmithWatsonTopper,
}
