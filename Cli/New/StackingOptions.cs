using System.CommandLine;
using FeSolver.Mesh.Generators;
using FeSolver.Solver;
using static FeSolver.Cli.New.ImpactOptions;

namespace FeSolver.Cli.New;

/// <summary>The options that describe a laminate, and how finely to mesh it.</summary>
internal sealed class StackingOptions(string usualMaterial, string usualLayup, double usualPlyThickness)
{
    private readonly Option<string> layup = Text("--layup", "CODE", "The plies from the bottom up.", usualLayup);
    private readonly Option<string> material = Text(
        "--material",
        "NAME|FILE",
        $"A file of *Material keywords in mm, t, s and MPa, or one of: {string.Join(", ", MaterialSource.Shipped)}.",
        usualMaterial);
    private readonly MaterialChoice choice = new();
    private readonly Option<double> plyThickness = Number("--ply-thickness", "MM", "Of each ply.", usualPlyThickness);
    private readonly Option<double?> cureDrop = new("--cure-drop")
    {
        HelpName = "DEGREES",
        Description = "Start with the stress of cooling by so much from the cure. The material needs *Expansion, type=ORTHO.",
    };
    private readonly Option<Quality> quality = new("--quality")
    {
        HelpName = "draft|standard|fine",
        Description = "How fine the mesh is.",
        DefaultValueFactory = _ => Quality.Standard,
    };

    public Option[] All => [layup, material, .. choice.All, plyThickness, cureDrop, quality];

    public Quality ReadQuality(ParseResult parsed) => parsed.GetValue(quality) is var chosen && Enum.IsDefined(chosen)
        ? chosen
        : throw new BadInputException($"error: --quality is {chosen}. Give draft, standard or fine.");

    public Stacking Read(ParseResult parsed)
    {
        string code = parsed.GetRequiredValue(layup).ReplaceLineEndings("").Trim();
        try
        {
            Layup.Parse(code);
        }
        catch (GeneratorException error)
        {
            throw new BadInputException($"error: --layup: {error.Message}. {error.Remedy}.");
        }

        string source = MaterialSource.WithMeasuredInterface(parsed.GetRequiredValue(material));
        var materials = choice.Open(source, parsed);
        return new(materials, code, Positive(plyThickness, parsed.GetValue(plyThickness)))
        {
            CureDrop = parsed.GetValue(cureDrop) is { } drop ? Positive(cureDrop, drop) : 0,
        };
    }
}
