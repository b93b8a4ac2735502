using CsCheck;
using FeSolver.Materials.Cohesive;
using FeSolver.Tests.Deck;
using FeSolver.Tests.Support;
using MathNet.Numerics;
using static FeSolver.Tests.Structural.Solved;
using Solved = FeSolver.Tests.Structural.Solved;

namespace FeSolver.Tests.Fatigue;

/// <summary>Fatigue cracks in beams against their laws, integrated with G from corrected beam theory.</summary>
public sealed class GrowthTests
{
    private const string Opening = " Beam.UpperArm, 3, 1\n Beam.LowerArm, 3, -1", Bending = " Middle, 3, -1";

    internal static readonly FractureBeam Dcb = new(BeamTests.Im7, 25, 2, 50, 1, 0), Enf = Dcb with { Opening = 0, Bending = 1 };

    [Fact]
    public void The_ENF_deck_that_new_writes_has_the_life_of_the_three_domain_law()
    {
        using var workspace = new Workspace();
        var run = Run(workspace.Fesolver("new", "enf", "--peak-force", "900", "--element-size", "0.5").Output);
        var beam = new FractureBeam(BeamTests.Im7, 25.4, 2.25, 50.8, 0, 1);
        double Rate(double g) => 0.8 * Math.Pow(g / 0.978, 5.8) * (1 - Math.Pow(0.163 / g, 12)) / Math.Max(0, 1 - Math.Pow(g / 0.978, 3));
        double life = Integrate.GaussLegendre(crack => 1 / Rate(beam.ReleaseRates(900, crack).ModeII), 25.4, 50, 128);
        Near(life, run.Summary.Steps[0].CyclesToFailure!.Value, 0.25);
    }

    [Theory]
    [InlineData(0.5, "600, 60", 0.99)]
    [InlineData(2.0, "600, 60", 0.99)]
    [InlineData(1.0, "600, 420", 0.51)]
    public void Paris_growth_in_mode_II_follows_the_range_of_G(double size, string block, double range)
    {
        var run = Run(Deck(Enf, size, "1, 1e-3, 2", block));
        AssertGrowth(run, crack => 1e-3 * Math.Pow(range * Enf.ReleaseRates(600, crack).ModeII, 2), size < 2 ? 0.1 : 0.15);
    }

    [Fact]
    public void In_mode_I_the_closing_half_of_a_reversed_cycle_does_nothing() => AssertGrowth(
        Run(Deck(Dcb, 0.5, "0, 1e-2, 2\n 1, 1e-3, 2", "50, -20")), crack => 1e-2 * Math.Pow(Dcb.ReleaseRates(50, crack).ModeI, 2), 0.1);

    [Fact]
    public void Under_a_cycled_travel_the_crack_slows_as_the_beam_softens()
    {
        string deck = Deck(Dcb, 1, "0, 1e-2, 2", "0.6, 0", ", failure stiffness=0.4");
        var run = Run(deck.Replace("force=1", "travel=1, stiffness=3000", StringComparison.Ordinal));
        AssertGrowth(run, crack => 1e-2 * Math.Pow(Dcb.ReleaseRates(0.6 / (Dcb.Compliance(crack) + 1 / 3000.0), crack).ModeI, 2), 0.15);
    }

    [Fact]
    public void A_mixed_mode_crack_takes_a_curve_between_those_given()
    {
        var (opening, bending) = FractureBeam.LeverForces(41, 50);
        var beam = Dcb with { Opening = opening, Bending = bending };
        var run = Run(Deck(beam, 0.5, "0, 0.025, 2\n 1, 1.5625e-4, 2", "150, 0"));

        // Over the toughnesses 0.2 and 0.8 the two curves are 1e-3 (G/Gc)^2 and 1e-4 (G/Gc)^2.
        double MixedRate(double crack)
        {
            var (modeI, modeII) = beam.ReleaseRates(150, crack);
            double mix = modeII / (modeI + modeII);
            return Math.Pow(10, -3 - mix) * Math.Pow((modeI + modeII) / (0.2 + 0.6 * mix * mix), 2);
        }

        AssertGrowth(run, MixedRate, 0.12);
        Assert.Empty(run.Summary.Warnings);
    }

    [Fact]
    public void A_repeated_spectrum_grows_the_crack_by_its_mean_rate_in_few_jumps()
    {
        var run = Run(Deck(Enf, 1, "1, 1e-5, 2", "600, 0, 1\n 400, 0, 9", ", repeats=UNTIL FAILURE, run out=1e9"));
        static double RateAt(double force, double crack) => 1e-5 * Math.Pow(Enf.ReleaseRates(force, crack).ModeII, 2);
        AssertGrowth(run, crack => 0.1 * RateAt(600, crack) + 0.9 * RateAt(400, crack), 0.1);
        Assert.InRange(run.Summary.Steps[0].Increments, 1, 80);
    }

    [Fact]
    public void Below_the_threshold_nothing_grows()
    {
        var step = Run(Deck(Enf, 2, $"1, 1e-3, 2, {1.1 * Enf.ReleaseRates(600, 25).ModeII}", "600, 0")).Summary.Steps[0];
        Assert.True(step is { CyclesToFailure: null, CyclesRun: 1e7, DelaminationArea: 0 });
    }

