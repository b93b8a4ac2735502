using FeSolver.Mesh;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Elements;

namespace FeSolver.Solver.Assembly;

/// <summary>
/// The state between two steps as named arrays of doubles, in the order of the mesh and its sections. Nothing in it depends
/// on the vector width, the precision or the layout in memory.
/// </summary>
internal static unsafe class Snapshot
{
    // Seven vectors: see VectorsOf.
    private const int BodyValues = 21;

    /// <summary>Makes each array only when it is asked for, so that one at a time is in memory.</summary>
    /// <param name="structure">The structure.</param>
    /// <param name="output">Gathers the arrays for a file. Without it they hold what this domain has, for a copy of it.</param>
    public static IEnumerable<(string Name, double[] Values)> Capture(Structure structure, MeshOrder? output = null)
    {
        var (space, balance, log) = (structure.Space, structure.Balance, structure.Space.Failures);
        output ??= MeshOrder.Local(space);
        structure.Elements.LogSeparatedElements();
        space.Domain.ShareFailures();
        double[] work = [balance.ExternalWork, balance.PenaltyWork, balance.ContactFriction, balance.MassWork];
        yield return ("ledger", [structure.Time, structure.Cycles, .. work, structure.GripStress ?? double.NaN]);
        yield return ("drag", [balance.Drag]);
        if (structure.StiffnessReference is { } reference)
        {
            yield return ("stiffness_reference", reference.ToStored());
        }

        yield return ("displacement", Nodal(space, output.Nodes, space.Layout.SlotOfNode, isVelocity: false));
        yield return ("velocity", Nodal(space, output.Nodes, space.Layout.SlotOfNode, isVelocity: true));
        if (space.Layout.HasRotations)
        {
            yield return ("rotation", Nodal(space, output.Rotations, space.Layout.RotationSlots, isVelocity: false));
            yield return ("angular_velocity", Nodal(space, output.Rotations, space.Layout.RotationSlots, isVelocity: true));
        }

        yield return ("rigid_bodies", [.. structure.Rigid.Bodies.SelectMany(VectorsOf).SelectMany(v => (double[])[v.X, v.Y, v.Z])]);
        yield return ("failure_modes", output.Elements.Gather<double>(1, (element, value) => value[0] = (double)log.Modes[element]));
        yield return ("failure_time", output.Elements.Gather<double>(1, (element, value) => value[0] = log.Time[element]));
        yield return ("failure_cycle", output.Elements.Gather<double>(1, (element, value) => value[0] = log.Cycle[element]));
        if (log.DeletedElements().Any())
        {
            yield return ("deletions", log.StoredDeletions());
        }

        foreach (var (name, group, table) in TablesOf(structure))
        {
            yield return (name, output.Table(group.Tiling, table));
        }
    }

