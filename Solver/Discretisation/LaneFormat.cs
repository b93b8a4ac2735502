using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using FeSolver.Materials.Simd;

namespace FeSolver.Solver.Discretisation;

/// <summary>Makes something for a lane type that is only known at run time.</summary>
internal interface ILaneFactory<out TResult>
{
    TResult Create<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes>;
}

/// <summary>A vector width and a precision.</summary>
internal readonly record struct LaneFormat(int Bits, bool IsSingle)
{
    public static int WidestBits => Avx512F.IsSupported ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;

    public int Bytes { get; } = Bits / 8;

    public int Count { get; } = Bits / (IsSingle ? 32 : 64);

    public TResult Create<TResult>(ILaneFactory<TResult> factory) => (Bits, IsSingle) switch
    {
        (512, true) => factory.Create<Lanes512<float>>(),
        (512, false) => factory.Create<Lanes512<double>>(),
        (256, true) => factory.Create<Lanes256<float>>(),
        (256, false) => factory.Create<Lanes256<double>>(),
        (_, true) => factory.Create<Lanes128<float>>(),
        (_, false) => factory.Create<Lanes128<double>>(),
    };
}

/// <summary>The vector width of a run, and whether all its kernels are to be in double precision.</summary>
internal readonly record struct KernelFormats(int VectorBits, bool DoublePrecision)
{
    /// <summary>Whether intact tiles take their lean kernels in explicit steps.</summary>
    public bool LeanKernels { get; init; }

    public LaneFormat For(bool needsDouble) => new(VectorBits, !(needsDouble || DoublePrecision));
}
