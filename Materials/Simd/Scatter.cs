using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FeSolver.Materials.Simd;

/// <summary>Transposes rows of x, y and z back into whole nodes and subtracts them, in an order that never changes.</summary>
internal static unsafe class Scatter
{
    /// <summary>Reads three rows of <paramref name="count"/> values. The count is a constant, so only one branch is compiled.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Subtract<T>(NodeVector* nodal, int* nodes, T* rows, int count)
        where T : unmanaged
    {
        if (typeof(T) == typeof(float) && count == 16 && Avx512F.IsSupported)
        {
            SixteenSingles(nodal, nodes, (float*)rows);
        }
        else if (typeof(T) == typeof(float) && count == 8 && Avx.IsSupported)
        {
            EightSingles(nodal, nodes, (float*)rows, 1);
        }
        else if (typeof(T) == typeof(float) && count == 4 && Zip.IsSupported)
        {
            FourSingles(nodal, (uint*)nodes, (float*)rows);
        }
        else if (typeof(T) == typeof(double) && count >= 4 && Avx.IsSupported)
        {
            Doubles(nodal, nodes, (double*)rows, count);
        }
        else
        {
            Portable(nodal, nodes, rows, count);
        }
    }

    /// <summary>Subtracts the vectors of eight corners. In pairs, corner k + 4 has the slot after corner k's.</summary>
    [MethodImpl(Jit.Inline)]
    public static void SubtractCorners<TLanes>(NodeVector* nodal, int* nodes, Wide3<TLanes>* corners, bool inPairs = false)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        if (TLanes.IsSingle && TLanes.Count == 16 && Avx512F.IsSupported && inPairs)
        {
            SixteenPairs(nodal, (uint*)nodes, (float*)corners, edges: 4);
            return;
        }

        if (!TLanes.IsSingle && TLanes.Count == 8 && Avx512F.IsSupported && inPairs)
        {
            EightPairs(nodal, (uint*)nodes, (double*)corners);
            return;
        }

        if (TLanes.IsSingle && TLanes.Count == 8 && Avx.IsSupported)
        {
            EightSingles(nodal, nodes, (float*)corners, 8);
            return;
        }

