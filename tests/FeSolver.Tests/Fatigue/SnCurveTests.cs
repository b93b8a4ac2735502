using FeSolver.Materials.Fatigue;
using FeSolver.Materials.Plies;
using FeSolver.Solver.Registry;
using FeSolver.Tests.Deck;
using FeSolver.Tests.Support;
using static FeSolver.Tests.Structural.Solved;

namespace FeSolver.Tests.Fatigue;

/// <summary>Plain S-N curves in <c>*Ply Fatigue</c>, on a bar in uniaxial stress.</summary>
public sealed class SnCurveTests
{
    private const string Woven = "*Woven Ply\n 2e5, 2e5, 2e5, 2e5, 1e5\n 0, 0, 0, 1e5, 1e5, 1e5\n 400, 300, 200, 250, 100, 100, 100";
    private const string Tape = "*Unidirectional Ply\n 2e6, 1e5, 1e5\n 0, 0, 0, 1e5, 1e5, 5e4\n 2000, 1200, 60, 200, 90\n 100, 100, 1, 2";

    // N = 1e20 (Sa X0 / (X0 - Sm) - 20)^-8
    private const string Tested = " warp tension, 1e20, 8, 20, 400";

    [Theory]
    [InlineData(Tested, 0, "200, 20", 90.0 * 400 / 290)]
    [InlineData(Tested, 0, "250, 150", 100)]
    [InlineData(Tested, 90, "125, 75", 100)]
    [InlineData(" warp tension, 2.56e22, 8, 40, 800", 0, "250, 150", 100)]
    [InlineData(" Warp Compression, 1e20, 8, 20, , 10", 0, "-12, -120", 120)]
    public void A_bar_has_the_life_of_its_curve_at_any_ratio(string line, int angle, string block, double equivalentStress) =>
        Near(1e20 * Math.Pow(equivalentStress - 20, -8), LifeOf(Deck(Woven, line, angle, block)), 2e-3);

    [Theory]
    [InlineData(Tape, 0, "1000, 100")]
    [InlineData(Tape, 0, "-48, -480")]
    [InlineData(Tape, 90, "18, 1.8")]
    [InlineData(Woven, 0, "120, 12")]
    public void An_untested_mode_lasts_a_million_cycles_at_its_default_share(string ply, int angle, string block) =>
        Near(1e6, LifeOf(Deck(ply, "", angle, block)), 0.02);

    [Fact]
    public void The_strength_falls_linearly_with_the_cycles()
    {
        // Broutman and Sahu: the shares of the two lives add up to 1, the first weighted by (X0 - S1) / (X0 - S2).
        double high = 1e20 * Math.Pow(100, -8), low = 1e20 * Math.Pow(80, -8);
        double expected = 5000 + low * (1 - 5000 / high * (400 - 120) / (400 - 100));
        Near(expected, LifeOf(Deck(Woven, " warp tension, 1e20, 8, 20, 400, 0", 0, "120, 0, 5000\n 100, 0")), 2e-3);
    }

    [Fact]
    public void The_defaults_lie_below_the_published_curves_of_the_woven_ply()
    {
        string card = $"*Include, input={Path.Combine(Workspace.RepositoryRoot, "models/materials/3238a-ew250f.inp")}\n";
        string bar = "*Laminate, layup=[0], material=3238A-EW250F, length=1, width=1, ply thickness=1, nx=1, ny=1\n";
        var ply = (WovenPly)Decks.Read(card + bar + Decks.Explicit()).Sections[0].Material.Law;
        foreach (int mode in Enumerable.Range(0, PlyFatigue.LawCount))
        {
            var published = ply.Fatigue![mode];
            var assumed = DefaultFatigue.Curve(DefaultFatigue.ShareOf(mode, isWoven: true, ply.Moduli), published.X0);
            double Rate(ResidualStrengthLaw law, double peak) => law.WearRate(law.EquivalentStress(peak, 0.1 * peak));
            var peaks = Enumerable.Range(10, 50).Select(percent => percent * published.X0 / 100);
            Assert.All(
                peaks.Where(peak => published.WearAt(peak) / Rate(published, peak) > 1000),
                peak => Assert.True(1 / Rate(assumed, peak) < published.WearAt(peak) / Rate(published, peak), $"mode {mode} at {peak}"));
        }
    }

    [Fact]
    public void A_fitted_curve_goes_into_a_new_deck_for_tape_and_the_other_modes_are_labelled()
    {
        using var workspace = new Workspace();
        var rows = ((double[])[1500, 1400, 1300, 1200]).Select(peak => $"{peak},0.1,{Math.Pow(2080 / peak, 20)}\n");
        workspace.Write("tests.csv", "stress,ratio,cycles\n2080,0.1,1\n" + string.Concat(rows));
        Assert.Equal(0, workspace.Fesolver("fit", "sn", "tests.csv", "--suffix", "_1t", "-o", "curve.inp").ExitCode);

        string[] options = ["--material", "t700-m21", "--layup", "[0/90]s", "--mesh", "18x12", "--sn", "fibre-tension=curve.inp"];
        var model = DeckReader.ReadText(workspace.Fesolver(["new", "pif", .. options]).Output).Model;

        var ply = (SofteningPly)model.Sections[0].Material.Law;
        var law = ply.Fatigue!.LongitudinalTension;
        Near(Math.Pow(2080 / 1350.0, 20), 1 / law.WearRate(law.EquivalentStress(1350, 135)), 0.05);
        Assert.True(ply.FatigueRadius > 0 && model.Sections[^1].Material.Law is Materials.InterfaceLaw { Tiring: not null });
        Assert.Equal(4, model.Inputs.Count(input => input is { Provenance: "assumed", Source: "a conservative default" }));
        Assert.Contains("fit sn", workspace.Fesolver(["new", "pif", .. options[..^1], "shear=tests.csv"]).Errors);
        Assert.Contains("no fatigue laws yet", workspace.Fesolver("new", "pif", "--sn", "shear=curve.inp").Errors);
    }

    [Theory]
    [InlineData(" warp tension, 400, 0.08", "exponent below 1")]
    [InlineData(" warp tension, 1e20, 8, 500", "below the static strength")]
    [InlineData(Tested + "\n" + Tested, "given twice")]
    [InlineData(" fibre tension, 1e20, 8", "WARP TENSION")]
    public void Impossible_curves_are_refused(string lines, string message) =>
        Assert.Contains(message, Assert.Single(Decks.Errors(Deck(Woven, lines, 0, "100, 10"))).Text, StringComparison.OrdinalIgnoreCase);

    private static double LifeOf(string deck) => Run(deck).Summary.Steps[0].CyclesToFailure!.Value;

    private static string Deck(string ply, string curves, int angle, string blocks) => $"""
        *Material, name=Ply
        *Density
         1.6e-9
        {ply}
        *Ply Fatigue
        {curves}
        *Laminate, name=Bar, layup=[{angle}], material=Ply, length=1, width=1, ply thickness=1, nx=1, ny=1
        *Step
        *Fatigue
         {blocks}
        *Grips, length=0
        *End Step
        """;
}
