using FeSolver.Materials.Simd;
using FeSolver.Mesh;
using FeSolver.Solver.Core;
using FeSolver.Solver.Discretisation;

namespace FeSolver.Solver.Elements.Solids;

// Sets up the tiles from the undeformed mesh.
internal sealed unsafe partial class HexGroup
{
    private Vec3 BandWidthsAt(int row)
    {
        var geometry = GeometryAt(row);
        int element = Section.Elements[Tiling.ItemOrStandIn(row) / Points];
        bool mayCrack = Law.CrackSpacing == 0 || CrackLines.Cross(Space.Mesh, element, geometry.Axes.Y, Law.CrackSpacing);
        return mayCrack ? geometry.BandWidths : geometry.BandWidths.With(1, -geometry.BandWidths.Y);
    }

    private void Connect()
    {
        for (int index = 0; index < Tiling.TileCount; index++)
        {
            Tiles[index].Nodes = Connections.Nodes(index);
            Tiles[index].Targets = Connections.Targets(index);
            (Tiles[index].ReadsPairs, Tiles[index].WritesPairs) = Connections.Pairing(index, twin: 4);
            for (int lane = 0; lane < Tiling.Lanes; lane++)
            {
                Tiles[index].Used |= ElementOfRow[index * Tiling.Lanes + lane] >= 0 ? 1 << lane : 0;
            }
        }
    }

    private void* ShapeGaussPoints(int tile, HexGeometry[] geometries, TilePool pool)
    {
        for (int lane = 0; lane < Tiling.Lanes; lane++)
        {
            var g = geometries[lane];
            int element = Section.Elements[Tiling.ItemOrStandIn(tile * Tiling.Lanes + lane) / Points];
            pool.Draft.Write(lane, HexColumns.GaussGradient, new Mat3(g.Gradient[3], g.Gradient[4], g.Gradient[5]).Transposed());
            pool.Draft.Write(lane, HexColumns.GaussTrilinear, g.Gradient[6]);
            pool.Draft.Write(lane, HexColumns.GaussModes, new Mat3(g.Shape[3], g.Shape[4], g.Shape[5]));
            pool.Draft.Write(lane, HexColumns.GaussVolume, [new HexGeometry(Space.Mesh, element, g.Axes).Volume]);
        }

        return pool.Keep();
    }

    private void Shape(LaneFormat format)
    {
        TilePool Pool(int columns) => new(Space.Arena, format, Tiling.TileCount, columns);
        TilePool shapes = Pool(HexColumns.ShapeCount), warps = Pool(HexColumns.WarpCount), stiffnesses = Pool(HexHourglass.Count);
        var gaussShapes = Pool(Points > 1 ? HexColumns.GaussCount : 0);
        var stiffnessOfShape = new Dictionary<nint, nint>();
        var firstOfShape = new Dictionary<Guid, int>();
        var material = Law.SecantStiffness(new double[StateCount]);
        var geometries = new HexGeometry[Tiling.Lanes];
        Span<double> coefficients = stackalloc double[HexHourglass.Count];
        for (int index = 0; index < Tiling.TileCount; index++)
        {
            var tile = Tiles + index;
            bool isWarped = false;
            for (int lane = 0; lane < Tiling.Lanes; lane++)
            {
                var g = geometries[lane] = GeometryAt(index * Tiling.Lanes + lane);
                shapes.Draft.Write(lane, HexColumns.Axes, g.Axes);
                shapes.Draft.Write(lane, HexColumns.Gradient, new Mat3(g.Gradient[0], g.Gradient[1], g.Gradient[2]).Transposed());
                shapes.Draft.Write(lane, HexColumns.Edges, new Mat3(g.Shape[0], g.Shape[1], g.Shape[2]));
                shapes.Draft.Write(lane, HexColumns.Volume, [(tile->Used >> lane & 1) * g.Volume]);
                isWarped |= Points == 1 && !g.IsParallelepiped;
            }

            // Tiles of one shape have the stiffness of the first, to the bit, even if that is another domain's.
            int first = index;
            if (!Space.Partition.HoldsEveryPart && shapes.DigestOfDraft() is var digest && !firstOfShape.TryAdd(digest, index))
            {
                first = firstOfShape[digest];
            }

            if (!Holds(index * Tiling.Lanes))
            {
                continue;
            }

            tile->Shape = shapes.Keep();
            for (int lane = 0; isWarped && lane < Tiling.Lanes; lane++)
            {
                var g = geometries[lane];
                warps.Draft.Write(lane, HexColumns.WarpGradient, new Mat3(g.Gradient[3], g.Gradient[4], g.Gradient[5]).Transposed());
                for (int mode = 3; mode < 7; mode++)
                {
                    warps.Draft.Write(lane, HexColumns.WarpModes + 3 * (mode - 3), g.Axes.TransposedTimes(g.Shape[mode]));
                }
            }

            tile->Warp = isWarped ? warps.Keep() : null;
            tile->Gauss = Points > 1 ? ShapeGaussPoints(index, geometries, gaussShapes) : null;
            if (!stiffnessOfShape.TryGetValue((nint)tile->Shape, out nint stiffness))
            {
                for (int lane = 0; lane < Tiling.Lanes; lane++)
                {
                    var geometry = first == index ? geometries[lane] : GeometryAt(first * Tiling.Lanes + lane);
                    double scale = (tile->Used >> lane & 1) * Section.Controls.HourglassScale;
                    FindHourglassStiffness(geometry, material, scale, coefficients);
                    stiffnesses.Draft.Write(lane, 0, coefficients);
                }

                stiffnessOfShape.Add((nint)tile->Shape, stiffness = (nint)stiffnesses.Keep());
            }

            tile->HourglassStiffness = (void*)stiffness;
        }

        for (int part = 0; part < Space.Layout.PartCount; part++)
        {
            var seen = new HashSet<nint>();
            for (var (tile, end) = Tiling.TilesOf(part); tile < end; tile++)
            {
                Tiles[tile].HasFreshConstants = seen.Add((nint)Tiles[tile].Shape);
            }
        }
    }
}
