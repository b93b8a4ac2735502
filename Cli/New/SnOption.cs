using System.CommandLine;
using FeSolver.Life.Prediction;
using FeSolver.Solver;
using FeSolver.Solver.Registry;

namespace FeSolver.Cli.New;

/// <summary>An S-N curve that <c>fit sn</c> wrote, for one mode of a ply.</summary>
/// <param name="Line">Of <c>*Ply Fatigue</c>.</param>
/// <param name="Provenance">A line of <c>*Provenance</c>.</param>
internal sealed record TestedCurve(string Line, string Provenance);

/// <summary>The option that takes fitted S-N curves into a deck.</summary>
internal sealed class SnOption
{
    private static readonly string[] Constants = ["C", "m", "S0", "X0"];

    public Option<string[]> Option { get; } = new("--sn")
    {
        HelpName = "MODE=FILE",
        Description = "The S-N curve of a mode, such as fibre-tension or warp-compression, as `fit sn -o FILE` wrote it. May be repeated.",
    };

    /// <summary>The file that a value of the option names.</summary>
    public static string FileOf(string value) => value[(value.IndexOf('=') + 1)..];

    public TestedCurve[] Read(ParseResult parsed) => Array.ConvertAll(parsed.GetValue(Option) ?? [], Curve);

    private static TestedCurve Curve(string value)
    {
        string mode = value[..Math.Max(0, value.IndexOf('='))].Replace('-', ' ').Replace('_', ' ').Trim(), path = FileOf(value);
        if (mode.Length == 0 || !mode.All(letter => char.IsAsciiLetter(letter) || letter == ' '))
        {
            throw new BadInputException($"error: --sn {value} names no mode. Write it as in --sn fibre-tension=curve.inp.");
        }

        string remedy = "Give a file that `fesolver fit sn TESTS -o FILE` wrote.";
        if (Path.GetExtension(path).ToLowerInvariant() is ".csv" or ".tsv" or ".xlsx")
        {
            throw new BadInputException($"{path}: error: this is a table, and not a fitted curve. {remedy}");
        }

        var (values, _) = MaterialFile.Read([path], new Dictionary<string, string>(), "", DeckReader.Vocabulary.Syntax);
        var suffixes = values.Keys.Where(name => name.StartsWith("S0", StringComparison.Ordinal)).Select(name => name[2..])
            .Where(suffix => Constants.All(name => values.ContainsKey(name + suffix)));
        if (suffixes.ToArray() is not [var suffix])
        {
            throw new BadInputException($"{path}: error: it does not hold one S-N curve with C, m, S0 and X0. {remedy}");
        }

        if (values.ContainsKey("undetermined" + suffix))
        {
            Console.Error.WriteLine($"{path}: warning: the tests did not determine every constant, so trust the curve only within them.");
        }

        string source = string.Concat(Path.GetFileName(path).Select(letter => letter is '"' or '<' or '>' or < ' ' ? '_' : letter));
        return new(
            $" {mode}, {string.Join(", ", Constants.Select(name => MaterialFile.Literal(values[name + suffix])))}",
            $"S-N curve in {mode}, see *Ply Fatigue, calibrated, \"on the tests behind {source}\"");
    }
}
