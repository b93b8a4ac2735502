using FeSolver.Input;
using FeSolver.Solver.Core;
using FeSolver.Solver.Results;
using FeSolver.Solver.Runs;

namespace FeSolver.Solver.Studies;

/// <summary>The cases of a plan, each a run in a folder of its own inside the study's.</summary>
internal sealed class Study : IDisposable
{
    private const string FolderKind = "study";

    private readonly Job _job;
    private readonly FolderLock _folder;
    private readonly RunRecord[] _records;

    private Study(Job job, StudyPlan plan, RunRecord[] records, FolderLock folder) =>
        (_job, Plan, _records, _folder) = (job, plan, records, folder);

    public StudyPlan Plan { get; }

    public string Folder => _folder.Folder;

    /// <summary>Reads every case's deck and takes the folder, so that bad input shows before the first case runs.</summary>
    /// <param name="job">What all cases share. Its folder is the study's.</param>
    /// <param name="plan">The cases.</param>
    /// <exception cref="BadInputException">With what is wrong.</exception>
    public static Study Open(Job job, StudyPlan plan)
    {
        job.CheckChoices();
        var inputs = new HashSet<string>();
        RunRecord RecordOf(Job one)
        {
            var deck = one.Read();
            inputs.UnionWith(UsersFiles.InputsOf(one, deck));
            return one.RecordOf(deck);
        }

        RunRecord[] records = [.. plan.Cases.Select(one => RecordOf(job with { Settings = one.Settings }))];
        var defaults = FolderLock.DefaultNames(job.Deck, FolderKind);
        string? name = job.Folder
            ?? (job.Resumes ? defaults.TakeWhile(Path.Exists).LastOrDefault(ResultLayout.HoldsStudy) : null)
            ?? (job.Overwrites ? defaults.First(folder => !File.Exists(folder)) : null);
        var held = name is null ? FolderLock.TakeNew(job.Deck, FolderKind, ResultLayout.HoldsStudy) : FolderLock.Take(name);
        var study = new Study(job, plan, records, held);
        try
        {
            study.CheckFolder(inputs);
            return study;
        }
        catch (BadInputException)
        {
            study.Dispose();
            throw;
        }
    }

    public string FolderOf(int index) => Path.Combine(Folder, Plan.Cases[index].Name);

    /// <summary>Once the cases before it have run: the case's job, which starts from the one that spares it the most steps.</summary>
    public Job JobOf(int index)
    {
        var job = _job.AsCaseIn(FolderOf(index)) with { Settings = Plan.Cases[index].Settings };
        if (job.Resumes || _job.From is not null)
        {
            return job;
        }

        int Spared(int earlier) => EarlierRun.StepsSpared(_records[earlier], _records[index]) is > 0 and var steps
            && File.Exists(Path.Combine(FolderOf(earlier), ResultLayout.StateFile(steps))) ? steps : 0;
        var (source, spared) = Enumerable.Range(0, index)
            .Select(earlier => (earlier, Steps: Spared(earlier)))
            .DefaultIfEmpty()
            .MaxBy(candidate => candidate.Steps);
        return job with { From = spared > 0 ? FolderOf(source) : null };
    }

    /// <summary>With --overwrite: a case that an interruption keeps from running must not pass for done at the next --resume.</summary>
    /// <exception cref="ResultWriteException">A file cannot be removed.</exception>
    public void ClearOldCases()
    {
        var toOverwrite = Enumerable.Range(0, _job.Overwrites ? Plan.Cases.Count : 0).Select(FolderOf);
        foreach (string folder in toOverwrite.Where(FolderChoice.HoldsResults))
        {
            using var held = FolderLock.Take(folder);
            StoredRun.Clear(folder);
        }

        ResultWriteException.Guard(Folder, () => File.Delete(Path.Combine(Folder, ResultLayout.StudyPlot)));
    }

    public void Dispose() => _folder.Dispose();

    private void CheckFolder(HashSet<string> inputs)
    {
        UsersFiles.ProtectFromStudy(Folder, inputs);
        string[] cases = [.. Enumerable.Range(0, Plan.Cases.Count).Select(FolderOf).Where(Directory.Exists)];
        Array.ForEach(cases, folder => UsersFiles.ProtectFromRun(folder, inputs));
        string? from = _job.From is null ? null : FolderChoice.FullPath(_job.From);
        if (from is not null && FileIdentity.FirstAmong(cases, [from, Path.GetDirectoryName(from) ?? from]) is { } source)
        {
            throw new BadInputException($"{source}: error: the study would replace the run that it starts from. "
                + "Choose another folder with -o.");
        }

        int[] begun = [.. Enumerable.Range(0, Plan.Cases.Count).Where(index => FolderChoice.HoldsResults(FolderOf(index)))];
        if (FolderChoice.HoldsResults(Folder))
        {
            throw new BadInputException(
                $"{Folder}: error: this folder holds a single run, and a list in --set makes a study. Choose another folder with -o.");
        }

        if (!_job.Resumes && !_job.Overwrites && (ResultLayout.HoldsStudy(Folder) || begun.Length > 0))
        {
            throw new BadInputException(
                $"{Folder}: error: this folder already holds a study. "
                + "Choose another with -o, add --resume to go on with it, or add --overwrite to replace it.");
        }

        foreach (int index in _job.Resumes ? begun : [])
        {
            _job.RunToResume(FolderOf(index), _records[index]);
        }
    }
}
