namespace FeSolver.Mesh;

/// <summary>
/// The reference shape of a solid, in scalar code: for set-up and for rare events. Wedges and tetrahedra are collapsed hexahedra.
/// </summary>
internal readonly struct HexGeometry
{
    /// <summary>The modes of the coordinates, in global components.</summary>
    public readonly HexModes Shape;

    /// <summary>In material components. The mean displacement gradient is the sum of each mode times its gradient.</summary>
    public readonly HexModes Gradient;

    public readonly Mat3 Axes;

    public readonly double Volume;

    public readonly ElementType Type;

    public HexGeometry(FeMesh mesh, int element, Mat3 axes)
    {
        (Axes, Type) = (axes, mesh.Types[element]);
        Shape = ModesOf(mesh, element);

        // The exact volume is this cubic in the modes, and the mean gradient is its derivative over itself.
        ref readonly var c = ref Shape;
        double parallelepiped = c[0].Dot(c[1].Cross(c[2]));
        double warp = c[0].Dot(c[5].Cross(c[4])) + c[5].Dot(c[1].Cross(c[3])) + c[4].Dot(c[3].Cross(c[2]));
        Volume = (parallelepiped + warp / 3) / 64;
        for (int i = 0; i < 3; i++)
        {
            int j = (i + 1) % 3, k = (i + 2) % 3;
            Gradient[i] = axes.TransposedTimes(c[j].Cross(c[k]) + c[3 + k].Cross(c[3 + j]) / 3) / (64 * Volume);
            Gradient[3 + i] = axes.TransposedTimes(c[3 + k].Cross(c[j]) + c[k].Cross(c[3 + j])) / (192 * Volume);
        }
    }

    private HexGeometry(in HexGeometry whole, Vec3 natural)
    {
        this = whole;
        var (xi, eta, zeta) = natural;
        ref readonly var c = ref whole.Shape;
        var alongXi = c[0] + zeta * c[4] + eta * c[5] + eta * zeta * c[6];
        var alongEta = c[1] + xi * c[5] + zeta * c[3] + zeta * xi * c[6];
        var alongZeta = c[2] + eta * c[3] + xi * c[4] + xi * eta * c[6];
        var edges = new Mat3(alongXi, alongEta, alongZeta);
        var dual = (Axes.Transposed() * edges).Inverse().Transposed();
        Volume = edges.Determinant / 512;
        (Gradient[0], Gradient[1], Gradient[2]) = dual;
        Gradient[3] = dual * new Vec3(0, zeta, eta);
        Gradient[4] = dual * new Vec3(zeta, 0, xi);
        Gradient[5] = dual * new Vec3(eta, xi, 0);
        Gradient[6] = dual * new Vec3(eta * zeta, zeta * xi, xi * eta);
    }

    public bool IsParallelepiped => Shape[3] == Vec3.Zero && Shape[4] == Vec3.Zero && Shape[5] == Vec3.Zero && Shape[6] == Vec3.Zero;

    /// <summary>
    /// The element's size along each material axis: the chord of the ellipsoid that fits in it, so a square is as wide at any angle.
    /// </summary>
    public Vec3 BandWidths => new(BandWidth(0), BandWidth(1), BandWidth(2));

    /// <summary>Whether a hexahedron is thinnest from face S1 to face S2, as a ply is.</summary>
    public static bool IsThin(FeMesh mesh, int element)
    {
        if (!mesh.Types[element].IsSolid() || mesh.Types[element] == ElementType.C3D4)
        {
            return false;
        }

        var shape = ModesOf(mesh, element);
        return shape[2].Length < 0.999 * Math.Min(shape[0].Length, shape[1].Length);
    }

    /// <summary>The engineering strain, in Voigt order, of the symmetric part of a b.</summary>
    public static void Voigt(Vec3 a, Vec3 b, Span<double> strain)
    {
        (strain[0], strain[1], strain[2]) = (a.X * b.X, a.Y * b.Y, a.Z * b.Z);
        (strain[3], strain[4], strain[5]) = (a.X * b.Y + a.Y * b.X, a.Y * b.Z + a.Z * b.Y, a.Z * b.X + a.X * b.Z);
    }

    /// <summary>The gradients and the share of the volume at one of the 2 x 2 x 2 Gauss points, with xi counting fastest.</summary>
    public HexGeometry AtGaussPoint(int point) =>
        new(this, new Vec3(2 * (point & 1) - 1, (point & 2) - 1, (point & 4) / 2 - 1) / Math.Sqrt(3));

    /// <summary>The gradient of the shape function of one of the element's own nodes, in material components.</summary>
    public Vec3 GradientOfNode(int node)
    {
        var gradient = Vec3.Zero;
        for (int corner = 0; corner < 8; corner++)
        {
            for (int mode = 0; mode < 7 && Type.HexCorners()[corner] == node; mode++)
            {
                gradient += HexModes.Sign(mode, corner) * Gradient[mode];
            }
        }

        return gradient;
    }

    /// <summary>The deformation gradient from material to global axes, given the modes of the displacement.</summary>
    public Mat3 Deformation(in HexModes displacement)
    {
        var deformation = Axes;
        for (int mode = 0; mode < 7; mode++)
        {
            deformation += Mat3.Outer(displacement[mode], Gradient[mode]);
        }

        return deformation;
    }

    /// <summary>The rotation R of F = R U, by Newton's iteration.</summary>
    public static Mat3 RotationOf(Mat3 deformation)
    {
        var rotation = deformation;
        for (int iteration = 0; iteration < 30; iteration++)
        {
            var change = 0.5 * (rotation.Inverse().Transposed() - rotation);
            rotation += change;
            if (change.X.Dot(change.X) + change.Y.Dot(change.Y) + change.Z.Dot(change.Z) < 1e-8)
            {
                break;
            }
        }

        return rotation;
    }

    private static HexModes ModesOf(FeMesh mesh, int element)
    {
        var nodes = mesh.NodesOf(element);
        var local = mesh.Types[element].HexCorners();
        Span<Vec3> offsets = stackalloc Vec3[8];
        for (int corner = 1; corner < 8; corner++)
        {
            offsets[corner] = mesh.Coordinates[nodes[local[corner]]] - mesh.Coordinates[nodes[0]];
        }

        var modes = HexModes.Of(offsets);

        // Round-off in the coordinates would hide that an element is a parallelepiped, or equal to its neighbour.
        double noise = 1e-11 * modes[0].Length;
        double Clean(double value) => Math.Abs(value) < noise ? 0 : value;
        foreach (ref var mode in modes)
        {
            mode = new(Clean(mode.X), Clean(mode.Y), Clean(mode.Z));
        }

        return modes;
    }

    // The gradient of a mode is a quarter of one over its edge.
    private double BandWidth(int axis) => 0.25 / new Vec3(Gradient[0][axis], Gradient[1][axis], Gradient[2][axis]).Length;
}
