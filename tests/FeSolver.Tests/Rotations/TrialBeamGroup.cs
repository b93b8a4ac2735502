using FeSolver.Materials.Simd;
using FeSolver.Mesh;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Elements;
using FeSolver.Solver.Model;
using static FeSolver.Tests.Rotations.TrialBeamFamily;

namespace FeSolver.Tests.Rotations;

/// <summary>
/// A row has four slots: u1, u2, r1 and r2. Its strains are the offset u2 - u1 - (r1 + r2) / 2 x chord and the turn r2 - r1.
/// </summary>
internal sealed unsafe class TrialBeamGroup : ContinuumGroup
{
    private const int Corners = 4;

    private readonly Connections _connections;
    private readonly LaneTable _energy;

    public TrialBeamGroup(Section section, FeSpace space)
        : base(section, space)
    {
        int lanes = space.Formats.For(needsDouble: true).Count;
        Tiling = new([.. section.Elements.Select(element => space.SlotAt(element, 0))], space.Layout, lanes);
        _connections = new(space, Tiling, Corners, (item, corner) => space.SlotAt(section.Elements[item], corner));
        (_energy, State) = (Tiling.NewDoubleTable(space, 1), Tiling.NewDoubleTable(space, StateCount));
        Revisions = new int[Tiling.RowCount];
        ElementOfRow = space.Arena.Allocate<int>(Tiling.RowCount);
        for (int row = 0; row < Tiling.RowCount; row++)
        {
            ElementOfRow[row] = IsLive(row) ? ElementAt(row) : -1;
        }
    }

    public override IReadOnlyList<(string Name, LaneTable Table)> Tables => [("energy", _energy)];

    public override Tiling Tiling { get; }

    public override LaneTable State { get; }

    public override IReadOnlyList<IMaterialPoints> Layers => [];

    public override int SlotsPerRow => Corners;

    public override int ThicknessEdges => 0;

    public override int* ElementOfRow { get; }

    public override int[] Revisions { get; }

    public override double Modulus => Young;

    public override bool Holds(int row) => _connections.Nodes(row / Tiling.Lanes) is not null;

    public override bool IsLive(int row) => Tiling.ItemOfRow[row] >= 0;

    public override int SlotAt(int row, int corner) => Space.SlotAt(ElementAt(row), corner);

    public override double VolumeAt(int row) => IsLive(row) ? Area * ChordAt(row).Length : 0;

    public override double ElementVolumeAt(int row) => VolumeAt(row);

    public override double MassShareAt(int row, int corner) => TrialBeamFamily.MassShareAt(corner);

    public override int SubtractForces(int part, in Pass pass, NodeVector* displacement, NodeVector* force)
    {
        foreach (int row in RowsOf(part))
        {
            var (tile, lane) = Math.DivRem(row, Tiling.Lanes);
            var (chord, strain) = (ChordAt(row), default(Vec6));
            for (int corner = 0; corner < Corners; corner++)
            {
                strain += StrainOf(chord, corner, displacement[_connections.Nodes(tile)[corner * Tiling.Lanes + lane]].ToVec3());
            }

            var stress = StressOf(chord, strain);
            for (int dof = 0; dof < 3 * Corners; dof++)
            {
                int target = _connections.Targets(tile)[dof / 3 * Tiling.Lanes + lane];
                force[target][dof % 3] -= stress.Dot(StrainOf(chord, dof / 3, Vec3.Unit(dof % 3)));
            }

            _energy[row, 0] = pass.IsTrial ? _energy[row, 0] : stress.Dot(strain) / 2;
        }

        return -1;
    }

    public override void Linearise(int row, ElementOperator stiffness)
    {
        stiffness.SlotCount = Corners;
        for (int dof = 0; dof < 3 * Corners; dof++)
        {
            var strain = StrainOf(ChordAt(row), dof / 3, Vec3.Unit(dof % 3));
            var stress = StressOf(ChordAt(row), strain);
            (stiffness.Slots[dof / 3], stiffness.Strains[dof], stiffness.Stresses[dof]) = (SlotAt(row, dof / 3), default, default);
            for (int i = 0; i < 6; i++)
            {
                (stiffness.Strains[dof].Values[i], stiffness.Stresses[dof].Values[i]) = (strain[i], stress[i]);
            }
        }
    }

    // The trace of M^-1 K is the sum of the squares of all frequencies.
    public override double FrequencySquared(int row, in RowInertia inertia, out double viscousShare)
    {
        double mass = inertia.Mass;
        viscousShare = 0;
        return Enumerable.Range(0, Corners).Sum(corner => StiffnessAt(row, corner) / (mass * MassShareAt(row, corner)));
    }

    public override void AddNodalStiffness(double[] stiffness) =>
        ForEachCorner((row, corner) => stiffness[SlotAt(row, corner)] += StiffnessAt(row, corner) / 3);

    public override void JoinSlots(Action<int, int> join) => Array.ForEach(Tiling.RowOfItem, row => join(SlotAt(row, 0), SlotAt(row, 1)));

    public override ElementEnergy Energy(int part) => new() { Internal = RowsOf(part).Sum(row => _energy[row, 0]) };

    public override EnergySplit SplitEnergy(int part) => new(Energy(part).Internal, 0);

    public override void Read(int index, ref ElementValues values) => values.IsActive = true;

    public override int LanesStrainedBeyond(int tile, double limit) =>
        Enumerable.Range(0, Tiling.Lanes).Sum(lane => limit < 0 && IsLive(tile * Tiling.Lanes + lane) ? 1 << lane : 0);

    public override double EdgeStiffnessAt(int row) => 0;

    public override IEnumerable<(int Element, double Stiffness)> ThicknessStiffnesses() => [];

    public override void SetTransitTime(int row, double time)
    {
    }

    public override void AdoptDeletions()
    {
    }

    public override void Refresh()
    {
    }

    private static Vec6 StrainOf(Vec3 chord, int corner, Vec3 motion)
    {
        double sign = corner % 2 == 0 ? -1 : 1;
        return corner < 2 ? new(sign * motion, default) : new(0.5 * chord.Cross(motion), sign * motion);
    }

    private static Vec6 StressOf(Vec3 chord, Vec6 strain)
    {
        var (length, axis) = (chord.Length, chord.Normalized());
        Vec3 Spring(Vec3 value, double along, double across) => across * value + (along - across) * value.Dot(axis) * axis;
        var force = Spring(strain.Linear, Young * Area / length, 12 * Young * SecondMoment / Math.Pow(length, 3));
        var moment = Spring(strain.Angular, Shear * PolarMoment / length, Young * SecondMoment / length);
        return new(force, moment);
    }

    // Summed over the three axes.
    private double StiffnessAt(int row, int corner) => Enumerable.Range(0, 3)
        .Select(axis => StrainOf(ChordAt(row), corner, Vec3.Unit(axis)))
        .Sum(strain => strain.Dot(StressOf(ChordAt(row), strain)));

    private void ForEachCorner(Action<int, int> act)
    {
        foreach (int row in Tiling.RowOfItem)
        {
            for (int corner = 0; corner < Corners; corner++)
            {
                act(row, corner);
            }
        }
    }

    private IEnumerable<int> RowsOf(int part)
    {
        var (first, end) = Tiling.RowsOf(part);
        return Enumerable.Range(first, end - first).Where(IsLive);
    }

    private int ElementAt(int row) => Section.Elements[Tiling.ItemOrStandIn(row)];

    private Vec3 ChordAt(int row) => ChordOf(Space.Mesh, ElementAt(row));
}
