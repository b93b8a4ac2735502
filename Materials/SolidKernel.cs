using FeSolver.Materials.Simd;

namespace FeSolver.Materials;

/// <summary>What every material point is told about an increment.</summary>
/// <param name="TimeIncrement">Since the accepted state.</param>
/// <param name="StepTime">At the end of the increment.</param>
/// <param name="TotalTime">At the end of the increment.</param>
/// <param name="HoldsFailure">No sudden failure may happen: equilibrium is still being sought, or fatigue decides on failure.</param>
internal readonly record struct MaterialIncrement(double TimeIncrement, double StepTime, double TotalTime, bool HoldsFailure)
{
    /// <summary>Gradual damage and plastic flow go on although failure is held, as a static step needs to find equilibrium.</summary>
    public bool Softens { get; init; }

    /// <summary>Plastic work heats the material.</summary>
    public bool IsAdiabatic { get; init; }

    /// <summary>User routines take a step time of zero for the start of the analysis.</summary>
    public bool IsLaterStepStart => StepTime == 0 && TotalTime > 0;
}

/// <summary>The material points of one tile of solid elements. Tensors are in the corotated material axes.</summary>
internal struct SolidPoints<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>In: the logarithmic strain, or the sum of the increments for an incremental law.</summary>
    public WideSymmetric<TLanes> Strain;

    /// <summary>In.</summary>
    public WideSymmetric<TLanes> StrainIncrement;

    /// <summary>Cauchy stress. Out; for an incremental law also in, as the old stress.</summary>
    public WideSymmetric<TLanes> Stress;

    /// <summary>In: the right stretch tensor U.</summary>
    public WideSymmetric<TLanes> Stretch;

    /// <summary>In, for a law with crack bands: U U - I, with the precision of a small strain.</summary>
    public WideSymmetric<TLanes> Green;

    /// <summary>In: the deformation gradient from material axes to global axes.</summary>
    public WideMatrix<TLanes> Deformation;

    /// <summary>In: the volume over the reference volume.</summary>
    public TLanes VolumeRatio;

    /// <summary>In and out, for an incremental law: the share of the hourglass stiffness that is left.</summary>
    public TLanes HourglassShare;

    /// <summary>Out, one bit a lane: the secant stiffness or the failure modes have changed.</summary>
    public int Softened;

    /// <summary>Out, one bit a lane: the law gives the element up.</summary>
    public int Deleted;
}

/// <summary>A block of tiles on its way through a material: the VUMAT contract.</summary>
internal unsafe struct SolidBlock<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>Few enough to stay in the first-level cache.</summary>
    public const int MostTiles = 4;

    public int Tiles;

    public SolidPoints<TLanes>* Points;

    /// <summary>State variables, tile after tile: old on entry, new on return.</summary>
    public TLanes* State;

    /// <summary>The mesh element in each lane; -1 in the unused lanes at the end of the block.</summary>
    public int* Elements;

    /// <summary>For a law with crack bands: each tile's element sizes along the material axes.</summary>
    public Wide3<TLanes>* BandWidths;

    public MaterialIncrement Increment;

    /// <summary>Keeps an element with several points, which follow each other, until the law has given up all of them.</summary>
    public readonly void SparePartlyFailedElements()
    {
        for (int tile = 0; tile < Tiles; tile++)
        {
            for (int lanes = Points[tile].Deleted; lanes != 0; lanes &= lanes - 1)
            {
                int lane = int.TrailingZeroCount(lanes), row = tile * TLanes.Count + lane;
                for (int other = row & ~7; other <= (row | 7) && other < Tiles * TLanes.Count; other++)
                {
                    bool isWhole = (Points[other / TLanes.Count].Deleted >> (other % TLanes.Count) & 1) == 0;
                    bool holds = isWhole && Elements[other] == Elements[row];
                    Points[tile].Deleted &= holds ? ~(1 << lane) : -1;
                }
            }
        }
    }
}

/// <summary>The points of one tile that have no state, for a law with <see cref="SolidLaw.HasElasticRange"/>.</summary>
internal struct ElasticPoints<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>The law may count on this bound on the norm of <see cref="Green"/>, which is twice the strain.</summary>
    public const double LargestGreen = 0.06;

    /// <summary>In: U U - I. A kernel may add a constant strain to it.</summary>
    public WideSymmetric<TLanes> Green;

    /// <summary>In, if <see cref="IsBent"/>: the strains 11, 22 and 12 (engineering) of the top face less those of the middle.</summary>
    public Wide3<TLanes> Bending;

    /// <summary>In: a mask of the lanes whose band width across the fibres is positive.</summary>
    public TLanes MatrixMayCrack;

    /// <summary>Out: the second Piola stress.</summary>
    public WideSymmetric<TLanes> Stress;

    /// <summary>Out: the energy in a unit of undeformed volume.</summary>
    public TLanes Energy;

    /// <summary>In: the faces must stay elastic too.</summary>
    public bool IsBent;
}

/// <summary>A solid law compiled for one lane type. Threads call it at once, on different blocks.</summary>
internal abstract class SolidKernel<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    public abstract void Update(in SolidBlock<TLanes> block);

    /// <summary>Finds the stress of undamaged points. Returns one bit for each lane that is safely short of any change of state.</summary>
    public virtual int UpdateElastic(ref ElasticPoints<TLanes> points) => 0;
}
