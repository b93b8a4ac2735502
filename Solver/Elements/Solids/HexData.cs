using FeSolver.Materials.Simd;
using FeSolver.Mesh;

namespace FeSolver.Solver.Elements.Solids;

/// <summary>Where one tile of hexahedra finds its constants, which equal tiles share.</summary>
internal unsafe struct HexTile
{
    public void* Shape;

    /// <summary>Null if every element is a parallelepiped.</summary>
    public void* Warp;

    /// <summary>A <see cref="GaussShape{TLanes}"/> if the lanes are points of C3D8 elements; else null.</summary>
    public void* Gauss;

    public void* HourglassStiffness;

    /// <summary>Slots to read, corner after corner.</summary>
    public int* Nodes;

    /// <summary>Slots to write: the same, or their ghosts.</summary>
    public int* Targets;

    /// <summary>One bit a lane.</summary>
    public int Deleted;

    /// <summary>One bit for each lane that holds an element.</summary>
    public int Used;

    /// <summary>The tile takes the lean kernel, and its history is only as new as the last output.</summary>
    public bool IsLean;

    /// <summary>Whether each top slot follows its bottom one, so that the two are moved as one.</summary>
    public bool ReadsPairs, WritesPairs;

    /// <summary>No earlier tile of its part has brought all its constants into the cache.</summary>
    public bool HasFreshConstants;
}

/// <summary>The columns of the structs below, for scalar code.</summary>
internal static class HexColumns
{
    public const int Axes = 0, Gradient = 9, Edges = 18, Volume = 27, ShapeCount = 28;
    public const int WarpGradient = 0, WarpModes = 9, WarpCount = 21;
    public const int GaussGradient = 0, GaussTrilinear = 9, GaussModes = 12, GaussVolume = 21, GaussCount = 22;
    public const int Stress = 0, Strain = 6, Work = 12, Pressure = 13, PressureWork = 14, Hourglass = 15, HistoryCount = 16;
    public const int Stretch = 0, HourglassShare = 6, MemoryCount = 7;
    public const int LeanCount = 4;
}

internal struct HexShape<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    public WideMatrix<TLanes> Axes;

    /// <summary>Row m is the gradient of mode m.</summary>
    public WideMatrix<TLanes> Gradient;

    /// <summary>Modes 0 to 2 of the coordinates.</summary>
    public WideMatrix<TLanes> Edges;

    public TLanes Volume;
}

/// <summary>How a hexahedron differs from a parallelepiped.</summary>
internal struct HexWarp<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>Row m is the gradient of mode 3 + m.</summary>
    public WideMatrix<TLanes> Gradient;

    /// <summary>Modes 3 to 6 of the coordinates, in material components.</summary>
    public WideMatrix<TLanes> Bilinear;

    public Wide3<TLanes> Trilinear;
}

/// <summary>See <see cref="HexHourglass.HourglassStiffness"/>.</summary>
internal struct HexHourglassStiffness<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    public WideSymmetric<TLanes> AlongXi, AlongEta, AlongZeta;
    public Wide3<TLanes> Trilinear;
}

/// <summary>The accepted state.</summary>
internal struct HexHistory<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    public WideSymmetric<TLanes> Stress, Strain;
    public TLanes Work;

    /// <summary>Of bulk viscosity and distortion control, positive in tension.</summary>
    public TLanes Pressure, PressureWork;

    /// <summary>Energy stored in the hourglass modes.</summary>
    public TLanes Hourglass;
}

/// <summary>What an incremental law needs beside the history. Both are zero at the start.</summary>
internal struct HexMemory<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    public WideSymmetric<TLanes> StretchLessIdentity;
    public TLanes HourglassShareLost;
}

/// <summary>All that a lean tile keeps, in a few adjacent lines of the cache.</summary>
internal struct HexLean<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>Of bulk viscosity.</summary>
    public TLanes VolumeStrain, Pressure, PressureWork;

    /// <summary>The work done on the element less its elastic energy, which stays as it is while the tile is lean.</summary>
    public TLanes WorkOffset;
}

/// <summary>The seven modes of <see cref="HexModes"/> for each lane.</summary>
internal struct WideModes<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    public WideMatrix<TLanes> Linear, Bilinear;
    public Wide3<TLanes> Trilinear;
}

/// <summary>What a tile keeps between its kinematics and its forces.</summary>
internal struct HexMotion<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>Of the displacement. The hourglass modes have lost their linear part.</summary>
    public WideModes<TLanes> Modes;

    public WideSymmetric<TLanes> InverseStretch;

    /// <summary>See <see cref="GaussPoint{TLanes}.Dilate"/>.</summary>
    public TLanes Dilation;
}
