using FeSolver.Solver.Model;
using FeSolver.Solver.Results;

namespace FeSolver.Solver.Checks;

/// <summary>Tells of *Thickness Mass Scaling where thin plies and stiff interfaces set a laminate's increment.</summary>
internal static class ThicknessScalingHint
{
    private const double LeastGain = 2;

    /// <summary>For the first step that would gain.</summary>
    public static IEnumerable<TrustCheck> Beforehand(PlannedRun plan) => plan.Plies.Any(ply => ply.FibreAxes.Any())
        || (plan.Plies.Count > 0 && plan.Structure.Elements.Interfaces.Length > 0)
            ? plan.Model.Steps.Select(step => Judge(plan, step)).OfType<TrustCheck>().Take(1)
            : [];

    private static TrustCheck? Judge(PlannedRun plan, AnalysisStep step)
    {
        if (step.Procedure is not ExplicitDynamics { ScalesThicknessMass: false, FixedIncrement: null } procedure
            || plan.StartOf(step, procedure) is not { } given
            || plan.StartOf(step, procedure with { ScalesThicknessMass = true }) is not { } scaled)
        {
            return null;
        }

        double gain = scaled.Increment / given.Increment;
        string? saving = gain >= LeastGain ? $"make the step about {Readable.Number(gain, 2)} times as fast"
            : 1 + given.AddedMassRatio >= LeastGain * (1 + scaled.AddedMassRatio)
                ? $"cut the added mass to {Readable.Percent(Math.Max(scaled.AddedMassRatio, 0))}"
            : null;
        string text = $"Thin plies or stiff interfaces set the increment. *Thickness Mass Scaling would {saving}, "
            + "and it leaves the plate's own mass alone. --fast adds it, with in-plane scaling too.";
        return saving is null ? null : new("Thickness mass scaling", step.Name, Verdict.Check, text);
    }
}