    [Fact]
    public void Growth_in_two_steps_is_that_of_one_and_does_not_depend_on_threads()
    {
        string whole = Deck(Enf, 2, "1, 1e-3, 2", "600, 0"), step = whole[whole.IndexOf("*Step", StringComparison.Ordinal)..];
        double life = Run(whole).Summary.Steps[0].CyclesToFailure!.Value;
        var parts = Run(Deck(Enf, 2, "1, 1e-3, 2", "600, 0, 10000") + "\n" + step).Summary.Steps;
        Assert.Equal(0, parts[0].DelaminationArea);
        Near(life, 10_000 + parts[1].CyclesToFailure!.Value, 1e-3);
        Assert.Equal(life, Run(whole, threads: 3).Summary.Steps[0].CyclesToFailure);
    }

    [Fact]
    public void A_crack_that_runs_under_force_control_ends_the_life_and_a_borrowed_curve_is_named()
    {
        var summary = Run(Deck(Dcb, 1, "1, 1e-3, 2", "85, 0", ", failure stiffness=0.3")).Summary;

        // Scaled from the toughness 0.8 to 0.2, the curve is 16 times as fast.
        double critical = FeSolver.Life.Numerics.Bisection.First(crack => Dcb.ReleaseRates(85, crack).ModeI >= 0.2, 25, 50);
        double life = Integrate.GaussLegendre(crack => 1 / (16e-3 * Math.Pow(Dcb.ReleaseRates(85, crack).ModeI, 2)), 25, critical, 32);
        Near(life, summary.Steps[0].CyclesToFailure!.Value, 0.25);
        Assert.Contains("nearest curve was scaled", Assert.Single(summary.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_curve_at_any_mix_rises_with_G_and_passes_through_those_given()
    {
        var damage = new CohesiveDamage(default, default, new(0.2, 0.8, 0.8), 2);
        var growth = new DelaminationGrowth([new(0.2, 0.1, 0.1, 8, 10, 2, 0.05, 0.25), new(0.9, 0.3, 0.8, 5, 12, 3, 0.15, 0.9)]);
        Assert.All(growth.Curves, curve => Near(curve.Rate(0.22, 0), growth.At(curve.Mix, damage).Rate(0.22, 0), 1e-12));
        Gen.Select(Gen.Double.Unit, Gen.Double.Unit, Gen.Double.Unit).Sample(
            (mix, peak, ratio) => growth.At(mix, damage) is { IsPossible: true } curve
                && curve.Rate(peak, ratio * peak) is >= 0 and var rate
                && rate <= curve.Rate(peak, 0) && rate <= curve.Rate(1.1 * peak, ratio * peak),
            seed: "0000000000aa",
            iter: 500);
    }

    [Theory]
    [InlineData("50, 1e-3, 2", "from 0 to 1")]
    [InlineData("1, 1e-3, 2, 163", "below the toughness")]
    [InlineData("1, 1e-3, 2\n 1, 1e-3, 3", "given twice")]
    [InlineData("", "no growth constants")]
    public void Impossible_curves_are_refused(string lines, string message) =>
        Assert.Contains(message, Assert.Single(Decks.Errors(Deck(Enf, 2, lines, "600, 0"))).Text, StringComparison.Ordinal);

    // The life against the cycles that the law takes to the same length of crack.
    internal static void AssertGrowth(Solved run, Func<double, double> rate, double tolerance)
    {
        double growth = run.Summary.Steps[0].DelaminationArea!.Value;
        Assert.InRange(growth, 4, 25);
        double life = Integrate.GaussLegendre(crack => 1 / rate(crack), 25, 25 + growth, 32);
        Near(life, run.Summary.Steps[0].CyclesToFailure!.Value, tolerance);
    }

    internal static string Deck(FractureBeam beam, double size, string curves, string blocks, string options = ", failure stiffness=0.65")
    {
        string parts = Path.Combine(Workspace.RepositoryRoot, "models", "delamination", "parts");
        string shares = beam.Bending == 0 ? Opening
            : beam.Opening == 0 ? Bending
            : $" Beam.UpperArm, 3, {beam.Bending - 1}\n Middle, 3, {-beam.Bending}";
        return $"""
            *Material, name=Ply
            *Density
             1.6e-9
            *Elastic, type=ENGINEERING CONSTANTS
             161000, 11380, 11380, 0.32, 0.32, 0.45, 5200, 5200, 3900
            *Material, name=Bond
            *Elastic, type=TRACTION
             1e6, 1e6, 1e6
            *Damage Initiation, criterion=QUADS
             60, 120, 120
            *Damage Evolution, type=ENERGY, mixed mode behavior=BK, power=2
             0.2, 0.8, 0.8
            *Delamination Growth, law=PARIS
             {curves}
            *Parameter
             ply_material = "Ply"
             interface_material = "Bond"
             plies = 2
             ply_thickness = 2.0
             length = 100.0
             width = 25.0
             crack_length = 25.0
             growth_length = 25.0
             element_size = {size}
             elements_per_arm = 4
            *Include, input={parts}/beam.inp
            {(beam.Bending == 0 ? "*Boundary\n Beam.XMax, 1, 3" : $"*Include, input={parts}/supports.inp")}
            *Step
            *Fatigue, equilibrium tolerance=1e-4, iterations=50000{options}
             {blocks}
            *Actuator, force=1, fraction=<fraction>
            {shares}
            *End Step
            """;
    }
}
