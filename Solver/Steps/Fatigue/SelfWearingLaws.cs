using FeSolver.Materials;
using FeSolver.Materials.Simd;
using FeSolver.Solver.Assembly;
using FeSolver.Solver.Core;
using FeSolver.Solver.Elements;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>
/// Cycles the laws that work out their own wear, as a user's does. At the peak of the cycle each is called twice with no further
/// strain: to name the longest jump that it allows, and to take the jump.
/// </summary>
internal sealed unsafe class SelfWearingLaws(Structure structure) : IFatigueMechanism
{
    // A law that sets no limit gets jumps of this share of the cycles so far, at the default jump tolerance.
    private const double UsualJumpShare = 0.1;

    private readonly ElementGroup[] _groups = Array.FindAll(structure.Elements.Groups, Wears);
    private bool _isLoaded;

    public static FatigueMechanismType Type { get; } =
        new("*User Fatigue to a user material", ActsOn, specimen => new SelfWearingLaws(specimen.Context.Structure));

    public bool NeedsEveryBlock => _groups.Length > 0;

    public static bool ActsOn(ElementSet elements) => elements.Groups.Any(Wears);

    /// <summary>User code takes a time of zero for the trial at the start, so cycles count as one unit of time.</summary>
    public static MaterialIncrement IncrementOf(Structure structure) => new(1, 1, structure.Time + 1, HoldsFailure: true);

    public bool Sample(double load) => false;

    public FailureBatch NextFailures(Stage stage, BatchWindow window)
    {
        _isLoaded = _groups.Length > 0 && stage.Extremes.Peak != 0;
        if (!_isLoaded)
        {
            return FailureBatch.None;
        }

        Tell(variables => variables.Ratio, stage.Extremes.Trough / stage.Extremes.Peak);
        Tell(variables => variables.Limit, 0);
        Call(new(IncrementOf(structure)) { Cycle = Math.Max(1, Math.Ceiling(structure.Cycles)) });
        double usual = UsualJumpShare * window.Tolerance / FatigueCycling.DefaultJumpTolerance * window.Elapsed;
        double own = _groups.Min(group => VariablesOf(group).Limit is >= 0 and var variable ? LeastLimit(group, variable) : usual);
        double jump = Math.Max(1, -structure.Space.Domain.Max(-own));
        return new(jump, jump);
    }

    public bool Advance(double cycles, double lastLife, in Pass pass)
    {
        if (_isLoaded && cycles > 0)
        {
            Tell(variables => variables.Jump, cycles);
            Call(pass);
            Tell(variables => variables.Jump, 0);
        }

        return _isLoaded;
    }

    // All is in the laws' state variables.
    public void Exchange(StateArchive archive)
    {
    }

    private static bool Wears(ElementGroup group) => group.Section.Material.Law.CycleVariables is not null;

    private static CycleVariables VariablesOf(ElementGroup group) => group.Section.Material.Law.CycleVariables!;

    private void Tell(Func<CycleVariables, int> variableOf, double value)
    {
        foreach (var group in _groups)
        {
            int variable = variableOf(VariablesOf(group));
            for (var (row, end) = group.Tiling.RowsOf(structure.Space.Partition); row < end && variable >= 0; row++)
            {
                group.State.Write(row, variable, [value]);
            }
        }
    }

    // The forces are of no use, and the solve that follows finds them anew.
    private void Call(Pass pass) => structure.Space.Domain.ForEachPart(part =>
    {
        foreach (var group in _groups)
        {
            group.SubtractForces(part, pass, structure.Space.Displacement, structure.Space.Force);
        }
    });

    private double LeastLimit(ElementGroup group, int variable)
    {
        double least = double.PositiveInfinity;
        for (var (row, end) = group.Tiling.RowsOf(structure.Space.Partition); row < end; row++)
        {
            least = group.State[row, variable] is > 0 and var limit ? Math.Min(least, limit) : least;
        }

        return least;
    }
}
