using System.Runtime.CompilerServices;
using FeSolver.Materials;
using FeSolver.Materials.Simd;

namespace FeSolver.Solver.Elements.Solids;

// A tile that is far from any change of state goes from Green's strain straight to the second Piola stress, and keeps no history
// but that of its bulk viscosity. It becomes lean in the first increment of an explicit step, and wakes for the rest of that step.
internal sealed unsafe partial class HexPipeline<TLanes>
{
    private readonly HexLean<TLanes>* _lean = group.Lean.Columns > 0 ? (HexLean<TLanes>*)group.Lean.Tile(0) : null;
    private readonly int _lastTile = group.Tiling.TileCount - 1;

    // A tile that wakes adds no forces here. Its history is that of an elastic tile at the present displacement.
    [MethodImpl(Jit.Stage)]
    private void SubtractLeanForces(
        int firstTile, int endTile, in Pass pass, NodeVector* displacement, NodeVector* force,
        Scratch* scratch, HexMotion<TLanes>* motion, in SolidBlock<TLanes> block)
    {
        var points = block.Points;
        var corners = (Wide3<TLanes>*)&scratch->Corners;
        for (int index = firstTile; index < endTile; index++)
        {
            var tile = _tiles + index;
            if (!tile->IsLean)
            {
                continue;
            }

            var shape = (HexShape<TLanes>*)tile->Shape;
            int later = index + BlockTiles;
            _freshNodes.FetchQuarter<TLanes>(later, displacement, 0);
            Gather.ToFirstCorner(displacement, tile->Nodes, corners, tile->ReadsPairs);
            _freshNodes.FetchQuarter<TLanes>(later, displacement, 1);
            HexKinematics<TLanes>.Modes(corners, &motion->Modes);
            _freshNodes.FetchQuarter<TLanes>(later, displacement, 2);
            HexKinematics<TLanes>.Gradient(shape, &motion->Modes, &points->Deformation);
            if (tile->Warp is not null)
            {
                HexKinematics<TLanes>.Unwarp((HexWarp<TLanes>*)tile->Warp, &motion->Modes, &points->Deformation);
            }

            _freshNodes.FetchQuarter<TLanes>(later, displacement, 3);
            HexKinematics<TLanes>.Deform(shape, points);
            ref var e = ref points->Strain;
            points->Green = new(e.XX, e.YY, e.ZZ, e.XY, e.YZ, e.ZX);
            FetchConstants(Math.Min(later, _lastTile));
            tile->IsLean = IsElastic(index, scratch, motion, points);
            _freshTargets.FetchQuarter<TLanes>(later, force, 0);
            var stiffness = (HexHourglassStiffness<TLanes>*)tile->HourglassStiffness;
            var hourglass = HexForces<TLanes>.Hourglass(shape, stiffness, &motion->Modes, 1.0, &scratch->Bending, &scratch->Forces);
            _freshTargets.FetchQuarter<TLanes>(later, force, 1);
            if (tile->IsLean)
            {
                LeanPiola(index, scratch, points);
                if (tile->Warp is not null)
                {
                    HexForces<TLanes>.Warp((HexWarp<TLanes>*)tile->Warp, &scratch->Piola, &scratch->Forces);
                }

                _freshTargets.FetchQuarter<TLanes>(later, force, 2);
                HexForces<TLanes>.AddOnGradient(&shape->Gradient, &scratch->Piola, &scratch->Forces.Linear);
                HexForces<TLanes>.Corners(&scratch->Forces, corners);
                _freshTargets.FetchQuarter<TLanes>(later, force, 3);
                Scatter.SubtractCorners(force, tile->Targets, corners, tile->WritesPairs);
            }

            if (pass.IsRecorded || !tile->IsLean)
            {
                _history[index].Hourglass = hourglass;
                Record(index, scratch, motion, block);
            }
        }
    }

    // By sums of pointers, since the JIT checks a field's address for null by reading the struct, and so would wait for it.
    [MethodImpl(Jit.Inline)]
    private void FetchConstants(int index)
    {
        var tile = _tiles + index;
        Prefetch.Line(tile + BlockTiles);
        Prefetch.Items(tile->Nodes, SlotsToFetch(tile->ReadsPairs));
        if (tile->Targets != tile->Nodes)
        {
            Prefetch.Items(tile->Targets, SlotsToFetch(tile->WritesPairs));
        }

        Prefetch.Items((TLanes*)(_history + index) + HexColumns.Pressure, 2);
        Prefetch.Line(_lean + index);
        Prefetch.Line(_transit + index);
        Prefetch.Line((TLanes*)(_bandWidths + index) + 1);
    }

