using System.Runtime.CompilerServices;
using FeSolver.Materials;
using FeSolver.Materials.Simd;

namespace FeSolver.Solver.Elements.Solids;

// A tile that is far from any change of state goes from Green's strain straight to the second Piola stress, and keeps no history
// but that of its bulk viscosity. It becomes lean in the first increment of an explicit step, and wakes for the rest of that step.
internal sealed unsafe partial class HexPipeline<TLanes>
{
    private readonly HexLean<TLanes>* _lean = group.Lean.Columns > 0 ? (HexLean<TLanes>*)group.Lean.Tile(0) : null;

    // Stage by stage, so that the divisions and roots of several tiles overlap. The next block's nodes are fetched a little in each.
    // A tile that wakes adds no forces here. Its history is that of an elastic tile at the present displacement.
    [MethodImpl(Jit.Stage)]
    private void SubtractLeanForces(
        int firstTile, int endTile, in Pass pass, NodeVector* displacement, NodeVector* force,
        Scratch* scratch, HexMotion<TLanes>* motion, in SolidBlock<TLanes> block)
    {
        var elastic = (ElasticPoints<TLanes>*)&scratch->Elastic;
        for (int first = firstTile, count; first < endTile; first += Math.Max(count, 1))
        {
            for (count = 0; count < Math.Min(BlockTiles, endTile - first) && _tiles[first + count].IsLean; count++)
            {
                LeanGradient(first + count, displacement, scratch, motion + count, block.Points + count);
            }

            for (int i = 0; i < count; i++)
            {
                _freshNodes.FetchQuarter<TLanes>(first + i + BlockTiles, displacement, 3);
                FetchShape(first + i + BlockTiles);
                var shape = (HexShape<TLanes>*)_tiles[first + i].Shape;
                HexKinematics<TLanes>.Green(shape, &block.Points[i].Deformation, &elastic[i].Green);
            }

            for (int i = 0; i < count; i++)
            {
                FetchConstants(Math.Min(first + i + BlockTiles, _lastTile));
                _tiles[first + i].IsLean = IsElastic(first + i, motion + i, block.Points + i, elastic + i);
            }

            for (int i = 0; i < count; i++)
            {
                if (_tiles[first + i].IsLean)
                {
                    LeanForces(first + i, force, scratch, motion + i, block.Points + i, elastic + i);
                }

                if (pass.IsRecorded || !_tiles[first + i].IsLean)
                {
                    Record(first + i, displacement, scratch, motion + i, block with { Points = block.Points + i }, elastic[i].Energy);
                }
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private void LeanGradient(int index, NodeVector* displacement, Scratch* scratch, HexMotion<TLanes>* motion, SolidPoints<TLanes>* points)
    {
        var tile = _tiles + index;
        _freshNodes.FetchQuarter<TLanes>(index + BlockTiles, displacement, 0);
        Gather.ToFirstCorner(displacement, tile->Nodes, (Wide3<TLanes>*)&scratch->Corners, tile->ReadsPairs);
        _freshNodes.FetchQuarter<TLanes>(index + BlockTiles, displacement, 1);
        HexKinematics<TLanes>.Modes((Wide3<TLanes>*)&scratch->Corners, &motion->Modes);
        _freshNodes.FetchQuarter<TLanes>(index + BlockTiles, displacement, 2);
        HexKinematics<TLanes>.Gradient((HexShape<TLanes>*)tile->Shape, &motion->Modes, &points->Deformation);
        if (tile->Warp is not null)
        {
            HexKinematics<TLanes>.Unwarp((HexWarp<TLanes>*)tile->Warp, &motion->Modes, &points->Deformation);
        }
    }

    [MethodImpl(Jit.Stage)]
    private void LeanForces(
        int index, NodeVector* force, Scratch* scratch, HexMotion<TLanes>* motion, SolidPoints<TLanes>* points,
        ElasticPoints<TLanes>* elastic)
    {
        var tile = _tiles + index;
        var shape = (HexShape<TLanes>*)tile->Shape;
        var stiffness = (HexHourglassStiffness<TLanes>*)tile->HourglassStiffness;
        _freshTargets.FetchQuarter<TLanes>(index + BlockTiles, force, 0);
        LeanPiola(index, scratch, &points->Deformation, elastic);
        _freshTargets.FetchQuarter<TLanes>(index + BlockTiles, force, 1);
        HexForces<TLanes>.Hourglass(shape, stiffness, &motion->Modes, 1.0, &scratch->Bending, &scratch->Forces);
        FetchStiffness(index + BlockTiles);
        if (tile->Warp is not null)
        {
            HexForces<TLanes>.Warp((HexWarp<TLanes>*)tile->Warp, &scratch->Piola, &scratch->Forces);
        }

        _freshTargets.FetchQuarter<TLanes>(index + BlockTiles, force, 2);
        HexForces<TLanes>.AddOnGradient(&shape->Gradient, &scratch->Piola, &scratch->Forces.Linear);
        HexForces<TLanes>.Corners(&scratch->Forces, (Wide3<TLanes>*)&scratch->Corners);
        _freshTargets.FetchQuarter<TLanes>(index + BlockTiles, force, 3);
        Scatter.SubtractCorners(force, tile->Targets, (Wide3<TLanes>*)&scratch->Corners, tile->WritesPairs);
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

        Prefetch.Items((TLanes*)(_lean + index), HexColumns.LeanCount - 1);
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
        var elastic = (ElasticPoints<TLanes>*)&scratch->Elastic;
        elastic->Green = points->Green;
        if (hasState || tile->Deleted != 0 || _thickness?.IsResolved(index) == true || !IsElastic(index, motion, points, elastic))
        {
            return false;
        }

        _lean[index].VolumeStrain = VolumeStrain(elastic->Green);
        (_lean[index].Pressure, _lean[index].PressureWork) = (_history[index].Pressure, _history[index].PressureWork);
        _lean[index].WorkOffset = _history[index].Work - ((HexShape<TLanes>*)tile->Shape)->Volume * elastic->Energy;
        return true;
    }

    // Takes the strain in the elastic points, and leaves the law's stress and energy there.
    [MethodImpl(Jit.Inline)]
    private bool IsElastic(int index, HexMotion<TLanes>* motion, SolidPoints<TLanes>* points, ElasticPoints<TLanes>* elastic)
    {
        const double Largest = ElasticPoints<TLanes>.LargestGreen;
        var tile = _tiles + index;
        elastic->MatrixMayCrack = _bandWidths[index].Y > default(TLanes);
        elastic->IsBent = _thickness is not null;
        if (elastic->IsBent)
        {
            FindBending(tile, motion, points, &elastic->Bending);
        }

        int within = _law.UpdateElastic(ref *elastic);
        return (tile->Used & ~(within & TLanes.Bits(elastic->Green.Contract(elastic->Green) < Largest * Largest))) == 0;
    }

    [MethodImpl(Jit.Stage)]
    private static void FindBending(HexTile* tile, HexMotion<TLanes>* motion, SolidPoints<TLanes>* points, Wide3<TLanes>* bending) =>
        *bending = ThicknessKernel<TLanes>.Curvature((HexShape<TLanes>*)tile->Shape, motion, points);

    // ln J to the second order.
    [MethodImpl(Jit.Inline)]
    private static TLanes VolumeStrain(in WideSymmetric<TLanes> green) => TLanes.Fma(-0.25, green.Contract(green), 0.5 * green.Trace);

    // The volume times F S. Bulk viscosity works on the volume strain, and so adds its pressure times I - g.
    [MethodImpl(Jit.Stage)]
    private void LeanPiola(int index, Scratch* scratch, WideMatrix<TLanes>* deformation, ElasticPoints<TLanes>* elastic)
    {
        var lean = _lean + index;
        TLanes volume = ((HexShape<TLanes>*)_tiles[index].Shape)->Volume, volumeStrain = VolumeStrain(elastic->Green);
        TLanes change = volumeStrain - lean->VolumeStrain, swelling = change * _transit[index];
        var pressure = _modulus * swelling * (scratch->Linear - scratch->Quadratic * TLanes.Min(swelling, default));
        lean->PressureWork = TLanes.Fma(0.5 * volume * change, lean->Pressure + pressure, lean->PressureWork);
        lean->Pressure = pressure;
        lean->VolumeStrain = volumeStrain;

        var s = volume * elastic->Stress.Plus(-pressure, elastic->Green).PlusIdentity(pressure);
        scratch->Piola.X = deformation->Times(s.XX, s.XY, s.ZX);
        scratch->Piola.Y = deformation->Times(s.XY, s.YY, s.YZ);
        scratch->Piola.Z = deformation->Times(s.ZX, s.YZ, s.ZZ);
    }

    // The full kernels give the strain and the stress. With its failure held the law leaves the state alone.
    [MethodImpl(Jit.Stage)]
    private void Record(
        int index, NodeVector* displacement, Scratch* scratch, HexMotion<TLanes>* motion, SolidBlock<TLanes> block, TLanes energy)
    {
        Deform(index, displacement, scratch, motion, block.Points);
        Strain(index, motion, block.Points);
        (block.Tiles, block.Increment) = (1, block.Increment with { HoldsFailure = true });
        block.Elements = group.ElementOfRow + index * TLanes.Count;
        block.BandWidths = _bandWidths + index;
        block.State = _state + (long)index * _stateCount;
        _law.Update(block);

        var history = _history + index;
        var shape = (HexShape<TLanes>*)_tiles[index].Shape;
        var stiffness = (HexHourglassStiffness<TLanes>*)_tiles[index].HourglassStiffness;
        (history->Stress, history->Strain) = (block.Points->Stress, block.Points->Strain);
        (history->Pressure, history->PressureWork) = (_lean[index].Pressure, _lean[index].PressureWork);
        history->Work = TLanes.Fma(shape->Volume, energy, _lean[index].WorkOffset);
        history->Hourglass = HexForces<TLanes>.Hourglass(shape, stiffness, &motion->Modes, 1.0, &scratch->Bending, &scratch->Forces);
    }
}
