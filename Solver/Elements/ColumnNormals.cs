using FeSolver.Mesh;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Elements;

/// <summary>The normal of the undeformed wall at each column of stacked nodes.</summary>
internal sealed class ColumnNormals
{
    private const double AlongAxis = 1 - 1e-12;

    private readonly int[] _columnOfSlot;
    private readonly Vec3[] _normals;
    private readonly bool[] _isPlain;

    /// <param name="space">The columns.</param>
    /// <param name="stacked">The rows whose thickness edges lie in columns.</param>
    /// <param name="step">Its boundaries.</param>
    public ColumnNormals(FeSpace space, IEnumerable<(ContinuumGroup Group, int Row)> stacked, AnalysisStep step)
    {
        var layout = space.Layout;
        int columns = layout.ColumnStarts.Length - 1;
        (_columnOfSlot, _normals, _isPlain) = (new int[layout.DeformableCount], new Vec3[columns], new bool[columns]);
        for (int column = 0; column < columns; column++)
        {
            _columnOfSlot.AsSpan(layout.ColumnStarts[column]..layout.ColumnStarts[column + 1]).Fill(column);
        }

        foreach (var (group, row) in stacked)
        {
            Vec3 At(int corner) => space.StartOf(group.SlotAt(row, corner));
            var normal = (At(2) - At(0)).Cross(At(3) - At(1)).Normalized();
            for (int corner = 0; corner < group.ThicknessEdges; corner++)
            {
                _normals[_columnOfSlot[group.SlotAt(row, corner)]] += normal;
            }
        }

        for (int column = 0; column < columns; column++)
        {
            var normal = _normals[column].Length > 0 ? _normals[column].Normalized() : Vec3.Unit(2);
            _normals[column] = AxisOf(normal) is { } axis ? Vec3.Unit(axis) : normal;
        }

        int[] SlotsOf(IEnumerable<int> nodes) =>
            [.. nodes.Select(node => layout.SlotOfNode[node]).Where(slot => slot < layout.DeformableCount)];
        var tied = SlotsOf(space.Model.Equations.SelectMany(equation => equation.Terms.Select(term => term.Node)));
        var held = SlotsOf(step.Boundaries.SelectMany(boundary => boundary.Nodes));
        foreach (int slot in tied.Concat(held.Where(slot => AxisOf(At(slot)) is null)))
        {
            _isPlain[_columnOfSlot[slot]] = true;
        }
    }

    /// <summary>Null for a normal that is oblique.</summary>
    public static int? AxisOf(Vec3 normal) =>
        Math.Abs(normal.X) > AlongAxis ? 0 : Math.Abs(normal.Y) > AlongAxis ? 1 : Math.Abs(normal.Z) > AlongAxis ? 2 : null;

    public Vec3 At(int slot) => _normals[_columnOfSlot[slot]];

    /// <summary>
    /// Whether a slot's mass must be alike in all directions. Equations, and boundaries on an oblique wall, take the axes one by one.
    /// </summary>
    public bool IsPlain(int slot) => _isPlain[_columnOfSlot[slot]];
}
