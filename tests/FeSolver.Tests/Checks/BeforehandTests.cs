using FeSolver.Solver.Results;
using FeSolver.Tests.Support;
using static FeSolver.Tests.Checks.CheckDecks;

namespace FeSolver.Tests.Checks;

/// <summary>What check knows without solving. The figures in the texts follow from the formulas in docs/checks.md.</summary>
public sealed class BeforehandTests
{
    private const string Bonded = ", interface material=Resin";

    private const string ShortStep = "*Step\n*Dynamic, Explicit\n , 1e-5\n*End Step\n";

    // 9 pi 8800 x 0.3 / (32 x 74.2^2) = 0.424. With 19, mode II governs: 9 pi 8800 x 0.87 / (32 x 110.4^2) = 0.555.
    [Theory]
    [InlineData(74.2, 110.4, "Poor", "0.424 long")]
    [InlineData(19, 110.4, "Poor", "0.555 long")]
    [InlineData(25, 42, "Check", "3.73 long")]
    [InlineData(19, 32, "Good", "6.46 long")]
    public void The_cohesive_zone_is_held_to_three_elements(double normal, double shear, string verdict, string text) => Expect(
        Cards(normal, shear) + Plate(10, 10, Bonded, length: 20, width: 20) + Impact(), "Cohesive zone", verdict, text);

    [Fact]
    public void A_strip_one_element_wide_is_judged_along_its_length() => Expect(
        Cards() + Plate(40, 1, Bonded, length: 4, width: 5) + ShortStep, "Cohesive zone", "Good", "4.2 elements of 0.1");

    [Theory]
    [InlineData(2, "", "Poor", "1.6 elements of 10")]
    [InlineData(5, "", "Check", "4 elements of 4")]
    [InlineData(8, "", "Good", "6.4 elements of 2.5")]
    [InlineData(2, ", facet size=2", "Poor", "1.6 elements of 10")]
    public void The_ball_is_held_to_six_elements(int count, string ball, string verdict, string text) => Expect(
        Cards() + Plate(8, count, length: 20, width: 20) + Impact(ball), "Elements under the impactor", verdict, text);

    [Theory]
    [InlineData("*Fixed Mass Scaling, factor=4", "Poor", "adds 300%")]
    [InlineData("*Fixed Mass Scaling, factor=1.02", "Check", "adds 2%")]
    [InlineData("*Variable Mass Scaling, dt=1e-5, type=BELOW MIN, frequency=100", "Poor", "adds")]
    public void Added_mass_is_known_beforehand(string scaling, string verdict, string text) =>
        Expect(Cards() + Plate(6, 4) + Impact(options: scaling), "Added mass", verdict, text);

    [Fact]
    public void Thickness_scaling_is_suggested_only_where_it_is_missing()
    {
        string plate = Cards() + Plate(6, 4, Bonded);
        Expect(plate + Impact(options: "**"), "Thickness mass scaling", "Check", "times as fast");
        Assert.DoesNotContain(Survey(plate + Impact()).Checks, check => check.Name == "Thickness mass scaling");
    }

    [Fact]
    public void The_strength_of_tape_that_was_not_struck_is_not_called_good()
    {
        string plate = Cards() + Plate(6, 4, ", ply model=IN SITU"), strength = Strength("TENSION", "FACES");
        Expect(plate + strength, "Notched strength", "Check", "stronger than in tests");
        Assert.DoesNotContain(Survey(plate + Impact() + strength).Checks, check => check.Name == "Notched strength");
    }

    [Theory]
    [InlineData("COMPRESSION", "FACES", "Poor")]
    [InlineData("COMPRESSION", "KNIVES, knife spacing=80", "Good")]
    [InlineData("COMPRESSION", "EDGES", "Good")]
    [InlineData("TENSION", "FACES", null)]
    public void Guides_must_let_a_delaminated_plate_buckle(string load, string guides, string? verdict)
    {
        var checks = Survey(Cards() + Plate(15, 10, Bonded) + Impact() + Strength(load, guides)).Checks;
        Assert.Equal(verdict, checks.SingleOrDefault(check => check.Name == "Guides")?.Verdict.ToString());
    }

    // With E = 73,400, h = 2.944 and knives 80 apart on a length of 150, the bending period is 0.547 ms. The travel is 0.75.
    [Theory]
    [InlineData("COMPRESSION, speed=1400", "Poor", "1.1 of the specimen's bending periods")]
    [InlineData("COMPRESSION, speed=300", "Check", "4.7 of the specimen's bending periods")]
    [InlineData("COMPRESSION, speed=100", "Good", "14 of the specimen's bending periods")]
    [InlineData("TENSION, speed=1400", "Good", "14 of the specimen's axial periods")]
    public void A_strength_test_must_last_many_periods(string load, string verdict, string text) =>
        Expect(Cards() + Plate(15, 10) + Strength(load, "KNIVES, knife spacing=80"), "Loading rate", verdict, text);

