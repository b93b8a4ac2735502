using FeSolver.Materials.Simd;

namespace FeSolver.Materials;

/// <summary>
/// How a ply loses strength under cycles, and when it then fails. Each strength has a wear, which starts at zero and grows
/// linearly with the cycles while the stresses stand still.
/// </summary>
internal abstract class WearLaw
{
    public abstract int StrengthCount { get; }

    /// <summary>How many state variables, from the first on, say how far the ply has failed.</summary>
    public abstract int FailureVariableCount { get; }

    /// <summary>
    /// From this state variable on, each strength's worn share is kept, so that static loads meet the worn strengths.
    /// Null if they meet the static ones.
    /// </summary>
    public virtual int? FirstWornVariable => null;

    /// <summary>Wear follows what the load adds to the stress at rest, averaged within this radius. Null for the plain stress.</summary>
    public virtual double? AveragingRadius => null;

    /// <summary>The radius that follows from the toughness, for a nonlinear response of a material that gives none.</summary>
    public virtual double NotchLength => 0;

    public abstract double StaticStrength(int index);

    /// <summary>It never rises with the wear, and may fall below zero.</summary>
    public abstract double ResidualStrength(int index, double wear);

    public abstract WearKernel CreateKernel<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes>;

    /// <summary>The modes that fail under a stress, given the residual strengths.</summary>
    public abstract FailureModes FailureUnder(PlaneStress stress, ReadOnlySpan<double> strengths);

    /// <summary>Enters the failure of some modes in the failure variables.</summary>
    public abstract void Fail(Span<double> failureVariables, FailureModes modes);

    /// <summary>The share of a point's volume that carries a stress, for averaging; 0 leaves the point out.</summary>
    /// <param name="failureVariables">Of the point.</param>
    /// <param name="component">0 along the fibres, 1 across them, 2 the shear.</param>
    /// <param name="stress">In that component.</param>
    public virtual double CarryingShare(ReadOnlySpan<double> failureVariables, int component, double stress) => 1;
}

/// <summary>A wear law compiled for one lane type. Threads call it at once, on different tiles.</summary>
internal abstract unsafe class WearKernel
{
    /// <summary>Longitudinal, transverse and shear stress under a unit load in tension, then the same in compression.</summary>
    public const int StressCount = 6;

    /// <summary>For each tile, sums the wear of every block into one value for each strength.</summary>
    public abstract void Wear(void* unitStresses, void* wear, int tiles, ReadOnlySpan<LoadBlock> blocks);
}
