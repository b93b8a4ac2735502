using FeSolver.Input;
using FeSolver.Life.Tables;
using FeSolver.Solver.Core;
using FeSolver.Solver.Deck;
using FeSolver.Solver.Results;

namespace FeSolver.Solver.Runs;

/// <summary>Keeps runs and studies off their own inputs, and off files that only share a name with their results.</summary>
internal static class UsersFiles
{
    private const string Remedy = "Choose another folder with -o, or move the file";

    public static IEnumerable<string> InputsOf(Job job, DeckResult deck) =>
        job.Options.User is { } code ? deck.Files.Append(code.Path) : deck.Files;

    /// <exception cref="BadInputException">A run in the folder would replace one.</exception>
    public static void ProtectFromRun(string folder, IEnumerable<string> inputs)
    {
        string PathOf(string name) => Path.Combine(folder, name);
        bool holdsRun = Holds(PathOf(ResultLayout.Record), "\"vector_bits\"")
            || Holds(PathOf(ResultLayout.Index), $"{ResultLayout.Mesh}:/element_role")
            || Holds(PathOf(ResultLayout.Summary), "\"format\"", "\"status\"", "\"elements\"", "\"nodes\"");

        // A run's other files count as its own even if they are damaged, so that --overwrite can mend the folder.
        bool IsOwn(string path) => Path.GetFileName(path) switch
        {
            ResultLayout.Report => Holds(path, OwnOutput.ReportMark),
            ResultLayout.History => holdsRun && HeaderOf(path).StartsWith("steptimecycle", StringComparison.Ordinal),
            ResultLayout.Lives => holdsRun && HeaderOf(path).Contains("strengthfactor", StringComparison.Ordinal),
            _ => holdsRun || path.EndsWith(AtomicFile.Suffix, StringComparison.Ordinal),
        };
        Protect([.. ResultLayout.FilesOfRun(folder), PathOf(ResultLayout.Record), PathOf(ResultLayout.Checkpoint)], inputs, IsOwn);
    }

    /// <exception cref="BadInputException">A study's table or plot would replace one.</exception>
    public static void ProtectFromStudy(string folder, IEnumerable<string> inputs) => ProtectFromTable(
        [Path.Combine(folder, ResultLayout.StudyTable), Path.Combine(folder, ResultLayout.StudyPlot)], "foldermessage", inputs);

    /// <summary>Outputs are ours if the first of them is a table whose header holds some letters.</summary>
    /// <exception cref="BadInputException">They would replace one.</exception>
    public static void ProtectFromTable(string[] outputs, string headerLetters, IEnumerable<string> inputs)
    {
        bool areOwn = HeaderOf(outputs[0]).Contains(headerLetters, StringComparison.Ordinal);
        Protect(outputs, inputs, _ => areOwn);
    }

    private static void Protect(string[] paths, IEnumerable<string> inputs, Func<string, bool> isOwn)
    {
        string[] present = [.. paths.Where(path => new FileInfo(path) is { Exists: true, Length: > 0 })];
        if (FileIdentity.FirstAmong(present, inputs) is { } input)
        {
            throw new BadInputException($"{input}: error: the run reads this file, and its results would replace it. {Remedy}.");
        }

        if (Array.Find(present, path => !isOwn(path)) is { } other)
        {
            throw new BadInputException($"{other}: error: FeSolver did not write this file, and the results would replace it. {Remedy}.");
        }
    }

    private static bool Holds(string path, params string[] marks) =>
        Head(path) is var head && marks.All(mark => head.Contains(mark, StringComparison.Ordinal));

    // Its letters alone, which a spreadsheet that saves the file leaves as they are.
    private static string HeaderOf(string path) =>
        string.Concat(Head(path).TakeWhile(letter => letter != '\n').Where(char.IsAsciiLetter));

    private static string Head(string path)
    {
        try
        {
            return OwnOutput.Head(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
