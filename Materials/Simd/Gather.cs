using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FeSolver.Materials.Simd;

/// <summary>Loads whole nodes and transposes them into rows of x, y and z, which beats the processor's own gather.</summary>
internal static unsafe class Gather
{
    /// <summary>Writes three rows of <paramref name="count"/> values. The count is a constant, so only one branch is compiled.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Difference<T>(NodeVector* nodal, int* to, int* from, T* rows, int count)
        where T : unmanaged
    {
        if (typeof(T) == typeof(float) && count == 16 && Avx512F.IsSupported)
        {
            SixteenSingles(nodal, to, from, (float*)rows);
        }
        else if (typeof(T) == typeof(float) && count == 8 && Avx.IsSupported)
        {
            EightSingles(nodal, to, from, (float*)rows);
        }
        else if (typeof(T) == typeof(float) && count == 4 && Zip.IsSupported)
        {
            FourSingles(nodal, (uint*)to, (uint*)from, (float*)rows);
        }
        else if (typeof(T) == typeof(double) && count >= 4 && Avx.IsSupported)
        {
            Doubles(nodal, to, from, (double*)rows, count);
        }
        else
        {
            Portable(nodal, to, from, rows, count);
        }
    }

    /// <summary>Corner 0 less each of the next seven, into places 1 to 7. In pairs, corner k + 4 has the slot after corner k's.</summary>
    [MethodImpl(Jit.Inline)]
    public static void ToFirstCorner<TLanes>(NodeVector* nodal, int* nodes, Wide3<TLanes>* corners, bool inPairs = false)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        if (TLanes.IsSingle && TLanes.Count == 16 && Avx512F.IsSupported && inPairs)
        {
            SixteenPairsToFirstCorner(nodal, (uint*)nodes, (float*)corners);
            return;
        }

        if (!TLanes.IsSingle && TLanes.Count == 8 && Avx512F.IsSupported && inPairs)
        {
            EightPairsToFirstCorner(nodal, (uint*)nodes, (double*)corners);
            return;
        }

        if (TLanes.IsSingle && TLanes.Count == 8 && Avx.IsSupported)
        {
            EightSinglesToFirstCorner(nodal, nodes, (float*)corners);
            return;
        }

