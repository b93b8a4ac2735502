using System.Runtime.CompilerServices;
using FeSolver.Materials.Simd;

namespace FeSolver.Materials.Plies;

/// <summary>One shear component: elastic, then linear kinematic hardening up to its strength, then flat.</summary>
internal readonly struct PlasticShear<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    private readonly TLanes _modulus, _compliance, _tangent, _halfRange, _largestShift;

    /// <summary>The in-plane curve of a ply, scaled to this component's modulus and strength.</summary>
    public PlasticShear(SofteningPly ply, double modulus, double strength)
    {
        var (g12, x12) = (ply.Moduli.G12, ply.Strengths.X12);
        var (yieldShare, tangentShare) = ply.Yield is { } yield
            ? (yield.Stress / x12, (x12 - yield.Stress) / (g12 * yield.StrainAtStrength - yield.Stress))
            : (1, 0);
        double halfRange = yieldShare * strength * (1 - tangentShare);
        (_modulus, _compliance, _tangent) = (modulus, 1 / modulus, tangentShare * modulus);
        (_halfRange, _largestShift) = (halfRange, strength - halfRange);
        PerYieldStress = 1 / (yieldShare * strength);
    }

    public TLanes PerYieldStress { get; }

    [MethodImpl(Jit.Inline)]
    public TLanes Elastic(TLanes strain, TLanes plastic) => _modulus * (strain - plastic);

    /// <summary>The stress at which a linear ply would have done the same work, taking the flow at the present stress.</summary>
    [MethodImpl(Jit.Inline)]
    public TLanes OfEqualWork(TLanes stress, TLanes plastic)
    {
        var magnitude = TLanes.Sqrt(TLanes.Fma(stress, stress, (_modulus + _modulus) * TLanes.Max(stress * plastic, default)));
        return TLanes.Select(stress < default(TLanes), -magnitude, magnitude);
    }

    /// <summary>The stress stays between two parallel lines, whose heights scale with the share of strength left by fatigue.</summary>
    [MethodImpl(Jit.Inline)]
    public TLanes Flow(TLanes strain, TLanes share, ref TLanes plastic)
    {
        TLanes trial = Elastic(strain, plastic), most = share * _largestShift, half = share * _halfRange;
        var backStress = TLanes.Max(TLanes.Min(_tangent * strain, most), -most);
        var stress = TLanes.Max(TLanes.Min(trial, backStress + half), backStress - half);
        plastic = TLanes.Fma(trial - stress, _compliance, plastic);
        return stress;
    }
}
