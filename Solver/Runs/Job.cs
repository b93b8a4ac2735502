using FeSolver.Solver.Assembly;
using FeSolver.Solver.Core;
using FeSolver.Solver.Deck;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Model;
using FeSolver.Solver.Results;

namespace FeSolver.Solver.Runs;

/// <summary>One run of a deck into a results folder.</summary>
/// <param name="Deck">The deck's path.</param>
internal sealed record Job(string Deck)
{
    public static TimeSpan DefaultCheckpointInterval => TimeSpan.FromMinutes(1);

    /// <summary>The deck itself, if it is in no file.</summary>
    public string? Text { get; init; }

    /// <summary>Null for a new folder named after the deck.</summary>
    public string? Folder { get; init; }

    /// <summary>Values for the deck's parameters.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();

    /// <summary>What to make of the deck's model; null to run it as it is.</summary>
    public Func<AnalysisModel, AnalysisModel>? Change { get; init; }

    public SolverOptions Options { get; init; } = new();

    /// <summary>Adds thickness and in-plane mass scaling to the deck's steps.</summary>
    public bool IsFast { get; init; }

    /// <summary>The folder of an earlier run to start from.</summary>
    public string? From { get; init; }

    /// <summary>Whether results that the folder already holds may be replaced.</summary>
    public bool Overwrites { get; init; }

    /// <summary>Whether to go on with the run that the folder holds.</summary>
    public bool Resumes { get; init; }

    public TimeSpan CheckpointInterval { get; init; } = DefaultCheckpointInterval;

    /// <exception cref="BadInputException">With everything that is wrong.</exception>
    public DeckResult Read()
    {
        var deck = new DeckParser(Options.Catalogue.Vocabulary).Read(Deck, Text, Settings);
        deck = Change is null ? deck : deck with { Model = Change(deck.Model) };
        return IsFast ? deck with { Model = SelectiveScaling.AddedTo(deck.Model) } : deck;
    }

    /// <summary>One of several cases. It resumes if this job does and its folder has got anywhere; otherwise it starts anew.</summary>
    public Job AsCaseIn(string folder)
    {
        bool hasCheckpoint = File.Exists(Path.Combine(folder, ResultLayout.Checkpoint));
        bool hasState = Directory.Exists(Path.Combine(folder, ResultLayout.StateFolder))
            && Directory.EnumerateFiles(Path.Combine(folder, ResultLayout.StateFolder)).Any();
        bool hasProgress = Resumes && (hasCheckpoint || hasState || StoredRun.SummaryIfComplete(folder) is not null);
        return this with { Folder = folder, Resumes = hasProgress, Overwrites = !hasProgress };
    }

    /// <summary>Reads and checks the deck, and writes nothing.</summary>
    /// <exception cref="BadInputException">With everything that is wrong.</exception>
    public Analysis Prepare() => Prepare(Read(), Options);

    public RunRecord RecordOf(DeckResult deck)
    {
        var model = ModelFingerprint.Of(deck.Model);
        if (deck.Model.Sections.Any(section => section.Material.Law.NeedsUserCode))
        {
            model["UserCode"] = Options.User?.Digest() ?? "not given";
        }

        string? from = From is null ? null : FolderChoice.FullPath(From);
        return new(Deck, Settings, Options.VectorBits, Options.DoublePrecision, model) { From = from, LeanKernels = Options.LeanKernels };
    }

