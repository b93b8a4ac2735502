using System.Text;
using System.Text.RegularExpressions;
using FeSolver.Materials;
using FeSolver.Solver.Model;
using FeSolver.Solver.Registry;
using FeSolver.Tests.Support;

namespace FeSolver.Tests.Viz;

public sealed class NewDeckTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void An_impact_deck_has_what_was_asked_for_in_deck_units()
    {
        var model = Model("impact", "--layup", "[0/90]s", "--ply-thickness", "0.5", "--mesh", "18x12",
            "--energy", "9", "--mass", "2", "--diameter", "20");

        Assert.Equal((4 + 3) * 18 * 12, model.Mesh.ElementCount);
        Assert.Equal(2e-3, Assert.Single(model.PointMasses).Mass, 1e-12);
        Assert.Equal(-3000, Assert.Single(model.InitialVelocities).Value, 1e-6);
        Assert.Contains(new Sphere(new(0, 0, 2 + 10), 10), model.RigidBodies.Select(body => body.Shape));
        Assert.Single(model.Steps);
    }

    [Fact]
    public void A_fatigue_deck_holds_its_spectrum_and_a_user_s_material_with_its_includes()
    {
        workspace.Write("loads.csv", "max,min,cycles\n92,4.6,25000\n76,3.8,\n");
        Directory.CreateDirectory(workspace.PathOf("mine"));
        File.Copy(Path.Combine(Workspace.RepositoryRoot, "models/materials/3238a-ew250f.inp"), workspace.PathOf("mine/glass.inp"));
        File.WriteAllText(workspace.PathOf("mine/all.inp"), "*Material, name=Steel\r\n*Density\r\n7.8e-9\r\n*Elastic\r\n2e5, 0.3\r\n"
            + "*INCLUDE, INPUT=glass.inp\r\n", Encoding.Unicode);

        var model = Model(
            "pif", "--mesh", "12x4", "--guide-window", "75x50", "--spectrum", "loads.csv",
            "--material", "mine/all.inp", "--ply-material", "3238a-ew250f");

        var fatigue = Assert.IsType<FatigueCycling>(model.Steps[1].Procedure);
        Assert.Equal([new(92, 4.6, 25_000), new LoadBlock(76, 3.8, double.PositiveInfinity)], fatigue.Blocks);
        Assert.Contains("--ply-material", workspace.Fesolver("new", "impact", "--material", "mine/all.inp").Errors);
    }

    [Fact]
    public void A_compressive_peak_gets_a_compressive_ratio()
    {
        var fatigue = Assert.IsType<FatigueCycling>(Model("pif", "--mesh", "18x12", "--peak-stress=-87").Steps[1].Procedure);
        Assert.Equal(new(-8.7, -87, double.PositiveInfinity), Assert.Single(fatigue.Blocks));
    }

    [Theory]
    [InlineData("--layup", "--layup", "[0/90")]
    [InlineData("3238a-ew250f", "--material", "unobtainium")]
    [InlineData("min/max", "--ratio", "10")]
    [InlineData("No deck was written", "--grip-length", "80")]
    [InlineData("no material has fatigue laws", "--material", "steel.inp")]
    [InlineData("--force", "--energy", "5")]
    public void Bad_options_are_refused_and_lose_nothing(string expected, string option, string value)
    {
        string path = workspace.Write("deck.inp", "mine");
        workspace.Write("steel.inp", "*Material, name=Steel\n*Density\n7.8e-9\n*Elastic\n2e5, 0.3\n");

        string[] force = expected == "--force" ? [] : (string[])["--force"];
        var run = workspace.Fesolver(["new", "pif", "--mesh", "12x4", option, value, "-o", "deck.inp", .. force]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(expected, run.Errors);
        Assert.Equal("mine", File.ReadAllText(path));
    }

    [Theory]
    [InlineData("draft", 3)]
    [InlineData("standard", 2)]
    [InlineData("fine", 1.4)]
    public void A_quality_gives_its_elements_around_a_node_under_the_ball_and_larger_ones_beyond(string quality, double size)
    {
        var model = Written("cai", "--material", "as4-8552", "--layup", "[0_8/90_8]s", "--energy", "3", "--quality", quality);

        double[] lines = [.. model.Mesh.Coordinates.Select(point => point.X).Where(x => x >= 0).Distinct().Order()];
        double[] sizes = [.. lines.Zip(lines.Skip(1), (one, next) => next - one)];
        Assert.Equal(size, sizes[0], 1e-9);
        Assert.All(sizes.Zip(sizes.Skip(1), (one, next) => next / one), ratio => Assert.InRange(ratio, 0.999, 1.4));
        Assert.InRange(sizes[^1] / sizes[^2], 1.2, 1.4);
    }

    [Fact]
    public void Only_a_plate_that_is_not_loaded_after_its_impact_gets_transitions()
    {
        string[] options = ["--material", "as4-8552", "--layup", "[0_8/90_8]s", "--energy", "3", "--quality", "draft"];
        int Elements(string kind) => Written([kind, .. options]).Mesh.ElementCount;
        Assert.InRange(Elements("impact"), 1, 0.8 * Elements("cai"));
    }

    [Fact]
    public void The_fine_zone_grows_with_the_energy_up_to_the_window()
    {
        string Deck(string energy) => workspace.Fesolver("new", "cai", "--quality", "draft", "--energy", energy).Output;
        double Length(string energy) => double.Parse(Regex.Match(Deck(energy), @"zone_length = (\d+)").Groups[1].Value);

        Assert.InRange(Length("25"), Length("2") + 1, 124);
        Assert.Equal(125, Length("200"));
    }

    [Fact]
    public void Cai_has_clamps_unless_they_are_declined_and_measured_interface_strengths()
    {
        Assert.Equal([4, 0], Written("cai", "--mesh", "6x4").Steps.Select(step => step.Clamps.Count));
        Assert.Empty(Written("cai", "--mesh", "6x4", "--unclamped").Steps[0].Clamps);
        Assert.Contains(" 60, 110, 110", workspace.Fesolver("new", "cai", "--mesh", "6x4").Output);
    }

    [Fact]
    public void An_open_hole_deck_has_its_hole_and_its_load()
    {
        var model = Written("open-hole", "--layup", "[0/90]", "--hole", "8", "--compression", "--quality", "draft");

        Assert.Equal(4, model.Mesh.Coordinates.Min(point => double.Hypot(point.X, point.Y)), 1e-9);
        Assert.True(model.Steps is [{ Procedure: StrengthTest { Sign: -1 } }]);
    }

    private AnalysisModel Written(params string[] arguments)
    {
        var run = workspace.Fesolver(["new", .. arguments]);
        Assert.True(run.ExitCode == 0, run.Errors);
        return DeckReader.ReadText(run.Output).Model;
    }

    /// <summary>Read from another folder, where no file that it came from is to be found.</summary>
    private AnalysisModel Model(params string[] arguments)
    {
        var run = workspace.Fesolver(["new", .. arguments, "-o", "elsewhere/deck.inp"]);
        Assert.True(run.ExitCode == 0, run.Errors);
        var deck = DeckReader.Read(workspace.PathOf("elsewhere/deck.inp"));
        Assert.Empty(deck.Warnings);
        return deck.Model;
    }
}
