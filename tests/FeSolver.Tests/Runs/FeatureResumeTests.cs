using FeSolver.Solver.Results;
using FeSolver.Solver.Runs;
using FeSolver.Tests.Support;
using static FeSolver.Tests.Runs.RunFolders;
using static FeSolver.Tests.Structural.Blocks;

namespace FeSolver.Tests.Runs;

/// <summary>Every feature that keeps state of its own has a deck here, which must resume to the bits of an unbroken run.</summary>
public sealed class FeatureResumeTests : IDisposable
{
    private readonly Workspace _workspace = new();

    public void Dispose() => _workspace.Dispose();

    [Fact]
    public void Loads_prescribed_motion_and_variable_mass_scaling_over_two_steps() => Resumes(Written(RunDecks.Plate + """
        *Amplitude, name=Wave, definition=PERIODIC
         1, 4e5, 0, 0
         0, 1
        *Step, name=First
        *Dynamic, Explicit
         , 4e-5
        *Variable Mass Scaling, dt=1e-7, type=BELOW MIN, frequency=7
        *Cload, amplitude=Wave
         Plate.Top, 3, -20
        *Boundary, type=ACCELERATION
         Impactor, 1, 1, 1e8
        *End Step
        *Step, name=Second
        *Dynamic, Explicit
         , 4e-5
        *Boundary, type=VELOCITY, amplitude=Wave
         Plate.XMax, 1, 1, 500
        *Dload
         , GRAV, 1e7, 0, 0, -1
        *End Step
        """));

    [Fact]
    public void Scaled_point_masses_and_rigid_solids_that_a_later_step_keeps() => Resumes(Written(
        Box("A", default, new(1, 1, 1), (2, 2, 2)) + Box("B", new(3, 0, 0), new(1, 1, 1), (1, 1, 1), offset: 100) + Material()
        + "*Node\n200, 3, 0, 2\n*Rigid Body, ref node=200, elset=B\n*Element, type=MASS, elset=P\n300, 27\n*Mass, elset=P\n0.1\n"
        + "*Initial Conditions, type=VELOCITY\nAY1, 1, 0.1\n"
        + Explicit(0.5, "*Fixed Mass Scaling, factor=2\n*Variable Mass Scaling, dt=0.008, type=UNIFORM, frequency=7\n"
            + "*Cload\n200, 1, 1\n27, 3, 5\n*Boundary, type=ACCELERATION\nAZ0, 1, 1, 0.1")
        + Explicit(0.5, "*Variable Mass Scaling")));

    [Fact]
    public void An_impact_after_a_preload_and_another_after_that() => Resumes(Written(RunDecks.Plate
        + "*Step\n*Static, equilibrium tolerance=0.05\n1, 1\n*Cload\nPlate.Top, 3, 1\n*End Step\n"
        + Explicit(4e-6, "") + Explicit(4e-6, "*Launch\n1, 1")));

    [Fact]
    public void Clamps_and_the_figures_of_an_impact() => Resumes(Written(
        Ranks.RankDecks.Woven.Replace("models/", $"{Workspace.RepositoryRoot}/models/") + Ranks.RankDecks.ClampedImpact));

    [Fact]
    public void In_plane_mass_scaling() => Resumes(Written(
        Ranks.RankDecks.Woven.Replace("models/", $"{Workspace.RepositoryRoot}/models/") + Ranks.RankDecks.InPlaneImpact));

    [Fact]
    public void Plasticity() => Resumes(Shipped("metals/taylor-bar.inp", "layers=4"));

    [Fact]
    public void A_Fortran_routine_which_must_not_change()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Fortran routines run only on Linux.");
        string source = File.ReadAllText(Model("user/woven-ply.for"));
        var job = WithCode(Shipped("user/woven-impact.inp", "nx=8", "ny=6", "duration=5e-4"), _workspace.Write("ply.for", source));

        Resumes(job);

