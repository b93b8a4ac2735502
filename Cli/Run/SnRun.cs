using FeSolver.Solver;
using FeSolver.Solver.Results;
using FeSolver.Solver.Runs;
using FeSolver.Solver.Studies;
using FeSolver.Viz;
using FeSolver.Viz.LifePlots;

namespace FeSolver.Cli.Run;

/// <summary>The loads of an S-N curve: by the lives to aim at, or as given.</summary>
internal sealed record SnPlan(double[] Lives, double[] Peaks)
{
    /// <summary>Of each life, after which the residual strength is tested.</summary>
    public double[] ResidualShares { get; init; } = [];
}

/// <summary>Runs the tests of an S-N curve: the static one, the lives, then the residual strengths. A failed run stops no other.</summary>
internal sealed class SnRun(SnStudy study, Func<Job, RunSummary> solve, CancellationToken interruption)
{
    private readonly SnResults _results = new(study.Specimen);
    private readonly HashSet<SnCase> _tried = [];
    private RunStatus _status = RunStatus.Completed;

    public static RunStatus Run(Job job, double? ratio, SnPlan plan, Func<Job, RunSummary> solve, CancellationToken interruption)
    {
        using var study = SnStudy.Open(job, ratio, plan.Peaks);
        var run = new SnRun(study, solve, interruption);
        run.TestAll(plan);
        run.Print();
        return run._status;
    }

    private void TestAll(SnPlan plan)
    {
        Test(SnCase.Static);
        if (_status != RunStatus.Interrupted && (!study.HasSharedState || (_results.StaticStrength is null && plan.Peaks is [])))
        {
            string remedy = study.HasSharedState ? " Give the loads with --peaks." : "";
            Console.Error.WriteLine($"error: the static test gave no strength, so there is no curve.{remedy}");
            _status = RunStatus.Failed;
            return;
        }

        foreach (double life in plan.Lives.Order().TakeWhile(_ => _status != RunStatus.Interrupted))
        {
            Test(new(SnLevels.Aim(_results.Curve, life)));
        }

        foreach (double peak in plan.Peaks.Select(Math.Abs).OrderDescending())
        {
            Test(new(peak));
        }

        foreach (var life in _results.Lives.ToList())
        {
            foreach (double cycles in plan.ResidualShares.Order().Select(share => Math.Floor(share * life.Cycles)).Where(n => n > 1))
            {
                Test(life.Case with { Cycles = cycles });
            }
        }
    }

    private void Test(SnCase test)
    {
        _status = interruption.IsCancellationRequested ? RunStatus.Interrupted : _status;
        if (_status == RunStatus.Interrupted || !_tried.Add(test))
        {
            return;
        }

        Console.Error.WriteLine($"Test {_tried.Count}: {test.Name}");
        var status = solve(study.JobOf(test)).Status;
        if (status != RunStatus.Completed)
        {
            _status = status;
            return;
        }

        _results.Add(test, study.FolderOf(test));
        _results.WriteTables(study.Folder);
        if (_results.Lives.Any())
        {
            StudyPicture.Save([.. _results.Charts()], Path.Combine(study.Folder, SnResults.PlotName));
        }
    }

    private void Print()
    {
        static string Cell(double? value) => value is { } number ? Numbers.Short(number) : "-";
        int sign = study.Specimen.Sign;
        string[] Row(SnTest test) =>
        [
            test.Case.Peak is null ? "static" : Cell(sign * test.Peak),
            test is { IsLife: true, RanOut: true } ? $"over {Cell(test.Cycles)}" : Cell(test.Cycles),
            Cell(sign * test.Strength), Cell(SnResults.AreaOf(test)), test.Outcome ?? "-",
        ];
        if (!_results.Tests.Any())
        {
            return;
        }

        Columns.Print([["Peak stress", "Cycles", "Strength", "Delamination area", "Outcome"], .. _results.Tests.Select(Row)]);
        foreach (int decade in Enumerable.Range(2, 8))
        {
            if (SnLevels.PeakFor(_results.Curve, Math.Pow(10, decade)) is { } peak)
            {
                Console.WriteLine($"Peak stress for 1e{decade} cycles, by interpolation: {Cell(sign * peak)}");
            }
        }

        Console.WriteLine($"Tables: {Path.Combine(study.Folder, SnResults.TableName)}, {Path.Combine(study.Folder, SnResults.DamageName)}");
        if (_results.Lives.Any())
        {
            Console.WriteLine($"Plot: {Path.Combine(study.Folder, SnResults.PlotName)}");
        }
    }
}
