using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FeSolver.Materials.Simd;
using FeSolver.Solver.Constraints;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Elements;

namespace FeSolver.Solver.Steps.Explicit;

/// <summary>The columns of one range that have prescribed degrees of freedom, with their reactions.</summary>
internal sealed unsafe class ConstrainedColumns
{
    private readonly FeSpace _space;
    private readonly Inertia _inertia;
    private readonly PrescribedMotion _prescribed;
    private readonly Node* _nodes;
    private readonly int _count;
    private double _work;

    /// <param name="space">The nodes.</param>
    /// <param name="inertia">Its masses.</param>
    /// <param name="prescribed">The step's boundaries.</param>
    /// <param name="range">The slots to look through.</param>
    /// <param name="isDiagonal">No inertia couples the nodes, so that each is a column of its own.</param>
    public ConstrainedColumns(FeSpace space, Inertia inertia, PrescribedMotion prescribed, NodeRange range, bool isDiagonal)
    {
        (_space, _inertia, _prescribed) = (space, inertia, prescribed);
        int[] starts = isDiagonal
            ? [.. Enumerable.Range(range.First, range.End - range.First + 1)]
            : space.Layout.ColumnStarts[range.FirstColumn..(range.EndColumn + 1)];
        var columns = new List<(int First, int End)>();
        bool IsConstrained((int First, int End) column) => Enumerable.Range(column.First, column.End - column.First).Any(prescribed.Holds);
        foreach (var (first, end) in starts.Zip(starts.Skip(1)).Where(IsConstrained))
        {
            if (isDiagonal && columns.Count > 0 && columns[^1].End == first)
            {
                columns[^1] = (columns[^1].First, end);
            }
            else
            {
                columns.Add((first, end));
            }
        }

        Columns = [.. columns];
        _nodes = space.Arena.Allocate<Node>(Columns.Sum(column => column.End - column.First));
        foreach (int slot in Columns.SelectMany(column => Enumerable.Range(column.First, column.End - column.First)))
        {
            var node = _nodes + _count++;
            node->Slot = slot;
            (node->X, node->Y, node->Z) = (prescribed.DriverOf(slot, 0), prescribed.DriverOf(slot, 1), prescribed.DriverOf(slot, 2));
            node->Held = Vector256.Create(Math.Min(node->X, 1.0), Math.Min(node->Y, 1.0), Math.Min(node->Z, 1.0), 0);
        }
    }

    public (int First, int End)[] Columns { get; }

    public void Factorise()
    {
        Vector256<double> previous = default;
        for (var node = _nodes; node < _nodes + _count; node++)
        {
            node->Mass = MassAt(node->Slot);
            node->Below = _inertia.Coupling[node->Slot];
            node->Above = _inertia.Coupling[node->Slot + 1];
            var pivot = node->Mass + Vector256.Create(node->Below) + Vector256.Create(node->Above) - node->Below * node->Below * previous;
            var inversePivot = (Vector256<double>.One - node->Held) / pivot;
            node->InversePivot = previous = Vector256.GreaterThan(pivot, Vector256<double>.Zero) & inversePivot;
        }
    }

    /// <summary>Turns forces into accelerations. A prescribed one enters the recurrence as known, with a zero inverse pivot.</summary>
    [MethodImpl(Jit.Stage)]
    public void Accelerate(TimeSteps steps)
    {
        NodeVector* f = _space.Force, v = _space.Velocity;
        double* targets = _prescribed.Velocities;
        Vector256<double> carried = default, work = default, perTime = Vector256.Create(1 / steps.Across);
        for (var node = _nodes; node < _nodes + _count; node++)
        {
            Prefetch.Items(node + 16);
            Prefetch.Line(v + node->Slot + 16);
            var (force, velocity) = (f[node->Slot].All, v[node->Slot].All);
            var known = node->Held * perTime * (Vector256.Create(targets[node->X], targets[node->Y], targets[node->Z], 0) - velocity);
            work += node->Reaction * velocity;
            node->Reaction = -force;
            var uncoupled = node->InversePivot * force + known;
            f[node->Slot].All = carried = Vector256.MultiplyAddEstimate(node->Below * node->InversePivot, carried, uncoupled);
        }

        carried = default;
        for (var node = _nodes + _count - 1; node >= _nodes; node--)
        {
            f[node->Slot].All = carried = Vector256.MultiplyAddEstimate(node->Above * node->InversePivot, carried, f[node->Slot].All);
        }

        for (var node = _nodes; node < _nodes + _count; node++)
        {
            var a = f + node->Slot;
            var inertial = node->Mass * a->All;
            inertial += node->Below > 0 ? node->Below * (a->All - a[-1].All) : default;
            inertial += node->Above > 0 ? node->Above * (a->All - a[1].All) : default;
            node->Reaction = node->Held * (node->Reaction + inertial);
            work += node->Reaction * v[node->Slot].All;
        }

        _work += Vector256.Sum(work) * steps.Before / 2;
    }

    /// <summary>The work of the reactions since the previous call.</summary>
    public double TakeWork() => Interlocked.Exchange(ref _work, 0);

    /// <summary>The work that <see cref="TakeWork"/> has yet to take.</summary>
    public ref double Work => ref _work;

    /// <summary>Copies the reactions into an array by slot, or with <paramref name="takes"/> out of it.</summary>
    public void CopyReactions(NodeVector[] bySlot, bool takes)
    {
        for (var node = _nodes; node < _nodes + _count; node++)
        {
            node->Reaction = bySlot[node->Slot].All = takes ? bySlot[node->Slot].All : node->Reaction;
        }
    }

    public double ReactionAt(int slot, int axis)
    {
        // The nodes are in the order of their slots.
        int low = 0;
        for (int high = _count; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = _nodes[middle].Slot < slot ? (middle + 1, high) : (low, middle);
        }

        return low < _count && _nodes[low].Slot == slot ? _nodes[low].Reaction[axis] : 0;
    }

    // A column with in-plane mass and a boundary has its normal along an axis.
    private Vector256<double> MassAt(int slot)
    {
        var mass = Vector256.Create(_inertia.Mass[slot]);
        return _inertia.InPlane is { } added && added.Normals.At(slot) is var n
            ? mass + added.Mass[slot] * Vector256.Create(1 - n.X * n.X, 1 - n.Y * n.Y, 1 - n.Z * n.Z, 0)
            : mass;
    }

    private struct Node
    {
        public Vector256<double> Held, InversePivot, Reaction, Mass;
        public double Below, Above;
        public int Slot, X, Y, Z;
    }
}