        Assert.Contains("the user code", (WithCode(job, _workspace.Write("ply.for", source
            + "      subroutine more\n      end\n")) with
        { Resumes = true }).Refusal());
        Assert.Contains("--user FILE", (job with { Options = new(), Overwrites = true }).Refusal());
        AssertSame(job.Folder + "-whole", job.Folder!);
    }

    [Fact]
    public void Delamination_growth_under_an_actuator() =>
        Resumes(Shipped("delamination/enf-fatigue.inp", "element_size=1.0", "elements_per_arm=2"));

    [Fact]
    public void Cracks_that_cycles_start()
    {
        var job = Written(Ranks.RankDecks.TiringBeam);

        Resumes(job);

        Assert.True(ResultFolder.Open(job.Folder!).Summary.Steps[0] is { CyclesToFailure: > 100, DelaminationArea: > 0 });
    }

    [Fact]
    public void Scattered_specimens()
    {
        string fatigue = RunDecks.Fatigue.Replace("<peak>, -0.5", "170, 0.1\n*Strength Scatter, samples=4, shape=20")
            .Replace("tolerance=0.002", "tolerance=0.1");
        var job = Written(RunDecks.Plate.Replace("nx = 10", "nx = 6") + fatigue);

        Resumes(job);

        var samples = ResultFolder.Open(job.Folder!).Summary.Steps[0].LifeDistribution!.Samples;
        Assert.Equal(4, samples.DistinctBy(sample => sample.CyclesToFailure).Count());
    }

    [Fact]
    public void Softening_plies_through_impact_fatigue_and_a_strength_test() => Resumes(Written(
        RunDecks.Plate.Replace("3238a-ew250f.inp", "3238a-ew250f-softening.inp").Replace("nx = 10", "nx = 8") + RunDecks.Impact
        + RunDecks.Fatigue.Replace("<peak>, -0.5", "60, -0.5, 2000") + "*Step, name=Strength\n"
        + "*Strength Test, load=COMPRESSION, speed=5000\n*Grips, length=5, guides=FACES\n*End Step\n"));

    [Fact]
    public void A_nonlinear_fatigue_response() => Resumes(Written(
        Plies.PlyDecks.Woven + Plies.PlyDecks.WovenWear + Fatigue.NonlinearResponseTests.Notched
        + "*Step\n*Fatigue, response=NONLINEAR, repeats=UNTIL FAILURE, jump tolerance=2e-4, equilibrium tolerance=1e-4\n"
        + "130, 50, 500\n-10, -20, 500\n"
        + "*Boundary\nPlate.XMin, 1, 3\nPlate.XMax, 2, 3\n*Actuator, force=24\nPlate.XMax, 1, 1\n*End Step\n"));

    [Fact]
    public void A_controlled_strength_test_between_knives() => Resumes(Written(Plies.QuasiStaticTests.DelaminatingCoupon));

    [Fact]
    public void A_strength_test_that_lessens_its_in_plane_scaling() => Resumes(Written(
        Plies.QuasiStaticTests.DelaminatingCoupon.Replace("*Grips", "*In-Plane Mass Scaling\n*Grips")));

    [Fact]
    public void Deformable_contact_with_friction_erosion_damping_and_a_tie() => Resumes(Written(
        Box("A", default, new(1, 3, 3), (2, 6, 6), section: "material=M")
            .Replace("*Solid Section, elset=A, material=M", "", StringComparison.Ordinal)
        + "*Section Controls, name=Erodes, deletion strain=0.2\n*Solid Section, elset=A, material=Foam, controls=Erodes\n"
        + "*Material, name=Foam\n*Density\n0.05\n*Elastic\n10, 0\n*Damping, alpha=2, beta=1e-4\n"
        + Box("B", new(-2.01, 0.9, 0.9), new(2, 1.2, 1.2), (3, 2, 2), Mesh.ElementType.C3D8, offset: 1000)
        + Box("C", new(1, 0, 0), new(1, 3, 3), (1, 4, 4), offset: 2000) + Material() + "*Tie, name=Glue\nAX1, CX0\n"
        + "*Surface Interaction, name=Rough\n*Friction\n0.3\n*Contact\n*Contact Inclusions, all exterior\n"
        + "*Contact Property Assignment\n, , Rough\n" + "*Boundary\nCX1, ENCASTRE\n*Initial Conditions, type=VELOCITY\nB, 1, 5\nB, 2, 1\n"
        + Explicit(0.4, "*Output, history, frequency=9\n*Energy Output\nALLSE")));

    private static void Resumes(Job job) => Assert.NotEmpty(job.AssertResumesIdentically(stopsPerStep: 3));

    private static string Model(string name) => Path.Combine(Workspace.RepositoryRoot, "models", name);

    private static Job WithCode(Job job, string path) => job with { Options = job.Options with { User = new(path, "job") } };

    private Job Shipped(string name, params string[] settings) => JobOf(Model(name), _workspace.PathOf("out"), settings);

    private Job Written(string deck) => JobOf(_workspace.Write("deck.inp", deck), _workspace.PathOf("out"));
}
