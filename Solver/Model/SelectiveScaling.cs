namespace FeSolver.Solver.Model;

/// <summary>What <c>--fast</c> does to a model.</summary>
internal static class SelectiveScaling
{
    /// <summary>As if each explicit step with an automatic increment, and each strength test, had *In-Plane Mass Scaling.</summary>
    public static AnalysisModel AddedTo(AnalysisModel model) =>
        model with { Steps = [.. model.Steps.Select(step => step with { Procedure = AddedTo(step.Procedure) })] };

    private static Procedure AddedTo(Procedure procedure) => procedure switch
    {
        ExplicitDynamics { FixedIncrement: null, InPlaneScaling: null } dynamics =>
            dynamics with { ScalesThicknessMass = true, InPlaneScaling = new() },
        StrengthTest { InPlaneScaling: null } test => test with { InPlaneScaling = new() },
        _ => procedure,
    };
}
