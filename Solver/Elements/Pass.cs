using FeSolver.Materials;

namespace FeSolver.Solver.Elements;

/// <summary>One evaluation of the internal forces.</summary>
internal readonly record struct Pass(MaterialIncrement Increment)
{
    /// <summary>A trial leaves the accepted state as it is; otherwise the new state replaces it.</summary>
    public bool IsTrial { get; init; }

    /// <summary>Viscosity and dashpots act.</summary>
    public bool IsDynamic { get; init; }

    public double LinearViscosity { get; init; }

    public double QuadraticViscosity { get; init; }

    /// <summary>The number of the explicit step's increment, from 0, if intact tiles may take their lean kernels; else null.</summary>
    public long? LeanIncrement { get; init; }

    /// <summary>Output follows, so lean tiles bring their history up to date. That changes no force.</summary>
    public bool IsRecorded { get; init; }

    /// <summary>The fatigue cycle, for the failure log; 0 outside fatigue.</summary>
    public double Cycle { get; init; }
}
