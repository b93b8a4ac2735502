namespace FeSolver.Cli.New;

/// <summary>The strength of a coupon with a central hole. Lengths are in mm.</summary>
internal sealed record OpenHoleTest(Stacking Stacking, (double Length, double Width) Plate, double Hole, bool IsTension, Quality Quality)
{
    /// <summary>In degrees.</summary>
    public double MeshTurn { get; init; }
}

internal static class OpenHoleTemplate
{
    public static NewDeck Write(OpenHoleTest test)
    {
        double size = GradedSide.Rounded(test.Hole / MeshRules.Of(test.Quality).ElementsPerHole);
        var laminate = new LaminateTrial(test.Stacking, size, alwaysMerges: false);

        // The cracks run across the whole width.
        var x = GradedSide.Covering("x", "length", test.Plate.Length, MeshRules.ZoneInHoles * test.Hole, size);
        var y = new GradedSide("y", "width", test.Plate.Width, Zone: null);
        string quality = test.Quality.ToString().ToLowerInvariant(), load = test.IsTension ? "tension" : "compression";
        string[] rules =
        [
            $"At {quality} quality the elements are {size} mm over the middle {x.Zone ?? x.Side} mm, and finer at the hole.",
            .. laminate.Rules(),
        ];
        string turn = test.MeshTurn == 0 ? "" : $", mesh turn={test.MeshTurn}";
        string text = $"""
            *Heading
             Open-hole {load} of {test.Stacking.Layup}
            ** Units: mm, t, s, MPa.
            {NewDeck.Comments(rules)}
            *Parameter
             friction = 0.3
            {GradedSide.Parameter(size, x, y)}
            {laminate.Keyword($"{GradedSide.Geometry(x, y)}, hole diameter={test.Hole}{turn}", "<friction>")}
            **
            *Step, name=Strength
            ** The strength is the step's peak nominal stress, on the gross section. In compression both faces are held flat.
            *Strength Test, load={load.ToUpperInvariant()}
            *In-Plane Mass Scaling
            *Grips, length=0, guides=FACES
            *End Step
            **
            *Provenance
             Layup, {LaminateTrial.Quoted($"{test.Stacking.Layup} of {test.Stacking.PlyThickness} mm plies")}, assumed
             Coupon, {test.Plate.Length} x {test.Plate.Width} mm between the grips with a hole of {test.Hole} mm, assumed
             Friction, <friction>, assumed
            **
            {test.Stacking.Material.Text}

            """;
        return new(text, rules);
    }
}