        for (int corner = 1; corner < 8; corner++)
        {
            TLanes.GatherDifference(nodal, nodes, nodes + corner * TLanes.Count, corners + corner);
        }
    }

    [MethodImpl(Jit.Stage)]
    private static void SixteenSingles(NodeVector* nodal, int* to, int* from, float* rows)
    {
        [MethodImpl(Jit.Inline)]
        static Vector256<float> Two(NodeVector* nodal, int* to, int* from) => Avx512F.ConvertToVector256Single(
            Vector512.Create(Node(nodal, to[0]), Node(nodal, to[4])) - Vector512.Create(Node(nodal, from[0]), Node(nodal, from[4])));

        var a = Vector512.Create(Two(nodal, to, from), Two(nodal, to + 8, from + 8));
        var b = Vector512.Create(Two(nodal, to + 1, from + 1), Two(nodal, to + 9, from + 9));
        var c = Vector512.Create(Two(nodal, to + 2, from + 2), Two(nodal, to + 10, from + 10));
        var d = Vector512.Create(Two(nodal, to + 3, from + 3), Two(nodal, to + 11, from + 11));
        Vector512<float> xyOfAB = Avx512F.UnpackLow(a, b), xyOfCD = Avx512F.UnpackLow(c, d);
        Avx512F.Shuffle(xyOfAB, xyOfCD, 0x44).Store(rows);
        Avx512F.Shuffle(xyOfAB, xyOfCD, 0xEE).Store(rows + 16);
        Avx512F.Shuffle(Avx512F.UnpackHigh(a, b), Avx512F.UnpackHigh(c, d), 0x44).Store(rows + 32);
    }

    // One load brings both ends of an edge. The first corners stay in registers.
    [MethodImpl(Jit.Stage)]
    private static void SixteenPairsToFirstCorner(NodeVector* nodal, uint* nodes, float* rows)
    {
        [MethodImpl(Jit.Inline)]
        static Vector512<float> Two(Vector512<double> first, NodeVector* edge, Vector512<double> second, NodeVector* other) =>
            Avx512DQ.InsertVector256(
                Avx512F.ConvertToVector256Single(first - Pair(edge)).ToVector512Unsafe(),
                Avx512F.ConvertToVector256Single(second - Pair(other)),
                1);

        // The quarters of a row hold four bottom nodes, their top nodes, and the same of the next four.
        [MethodImpl(Jit.Inline)]
        static void Store(Vector512<float> low, Vector512<float> high, float* bottom)
        {
            Avx512F.Shuffle4x128(low, high, 0x88).Store(bottom);
            Avx512F.Shuffle4x128(low, high, 0xDD).Store(bottom + 4 * 48);
        }

        Vector512<double> u0 = Twice(nodal + nodes[0]), u1 = Twice(nodal + nodes[1]), u2 = Twice(nodal + nodes[2]);
        Vector512<double> u3 = Twice(nodal + nodes[3]), u4 = Twice(nodal + nodes[4]), u5 = Twice(nodal + nodes[5]);
        Vector512<double> u6 = Twice(nodal + nodes[6]), u7 = Twice(nodal + nodes[7]), u8 = Twice(nodal + nodes[8]);
        Vector512<double> u9 = Twice(nodal + nodes[9]), u10 = Twice(nodal + nodes[10]), u11 = Twice(nodal + nodes[11]);
        Vector512<double> u12 = Twice(nodal + nodes[12]), u13 = Twice(nodal + nodes[13]), u14 = Twice(nodal + nodes[14]);
        Vector512<double> u15 = Twice(nodal + nodes[15]);
        for (uint* at = nodes, end = nodes + 64; at < end; at += 16, rows += 48)
        {
            Vector512<float> a = Two(u0, nodal + at[0], u4, nodal + at[4]), b = Two(u1, nodal + at[1], u5, nodal + at[5]);
            Vector512<float> c = Two(u2, nodal + at[2], u6, nodal + at[6]), d = Two(u3, nodal + at[3], u7, nodal + at[7]);
            Vector512<float> e = Two(u8, nodal + at[8], u12, nodal + at[12]), f = Two(u9, nodal + at[9], u13, nodal + at[13]);
            Vector512<float> g = Two(u10, nodal + at[10], u14, nodal + at[14]), h = Two(u11, nodal + at[11], u15, nodal + at[15]);
            Vector512<float> xyOfAB = Avx512F.UnpackLow(a, b), xyOfCD = Avx512F.UnpackLow(c, d);
            Vector512<float> xyOfEF = Avx512F.UnpackLow(e, f), xyOfGH = Avx512F.UnpackLow(g, h);
            Store(Avx512F.Shuffle(xyOfAB, xyOfCD, 0x44), Avx512F.Shuffle(xyOfEF, xyOfGH, 0x44), rows);
            Store(Avx512F.Shuffle(xyOfAB, xyOfCD, 0xEE), Avx512F.Shuffle(xyOfEF, xyOfGH, 0xEE), rows + 16);
            var zLow = Avx512F.Shuffle(Avx512F.UnpackHigh(a, b), Avx512F.UnpackHigh(c, d), 0x44);
            Store(zLow, Avx512F.Shuffle(Avx512F.UnpackHigh(e, f), Avx512F.UnpackHigh(g, h), 0x44), rows + 32);
        }
    }

    // The quarters of an edge hold x and y of its bottom node, z and nothing, and the same of its top node.
    [MethodImpl(Jit.Stage)]
    private static void EightPairsToFirstCorner(NodeVector* nodal, uint* nodes, double* rows)
    {
        Vector512<double> u0 = Twice(nodal + nodes[0]), u1 = Twice(nodal + nodes[1]), u2 = Twice(nodal + nodes[2]);
        Vector512<double> u3 = Twice(nodal + nodes[3]), u4 = Twice(nodal + nodes[4]), u5 = Twice(nodal + nodes[5]);
        Vector512<double> u6 = Twice(nodal + nodes[6]), u7 = Twice(nodal + nodes[7]);
        for (uint* at = nodes, end = nodes + 32; at < end; at += 8, rows += 24)
        {
            Vector512<double> a = u0 - Pair(nodal + at[0]), b = u1 - Pair(nodal + at[1]), c = u2 - Pair(nodal + at[2]);
            Vector512<double> d = u3 - Pair(nodal + at[3]), e = u4 - Pair(nodal + at[4]), f = u5 - Pair(nodal + at[5]);
            Vector512<double> g = u6 - Pair(nodal + at[6]), h = u7 - Pair(nodal + at[7]);
            Vector512<double> ab = Avx512F.UnpackLow(a, b), cd = Avx512F.UnpackLow(c, d);
            Vector512<double> ef = Avx512F.UnpackLow(e, f), gh = Avx512F.UnpackLow(g, h);
            StoreEnds(Avx512F.Shuffle4x128(ab, cd, 0x88), Avx512F.Shuffle4x128(ef, gh, 0x88), rows);
            StoreEnds(Avx512F.Shuffle4x128(ab, cd, 0xDD), Avx512F.Shuffle4x128(ef, gh, 0xDD), rows + 16);
            var yLow = Avx512F.Shuffle4x128(Avx512F.UnpackHigh(a, b), Avx512F.UnpackHigh(c, d), 0x88);
            StoreEnds(yLow, Avx512F.Shuffle4x128(Avx512F.UnpackHigh(e, f), Avx512F.UnpackHigh(g, h), 0x88), rows + 8);
        }

        [MethodImpl(Jit.Inline)]
        static void StoreEnds(Vector512<double> low, Vector512<double> high, double* bottom)
        {
            Avx512F.Shuffle4x128(low, high, 0x88).Store(bottom);
            Avx512F.Shuffle4x128(low, high, 0xDD).Store(bottom + 4 * 24);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static Vector512<double> Twice(NodeVector* node) => Avx512F.BroadcastVector256ToVector512((double*)node);

    [MethodImpl(Jit.Inline)]
    private static Vector512<double> Pair(NodeVector* bottom) => Vector512.Load((double*)bottom);

    [MethodImpl(Jit.Stage)]
    private static void EightSingles(NodeVector* nodal, int* to, int* from, float* rows)
    {
        [MethodImpl(Jit.Inline)]
        static Vector256<float> Two(NodeVector* nodal, int* to, int* from) =>
            Narrow(Node(nodal, to[0]) - Node(nodal, from[0]), Node(nodal, to[4]) - Node(nodal, from[4]));

        Transpose(Two(nodal, to, from), Two(nodal, to + 1, from + 1), Two(nodal, to + 2, from + 2), Two(nodal, to + 3, from + 3), rows);
    }

    // The first corners stay in registers.
    [MethodImpl(Jit.Stage)]
    private static void EightSinglesToFirstCorner(NodeVector* nodal, int* nodes, float* rows)
    {
        Vector256<double> a = Node(nodal, nodes[0]), b = Node(nodal, nodes[1]), c = Node(nodal, nodes[2]), d = Node(nodal, nodes[3]);
        Vector256<double> e = Node(nodal, nodes[4]), f = Node(nodal, nodes[5]), g = Node(nodal, nodes[6]), h = Node(nodal, nodes[7]);
        for (int* other = nodes + 8, end = nodes + 64; other < end; other += 8)
        {
            rows += 24;
            Transpose(
                Narrow(a - Node(nodal, other[0]), e - Node(nodal, other[4])),
                Narrow(b - Node(nodal, other[1]), f - Node(nodal, other[5])),
                Narrow(c - Node(nodal, other[2]), g - Node(nodal, other[6])),
                Narrow(d - Node(nodal, other[3]), h - Node(nodal, other[7])),
                rows);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static Vector256<float> Narrow(Vector256<double> low, Vector256<double> high) =>
        Vector256.Create(Avx.ConvertToVector128Single(low), Avx.ConvertToVector128Single(high));

    [MethodImpl(Jit.Inline)]
    private static void Transpose(Vector256<float> a, Vector256<float> b, Vector256<float> c, Vector256<float> d, float* rows)
    {
        Vector256<float> xyOfAB = Avx.UnpackLow(a, b), xyOfCD = Avx.UnpackLow(c, d);
        Avx.Shuffle(xyOfAB, xyOfCD, 0x44).Store(rows);
        Avx.Shuffle(xyOfAB, xyOfCD, 0xEE).Store(rows + 8);
        Avx.Shuffle(Avx.UnpackHigh(a, b), Avx.UnpackHigh(c, d), 0x44).Store(rows + 16);
    }

    [MethodImpl(Jit.Stage)]
    private static void FourSingles(NodeVector* nodal, uint* to, uint* from, float* rows)
    {
        [MethodImpl(Jit.Inline)]
        static Vector128<float> One(double* a, double* b) =>
            Vector128.Narrow(Vector128.Load(a) - Vector128.Load(b), Vector128.Load(a + 2) - Vector128.Load(b + 2));

        Vector128<float> a = One((double*)(nodal + to[0]), (double*)(nodal + from[0]));
        Vector128<float> b = One((double*)(nodal + to[1]), (double*)(nodal + from[1]));
        Vector128<float> c = One((double*)(nodal + to[2]), (double*)(nodal + from[2]));
        Vector128<float> d = One((double*)(nodal + to[3]), (double*)(nodal + from[3]));
        Vector128<float> xyOfAC = Zip.Low(a, c), xyOfBD = Zip.Low(b, d);
        Zip.Low(xyOfAC, xyOfBD).Store(rows);
        Zip.High(xyOfAC, xyOfBD).Store(rows + 4);
        Zip.Low(Zip.High(a, c), Zip.High(b, d)).Store(rows + 8);
    }

    [MethodImpl(Jit.Stage)]
    private static void Doubles(NodeVector* nodal, int* to, int* from, double* rows, int count)
    {
        for (int lane = 0; lane < count; lane += 4, to += 4, from += 4, rows += 4)
        {
            Vector256<double> a = Node(nodal, to[0]) - Node(nodal, from[0]), b = Node(nodal, to[1]) - Node(nodal, from[1]);
            Vector256<double> c = Node(nodal, to[2]) - Node(nodal, from[2]), d = Node(nodal, to[3]) - Node(nodal, from[3]);
            Vector256<double> xzOfAB = Avx.UnpackLow(a, b), xzOfCD = Avx.UnpackLow(c, d);
            Avx.Permute2x128(xzOfAB, xzOfCD, 0x20).Store(rows);
            Avx.Permute2x128(Avx.UnpackHigh(a, b), Avx.UnpackHigh(c, d), 0x20).Store(rows + count);
            Avx.Permute2x128(xzOfAB, xzOfCD, 0x31).Store(rows + 2 * count);
        }
    }

    [MethodImpl(Jit.Stage)]
    private static void Portable<T>(NodeVector* nodal, int* to, int* from, T* rows, int count)
        where T : unmanaged
    {
        for (int lane = 0; lane < count; lane++)
        {
            NodeVector* a = nodal + to[lane], b = nodal + from[lane];
            rows[lane] = Round<T>(a->X - b->X);
            rows[lane + count] = Round<T>(a->Y - b->Y);
            rows[lane + 2 * count] = Round<T>(a->Z - b->Z);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static T Round<T>(double value)
        where T : unmanaged => typeof(T) == typeof(float) ? Unsafe.BitCast<float, T>((float)value) : Unsafe.BitCast<double, T>(value);

    [MethodImpl(Jit.Inline)]
    private static Vector256<double> Node(NodeVector* nodal, int index) => Vector256.Load((double*)nodal + 4 * (nuint)(uint)index);
}
