using System.Runtime.CompilerServices;

namespace FeSolver.Mesh;

/// <summary>
/// A field on a hexahedron as seven signed sums of its corner values. Modes 0 to 2 go with the natural coordinates
/// xi, eta and zeta; the hourglass modes 3 to 6 go with eta zeta, zeta xi, xi eta and xi eta zeta.
/// </summary>
[InlineArray(7)]
internal struct HexModes
{
    private Vec3 _first;

    public static int Sign(int mode, int corner) => (Negative[mode] >> corner & 1) == 0 ? 1 : -1;

    /// <summary>The modes of eight corner values, by butterflies along zeta, xi and eta.</summary>
    public static HexModes Of(ReadOnlySpan<Vec3> u)
    {
        Vec3 sum0 = u[4] + u[0], sum1 = u[5] + u[1], sum2 = u[6] + u[2], sum3 = u[7] + u[3];
        Vec3 rise0 = u[4] - u[0], rise1 = u[5] - u[1], rise2 = u[6] - u[2], rise3 = u[7] - u[3];
        Vec3 front = sum1 - sum0, back = sum2 - sum3, riseFront = rise1 - rise0, riseBack = rise2 - rise3;
        Vec3 near = rise0 + rise1, far = rise2 + rise3;
        var modes = default(HexModes);
        Span<Vec3> m = modes;
        (m[0], m[1], m[2]) = (back + front, sum2 + sum3 - (sum0 + sum1), far + near);
        (m[3], m[4], m[5], m[6]) = (far - near, riseBack + riseFront, back - front, riseBack - riseFront);
        return modes;
    }

    // One bit for each corner that a mode subtracts.
    private static ReadOnlySpan<byte> Negative =>
        [0b1001_1001, 0b0011_0011, 0b0000_1111, 0b0011_1100, 0b1001_0110, 0b1010_1010, 0b1010_0101];
}
