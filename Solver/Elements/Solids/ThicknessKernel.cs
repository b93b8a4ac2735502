using System.Runtime.CompilerServices;
using FeSolver.Materials;
using FeSolver.Materials.Simd;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Elements.Solids;

/// <summary>
/// Runs the points through a tile of C3D8L. The strain at height zeta is the centre's plus zeta K + zeta^2 L in the ply's plane,
/// plus a thickness strain that keeps the stress through the thickness uniform: Poisson's, and a relief that follows one pass behind.
/// A point of no weight is not strained: its element is not resolved, or its law has given it up.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class ThicknessKernel<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    private const int MostTiles = SolidBlock<TLanes>.MostTiles, MostPoints = SectionLayer.MostPoints;

    // A crushed point's stress is far from linear in its strain, so a full step could overshoot.
    private const double LargestRelief = 0.05;

    private readonly HexGroup _group;
    private readonly SolidKernel<TLanes> _law;
    private readonly TLanes[] _heights;
    private readonly TLanes* _outerStates, _bending;
    private readonly int* _resolved;
    private readonly int _count, _tileCount, _stateCount, _bendingColumns, _firstWorn, _endWorn;
    private readonly bool _usesGreen, _deletes;
    private readonly Wide3<TLanes> _poisson;
    private readonly TLanes _thicknessCompliance;

    public ThicknessKernel(HexGroup group, ThicknessPoints points)
    {
        (_group, _law, _count, _stateCount) = (group, group.CreateKernel<TLanes>(), points.Count, group.StateCount);
        (_usesGreen, _deletes, _bendingColumns) = (group.Law.HasCrackBands, group.Section.Controls.Deletion, points.Bending.Columns);
        _heights = Array.ConvertAll(points.Heights, height => (TLanes)height);
        _outerStates = (TLanes*)points.OuterStates.Tile(0);
        _bending = (TLanes*)points.Bending.Tile(0);
        _resolved = points.ResolvedLanes;
        _tileCount = group.Tiling.TileCount;
        (_firstWorn, _endWorn) = group.Law.Wear is { FirstWornVariable: { } first } wear ? (first, first + wear.StrengthCount) : (0, 0);
        var c = group.Law.SecantStiffness(new double[_stateCount]);
        _poisson = new(-c[2, 0] / c[2, 2], -c[2, 1] / c[2, 2], -c[2, 3] / c[2, 2]);
        _thicknessCompliance = 1 / c[2, 2];
    }

    /// <summary>Of a <see cref="Scratch"/> and the trial states that follow it.</summary>
    public int ScratchBytes => sizeof(Scratch) + _count * _stateCount * sizeof(TLanes);

    [MethodImpl(Jit.Inline)]
    public bool IsResolved(int index) => _resolved[index] != 0;

    /// <summary>K, for resolved elements and others alike.</summary>
    [MethodImpl(Jit.Inline)]
    public static Wide3<TLanes> Curvature(HexShape<TLanes>* shape, HexMotion<TLanes>* motion, SolidPoints<TLanes>* centre) =>
        Curvature(centre, Slope(shape->Gradient.X, motion), Slope(shape->Gradient.Y, motion));

    /// <summary>Ends an accepted pass: elements that are now bent enough run all their points from the next on.</summary>
    [MethodImpl(Jit.Stage)]
    public void ResolveBentLanes(int index, HexMotion<TLanes>* motion, SolidPoints<TLanes>* centre)
    {
        var tile = _group.Tiles + index;
        var k = Curvature((HexShape<TLanes>*)tile->Shape, motion, centre);
        var largest = TLanes.Max(TLanes.Max(TLanes.Abs(k.X), TLanes.Abs(k.Y)), 0.5 * TLanes.Abs(k.Z));
        int bent = TLanes.Bits(largest > ThicknessPoints.ResolvingStrain) & tile->Used & ~_resolved[index];
        for (; bent != 0; bent &= bent - 1)
        {
            _group.Resolve(index * TLanes.Count + int.TrailingZeroCount(bent));
        }
    }

    /// <summary>Comes before the law runs on the block, which takes the middle points. They get their relief here.</summary>
    [MethodImpl(Jit.Stage)]
    public void Begin(int index, in Pass pass, in SolidBlock<TLanes> block, int place, HexMotion<TLanes>* motion, Scratch* scratch)
    {
        var centre = block.Points + place;
        var ply = (Ply*)&scratch->Plies + place;
        Measure(index, motion, centre, ply);

        // Static passes are too far apart for the relief to follow, so it is found on a trial first.
        if (!pass.IsDynamic)
        {
            Evaluate(index, block, place, firstPoint: 0, isTrial: true, scratch);
            Relieve(ply, scratch);
        }

        (ply->CentreStrain, ply->CentreGreen) = (centre->Strain.ZZ, centre->Green.ZZ);
        centre->Strain.ZZ += ply->Reliefs[0];
        centre->Green.ZZ += ply->Reliefs[0] + ply->Reliefs[0];
    }

    /// <summary>Follows the law. Runs the outer points, and leaves the mean stress of all at the centre.</summary>
    [MethodImpl(Jit.Stage)]
    public Ply* Integrate(int index, in Pass pass, in SolidBlock<TLanes> block, int place, Scratch* scratch)
    {
        SolidPoints<TLanes>* centre = block.Points + place, points = (SolidPoints<TLanes>*)&scratch->Points;
        var ply = (Ply*)&scratch->Plies + place;
        (centre->Strain.ZZ, centre->Green.ZZ) = (ply->CentreStrain, ply->CentreGreen);
        Evaluate(index, block, place, firstPoint: 1, pass.IsTrial, scratch);
        points->Stress = centre->Stress;
        Sum(ply, scratch, &centre->Stress);
        if (index + MostTiles < _tileCount && IsResolved(index + MostTiles))
        {
            Prefetch.Items((TLanes*)FlexureOf(index + MostTiles), _bendingColumns);
        }

        FindMoments(ply, scratch);
        if (pass.IsTrial)
        {
            return ply;
        }

        Relieve(ply, scratch);
        var weights = WeightsOf(index);
        for (int point = 0; point < _count; point++)
        {
            weights[_count + point] = ply->Reliefs[point];
        }

        // Only the middle point, whose strain is the element's, can have the element deleted. Any other drops out alone.
        for (int point = 1; point < _count; point++)
        {
            centre->Softened |= points[point].Softened & _resolved[index];
            for (int lanes = _deletes ? points[point].Deleted : 0; lanes != 0; lanes &= lanes - 1)
            {
                weights[point][int.TrailingZeroCount(lanes)] = 0;
            }
        }

        return ply;
    }

    /// <summary>Adds the forces of the moments, to those on the bending modes and to the volume times the first Piola stress.</summary>
    [MethodImpl(Jit.Stage)]
    public void AddForces(
        int index, in Pass pass, SolidPoints<TLanes>* centre, Ply* ply, WideMatrix<TLanes>* piola, WideModes<TLanes>* forces)
    {
        var tile = _group.Tiles + index;
        var shape = (HexShape<TLanes>*)tile->Shape;
        var volume = shape->Volume;
        for (int lanes = tile->Deleted; lanes != 0; lanes &= lanes - 1)
        {
            for (int i = 0; i < 6; i++)
            {
                ((TLanes*)&ply->Flexure.Moment)[i][int.TrailingZeroCount(lanes)] = 0;
            }
        }

        Wide3<TLanes> m = volume * ply->Flexure.Moment, q = volume * ply->Flexure.SecondMoment;
        ref var f = ref centre->Deformation;
        piola->X = piola->X.Plus(m.X, ply->Slope1).Plus(m.Z, ply->Slope2);
        piola->Y = piola->Y.Plus(m.Y, ply->Slope2).Plus(m.Z, ply->Slope1);
        var onSlope1 = (m.X * f.X).Plus(m.Z, f.Y).Plus(q.X, ply->Slope1).Plus(q.Z, ply->Slope2);
        var onSlope2 = (m.Y * f.Y).Plus(m.Z, f.X).Plus(q.Y, ply->Slope2).Plus(q.Z, ply->Slope1);
        forces->Bilinear.Y = forces->Bilinear.Y.Plus(shape->Gradient.X.X, onSlope1).Plus(shape->Gradient.Y.X, onSlope2);
        forces->Bilinear.X = forces->Bilinear.X.Plus(shape->Gradient.X.Y, onSlope1).Plus(shape->Gradient.Y.Y, onSlope2);
        if (!pass.IsTrial)
        {
            Accept(index, volume, &ply->Flexure);
        }
    }

    // The derivative by zeta of a column of F, from the modes zeta xi and eta zeta.
    [MethodImpl(Jit.Inline)]
    private static Wide3<TLanes> Slope(in Wide3<TLanes> gradient, HexMotion<TLanes>* motion) =>
        (gradient.X * motion->Modes.Bilinear.Y).Plus(gradient.Y, motion->Modes.Bilinear.X);

    [MethodImpl(Jit.Inline)]
    private static Wide3<TLanes> Curvature(SolidPoints<TLanes>* centre, in Wide3<TLanes> slope1, in Wide3<TLanes> slope2)
    {
        ref var f = ref centre->Deformation;
        return new(f.X.Dot(slope1), f.Y.Dot(slope2), f.X.Dot(slope2) + f.Y.Dot(slope1));
    }

    [MethodImpl(Jit.Inline)]
    private Flexure* FlexureOf(int index) => (Flexure*)(_bending + (long)index * _bendingColumns);

    // The reliefs follow the weights.
    [MethodImpl(Jit.Inline)]
    private TLanes* WeightsOf(int index) => (TLanes*)(FlexureOf(index) + 1);

    [MethodImpl(Jit.Stage)]
    private void Measure(int index, HexMotion<TLanes>* motion, SolidPoints<TLanes>* centre, Ply* ply)
    {
        var shape = (HexShape<TLanes>*)_group.Tiles[index].Shape;
        var weights = WeightsOf(index);
        TLanes one = 1.0, isResolved = weights[0] > default(TLanes);
        for (int point = 0; point < _count; point++)
        {
            (ply->Weights[point], ply->Reliefs[point]) = (weights[point], weights[_count + point]);
        }

        ply->Weights[0] = TLanes.Select(isResolved, weights[0], one);
        var slope1 = ply->Slope1 = (isResolved & one) * Slope(shape->Gradient.X, motion);
        var slope2 = ply->Slope2 = (isResolved & one) * Slope(shape->Gradient.Y, motion);
        ply->Flexure.Curvature = Curvature(centre, slope1, slope2);

        // Green's strain is exact with L, as a crack's opening needs. A logarithmic strain is taken as linear through the ply.
        ply->Flexure.Bow = _usesGreen ? new(0.5 * slope1.Dot(slope1), 0.5 * slope2.Dot(slope2), slope1.Dot(slope2)) : default;
        ply->InverseStretch = _usesGreen ? motion->InverseStretch : default(WideSymmetric<TLanes>).PlusIdentity(one);
        ply->VolumeRatio = _usesGreen ? centre->VolumeRatio : one;
    }

    // Takes the points from the first on through the law, as if they were the tiles of a block.
    [MethodImpl(Jit.Stage)]
    private void Evaluate(int index, in SolidBlock<TLanes> middle, int place, int firstPoint, bool isTrial, Scratch* scratch)
    {
        TLanes* middleState = middle.State + place * _stateCount, outer = _outerStates + (long)index * (_count - 1) * _stateCount;
        if (isTrial)
        {
            var copy = (TLanes*)(scratch + 1);
            Unsafe.CopyBlock(copy, middleState, (uint)(_stateCount * sizeof(TLanes)));
            Unsafe.CopyBlock(copy + _stateCount, outer, (uint)((_count - 1) * _stateCount * sizeof(TLanes)));
            outer = copy + _stateCount;
        }

        // Fatigue wears all points alike.
        for (int variable = _firstWorn; variable < _endWorn; variable++)
        {
            for (int point = 1; point < _count; point++)
            {
                outer[(point - 1) * _stateCount + variable] = middleState[variable];
            }
        }

        var block = middle;
        block.Elements = scratch->Elements;
        block.BandWidths = (Wide3<TLanes>*)&scratch->BandWidths;
        for (int tile = 0; tile < Math.Min(MostTiles, _count - firstPoint); tile++)
        {
            Unsafe.CopyBlock(block.Elements + tile * TLanes.Count, middle.Elements + place * TLanes.Count, (uint)(4 * TLanes.Count));
            block.BandWidths[tile] = _usesGreen ? middle.BandWidths[place] : default;
        }

        for (int first = firstPoint; first < _count; first += MostTiles)
        {
            block.Tiles = Math.Min(MostTiles, _count - first);
            block.Points = (SolidPoints<TLanes>*)&scratch->Points + first;
            block.State = outer + (first - 1) * _stateCount;
            for (int tile = 0; tile < block.Tiles; tile++)
            {
                FetchState(index + 1, first + tile);
                Strain(first + tile, middle.Points + place, (Ply*)&scratch->Plies + place, block.Points + tile);
            }

            _law.Update(block);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void FetchState(int index, int point)
    {
        if (point > 0 && index < _tileCount && IsResolved(index))
        {
            Prefetch.Items(_outerStates + ((long)index * (_count - 1) + point - 1) * _stateCount, _stateCount);
        }
    }

    // Every point's stress is pushed forward with the centre's stretch, so that the stresses add.
    [MethodImpl(Jit.Stage)]
    private void Strain(int point, SolidPoints<TLanes>* centre, Ply* ply, SolidPoints<TLanes>* strained)
    {
        TLanes height = _heights[point], counts = ply->Weights[point] > default(TLanes), two = 2.0;
        var change = height * ply->Flexure.Curvature.Plus(height, ply->Flexure.Bow);
        var thickening = TLanes.Fma(height, _poisson.Dot(ply->Flexure.Curvature), ply->Reliefs[point]);
        ref var e = ref centre->Strain;
        strained->Strain = new(
            xx: counts & (e.XX + change.X),
            yy: counts & (e.YY + change.Y),
            zz: counts & (e.ZZ + thickening),
            xy: counts & TLanes.Fma(0.5, change.Z, e.XY),
            yz: counts & e.YZ,
            zx: counts & e.ZX);
        if (_usesGreen)
        {
            ref var g = ref centre->Green;
            strained->Green = new(
                xx: counts & TLanes.Fma(two, change.X, g.XX),
                yy: counts & TLanes.Fma(two, change.Y, g.YY),
                zz: counts & TLanes.Fma(two, thickening, g.ZZ),
                xy: counts & (g.XY + change.Z),
                yz: counts & g.YZ,
                zx: counts & g.ZX);
            ref var u = ref centre->Stretch;
            strained->Stretch = new(u.XX, u.YY, u.ZZ, u.XY, u.YZ, u.ZX);
            strained->VolumeRatio = centre->VolumeRatio;
        }

        (strained->Softened, strained->Deleted) = (0, 0);
    }

    // The integrals of the stress times 1, zeta and zeta^2.
    [MethodImpl(Jit.Stage)]
    private void Sum(Ply* ply, Scratch* scratch, WideSymmetric<TLanes>* mean)
    {
        var points = (SolidPoints<TLanes>*)&scratch->Points;
        for (int i = 0; i < 6; i++)
        {
            TLanes sum = ply->Weights[0] * ((TLanes*)&points->Stress)[i], first = default, second = default;
            for (int point = 1; point < _count; point++)
            {
                TLanes share = ply->Weights[point] * ((TLanes*)&points[point].Stress)[i], moment = _heights[point] * share;
                (sum, first, second) = (sum + share, first + moment, TLanes.Fma(_heights[point], moment, second));
            }

            (((TLanes*)mean)[i], ((TLanes*)&scratch->First)[i], ((TLanes*)&scratch->Second)[i]) = (sum, first, second);
        }
    }

    // Pulls the integrals back to what works on K and L: J U^-1 sigma U^-1. K works through Poisson's strain too.
    [MethodImpl(Jit.Stage)]
    private void FindMoments(Ply* ply, Scratch* scratch)
    {
        ref var v = ref ply->InverseStretch;
        var through = scratch->First.Times(v.ZX, v.YZ, v.ZZ).Dot(v.ZX, v.YZ, v.ZZ);
        ply->Flexure.Moment = ply->VolumeRatio * InPlane(scratch->First, v).Plus(through, _poisson);
        ply->Flexure.SecondMoment = _usesGreen ? ply->VolumeRatio * InPlane(scratch->Second, v) : default;
    }

    [MethodImpl(Jit.Inline)]
    private static Wide3<TLanes> InPlane(in WideSymmetric<TLanes> stress, in WideSymmetric<TLanes> v)
    {
        Wide3<TLanes> x = stress.Times(v.XX, v.XY, v.ZX), y = stress.Times(v.XY, v.YY, v.YZ);
        return new(x.Dot(v.XX, v.XY, v.ZX), y.Dot(v.XY, v.YY, v.YZ), x.Dot(v.XY, v.YY, v.YZ));
    }

    // One Newton step towards equal stresses through the thickness, which leaves the mean thickness strain as it is.
    [MethodImpl(Jit.Stage)]
    private void Relieve(Ply* ply, Scratch* scratch)
    {
        var points = (SolidPoints<TLanes>*)&scratch->Points;
        var steps = (TLanes*)&scratch->Steps;
        var normal = new Wide3<TLanes>(ply->InverseStretch.ZX, ply->InverseStretch.YZ, ply->InverseStretch.ZZ);

        // Against Green's strain the stiffness goes as the inverse cube of the thickness.
        var perSquare = normal.Dot(normal);
        TLanes compliance = _thicknessCompliance * ply->VolumeRatio / (perSquare * TLanes.Sqrt(perSquare)), sum = default, weight = default;
        for (int point = 0; point < _count; point++)
        {
            steps[point] = compliance * points[point].Stress.Times(normal.X, normal.Y, normal.Z).Dot(normal);
            (sum, weight) = (TLanes.Fma(ply->Weights[point], steps[point], sum), weight + ply->Weights[point]);
        }

        TLanes mean = sum / weight, largest = LargestRelief;
        for (int point = 0; point < _count; point++)
        {
            steps[point] = (ply->Weights[point] > default(TLanes)) & (mean - steps[point]);
            largest = TLanes.Max(largest, TLanes.Abs(steps[point]));
        }

        var share = LargestRelief / largest;
        for (int point = 0; point < _count; point++)
        {
            ply->Reliefs[point] = TLanes.Fma(share, steps[point], ply->Reliefs[point]);
        }
    }

    // The work of the mean stress is booked with the centre's.
    [MethodImpl(Jit.Stage)]
    private void Accept(int index, TLanes volume, Flexure* now)
    {
        var old = FlexureOf(index);
        var work = (old->Moment + now->Moment).Dot(now->Curvature - old->Curvature)
            + (old->SecondMoment + now->SecondMoment).Dot(now->Bow - old->Bow);
        ((HexHistory<TLanes>*)_group.History.Tile(index))->Work += 0.5 * volume * work;
        *old = *now;
    }

    /// <summary>In the order 11, 22, 12, with engineering shear.</summary>
    public struct Flexure
    {
        /// <summary>K and L.</summary>
        public Wide3<TLanes> Curvature, Bow;

        /// <summary>What works on them, for each unit of volume.</summary>
        public Wide3<TLanes> Moment, SecondMoment;
    }

    /// <summary>What a tile keeps between its strains and its forces.</summary>
    public struct Ply
    {
        public Flexure Flexure;

        /// <summary>The derivatives by zeta of the first two columns of F.</summary>
        public Wide3<TLanes> Slope1, Slope2;

        /// <summary>The centre's; those of no deformation for a law of the logarithmic strain.</summary>
        public WideSymmetric<TLanes> InverseStretch;

        public TLanes VolumeRatio;

        /// <summary>The thickness strains without the middle point's relief.</summary>
        public TLanes CentreStrain, CentreGreen;

        public ByPoint<TLanes> Weights, Reliefs;
    }

    public struct Scratch
    {
        public InlineArray4<Ply> Plies;
        public InlineArray4<Wide3<TLanes>> BandWidths;
        public WideSymmetric<TLanes> First, Second;
        public ByPoint<TLanes> Steps;
        public fixed int Elements[MostTiles * 16];
        public ByPoint<SolidPoints<TLanes>> Points;
    }

    [InlineArray(MostPoints)]
    public struct ByPoint<T>
        where T : unmanaged
    {
        private T _first;
    }
}
