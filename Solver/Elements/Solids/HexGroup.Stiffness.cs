using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using FeSolver.Materials;
using FeSolver.Materials.Simd;
using FeSolver.Mesh;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Model;
using MathNet.Numerics.LinearAlgebra;

namespace FeSolver.Solver.Elements.Solids;

// What the choice of the time step and the static solver ask of single elements, in scalar code.
internal sealed unsafe partial class HexGroup
{
    public override double FrequencySquared(int row, in RowInertia inertia, out double viscousShare)
    {
        viscousShare = 1;
        var geometry = GeometryAt(row);
        var deformation = geometry.Deformation(ModesAt(row, Space.Displacement));
        if (!(deformation.Determinant > 0))
        {
            return 0;
        }

        Span<double> state = stackalloc double[StateCount];
        ReadBestState(row, state);
        var stiffness = Law.WaveStiffness(state);

        // Distortion control adds a bulk modulus; it is counted well before it acts.
        double crushing = CrushedRatio / deformation.Determinant;
        for (int i = 0; i < 3 && crushing > 0.5; i++)
        {
            for (int j = i; j < 3; j++)
            {
                stiffness[i, j] += Modulus * crushing;
            }
        }

        double squared = HexFrequency.Squared(geometry, deformation, stiffness, inertia, out var shares);

        // Bulk viscosity is scaled by the stiffest modulus, but acts on the thinnest direction. Through a ply that would be many
        // times critical, so it is cut to the moduli that the volume meets. Inertia through the thickness leaves room for more.
        var directModuli = new Vec3(_intactStiffness[0, 0], _intactStiffness[1, 1], _intactStiffness[2, 2]);
        viscousShare = Math.Min(1, (inertia.EdgeMass > 0 ? 5 : 1 + 1e-9) * shares.Dot(directModuli) / Modulus);
        return squared * Math.Max(1, Section.Controls.HourglassScale / 2);
    }

    public override void SetTransitTime(int row, double time) => Transit.Write(row, 0, [time]);

    public override double EdgeStiffnessAt(int row) => HexFrequency.EdgeStiffness(GeometryAt(row), _intactStiffness);

    public override IEnumerable<(int Element, double Stiffness)> ThicknessStiffnesses()
    {
        var (mesh, modulus) = (Space.Mesh, Law.SecantStiffness(new double[StateCount])[2, 2]);
        double Thickness(ReadOnlySpan<int> nodes) => (mesh.Coordinates[nodes[nodes.Length / 2]] - mesh.Coordinates[nodes[0]]).Length;
        return Section.Elements.Select(element => (element, modulus / Thickness(mesh.NodesOf(element))));
    }

    public override void AddNodalStiffness(double[] stiffness)
    {
        foreach (int element in Section.Elements)
        {
            var geometry = new HexGeometry(Space.Mesh, element, Mat3.Identity);
            var nodes = Space.Mesh.NodesOf(element);
            for (int node = 0; node < nodes.Length; node++)
            {
                var gradient = geometry.GradientOfNode(node);
                stiffness[Space.Layout.SlotOfNode[nodes[node]]] += Modulus * geometry.Volume * gradient.Dot(gradient) / 2;
            }
        }
    }

    public override void JoinSlots(Action<int, int> join)
    {
        foreach (int row in Tiling.RowOfItem)
        {
            for (int corner = 0; corner < 4; corner++)
            {
                join(SlotAt(row, corner), SlotAt(row, (corner + 1) % 4));
                join(SlotAt(row, corner), SlotAt(row, (corner + 2) % 4));
                join(SlotAt(row, corner), SlotAt(row, corner + 4));
            }
        }
    }

