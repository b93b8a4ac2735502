using FeSolver.Solver;
using FeSolver.Solver.Registry;
using FeSolver.Solver.Results;
using FeSolver.Tests.Support;
using static System.FormattableString;
using static FeSolver.Tests.Plies.PlyDecks;

namespace FeSolver.Tests.Fatigue;

/// <summary>Cycling under the static laws, with buckling and both ends of the cycle.</summary>
public class NonlinearResponseTests
{
    public const string Notched = "*Laminate, name=Plate, layup=[0], material=Ply, length=24, width=24, ply thickness=1, "
        + "nx=12, ny=12, hole diameter=6\n";

    private const string TapeWear = "*Unidirectional Fatigue\nfibre tension, 0.1, 1e18, -5, 0.5, 800\n"
        + "fibre compression, 10, 1e17, -5, 0.5, 500\nmatrix tension, 0.1, 1e7, -3, 0.5, 20\n"
        + "matrix compression, 10, 1e12, -4, 0.5, 80\nshear, 0.1, 1e8, -3, 0.5, 30\n";

    private const string Window = "*Grips, length=0, guides=WINDOW";

    private const string Bar = "*Laminate, name=Plate, layup=[0], material=Ply, length=4, width=1, ply thickness=1, nx=2, ny=1\n";

    private static readonly string _ply = Woven.Replace("0.1, 0.3, 0.3", "0, 0, 0") + WovenWear;

    // Eq. 1 of Cheng, Tan and Xiong (2021), with the residual strength at the peak. The wear follows the true stress, which in
    // compression is 1% below the nominal one and so lengthens the life by a tenth.
    [Theory]
    [InlineData("200, 20", 1e10, -3.5, 0.8, 130, 200, 0.05)]
    [InlineData("-20, -200", 1e15, -5.5, 0.2, 100, 100, 0.12)]
    public void A_plain_bar_lives_as_long_as_its_law_says(
        string block, double c, double p, double q, double excess, double margin, double error)
    {
        var step = Cycle(_ply + Bar, block);
        Within.Share(error, c * Math.Pow(excess, p) * Math.Pow(margin, q), step.CyclesToFailure);
        Assert.InRange(step.Increments, 1, 15);
    }

    [Theory]
    [InlineData(true, "TENSION")]
    [InlineData(true, "COMPRESSION")]
    [InlineData(false, "TENSION")]
    [InlineData(false, "COMPRESSION")]
    public void The_life_is_one_cycle_at_the_static_strength(bool isWoven, string load)
    {
        string plate = isWoven ? Woven + WovenWear + Notched : Tape + TapeWear + Notched.Replace("[0]", "[0/90]");
        string test = $"*Step\n*Strength Test, load={load}\n*Grips, length=0\n*End Step\n";
        double strength = Solved.Run(plate + test).Summary.Steps[0].PeakNominalStress!.Value;
        StepSummary CycleAt(double share) =>
            Cycle(plate, Invariant($"{share * strength}, {(strength > 0 ? 0.1 : 10)}, 2"), ", blocks=PEAK RATIO");
        Assert.Equal(1, CycleAt(1.05).CyclesToFailure);
        Assert.Null(CycleAt(0.9).CyclesToFailure);
    }

    [Fact]
    public void A_load_far_above_the_strength_is_a_life_and_no_error()
    {
        var step = Cycle(Woven + WovenWear + Notched, "-90, -900");
        Assert.Equal((1, "it could not carry the peak load"), (step.CyclesToFailure, step.Outcome));
    }

    // A clamped strip of length a buckles at the strain (pi t / a)^2 / 3, and then bulges by 2 a sqrt(strain beyond that) / pi.
    [Fact]
    public void A_flat_delaminated_ply_buckles_in_the_cycle()
    {
        var solved = Solved.Run(_ply + """
            *Material, name=Glue
            *Elastic, type=TRACTION
             1e6, 1e6, 1e6
            *Laminate, name=Plate, layup=[0]8, material=Ply, length=30, width=2, ply thickness=0.2, nx=60, ny=1,
             interface material=Glue, crack interface=7, crack length=20
            *Step
            *Fatigue, response=NONLINEAR
             -5, -50, 10
            *Grips, length=0, guides=NONE
            *Boundary
             Plate.Bottom, 3, 3
            *End Step
            """);
        double critical = Math.Pow(Math.PI * 0.2 / 20, 2) / 3, underStrip = (8 * 50 / 25000.0 - critical) / 7;
        double lift = solved.Values(FieldNames.Displacement, solved.NodeNearest(new(-5, 1, 1.6)))[2];
        Within.Share(0.05, 2 * 20 * Math.Sqrt(underStrip - critical) / Math.PI, lift);
    }

