using FeSolver.Solver.Model;
using FeSolver.Solver.Results;

namespace FeSolver.Solver.Checks;

/// <summary>Tape that no impact has delaminated breaks by its fibres, and there the model errs on the unsafe side.</summary>
internal static class NotchedStrength
{
    private const string Text = "The plate has not been struck, so its strength hangs on the fibres' toughness. Open holes in tape "
        + "have come out stronger than in tests, by the amounts in docs/validation.md. Take that off, or compare with a test.";

    public static IEnumerable<TrustCheck> Beforehand(PlannedRun plan) =>
        from step in plan.Model.Steps.TakeWhile(step => step.Procedure is not ExplicitDynamics)
        where step.Procedure is StrengthTest && plan.Structure.Elements.Layers.Any(layer => layer.Law.CrackSpacing > 0)
        select new TrustCheck("Notched strength", step.Name, Verdict.Check, Text);
}
