using FeSolver.Input;
using FeSolver.Input.Syntax;
using FeSolver.Solver;
using FeSolver.Solver.Registry;

namespace FeSolver.Cli.New;

/// <summary>Gives the materials of a cycled plate their tested S-N curves, and defaults for the laws of fatigue that they lack.</summary>
internal static class FatigueDefaults
{
    private static readonly Default InterfaceLaw = new(
        Needs: ["Damage Evolution"],
        UnlessItHas: ["Interface Fatigue"],
        Lines: "** Cycles start and grow cracks by the default law, which needs only the strengths and toughnesses.\n*Interface Fatigue",
        Provenance: ["Interface fatigue, the default law, assumed, \"CF20 of Davila and co-workers, NASA/TP-2020-220584\""]);

    private static readonly Default Averaging = new(
        Needs: ["Unidirectional Ply", "Ply Toughness"],
        UnlessItHas: ["Notch Averaging"],
        Lines: "** Wear follows the mean stress near a notch, over a length that follows from the toughness.\n*Notch Averaging",
        Provenance: []);

    public static ImpactTest For(ImpactTest test, TestedCurve[] curves)
    {
        var source = test.Stacking.Material;
        string text = Added(source.Text, source.Ply, PlyLaw(curves));
        if (text != source.Text)
        {
            text = Added(text, source.Ply, Averaging);
            Console.Error.WriteLine("Modes without an S-N curve (--sn) get conservative defaults, which the report lists.");
        }
        else if (curves.Length > 0)
        {
            throw new BadInputException(
                $"error: --sn cannot act on {source.Ply}. It needs a *Woven Ply or *Unidirectional Ply that has no fatigue laws yet.");
        }

        source = source with { Text = Added(text, source.Interface, InterfaceLaw) };
        return test with { Stacking = test.Stacking with { Material = source } };
    }

    private static Default PlyLaw(TestedCurve[] curves) => new(
        Needs: ["Woven Ply", "Unidirectional Ply"],
        UnlessItHas: ["Ply Fatigue", "Woven Fatigue", "Unidirectional Fatigue"],
        Lines: "*Ply Fatigue\n"
            + "** A line for each tested mode, from `fesolver fit sn`: mode, C, m, S0, X0. The others get conservative defaults."
            + string.Concat(curves.Select(curve => "\n" + curve.Line)),
        Provenance: [.. curves.Select(curve => curve.Provenance)]);

    private static string Added(string text, string? material, Default law)
    {
        var log = new DiagnosticLog();
        var parameters = new ParameterTable(new Dictionary<string, string>(), log);
        var lexer = new Lexer(parameters, log, DeckReader.Vocabulary.Syntax);
        lexer.Read("materials", text);
        bool IsChosen(KeywordBlock block)
        {
            block.BindHeader(parameters, log);
            return block.Required("name") == material;
        }

        var options = lexer.Blocks.SkipWhile(block => !block.Is("Material") || !IsChosen(block))
            .Skip(1).TakeWhile(block => !block.Is("Material")).ToList();
        if (options.Find(option => law.Needs.Any(option.Is)) is not { } next || options.Exists(option => law.UnlessItHas.Any(option.Is)))
        {
            return text;
        }

        // A material's options may stand in any order.
        var lines = text.Split('\n').ToList();
        lines.Insert(next.Source.Line - 1, law.Lines);
        lines.AddRange(law.Provenance.SelectMany(line => (string[])["*Provenance", $" {line}"]));
        return string.Join('\n', lines);
    }

    /// <summary>An option for a material that has one of some keywords, and none of some others.</summary>
    private sealed record Default(string[] Needs, string[] UnlessItHas, string Lines, string[] Provenance);
}
