using System.CommandLine;
using FeSolver.Solver;
using FeSolver.Solver.Assembly;
using FeSolver.Solver.Runs;

namespace FeSolver.Cli.Run;

/// <summary>What run and check have in common: the deck, its parameters and how to compute.</summary>
internal sealed class DeckOptions
{
    private const int MostThreads = 4096;

    private readonly Argument<string> _deck = new("DECK") { Description = "An input deck in Abaqus syntax." };
    private readonly Option<string[]> _set = new("--set")
    {
        Description = "Override a *Parameter. May be repeated.",
        HelpName = "NAME=VALUE",
    };
    private readonly Option<int> _threads = new("--threads")
    {
        Description = "The results do not depend on it.",
        HelpName = "N",
        DefaultValueFactory = _ => Environment.ProcessorCount,
    };
    private readonly Option<int?> _bits = new Option<int?>("--vector-bits")
    {
        Description = "The kernels' width; the processor's widest if not given.",
    }.AcceptOnlyFromAmong("128", "256", "512");
    private readonly Option<string> _user = new("--user")
    {
        Description = "The code of the user materials: a Fortran VUMAT, or a .NET .dll.",
        HelpName = "FILE",
    };
    private readonly Option<bool> _double = new("--double") { Description = "Run every kernel in double precision." };
    private readonly Option<bool> _full = new("--full-kernels") { Description = "Take intact elements through the full kernels too." };
    private readonly Option<bool> _fast = new("--fast")
    {
        Description = "Lengthen a laminate's increments by thickness and in-plane mass scaling, as for a deck from Abaqus.",
    };

    public DeckOptions(Command command)
    {
        command.Add(_deck);
        Array.ForEach<Option>([_set, _user, _fast, _threads, _bits, _double, _full], command.Add);
    }

    public bool HasThreadCount(ParseResult parsed) => parsed.GetResult(_threads) is { Implicit: false };

    public Job Read(ParseResult parsed)
    {
        int threads = parsed.GetValue(_threads);
        var options = new SolverOptions
        {
            Threads = threads is >= 1 and <= MostThreads
                ? threads
                : throw new BadInputException($"error: --threads must be from 1 to {MostThreads}, not {threads}."),
            User = parsed.GetValue(_user) is { } user ? new(user, Path.GetFileNameWithoutExtension(parsed.GetRequiredValue(_deck))) : null,
            DoublePrecision = parsed.GetValue(_double),
            LeanKernels = !parsed.GetValue(_full),
        };
        int bits = parsed.GetValue(_bits) ?? options.VectorBits;
        return new(parsed.GetRequiredValue(_deck))
        {
            Settings = Settings.Parse(parsed.GetValue(_set)),
            IsFast = parsed.GetValue(_fast),
            Options = options with { VectorBits = bits },
        };
    }
}
