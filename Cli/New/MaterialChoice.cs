using System.CommandLine;

namespace FeSolver.Cli.New;

/// <summary>The options that choose among the materials of a file.</summary>
internal sealed class MaterialChoice
{
    private readonly Option<string?> ply = new("--ply-material")
    {
        HelpName = "NAME",
        Description = "Which material the plies are, if the file has several.",
    };
    private readonly Option<string?> cohesive = new("--interface-material")
    {
        HelpName = "NAME",
        Description = "Which material lies between the plies, if the file has several.",
    };

    public Option[] All => [ply, cohesive];

    public MaterialSource Open(string source, ParseResult parsed) =>
        MaterialSource.Open(source, parsed.GetValue(ply), parsed.GetValue(cohesive));
}
