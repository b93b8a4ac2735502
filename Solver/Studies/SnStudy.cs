using FeSolver.Input;
using FeSolver.Solver.Core;
using FeSolver.Solver.Results;
using FeSolver.Solver.Runs;

namespace FeSolver.Solver.Studies;

/// <summary>The tests of an S-N curve, each a run in a folder of its own. All reuse the impact of the static test.</summary>
internal sealed class SnStudy : IDisposable
{
    private const string FolderKind = "sn";

    private readonly Job _job;
    private readonly FolderLock _folder;

    private SnStudy(Job job, SnSpecimen specimen, FolderLock folder) => (_job, Specimen, _folder) = (job, specimen, folder);

    public SnSpecimen Specimen { get; }

    public string Folder => _folder.Folder;

    /// <summary>Whether the steps that all tests share have been run.</summary>
    public bool HasSharedState => Specimen.EarlierSteps == 0
        || _job.From is not null
        || File.Exists(Path.Combine(FolderOf(SnCase.Static), ResultLayout.StateFile(Specimen.EarlierSteps)));

    /// <summary>Checks the deck and takes the folder. With --overwrite, the old tests go, so that none can pass for done later.</summary>
    /// <param name="job">What all tests share. Its folder is the study's.</param>
    /// <param name="ratio">See <see cref="SnSpecimen"/>.</param>
    /// <param name="peaks">Those that the user gave. A negative one needs a ratio of compression.</param>
    /// <exception cref="BadInputException">With what is wrong.</exception>
    public static SnStudy Open(Job job, double? ratio, double[] peaks)
    {
        job.CheckChoices();
        var deck = job.Read();
        var specimen = new SnSpecimen(deck.Model, job.Deck, ratio);
        if (specimen.Sign > 0 && peaks.Any(peak => peak < 0))
        {
            throw new BadInputException($"error: a peak is negative, but the ratio {specimen.Ratio} is one of tension. Add --ratio 10.");
        }

        job.Prepare().Dispose();
        var defaults = FolderLock.DefaultNames(job.Deck, FolderKind);
        string? name = job.Folder
            ?? (job.Resumes ? defaults.TakeWhile(Path.Exists).LastOrDefault(HoldsCurve) : null)
            ?? (job.Overwrites ? defaults.First(folder => !File.Exists(folder)) : null);
        var study = new SnStudy(job, specimen, name is null ? FolderLock.TakeNew(job.Deck, FolderKind, HoldsCurve) : FolderLock.Take(name));
        try
        {
            study.PrepareFolder([.. UsersFiles.InputsOf(job, deck)]);
            return study;
        }
        catch (BadInputException)
        {
            study.Dispose();
            throw;
        }
    }

    public string FolderOf(SnCase test) => Path.Combine(Folder, test.Name);

    public Job JobOf(SnCase test)
    {
        var job = _job.AsCaseIn(FolderOf(test)) with { Change = model => Specimen.ModelOf(test, model) };
        bool needsSource = !job.Resumes && job.From is null && test != SnCase.Static && Specimen.EarlierSteps > 0;
        return needsSource ? job with { From = FolderOf(SnCase.Static) } : job;
    }

    public void Dispose() => _folder.Dispose();

    private static bool HoldsCurve(string folder) =>
        File.Exists(Path.Combine(folder, SnResults.TableName)) || FolderChoice.HoldsResults(Path.Combine(folder, SnCase.Static.Name));

    private void PrepareFolder(string[] inputs)
    {
        string[] outputs = [.. ((string[])[SnResults.TableName, SnResults.DamageName, SnResults.PlotName]).Select(PathOf)];
        string[] cases = [.. Directory.GetDirectories(Folder).Where(folder => SnCase.IsName(Path.GetFileName(folder)))];
        UsersFiles.ProtectFromTable(outputs, "delaminationareafolder", inputs);
        Array.ForEach(cases, folder => UsersFiles.ProtectFromRun(folder, inputs));
        string? from = _job.From is null ? null : FolderChoice.FullPath(_job.From);
        string? defect = FolderChoice.HoldsResults(Folder) || ResultLayout.HoldsStudy(Folder) ? "this folder holds other results. Choose"
            : from is not null && FileIdentity.FirstAmong(cases, [from, Path.GetDirectoryName(from) ?? from]) is not null
                ? "the curve would replace the run that it starts from. Choose"
            : !_job.Resumes && !_job.Overwrites && HoldsCurve(Folder)
                ? "this folder already holds an S-N curve. Add --resume to go on with it or --overwrite to replace it, or choose"
            : null;
        if (defect is not null)
        {
            throw new BadInputException($"{Folder}: error: {defect} another folder with -o.");
        }

        if (_job.Overwrites)
        {
            foreach (string folder in cases.Where(FolderChoice.HoldsResults))
            {
                using var held = FolderLock.Take(folder);
                StoredRun.Clear(folder);
            }

            ResultWriteException.Guard(Folder, () => Array.ForEach(outputs, File.Delete));
        }
    }

    private string PathOf(string name) => Path.Combine(Folder, name);
}
