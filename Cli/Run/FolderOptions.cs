using System.CommandLine;
using FeSolver.Solver;
using FeSolver.Solver.Runs;

namespace FeSolver.Cli.Run;

/// <summary>Where a command that solves keeps its results, and what it goes on from.</summary>
internal sealed class FolderOptions
{
    private readonly Option<string> _output = new("--output", "-o")
    {
        HelpName = "DIR",
        Description = "The results folder; a new one named after the deck if not given.",
    };
    private readonly Option<bool> _overwrite = new("--overwrite") { Description = "Replace the results that the folder holds." };
    private readonly Option<string> _from = new("--from")
    {
        HelpName = "DIR",
        Description = "Start from the damage of an earlier run, and skip the steps that it has done.",
    };
    private readonly Option<bool> _resume = new("--resume")
    {
        Description = "Go on from the folder's checkpoint, to the results of an unbroken run.",
    };
    private readonly Option<double> _interval = new("--checkpoint-interval")
    {
        HelpName = "SECONDS",
        Description = "Wall time between checkpoints.",
        DefaultValueFactory = _ => Job.DefaultCheckpointInterval.TotalSeconds,
    };

    public FolderOptions(Command command) => Array.ForEach<Option>([_output, _overwrite, _from, _resume, _interval], command.Add);

    public Job Applied(Job job, ParseResult parsed) => job with
    {
        Folder = parsed.GetValue(_output),
        Overwrites = parsed.GetValue(_overwrite),
        From = parsed.GetValue(_from),
        Resumes = parsed.GetValue(_resume),
        CheckpointInterval = parsed.GetValue(_interval) is >= 0 and var seconds
            ? TimeSpan.FromSeconds(Math.Min(seconds, int.MaxValue))
            : throw new BadInputException("error: --checkpoint-interval must be 0 seconds or more."),
    };
}
