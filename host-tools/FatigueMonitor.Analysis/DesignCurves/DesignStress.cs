namespace FatigueMonitor.Analysis.DesignCurves;

/// <summary>The stress whose range a design curve is entered with.</summary>
public enum DesignStress
{
    Principal,
    VonMises,
}
