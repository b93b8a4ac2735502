namespace FeSolver.Mesh.Generators;

/// <summary>
/// Coarsens a graded grid along the sides of its fine zone too. The first two rows of cells beyond a side become one row of
/// transitions, each of which joins three fine cells to one coarse cell with four quadrilaterals. No node hangs.
/// </summary>
internal static class PlanTransitions
{
    private const int Ratio = 3, Rows = 2;

    /// <param name="plan">Its cells outside the fine zone are replaced.</param>
    /// <param name="x">The grid lines along x.</param>
    /// <param name="y">Those along y.</param>
    public static void Apply(PlanMesh plan, FineLines x, FineLines y)
    {
        Vec3 low = plan.Points[plan.PointAt(x.First, y.First)], high = plan.Points[plan.PointAt(x.Last, y.Last)];
        bool IsFine(int point) => plan.Points[point] is var p && p.X >= low.X && p.X <= high.X && p.Y >= low.Y && p.Y <= high.Y;
        plan.Quads.RemoveAll(quad => !Array.TrueForAll(quad, IsFine));
        foreach (int[] alongX in x.Outwards())
        {
            AddArm(plan, alongX, y, plan.PointAt);
            foreach (int[] alongY in y.Outwards())
            {
                AddCells(plan, Kept(alongX), Kept(alongY), plan.PointAt);
            }
        }

        foreach (int[] alongY in y.Outwards())
        {
            AddArm(plan, alongY, x, (outward, along) => plan.PointAt(along, outward));
        }

        plan.DropUnusedPoints();
    }

    // The line between the two rows of a transition does not run on through the corners.
    private static int[] Kept(int[] outward) => outward.Length > Rows ? [outward[0], .. outward[Rows..]] : outward;

    private static void AddArm(PlanMesh plan, int[] outward, FineLines side, Func<int, int, int> pointAt)
    {
        if (outward.Length <= Rows)
        {
            AddCells(plan, outward, [.. Enumerable.Range(side.First, side.Last - side.First + 1)], pointAt);
            return;
        }

        int[] coarse = CoarseLines(side);
        var (inner, middle, outer) = (outward[0], outward[1], outward[Rows]);
        foreach (var (first, last) in coarse.Zip(coarse[1..]))
        {
            if (last - first < Ratio)
            {
                AddCells(plan, [inner, outer], [first, last], pointAt);
                continue;
            }

            int left = pointAt(middle, first + 1), right = pointAt(middle, last - 1);
            double cell = (plan.Points[right] - plan.Points[left]).Length;
            Place(plan, left, pointAt(inner, first + 1), pointAt(outer, first + 1), cell);
            Place(plan, right, pointAt(inner, last - 1), pointAt(outer, last - 1), cell);
            Add(plan, [pointAt(inner, first), pointAt(inner, first + 1), left, pointAt(outer, first)]);
            Add(plan, [pointAt(inner, first + 1), pointAt(inner, last - 1), right, left]);
            Add(plan, [pointAt(inner, last - 1), pointAt(inner, last), pointAt(outer, last), right]);
            Add(plan, [left, right, pointAt(outer, last), pointAt(outer, first)]);
        }

        AddCells(plan, outward[Rows..], coarse, pointAt);
    }

    // The skew cells at a transition's sides would shorten the stable increment. They are least skew if the last cell is thin.
    private static void Place(PlanMesh plan, int point, int inner, int outer, double cell)
    {
        var depth = plan.Points[outer] - plan.Points[inner];
        plan.Points[point] = plan.Points[outer] - Math.Min(cell / depth.Length, 0.5) * depth;
    }

    // Symmetric about the side's middle. The cells that are left over stay single, at the ends or in the middle.
    private static int[] CoarseLines(FineLines side)
    {
        int cells = side.Last - side.First, middle = cells % 2 == 0 ? 0 : cells % Ratio == 1 || cells < Ratio ? 1 : Ratio;
        var (triples, singles) = Math.DivRem((cells - middle) / 2, Ratio);
        int[] half = [.. Enumerable.Repeat(1, singles), .. Enumerable.Repeat(Ratio, triples)];
        int line = side.First;
        return [line, .. half.Append(middle).Concat(half.Reverse()).Where(width => width > 0).Select(width => line += width)];
    }

    private static void AddCells(PlanMesh plan, int[] firstLines, int[] secondLines, Func<int, int, int> pointAt)
    {
        foreach (var (i, nextI) in firstLines.Zip(firstLines[1..]))
        {
            foreach (var (j, nextJ) in secondLines.Zip(secondLines[1..]))
            {
                Add(plan, [pointAt(i, j), pointAt(nextI, j), pointAt(nextI, nextJ), pointAt(i, nextJ)]);
            }
        }
    }

    // Anticlockwise, from the edge that runs most nearly along +x, as the grid's own cells are.
    private static void Add(PlanMesh plan, int[] quad)
    {
        Vec3 Edge(int corner) => plan.Points[quad[(corner + 1) % 4]] - plan.Points[quad[corner]];
        if (Edge(0).Cross(Edge(1)).Z < 0)
        {
            Array.Reverse(quad);
        }

        int first = Enumerable.Range(0, 4).MaxBy(corner => Edge(corner).Normalized().X - Edge((corner + 2) % 4).Normalized().X);
        plan.Quads.Add([.. quad[first..], .. quad[..first]]);
    }
}

/// <summary>Which of a side's grid lines, counted from 0 up to <paramref name="End"/>, bound its fine zone.</summary>
internal readonly record struct FineLines(int First, int Last, int End)
{
    public static FineLines Of(double[] lines, FineZone? zone)
    {
        int Nearest(double place) => Enumerable.Range(0, lines.Length).MinBy(line => Math.Abs(lines[line] - place));
        return zone is { Centre: var centre, Extent: var extent }
            ? new(Nearest(centre - extent / 2), Nearest(centre + extent / 2), lines.Length - 1)
            : new(0, lines.Length - 1, lines.Length - 1);
    }

    /// <summary>The lines from each end of the fine zone to the plate's edge.</summary>
    public int[][] Outwards() => [[.. Enumerable.Range(0, First + 1).Reverse()], [.. Enumerable.Range(Last, End - Last + 1)]];
}
