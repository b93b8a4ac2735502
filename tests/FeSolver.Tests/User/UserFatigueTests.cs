using FeSolver.Materials.User;
using FeSolver.Tests.Deck;
using FeSolver.Tests.Support;
using static FeSolver.Tests.Runs.RunFolders;
using static FeSolver.Tests.User.Routines;

namespace FeSolver.Tests.User;

/// <summary>Keeps what it is told of cycles, and never wears. Constants: its modulus, and its limit on a jump.</summary>
public sealed class Tally : IUserMaterial
{
    private const int Jump = 0, Ratio = 1, Limit = 2, Cycles = 3, LongestJump = 4, SummedRange = 5;

    public void Update(MaterialPoints points)
    {
        PointTable stress = points.Stress, state = points.State;
        for (int k = 0; k < points.Count; k++)
        {
            for (int i = 0; i < stress.Components; i++)
            {
                stress[k, i] += points.Constants[0] * points.StrainIncrement[k, i];
            }

            state[k, Limit] = points.Constants[1];
            state[k, Cycles] += state[k, Jump];
            state[k, LongestJump] = Math.Max(state[k, LongestJump], state[k, Jump]);
            state[k, SummedRange] += state[k, Jump] * stress[k, 0] * (1 - state[k, Ratio]);
        }
    }
}

/// <summary>User code in a fatigue step.</summary>
public sealed class UserFatigueTests
{
    private const string Variables = "*Depvar\n6\n*User Fatigue, jump=1, ratio=2, limit=3";
    private const string Blocks = "100, 10, 250\n40, 20, 30\n50, -80, 100\n50, -20, 70";

    // The ranges of the blocks, each with the sign of its peak.
    private const double SummedRange = 2 * (90 * 250 + 20 * 30 - 130 * 100 + 70 * 70);

    private static readonly string _example = File.ReadAllText(Shipped("tiring-resin.inp"));

    [Theory]
    [InlineData("")]
    [InlineData(", response=NONLINEAR")]
    public void A_law_in_CSharp_gets_each_cycle_once_at_its_peak_in_jumps_within_its_limit(string response)
    {
        var run = Solved.Run(Bar(Variables, response), With(typeof(Tally).Assembly.Location));

        Assert.Equal([0, 900, 60], [run.Values("SDV1", 0)[0], run.Values("SDV4", 0)[0], run.Values("SDV5", 0)[0]]);
        Within.Share(2e-3, SummedRange, run.Values("SDV6", 0)[0]);
    }

    [Fact]
    public void A_law_in_a_cohesive_element_is_cycled_too()
    {
        string deck = Material("1e4, 60", Variables, "Tally") + """
            *Material, name=Ply
            *Density
             1e-9
            *Elastic
             1e4, 0
            *Laminate, name=Plate, layup=[0/0], material=Ply, interface material=Tally, ply thickness=1, length=1, width=1, nx=1, ny=1
            *Boundary
             Plate.Bottom, 1, 3
            *Step
            *Fatigue, equilibrium tolerance=1e-5
             10, 1, 200
            *Actuator, force=1
             Plate.Top, 3, 1
            *End Step
            """;
        var run = Solved.Run(deck, With(typeof(Tally).Assembly.Location));
        Within.Share(2e-3, 9 * 200, Enumerable.Range(0, 3).Sum(element => run.Values("SDV6", element)[0]));
    }

    [Fact]
    public void Without_a_limit_a_jump_is_a_tenth_of_the_cycles_so_far()
    {
        string deck = Bar("*Depvar\n6\n*User Fatigue, jump=1", "").Replace(Blocks, "100, 10, 5000");
        var run = Solved.Run(deck, With(typeof(Tally).Assembly.Location));
        Within.Share(1e-6, 10_000, run.Values("SDV4", 0)[0]);
        Assert.InRange(run.Values("SDV5", 0)[0], 800, 910);
    }

    [Fact]
    public void The_example_in_Fortran_has_the_life_of_its_closed_form_and_resumes()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Fortran routines run only on Linux.");
        static double Life(double amplitude) => Math.Pow(100 / amplitude, 8) / 9 * (1 - Math.Pow(0.5, 9));
        using var workspace = new Workspace();
        var job = JobOf(workspace.Write("bar.inp", _example), workspace.PathOf("out"));
        job = job with { Options = job.Options with { User = new(Shipped("tiring-resin.for"), "job") } };

        Assert.NotEmpty(job.AssertResumesIdentically(stopsPerStep: 2));

        var step = Solver.Results.ResultFolder.Open(job.Folder!).Summary.Steps[0];
        Within.Share(0.03, 1e4 + (1 - 1e4 / Life(21)) * Life(18), step.CyclesToFailure);
    }

    [Theory]
    [InlineData("*Depvar\n6\n*User Fatigue, jump=7", "from 1 to 6")]
    [InlineData("*Depvar, damage=2\n6\n*User Fatigue, jump=1, limit=2", "two jobs")]
    [InlineData("*Depvar\n6\n*User Fatigue, jump=1, ratio=1", "two jobs")]
    [InlineData("*User Fatigue, jump=1", "Add *Depvar")]
    public void Mistakes_are_named(string options, string cause) =>
        Assert.Contains(cause, Assert.Single(Decks.Errors(Bar(options, ""))).Text);

    private static string Bar(string options, string response) => Material("1e6, 60", options, "Tally") + $"""
        *Laminate, name=Bar, layup=[0], material=Tally, length=1, width=1, ply thickness=1, nx=1, ny=1
        *Step
        *Fatigue, repeats=2, equilibrium tolerance=1e-5{response}
        {Blocks}
        *Grips, length=0
        *End Step
        """;
}
