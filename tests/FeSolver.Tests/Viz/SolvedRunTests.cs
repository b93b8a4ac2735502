using System.Diagnostics;
using System.Text.RegularExpressions;
using FeSolver.Mesh;
using FeSolver.Solver.Results;
using FeSolver.Viz.Scenes;

namespace FeSolver.Tests.Viz;

/// <summary>What the solver really writes, as the viewer, the report and other programs read it.</summary>
public sealed class SolvedRunTests(SolvedRun run) : IClassFixture<SolvedRun>
{
    private ResultFolder Solved => Open("solved");

    [Fact]
    public void The_pictures_and_the_report_agree_with_the_summary()
    {
        var (impact, fatigue) = (Solved.Summary.Steps[0], Solved.Summary.Steps[1]);
        string page = run.ReportOf("solved");

        Assert.True(impact.FailedElements > 0 && fatigue.FailedElements > impact.FailedElements);
        Assert.Equal(impact.FailedElements, FailedSolids(Solved, DamageCause.Impact));
        Assert.Equal(fatigue.FailedElements - impact.FailedElements, FailedSolids(Solved, DamageCause.Fatigue));
        Assert.Contains($"<dt>Cycles to failure</dt><dd>{fatigue.CyclesToFailure:N0}</dd>", page);
        Assert.Contains($"Fatigue, failure at cycle {fatigue.CyclesToFailure:N0}", page);
        string[] captions = ["Force and time", "Force and deflection", "Energies", "Stiffness", "Ply 3 (45", "Ply 4 (0"];
        Assert.All(captions, caption => Assert.Contains($"alt=\"{caption}", page));
    }

    [Fact]
    public void Meshio_reads_the_ball_s_starting_speed_and_the_damage()
    {
        var python = run.Workspace.Run("/usr/bin/python3", "-c", """
            import h5py, meshio
            with h5py.File("solved/frames/frame-00000.h5") as frame:
                print(round(float(frame["nodes/V"][:, 2].min())))
            with meshio.xdmf.TimeSeriesReader("solved/results.xdmf") as reader:
                reader.read_points_cells()
                modes = reader.read_data(reader.num_steps - 1)[2]["FAILURE_MODE"]
                print(sum(int(((block > 0) & (block != 32)).sum()) for block in modes))
            """);

        // 10 J in 1 kg is sqrt(20) m/s.
        Assert.True(python.ExitCode == 0, python.Errors);
        Assert.Equal($"-4472\n{Solved.Summary.Steps[1].FailedElements}\n", python.Output);
    }

    [Fact]
    public void A_run_that_goes_on_from_another_keeps_impact_damage_apart_from_its_own()
    {
        string deck = Regex.Replace(run.Deck, @"\*Step, name=Fatigue.*?\*End Step", "*Step, name=Pull\n*Static\n0.25, 1\n"
            + "*Grips, length=12.5, travel=4\n*End Step", RegexOptions.Singleline);

        var result = run.Run("pulled", deck, "--from", "solved");

        Assert.True(result.ExitCode == 0, result.Errors);
        var steps = Open("pulled").Summary.Steps;
        Assert.True(steps[1].FailedElements > steps[0].FailedElements);
        Assert.Equal(steps[0].FailedElements, FailedSolids(Open("pulled"), DamageCause.Impact));
        Assert.Equal(steps[1].FailedElements - steps[0].FailedElements, FailedSolids(Open("pulled"), DamageCause.OtherLoad));
    }

    [Fact]
    public void A_failed_run_writes_a_report_that_claims_no_life()
    {
        var result = run.Run("failed", run.Deck.Replace("*Fatigue,", "*Fatigue, iterations=1,"), "--from", "solved");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("The run failed.", run.ReportOf("failed"));
        Assert.DoesNotContain("Cycles to failure", run.ReportOf("failed"));
        Assert.DoesNotContain("Cycles without failure", run.ReportOf("failed"));
    }

    [Fact]
    public void A_step_has_its_name_while_it_runs_and_an_interruption_leaves_a_report()
    {
        // So heavy and slow a ball keeps the solver busy for minutes.
        string[] command = KnownRun.Command(
            [], "run", "solved.inp", "-o", "stopped", "--threads", "1", "--set", "impactor_mass=1e6", "--set", "longest_time=3");
        var start = new ProcessStartInfo("env", command)
        {
            WorkingDirectory = run.Workspace.Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var solver = Process.Start(start)!;
        try
        {
            while (!File.Exists(run.Workspace.PathOf("stopped/frames/frame-00001.h5")))
            {
                Assert.False(solver.WaitForExit(50));
            }

            Assert.Equal("Impact, time 0", Open("stopped").Moment(0));
        }
        finally
        {
            run.Workspace.Run("sh", "-c", $"kill {solver.Id}");
            solver.WaitForExit();
        }

        Assert.Equal(130, solver.ExitCode);
        Assert.Contains("The run was interrupted.", run.ReportOf("stopped"));
        Assert.DoesNotContain("went through", run.ReportOf("stopped"));
    }

    private static int FailedSolids(ResultFolder results, DamageCause cause)
    {
        var last = new FrameValues(results, results.Frames.Count - 1);
        return results.Stored.Role.Index().Count(element => element.Item == ElementRole.Solid && last.CauseOf(element.Index) == cause);
    }

    private ResultFolder Open(string folder) => ResultFolder.Open(run.Workspace.PathOf(folder));
}