    // A clamped column of length L buckles at E (pi t / L)^2 / 3, and has no stable state near by.
    [Theory]
    [InlineData(0.85, null)]
    [InlineData(1.15, 1.0)]
    public void A_column_fails_in_its_first_cycle_above_its_buckling_load(double share, double? life)
    {
        double stress = -share * 25000 * Math.Pow(Math.PI * 0.5 / 40, 2) / 3;
        const string column = "*Laminate, layup=[0], material=Ply, length=40, width=2, ply thickness=0.5, nx=20, ny=1\n";
        var step = Cycle(_ply + column, Invariant($"{stress / 10}, {stress}, 10"), grips: "*Grips, length=0, guides=NONE");
        Assert.Equal(life, step.CyclesToFailure);
    }

    // A thin strip that is held at its ends carries a pressure p by the stress (E p^2 L^2 / (24 t^2))^(1/3). So half the pressure
    // leaves 63% of the stress, and the life is 2.1 times that of a trough in proportion.
    [Fact]
    public void A_membrane_under_pressure_wears_by_the_stresses_of_both_ends()
    {
        const double Peak = 200;
        double pressure = Math.Sqrt(24 * Math.Pow(Peak, 3) * 0.01 / (20000 * 1600)), trough = Peak * Math.Pow(0.5, 2.0 / 3);
        const string strip = "*Laminate, name=Plate, layup=[0], material=Ply, length=40, width=1, ply thickness=0.1, nx=40, ny=1\n";
        string loading = Invariant($"*Boundary\nPlate.XMin, 1, 3\nPlate.XMax, 1, 3\n*Dsload\nPlate.Top, P, {pressure}");
        double equivalent = 800 * (Peak - trough) / (0.9 * (800 - Peak - trough) + 1.1 * (Peak - trough));
        double life = 1e10 * Math.Pow(equivalent - 70, -3.5) * Math.Pow(400 - Peak, 0.8);
        Within.Share(0.3, life, Cycle(_ply + strip, "1, 0.5", grips: loading).CyclesToFailure);
    }

    [Fact]
    public void A_traction_on_the_end_gives_the_life_that_grips_do()
    {
        string plate = _ply + Notched.Replace("length=24", "length=48").Replace("nx=12", "nx=24");
        const string pulled = "*Boundary\nPlate.XMin, 1, 3\nPlate.XMax, 2, 3\n*Actuator, force=24\nPlate.XMax, 1, 1";
        Within.Share(0.15, Cycle(plate, "120, 12").CyclesToFailure!.Value, Cycle(plate, "120, 12", grips: pulled).CyclesToFailure);
    }

    [Fact]
    public void A_window_frees_the_faces_within_it()
    {
        const string plate = "*Laminate, layup=[0], material=Ply, length=12, width=8, ply thickness=1, nx=12, ny=8\n";
        var model = DeckReader.ReadText(_ply + plate + Step("-1, -10", "", $"{Window}, window length=6, window width=4")).Model;
        var free = model.Mesh.Coordinates.Where((point, node) => Math.Abs(point.X) < 6 && !model.Steps[0].Grips!.GuideNodes.Contains(node));
        Assert.Equal((2 * 5 * 3, 2, 1), (free.Count(), free.Max(point => point.X), free.Max(point => point.Y)));
    }

    [Theory]
    [InlineData(Window + ", window length=2", "window width")]
    [InlineData(Window + ", window length=5, window width=1", "larger than the laminate")]
    [InlineData("*Grips, length=0, window width=1", "no effect without a window")]
    public void A_bad_window_is_refused(string grips, string cause) =>
        Assert.Contains(cause, Assert.ThrowsAny<BadInputException>(() => Cycle(_ply + Bar, "-1, -10", grips: grips)).Message);

    private static string Step(string blocks, string options, string grips) =>
        $"*Step\n*Fatigue, response=NONLINEAR{options}\n{blocks}\n{grips}\n*End Step\n";

    private static StepSummary Cycle(string model, string blocks, string options = "", string grips = "*Grips, length=0") =>
        Solved.Run(model + Step(blocks, options, grips)).Summary.Steps[0];
}
