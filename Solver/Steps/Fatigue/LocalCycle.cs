using FeSolver.Mesh;
using FeSolver.Solver.Core;

namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>What a point of an interface feels at one end of a cycle and at the other: two shears, and the opening as Z.</summary>
internal readonly record struct LocalCycle(Vec3 End, Vec3 OtherEnd)
{
    public static RecordLayout<Vec3> EndLayout { get; } =
        new((ref cursor, end) => new(cursor.Float64(end.X), cursor.Float64(end.Y), cursor.Float64(end.Z)));

    /// <summary>The other end's share of this one: -1 if a shear reverses, 0 if a gap closes, and 1 if the other end is the peak.</summary>
    public double Ratio => End.Dot(End) is > 0 and var squared ? Math.Clamp(End.Dot(OtherEnd) / squared, -1, 1) : 1;

    public LocalCycle Swapped => new(OtherEnd, End);
}
