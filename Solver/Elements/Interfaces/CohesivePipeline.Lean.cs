using System.Runtime.CompilerServices;
using FeSolver.Materials;
using FeSolver.Materials.Simd;

namespace FeSolver.Solver.Elements.Interfaces;

// A whole link is a linear spring, and needs only the jump d across it and its normal n: T = Ks d + (Kn - Ks) (d . n) n.
// A lean tile keeps n from one review to the next. It wakes at once near the strength, and at a review if a neighbour has cracked.
internal sealed unsafe partial class CohesivePipeline<TLanes>
{
    // Shares of the elastic limit. The gap between them keeps a tile from changing sides at every review.
    private const double WakingShare = 0.95, SleepingShare = 0.85;

    // In increments. A crack's front can pass no more than one element of lean tiles between two reviews.
    private const int WatchingInterval = 8, TurningInterval = 32;

    private const int TilesAhead = 8;

    private readonly Wide3<TLanes>* _normals = group.Normals.Columns > 0 ? (Wide3<TLanes>*)group.Normals.Tile(0) : null;
    private readonly int _lastTile = group.Tiling.TileCount - 1;
    private readonly int _reviewInterval = group.Law.WatchesNeighbours ? WatchingInterval : TurningInterval;
    private readonly TLanes _perNormalLimit = 1 / (group.Law.ElasticLimit?.Normal ?? 1);
    private readonly TLanes _perShearLimit = 1 / (group.Law.ElasticLimit is { } limit ? Math.Min(limit.FirstShear, limit.SecondShear) : 1);

    // A tile that wakes adds no forces here. Its history is that of an elastic tile at the present displacement.
    [MethodImpl(Jit.Stage)]
    private void SubtractLeanForces(
        int firstTile, int endTile, in Pass pass, bool isReview, NodeVector* displacement, NodeVector* force,
        Scratch* scratch, Motion* motion, InterfacePoints<TLanes>* points)
    {
        for (int index = firstTile; index < endTile; index++)
        {
            var tile = _tiles + index;
            if (!tile->IsLean)
            {
                continue;
            }

            var later = _tiles + Math.Min(index + TilesAhead, _lastTile);
            Prefetch.Line(later + TilesAhead);
            Prefetch.Items(later->Nodes, (isReview ? LinkTile.Corners : 2) * TLanes.Count);
            Prefetch.Items(later->Targets, 2 * TLanes.Count);
            Prefetch.Items(_normals + index + TilesAhead);
            if (isReview || pass.IsRecorded)
            {
                Prefetch.Items(_history + index + TilesAhead);
                Record(index, displacement, scratch, motion);
            }
            else
            {
                TLanes.GatherDifference(displacement, tile->Nodes + LinkTile.Top * TLanes.Count, tile->Nodes, &motion->Jump);
            }

            if (isReview)
            {
                _normals[index] = motion->Axes.Z;
                if (_watchesNeighbours)
                {
                    WatchNeighbours(index, pass, displacement, scratch, motion, points);
                    tile->IsLean = HasWholeNeighbours(index, points);
                }
            }

            if (tile->IsLean && TrySpring(index, scratch, motion))
            {
                Scatter.SubtractEnds(force, tile->Targets, &scratch->Opposite, tile->WritesPairs);
            }
            else
            {
                tile->IsLean = false;
                Record(index, displacement, scratch, motion);
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private bool TrySpring(int index, Scratch* scratch, Motion* motion)
    {
        var shape = (LinkShape<TLanes>*)_tiles[index].Shape;
        TLanes perThickness = 1.0 / shape->Thickness, opening = motion->Jump.Dot(_normals[index]);
        var shear = (perThickness * _shearModulus) * motion->Jump.Plus(-opening, _normals[index]);
        var normal = perThickness * _normalModulus * opening;
        scratch->Force = shape->Area * shear.Plus(normal, _normals[index]);
        scratch->Opposite = -scratch->Force;
        return IsWithin(index, WakingShare, normal, shear.Dot(shear));
    }

    [MethodImpl(Jit.Inline)]
    private bool IsWithin(int index, double share, TLanes normal, TLanes shearSquared)
    {
        var opening = TLanes.Max(normal, default) * _perNormalLimit;
        var squaredIndex = TLanes.Fma(opening, opening, shearSquared * _perShearLimit * _perShearLimit);
        return (_tiles[index].Used & ~TLanes.Bits(squaredIndex < share * share)) == 0;
    }

    // A neighbour whose jump would put this link beyond its limit may have cracked.
    [MethodImpl(Jit.Stage)]
    private bool HasWholeNeighbours(int index, InterfacePoints<TLanes>* points)
    {
        var perThickness = 1.0 / ((LinkShape<TLanes>*)_tiles[index].Shape)->Thickness;
        var shear = perThickness * _shearModulus * points->NeighbourSlip;
        return IsWithin(index, 1, perThickness * _normalModulus * points->NeighbourOpening, shear * shear);
    }

    // Follows an accepted pass of the full kernels.
    [MethodImpl(Jit.Stage)]
    private bool TryMakeLean(int index, Motion* motion, InterfacePoints<TLanes>* points)
    {
        var hasChanged = points->Integrity < 1.0;
        for (int variable = 0; variable < _stateCount; variable++)
        {
            hasChanged |= TLanes.Abs(_state[(long)index * _stateCount + variable]) > default(TLanes);
        }

        ref var traction = ref points->Traction;
        bool isWhole = !_tiles[index].IsGeneral && (TLanes.Bits(hasChanged) & _tiles[index].Used) == 0;
        if (!isWhole || !IsWithin(index, SleepingShare, traction.Z, TLanes.Fma(traction.X, traction.X, traction.Y * traction.Y)))
        {
            return false;
        }

        _normals[index] = motion->Axes.Z;
        return !_watchesNeighbours || HasWholeNeighbours(index, points);
    }

    // All the work done on a link that has always been linear is stored in it.
    [MethodImpl(Jit.Stage)]
    private void Record(int index, NodeVector* displacement, Scratch* scratch, Motion* motion)
    {
        var shape = (LinkShape<TLanes>*)_tiles[index].Shape;
        Gather(_tiles + index, displacement, scratch, motion);
        Frame(shape, motion);
        var history = _history + index;
        var separation = motion->Axes.TransposedTimes(motion->Jump);
        var strain = (1.0 / shape->Thickness) * separation;
        history->Separation = separation;
        history->Traction = new(_shearModulus * strain.X, _shearModulus * strain.Y, _normalModulus * strain.Z);
        history->Work = 0.5 * shape->Area * history->Traction.Dot(separation);
    }
}
