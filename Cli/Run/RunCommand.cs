using System.CommandLine;
using FeSolver.Solver;
using FeSolver.Solver.Core;
using FeSolver.Solver.Results;
using FeSolver.Solver.Runs;
using FeSolver.Solver.Studies;
using FeSolver.Viz.Report;

namespace FeSolver.Cli.Run;

/// <summary>Runs several cases, each by <paramref name="solve"/>.</summary>
internal delegate RunStatus Series(Func<Job, RunSummary> solve, CancellationToken interruption);

internal static class RunCommand
{
    public static Command Create()
    {
        var command = new Command(
            "run", "Solve a deck: impact, static and fatigue steps. A list, as in --set energy=5,10,15, runs a study.");
        var options = new DeckOptions(command);
        var folder = new FolderOptions(command);
        var profile = new Option<bool>("--profile") { Description = "Print the time spent in each phase." };
        command.Add(profile);
        command.SetAction(parsed => MpiRun.Launch(
            folder.Applied(options.Read(parsed), parsed),
            options.HasThreadCount(parsed),
            job => Run(job, parsed.GetValue(profile), StudyOf(job))));
        return command;
    }

    /// <summary>Solves a job, or has a series of cases solved, and returns the exit code.</summary>
    public static int Run(Job job, bool withProfile, Series? series)
    {
        using var interruption = new Interruption();
        var said = new HashSet<string>();
        RunSummary SolveOne(Job one, bool withTable) => Solve(one, withTable, withProfile, said, interruption.Token);
        try
        {
            var status = series?.Invoke(one => SolveOne(one, withTable: false), interruption.Token)
                ?? SolveOne(job, withTable: true).Status;
            if (status == RunStatus.Interrupted)
            {
                string instead = job.Overwrites ? " in place of --overwrite" : "";
                Console.Error.WriteLine($"Interrupted. To go on, repeat the command with --resume{instead}.");
            }

            return status switch
            {
                RunStatus.Completed => ExitCode.Done,
                RunStatus.Interrupted => ExitCode.Interrupted,
                _ => ExitCode.AnalysisFailed,
            };
        }
        catch (ResultWriteException error) when (job.Options.World is null)
        {
            Console.Error.WriteLine(error.Message);
            return ExitCode.AnalysisFailed;
        }
    }

    private static Series? StudyOf(Job job) =>
        StudyPlan.Of(job.Settings) is { } plan ? (solve, interruption) => RankedStudy.Run(job, plan, solve, interruption) : null;

    // The runs of a study share what has been said, so that each warning is given once.
    private static RunSummary Solve(Job job, bool withTable, bool withProfile, HashSet<string> said, CancellationToken interruption)
    {
        using var run = job.Open();
        void Say(IEnumerable<string> lines) => Array.ForEach([.. lines.Where(said.Add)], Console.Error.WriteLine);
        Say([.. run.Analysis.Warnings, .. run.Notes]);
        var summary = ProgressDisplay.Show(report =>
        {
            run.Analysis.Progress = report;
            return run.Run(interruption);
        });

        Say(summary.Warnings);
        if (withTable)
        {
            ClosingTable.Print(summary);
        }
        else
        {
            Say(CheckList.Doubts(summary));
        }

        if (withProfile)
        {
            ClosingTable.Print(run.Analysis.Structure.Space.Profile);
            RankTable.Print(run.Analysis.Structure.Space.Domain);
        }

        if (run.IsWriter && (run.Finished is null || !File.Exists(Path.Combine(run.Folder, ResultLayout.Report))))
        {
            WriteReport(run.Folder);
        }

        (withTable ? Console.Out : Console.Error).WriteLine($"Results: {run.Folder}");
        if (summary.Message is { } message)
        {
            Console.Error.WriteLine($"{(summary.Status == RunStatus.Failed ? "error" : "warning")}: {message}");
        }

        return summary;
    }

    // The numbers are safe by now, so a report that cannot be made does not fail the run.
    private static void WriteReport(string folder)
    {
        try
        {
            ReportWriter.Write(folder);
        }
        catch (BadInputException error)
        {
            Console.Error.WriteLine($"warning: there is no report. {error.Message}");
        }
    }
}
