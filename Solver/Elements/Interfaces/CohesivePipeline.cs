using System.Runtime.CompilerServices;
using FeSolver.Materials;
using FeSolver.Materials.Simd;

namespace FeSolver.Solver.Elements.Interfaces;

/// <summary>Takes blocks of cohesive links through kinematics, the material, contact in cracks, and forces.</summary>
[SkipLocalsInit]
internal sealed unsafe partial class CohesivePipeline<TLanes>(CohesiveGroup group) : Pipeline
    where TLanes : unmanaged, ILanes<TLanes>
{
    private const int MostFetchedStates = 8;

    private readonly InterfaceKernel<TLanes> _law = group.Law.CreateKernel<TLanes>();
    private readonly LinkTile* _tiles = group.Tiles;
    private readonly LinkHistory<TLanes>* _history = (LinkHistory<TLanes>*)group.History.Tile(0);
    private readonly LinkCrack<TLanes>* _cracks = (LinkCrack<TLanes>*)group.Cracks.Tile(0);
    private readonly LinkSpring<TLanes>* _springs = (LinkSpring<TLanes>*)group.Springs.Tile(0);
    private readonly TLanes* _state = (TLanes*)group.State.Tile(0);
    private readonly TLanes _friction = group.Section.CohesiveFriction, _normalModulus = group.Law.InitialModulus.Normal;
    private readonly TLanes _shearModulus = Math.Max(group.Law.InitialModulus.FirstShear, group.Law.InitialModulus.SecondShear);
    private readonly bool _watchesNeighbours = group.Law.WatchesNeighbours;
    private readonly int _stateCount = group.StateCount;
    private readonly int _rubbingVariable = group.Law.RubbingVariable ?? -1;

    [MethodImpl(Jit.Stage)]
    public override int SubtractForces(int firstTile, int endTile, in Pass pass, NodeVector* displacement, NodeVector* force)
    {
        int bytesPerTile = sizeof(InterfacePoints<TLanes>) + sizeof(Motion) + _stateCount * sizeof(TLanes);
        byte* memory = stackalloc byte[64 + sizeof(Scratch) + BlockTiles * bytesPerTile];
        var scratch = (Scratch*)Align(memory);
        var motion = (Motion*)(scratch + 1);
        var trialState = (TLanes*)(motion + BlockTiles);
        var block = new InterfaceBlock<TLanes>
        {
            Points = (InterfacePoints<TLanes>*)(trialState + BlockTiles * _stateCount),
            Increment = pass.Increment,
        };
        bool skipsLean = _normals is not null && pass.LeanIncrement > 0;
        bool isReview = _normals is not null && pass.LeanIncrement % _reviewInterval == 0;
        if (skipsLean)
        {
            SubtractLeanForces(firstTile, endTile, pass, isReview, displacement, force, scratch, motion, block.Points);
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
                Prefetch.Items(_history + first + i + BlockTiles);
                Prefetch.Items(_tiles[first + i].Nodes + BlockTiles * LinkTile.Corners * TLanes.Count, LinkTile.Corners * TLanes.Count);
                Gather(_tiles + first + i, displacement, scratch, motion + i);
            }

            // Stage by stage, so that the divisions and roots of several tiles overlap.
            for (int i = 0; i < block.Tiles; i++)
            {
                Frame((LinkShape<TLanes>*)_tiles[first + i].Shape, motion + i);
            }

            for (int i = 0; i < block.Tiles; i++)
            {
                Prefetch.Items(_state + (long)(first + i + BlockTiles) * _stateCount, Math.Min(_stateCount, MostFetchedStates));
                Separate(first + i, motion + i, block.Points + i);
            }

            for (int i = 0; i < block.Tiles && _watchesNeighbours; i++)
            {
                WatchNeighbours(first + i, pass, displacement, scratch, motion + i, block.Points + i);
            }

            block.Elements = group.ElementOfRow + first * TLanes.Count;
            block.State = _state + (long)first * _stateCount;
            if (pass.IsTrial)
            {
                Unsafe.CopyBlock(trialState, block.State, (uint)(block.Tiles * _stateCount * sizeof(TLanes)));
                block.State = trialState;
            }

            _law.Update(block);
            for (int i = 0; i < block.Tiles; i++)
            {
                Forces(first + i, pass, scratch, motion + i, block.Points + i, force);
                _tiles[first + i].IsLean = isReview && TryMakeLean(first + i, motion + i, block.Points + i);
            }
        }

        return -1;
    }

    // The chords lie on the midsurface; while the faces are together the bottom one serves.
    [MethodImpl(Jit.Stage)]
    private static void Gather(LinkTile* tile, NodeVector* displacement, Scratch* scratch, Motion* motion)
    {
        int* nodes = tile->Nodes;
        int n = TLanes.Count;
        TLanes.GatherDifference(displacement, nodes + LinkTile.Top * n, nodes + LinkTile.Bottom * n, &motion->Jump);
        TLanes.GatherDifference(displacement, nodes + LinkTile.East * n, nodes + LinkTile.West * n, &motion->East);
        TLanes.GatherDifference(displacement, nodes + LinkTile.North * n, nodes + LinkTile.South * n, &motion->North);
        if (tile->IsGeneral)
        {
            TLanes.GatherDifference(displacement, nodes + (LinkTile.East + 1) * n, nodes + (LinkTile.West + 1) * n, &scratch->Force);
            motion->East = 0.5 * (motion->East + scratch->Force);
            TLanes.GatherDifference(displacement, nodes + (LinkTile.North + 1) * n, nodes + (LinkTile.South + 1) * n, &scratch->Force);
            motion->North = 0.5 * (motion->North + scratch->Force);
        }
    }

    [MethodImpl(Jit.Stage)]
    private static void Frame(LinkShape<TLanes>* shape, Motion* motion)
    {
        var first = shape->First.Plus(shape->FirstByEast, motion->East).Plus(shape->FirstByNorth, motion->North);
        var second = shape->Second.Plus(shape->SecondByEast, motion->East).Plus(shape->SecondByNorth, motion->North);
        var normal = first.Cross(second);
        TLanes one = 1.0, tiny = 1e-6;
        TLanes perLength = one / TLanes.Sqrt(TLanes.Max(first.Dot(first), tiny));
        TLanes perArea = one / TLanes.Sqrt(TLanes.Max(normal.Dot(normal), tiny));
        motion->Axes.X = perLength * first;
        motion->Axes.Z = perArea * normal;
        motion->Axes.Y = motion->Axes.Z.Cross(motion->Axes.X);
        motion->PerLength = perLength;
        motion->PerArea = perArea;
        motion->Skew = second.Dot(motion->Axes.X);
    }

    [MethodImpl(Jit.Stage)]
    private void Separate(int index, Motion* motion, InterfacePoints<TLanes>* points)
    {
        var shape = (LinkShape<TLanes>*)_tiles[index].Shape;
        var history = _history + index;
        var separation = motion->Axes.TransposedTimes(motion->Jump + shape->Offset) - shape->RestOffset;
        var perThickness = 1.0 / shape->Thickness;
        motion->Separation = separation;
        points->Strain = perThickness * separation;
        points->StrainIncrement = perThickness * (separation - history->Separation);
        points->Traction = history->Traction;
        points->Thickness = shape->Thickness;
        points->Integrity = history->Integrity;
    }

    // Only accepted states count, so that equilibrium iterations meet strengths that stand still.
    [MethodImpl(Jit.Stage)]
    private void WatchNeighbours(
        int index, in Pass pass, NodeVector* displacement, Scratch* scratch, Motion* motion, InterfacePoints<TLanes>* points)
    {
        TLanes opening = default, slipSquared = default;
        int* nodes = _tiles[index].Nodes + LinkTile.East * TLanes.Count, beyond = _tiles[index].Beyond;
        int neighbours = pass.IsTrial ? 0 : beyond is null ? 4 : 5;
        for (int neighbour = 0; neighbour < neighbours; neighbour++)
        {
            int* bottom = neighbour < 4 ? nodes + 2 * neighbour * TLanes.Count : beyond;
            TLanes.GatherDifference(displacement, bottom + TLanes.Count, bottom, &scratch->Force);

            // A link on the border of its section has half of its point's area, and so twice the traction.
            var jump = neighbour < 4 ? scratch->Force : 0.5 * scratch->Force;
            var normal = jump.Dot(motion->Axes.Z);
            opening = TLanes.Max(opening, normal);
            slipSquared = TLanes.Max(slipSquared, jump.Dot(jump) - normal * normal);
        }

        (points->NeighbourOpening, points->NeighbourSlip) = (opening, TLanes.Sqrt(slipSquared));
    }

    [MethodImpl(Jit.Stage)]
    private void Forces(int index, in Pass pass, Scratch* scratch, Motion* motion, InterfacePoints<TLanes>* points, NodeVector* force)
    {
        var tile = _tiles + index;
        var shape = (LinkShape<TLanes>*)tile->Shape;
        bool isDamaged = TLanes.Bits(points->Integrity < 1.0) != 0;
        scratch->Traction = points->Traction;
        if (isDamaged)
        {
            Contact(index, pass, scratch, motion, points);
        }

        scratch->Traction = shape->Area * scratch->Traction;
        scratch->Force = motion->Axes.Times(scratch->Traction.X, scratch->Traction.Y, scratch->Traction.Z);
        ScatterPair(force, tile->Targets, LinkTile.Top, LinkTile.Bottom, &scratch->Force, &scratch->Opposite);
        if (tile->IsGeneral)
        {
            BalanceMoment(shape, scratch, motion);
            for (int face = 0; face < 2; face++)
            {
                ScatterPair(force, tile->Targets, LinkTile.East + face, LinkTile.West + face, &scratch->East, &scratch->Opposite);
                ScatterPair(force, tile->Targets, LinkTile.North + face, LinkTile.South + face, &scratch->North, &scratch->Opposite);
            }
        }

        if (!pass.IsTrial)
        {
            Accept(index, pass, motion, points);

            // Most damaged faces have moved less than a five-hundredth of an element apart, which leaves no moment worth balancing.
            tile->IsGeneral |= isDamaged
                && (!pass.IsDynamic || TLanes.Bits(motion->Separation.Dot(motion->Separation) > 1e-6 * shape->SlidingLimitSquared) != 0);
        }
    }

    // Damaged faces press on each other with a stiffness that falls with the damage, but not below that of the plies.
    // A dashpot stops them chattering, and once separated they rub, under the pressure of the accepted state.
    [MethodImpl(Jit.Stage)]
    private void Contact(int index, in Pass pass, Scratch* scratch, Motion* motion, InterfacePoints<TLanes>* points)
    {
        var shape = (LinkShape<TLanes>*)_tiles[index].Shape;
        LinkHistory<TLanes>* history = _history + index;
        LinkCrack<TLanes>* crack = _cracks + index;
        Prefetch.Items(crack + BlockTiles);
        Wide3<TLanes> separation = motion->Separation, change = separation - history->Separation;
        TLanes zero = default, integrity = points->Integrity, perThickness = integrity / shape->Thickness;

        // Faces that passed each other while out of reach meet again only once they have parted: their overlap would be an explosion.
        var isWithinLimit = TLanes.Fma(separation.X, separation.X, separation.Y * separation.Y) < shape->SlidingLimitSquared;
        var meets = isWithinLimit & ((history->Separation.Z >= zero) | (history->Traction.Z < zero));
        var closed = (separation.Z < zero) & (integrity < 1.0);
        var stiffness = TLanes.Max(perThickness * _normalModulus, meets & shape->Closure);
        var pressure = TLanes.Select(closed, stiffness * separation.Z, points->Traction.Z);
        var dashpot = pass.IsDynamic ? closed & TLanes.Min(0.25 * stiffness * change.Z, -pressure) : zero;

        // Equilibrium iterations would stall at the jump in force where friction sets in, so they go by the accepted damage.
        TLanes isSeparated = (pass.IsDynamic ? integrity : history->Integrity) <= zero;
        var whole = _friction * TLanes.Max(-history->Traction.Z, zero);
        var rubbing = _rubbingVariable < 0 ? zero : _state[(long)index * _stateCount + _rubbingVariable];
        var limit = TLanes.Select(isSeparated, whole, rubbing * whole);
        TLanes stickX = TLanes.Fma(shape->Closure, change.X, crack->FrictionX);
        TLanes stickY = TLanes.Fma(shape->Closure, change.Y, crack->FrictionY);
        var grip = TLanes.Min(limit / TLanes.Max(TLanes.Sqrt(TLanes.Fma(stickX, stickX, stickY * stickY)), 1e-15), 1.0);
        TLanes frictionX = grip * stickX, frictionY = grip * stickY;

        points->Traction.Z = pressure;
        scratch->Traction = new(points->Traction.X + frictionX, points->Traction.Y + frictionY, pressure + dashpot);
        if (!pass.IsDynamic)
        {
            FollowStiffness(index, TLanes.Max(separation.Z, zero), stiffness, perThickness, grip);
        }

        if (!pass.IsTrial)
        {
            var halfArea = 0.5 * shape->Area;
            crack->DashpotWork = TLanes.Fma(halfArea * change.Z, crack->Dashpot + dashpot, crack->DashpotWork);
            var frictionWork = TLanes.Fma(crack->FrictionX + frictionX, change.X, (crack->FrictionY + frictionY) * change.Y);
            crack->FrictionWork = TLanes.Fma(halfArea, frictionWork, crack->FrictionWork);
            crack->FrictionX = frictionX;
            crack->FrictionY = frictionY;
            crack->Dashpot = dashpot;
        }
    }

    // A crack that the preconditioner takes for open, but which closes, cuts every step of the iterations to a hundredth.
    // So one that is nearly closed counts as closed, and one that has opened loses its stiffness only by degrees.
    [MethodImpl(Jit.Stage)]
    private void FollowStiffness(int index, TLanes gap, TLanes closed, TLanes perThickness, TLanes grip)
    {
        const double NarrowGap = 1e-4, Memory = 0.95;
        var shape = (LinkShape<TLanes>*)_tiles[index].Shape;
        var spring = _springs + index;
        var narrowGapSquared = NarrowGap * NarrowGap * shape->SlidingLimitSquared;
        var normal = TLanes.Max(perThickness * _normalModulus, closed / (1.0 + gap * gap / narrowGapSquared));
        TLanes shear = TLanes.Fma(perThickness, _shearModulus, grip * shape->Closure), negligible = 1e-9 * shape->Closure;
        spring->Normal = TLanes.Max(normal, (spring->Normal > negligible) & (Memory * spring->Normal));
        spring->Shear = TLanes.Max(shear, (spring->Shear > negligible) & (Memory * spring->Shear));
    }

    // The pair of forces has the moment m = d x T when its nodes are apart. The work of m on the rotation of the local
    // axes gives forces on the ends of the two chords that balance it. Each face takes half.
    [MethodImpl(Jit.Stage)]
    private static void BalanceMoment(LinkShape<TLanes>* shape, Scratch* scratch, Motion* motion)
    {
        var moment = 0.5 * (motion->Separation + shape->RestOffset).Cross(scratch->Traction);
        var onSecond = -moment.X * motion->PerArea / motion->PerLength;
        var onFirst = motion->PerLength * (moment.Y - onSecond * motion->Skew);
        var twist = -moment.Z * motion->PerLength;
        var eastNormal = TLanes.Fma(shape->FirstByEast, onFirst, shape->SecondByEast * onSecond);
        scratch->East = (eastNormal * motion->Axes.Z).Plus(shape->FirstByEast * twist, motion->Axes.Y);
        var northNormal = TLanes.Fma(shape->FirstByNorth, onFirst, shape->SecondByNorth * onSecond);
        scratch->North = (northNormal * motion->Axes.Z).Plus(shape->FirstByNorth * twist, motion->Axes.Y);
    }

    [MethodImpl(Jit.Stage)]
    private void Accept(int index, in Pass pass, Motion* motion, InterfacePoints<TLanes>* points)
    {
        var history = _history + index;
        var halfArea = 0.5 * ((LinkShape<TLanes>*)_tiles[index].Shape)->Area;
        int separated = TLanes.Bits((points->Integrity <= default(TLanes)) & (history->Integrity > default(TLanes)));
        var twiceWorkPerArea = (history->Traction + points->Traction).Dot(motion->Separation - history->Separation);
        history->Work = TLanes.Fma(halfArea, twiceWorkPerArea, history->Work);
        history->Separation = motion->Separation;
        history->Traction = points->Traction;
        history->Integrity = points->Integrity;
        for (; separated != 0; separated &= separated - 1)
        {
            group.RecordSeparation(index * TLanes.Count + int.TrailingZeroCount(separated), pass);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void ScatterPair(NodeVector* force, int* targets, int to, int from, Wide3<TLanes>* value, Wide3<TLanes>* opposite)
    {
        *opposite = -*value;
        TLanes.ScatterSubtract(force, targets + to * TLanes.Count, value);
        TLanes.ScatterSubtract(force, targets + from * TLanes.Count, opposite);
    }

    private struct Motion
    {
        /// <summary>The two shear directions and the normal.</summary>
        public WideMatrix<TLanes> Axes;

        public Wide3<TLanes> Jump, Separation;

        /// <summary>How the two chords have changed.</summary>
        public Wide3<TLanes> East, North;

        /// <summary>How the two starting directions have been stretched and skewed.</summary>
        public TLanes PerLength, PerArea, Skew;
    }

    private struct Scratch
    {
        public Wide3<TLanes> East, North, Traction;

        /// <summary>To subtract from the bottom node and from the top one, in this order.</summary>
        public Wide3<TLanes> Opposite, Force;
    }
}
