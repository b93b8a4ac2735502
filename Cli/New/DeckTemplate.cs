using FeSolver.Materials;
using FeSolver.Solver;

namespace FeSolver.Cli.New;

/// <summary>What keeps a plate on its support.</summary>
internal enum Hold
{
    None,
    Clamps,
    Edges,
}

/// <summary>A drop-weight test. Lengths are in mm, the mass in kg and the energy in J.</summary>
internal sealed record ImpactTest(Stacking Stacking, UsualImpact Usual)
{
    public required Quality Quality { get; init; }

    public required (double Length, double Width) Plate { get; init; }

    public required (double Length, double Width) Window { get; init; }

    /// <summary>Of a uniform mesh; null for the graded one.</summary>
    public required (double X, double Y)? Elements { get; init; }

    public required double Energy { get; init; }

    public required double Mass { get; init; }

    public required double Diameter { get; init; }

    public required Hold Hold { get; init; }
}

/// <summary>Cycling in grips. The loads are nominal stresses in MPa.</summary>
internal sealed record FatigueTest(IReadOnlyList<LoadBlock> Blocks, double GripLength, (double Length, double Width) GuideWindow);

/// <summary>The text of the decks that <c>new</c> writes. They hold their materials, so they run from any folder.</summary>
internal static class DeckTemplate
{
    public static NewDeck Write(ImpactTest impact, FatigueTest? fatigue) =>
        fatigue is null ? Compose(impact, "Impact", null) : Compose(impact, "Impact and fatigue", fatigue, FatigueStep(fatigue));

    /// <summary>The impact, any cycles, and a strength test between knife edges 5 mm from the plate's long sides.</summary>
    public static NewDeck WriteStrength(ImpactTest impact, IReadOnlyList<LoadBlock> blocks, double gripLength, bool isTension)
    {
        if (blocks.Any(block => double.IsInfinity(block.Cycles)))
        {
            throw new BadInputException(
                "error: the last block of --spectrum runs until failure, which leaves nothing to test. "
                + "Give its cycles, or use `fesolver new pif`.");
        }

        double knifeSpacing = Math.Max(impact.Plate.Width - 10, 0.8 * impact.Plate.Width);
        string grips = $"*Grips, length={gripLength}, guides=D7137, knife spacing={knifeSpacing}";
        string? cycling = blocks.Count == 0 ? null : $"""
            *Step, name=Fatigue
            *Fatigue, response=NONLINEAR
            ** max and min nominal stress (signed), cycles
            {string.Join('\n', blocks.Select(block => $" {block.Max}, {block.Min}, {block.Cycles}"))}
            {grips}
            *End Step
            """;
        string fixture = isTension
            ? $"*Grips, length={gripLength}"
            : $"** The fixture of ASTM D7137. Between its knife edges the plate and its delaminated plies may buckle.\n{grips}";
        string strength = $"""
            *Step, name=Strength
            ** The grips move slowly until the plate breaks. Its strength is the step's peak nominal stress.
            *Strength Test, load={(isTension ? "TENSION" : "COMPRESSION")}
            *In-Plane Mass Scaling
            {fixture}
            *End Step
            """;
        return Compose(impact, "Strength after impact", null, cycling, strength);
    }

    /// <summary>The parameter of *Fatigue that repeats the blocks, unless the last one runs until failure.</summary>
    public static string Repeats(IReadOnlyList<LoadBlock> blocks) => double.IsInfinity(blocks[^1].Cycles) ? "" : ", repeats=UNTIL FAILURE";

    public static string BlockLines(IReadOnlyList<LoadBlock> blocks)
    {
        static string Line(LoadBlock block) => $" {block.Max}, {block.Min}{(double.IsFinite(block.Cycles) ? $", {block.Cycles}" : "")}";
        return string.Join('\n', blocks.Select(Line));
    }

    private static NewDeck Compose(ImpactTest test, string title, FatigueTest? fatigue, params string?[] laterSteps)
    {
        var mesh = new ImpactMesh(test, isLoadedLater: Array.Exists(laterSteps, step => step is not null));
        string?[] steps = [ImpactStep(test, mesh), .. laterSteps];
        string?[] parts = [Model(test, title, mesh), .. steps, Provenance(test, fatigue), test.Stacking.Material.Text];
        return new(string.Join("\n**\n", parts.OfType<string>()) + "\n", mesh.Rules);
    }

