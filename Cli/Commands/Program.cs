using System.CommandLine;
using FeSolver.Input;
using FeSolver.Solver;

namespace FeSolver.Cli.Commands;

internal static class Program
{
    private static int Main(string[] args)
    {
        var root = new RootCommand("Impact damage and fatigue life of composite laminates.");
        root.Add(Run.RunCommand.Create());
        root.Add(Run.CheckCommand.Create());
        root.Add(Run.SnCommand.Create());
        root.Add(Life.FitCommand.Create());
        root.Add(Life.RainflowCommand.Create());
        root.Add(Life.LifeCommand.Create());
        root.Add(New.NewCommand.Create());
        root.Add(ExamplesCommand.Create());
        root.Add(ViewCommand.Create());
        root.Add(RenderCommand.Create());
        root.Add(BenchCommand.Create());

        var parsed = root.Parse(args);
        if (parsed.Errors.Count > 0)
        {
            foreach (var error in parsed.Errors)
            {
                Console.Error.WriteLine($"error: {error.Message}");
            }

            Console.Error.WriteLine("See fesolver --help.");
            return ExitCode.BadInput;
        }

        try
        {
            return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (AnalysisFailedException error)
        {
            Console.Error.WriteLine($"error: {error.Message}");
            return ExitCode.AnalysisFailed;
        }
        catch (Exception error) when (error is BadInputException or InputException)
        {
            Console.Error.WriteLine(error.Message);
            return ExitCode.BadInput;
        }
    }
}
