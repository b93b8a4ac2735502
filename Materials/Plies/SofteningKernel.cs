using System.Runtime.CompilerServices;
using FeSolver.Materials.Simd;

namespace FeSolver.Materials.Plies;

/// <summary>
/// Stress and damage of <see cref="SofteningPly"/>. A mode's failure index r is its effective stress over its strength, and its
/// ductility rho = 2 E G / (X^2 h) is the index at which a band of width h has dissipated the toughness G. The loss of strength
/// is w = (r - 1) / (rho - 1), and the damage, the share of modulus lost, is 1 - (1 - w) / r.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe partial class SofteningKernel<TLanes> : SolidKernel<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    // An element too large for its toughness keeps its strength and breaks over this range of its failure index.
    private const double LeastDuctility = 1.05;

    private const double LeastIntegrity = 1e-5, LeastWornShare = 0.01;

    // Beyond these an element is too distorted to go on: the opening of a failed crack over its width, and any shear.
    private const double OpeningLimit = 1.5, ShearLimit = 2;

    private readonly bool _isWoven, _wears, _isInSitu;
    private readonly int _stateCount;
    private readonly TLanes _isTape, _crushPlateau, _modulusScale, _perE2, _perG12, _perG23;
    private readonly TLanes _perX12, _perX13, _perX23, _shearAtStrength, _finalSlip, _modeOne, _modeTwo;
    private readonly BimodularCompliance<TLanes> _intact;
    private readonly Direction _first, _second;
    private readonly PlasticShear<TLanes> _shear12, _shear13, _shear23;
    private readonly Puck<TLanes> _puck;

    public SofteningKernel(SofteningPly ply)
    {
        var (m, x, sizes) = (ply.Moduli, ply.Strengths, ply.LargestSizes());
        (_isWoven, _wears, _stateCount, _isTape) = (ply.IsWoven, ply.Fatigue is not null, ply.StateNames.Count, ply.IsWoven ? 0 : 1);
        double scale = m.E1t;
        _modulusScale = scale;
        _intact = new()
        {
            S11t = 1,
            S11c = scale / m.E1c,
            S22t = scale / m.E2t,
            S22c = scale / m.E2c,
            S33t = scale / m.E3,
            S33c = scale / m.E3,
            S12 = -m.Nu12,
            S13 = -m.Nu13,
            S23 = -scale * m.Nu23 / m.E2t,
        };
        _first = new() { Tension = new(1 / x.X1t, sizes[0]), Compression = new(1 / x.X1c, sizes[1]) };
        _second = new() { Tension = new(1 / x.X2t, sizes[2]), Compression = new(1 / x.X2c, sizes[3]) };

        // With no curve of its own, shear through the thickness is linear until the ply cracks.
        var across = ply.Yield is null ? ply.CrackingStrengths : x;
        (_shear12, _shear13, _shear23) = (new(ply, m.G12, x.X12), new(ply, m.G13, across.X13), new(ply, m.G23, across.X23));
        (_perX12, _perX13, _perX23, _perE2, _perG12, _perG23) = (1 / x.X12, 1 / x.X13, 1 / x.X23, 1 / m.E2t, 1 / m.G12, 1 / m.G23);
        (_shearAtStrength, _finalSlip) = (ply.Yield?.StrainAtStrength ?? ply.ElasticShearStrain, 2 * ply.Toughness.G12 / x.X12);
        (_puck, _modeOne, _modeTwo) = (new(ply.CrackingStrengths), ply.Toughness.G2t, ply.Toughness.G2c);
        (_isInSitu, _crushPlateau) = (ply.InSitu is not null, ply.CrushPlateau);
        _elastic = new(ply);
    }

    [MethodImpl(Jit.Stage)]
    public override void Update(in SolidBlock<TLanes> block)
    {
        bool evolves = !block.Increment.HoldsFailure || block.Increment.Softens;
        byte* memory = stackalloc byte[64 + SolidBlock<TLanes>.MostTiles * sizeof(Point)];
        var work = (Point*)(((nuint)memory + 63) & ~(nuint)63);

        // Stage by stage, so that the divisions and roots of several tiles overlap.
        for (int tile = 0; tile < block.Tiles; tile++)
        {
            work[tile].Frame.Measure(block.Points[tile].Green, _isTape);
        }

        for (int tile = 0; tile < block.Tiles; tile++)
        {
            var state = StateOf(block, tile);
            ReadWear(state, _wears && evolves, work + tile);
            Shear(block.Points[tile].Green, state, evolves, work + tile);
            var anyLoss = state->Loss1.Worst + state->Loss2.Worst + state->Loss12;
            Stress(state, isDamaged: TLanes.Bits(anyLoss > default(TLanes)) != 0, work + tile);
        }

        for (int tile = 0; tile < block.Tiles && evolves; tile++)
        {
            if (_isInSitu)
            {
                FailInSitu(block.Points + tile, block.BandWidths[tile], StateOf(block, tile), work + tile);
            }
            else if (MayFail(block.Points[tile].Green, work + tile))
            {
                Fail(block.Points + tile, block.BandWidths[tile], StateOf(block, tile), work + tile);
            }
        }

        for (int tile = 0; tile < block.Tiles; tile++)
        {
            work[tile].Frame.ToCauchy(work[tile].Stress, ref block.Points[tile]);
        }
    }

    [MethodImpl(Jit.Inline)]
    private State* StateOf(in SolidBlock<TLanes> block, int tile) => (State*)(block.State + tile * _stateCount);

    [MethodImpl(Jit.Inline)]
    private static void ReadWear(State* state, bool counts, Point* point)
    {
        TLanes one = 1.0, least = LeastWornShare;
        point->Share1t = point->Share1c = point->Share2t = point->Share2c = point->Share12 = one;
        for (int mode = 0; mode < SofteningPly.ModeCount && counts; mode++)
        {
            (&point->Share1t)[mode] = TLanes.Max(one - ((TLanes*)state)[SofteningPly.FirstWear + mode], least);
        }
    }

    [MethodImpl(Jit.Stage)]
    private void Shear(in WideSymmetric<TLanes> strain, State* state, bool flows, Point* point)
    {
        point->Effective.XY = flows
            ? _shear12.Flow(strain.XY, point->Share12, ref state->Plastic12)
            : _shear12.Elastic(strain.XY, state->Plastic12);
        point->Effective.ZX = flows ? _shear13.Flow(strain.ZX, 1.0, ref state->Plastic13) : _shear13.Elastic(strain.ZX, state->Plastic13);
        point->Effective.YZ = flows ? _shear23.Flow(strain.YZ, 1.0, ref state->Plastic23) : _shear23.Elastic(strain.YZ, state->Plastic23);
    }

    [MethodImpl(Jit.Stage)]
    private void Stress(State* state, bool isDamaged, Point* point)
    {
        TLanes one = 1.0;
        if (!isDamaged)
        {
            _intact.Solve(point->Frame.Strain, _modulusScale, ref point->Stress);
            (point->Effective.XX, point->Effective.YY, point->Effective.ZZ) = (point->Stress.XX, point->Stress.YY, point->Stress.ZZ);
            (point->Stress.XY, point->Stress.YZ, point->Stress.ZX) = (point->Effective.XY, point->Effective.YZ, point->Effective.ZX);
            return;
        }

        // What is crushed carries no tension. A crack from tension closes under compression, unless the ply is woven.
        var damage1t = TLanes.Max(state->Damage1.Worst, state->Loss1.Worst);
        var damage2t = TLanes.Max(state->Damage2.Worst, state->Loss2.Worst);
        var crushed = TLanes.Min(state->Loss1.Compression, one - _crushPlateau);
        var damage1c = _isWoven ? damage1t : TLanes.Max(state->Damage1.Compression, crushed);
        var damage2c = _isWoven ? damage2t : TLanes.Max(state->Damage2.Compression, state->Loss2.Compression);
        TLanes per1t = one / TLanes.Max(one - damage1t, LeastIntegrity), per1c = one / TLanes.Max(one - damage1c, LeastIntegrity);
        TLanes per2t = one / TLanes.Max(one - damage2t, LeastIntegrity), per2c = one / TLanes.Max(one - damage2c, LeastIntegrity);

        // Field by field, since a copy of the whole would be a call.
        BimodularCompliance<TLanes> damaged;
        (damaged.S11t, damaged.S11c) = (per1t * _intact.S11t, per1c * _intact.S11c);
        (damaged.S22t, damaged.S22c) = (per2t * _intact.S22t, per2c * _intact.S22c);
        (damaged.S33t, damaged.S33c) = (_intact.S33t, _intact.S33c);
        (damaged.S12, damaged.S13, damaged.S23) = (_intact.S12, _intact.S13, _intact.S23);
        Wide3<TLanes> strain = new(point->Frame.Strain.X, point->Frame.Strain.Y, point->Frame.Strain.Z);
        if (_isInSitu)
        {
            strain.Y -= *CrackGap(state);
        }

        damaged.Solve(strain, _modulusScale, ref point->Stress);
        point->Effective.XX = point->Stress.XX * TLanes.Select(point->Stress.XX >= default(TLanes), per1t, per1c);
        point->Effective.YY = point->Stress.YY * TLanes.Select(point->Stress.YY >= default(TLanes), per2t, per2c);
        point->Effective.ZZ = point->Stress.ZZ;

        // Shear tractions fall with the strength of the cracks that they act on. Between matrix cracks a ply still carries tau23.
        TLanes left1 = one - state->Loss1.Worst, left2 = one - state->Loss2.Worst;
        point->Stress.XY = point->Effective.XY * TLanes.Max((one - state->Loss12) * left1 * left2, SofteningPly.Remnant);
        point->Stress.ZX = point->Effective.ZX * TLanes.Max(left1, SofteningPly.Remnant);
        point->Stress.YZ = point->Effective.YZ * TLanes.Max(TLanes.Max(left2, _isTape), SofteningPly.Remnant);
    }

    private readonly struct Mode(double perStrength, double largestSize)
    {
        public readonly TLanes PerStrength = perStrength, LargestSize = largestSize;
    }

    private struct Direction
    {
        public Mode Tension, Compression;
    }

    private struct BySign
    {
        public TLanes Tension, Compression;

        public readonly TLanes Worst
        {
            [MethodImpl(Jit.Inline)]
            get => TLanes.Max(Tension, Compression);
        }

        [MethodImpl(Jit.Inline)]
        public void Raise(TLanes inTension, TLanes value)
        {
            Tension = TLanes.Max(Tension, inTension & value);
            Compression = TLanes.Max(Compression, TLanes.Select(inTension, default, value));
        }
    }

    /// <summary>The wear of the five modes follows if the ply has fatigue laws.</summary>
    private struct State
    {
        public BySign Loss1, Loss2;
        public TLanes Loss12;
        public BySign Damage1, Damage2;
        public TLanes Plastic12, Plastic13, Plastic23;
    }

    private struct Point
    {
        public FibreFrame<TLanes> Frame;

        /// <summary>What the ply carries, and what its unbroken part does.</summary>
        public WideSymmetric<TLanes> Stress, Effective;

        /// <summary>Of the strengths, after fatigue.</summary>
        public TLanes Share1t, Share1c, Share2t, Share2c, Share12;

        public TLanes SquaredIndex1, SquaredIndex2;

        /// <summary>In situ: the effective shears 12, 23 and 31, while those above stand for their work.</summary>
        public Wide3<TLanes> Carried;
    }
}
