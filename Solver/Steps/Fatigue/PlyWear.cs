using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using FeSolver.Materials;
using FeSolver.Materials.Simd;
using FeSolver.Solver.Core;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Elements;

namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>An element that will fail after some more cycles, if the stresses stand still.</summary>
internal readonly record struct ElementFailure(int Row, double Life, FailureModes Modes);

/// <summary>The residual strengths of one group of plies, and when they will run out.</summary>
internal sealed unsafe class PlyWear : ILaneFactory<WearKernel>, IStateful
{
    private readonly IMaterialPoints _group;
    private readonly (int First, int End) _ownRows;
    private readonly WearLaw _law;
    private readonly WearKernel _kernel;
    private readonly LaneTable _wear, _rates;
    private readonly CycleStresses _stresses;
    private readonly Func<int, double> _strengthFactorOf;
    private readonly NotchAveraging? _averaging;

    /// <param name="space">The nodes.</param>
    /// <param name="group">A group whose law wears.</param>
    /// <param name="strengthFactorOf">For each element, the factor on its strengths and endurance limits.</param>
    /// <param name="loadAxis">Of the grips; null if there are none.</param>
    /// <param name="isNonlinear">Whether the step's response is.</param>
    public PlyWear(FeSpace space, IMaterialPoints group, Func<int, double> strengthFactorOf, int? loadAxis, bool isNonlinear)
    {
        (_group, _law, _strengthFactorOf) = (group, group.Law.Wear!, strengthFactorOf);
        (_wear, _ownRows) = (group.StartWear(), group.Tiling.RowsOf(space.Partition));
        _rates = group.Tiling.NewDoubleTable(space, _law.StrengthCount);
        _stresses = new(space, group, hasTroughs: isNonlinear);
        _averaging = _law.AveragingRadius is null ? null : new(space, group, loadAxis, isNonlinear);
        _kernel = _wear.Format.Create(this);
        if (isNonlinear && _law.FirstWornVariable is not null)
        {
            Softening = new(space, group, _rates);
            for (int row = _ownRows.First; row < _ownRows.End; row++)
            {
                WriteWornShares(row, isFirst: true);
            }
        }
    }

    /// <summary>Null unless the plies fail by their static law, and so have no <see cref="FindFailures"/>.</summary>
    public StrengthLoss? Softening { get; }

    public WearKernel Create<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes> => _law.CreateKernel<TLanes>();

    /// <summary>Comes before <see cref="TakeStresses"/>, for all parts at once.</summary>
    public void BeginSample(double load, bool isTrough)
    {
        _averaging?.Update();
        _stresses.Begin(load, isTrough);
    }

    /// <summary>Takes a part's accepted stresses as those of a load.</summary>
    [MethodImpl(Jit.Stage)]
    public void TakeStresses(int part, double load, bool isTrough)
    {
        for (var (row, end) = _group.Tiling.RowsOf(part); row < end; row++)
        {
            double scale = _group.IsLive(row) ? 1 / (Math.Abs(load) * _strengthFactorOf(_group.ElementOfRow[row])) : 0;
            double Stress(int component, int column) =>
                scale * (_averaging?.StressAt(row, component) ?? _group.Stress[row, column]);
            _stresses.Write(row, load, isTrough, [Stress(0, 0), Stress(1, 1), Stress(2, 3)]);
            if (!isTrough)
            {
                Softening?.Take(row, load, scale);
            }
        }
    }

    /// <summary>Sets a part's wear per cycle for a mixture of blocks, whose cycles sum to one.</summary>
    public void SetRates(int part, ReadOnlySpan<LoadBlock> mixture) => _stresses.SetRates(_kernel, _rates, part, mixture);

    /// <summary>Finds at least the elements of a part that fail within the window after its first.</summary>
    /// <param name="part">The part.</param>
    /// <param name="extremes">The highest and the lowest load, and the cycles to look ahead.</param>
    /// <param name="window">Gives the last cycle of the batch that starts at some cycle.</param>
    [MethodImpl(Jit.Stage)]
    public List<ElementFailure> FindFailures(int part, LoadBlock extremes, BatchWindow window)
    {
        List<ElementFailure> found = [];
        double horizon = extremes.Cycles;
        Span<double> state = stackalloc double[_group.State.Columns];
        for (var (row, end) = _group.Tiling.RowsOf(part); row < end; row++)
        {
            if (!_group.IsLive(row) || FailureAfter(row, horizon, extremes) is var modes && modes == FailureModes.None)
            {
                continue;
            }

            _group.ReadBestState(row, state);
            var fresh = ~_group.Law.FailureOf(state);
            if ((modes & fresh) == FailureModes.None)
            {
                continue;
            }

            // Strengths only fall, so bisection finds the first cycle at which a new mode fails.
            double low = 0, high = (FailureAfter(row, 0, extremes) & fresh) != FailureModes.None ? 0 : horizon;
            while (high - low > 1e-9 * high + 1e-6)
            {
                double middle = (low + high) / 2;
                (low, high) = (FailureAfter(row, middle, extremes) & fresh) != FailureModes.None ? (low, middle) : (middle, high);
            }

            found.Add(new(row, high, FailureAfter(row, high, extremes) & fresh));
            horizon = Math.Min(horizon, window.EndFrom(high));
        }

        return found;
    }

    public void Age(int part, double cycles)
    {
        var (first, end) = _group.Tiling.RowsOf(part);
        int tile = first / _wear.Format.Count, count = _wear.Columns * (end - first);
        Span<double> wear = new(_wear.Tile(tile), count), rates = new(_rates.Tile(tile), count);
        TensorPrimitives.MultiplyAdd<double>(rates, cycles, wear, wear);
        for (int row = first; row < end && _law.FirstWornVariable is not null; row++)
        {
            WriteWornShares(row, isFirst: false);
        }
    }

    /// <summary>Leaves another domain's element to that domain.</summary>
    public void Fail(in ElementFailure failure, in Pass pass)
    {
        if (failure.Row >= _ownRows.First && failure.Row < _ownRows.End)
        {
            _group.FailByWear(failure.Row, failure.Modes, pass);
        }
    }

    public void Exchange(StateArchive archive)
    {
        _stresses.Exchange(archive);
        Softening?.Exchange(archive);
        _averaging?.Exchange(archive);
    }

    // Where the static law decides on failure, it must meet a scattered specimen's own strengths too.
    private void WriteWornShares(int row, bool isFirst)
    {
        double factor = Softening is not null && _group.IsLive(row) ? _strengthFactorOf(_group.ElementOfRow[row]) : 1;
        for (int index = 0; index < _wear.Columns; index++)
        {
            if (isFirst ? factor != 1 : _rates[row, index] > 0)
            {
                double left = factor * _law.ResidualStrength(index, _wear[row, index]) / _law.StaticStrength(index);
                _group.State.Write(row, _law.FirstWornVariable!.Value + index, [Math.Min(1, 1 - left)]);
            }
        }
    }

    [MethodImpl(Jit.Stage)]
    private FailureModes FailureAfter(int row, double cycles, in LoadBlock extremes)
    {
        Span<double> strengths = stackalloc double[_wear.Columns];
        for (int index = 0; index < strengths.Length; index++)
        {
            double wear = _wear[row, index] + cycles * _rates[row, index];
            strengths[index] = wear > 0 ? Math.Max(_law.ResidualStrength(index, wear), 0) : _law.StaticStrength(index);
        }

        var atMax = _law.FailureUnder(_stresses.Under(extremes.Max, row), strengths);
        return atMax | _law.FailureUnder(_stresses.Under(extremes.Min, row), strengths);
    }
}
