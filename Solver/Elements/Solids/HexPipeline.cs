using System.Runtime.CompilerServices;
using FeSolver.Materials;
using FeSolver.Materials.Simd;

namespace FeSolver.Solver.Elements.Solids;

internal abstract class HexPipeline : Pipeline
{
    /// <summary>One bit for each lane of a tile in which a component of the accepted strain is larger than a limit.</summary>
    public abstract int LanesStrainedBeyond(int tile, double limit);
}

/// <summary>Takes blocks of hexahedra through gather and kinematics, the material, and forces and scatter.</summary>
[SkipLocalsInit]
internal sealed unsafe partial class HexPipeline<TLanes>(HexGroup group) : HexPipeline
    where TLanes : unmanaged, ILanes<TLanes>
{
    // The next block's memory is asked for a little in each stage: a burst would stall until the first lines had come.
    private const int HalfHistory = HexColumns.HistoryCount / 2, MostFetchedStates = 18;

    private readonly SolidKernel<TLanes> _law = group.CreateKernel<TLanes>();
    private readonly StiffnessDamper<TLanes>? _damper = group.DampingStress.Columns > 0 ? new(group) : null;
    private readonly ThicknessKernel<TLanes>? _thickness = group.Thickness is { } through ? new(group, through) : null;
    private readonly HexTile* _tiles = group.Tiles;
    private readonly HexHistory<TLanes>* _history = (HexHistory<TLanes>*)group.History.Tile(0);
    private readonly HexMemory<TLanes>* _memory = group.Law.IsIncremental ? (HexMemory<TLanes>*)group.Memory.Tile(0) : null;
    private readonly TLanes* _state = (TLanes*)group.State.Tile(0);
    private readonly TLanes* _transit = (TLanes*)group.Transit.Tile(0);
    private readonly TLanes* _hourglassLost = (TLanes*)group.HourglassLost.Tile(0);
    private readonly TLanes _modulus = group.Modulus;
    private readonly TLanes _crushedRatio = group.CrushedRatio;
    private readonly TLanes _deletionStrain = group.Section.Controls.DeletionStrain;
    private readonly bool _deletesByStrain = double.IsFinite(group.Section.Controls.DeletionStrain);
    private readonly bool _deletes = group.Section.Controls.Deletion;
    private readonly Wide3<TLanes>* _bandWidths = group.Law.HasCrackBands ? (Wide3<TLanes>*)group.BandWidths.Tile(0) : null;
    private readonly int _stateCount = group.StateCount, _lastTile = group.Tiling.TileCount - 1;
    private readonly FreshLines _freshNodes = group.Connections.FreshNodes(), _freshTargets = group.Connections.FreshTargets();

    [MethodImpl(Jit.Stage)]
    public override int SubtractForces(int firstTile, int endTile, in Pass pass, NodeVector* displacement, NodeVector* force)
    {
        int bytesPerTile = sizeof(SolidPoints<TLanes>) + sizeof(HexMotion<TLanes>) + _stateCount * sizeof(TLanes);
        byte* memory = stackalloc byte[64 + sizeof(Scratch) + BlockTiles * bytesPerTile + 64];
        var scratch = (Scratch*)Align(memory);
        byte* thicknessMemory = stackalloc byte[_thickness is null ? 0 : 64 + _thickness.ScratchBytes];
        var through = (ThicknessKernel<TLanes>.Scratch*)Align(thicknessMemory);
        var motion = (HexMotion<TLanes>*)(scratch + 1);
        var trialState = (TLanes*)(motion + BlockTiles);
        var block = new SolidBlock<TLanes>
        {
            Points = (SolidPoints<TLanes>*)(trialState + BlockTiles * _stateCount),
            Increment = pass.Increment,
        };
        double rate = pass.IsDynamic ? 1 / pass.Increment.TimeIncrement : 0;
        scratch->Linear = pass.LinearViscosity * rate;
        scratch->Quadratic = pass.QuadraticViscosity * pass.QuadraticViscosity * rate * rate;

        bool skipsLean = _lean is not null && pass.LeanIncrement > 0;
        if (skipsLean)
        {
            SubtractLeanForces(firstTile, endTile, pass, displacement, force, scratch, motion, block);
        }

        for (int first = firstTile; first < endTile; first += Math.Max(block.Tiles, 1))
        {
            block.Tiles = 0;
            while (block.Tiles < Math.Min(BlockTiles, endTile - first) && !(skipsLean && _tiles[first + block.Tiles].IsLean))
            {
                block.Tiles++;
            }

            if (block.Tiles == 0)
            {
                continue;
            }

            for (int i = 0; i < block.Tiles; i++)
            {
                int inverted = Deform(first + i, displacement, scratch, motion + i, block.Points + i);
                if (inverted != 0)
                {
                    return (first + i) * TLanes.Count + int.TrailingZeroCount(inverted);
                }
            }

            for (int i = 0; i < block.Tiles; i++)
            {
                Strain(first + i, motion + i, block.Points + i);
            }

            block.Elements = group.ElementOfRow + first * TLanes.Count;
            block.BandWidths = _bandWidths + first;
            block.State = _state + (long)first * _stateCount;
            if (pass.IsTrial)
            {
                Unsafe.CopyBlock(trialState, block.State, (uint)(block.Tiles * _stateCount * sizeof(TLanes)));
                block.State = trialState;
            }

            for (int i = 0; _thickness is not null && i < block.Tiles; i++)
            {
                if (_thickness.IsResolved(first + i))
                {
                    _thickness.Begin(first + i, pass, block, i, motion + i, through);
                }
            }

            _law.Update(block);
            for (int i = 0; i < block.Tiles; i++)
            {
                _freshTargets.Fetch(first + i + BlockTiles, force);
                var ply = _thickness?.IsResolved(first + i) == true ? _thickness.Integrate(first + i, pass, block, i, through) : null;
                Forces(first + i, pass, scratch, motion + i, block.Points + i, ply);
                HexTile* tile = _tiles + first + i, later = _tiles + Math.Min(first + i + BlockTiles, endTile - 1);
                Prefetch.Items(later->Targets, SlotsToFetch(later->WritesPairs));
                Scatter.SubtractCorners(force, tile->Targets, (Wide3<TLanes>*)&scratch->Corners, tile->WritesPairs);
            }
        }

        return -1;
    }

    [MethodImpl(Jit.Stage)]
    public override int LanesStrainedBeyond(int tile, double limit) =>
        _tiles[tile].IsLean && limit > 0 ? 0 : LanesBeyond(_history[tile].Strain, limit);

    [MethodImpl(Jit.Inline)]
    private static int LanesBeyond(in WideSymmetric<TLanes> e, TLanes limit)
    {
        var direct = TLanes.Max(TLanes.Abs(e.XX), TLanes.Max(TLanes.Abs(e.YY), TLanes.Abs(e.ZZ)));
        var shear = TLanes.Max(TLanes.Abs(e.XY), TLanes.Max(TLanes.Abs(e.YZ), TLanes.Abs(e.ZX)));
        return TLanes.Bits(TLanes.Max(direct, shear) > limit);
    }

    // At 512 bits a pair needs only its bottom slot.
    [MethodImpl(Jit.Inline)]
    private static int SlotsToFetch(bool inPairs) => (inPairs && sizeof(TLanes) == 64 ? 4 : 8) * TLanes.Count;

    [MethodImpl(Jit.Inline)]
    private void FetchShape(int index)
    {
        if (index <= _lastTile && _tiles[index].HasFreshConstants)
        {
            Prefetch.Items((HexShape<TLanes>*)_tiles[index].Shape);
            Prefetch.Items((HexWarp<TLanes>*)_tiles[index].Warp, _tiles[index].Warp is null ? 0 : 1);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void FetchStiffness(int index)
    {
        if (index <= _lastTile && _tiles[index].HasFreshConstants)
        {
            Prefetch.Items((HexHourglassStiffness<TLanes>*)_tiles[index].HourglassStiffness);
        }
    }

    // Returns the lanes that have turned inside out, or are no longer numbers.
    [MethodImpl(Jit.Stage)]
    private int Deform(int index, NodeVector* displacement, Scratch* scratch, HexMotion<TLanes>* motion, SolidPoints<TLanes>* points)
    {
        var tile = _tiles + index;
        Prefetch.Items(tile->Nodes + BlockTiles * 8 * TLanes.Count, SlotsToFetch(tile->ReadsPairs));
        Gather.ToFirstCorner(displacement, tile->Nodes, (Wide3<TLanes>*)&scratch->Corners, tile->ReadsPairs);
        _freshNodes.Fetch(index + BlockTiles, displacement);
        HexKinematics<TLanes>.Modes((Wide3<TLanes>*)&scratch->Corners, &motion->Modes);
        ClearLanes((TLanes*)&motion->Modes, 21, tile->Deleted);
        HexKinematics<TLanes>.Gradient((HexShape<TLanes>*)tile->Shape, &motion->Modes, &points->Deformation);
        if (tile->Warp is not null)
        {
            HexKinematics<TLanes>.Unwarp((HexWarp<TLanes>*)tile->Warp, &motion->Modes, &points->Deformation);
        }
        else if (tile->Gauss is not null)
        {
            var gauss = (GaussShape<TLanes>*)tile->Gauss;
            motion->Dilation = GaussPoint<TLanes>.Dilate((HexShape<TLanes>*)tile->Shape, gauss, &motion->Modes, &points->Deformation);
        }

        FetchShape(index + BlockTiles);
        HexKinematics<TLanes>.Deform((HexShape<TLanes>*)tile->Shape, points);
        return tile->Used & ~TLanes.Bits((points->VolumeRatio > default(TLanes)) & (points->Strain.Trace < 1e8));
    }

    [MethodImpl(Jit.Stage)]
    private void Strain(int index, HexMotion<TLanes>* motion, SolidPoints<TLanes>* points)
    {
        (points->Softened, points->Deleted) = (0, 0);
        Prefetch.Items((TLanes*)(_history + index + BlockTiles), HalfHistory);
        if (_bandWidths is not null)
        {
            Prefetch.Items(_bandWidths + index + BlockTiles);

            // Part by part, or the JIT calls a routine to copy it.
            ref var e = ref points->Strain;
            points->Green = new(e.XX, e.YY, e.ZZ, e.XY, e.YZ, e.ZX);
        }

        if (TLanes.IsSingle && HexKinematics<TLanes>.TrySmallStrain(points, &motion->InverseStretch, _history + index))
        {
            return;
        }

        HexKinematics<TLanes>.Stretch(points, &motion->InverseStretch);
        if (_memory is null)
        {
            HexKinematics<TLanes>.TotalStrain(points, _history + index);
        }
        else
        {
            Prefetch.Items(_memory + index + BlockTiles);
            Prefetch.Line(_hourglassLost + index + BlockTiles);
            HexKinematics<TLanes>.IncrementalStrain(points, _history + index, _memory + index);
        }
    }

    [MethodImpl(Jit.Stage)]
    private void Forces(
        int index, in Pass pass, Scratch* scratch, HexMotion<TLanes>* motion, SolidPoints<TLanes>* points, ThicknessKernel<TLanes>.Ply* ply)
    {
        var tile = _tiles + index;
        var shape = (HexShape<TLanes>*)tile->Shape;
        if (tile->Deleted != 0)
        {
            KeepLastStrain(index, points);
        }

        if (!pass.IsTrial && (_deletesByStrain || (points->Softened | points->Deleted) != 0))
        {
            Fail(index, pass, scratch, motion, points);
        }

        // Bulk viscosity: linear in the volume rate, and quadratic in compression too. Distortion control resists crushing.
        var swelling = points->StrainIncrement.Trace * _transit[index];
        var pressure = _modulus * (swelling * (scratch->Linear - scratch->Quadratic * TLanes.Min(swelling, default))
            + TLanes.Min(1.0 - _crushedRatio / points->VolumeRatio, default));
        if (tile->Deleted != 0)
        {
            ClearLanes((TLanes*)&points->Stress, 6, tile->Deleted);
            scratch->Pressure = pressure;
            ClearLanes(&scratch->Pressure, 1, tile->Deleted);
            pressure = scratch->Pressure;
        }

        Prefetch.Items((TLanes*)(_history + index + BlockTiles) + HalfHistory, HalfHistory);
        Prefetch.Line(_transit + index + BlockTiles);
        var share = _memory is null ? 1.0 : points->HourglassShare;
        var stiffness = (HexHourglassStiffness<TLanes>*)tile->HourglassStiffness;
        var hourglass = HexForces<TLanes>.Hourglass(shape, stiffness, &motion->Modes, share, &scratch->Bending, &scratch->Forces);
        Prefetch.Items(_state + (long)(index + BlockTiles) * _stateCount, Math.Min(_stateCount, MostFetchedStates));
        if (_damper is null)
        {
            HexForces<TLanes>.Piola(shape->Volume, pressure, points, &motion->InverseStretch, &scratch->Piola);
        }
        else
        {
            _damper.Piola(index, pass, pressure, points, &motion->InverseStretch, &scratch->Piola);
        }

        if (ply is not null)
        {
            _thickness!.AddForces(index, pass, points, ply, &scratch->Piola, &scratch->Forces);
        }

        if (tile->Warp is not null)
        {
            HexForces<TLanes>.Warp((HexWarp<TLanes>*)tile->Warp, &scratch->Piola, &scratch->Forces);
        }
        else if (tile->Gauss is not null)
        {
            GaussPoint<TLanes>.Forces(shape, (GaussShape<TLanes>*)tile->Gauss, motion, points, &scratch->Piola, &scratch->Forces);
        }

        FetchStiffness(index + BlockTiles);
        HexForces<TLanes>.AddOnGradient(&shape->Gradient, &scratch->Piola, &scratch->Forces.Linear);
        HexForces<TLanes>.Corners(&scratch->Forces, (Wide3<TLanes>*)&scratch->Corners);
        if (!pass.IsTrial)
        {
            Accept(index, points, shape->Volume, pressure, hourglass);
            tile->IsLean = _lean is not null && pass.LeanIncrement == 0 && TryMakeLean(index, scratch, motion, points);
            if (!tile->IsLean)
            {
                _thickness?.ResolveBentLanes(index, motion, points);
            }
        }
    }

    // A deleted element is passed through as undeformed, but its results stay as they were when it went.
    [MethodImpl(Jit.Stage)]
    private void KeepLastStrain(int index, SolidPoints<TLanes>* points)
    {
        TLanes* strain = (TLanes*)&points->Strain, last = (TLanes*)&_history[index].Strain;
        for (int lanes = _tiles[index].Deleted; lanes != 0; lanes &= lanes - 1)
        {
            for (int i = 0, lane = int.TrailingZeroCount(lanes); i < 6; i++)
            {
                strain[i][lane] = last[i][lane];
            }
        }
    }

    // Work by the trapezoidal rule, which is what central differences conserve.
    [MethodImpl(Jit.Stage)]
    private void Accept(int index, SolidPoints<TLanes>* points, TLanes volume, TLanes pressure, TLanes hourglass)
    {
        var history = _history + index;
        var swelling = points->StrainIncrement.Trace;
        var halfVolume = volume * points->VolumeRatio * TLanes.Fma(-0.25, swelling, 0.5);
        history->Work = TLanes.Fma(halfVolume, (history->Stress + points->Stress).Contract(points->StrainIncrement), history->Work);
        history->PressureWork = TLanes.Fma(halfVolume * swelling, history->Pressure + pressure, history->PressureWork);
        history->Stress = points->Stress;
        history->Strain = points->Strain;
        history->Pressure = pressure;
        history->Hourglass = hourglass;
        if (_memory is not null)
        {
            var memory = _memory + index;
            var lost = 1.0 - points->HourglassShare;
            _hourglassLost[index] += (lost - memory->HourglassShareLost) * hourglass / TLanes.Max(points->HourglassShare, 1e-12);
            memory->HourglassShareLost = lost;
            memory->StretchLessIdentity = points->Stretch.PlusIdentity(-1.0);
        }
    }

    // Softens or deletes elements, and books the hourglass energy that they give up.
    [MethodImpl(Jit.Stage)]
    private void Fail(int index, in Pass pass, Scratch* scratch, HexMotion<TLanes>* motion, SolidPoints<TLanes>* points)
    {
        var tile = _tiles + index;
        int live = tile->Used & ~tile->Deleted, softened = points->Softened & live;
        int strained = LanesBeyond(points->Strain, _deletionStrain) & live, givenUp = _deletes ? points->Deleted & live : 0;
        if ((softened | strained | givenUp) == 0)
        {
            return;
        }

        var shape = (HexShape<TLanes>*)tile->Shape;
        var share = _memory is null ? 1.0 : points->HourglassShare;
        var stiffness = (HexHourglassStiffness<TLanes>*)tile->HourglassStiffness;
        var before = HexForces<TLanes>.Hourglass(shape, stiffness, &motion->Modes, share, &scratch->Bending, &scratch->Forces);
        for (int lanes = softened | strained | givenUp; lanes != 0; lanes &= lanes - 1)
        {
            int lane = int.TrailingZeroCount(lanes);
            var deletion = (givenUp >> lane & 1) != 0 ? FailureModes.MaterialDeletion
                : (strained >> lane & 1) != 0 ? FailureModes.ExcessiveStrain
                : FailureModes.None;
            group.Soften(index * TLanes.Count + lane, deletion, pass);
        }

        ClearLanes((TLanes*)&motion->Modes, 21, tile->Deleted);

        // Softening may have given the tile a stiffness of its own.
        stiffness = (HexHourglassStiffness<TLanes>*)tile->HourglassStiffness;
        var after = HexForces<TLanes>.Hourglass(shape, stiffness, &motion->Modes, share, &scratch->Bending, &scratch->Forces);
        _hourglassLost[index] += before - after;
    }

    [MethodImpl(Jit.Inline)]
    private static void ClearLanes(TLanes* values, int count, int lanes)
    {
        for (; lanes != 0; lanes &= lanes - 1)
        {
            for (int i = 0, lane = int.TrailingZeroCount(lanes); i < count; i++)
            {
                values[i][lane] = 0;
            }
        }
    }

    private struct Scratch
    {
        public InlineArray8<Wide3<TLanes>> Corners;
        public WideModes<TLanes> Forces;
        public HexForces<TLanes>.Bending Bending;
        public WideMatrix<TLanes> Piola;
        public TLanes Linear, Quadratic, Pressure;
        public InlineArray4<ElasticPoints<TLanes>> Elastic;
    }
}