    // Follows an accepted pass of the full kernels.
    [MethodImpl(Jit.Stage)]
    private bool TryMakeLean(int index, Scratch* scratch, HexMotion<TLanes>* motion, SolidPoints<TLanes>* points)
    {
        var tile = _tiles + index;
        var largestState = default(TLanes);
        for (int variable = 0; variable < _stateCount; variable++)
        {
            largestState = TLanes.Max(largestState, TLanes.Abs(_state[(long)index * _stateCount + variable]));
        }

        bool hasState = (TLanes.Bits(largestState > default(TLanes)) & tile->Used) != 0;
        if (hasState || tile->Deleted != 0 || _thickness?.IsResolved(index) == true || !IsElastic(index, scratch, motion, points))
        {
            return false;
        }

        _lean[index].VolumeStrain = VolumeStrain(points->Green);
        _lean[index].WorkOffset = _history[index].Work - ((HexShape<TLanes>*)tile->Shape)->Volume * scratch->Elastic.Energy;
        return true;
    }

    // Leaves the law's stress and energy in the scratch.
    [MethodImpl(Jit.Stage)]
    private bool IsElastic(int index, Scratch* scratch, HexMotion<TLanes>* motion, SolidPoints<TLanes>* points)
    {
        const double Largest = ElasticPoints<TLanes>.LargestGreen;
        var tile = _tiles + index;
        ref var g = ref points->Green;
        ref var elastic = ref scratch->Elastic;
        elastic.Green = new(g.XX, g.YY, g.ZZ, g.XY, g.YZ, g.ZX);
        elastic.MatrixMayCrack = _bandWidths[index].Y > default(TLanes);
        elastic.IsBent = _thickness is not null;
        if (elastic.IsBent)
        {
            elastic.Bending = ThicknessKernel<TLanes>.Curvature((HexShape<TLanes>*)tile->Shape, motion, points);
        }

        int small = TLanes.Bits(g.Contract(g) < Largest * Largest);
        return (tile->Used & ~(small & _law.UpdateElastic(ref elastic))) == 0;
    }

    // ln J to the second order.
    [MethodImpl(Jit.Inline)]
    private static TLanes VolumeStrain(in WideSymmetric<TLanes> green) => TLanes.Fma(-0.25, green.Contract(green), 0.5 * green.Trace);

    // The volume times F S. Bulk viscosity works on the volume strain, and so adds its pressure times I - g.
    [MethodImpl(Jit.Stage)]
    private void LeanPiola(int index, Scratch* scratch, SolidPoints<TLanes>* points)
    {
        var history = _history + index;
        TLanes volume = ((HexShape<TLanes>*)_tiles[index].Shape)->Volume, volumeStrain = VolumeStrain(points->Green);
        TLanes change = volumeStrain - _lean[index].VolumeStrain, swelling = change * _transit[index];
        var pressure = _modulus * swelling * (scratch->Linear - scratch->Quadratic * TLanes.Min(swelling, default));
        history->PressureWork = TLanes.Fma(0.5 * volume * change, history->Pressure + pressure, history->PressureWork);
        history->Pressure = pressure;
        _lean[index].VolumeStrain = volumeStrain;

        var s = volume * scratch->Elastic.Stress.Plus(-pressure, points->Green).PlusIdentity(pressure);
        scratch->Piola.X = points->Deformation.Times(s.XX, s.XY, s.ZX);
        scratch->Piola.Y = points->Deformation.Times(s.XY, s.YY, s.YZ);
        scratch->Piola.Z = points->Deformation.Times(s.ZX, s.YZ, s.ZZ);
    }

    // The full law gives the stress. With its failure held it leaves the state alone.
    [MethodImpl(Jit.Stage)]
    private void Record(int index, Scratch* scratch, HexMotion<TLanes>* motion, SolidBlock<TLanes> block)
    {
        Strain(index, motion, block.Points);
        (block.Tiles, block.Increment) = (1, block.Increment with { HoldsFailure = true });
        block.Elements = group.ElementOfRow + index * TLanes.Count;
        block.BandWidths = _bandWidths + index;
        block.State = _state + (long)index * _stateCount;
        _law.Update(block);

        var history = _history + index;
        (history->Stress, history->Strain) = (block.Points->Stress, block.Points->Strain);
        history->Work = TLanes.Fma(((HexShape<TLanes>*)_tiles[index].Shape)->Volume, scratch->Elastic.Energy, _lean[index].WorkOffset);
    }
}
