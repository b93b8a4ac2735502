using System.Numerics.Tensors;
using FeSolver.Materials;
using FeSolver.Materials.Simd;
using FeSolver.Solver.Core;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Elements;

namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>
/// The stresses of a group of plies under any load. For each sign they are in proportion to those of the solved peak, or, where a
/// trough was solved too, linear between no load, the trough and the peak.
/// </summary>
internal sealed unsafe class CycleStresses
{
    private const int PerSign = WearKernel.StressCount / 2;

    private readonly IMaterialPoints _group;
    private readonly LaneTable _atPeak;
    private readonly LaneTable? _atTrough, _ofBlock, _blockRates;

    // The sizes of the solved peak and trough in tension, then in compression.
    private readonly double[] _loads = new double[4];

    public CycleStresses(FeSpace space, IMaterialPoints group, bool hasTroughs)
    {
        LaneTable Table(int columns) => group.Tiling.NewDoubleTable(space, columns);
        (_group, _atPeak) = (group, Table(WearKernel.StressCount));
        if (hasTroughs)
        {
            (_atTrough, _ofBlock) = (Table(WearKernel.StressCount), Table(WearKernel.StressCount));
            _blockRates = Table(group.Law.Wear!.StrengthCount);
        }
    }

    /// <summary>Comes before <see cref="Write"/>.</summary>
    public void Begin(double load, bool isTrough) => _loads[(load > 0 ? 0 : 2) + (isTrough ? 1 : 0)] = Math.Abs(load);

    /// <summary>Takes a row's stresses per unit of a load.</summary>
    public void Write(int row, double load, bool isTrough, ReadOnlySpan<double> unitStresses) =>
        (isTrough && _atTrough is { } trough ? trough : _atPeak).Write(row, ColumnOf(load), unitStresses);

    public PlaneStress Under(double load, int row)
    {
        var (ofPeak, ofTrough) = Weights(load);
        var stress = ofPeak * _atPeak.Vector(row, ColumnOf(load));
        stress += ofTrough > 0 && _atTrough is { } trough ? ofTrough * trough.Vector(row, ColumnOf(load)) : default;
        return new(stress.X, stress.Y, stress.Z);
    }

    /// <summary>Sets a part's wear per cycle for a mixture of blocks, whose cycles sum to one.</summary>
    public void SetRates(WearKernel kernel, LaneTable rates, int part, ReadOnlySpan<LoadBlock> mixture)
    {
        var (first, end) = _group.Tiling.RowsOf(part);
        int lanes = rates.Format.Count, firstTile = first / lanes, tiles = (end - first) / lanes;
        if (_loads[1] + _loads[3] == 0 || (_atTrough, _ofBlock, _blockRates) is not ({ } atTrough, { } ofBlock, { } blockRates))
        {
            kernel.Wear(_atPeak.Tile(firstTile), rates.Tile(firstTile), tiles, mixture);
            return;
        }

        // The kernel scales one state for each sign, so it is given each block's two ends as those of the loads 1 and -1.
        Span<double> Columns(LaneTable table, int tile, int column) => new((double*)table.Tile(tile) + column * lanes, PerSign * lanes);
        void SetEnd(double load, int column)
        {
            var (ofPeak, ofTrough) = Weights(load);
            for (int tile = firstTile; tile < firstTile + tiles; tile++)
            {
                var stresses = Columns(ofBlock, tile, column);
                TensorPrimitives.Multiply<double>(Columns(_atPeak, tile, ColumnOf(load)), ofPeak, stresses);
                TensorPrimitives.MultiplyAdd<double>(Columns(atTrough, tile, ColumnOf(load)), ofTrough, stresses, stresses);
            }
        }

        Span<double> sum = new(rates.Tile(firstTile), rates.Columns * (end - first)), added = new(blockRates.Tile(firstTile), sum.Length);
        sum.Clear();
        foreach (var block in mixture)
        {
            SetEnd(block.Max, 0);
            SetEnd(block.Min, PerSign);
            kernel.Wear(ofBlock.Tile(firstTile), blockRates.Tile(firstTile), tiles, [new(1, -1, block.Cycles)]);
            TensorPrimitives.Add<double>(sum, added, sum);
        }
    }

    public void Exchange(StateArchive archive)
    {
        _group.KeepTable(archive, "unit_stresses", _atPeak);
        if (_atTrough is { } atTrough)
        {
            _group.KeepTable(archive, "trough_stresses", atTrough);
            archive.KeepAll<double>("solved_loads", _loads);
        }
    }

    private static int ColumnOf(double load) => load > 0 ? 0 : PerSign;

    // On the unit stresses of the peak and of the trough.
    private (double Peak, double Trough) Weights(double load)
    {
        double size = Math.Abs(load), peak = _loads[load > 0 ? 0 : 2], trough = _loads[load > 0 ? 1 : 3];
        if (trough == 0 || trough >= peak)
        {
            return (size, 0);
        }

        double share = (size - trough) / (peak - trough);
        return share > 0 ? (share * peak, (1 - share) * trough) : (0, size);
    }
}
