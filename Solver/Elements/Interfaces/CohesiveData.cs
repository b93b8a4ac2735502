using FeSolver.Materials.Simd;

namespace FeSolver.Solver.Elements.Interfaces;

/// <summary>Where one tile of links finds its constants, which equal tiles share.</summary>
internal unsafe struct LinkTile
{
    /// <summary>Rows of <see cref="Nodes"/>. Each of the last four is followed by the top node of the same neighbour.</summary>
    public const int Bottom = 0, Top = 1, East = 2, West = 4, North = 6, South = 8, Corners = 10;

    public void* Shape;

    public int* Nodes, Targets;

    /// <summary>Bottom and top nodes of a neighbour in a starter crack, or else the link's own. Null if the law does not ask.</summary>
    public int* Beyond;

    /// <summary>One bit for each lane that holds a link.</summary>
    public int Used;

    /// <summary>Whether the faces can be apart, through damage or thickness. Otherwise a cheaper path serves.</summary>
    public bool IsGeneral;

    /// <summary>The tile takes the lean kernel, and its history is only as new as its last review or output.</summary>
    public bool IsLean;

    /// <summary>Whether each top slot to write follows its bottom one.</summary>
    public bool WritesPairs;
}

/// <summary>The columns of the structs below, for scalar code.</summary>
internal static class LinkColumns
{
    public const int First = 0, Second = 3, Blend = 6, Area = 10, Thickness = 11;
    public const int Offset = 12, RestOffset = 15, Closure = 18, SlidingLimitSquared = 19, ShapeCount = 20;
    public const int Separation = 0, Traction = 3, Integrity = 6, Work = 7, HistoryCount = 8;
    public const int Friction = 0, Dashpot = 2, DashpotWork = 3, FrictionWork = 4, CrackCount = 5;
    public const int Normal = 0, Shear = 1, SpringCount = 2;
}

internal struct LinkShape<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>The unit shear directions at the start.</summary>
    public Wide3<TLanes> First, Second;

    /// <summary>How each shear direction is made of the west-east and the south-north chord.</summary>
    public TLanes FirstByEast, FirstByNorth, SecondByEast, SecondByNorth;

    public TLanes Area, Thickness;

    /// <summary>From the bottom node to the top one at the start, in global and in local components.</summary>
    public Wide3<TLanes> Offset, RestOffset;

    /// <summary>The stiffness per area with which cracked faces press and stick.</summary>
    public TLanes Closure;

    /// <summary>The square of the sliding distance beyond which the faces no longer meet.</summary>
    public TLanes SlidingLimitSquared;
}

/// <summary>The accepted state, in local components.</summary>
internal struct LinkHistory<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    public Wide3<TLanes> Separation, Traction;

    public TLanes Integrity, Work;
}

/// <summary>The accepted state of contact in a crack.</summary>
internal struct LinkCrack<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    public TLanes FrictionX, FrictionY, Dashpot, DashpotWork, FrictionWork;
}

/// <summary>Stiffnesses per area over the latest static evaluations, trials included, for preconditioning.</summary>
internal struct LinkSpring<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    public TLanes Normal, Shear;
}
