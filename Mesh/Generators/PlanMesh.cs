namespace FeSolver.Mesh.Generators;

/// <summary>A plate seen from above: quadrilaterals, anticlockwise, on a grid that may be fitted to a central hole.</summary>
internal sealed class PlanMesh
{
    private readonly double[] _xs, _ys;
    private readonly int[,] _grid;
    private readonly (int Left, int Right, int Front, int Back) _rings;

    public PlanMesh(double[] xs, double[] ys, double holeDiameter)
    {
        (_xs, _ys, _grid) = (xs, ys, new int[xs.Length, ys.Length]);

        // The cells within about a diameter of the centre give way to rings around the hole.
        var (left, right) = holeDiameter > 0 ? Span(xs, holeDiameter) : (0, 0);
        var (front, back) = holeDiameter > 0 ? Span(ys, holeDiameter) : (0, 0);
        _rings = (left, right, front, back);
        RingsStart = holeDiameter > 0 ? xs[left] : double.PositiveInfinity;
        for (int j = 0; j < ys.Length; j++)
        {
            for (int i = 0; i < xs.Length; i++)
            {
                if (i <= left || i >= right || j <= front || j >= back)
                {
                    _grid[i, j] = Add(new(xs[i], ys[j], 0));
                }

                if (i > 0 && j > 0 && (i <= left || i > right || j <= front || j > back))
                {
                    Quads.Add([_grid[i - 1, j - 1], _grid[i, j - 1], _grid[i, j], _grid[i - 1, j]]);
                }
            }
        }

        if (holeDiameter > 0)
        {
            AddRings(left, right, front, back, holeDiameter / 2);
        }
    }

    public List<Vec3> Points { get; } = [];

    public List<int[]> Quads { get; } = [];

    public HashSet<int> HolePoints { get; } = [];

    /// <summary>The x at which the straight mesh lines end.</summary>
    public double RingsStart { get; }

    /// <summary>Whether the rings around the hole lie between these lines.</summary>
    public bool HasRingsWithin(FineLines x, FineLines y) => HolePoints.Count == 0
        || (_rings.Left >= x.First && _rings.Right <= x.Last && _rings.Front >= y.First && _rings.Back <= y.Last);

    /// <summary>Where two grid lines cross outside the rings, until points are dropped.</summary>
    public int PointAt(int i, int j) => _grid[i, j];

    public void DropUnusedPoints()
    {
        int[] used = [.. Quads.SelectMany(quad => quad).Distinct().Order()];
        int Renumbered(int point) => Array.BinarySearch(used, point);
        var (points, onHole) = (Array.ConvertAll(used, point => Points[point]), HolePoints.Select(Renumbered).ToArray());
        Points.Clear();
        Points.AddRange(points);
        HolePoints.Clear();
        HolePoints.UnionWith(onHole);
        for (int quad = 0; quad < Quads.Count; quad++)
        {
            Quads[quad] = Array.ConvertAll(Quads[quad], Renumbered);
        }
    }

    private static (int First, int Last) Span(double[] lines, double diameter)
    {
        int first = Math.Max(0, Array.FindLastIndex(lines, x => x <= -diameter));
        int last = Array.FindIndex(lines, x => x >= diameter) is >= 0 and var found ? found : lines.Length - 1;
        return last - first >= 2
            ? (first, last)
            : throw new GeneratorException("the mesh is too coarse to fit the hole", "Raise nx and ny, or add a fine zone");
    }

    private void AddRings(int left, int right, int front, int back, double radius)
    {
        int[] outer =
        [
            .. Enumerable.Range(left, right - left).Select(i => _grid[i, front]),
            .. Enumerable.Range(front, back - front).Select(j => _grid[right, j]),
            .. Enumerable.Range(0, right - left).Select(i => _grid[right - i, back]),
            .. Enumerable.Range(0, back - front).Select(j => _grid[left, back - j]),
        ];

        // Radii in geometric progression keep the elements about square.
        double reach = (_xs[right] - _xs[left] + _ys[back] - _ys[front]) / 4;
        int rings = Math.Max(2, (int)Math.Round(Math.Log(reach / radius) * outer.Length / (2 * Math.PI)));
        Vec3[] border = [.. outer.Select(point => Points[point])];
        for (int ring = 1; ring <= rings; ring++)
        {
            int[] inner = [.. border.Select(point => Add(Math.Pow(radius / point.Length, (double)ring / rings) * point))];
            for (int k = 0; k < outer.Length; k++)
            {
                int next = (k + 1) % outer.Length;
                Quads.Add([outer[k], outer[next], inner[next], inner[k]]);
            }

            outer = inner;
        }

        HolePoints.UnionWith(outer);
    }

    private int Add(Vec3 point)
    {
        Points.Add(point);
        return Points.Count - 1;
    }
}
