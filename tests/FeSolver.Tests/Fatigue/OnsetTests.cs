using FeSolver.Materials.Cohesive;
using FeSolver.Solver.Registry;
using FeSolver.Tests.Deck;
using static FeSolver.Tests.Structural.Solved;

namespace FeSolver.Tests.Fatigue;

/// <summary>Two bonded plies under a uniform traction, against the S-N curve of the law CF20.</summary>
public sealed class OnsetTests
{
    private const string Pulled = "Plate.Top, 3, 1", Sheared = "Plate.Top, 1, 1";

    // Davila and co-workers give these two lives for half of the strength at R = 0.1.
    [Theory]
    [InlineData(Pulled, "30, 3", 67_115)]
    [InlineData(Sheared, "60, 6", 2_799)]
    public void Half_of_the_strength_lasts_the_published_cycles(string load, string block, double cycles) =>
        Near(cycles, LifeOf(Deck(load, block)), 0.01);

    [Theory]
    [InlineData(Pulled, "36, 18", 0.6, 0, 0.5)]
    [InlineData(Pulled, "30, -30", 0.5, 0, 0)]
    [InlineData(Sheared, "36, -36", 0.3, 1, -1)]
    [InlineData(Sheared, "-6, -60", 0.5, 1, 0.1)]
    [InlineData(Sheared + "\n Plate.Top, 3, 0.5", "48, 0", 0.565685, 0.8, 0)]
    public void The_load_ratio_and_the_mix_are_the_local_ones(string load, string block, double index, double mix, double ratio) =>
        Near(Life(index, mix, ratio), LifeOf(Deck(load, block)), 0.03);

    [Fact]
    public void An_interface_that_suits_its_mesh_tires_by_its_measured_strength()
    {
        string deck = Deck(Pulled, "30, 3", size: 1).Replace("=Bond, nx", "=Bond, cohesive zone=RESOLVED, nx", StringComparison.Ordinal);
        var law = Assert.IsType<ResolvedCohesive>(DeckReader.ReadText(deck).Model.Sections[^1].Material.Law);
        Assert.InRange(law.Measured.Strength.Normal, 30, 40);
        Near(67_115, LifeOf(deck), 0.01);
    }

    [Fact]
    public void Blocks_add_up_by_Miners_rule_within_a_step_and_across_steps()
    {
        double expected = (1 - 20_000 / 67_115.0) * Life(0.6, 0, 0.1);
        Near(20_000 + expected, LifeOf(Deck(Pulled, "30, 3, 20000\n 36, 3.6")), 0.01);
        string second = Deck(Pulled, "36, 3.6");
        var steps = Run(Deck(Pulled, "30, 3, 20000") + second[second.IndexOf("*Step", StringComparison.Ordinal)..]).Summary.Steps;
        Near(expected, steps[1].CyclesToFailure!.Value, 0.01);
    }

    [Fact]
    public void Nothing_starts_below_the_endurance_limit_or_under_pressure()
    {
        Assert.Null(Run(Deck(Pulled, "21, 2.1", cycling: ", run out=1e12")).Summary.Steps[0].CyclesToFailure);
        Assert.Null(Run(Deck(Pulled, "-5, -55")).Summary.Steps[0].CyclesToFailure);
    }

    [Fact]
    public void The_two_constants_shape_the_curve() => Near(
        Life(0.7, 0, 0.1, endurance: 0.3, brittleness: 0.8), LifeOf(Deck(Pulled, "42, 4.2", ", endurance=0.3, brittleness=0.8")), 0.01);

    [Theory]
    [InlineData(", endurance=20")]
    [InlineData(", brittleness=1.5")]
    public void Impossible_constants_are_refused(string constants) => Assert.Single(Decks.Errors(Deck(Pulled, "30, 3", constants)));

    private static double LifeOf(string deck) => Run(deck).Summary.Steps[0].CyclesToFailure!.Value;

    private static double Life(double index, double mix, double ratio, double endurance = 0.2, double brittleness = 0.95)
    {
        double e = endurance * (1 - 0.42 * mix), limit = 2 * e / (1 + e + ratio * (e - 1)), beta = -7 * brittleness / Math.Log10(limit);
        return 1e7 * Math.Pow(limit / index, beta) * (1 - Math.Pow(index, beta + 1));
    }

    // The loads are tractions. The plies are thin, so that shear hardly tilts them.
    private static string Deck(string load, string blocks, string constants = "", double size = 20, string cycling = "") => $"""
        *Material, name=Ply
        *Density
         1.6e-9
        *Elastic
         10000, 0
        *Material, name=Bond
        *Elastic, type=TRACTION
         1e5, 1e5, 1e5
        *Damage Initiation, criterion=QUADS
         60, 120, 120
        *Damage Evolution, type=ENERGY, mixed mode behavior=BK, power=2
         0.2, 0.8, 0.8
        *Interface Fatigue{constants}
        *Laminate, name=Plate, layup=[0/0], material=Ply, ply thickness=0.05, length={size}, width={size},
         interface material=Bond, nx=1, ny=1
        *Boundary
         Plate.Bottom, 1, 3
        *Step
        *Fatigue, equilibrium tolerance=1e-5{cycling}
         {blocks}
        *Actuator, force={size * size}
         {load}
        *End Step

        """;
}
