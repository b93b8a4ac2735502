using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FeSolver.Materials.Simd;
using FeSolver.Solver.Constraints;
using FeSolver.Solver.Core;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Elements;

namespace FeSolver.Solver.Steps.Explicit;

/// <summary>
/// Central differences for the deformable nodes. The mass matrix is tridiagonal in each column, and is factorised as
/// L D L'; x, y and z are solved together in one vector.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe partial class NodeIntegrator : IStateful
{
    private const int Spacing = 16, Ahead = 48;

    private readonly FeSpace _space;
    private readonly Inertia _inertia;
    private readonly Factor* _factors;
    private readonly (int First, int End)[][] _freeRuns;
    private readonly double[] _fastest, _speeds;
    private readonly bool _isDiagonal;
    private readonly Action<int> _factorisePart;

    public NodeIntegrator(FeSpace space, Inertia inertia, PrescribedMotion prescribed)
    {
        (_space, _inertia, _factorisePart) = (space, inertia, FactorisePart);
        var layout = space.Layout;
        _isDiagonal = !inertia.Coupling.Any(coupling => coupling > 0);
        _factors = space.Arena.Allocate<Factor>(layout.DeformableCount + 1);
        (_fastest, _speeds) = (new double[Spacing * layout.Ranges.Length], new double[layout.PartCount]);
        Constrained = [.. layout.Ranges.Select(range => new ConstrainedColumns(space, inertia, prescribed, range, _isDiagonal))];
        _freeRuns = [.. layout.Ranges.Select((range, index) => FreeRuns(range, Constrained[index]))];
        _walls = inertia.InPlane is { } added ? [.. _freeRuns.Select(runs => WallColumns(runs, added.Normals))] : null;
        _inPlaneFactors = space.Arena.Allocate<Factor>(_walls is null ? 0 : layout.DeformableCount + 1);
        Factorise();
    }

    /// <summary>For each range of the layout.</summary>
    public ConstrainedColumns[] Constrained { get; }

    /// <summary>Follows a change of the masses.</summary>
    public void Factorise() => _space.Domain.ForEachPart(_factorisePart);

    /// <summary>The masses must have been loaded first.</summary>
    public void Exchange(StateArchive archive)
    {
        var reactions = new NodeVector[_space.Layout.DeformableCount];
        double[] work = [.. Constrained.Select(columns => columns.Work)];
        Array.ForEach(Constrained, columns => columns.CopyReactions(reactions, takes: false));
        archive.KeepBySlot(_space, "reactions", reactions.AsSpan(), MeshArchive.NodalVectors);
        archive.KeepShares(_space, "reaction_work", work);
        if (archive.IsLoading)
        {
            foreach (var (columns, share) in Constrained.Zip(work))
            {
                columns.CopyReactions(reactions, takes: true);
                columns.Work = share;
            }

            Factorise();
        }
    }

    /// <summary>A bound on the speed of each part's nodes in the latest increment.</summary>
    public ReadOnlySpan<double> Speeds()
    {
        for (int part = 0; part < _speeds.Length; part++)
        {
            _speeds[part] = Math.Max(_fastest[Spacing * 2 * part], _fastest[Spacing * (2 * part + 1)]);
        }

        return _speeds;
    }

    /// <summary>Turns a range's forces into accelerations, in place.</summary>
    public void Accelerate(int range, TimeSteps steps)
    {
        Constrained[range].Accelerate(steps);
        Solve<Stay>(range, steps);
    }

    /// <summary>Moves a range on by its accelerations, and clears them.</summary>
    public void Advance(int range, TimeSteps steps)
    {
        var (first, end, _, _) = _space.Layout.Ranges[range];
        NoteSpeed(range, Advance(first, end, steps));
    }

    /// <summary><see cref="Accelerate"/> and <see cref="Advance(int, TimeSteps)"/> in one sweep, with the same bits.</summary>
    [MethodImpl(Jit.Stage)]
    public void Integrate(int range, TimeSteps steps)
    {
        Constrained[range].Accelerate(steps);
        double fastest = Solve<Move>(range, steps);
        foreach (var (first, end) in Constrained[range].Columns)
        {
            fastest = Math.Max(fastest, Advance(first, end, steps));
        }

        NoteSpeed(range, fastest);
    }

    /// <summary>A part's kinetic energy when the forces are known.</summary>
    [MethodImpl(Jit.Stage)]
    public KineticEnergy KineticEnergy(int part, double halfIncrement)
    {
        Vector256<double> masses = default, coupling = default, below = default;
        for (var (slot, end, _, _) = _space.Layout.Whole(part); slot < end; slot++)
        {
            var velocity = _space.Velocity[slot].All + halfIncrement * _space.Force[slot].All;
            masses += _inertia.Mass[slot] * velocity * velocity;
            coupling += _inertia.Coupling[slot] * (velocity - below) * (velocity - below);
            below = velocity;
        }

        var (inPlane, ballast) = _inertia.InPlane is { } added ? InPlaneEnergy(added, part, halfIncrement) : default;
        double ofCoupling = Vector256.Sum(coupling) / 2;
        return new(Vector256.Sum(masses) / 2 + ofCoupling + inPlane, ofCoupling, inPlane + ballast);
    }

    private void FactorisePart(int part)
    {
        Factorise(part, _factors, added: null);
        if (_inertia.InPlane is { } inPlane)
        {
            Factorise(part, _inPlaneFactors, inPlane.Mass);
        }

        Constrained[2 * part].Factorise();
        Constrained[2 * part + 1].Factorise();
    }

    [MethodImpl(Jit.Stage)]
    private void Factorise(int part, Factor* factors, double[]? added)
    {
        var (mass, coupling) = (_inertia.Mass, _inertia.Coupling);
        for (var (slot, end, _, _) = _space.Layout.Whole(part); slot < end; slot++)
        {
            double lower = coupling[slot] > 0 ? coupling[slot] * factors[slot - 1].InversePivot : 0;
            double pivot = mass[slot] + (added?[slot] ?? 0) + coupling[slot + 1] + coupling[slot] * (1 - lower);
            factors[slot] = new() { Lower = lower, InversePivot = pivot > 0 ? 1 / pivot : 0 };
        }
    }

    [MethodImpl(Jit.Inline)]
    private static Vector256<double> Step(
        NodeVector* u, NodeVector* v, Vector256<double> acceleration, Vector256<double> across, Vector256<double> after)
    {
        var velocity = Vector256.MultiplyAddEstimate(across, acceleration, v->All);
        v->All = velocity;
        u->All = Vector256.MultiplyAddEstimate(after, velocity, u->All);
        return Vector256.Abs(velocity);
    }

    [MethodImpl(Jit.Stage)]
    private double Advance(int first, int end, TimeSteps steps)
    {
        NodeVector* u = _space.Displacement, v = _space.Velocity, f = _space.Force;
        Vector256<double> across = Vector256.Create(steps.Across), after = Vector256.Create(steps.After), fastest = default;
        for (nint slot = first; slot < end; slot++)
        {
            fastest = Vector256.MaxNative(fastest, Step(u + slot, v + slot, f[slot].All, across, after));
            f[slot].All = default;
        }

        return Math.Sqrt(Vector256.Dot(fastest, fastest));
    }

    [MethodImpl(Jit.Stage)]
    private double Solve<TThen>(int range, TimeSteps steps)
        where TThen : struct
    {
        if (_walls is not null)
        {
            return SolveWalls<TThen>(_walls[range], steps);
        }

        NodeVector* u = _space.Displacement, v = _space.Velocity, f = _space.Force;
        Vector256<double> across = Vector256.Create(steps.Across), after = Vector256.Create(steps.After), fastest = default;
        var factors = _factors;
        foreach (var (first, end) in _freeRuns[range])
        {
            Vector256<double> carried = default;
            if (_isDiagonal)
            {
                for (nint slot = first; slot < end; slot++)
                {
                    var acceleration = factors[slot].InversePivot * f[slot].All;
                    if (typeof(TThen) == typeof(Move))
                    {
                        fastest = Vector256.MaxNative(fastest, Step(u + slot, v + slot, acceleration, across, after));
                    }

                    f[slot].All = typeof(TThen) == typeof(Move) ? default : acceleration;
                }

                continue;
            }

            for (nint slot = first; slot < end; slot++)
            {
                // The processor does not foresee a sweep that goes back down each column.
                Prefetch.Line(v + slot + Ahead);
                Prefetch.Line(u + slot + Ahead);
                Prefetch.Line(factors + slot + Ahead);
                f[slot].All = carried = Vector256.MultiplyAddEstimate(Vector256.Create(factors[slot].Lower), carried, f[slot].All);
            }

            carried = default;
            for (nint slot = end - 1; slot >= first; slot--)
            {
                var lower = Vector256.Create(factors[slot + 1].Lower);
                carried = Vector256.MultiplyAddEstimate(lower, carried, factors[slot].InversePivot * f[slot].All);
                if (typeof(TThen) == typeof(Move))
                {
                    fastest = Vector256.MaxNative(fastest, Step(u + slot, v + slot, carried, across, after));
                }

                f[slot].All = typeof(TThen) == typeof(Move) ? default : carried;
            }
        }

        return Math.Sqrt(Vector256.Dot(fastest, fastest));
    }

    // The sweeps take the fastest of all slots, but an angular velocity brings no node nearer to anything.
    private void NoteSpeed(int range, double fastestOfSlots)
    {
        var layout = _space.Layout;
        if (!layout.HasRotations)
        {
            _fastest[Spacing * range] = fastestOfSlots;
            return;
        }

        Vector256<double> fastest = default;
        for (var (slot, end, _, _) = layout.Ranges[range]; slot < end; slot++)
        {
            fastest = layout.IsRotation[slot] ? fastest : Vector256.MaxNative(fastest, Vector256.Abs(_space.Velocity[slot].All));
        }

        _fastest[Spacing * range] = Math.Sqrt(Vector256.Dot(fastest, fastest));
    }

    // Single columns, so that the processor can overlap their recurrences; with a diagonal mass, all between two constraints.
    private (int First, int End)[] FreeRuns(NodeRange range, ConstrainedColumns constrained)
    {
        var starts = _space.Layout.ColumnStarts;
        if (_isDiagonal)
        {
            int[] firsts = [range.First, .. constrained.Columns.Select(column => column.End)];
            int[] ends = [.. constrained.Columns.Select(column => column.First), range.End];
            return [.. firsts.Zip(ends).Where(run => run.Second > run.First)];
        }

        var columns = Enumerable.Range(range.FirstColumn, range.EndColumn - range.FirstColumn);
        var all = columns.Select(column => (starts[column], starts[column + 1]));
        return [.. all.Except(constrained.Columns)];
    }

    private struct Factor
    {
        public double Lower, InversePivot;
    }

    private struct Move;

    private struct Stay;
}
