using System.Runtime.CompilerServices;
using FeSolver.Materials;
using FeSolver.Materials.Simd;
using FeSolver.Mesh;

namespace FeSolver.Solver.Elements.Solids;

/// <summary>The highest natural frequency of one free hexahedron, which bounds that of any mesh made of such.</summary>
internal static class HexFrequency
{
    // Along the fibres of a whole element.
    private const double LargestTensileStrain = 0.015;

    /// <summary>An upper bound on omega^2, within 6% of it.</summary>
    /// <param name="geometry">The reference shape.</param>
    /// <param name="deformation">F, from material to global axes.</param>
    /// <param name="stiffness">The material's.</param>
    /// <param name="inertia">The element's.</param>
    /// <param name="shares">Of each material axis in the rate at which a pressure changes the volume.</param>
    [MethodImpl(Jit.Stage)]
    public static double Squared(in HexGeometry geometry, in Mat3 deformation, Stiffness stiffness, in RowInertia inertia, out Vec3 shares)
    {
        // A unit stress accelerates the strain by sym(stress . mobility), and by more along the direction that has no added mass.
        var inverseStretch = deformation.Inverse() * HexGeometry.RotationOf(deformation);
        var mobility = Mobility(geometry, inverseStretch, inertia.Mass + inertia.InPlaneMass, inertia.EdgeMass);
        var (light, more) = (Vec3.Zero, default(Mat3));
        if (inertia.InPlaneMass > 0)
        {
            light = LightDirection(geometry.Gradient[2].Normalized(), inertia.Tilt, ref stiffness);
            more = Mobility(geometry, inverseStretch, inertia.Mass, inertia.EdgeMass) - mobility;
        }

        shares = new Vec3(mobility.X.X, mobility.Y.Y, mobility.Z.Z)
            + new Vec3(light.X * light.X * more.X.X, light.Y * light.Y * more.Y.Y, light.Z * light.Z * more.Z.Z);
        shares /= shares.X + shares.Y + shares.Z;
        Span<double> matrix = stackalloc double[36], square = stackalloc double[36];
        double trace = 0;
        for (int row = 0; row < 6; row++)
        {
            var (xx, yy, zz) = (stiffness[row, 0], stiffness[row, 1], stiffness[row, 2]);
            var (xy, yz, zx) = (stiffness[row, 3], stiffness[row, 4], stiffness[row, 5]);
            var stress = new Mat3(new(xx, xy, zx), new(xy, yy, yz), new(zx, yz, zz));
            var rate = stress * mobility + Mat3.Outer(light, more * (stress * light));
            ReadOnlySpan<double> strain = [rate.X.X, rate.Y.Y, rate.Z.Z, rate.X.Y + rate.Y.X, rate.Y.Z + rate.Z.Y, rate.Z.X + rate.X.Z];
            strain.CopyTo(matrix[(6 * row)..]);
            trace += strain[row];
        }

        // The eigenvalues are positive, so the largest is at most the 32nd root of the trace of the 32nd power.
        foreach (ref double entry in matrix)
        {
            entry /= trace;
        }

        Square(matrix, square);
        Square(square, matrix);
        Square(matrix, square);
        Square(square, matrix);
        Square(matrix, square);
        double power = square[0] + square[7] + square[14] + square[21] + square[28] + square[35];
        return geometry.Volume * deformation.Determinant * trace * Math.Pow(power, 1.0 / 32);
    }

    /// <summary>The stiffness of one of the four thickness edges against stretching or shearing.</summary>
    public static double EdgeStiffness(in HexGeometry geometry, in Stiffness stiffness)
    {
        Span<double> strain = stackalloc double[6], stress = stackalloc double[6];
        double largest = 0;
        var normal = geometry.Gradient[2].Normalized();
        foreach (var direction in (ReadOnlySpan<Vec3>)[normal, Vec3.Unit(0), Vec3.Unit(1), Vec3.Unit(2)])
        {
            HexGeometry.Voigt(direction, geometry.Gradient[2], strain);
            stiffness.Stress(strain, stress);
            largest = Math.Max(largest, Stiffness.Work(stress, strain));
        }

        return 4 * geometry.Volume * largest;
    }

    // A mode's inertia is m / 64, plus that of the edges if it has zeta in it.
    [MethodImpl(Jit.Stage)]
    private static Mat3 Mobility(in HexGeometry geometry, in Mat3 inverseStretch, double mass, double edgeMass)
    {
        if (geometry.Type.NodeCount() < 8)
        {
            return CollapsedMobility(geometry, inverseStretch, mass, edgeMass);
        }

        var mobility = default(Mat3);
        for (int mode = 0; mode < ModesThatCount(geometry.Type); mode++)
        {
            var gradient = inverseStretch * geometry.Gradient[mode];
            mobility += 1 / (mass / 64 + (mode is >= 2 and <= 4 ? edgeMass / 4 : 0)) * Mat3.Outer(gradient, gradient);
        }

        return mobility;
    }

    // The worst tilt is towards the stiffest axis in the plane. Tension along each axis stiffens its transverse wave, as in a string.
    private static Vec3 LightDirection(Vec3 normal, double tilt, ref Stiffness stiffness)
    {
        var (stiffest, largest) = (Vec3.Zero, 0.0);
        Span<double> tensions = stackalloc double[3];
        for (int axis = 0; axis < 3; axis++)
        {
            var inPlane = Vec3.Unit(axis) - normal[axis] * normal;
            double modulus = stiffness[axis, axis] * inPlane.Dot(inPlane);
            (stiffest, largest) = modulus > largest ? (inPlane.Normalized(), modulus) : (stiffest, largest);
            tensions[axis] = LargestTensileStrain * modulus;
        }

        for (int axis = 0; axis < 3; axis++)
        {
            int next = (axis + 1) % 3;
            stiffness[3 + axis, 3 + axis] += tensions[axis] * normal[next] * normal[next] + tensions[next] * normal[axis] * normal[axis];
        }

        return Math.Sqrt(1 - tilt * tilt) * normal + tilt * stiffest;
    }

    // A Gauss point is taken as a parallelepiped of its own shape, whose uniform modes are the fastest.
    private static int ModesThatCount(ElementType type) => type == ElementType.C3D8 ? 3 : 6;

    // Nodes have equal masses. In pairs, their mean moves those; their difference moves the edge's inertia too.
    private static Mat3 CollapsedMobility(in HexGeometry geometry, in Mat3 inverseStretch, double mass, double edgeMass)
    {
        var mobility = default(Mat3);
        for (int node = 0, pairs = geometry.Type.NodeCount() / 2; node < pairs; node++)
        {
            Vec3 lower = inverseStretch * geometry.GradientOfNode(node), upper = inverseStretch * geometry.GradientOfNode(node + pairs);
            var together = pairs / mass * Mat3.Outer(upper + lower, upper + lower);
            var apart = 1 / (mass / pairs + 4 * edgeMass) * Mat3.Outer(upper - lower, upper - lower);
            mobility += together + apart;
        }

        return mobility;
    }

    [MethodImpl(Jit.Stage)]
    private static unsafe void Square(Span<double> matrix, Span<double> square)
    {
        fixed (double* a = matrix, result = square)
        {
            for (int row = 0; row < 36; row += 6)
            {
                for (int j = 0; j < 6; j++)
                {
                    double normal = a[row] * a[j] + a[row + 1] * a[6 + j] + a[row + 2] * a[12 + j];
                    double shear = a[row + 3] * a[18 + j] + a[row + 4] * a[24 + j] + a[row + 5] * a[30 + j];
                    result[row + j] = normal + shear;
                }
            }
        }
    }
}
