using System.Runtime.CompilerServices;
using FeSolver.Materials.Simd;

namespace FeSolver.Materials.Plies;

// The undamaged ply, for lean tiles: its stress straight from Green's strain, and a bound on every change of its state.
internal sealed unsafe partial class SofteningKernel<TLanes>
{
    // The bound's share of the onset of yield or damage. The margin covers the series, and what bending does to the other stresses.
    private const double ElasticShare = 0.95;

    private readonly ElasticConstants _elastic;

    /// <summary>The strains of <see cref="FibreFrame{TLanes}"/> as series. The stress is the exact derivative of the energy.</summary>
    [MethodImpl(Jit.Stage)]
    public override int UpdateElastic(ref ElasticPoints<TLanes> points)
    {
        ref var g = ref points.Green;
        ref readonly var c = ref _elastic;
        TLanes zero = default, lean = _isTape * g.XY;
        TLanes g1 = g.XX, g2 = g.YY - lean * g.XY, g3 = g.ZZ - TLanes.Fma(g.ZX, g.ZX, g.YZ * g.YZ);
        TLanes strain1 = Elongation(g1), strain2 = Elongation(g2), strain3 = Elongation(g3);

        // With the thickness stress eliminated, two equations are left. Where one stress changes sign, the other has its strain's.
        TLanes free1 = TLanes.Fma(c.Poisson1, strain3, strain1), free2 = TLanes.Fma(c.Poisson2, strain3, strain2);
        TLanes from2 = c.Coupling * free2, from1 = c.Coupling * free1;
        var pulls1 = TLanes.Fma(TLanes.Select(free2 >= zero, c.Tension2, c.Compression2), free1, from2) >= zero;
        var pulls2 = TLanes.Fma(TLanes.Select(free1 >= zero, c.Tension1, c.Compression1), free2, from1) >= zero;
        TLanes first = TLanes.Select(pulls1, c.Tension1, c.Compression1), second = TLanes.Select(pulls2, c.Tension2, c.Compression2);
        var scale = _modulusScale / (first * second - c.Coupling * c.Coupling);

        WideSymmetric<TLanes> s;
        (s.XX, s.YY) = (scale * TLanes.Fma(second, free1, from2), scale * TLanes.Fma(first, free2, from1));
        s.ZZ = TLanes.Fma(c.Poisson1, s.XX, TLanes.Fma(c.Poisson2, s.YY, c.E3 * strain3));
        (s.XY, s.YZ, s.ZX) = (c.G12 * g.XY, c.G23 * g.YZ, c.G13 * g.ZX);

        TLanes across = s.YY * PerStretch(g2), through = s.ZZ * PerStretch(g3);
        points.Stress = new(s.XX * PerStretch(g1), across, through, s.XY - across * lean, s.YZ - through * g.YZ, s.ZX - through * g.ZX);
        var inShear = TLanes.Fma(s.XY, g.XY, TLanes.Fma(s.YZ, g.YZ, s.ZX * g.ZX));
        points.Energy = 0.5 * TLanes.Fma(s.XX, strain1, TLanes.Fma(s.YY, strain2, TLanes.Fma(s.ZZ, strain3, inShear)));
        return LanesWithinRange(s, points);
    }

    // sqrt(1 + g) - 1
    [MethodImpl(Jit.Inline)]
    private static TLanes Elongation(TLanes g) => g * TLanes.Fma(g, TLanes.Fma(g, 0.0625, -0.125), 0.5);

    // 1 / sqrt(1 + g)
    [MethodImpl(Jit.Inline)]
    private static TLanes PerStretch(TLanes g) => TLanes.Fma(g, TLanes.Fma(g, 0.375, -0.5), 1.0);

