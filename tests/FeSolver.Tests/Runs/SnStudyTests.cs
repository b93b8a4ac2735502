using FeSolver.Cli.Run;
using FeSolver.Solver;
using FeSolver.Solver.Results;
using FeSolver.Solver.Runs;
using FeSolver.Solver.Studies;
using FeSolver.Tests.Support;
using static FeSolver.Tests.Runs.RunFolders;

namespace FeSolver.Tests.Runs;

public sealed class SnStudyTests : IDisposable
{
    // At R = 0 its life is (400 / S)^10, and its strength falls linearly with the cycles.
    private const string Bar = """
        *Material, name=Ply
        *Density
         1.6e-9
        *Woven Ply
         1e5, 1e5, 1e5, 1e5, 1e5
         0, 0, 0, 5e4, 5e4, 5e4
         400, 300, 400, 300, 200, 200, 200
        *Ply Toughness
         5, 5, 5, 5, 5
        *Ply Fatigue
         warp tension, 1.048576e26, 10, 0, 400, 0
        *Laminate, name=Bar, layup=[0], material=Ply, length=2, width=1, ply thickness=1, nx=2, ny=1
        *Step, name=Fatigue
        *Fatigue
         100, 0
        *Grips, length=0
        *End Step
        """;

    private readonly Workspace _workspace = new();

    public void Dispose() => _workspace.Dispose();

    [Fact]
    public void A_plain_bar_gives_back_its_curve_and_its_residual_strength()
    {
        _workspace.Write("bar.inp", Bar);

        var run = _workspace.Fesolver("sn", "bar.inp", "--lives", "1e3,1e4,1e5", "--residual-at", "0.5");

        Assert.True(run.ExitCode == 0, run.Errors);
        string[][] rows = Rows("bar.sn");
        Within.Share(0.02, 400, Number(rows[0][0]));
        Assert.Equal(7, rows.Length);
        foreach (string[][] level in rows.Skip(1).Chunk(2))
        {
            double peak = Number(level[1][0]);
            Assert.InRange(Number(level[1][2]), 0.999 * Math.Pow(400 / peak, 10), 1.001 * Math.Pow(400 / peak, 10) + 1);
            Within.Share(0.03, (400 + peak) / 2, Number(level[0][4]));
        }

        Assert.InRange(Number(rows[^1][2]), 0.8e5, 1.2e5);
        Assert.True(File.Exists(_workspace.PathOf("bar.sn/sn.png")));
        var fit = _workspace.Fesolver("fit", "sn", "bar.sn/sn.csv", "--set", "S0=0");
        Assert.True(fit.ExitCode == 0, fit.Errors);
    }

    [Fact]
    public void One_impact_serves_every_test_and_an_interrupted_curve_resumes()
    {
        string deck = _workspace.Write("plate.inp", RunDecks.ImpactThenFatigue);
        var job = JobOf(deck, _workspace.PathOf("curve"));
        List<string> solved = [];
        RunStatus Curve(Job curve, string? stopsIn) => SnRun.Run(curve, ratio: null, new([], [80, 110]), one => one.Run(progress =>
        {
            solved.Add($"{Path.GetFileName(one.Folder)} {progress.Step}");
            return solved[^1] == stopsIn;
        }), CancellationToken.None);

        Assert.Equal(RunStatus.Interrupted, Curve(job, "peak=80 Fatigue"));
        Assert.Equal(["static Impact", "static Fatigue-strength", "peak=110 Fatigue", "peak=80 Fatigue"], solved.Distinct());
        Assert.Contains("already holds", Assert.Throws<BadInputException>(() => Curve(job, null)).Message);
        solved.Clear();
        Assert.Equal(RunStatus.Completed, Curve(job with { Resumes = true }, null));

        Assert.Equal(["peak=80 Fatigue"], solved.Distinct());
        var alone = JobOf(deck, _workspace.PathOf("alone")).Run().Steps[1];
        string[] row = Rows("curve")[^1];
        Assert.Equal([80, alone.CyclesToFailure, alone.DelaminationArea], [Number(row[0]), Number(row[2]), Number(row[5])]);
    }

    [Theory]
    [InlineData("--lives", "1e3;1e4", "commas between")]
    [InlineData("--residual-at", "50", "between 0 and 1")]
    [InlineData("--ratio", "1", "min/max")]
    [InlineData("--peaks", "-100", "one of tension")]
    [InlineData("-o", "mine", "did not write this file")]
    public void Bad_options_are_refused_and_lose_nothing(string option, string value, string message)
    {
        _workspace.Write("bar.inp", Bar);
        Directory.CreateDirectory(_workspace.PathOf("mine"));
        string own = _workspace.Write("mine/sn.csv", "stress,cycles\n");

        var run = _workspace.Fesolver("sn", "bar.inp", "--overwrite", $"{option}={value}");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Errors);
        Assert.Equal("stress,cycles\n", File.ReadAllText(own));
    }

    [Fact]
    public void Levels_follow_a_straight_curve_and_stay_above_a_run_out()
    {
        SnPoint[] curve = [new(1000, 1), new(729, 1e3), new(590.49, 1e5)];
        Assert.Equal([656, 531], [SnLevels.Aim(curve, 1e4), SnLevels.Aim(curve, 1e6)]);
        Assert.Equal(531, SnLevels.Aim([.. curve, new(478.2969, 1e7, RanOut: true)], 1e6));
        Assert.Equal(864.5, SnLevels.Aim(curve, 1.1e3), 0.5);
        Assert.Equal(656.1, SnLevels.PeakFor(curve, 1e4)!.Value, 1e-9);
        Assert.Equal([null, null], [SnLevels.PeakFor(curve, 1e2), SnLevels.PeakFor(curve, 1e6)]);
    }

    private static double Number(string cell) => double.Parse(cell, System.Globalization.CultureInfo.InvariantCulture);

    private string[][] Rows(string folder) =>
        [.. File.ReadLines(_workspace.PathOf($"{folder}/sn.csv")).Skip(1).Select(line => line.Split(','))];
}
