using FeSolver.Solver.Results;

namespace FeSolver.Solver.Checks;

/// <summary>The one list of trust checks. A new check is a file in this folder, a line here and a row in docs/checks.md.</summary>
internal sealed class TrustList
{
    // From the undeformed model. Every domain runs them, and must find the same.
    private static readonly Func<PlannedRun, IEnumerable<TrustCheck>>[] _beforehand =
    [
        FittedConstants.Beforehand,
        FibreDirections.Beforehand,
        CohesiveZone.Beforehand,
        ImpactorMesh.Beforehand,
        AddedMass.Beforehand,
        ThicknessScalingHint.Beforehand,
        Guides.Beforehand,
        LoadingRate.Beforehand,
        NotchedStrength.Beforehand,
        FatigueLoad.Beforehand,
    ];

    // From a step's figures, which outlive a resume and --from. One of these replaces its namesake from beforehand.
    private static readonly Func<FinishedStep, TrustCheck?>[] _afterwards =
    [
        EnergyChecks.Balance,
        EnergyChecks.Hourglass,
        AddedMass.Afterwards,
        EnergyChecks.ThicknessInertia,
        EnergyChecks.InPlaneInertia,
        Guides.Afterwards,
        LoadingRate.Afterwards,
        FatigueLoad.Afterwards,
        Bending.Afterwards,
        DelaminationThreshold.Afterwards,
        DamageExtent.Afterwards,
        Completion.Rebound,
        Completion.Convergence,
    ];

    private readonly PlannedRun _plan;
    private readonly TrustCheck[] _known;

    public TrustList(PlannedRun plan) => (_plan, _known) = (plan, [.. _beforehand.SelectMany(check => check(plan)).Distinct()]);

    /// <summary>A run's list. One that was stored without it gets what its figures tell.</summary>
    public static IReadOnlyList<TrustCheck> Of(RunSummary summary) =>
        summary.Checks ?? [.. FromFigures(summary, plan: null), .. OfWarnings(summary.Warnings)];

    /// <summary>What can be known without solving.</summary>
    public IReadOnlyList<TrustCheck> Beforehand(IReadOnlyList<string> warnings) => InOrder(_known, warnings);

    /// <summary>The list as far as a run has come.</summary>
    public IReadOnlyList<TrustCheck> After(RunSummary summary)
    {
        TrustCheck[] measured = [.. FromFigures(summary, _plan)];
        var replaced = measured.Select(check => (check.Name, check.Step)).ToHashSet();
        return InOrder(_known.Where(check => !replaced.Contains((check.Name, check.Step))).Concat(measured), summary.Warnings);
    }

    private static IEnumerable<TrustCheck> FromFigures(RunSummary summary, PlannedRun? plan) => summary.Steps
        .Select((_, index) => new FinishedStep(summary, index, plan))
        .SelectMany(step => _afterwards.Select(check => check(step)))
        .OfType<TrustCheck>();

    // A warning's own words are given once, elsewhere. This keeps a list from being all good beside them.
    private static TrustCheck[] OfWarnings(IReadOnlyList<string> warnings) => warnings.Count switch
    {
        0 => [],
        1 => [new("Warnings", "", Verdict.Check, "There is a warning. Read it before you use the results.")],
        var count => [new("Warnings", "", Verdict.Check, $"There are {count} warnings. Read them before you use the results.")],
    };

    private TrustCheck[] InOrder(IEnumerable<TrustCheck> checks, IReadOnlyList<string> warnings)
    {
        var places = _plan.Model.Steps.Index().DistinctBy(step => step.Item.Name).ToDictionary(step => step.Item.Name, step => step.Index);
        return [.. checks.OrderBy(check => places.GetValueOrDefault(check.Step, -1)), .. OfWarnings(warnings)];
    }
}
