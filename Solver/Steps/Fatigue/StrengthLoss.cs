using System.Runtime.CompilerServices;
using FeSolver.Materials;
using FeSolver.Materials.Simd;
using FeSolver.Solver.Core;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Elements;

namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>
/// For plies whose static law meets their worn strengths: finds when the wear calls for a new equilibrium. Nothing changes until
/// a point's own stress reaches its criterion. From then on the point softens as it wears.
/// </summary>
internal sealed class StrengthLoss
{
    // A criterion of the mean stress in the plane misses a ply's bending and its yield, so no loaded strength falls by more unseen.
    private const double LargestLoss = 0.25;

    // The share of its strength that a point must lose beyond its onset, for the iterations to notice.
    private const double Overstep = 0.002;

    private const int ShearComponent = 2;

    private static readonly int[] _columns = [0, 1, 3];

    private readonly IMaterialPoints _group;
    private readonly WearLaw _law;
    private readonly LaneTable _wear, _rates, _solvedShares, _ownStresses;

    public StrengthLoss(FeSpace space, IMaterialPoints group, LaneTable rates)
    {
        (_group, _law, _wear, _rates) = (group, group.Law.Wear!, group.StartWear(), rates);
        _solvedShares = group.Tiling.NewDoubleTable(space, _law.StrengthCount);
        _ownStresses = group.Tiling.NewDoubleTable(space, WearKernel.StressCount);
    }

    /// <summary>Takes a row's accepted state, under a load that <paramref name="scale"/> brings to one.</summary>
    [MethodImpl(Jit.Stage)]
    public void Take(int row, double load, double scale)
    {
        Span<double> state = stackalloc double[_law.FailureVariableCount], stresses = stackalloc double[_columns.Length];
        _group.ReadMeanState(row, state);
        for (int component = 0; component < stresses.Length; component++)
        {
            double stress = _group.Stress[row, _columns[component]], share = _law.CarryingShare(state, component, stress);
            stresses[component] = share > 0 ? scale * stress / (component == ShearComponent ? 1 : share) : 0;
        }

        _ownStresses.Write(row, load > 0 ? 0 : _columns.Length, stresses);
        for (int index = 0; index < _law.StrengthCount; index++)
        {
            _solvedShares.Write(row, index, [ShareAfter(row, index, 0)]);
        }
    }

    /// <summary>The cycles until the first point of a part is at its criterion, having lost some share of a strength.</summary>
    /// <param name="part">The part.</param>
    /// <param name="extremes">The highest and the lowest load, and the cycles to look ahead.</param>
    /// <param name="loss">Since the latest equilibrium.</param>
    /// <returns>Infinity if there is none.</returns>
    [MethodImpl(Jit.Stage)]
    public double CyclesTo(int part, LoadBlock extremes, double loss)
    {
        double first = double.PositiveInfinity;
        for (var (row, end) = _group.Tiling.RowsOf(part); row < end && first > 0; row++)
        {
            double high = Math.Min(first, extremes.Cycles), low = 0;
            if (!_group.IsLive(row) || !IsDue(row, high, extremes, loss))
            {
                continue;
            }

            high = IsDue(row, 0, extremes, loss) ? 0 : high;
            while (high - low > 1e-5 * high + 1e-6)
            {
                double middle = (low + high) / 2;
                (low, high) = IsDue(row, middle, extremes, loss) ? (low, middle) : (middle, high);
            }

            first = high;
        }

        return first;
    }

    public void Exchange(StateArchive archive)
    {
        _group.KeepTable(archive, "solved_shares", _solvedShares);
        _group.KeepTable(archive, "own_stresses", _ownStresses);
    }

    [MethodImpl(Jit.Stage)]
    private bool IsDue(int row, double cycles, in LoadBlock extremes, double loss)
    {
        Span<double> strengths = stackalloc double[_law.StrengthCount];
        PlaneStress atMax = StressUnder(extremes.Max, row), atMin = StressUnder(extremes.Min, row);
        double lost = 0;
        for (int index = 0; index < strengths.Length; index++)
        {
            double share = ShareAfter(row, index, cycles);
            strengths[index] = (share + Overstep) * _law.StaticStrength(index);
            lost = Loads(atMax, index) || Loads(atMin, index) ? Math.Max(lost, _solvedShares[row, index] - share) : lost;
        }

        return lost > LargestLoss
            || (lost > loss && (_law.FailureUnder(atMax, strengths) | _law.FailureUnder(atMin, strengths)) != FailureModes.None);
    }

    // The strengths are those of tension and compression along each axis, and of shear.
    private static bool Loads(in PlaneStress stress, int index) => index switch
    {
        0 => stress.Longitudinal > 0,
        1 => stress.Longitudinal < 0,
        2 => stress.Transverse > 0,
        3 => stress.Transverse < 0,
        _ => stress.Shear != 0,
    };

    private double ShareAfter(int row, int index, double cycles) => _wear[row, index] + cycles * _rates[row, index] is > 0 and var wear
        ? Math.Max(_law.ResidualStrength(index, wear) / _law.StaticStrength(index), 0)
        : 1;

    private PlaneStress StressUnder(double load, int row)
    {
        var unit = _ownStresses.Vector(row, load > 0 ? 0 : _columns.Length);
        return Math.Abs(load) * new PlaneStress(unit.X, unit.Y, unit.Z);
    }
}
