using System.Globalization;
using FeSolver.Solver;
using FeSolver.Tests.Support;

namespace FeSolver.Tests.Commands;

/// <summary>
/// Runs the commands of docs/tutorial.md and holds them to the page's table. Its figures are regression values: they are our own
/// output, guard against change, and validate nothing.
/// </summary>
public sealed class TutorialTests : IDisposable
{
    // The page gives the figures of 256-bit vectors. Each allows for round-off, which the breaking of plies amplifies.
    private static readonly (string Label, int Step, string Key, double Tolerance)[] _figures =
    [
        ("Peak contact force", 0, "peak_contact_force", 0.01),
        ("Peak deflection", 0, "peak_deflection", 0.005),
        ("Absorbed energy", 0, "absorbed_energy", 0.02),
        ("Cycles to failure", 1, "cycles_to_failure", 0.05),
    ];

    private readonly string[] _page = File.ReadAllLines(Path.Combine(Workspace.RepositoryRoot, "docs", "tutorial.md"));
    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    [Fact]
    public void The_runs_of_the_tutorial_give_the_figures_that_it_prints()
    {
        string[] folders = [.. Cells("Figure").Select(heading => heading.Trim('`'))];
        Assert.Equal(["first", "lower"], folders);
        foreach (var (column, folder) in folders.Index())
        {
            var run = _work.Fesolver(ArgumentsOfRunInto(folder));

            Assert.True(run.ExitCode == 0, run.Errors);
            Assert.DoesNotContain('\u001b', run.Errors);
            Assert.Contains("Delamination area", run.Output);
            Assert.All(["results.xdmf", "history.csv", "report.html"], name => Assert.True(File.Exists(_work.PathOf($"{folder}/{name}"))));
            var steps = RunResult.Open(_work.PathOf(folder)).Steps;
            Assert.InRange(steps[0].Figures["energy_error"], 0, 0.02);
            Assert.All(_figures, figure =>
            {
                double printed = double.Parse(Cells(figure.Label)[column], CultureInfo.InvariantCulture);
                Assert.Contains(figure.Label, run.Output);
                Within.Share(figure.Tolerance, printed, steps[figure.Step].Figures[figure.Key]);
            });
        }
    }

    /// <summary>The cells that follow a label in the page's table.</summary>
    private string[] Cells(string label)
    {
        string row = _page.Single(line => line.StartsWith($"| {label} ", StringComparison.Ordinal));
        return row.Split('|', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)[1..];
    }

    private string[] ArgumentsOfRunInto(string folder)
    {
        var lines = _page.Select(line => line.Split(' '));
        string[] words = lines.Single(line => line is ["./fesolver", "run", .., "-o", _] && line[^1] == folder);
        return ["run", Path.Combine(Workspace.RepositoryRoot, words[2]), .. words[3..], "--vector-bits", "256"];
    }
}
