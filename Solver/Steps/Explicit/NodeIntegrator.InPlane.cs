using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FeSolver.Materials.Simd;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Elements;

namespace FeSolver.Solver.Steps.Explicit;

// With in-plane mass a column has two matrices: a = P Mt^-1 f + n Mn^-1 (n . f), where P projects on the wall. One lane of the
// vector solves the normal one: that of its axis, or for an oblique wall the spare fourth.
internal sealed unsafe partial class NodeIntegrator
{
    private const int SpareLane = 3;

    private readonly WallColumn[][]? _walls;
    private readonly Factor* _inPlaneFactors;

    private static WallColumn[] WallColumns((int First, int End)[] columns, ColumnNormals normals) => Array.ConvertAll(columns, column =>
    {
        var normal = normals.At(column.First);
        int lane = ColumnNormals.AxisOf(normal) ?? SpareLane;
        var isNormal = Vector256<long>.Zero.WithElement(lane, -1).AsDouble();
        return new WallColumn(isNormal, Vector256.Create(normal.X, normal.Y, normal.Z, 0), column.First, column.End, lane == SpareLane);
    });

    [MethodImpl(Jit.Inline)]
    private static Vector256<double> ByLane(Vector256<double> isNormal, double normal, double inPlane) =>
        Vector256.ConditionalSelect(isNormal, Vector256.Create(normal), Vector256.Create(inPlane));

    [MethodImpl(Jit.Stage)]
    private double SolveWalls<TThen>(WallColumn[] columns, TimeSteps steps)
        where TThen : struct
    {
        NodeVector* u = _space.Displacement, v = _space.Velocity, f = _space.Force;
        Vector256<double> across = Vector256.Create(steps.Across), after = Vector256.Create(steps.After), fastest = default;
        Factor* light = _factors, heavy = _inPlaneFactors;
        foreach (ref readonly var column in columns.AsSpan())
        {
            var (isNormal, normal, first, end, isOblique) = column;
            Vector256<double> carried = default;
            for (nint slot = first; slot < end; slot++)
            {
                Prefetch.Line(v + slot + Ahead);
                Prefetch.Line(u + slot + Ahead);
                Prefetch.Line(light + slot + Ahead);
                Prefetch.Line(heavy + slot + Ahead);
                var force = isOblique ? f[slot].All.WithElement(SpareLane, Vector256.Dot(f[slot].All, normal)) : f[slot].All;
                var lower = ByLane(isNormal, light[slot].Lower, heavy[slot].Lower);
                f[slot].All = carried = Vector256.MultiplyAddEstimate(lower, carried, force);
            }

            carried = default;
            for (nint slot = end - 1; slot >= first; slot--)
            {
                var lower = ByLane(isNormal, light[slot + 1].Lower, heavy[slot + 1].Lower);
                var inversePivot = ByLane(isNormal, light[slot].InversePivot, heavy[slot].InversePivot);
                var acceleration = carried = Vector256.MultiplyAddEstimate(lower, carried, inversePivot * f[slot].All);
                if (isOblique)
                {
                    acceleration = carried.WithElement(SpareLane, 0) + (carried[SpareLane] - Vector256.Dot(carried, normal)) * normal;
                }

                if (typeof(TThen) == typeof(Move))
                {
                    fastest = Vector256.MaxNative(fastest, Step(u + slot, v + slot, acceleration, across, after));
                }

                f[slot].All = typeof(TThen) == typeof(Move) ? default : acceleration;
            }
        }

        return Math.Sqrt(Vector256.Dot(fastest, fastest));
    }

    [MethodImpl(Jit.Stage)]
    private (double InPlane, double Ballast) InPlaneEnergy(InPlaneInertia added, int part, double halfIncrement)
    {
        Vector256<double> inPlane = default, ballast = default;
        var starts = _space.Layout.ColumnStarts;
        for (var (_, _, column, end) = _space.Layout.Whole(part); column < end; column++)
        {
            var n = added.Normals.At(starts[column]);
            var normal = Vector256.Create(n.X, n.Y, n.Z, 0);
            for (int slot = starts[column]; slot < starts[column + 1]; slot++)
            {
                var velocity = _space.Velocity[slot].All + halfIncrement * _space.Force[slot].All;
                var tangential = velocity - Vector256.Dot(velocity, normal) * normal;
                inPlane += added.Mass[slot] * tangential * tangential;
                ballast += added.Ballast[slot] * velocity * velocity;
            }
        }

        return (Vector256.Sum(inPlane) / 2, Vector256.Sum(ballast) / 2);
    }

    private readonly record struct WallColumn(Vector256<double> IsNormal, Vector256<double> Normal, int First, int End, bool IsOblique);
}
