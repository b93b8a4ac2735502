using System.Numerics.Tensors;
using FeSolver.Materials;
using FeSolver.Mesh;
using FeSolver.Solver.Core;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Elements;

namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>
/// The stress that wears a ply which softens: what the load adds to the stress at rest, averaged over the unbroken material of
/// the same layer within a radius. At a crack tip an element's own stress grows without limit as the mesh is refined; this does not.
/// The mean is along the net section only, the line across the load. Over a disc it widens a crack into a blunt zone, which stops growing.
/// </summary>
internal sealed unsafe class NotchAveraging
{
    // For each stack and layer: three stresses times the volume, then the volume that can carry each.
    private const int Sums = 6;

    private static readonly int[] _columns = [0, 1, 3];

    private readonly IMaterialPoints _group;
    private readonly WearLaw _law;
    private readonly int[] _placeOfRow;
    private readonly Vec3[][] _corners;
    private readonly Vec3[] _centres;
    private readonly double _radius;
    private readonly bool _findsDirections;
    private readonly float[] _volumes, _atRest, _own, _sums;
    private readonly int _stride;
    private readonly FeSpace _space;
    private (int Stack, float Weight)[][] _neighbours;
    private Vec3[] _directions = [];

    /// <param name="space">At rest.</param>
    /// <param name="group">Of plies whose wear law has an averaging radius.</param>
    /// <param name="loadAxis">Null if there are no grips.</param>
    /// <param name="isNonlinear">Then the radius has a default, and without grips the first stresses tell the load's direction.</param>
    public NotchAveraging(FeSpace space, IMaterialPoints group, int? loadAxis, bool isNonlinear)
    {
        (_space, _group, _law) = (space, group, group.Law.Wear!);
        var (mesh, laminate, elements) = (space.Mesh, space.Laminate, group.Section.Elements);
        int[] lowest = [.. elements.GroupBy(laminate.StackOf).Select(stack => stack.MinBy(laminate.PlyOf))];
        var stacks = lowest.Index().ToDictionary(entry => laminate.StackOf(entry.Item), entry => entry.Index);
        var layers = elements.Select(laminate.PlyOf).Distinct().Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        _stride = Sums * layers.Count;
        int rows = group.Tiling.RowCount;
        (_placeOfRow, _volumes, _atRest) = (new int[rows], new float[rows], new float[3 * rows]);
        (_own, _sums) = (new float[_stride * lowest.Length], new float[_stride * lowest.Length]);
        double unit = group.VolumeAt(group.Tiling.RowOfItem[0]);
        foreach (int row in group.Tiling.RowOfItem)
        {
            int element = group.ElementOfRow[row];
            _placeOfRow[row] = _stride * stacks[laminate.StackOf(element)] + Sums * layers[laminate.PlyOf(element)];
            _volumes[row] = (float)(group.VolumeAt(row) / unit);
            for (int i = 0; i < 3; i++)
            {
                _atRest[3 * row + i] = (float)group.Stress[row, _columns[i]];
            }
        }

        Vec3[] CornersOf(int element) => [.. mesh.NodesOf(element).ToArray().Select(node => mesh.Coordinates[node])];
        static Vec3 Centre(Vec3[] corners) => corners.Aggregate(Vec3.Zero, (sum, corner) => sum + corner) / corners.Length;
        _corners = Array.ConvertAll(lowest, CornersOf);
        _centres = Array.ConvertAll(_corners, Centre);
        _radius = _law.AveragingRadius is double given and > 0 ? given : isNonlinear ? _law.NotchLength : 0;
        _findsDirections = isNonlinear && loadAxis is null;
        _neighbours = loadAxis is { } axis
            ? AcrossLoad(Array.ConvertAll(lowest, _ => Vec3.Unit(axis)))
            : Neighbours(_centres, _radius, (_, _) => 1);
    }

    /// <summary>Averages the accepted stresses.</summary>
    public void Update()
    {
        Array.Clear(_own);
        Array.Clear(_sums);
        _space.Domain.ForEachPart(Collect);
        _space.Domain.Merge(_own.AsSpan());
        if (_findsDirections && _directions.Length == 0)
        {
            _neighbours = AcrossLoad(_directions = LoadDirections());
        }

        _space.Domain.ForEachPart(Spread);
        _space.Domain.Merge(_sums.AsSpan());
    }

    /// <param name="row">Of the group.</param>
    /// <param name="component">0 along the fibres, 1 across them, 2 the shear.</param>
    public double StressAt(int row, int component) =>
        _sums[_placeOfRow[row] + 3 + component] is > 0 and var carrying ? _sums[_placeOfRow[row] + component] / carrying : 0;

    public void Exchange(StateArchive archive)
    {
        if (_findsDirections)
        {
            double[] numbers = archive.KeepList<double>("load_directions", [.. _directions.SelectMany(to => (double[])[to.X, to.Y, to.Z])]);
            _directions = [.. numbers.Chunk(3).Select(to => new Vec3(to[0], to[1], to[2]))];
            _neighbours = archive.IsLoading && numbers.Length > 0 ? AcrossLoad(_directions) : _neighbours;
        }
    }