    // The warp breaks at 361.9 in tension and 262.5 in compression. As a clamped column of 130 x 1.2, the plate buckles near 6.
    [Theory]
    [InlineData("400, 40", "FACES", "Poor")]
    [InlineData("300, 30", "FACES", "Good")]
    [InlineData("-30, -300", "FACES", "Poor")]
    [InlineData("-5, -50", "FACES", "Good")]
    [InlineData("-5, -50", "NONE", "Check")]
    public void A_fatigue_load_is_held_to_what_the_specimen_can_carry(string block, string guides, string verdict) => Expect(
        $"""
        *Include, input={Workspace.RepositoryRoot}/models/materials/3238a-ew250f.inp
        *Laminate, name=Plate, layup=[(0/90)]4, material=3238A-EW250F, length=150, width=100, ply thickness=0.3, nx=15, ny=4
        *Step
        *Fatigue
         {block}
        *Grips, length=10, guides={guides}
        *End Step
        """,
        "Fatigue load",
        verdict,
        "");

    // An upright wall, thin along x, whose elements are numbered along z.
    [Theory]
    [InlineData("1, 0, 0, 0, 1, 0", "Poor")]
    [InlineData("0, 1, 0, 0, 0, 1", "Good")]
    public void Fibres_must_lie_along_a_wall(string axes, string verdict) => Expect(
        $"""
        *Node
         1, 0, 0, 0
         2, 1, 0, 0
         3, 1, 20, 0
         4, 0, 20, 0
         5, 0, 0, 20
         6, 1, 0, 20
         7, 1, 20, 20
         8, 0, 20, 20
        *Element, type=C3D8R, elset=Wall
         1, 1, 2, 3, 4, 5, 6, 7, 8
        *Orientation, name=Axes
         {axes}
        *Solid Section, elset=Wall, material=Tape, orientation=Axes
        {Cards()}{ShortStep}
        """,
        "Fibre directions",
        verdict,
        "");

    [Fact]
    public void Elements_that_are_short_along_the_fibres_are_no_wall() =>
        Expect(Cards() + Plate(200, 4, length: 20, width: 20) + ShortStep, "Fibre directions", "Good", "");

    [Theory]
    [InlineData("<twice>", null, true)]
    [InlineData("<open>", null, true)]
    [InlineData("<firm>", null, false)]
    [InlineData("<twice>", "open=1000", false)]
    public void A_constant_that_its_fit_left_open_is_named_if_it_is_used(string use, string? setting, bool isNamed)
    {
        const string Fitted = """
            *Parameter
            ** fitted, but NOT DETERMINED: other values fit the data just as well
            open = 1053.0
            ** fitted; 95% interval 2000 to 2200
            firm = 2106.0
            twice = 2 * open

            """;
        var checks = Survey(Fitted + Cards().Replace("2106", use) + Plate(2, 2) + ShortStep, setting is null ? [] : [setting]).Checks;
        var doubts = checks.Where(check => check is { Name: "Fitted constants", Verdict: Verdict.Check });
        Assert.Equal(isNamed, doubts.Any(check => check.Text.Contains(": open.")));
    }

    [Fact]
    public void A_warning_that_holds_for_several_lines_is_given_once()
    {
        const string Step = "*Step\n*Dynamic, Explicit\n , 1e-5\n*Restart, write\n*End Step\n";
        var warnings = Survey(Cards() + Plate(2, 2) + Step + Step + Step).Warnings;
        Assert.EndsWith("The same holds for 2 more lines.", Assert.Single(warnings, warning => warning.Contains("Restart")));
        Assert.Single(warnings, warning => warning.Contains("too large for the toughness"));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(10, true)]
    public void Only_the_fine_zone_of_a_graded_laminate_must_suit_the_toughness(double size, bool warns)
    {
        string plate = FormattableString.Invariant($"""
            *Laminate, layup=[0], material=Ply, ply thickness=1, length=100, width=100, nx=6, ny=6,
             fine size={size}, fine length={2 * size}, fine width={2 * size}

            """);
        var warnings = Survey(Plies.PlyDecks.Tape + plate + ShortStep).Warnings;
        Assert.Equal(warns, warnings.Any(warning => warning.Contains("too large for the toughness")));
    }

    [Fact]
    public void Every_kind_of_step_has_an_estimate_of_its_time()
    {
        const string Static = "*Step\n*Static\n*Grips, length=10, stress=10\n*End Step\n";
        var steps = Survey(Cards() + Plate(15, 10) + Impact() + Static + Strength("TENSION", "NONE")).Steps;
        Assert.All(steps, step => Assert.InRange(step.EstimatedSeconds!.Value, 0.1, 100));
    }

    private static string Strength(string load, string guides) =>
        $"*Step, name=Strength\n*Strength Test, load={load}\n*Grips, length=10, guides={guides}\n*End Step\n";

    private static void Expect(string deck, string name, string verdict, string text)
    {
        var check = Survey(deck).Checks.Named(name);
        Assert.Contains(text, check.Text);
        Assert.Equal(verdict, check.Verdict.ToString());
    }
}