    // The generalised strains are the 6 strains and then 12 hourglass strains.
    [MethodImpl(Jit.Stage)]
    public override void Linearise(int row, ElementOperator stiffness)
    {
        var geometry = GeometryAt(row);
        var modes = ModesAt(row, Space.Displacement);
        var deformation = geometry.Deformation(modes);
        var rotation = HexGeometry.RotationOf(deformation);
        var inverseStretch = deformation.Inverse() * rotation;
        var toMaterial = rotation.Transposed();
        var edges = new Mat3(geometry.Shape[0] + modes[0], geometry.Shape[1] + modes[1], geometry.Shape[2] + modes[2]);
        Span<double> bending = stackalloc double[HexHourglass.Count], weights = stackalloc double[4];
        ReadHourglassStiffness(row, bending);
        AddBendingOfPoints(row, geometry, bending);
        var material = SecantStiffnessAt(row);
        double volume = geometry.Volume * deformation.Determinant;
        stiffness.SlotCount = 8;
        for (int corner = 0; corner < 8; corner++)
        {
            stiffness.Slots[corner] = SlotAt(row, corner);
            var gradient = Vec3.Zero;
            for (int mode = 0; mode < 7; mode++)
            {
                gradient += HexModes.Sign(mode, corner) * geometry.Gradient[mode];
            }

            for (int mode = 0; mode < 4; mode++)
            {
                weights[mode] = HexModes.Sign(3 + mode, corner) - (geometry.Axes * gradient).Dot(geometry.Shape[3 + mode]);
            }

            for (int axis = 0; axis < 3; axis++)
            {
                Span<double> strain = stiffness.Strains[3 * corner + axis].Values, stress = stiffness.Stresses[3 * corner + axis].Values;
                HexGeometry.Voigt(toMaterial[axis], inverseStretch * gradient, strain);
                material.Stress(strain, stress);
                foreach (ref double value in stress[..6])
                {
                    value *= volume;
                }

                HexHourglass.OfCorner([edges.X[axis], edges.Y[axis], edges.Z[axis]], weights, bending, strain[6..], stress[6..]);
            }
        }
    }

    // Only points that are damaged can have lost energy to damage.
    public override EnergySplit SplitEnergy(int part)
    {
        double work = Energy(part).Internal - DissipatedIn(part), lost = 0;
        if (Law.Recoverable == RecoverableEnergy.UndissipatedWork)
        {
            return new(work, 0);
        }

        Span<double> stress = stackalloc double[6], strain = stackalloc double[6], state = stackalloc double[StateCount];
        bool keepsSlope = Law.Recoverable == RecoverableEnergy.InitialSlope;
        var compliance = keepsSlope ? ComplianceOf(Law.SecantStiffness(new double[StateCount])) : default;
        var dissipation = Dissipation;
        var cure = CureState();
        for (var (row, end) = Tiling.RowsOf(part); row < end; row++)
        {
            ReadWorstState(row, state);
            if (ElementOfRow[row] < 0 || (IsLive(row) && Law.DegradationOf(state) == 0))
            {
                continue;
            }

            History.Read(row, HexColumns.Stress, stress);
            History.Read(row, HexColumns.Strain, strain);
            double volume = VolumeAt(row) * Math.Exp(strain[0] + strain[1] + strain[2]);
            (strain[3], strain[4], strain[5]) = (2 * strain[3], 2 * strain[4], 2 * strain[5]);
            TensorPrimitives.Add(strain, cure.Strain, strain);
            if (keepsSlope)
            {
                compliance.Stress(stress, strain);
            }

            double plastic = dissipation is var (variable, factor) ? factor * VolumeAt(row) * state[variable] : 0;
            lost += History[row, HexColumns.Work] - plastic - volume * Stiffness.Work(stress, strain) / 2;
            lost += VolumeAt(row) * Stiffness.Work(cure.Stress, cure.Strain) / 2;
            lost -= ResolvedAt(row)?.StoredInBending(row) ?? 0;
        }

        return new(work - lost, lost);
    }

    private static Stiffness ComplianceOf(Stiffness stiffness)
    {
        var inverse = CreateMatrix.Dense(6, 6, (row, column) => stiffness[row, column]).Inverse();
        var compliance = default(Stiffness);
        for (int entry = 0; entry < 36; entry++)
        {
            compliance[entry / 6, entry % 6] = inverse[entry / 6, entry % 6];
        }

        return compliance;
    }
}
