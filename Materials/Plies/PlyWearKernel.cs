using System.Runtime.CompilerServices;
using FeSolver.Materials.Fatigue;
using FeSolver.Materials.Simd;

namespace FeSolver.Materials.Plies;

/// <summary>Wear of a ply under load blocks, Eqs. 10-12 of Cheng, Tan and Xiong (2021).</summary>
internal sealed unsafe class PlyWearKernel<TLanes>(PlyFatigue laws) : WearKernel
    where TLanes : unmanaged, ILanes<TLanes>
{
    private readonly Law[] _laws = [.. Enumerable.Range(0, PlyFatigue.LawCount).Select(index => new Law(laws[index]))];

    [MethodImpl(Jit.Stage)]
    public override void Wear(void* unitStresses, void* wear, int tiles, ReadOnlySpan<LoadBlock> blocks)
    {
        var stress = (Wide3<TLanes>*)unitStresses;
        for (TLanes* sum = (TLanes*)wear, end = sum + PlyFatigue.LawCount * tiles; sum < end; sum += PlyFatigue.LawCount, stress += 2)
        {
            new Span<TLanes>(sum, PlyFatigue.LawCount).Clear();
            foreach (var (max, min, cycles) in blocks)
            {
                // Each stress component has its own peak and ratio. The sign of a shear is a matter of axes: its larger end is the peak.
                Wide3<TLanes> a = Math.Abs(max) * stress[max < 0 ? 1 : 0], b = Math.Abs(min) * stress[min < 0 ? 1 : 0];
                var sign = TLanes.Select(a.Z + b.Z >= default(TLanes), 1.0, -1.0);
                _laws[0].Add(a.X, b.X, cycles, sum);
                _laws[1].Add(-a.X, -b.X, cycles, sum + 1);
                _laws[2].Add(a.Y, b.Y, cycles, sum + 2);
                _laws[3].Add(-a.Y, -b.Y, cycles, sum + 3);
                _laws[4].Add(sign * a.Z, sign * b.Z, cycles, sum + 4);
            }
        }
    }

    private readonly struct Law(ResidualStrengthLaw law)
    {
        private readonly TLanes _twiceStrength = 2 * law.X0, _belowRatio = 1 - law.ReferenceRatio, _aboveRatio = 1 + law.ReferenceRatio;
        private readonly TLanes _endurance = law.S0, _exponent = -law.P, _logOfInverseC = -Math.Log(law.C);
        private readonly bool _isLifeCurve = law.IsLifeCurve;

        // Goodman's line (Eqs. 11, 12) holds for r >= -1; the part of a cycle beyond that belongs to the law of the other sign.
        [MethodImpl(Jit.Stage)]
        public void Add(TLanes a, TLanes b, double cycles, TLanes* wear)
        {
            TLanes peak = TLanes.Max(a, b), trough = TLanes.Max(TLanes.Min(a, b), -peak), range = peak - trough;
            var meanMargin = TLanes.Max(_twiceStrength - peak - trough, default);
            var equivalent = _twiceStrength * range / TLanes.Fma(_belowRatio, meanMargin, _aboveRatio * range);
            var wears = (range > default(TLanes)) & (equivalent > _endurance);
            if (TLanes.Bits(wears) != 0)
            {
                // Eq. 10: each cycle adds (S - S0)^-p / C.
                var excess = TLanes.Select(wears, equivalent - _endurance, 1.0);
                var rate = TLanes.Exp(TLanes.Fma(_exponent, TLanes.Log(excess), _logOfInverseC));
                if (_isLifeCurve)
                {
                    var margin = 0.5 * _twiceStrength - peak;
                    rate = (margin > default(TLanes)) & (margin * rate);
                }

                *wear = TLanes.Fma(cycles, wears & rate, *wear);
            }
        }
    }
}
