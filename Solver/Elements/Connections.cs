using FeSolver.Solver.Discretisation;

namespace FeSolver.Solver.Elements;

/// <summary>The slots that each tile reads and writes, corner after corner.</summary>
internal sealed unsafe class Connections
{
    private readonly int* _nodes, _targets;
    private readonly bool[] _writesGhosts, _isHeld;
    private readonly int _tileLength;
    private readonly FeSpace _space;
    private readonly Tiling _tiling;

    /// <param name="space">Gives the slots and their ghosts.</param>
    /// <param name="tiling">The tiles.</param>
    /// <param name="corners">Slots for each item.</param>
    /// <param name="slotAt">The slot at an item's corner.</param>
    public Connections(FeSpace space, Tiling tiling, int corners, Func<int, int, int> slotAt)
    {
        (_space, _tiling, _tileLength) = (space, tiling, corners * tiling.Lanes);
        _nodes = space.Arena.Allocate<int>((long)tiling.TileCount * _tileLength);
        _targets = space.Arena.Allocate<int>((long)tiling.TileCount * _tileLength);
        (_writesGhosts, _isHeld) = (new bool[tiling.TileCount], new bool[tiling.TileCount]);
        for (int part = 0; part < space.Layout.PartCount; part++)
        {
            for (var (tile, end) = tiling.TilesOf(part); tile < end && space.Partition.Holds(part); tile++)
            {
                _isHeld[tile] = true;
                for (int visit = 0; visit < _tileLength; visit++)
                {
                    // Each slot of the first half of the corners comes just before its twin in the second, and so do their ghosts.
                    int i = visit / 2 + visit % 2 * (_tileLength / 2);
                    int item = tiling.ItemOrStandIn(tile * tiling.Lanes + i % tiling.Lanes);
                    long at = (long)tile * _tileLength + i;
                    _nodes[at] = slotAt(item, i / tiling.Lanes);
                    _targets[at] = space.Ghosts.Target(part, _nodes[at]);
                    _writesGhosts[tile] |= _targets[at] != _nodes[at];
                }
            }
        }
    }

    /// <summary>Null for a tile that this domain does not hold.</summary>
    public int* Nodes(int tile) => _isHeld[tile] ? _nodes + (long)tile * _tileLength : null;

    public int* Targets(int tile) => _writesGhosts[tile] ? _targets + (long)tile * _tileLength : Nodes(tile);

    /// <summary>
    /// Whether the slot of corner k + <paramref name="twin"/> follows that of corner k, for each k below it. Pairs to write must not
    /// overlap either, as they do where plies share their nodes: a load from part of a recent store stalls the processor.
    /// </summary>
    public (bool Reads, bool Writes) Pairing(int tile, int twin)
    {
        var (reads, writes, half) = (_isHeld[tile], _isHeld[tile], twin * _tiling.Lanes);
        int* nodes = Nodes(tile), targets = Targets(tile);
        for (int i = 0; i < half && _isHeld[tile]; i++)
        {
            reads &= nodes[half + i] == nodes[i] + 1;
            writes &= targets[half + i] == targets[i] + 1 && (i == 0 || targets[i] != targets[i - 1] + 1);
        }

        return (reads, writes);
    }

    public FreshLines FreshNodes() => new(_space, _tiling, tile => new(Nodes(tile), _isHeld[tile] ? _tileLength : 0));

    public FreshLines FreshTargets() => new(_space, _tiling, tile => new(Targets(tile), _isHeld[tile] ? _tileLength : 0));
}