    /// <summary>Reads and checks all input and takes the folder, whose files stay as they are until the run begins.</summary>
    /// <exception cref="BadInputException">With everything that is wrong.</exception>
    public StoredRun Open()
    {
        CheckChoices();
        var deck = Read();
        var record = RecordOf(deck);
        var folder = Options.World?.IsRoot == false ? null : FolderChoice.Take(this, record, UsersFiles.InputsOf(this, deck));
        StoredRun? run = null;
        try
        {
            string name = Options.World?.Collectives.Exchange(folder?.Folder ?? "")[0] ?? folder!.Folder;
            var begun = Resumes ? RunToResume(name, record) : record;
            int vectorBits = Math.Min(begun.VectorBits, Math.Max(Options.VectorBits, LaneFormat.WidestBits));
            var options = Options with { VectorBits = vectorBits, DoublePrecision = begun.DoublePrecision };
            options = options with { LeanKernels = begun.LeanKernels };
            run = new(Prepare(deck, options), name, folder, begun);
            var space = run.Analysis.Structure.Space;
            space.Domain.RequireSame("model", $"{record.Digest} {options.VectorBits} {typeof(Job).Module.ModuleVersionId}");
            run.Analysis.User.Require();
            run.Analysis.Checkpoints.Interval = CheckpointInterval;
            if (options.VectorBits != begun.VectorBits)
            {
                run.Notes.Add($"{run.Folder}: warning: the run began with {begun.VectorBits}-bit vectors, which this processor lacks. "
                    + "Its results will differ from an unbroken run's by round-off.");
            }

            if (!(Resumes && run.Resume()) && (From ?? begun.From) is { } from)
            {
                run.Analysis.StartFrom(record, from);
            }

            bool startsFromState = run.Analysis is { StepsDone: > 0 } or { Checkpoints.Pending: not null };
            if (startsFromState && run.Analysis.User.UnstoredState is { } warning)
            {
                run.Analysis.Warnings.Add(warning);
            }

            string progress = $"{run.Analysis.StepsDone} {run.Analysis.Checkpoints.Pending is null} {run.Finished is null}";
            space.Domain.RequireSame("checkpoint", progress);
            if (space is { Partition.Size: var ranks, Layout.PartCount: var parts } && ranks > parts)
            {
                run.Notes.Add($"{Deck}: warning: the mesh is so small that it can occupy only {parts} of the {ranks} ranks.");
            }

            return run;
        }
        catch
        {
            (run ?? (IDisposable?)folder)?.Dispose();
            throw;
        }
    }

    /// <exception cref="BadInputException">They contradict each other.</exception>
    public void CheckChoices()
    {
        if (Resumes && Overwrites)
        {
            throw new BadInputException("error: --resume goes on with a folder's results, and --overwrite replaces them. "
                + "Give one of the two.");
        }
    }

    /// <summary>The record of the folder's run; the given one if it has none.</summary>
    /// <exception cref="BadInputException">That run is not this job's.</exception>
    public RunRecord RunToResume(string folder, RunRecord record)
    {
        if (RunRecord.Read(folder) is not { } begun)
        {
            return FolderChoice.HoldsResults(folder)
                ? throw new BadInputException($"{folder}: error: these results have no {ResultLayout.Record}, so they cannot be resumed. "
                    + "Start again with --overwrite in place of --resume.")
                : record;
        }

        var paths = begun.PathsThatDiffer(record).ToList();
        string? change = paths.Count > 0
            ? $"the deck has changed since the run in {folder} began, in {Differences.Describe(begun, record, paths)}"
            : record.From is not null && begun.From is null ? $"the run in {folder} began without --from"
            : record.DoublePrecision && !begun.DoublePrecision ? $"the run in {folder} began without --double"
            : begun.LeanKernels && !record.LeanKernels ? $"the run in {folder} began without --full-kernels"
            : null;
        return change is null ? begun : throw new BadInputException($"{Deck}: error: cannot resume: {change}. "
            + "Undo the change, or start again with --overwrite in place of --resume.");
    }

    private Analysis Prepare(DeckResult deck, SolverOptions options)
    {
        if (MachineMemory.Shortage(MemoryEstimate.OnThisMachine(deck.Model, options.FittedTo(deck.Model))) is { } shortage)
        {
            throw new BadInputException($"{Deck}: error: {shortage}. {MachineMemory.Remedy}.");
        }

        var analysis = new Analysis(deck.Model, options, deck.Notes);
        analysis.Warnings.AddRange(deck.Warnings);
        return analysis;
    }
}
