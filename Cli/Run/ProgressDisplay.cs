using System.Diagnostics;
using FeSolver.Solver.Steps;
using FeSolver.Viz;
using Spectre.Console;

namespace FeSolver.Cli.Run;

/// <summary>How far a step has got, and the wall time since it began.</summary>
internal readonly record struct StepMoment(double Fraction, double Seconds);

/// <summary>Shows on standard error how far each step has got: a bar in a terminal, and a few plain lines in a pipe.</summary>
internal static class ProgressDisplay
{
    private const double BarSeconds = 0.2, LeastLineSeconds = 5, SilentSeconds = 600, LinesPerStep = 4;

    public static T Show<T>(Func<Action<StepProgress>, T> run)
    {
        var console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error) });
        if (Console.IsErrorRedirected || !console.Profile.Capabilities.Ansi)
        {
            static void PrintLine(StepProgress progress, string text) =>
                Console.Error.WriteLine($"{Columns.Printable(progress.Step)}: {100 * progress.Fraction:F0}%, {text}");
            return run(Throttled(IsLineDue, PrintLine));
        }

        console.Profile.Capabilities.Interactive = true;
        ProgressColumn[] columns =
        [
            new ProgressBarColumn { Width = 24 }, new PercentageColumn(), new TaskDescriptionColumn { Alignment = Justify.Left },
        ];
        return console.Progress().AutoClear(true).Columns(columns).Start(context =>
        {
            var bar = context.AddTask("Starting", maxValue: 1.001);
            void Show(StepProgress progress, string text) =>
                (bar.Value, bar.Description) = (progress.Fraction, Markup.Escape($"{Columns.Printable(progress.Step)}: {text}"));
            return run(Throttled((shown, now) => now.Seconds - shown.Seconds >= BarSeconds, Show));
        });
    }

    public static string Duration(double seconds) => seconds switch
    {
        < 90 => $"{seconds:F0} s",
        < 5400 => $"{seconds / 60:F1} min",
        _ => $"{seconds / 3600:F1} h",
    };

    /// <summary>At each quarter of a step. One that gains none shows that it is alive, each time after twice as long.</summary>
    public static bool IsLineDue(StepMoment shown, StepMoment now)
    {
        bool hasGained = Math.Floor(LinesPerStep * now.Fraction) > Math.Floor(LinesPerStep * shown.Fraction);
        return now.Seconds - shown.Seconds >= (hasGained ? LeastLineSeconds : Math.Max(SilentSeconds, shown.Seconds));
    }

    private static Action<StepProgress> Throttled(Func<StepMoment, StepMoment, bool> isDue, Action<StepProgress, string> show)
    {
        string? step = null;
        long started = 0;
        StepMoment shown = default;
        double first = 0;
        return progress =>
        {
            bool isNewStep = progress.Step != step;
            if (isNewStep)
            {
                (step, started, first) = (progress.Step, Stopwatch.GetTimestamp(), progress.Fraction);
            }

            var now = new StepMoment(progress.Fraction, Stopwatch.GetElapsedTime(started).TotalSeconds);
            if (isNewStep || isDue(shown, now))
            {
                shown = now;
                Describe(progress, progress.Fraction - first, now.Seconds, show);
            }
        };
    }

    private static void Describe(StepProgress progress, double gained, double seconds, Action<StepProgress, string> show)
    {
        string left = gained > 0.01 && seconds > 1 ? $", about {Duration(seconds * (1 - progress.Fraction) / gained)} left" : "";
        show(progress, $"{progress.Quantity} {Numbers.Short(progress.Value)}{left}");
    }
}
