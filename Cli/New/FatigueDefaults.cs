using FeSolver.Input;
using FeSolver.Input.Syntax;
using FeSolver.Solver.Registry;

namespace FeSolver.Cli.New;

/// <summary>Gives the materials of a cycled plate the default laws of fatigue that they lack.</summary>
internal static class FatigueDefaults
{
    private static readonly Default InterfaceLaw = new(
        Needs: ["Damage Evolution"],
        UnlessItHas: ["Interface Fatigue"],
        Lines: "** Cycles start and grow cracks by the default law, which needs only the strengths and toughnesses.\n*Interface Fatigue",
        Provenance: "Interface fatigue, the default law, assumed, \"CF20 of Davila and co-workers, NASA/TP-2020-220584\"");

    public static ImpactTest For(ImpactTest test) =>
        test with { Stacking = test.Stacking with { Material = For(test.Stacking.Material) } };

    private static MaterialSource For(MaterialSource source) => source with { Text = Added(source.Text, source.Interface, InterfaceLaw) };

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
        return $"{string.Join('\n', lines).TrimEnd()}\n*Provenance\n {law.Provenance}";
    }

    /// <summary>An option for a material that has one of some keywords, and none of some others.</summary>
    private sealed record Default(string[] Needs, string[] UnlessItHas, string Lines, string Provenance);
}