    // Every criterion of the ply must be bounded here. Bending adds its stress to one face and takes it from the other.
    [MethodImpl(Jit.Stage)]
    private int LanesWithinRange(in WideSymmetric<TLanes> s, in ElasticPoints<TLanes> points)
    {
        TLanes bending1 = default, bending2 = default, bending12 = default;
        if (points.IsBent)
        {
            ref readonly var k = ref points.Bending;
            bending1 = TLanes.Fma(_elastic.Plate1, k.X, _elastic.Plate12 * k.Y);
            bending2 = TLanes.Fma(_elastic.Plate2, k.Y, _elastic.Plate12 * k.X);
            bending12 = _elastic.G12 * k.Z;
        }

        var shear12 = TLanes.Abs(s.XY) + TLanes.Abs(bending12);
        var across = TLanes.Max(TLanes.Abs(s.ZX) * _shear13.PerYieldStress, TLanes.Abs(s.YZ) * _shear23.PerYieldStress);
        var index = TLanes.Max(shear12 * _shear12.PerYieldStress, across);
        TLanes inPlane = shear12 * _perX12, along1 = NormalIndex(s.XX, bending1, _first), squaredIndex = along1 * along1;
        if (!_isInSitu)
        {
            var first = new Wide3<TLanes>(along1, inPlane, s.ZX * _perX13);
            squaredIndex = first.Dot(first);
        }
        else
        {
            var crushing = (TLanes.Abs(bending1) - s.XX) * _first.Compression.PerStrength;
            index = TLanes.Max(index, crushing / KinkingShare(shear12, s.ZX, s.ZZ));
        }

        if (_isWoven)
        {
            var second = new Wide3<TLanes>(NormalIndex(s.YY, bending2, _second), inPlane, s.YZ * _perX23);
            squaredIndex = TLanes.Max(squaredIndex, second.Dot(second));
        }
        else
        {
            var matrix = _puck.Bound(new(s.XX, s.YY + bending2, s.ZZ, s.XY + bending12, s.YZ, s.ZX));
            if (points.IsBent)
            {
                matrix = TLanes.Max(matrix, _puck.Bound(new(s.XX, s.YY - bending2, s.ZZ, s.XY - bending12, s.YZ, s.ZX)));
            }

            index = TLanes.Max(index, points.MatrixMayCrack & matrix);
        }

        return TLanes.Bits(TLanes.Max(index * index, squaredIndex) < ElasticShare * ElasticShare);
    }

    [MethodImpl(Jit.Inline)]
    private static TLanes NormalIndex(TLanes stress, TLanes bending, in Direction direction) => TLanes.Max(
        (TLanes.Abs(bending) + stress) * direction.Tension.PerStrength, (TLanes.Abs(bending) - stress) * direction.Compression.PerStrength);

    private readonly struct ElasticConstants
    {
        /// <summary>The compliances in the plane with the thickness held, times the modulus E1t. The coupling is -S12.</summary>
        public readonly TLanes Tension1, Compression1, Tension2, Compression2, Coupling;

        /// <summary>-S13 / S33 and -S23 / S33.</summary>
        public readonly TLanes Poisson1, Poisson2;

        /// <summary>The stiffness in plane stress, with the higher modulus of each direction.</summary>
        public readonly TLanes Plate1, Plate2, Plate12;

        public readonly TLanes E3, G12, G13, G23;

        public ElasticConstants(SofteningPly ply)
        {
            var m = ply.Moduli;
            double s12 = -m.Nu12 / m.E1t, poisson1 = m.Nu13 * m.E3 / m.E1t, poisson2 = m.Nu23 * m.E3 / m.E2t;
            double Held(double modulus, double poisson) => m.E1t * (1 / modulus - poisson * poisson / m.E3);
            (Tension1, Compression1) = (Held(m.E1t, poisson1), Held(m.E1c, poisson1));
            (Tension2, Compression2) = (Held(m.E2t, poisson2), Held(m.E2c, poisson2));
            (Coupling, Poisson1, Poisson2) = (m.E1t * (poisson1 * poisson2 / m.E3 - s12), poisson1, poisson2);

            var (e1, e2) = m.Stiffest;
            double determinant = 1 / (e1 * e2) - s12 * s12;
            (Plate1, Plate2, Plate12) = (1 / (e2 * determinant), 1 / (e1 * determinant), -s12 / determinant);
            (E3, G12, G13, G23) = (m.E3, m.G12, m.G13, m.G23);
        }
    }
}