        for (int corner = 0; corner < 8; corner++)
        {
            TLanes.ScatterSubtract(nodal, nodes + corner * TLanes.Count, corners + corner);
        }
    }

    /// <summary>Subtracts the vectors of the two ends of a link, whose slots follow each other in the same way.</summary>
    [MethodImpl(Jit.Inline)]
    public static void SubtractEnds<TLanes>(NodeVector* nodal, int* nodes, Wide3<TLanes>* ends, bool inPairs)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        if (TLanes.IsSingle && TLanes.Count == 16 && Avx512F.IsSupported && inPairs)
        {
            SixteenPairs(nodal, (uint*)nodes, (float*)ends, edges: 1);
            return;
        }

        TLanes.ScatterSubtract(nodal, nodes, ends);
        TLanes.ScatterSubtract(nodal, nodes + TLanes.Count, ends + 1);
    }

    // One store serves both ends of an edge. The rows of all top nodes follow those of all bottom nodes.
    [MethodImpl(Jit.Stage)]
    private static void SixteenPairs(NodeVector* nodal, uint* nodes, float* rows, nint edges)
    {
        [MethodImpl(Jit.Inline)]
        static void Two(NodeVector* low, NodeVector* high, Vector512<float> values)
        {
            (Vector512.Load((double*)low) - Avx512F.ConvertToVector512Double(values.GetLower())).Store((double*)low);
            (Vector512.Load((double*)high) - Avx512F.ConvertToVector512Double(values.GetUpper())).Store((double*)high);
        }

        [MethodImpl(Jit.Inline)]
        static void Eight(NodeVector* nodal, uint* at, float* bottom, float* top, Vector512<int> order)
        {
            var x = Avx512F.PermuteVar16x32x2(Vector512.Load(bottom), order, Vector512.Load(top));
            var y = Avx512F.PermuteVar16x32x2(Vector512.Load(bottom + 16), order, Vector512.Load(top + 16));
            var z = Avx512F.PermuteVar16x32x2(Vector512.Load(bottom + 32), order, Vector512.Load(top + 32));
            Vector512<float> xyLow = Avx512F.UnpackLow(x, y), zLow = Avx512F.UnpackLow(z, Vector512<float>.Zero);
            Vector512<float> xyHigh = Avx512F.UnpackHigh(x, y), zHigh = Avx512F.UnpackHigh(z, Vector512<float>.Zero);
            NodeVector* a = nodal + at[0], b = nodal + at[1], c = nodal + at[2], d = nodal + at[3];
            NodeVector* e = nodal + at[4], f = nodal + at[5], g = nodal + at[6], h = nodal + at[7];
            Two(a, e, Avx512F.Shuffle(xyLow, zLow, 0x44));
            Two(b, f, Avx512F.Shuffle(xyLow, zLow, 0xEE));
            Two(c, g, Avx512F.Shuffle(xyHigh, zHigh, 0x44));
            Two(d, h, Avx512F.Shuffle(xyHigh, zHigh, 0xEE));
        }

        var firstEight = Vector512.Create(0, 1, 2, 3, 16, 17, 18, 19, 4, 5, 6, 7, 20, 21, 22, 23);
        var lastEight = Vector512.Create(8, 9, 10, 11, 24, 25, 26, 27, 12, 13, 14, 15, 28, 29, 30, 31);
        float* tops = rows + 48 * edges;
        for (uint* at = nodes, end = nodes + 16 * edges; at < end; at += 16, rows += 48, tops += 48)
        {
            Eight(nodal, at, rows, tops, firstEight);
            Eight(nodal, at + 8, rows, tops, lastEight);
        }
    }

    [MethodImpl(Jit.Stage)]
    private static void EightPairs(NodeVector* nodal, uint* nodes, double* rows)
    {
        // The quarters of each argument hold two numbers of the four even lanes, or of the four odd ones.
        [MethodImpl(Jit.Inline)]
        static void Four(
            NodeVector* nodal, uint* at, Vector512<double> xy, Vector512<double> z, Vector512<double> topXY, Vector512<double> topZ)
        {
            Vector512<double> low = Avx512F.Shuffle4x128(xy, z, 0x44), topLow = Avx512F.Shuffle4x128(topXY, topZ, 0x44);
            Vector512<double> high = Avx512F.Shuffle4x128(xy, z, 0xEE), topHigh = Avx512F.Shuffle4x128(topXY, topZ, 0xEE);
            double* a = (double*)(nodal + at[0]), b = (double*)(nodal + at[2]), c = (double*)(nodal + at[4]), d = (double*)(nodal + at[6]);
            (Vector512.Load(a) - Avx512F.Shuffle4x128(low, topLow, 0x88)).Store(a);
            (Vector512.Load(b) - Avx512F.Shuffle4x128(low, topLow, 0xDD)).Store(b);
            (Vector512.Load(c) - Avx512F.Shuffle4x128(high, topHigh, 0x88)).Store(c);
            (Vector512.Load(d) - Avx512F.Shuffle4x128(high, topHigh, 0xDD)).Store(d);
        }

        Vector512<double> zero = default;
        for (uint* at = nodes, end = nodes + 32; at < end; at += 8, rows += 24)
        {
            Vector512<double> x = Vector512.Load(rows), y = Vector512.Load(rows + 8), z = Vector512.Load(rows + 16);
            Vector512<double> topX = Vector512.Load(rows + 96), topY = Vector512.Load(rows + 104), topZ = Vector512.Load(rows + 112);
            Vector512<double> even = Avx512F.UnpackLow(x, y), topEven = Avx512F.UnpackLow(topX, topY);
            Four(nodal, at, even, Avx512F.UnpackLow(z, zero), topEven, Avx512F.UnpackLow(topZ, zero));
            Vector512<double> odd = Avx512F.UnpackHigh(x, y), topOdd = Avx512F.UnpackHigh(topX, topY);
            Four(nodal, at + 1, odd, Avx512F.UnpackHigh(z, zero), topOdd, Avx512F.UnpackHigh(topZ, zero));
        }
    }

    [MethodImpl(Jit.Stage)]
    private static void SixteenSingles(NodeVector* nodal, int* nodes, float* rows)
    {
        [MethodImpl(Jit.Inline)]
        static void Four(NodeVector* nodal, int* nodes, Vector512<float> values)
        {
            Vector512<double> low = Avx512F.ConvertToVector512Double(values.GetLower());
            Vector512<double> high = Avx512F.ConvertToVector512Double(values.GetUpper());
            Take(nodal, nodes[0], low.GetLower());
            Take(nodal, nodes[4], low.GetUpper());
            Take(nodal, nodes[8], high.GetLower());
            Take(nodal, nodes[12], high.GetUpper());
        }

        Vector512<float> x = Vector512.Load(rows), y = Vector512.Load(rows + 16), z = Vector512.Load(rows + 32);
        Vector512<float> xyLow = Avx512F.UnpackLow(x, y), zLow = Avx512F.UnpackLow(z, Vector512<float>.Zero);
        Vector512<float> xyHigh = Avx512F.UnpackHigh(x, y), zHigh = Avx512F.UnpackHigh(z, Vector512<float>.Zero);
        Four(nodal, nodes, Avx512F.Shuffle(xyLow, zLow, 0x44));
        Four(nodal, nodes + 1, Avx512F.Shuffle(xyLow, zLow, 0xEE));
        Four(nodal, nodes + 2, Avx512F.Shuffle(xyHigh, zHigh, 0x44));
        Four(nodal, nodes + 3, Avx512F.Shuffle(xyHigh, zHigh, 0xEE));
    }

    // All addresses are found before the first store: a processor that does not let loads pass stores would wait for each.
    [MethodImpl(Jit.Stage)]
    private static void EightSingles(NodeVector* nodal, int* nodes, float* rows, int corners)
    {
        [MethodImpl(Jit.Inline)]
        static void Two(NodeVector* low, NodeVector* high, Vector256<float> values)
        {
            low->All -= Avx.ConvertToVector256Double(values.GetLower());
            high->All -= Avx.ConvertToVector256Double(values.GetUpper());
        }

        Vector256<float> zero = default;
        for (uint* at = (uint*)nodes, end = at + 8 * corners; at < end; at += 8, rows += 24)
        {
            NodeVector* a = nodal + at[0], b = nodal + at[1], c = nodal + at[2], d = nodal + at[3];
            NodeVector* e = nodal + at[4], f = nodal + at[5], g = nodal + at[6], h = nodal + at[7];
            Vector256<float> x = Vector256.Load(rows), y = Vector256.Load(rows + 8), z = Vector256.Load(rows + 16);
            Vector256<float> xyLow = Avx.UnpackLow(x, y), zLow = Avx.UnpackLow(z, zero);
            Vector256<float> xyHigh = Avx.UnpackHigh(x, y), zHigh = Avx.UnpackHigh(z, zero);
            Two(a, e, Avx.Shuffle(xyLow, zLow, 0x44));
            Two(b, f, Avx.Shuffle(xyLow, zLow, 0xEE));
            Two(c, g, Avx.Shuffle(xyHigh, zHigh, 0x44));
            Two(d, h, Avx.Shuffle(xyHigh, zHigh, 0xEE));
        }
    }

    [MethodImpl(Jit.Stage)]
    private static void FourSingles(NodeVector* nodal, uint* nodes, float* rows)
    {
        [MethodImpl(Jit.Inline)]
        static void One(double* node, Vector128<float> values)
        {
            (Vector128.Load(node) - Vector128.WidenLower(values)).Store(node);
            (Vector128.Load(node + 2) - Vector128.WidenUpper(values)).Store(node + 2);
        }

        NodeVector* a = nodal + nodes[0], b = nodal + nodes[1], c = nodal + nodes[2], d = nodal + nodes[3];
        Vector128<float> x = Vector128.Load(rows), y = Vector128.Load(rows + 4), z = Vector128.Load(rows + 8), zero = default;
        Vector128<float> xzLow = Zip.Low(x, z), yLow = Zip.Low(y, zero), xzHigh = Zip.High(x, z), yHigh = Zip.High(y, zero);
        One((double*)a, Zip.Low(xzLow, yLow));
        One((double*)b, Zip.High(xzLow, yLow));
        One((double*)c, Zip.Low(xzHigh, yHigh));
        One((double*)d, Zip.High(xzHigh, yHigh));
    }

    [MethodImpl(Jit.Stage)]
    private static void Doubles(NodeVector* nodal, int* nodes, double* rows, int count)
    {
        for (int lane = 0; lane < count; lane += 4, nodes += 4, rows += 4)
        {
            Vector256<double> x = Vector256.Load(rows), y = Vector256.Load(rows + count), z = Vector256.Load(rows + 2 * count);
            Vector256<double> xyEven = Avx.UnpackLow(x, y), zEven = Avx.UnpackLow(z, Vector256<double>.Zero);
            Vector256<double> xyOdd = Avx.UnpackHigh(x, y), zOdd = Avx.UnpackHigh(z, Vector256<double>.Zero);
            Take(nodal, nodes[0], Avx.Permute2x128(xyEven, zEven, 0x20));
            Take(nodal, nodes[1], Avx.Permute2x128(xyOdd, zOdd, 0x20));
            Take(nodal, nodes[2], Avx.Permute2x128(xyEven, zEven, 0x31));
            Take(nodal, nodes[3], Avx.Permute2x128(xyOdd, zOdd, 0x31));
        }
    }

    [MethodImpl(Jit.Stage)]
    private static void Portable<T>(NodeVector* nodal, int* nodes, T* rows, int count)
        where T : unmanaged
    {
        for (int lane = 0; lane < count; lane++)
        {
            var node = nodal + nodes[lane];
            node->X -= Widen(rows[lane]);
            node->Y -= Widen(rows[lane + count]);
            node->Z -= Widen(rows[lane + 2 * count]);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static double Widen<T>(T value)
        where T : unmanaged => typeof(T) == typeof(float) ? Unsafe.BitCast<T, float>(value) : Unsafe.BitCast<T, double>(value);

    [MethodImpl(Jit.Inline)]
    private static void Take(NodeVector* nodal, int index, Vector256<double> value)
    {
        double* node = (double*)nodal + 4 * (nuint)(uint)index;
        (Vector256.Load(node) - value).Store(node);
    }
}