    private static string ImpactStep(ImpactTest test, ImpactMesh mesh)
    {
        const string Variable = "\n** Only distorted elements gain mass.\n"
            + "*Variable Mass Scaling, dt=<increment>, type=BELOW MIN, frequency=500";

        // The gauge of ASTM D7136 stands 25 mm from the impact, if the plate is large enough.
        double dentRadius = Math.Min(25, Math.Min(test.Plate.Length, test.Plate.Width) / 4);
        string gauge = mesh.NeedsUserCode ? "" : $", dent radius={dentRadius}";
        return $"""
            *Step, name=Impact
            ** The step ends at the rebound, or else at this time. With a dent radius, the dent is then gauged against the face around it.
            *Dynamic, Explicit
             , <longest_time>
            *Stop At Rebound{gauge}
            ** Keeps thin plies and stiff interfaces from setting the time increment.
            *Thickness Mass Scaling
            ** Keeps waves along the fibres from setting it, as far as the impactor's mass allows.
            *In-Plane Mass Scaling{(mesh.ScalesMass ? Variable : "")}
            *Output, field, time interval=5e-4
            *Output, history, time interval=5e-5
            *End Step
            """;
    }

    private static string Model(ImpactTest test, string title, ImpactMesh mesh)
    {
        string hold = test.Hold switch
        {
            Hold.Edges => "** Remove these two lines to let the plate rest freely on the support.\n*Boundary\n Plate.Edges, ENCASTRE",
            Hold.Clamps => ClampTemplate.Keyword(test),
            _ => "** The plate rests freely on the support.",
        };
        return $"""
            *Heading
             {title} of {test.Stacking.Layup} at <impact_energy> J
            ** Units: mm, t, s, MPa. To change a parameter for one run: fesolver run DECK --set impact_energy=20
            *Parameter
             impact_energy = {test.Energy}   # J
             impactor_mass = {test.Mass}   # kg
             friction = 0.3{(test.Hold == Hold.Clamps ? $"\n{ClampTemplate.Parameters}" : "")}
             longest_time = 0.03   # s
             energy_in_n_mm = 1000.0 * impact_energy
             mass_in_tonnes = impactor_mass / 1000.0
            **
            {NewDeck.Comments(mesh.Rules)}
            *Parameter
            {mesh.Parameters}
            **
            ** Plies run from the bottom up. A pair in round brackets is one woven ply.
            {mesh.Laminate}
            ** A ball strikes the middle of the top face, over the opening of a rigid support.
            *Impactor, diameter={test.Diameter}, mass=<mass_in_tonnes>, energy=<energy_in_n_mm>, friction=<friction>
            *Window Support, length={test.Window.Length}, width={test.Window.Width}, edge radius=1, friction=<friction>
            {hold}
            """;
    }

    private static string FatigueStep(FatigueTest test) => $"""
        *Step, name=Fatigue
        *Fatigue, response=NONLINEAR{Repeats(test.Blocks)}
        ** max and min nominal stress (signed), cycles (none: until failure)
        {BlockLines(test.Blocks)}
        ** The damaged plate is gripped at its x ends. In compression two guide plates hold its faces, but for a window in
        ** which it can buckle. Give the window of your own fixture.
        *Grips, length={test.GripLength}, guides=WINDOW, window length={test.GuideWindow.Length}, window width={test.GuideWindow.Width}
        *End Step
        """;

    private static string Provenance(ImpactTest test, FatigueTest? fatigue)
    {
        string edges = test.Hold == Hold.Edges ? "clamped" : "free";
        List<(string Name, string Value)> inputs =
        [
            ("Layup", $"{test.Stacking.Layup} of {test.Stacking.PlyThickness} mm plies"),
            ("Plate", $"{test.Plate.Length} x {test.Plate.Width} mm with <nx> x <ny> elements a ply"),
            ("Impactor", $"{test.Diameter} mm and <impactor_mass> kg at <impact_energy> J"),
            ("Support", $"{test.Window.Length} x {test.Window.Width} mm window with the plate's edges {edges}"),
            ("Friction", "<friction>"),
        ];
        if (test.Hold == Hold.Clamps)
        {
            inputs.Add(("Clamps", "four rubber tips of <clamp_stiffness> N/mm with a preload of <clamp_preload> N each"));
        }

        if (fatigue is not null)
        {
            inputs.Add(("Load", fatigue.Blocks is [var only] ? $"{only.Min} to {only.Max} MPa" : $"{fatigue.Blocks.Count} blocks"));
            inputs.Add(("Guide window", $"{fatigue.GuideWindow.Length} x {fatigue.GuideWindow.Width} mm"));
        }

        return $"""
            ** For the report. Say where each input is from: published, recovered, assumed or calibrated, and then the source.
            *Provenance
            {string.Join('\n', inputs.Select(input => $" {input.Name}, {LaminateTrial.Quoted(input.Value)}, assumed"))}
            """;
    }
}