    /// <param name="structure">Must have the mesh and the sections of the one that was captured.</param>
    /// <param name="read">Gives an array by its name, or null if there is none.</param>
    public static void Restore(Structure structure, Func<string, double[]?> read)
    {
        double[] Read(string name, int length) => (read(name) ?? []) is var values && values.Length == length
            ? values
            : throw new InvalidDataException($"its \"{name}\" is missing or does not fit the model");

        var totals = Read("ledger", 7);
        var (space, balance) = (structure.Space, structure.Balance);
        (structure.Time, structure.Cycles) = (totals[0], totals[1]);
        (balance.ExternalWork, balance.PenaltyWork) = (totals[2], totals[3]);
        (balance.ContactFriction, balance.MassWork) = (totals[4], totals[5]);
        structure.GripStress = double.IsNaN(totals[6]) ? null : totals[6];
        balance.Drag = read("drag") is [var drag] ? drag : 0;
        structure.StiffnessReference = StiffnessReference.From(read("stiffness_reference"));

        int nodes = structure.Mesh.NodeCount, elements = structure.Mesh.ElementCount, rotations = space.Layout.RotationSlots.Length;
        SetMotion(space, space.Layout.SlotOfNode, Read("displacement", 3 * nodes), Read("velocity", 3 * nodes));
        SetMotion(space, space.Layout.RotationSlots, Read("rotation", 3 * rotations), Read("angular_velocity", 3 * rotations));

        double[] bodies = Read("rigid_bodies", BodyValues * structure.Rigid.Bodies.Length);
        foreach (var (index, body) in structure.Rigid.Bodies.Index())
        {
            Vec3 At(int offset) => VectorAt(bodies, BodyValues / 3 * index + offset);
            (body.Displacement, body.Velocity, body.Rotation) = (new(At(0), At(1)), new(At(2), At(3)), new(At(4), At(5), At(6)));
        }

        space.Failures.Restore(Read("failure_modes", elements), Read("failure_time", elements), Read("failure_cycle", elements));
        space.Failures.RestoreDeletions(read("deletions") ?? []);
        foreach (var (name, _, layer) in LayersOf(structure).Where(entry => entry.Layer.Law.Wear is not null))
        {
            if (read(name) is not null)
            {
                layer.StartWear();
            }
        }

        foreach (var (name, group, table) in TablesOf(structure))
        {
            int length = group.Tiling.RowOfItem.Length * table.Columns;
            bool isGrowth = group is InterfaceGroup { Law.IsCycled: true } && name == NameOf(structure, group, "state");
            bool isOfFatigue = isGrowth || name.EndsWith("wear", StringComparison.Ordinal);
            group.Fill(table, isOfFatigue && read(name) is null ? new double[length] : Read(name, length));
        }

        // A run that starts from another may have dropped a growth law that no cycle has used.
        foreach (var group in structure.Elements.Interfaces.Where(group => group.StateCount == 0))
        {
            read(NameOf(structure, group, "state"));
        }

        Array.ForEach(structure.Elements.Groups, group => group.Refresh());
    }

    private static Vec3 VectorAt(double[] values, int index) => new(values[3 * index], values[3 * index + 1], values[3 * index + 2]);

    private static Vec3[] VectorsOf(RigidMotion body) =>
    [
        body.Displacement.Linear, body.Displacement.Angular,
        body.Velocity.Linear, body.Velocity.Angular,
        body.Rotation.X, body.Rotation.Y, body.Rotation.Z,
    ];

    private static double[] Nodal(FeSpace space, Gathering items, int[] slots, bool isVelocity)
    {
        var field = isVelocity ? space.Velocity : space.Displacement;
        return items.Gather<double>(3, (item, values) => (values[0], values[1], values[2]) = field[slots[item]].ToVec3());
    }

    private static void SetMotion(FeSpace space, int[] slots, double[] displacement, double[] velocity)
    {
        foreach (var (item, slot) in slots.Index().Where(entry => space.Partition.HoldsSlot(entry.Item)))
        {
            space.Displacement[slot].Set(VectorAt(displacement, item));
            space.Velocity[slot].Set(VectorAt(velocity, item));
        }
    }

    private static string NameOf(Structure structure, ElementGroup group, string table) =>
        FormattableString.Invariant($"section_{Array.IndexOf(structure.Elements.Groups, group) + 1}_{table}");

    // With the name of each one's table of wear.
    private static IEnumerable<(string Name, ElementGroup Group, IMaterialPoints Layer)> LayersOf(Structure structure) =>
        from owner in structure.Elements.Continua
        from layer in owner.Layers.Index()
        let table = layer.Index == 0 ? "wear" : FormattableString.Invariant($"layer_{layer.Index + 1}_wear")
        select (NameOf(structure, owner, table), (ElementGroup)owner, layer.Item);

    private static IEnumerable<(string Name, ElementGroup Group, LaneTable Table)> TablesOf(Structure structure)
    {
        foreach (var group in structure.Elements.Groups)
        {
            foreach (var (name, table) in group.Tables.Where(entry => entry.Table.Columns > 0))
            {
                yield return (NameOf(structure, group, name), group, table);
            }
        }

        foreach (var (name, group, layer) in LayersOf(structure))
        {
            if (layer.Wear is { } wear)
            {
                yield return (name, group, wear);
            }
        }
    }
}
