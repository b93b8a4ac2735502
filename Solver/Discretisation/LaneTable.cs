using FeSolver.Materials.Simd;
using FeSolver.Mesh;
using FeSolver.Solver.Core;

namespace FeSolver.Solver.Discretisation;

/// <summary>
/// Rows of numbers stored as kernels want them: a tile holds one row for each lane, column by column. Kernels read a tile
/// as a struct of lanes; set-up and output use the slow indexer here.
/// </summary>
internal readonly unsafe struct LaneTable
{
    private const int TilesAhead = 16;

    private readonly byte* _data;
    private readonly int _shift;

    public LaneTable(Arena arena, LaneFormat format, int tiles, int columns)
        : this(arena.Allocate<byte>((long)tiles * columns * format.Bytes), format, columns)
    {
    }

    public LaneTable(void* data, LaneFormat format, int columns)
    {
        _data = (byte*)data;
        _shift = int.Log2(format.Count);
        (Format, Columns) = (format, columns);
    }

    public LaneFormat Format { get; }

    public int Columns { get; }

    public int TileBytes => Columns * Format.Bytes;

    public double this[int row, int column]
    {
        get => Format.IsSingle ? ((float*)_data)[Index(row, column)] : ((double*)_data)[Index(row, column)];
        set
        {
            if (Format.IsSingle)
            {
                ((float*)_data)[Index(row, column)] = (float)value;
            }
            else
            {
                ((double*)_data)[Index(row, column)] = value;
            }
        }
    }

    public void* Tile(int tile) => _data + (long)tile * TileBytes;

    public Span<byte> Bytes(int tile) => new(Tile(tile), TileBytes);

    public Vec3 Vector(int row, int column) => new(this[row, column], this[row, column + 1], this[row, column + 2]);

    public void Read(int row, int firstColumn, Span<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = this[row, firstColumn + i];
        }
    }

    public void Write(int row, int firstColumn, ReadOnlySpan<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            this[row, firstColumn + i] = values[i];
        }
    }

    public void Write(int row, int column, Vec3 value) => Write(row, column, [value.X, value.Y, value.Z]);

    public void Write(int row, int column, in Mat3 value)
    {
        Write(row, column, value.X);
        Write(row, column + 3, value.Y);
        Write(row, column + 6, value.Z);
    }

    /// <summary>The sum of a column over some tiles, in a fixed order.</summary>
    public double Sum(int column, int firstTile, int endTile)
    {
        double sum = 0;
        var (lanes, isSingle) = (Format.Count, Format.IsSingle);
        for (int tile = firstTile; tile < endTile; tile++)
        {
            byte* values = (byte*)Tile(tile) + column * Format.Bytes;
            Prefetch.Line(values + TilesAhead * TileBytes);
            for (int lane = 0; lane < lanes; lane++)
            {
                sum += isSingle ? ((float*)values)[lane] : ((double*)values)[lane];
            }
        }

        return sum;
    }

    private long Index(int row, int column) => (((long)(row >> _shift) * Columns + column) << _shift) + (row & (Format.Count - 1));
}

/// <summary>Keeps one copy of equal tiles of constants. A regular mesh then needs a few, and they stay in the cache.</summary>
internal sealed unsafe class TilePool(Arena arena, LaneFormat format, int capacity, int columns)
{
    private readonly LaneTable _table = new(arena, format, capacity + 1, columns);
    private readonly Dictionary<int, int> _tileByHash = [];
    private int _count;

    /// <summary>The tile to fill next. Its rows are its lanes.</summary>
    public LaneTable Draft => new(_table.Tile(_count), format, columns);

    /// <summary>Tells equal drafts without keeping them.</summary>
    public Guid DigestOfDraft() => new(System.Security.Cryptography.SHA256.HashData(_table.Bytes(_count)).AsSpan(0, 16));

    /// <summary>Returns the draft, or an earlier tile with the same content.</summary>
    public void* Keep()
    {
        var draft = _table.Bytes(_count);
        var hash = default(HashCode);
        hash.AddBytes(draft);
        int key = hash.ToHashCode();
        if (_tileByHash.TryGetValue(key, out int earlier) && _table.Bytes(earlier).SequenceEqual(draft))
        {
            draft.Clear();
            return _table.Tile(earlier);
        }

        _tileByHash[key] = _count;
        return _table.Tile(_count++);
    }
}