    // The section is as thick as the element, and fades towards the centres of the rows beside it.
    private (int, float)[][] AcrossLoad(Vec3[] directions)
    {
        double[] lengths = [.. _corners.Zip(directions, (corners, along) => corners.Max(along.Dot) - corners.Min(along.Dot))];
        double InSection(int stack, int other) =>
            1 - Math.Abs((_centres[other] - _centres[stack]).Dot(directions[stack])) / ((lengths[stack] + lengths[other]) / 2);
        return Neighbours(_centres, _radius, InSection);
    }

    // The main axis of the squared stress, summed over the plies and a disc. Squares count both sides of a bent laminate alike.
    private Vec3[] LoadDirections()
    {
        var squares = new Mat3[_centres.Length];
        foreach (var (index, row) in _group.Tiling.RowOfItem.Index())
        {
            var (axes, at) = (_group.Section.OrientationAt(index), _placeOfRow[row]);
            var stress = new Mat3(new(_own[at], _own[at + 2], 0), new(_own[at + 2], _own[at + 1], 0), Vec3.Zero);
            squares[at / _stride] += axes * stress * stress * axes.Transposed();
        }

        Mat3 Over((int Stack, float Weight)[] disc) => disc.Aggregate(default(Mat3), (sum, at) => sum + at.Weight * squares[at.Stack]);
        return Array.ConvertAll(_neighbours, disc => MainAxis(Over(disc)));
    }

    // Repeated squaring leaves only the largest eigenvalue's vector.
    private static Vec3 MainAxis(Mat3 tensor)
    {
        static double Trace(Mat3 matrix) => matrix[0, 0] + matrix[1, 1] + matrix[2, 2];
        for (int squaring = 0; squaring < 8 && Trace(tensor) > 0; squaring++)
        {
            tensor = 1 / Trace(tensor) * tensor;
            tensor *= tensor;
        }

        var longest = Enumerable.Range(0, 3).Select(axis => tensor[axis]).MaxBy(column => column.Length);
        return Trace(tensor) > 0 ? longest.Normalized() : Vec3.Unit(0);
    }

    // The weights are (1 - d^2 / R^2)^2, which fades smoothly, so the mean does not jump as the mesh changes.
    private static (int, float)[][] Neighbours(Vec3[] centres, double radius, Func<int, int, double> inSection)
    {
        if (radius == 0)
        {
            return [.. centres.Select((_, stack) => new[] { (stack, 1f) })];
        }

        long Cell(double coordinate) => (long)Math.Floor(coordinate / radius);
        (long X, long Y, long Z) CellOf(Vec3 point) => (Cell(point.X), Cell(point.Y), Cell(point.Z));
        var cells = Enumerable.Range(0, centres.Length).ToLookup(stack => CellOf(centres[stack]));
        IEnumerable<int> Around((long X, long Y, long Z) cell) =>
            Enumerable.Range(0, 27).SelectMany(i => cells[(cell.X + i % 3 - 1, cell.Y + i / 3 % 3 - 1, cell.Z + i / 9 - 1)]);
        IEnumerable<(int, float)> WeightsAround(int stack) =>
            from other in Around(CellOf(centres[stack]))
            let offset = centres[other] - centres[stack]
            let nearness = 1 - offset.Dot(offset) / (radius * radius)
            let share = inSection(stack, other)
            where nearness > 0 && share > 1e-6
            select (other, (float)(share * nearness * nearness));
        return [.. Enumerable.Range(0, centres.Length).Select(stack => WeightsAround(stack).ToArray())];
    }

    private void Collect(int part)
    {
        Span<double> state = stackalloc double[_law.FailureVariableCount];
        var (first, end) = _group.Tiling.RowsOf(part);
        for (int row = first; row < end; row++)
        {
            if (!_group.IsLive(row))
            {
                continue;
            }

            _group.ReadMeanState(row, state);
            for (int i = 0; i < 3; i++)
            {
                double stress = _group.Stress[row, _columns[i]];
                double share = _law.CarryingShare(state, i, stress);
                if (share > 0)
                {
                    _own[_placeOfRow[row] + i] += _volumes[row] * (float)(stress - _atRest[3 * row + i]);
                    _own[_placeOfRow[row] + 3 + i] += _volumes[row] * (float)share;
                }
            }
        }
    }

    private void Spread(int part)
    {
        long count = _neighbours.Length, parts = _space.Layout.PartCount;
        for (int stack = (int)(count * part / parts); stack < count * (part + 1) / parts; stack++)
        {
            var sum = _sums.AsSpan(_stride * stack, _stride);
            foreach (var (other, weight) in _neighbours[stack])
            {
                TensorPrimitives.MultiplyAdd(_own.AsSpan(_stride * other, _stride), weight, sum, sum);
            }
        }
    }
}
