namespace FatigueMonitor.Recordings.Columns;

/// <summary>What a job takes a column for.</summary>
internal enum GaugeRole
{
    /// <summary>One gauge of a rosette.</summary>
    Gauge,

    /// <summary>The two columns of the tube layout.</summary>
    Axial,
    Shear,

    /// <summary>The two bridges of a shaft.</summary>
    Bending,
    Torque,

    /// <summary>The bridge that a shaft lacks, which reads zero.</summary>
    Absent,
}
