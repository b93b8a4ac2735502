using System.Runtime.CompilerServices;
using FeSolver.Materials.Simd;
using FeSolver.Solver.Discretisation;

namespace FeSolver.Solver.Elements;

/// <summary>
/// For each tile, the cache lines of a nodal array that no earlier tile of its part has touched. The processor cannot foresee them.
/// </summary>
internal readonly unsafe struct FreshLines
{
    private const int SlotsPerLine = 2, Beyond = Pipeline.BlockTiles, Pinches = 4, PinchLines = 4, ListAhead = 64;

    private readonly int* _starts, _slots;

    /// <param name="space">The nodes' layout and memory.</param>
    /// <param name="tiling">The tiles.</param>
    /// <param name="slotsOf">What a tile touches.</param>
    public FreshLines(FeSpace space, Tiling tiling, Func<int, ReadOnlySpan<int>> slotsOf)
    {
        var (slots, touched) = (new List<int>(), new HashSet<int>());
        _starts = space.Arena.Allocate<int>(tiling.TileCount + Beyond + 1);
        for (int part = 0; part < space.Layout.PartCount; part++)
        {
            touched.Clear();
            for (var (tile, end) = tiling.TilesOf(part); tile < end; tile++)
            {
                foreach (int slot in slotsOf(tile))
                {
                    if (touched.Add(slot / SlotsPerLine))
                    {
                        slots.Add(slot);
                    }
                }

                _starts[tile + 1] = slots.Count;
            }
        }

        new Span<int>(_starts + tiling.TileCount + 1, Beyond).Fill(slots.Count);
        _slots = space.Arena.Allocate<int>(slots.Count + Pinches * PinchLines);
        slots.CopyTo(new Span<int>(_slots, slots.Count));
    }

    /// <summary>
    /// Fetches a quarter of a tile's lines, for a kernel that can spread four calls over its stages. A burst of them all would
    /// stall it until the first had come. A tile has about one fresh line for each lane; the last call takes any more.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public void FetchQuarter<TLanes>(int tile, NodeVector* nodal, int quarter)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        int lines = Math.Max(TLanes.Count / Pinches, 1);
        uint* slot = (uint*)_slots + _starts[tile] + quarter * lines;
        if (quarter == 0)
        {
            Prefetch.Line(slot + ListAhead);
        }

        Prefetch.Line(nodal + slot[0]);
        if (lines > 1)
        {
            Prefetch.Line(nodal + slot[1]);
        }

        if (lines > 2)
        {
            Prefetch.Line(nodal + slot[2]);
            Prefetch.Line(nodal + slot[3]);
        }

        for (slot += lines; quarter == Pinches - 1 && slot < _slots + _starts[tile + 1]; slot++)
        {
            Prefetch.Line(nodal + *slot);
        }
    }

    /// <param name="tile">May be a block past the last.</param>
    /// <param name="nodal">The array.</param>
    [MethodImpl(Jit.Inline)]
    public void Fetch(int tile, NodeVector* nodal)
    {
        Prefetch.Line(_slots + _starts[tile] + ListAhead);
        for (int* slot = _slots + _starts[tile], end = _slots + _starts[tile + 1]; slot < end; slot++)
        {
            Prefetch.Line(nodal + *slot);
        }
    }
}
