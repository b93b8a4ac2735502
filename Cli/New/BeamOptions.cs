using System.CommandLine;
using FeSolver.Life.Tables;
using FeSolver.Materials;
using FeSolver.Materials.Cohesive;
using FeSolver.Solver;
using FeSolver.Solver.Deck;
using FeSolver.Solver.Registry;
using static FeSolver.Cli.New.ImpactOptions;

namespace FeSolver.Cli.New;

/// <summary>The options of a fracture test on a beam. The defaults are Krueger's benchmarks.</summary>
internal sealed class BeamOptions
{
    private const double MachineOverSpecimen = 20;

    private readonly BeamKind kind;
    private readonly Option<string?> material;
    private readonly MaterialChoice choice = new();
    private readonly Option<int> plies = new("--plies")
    {
        HelpName = "N",
        Description = "An even number, all along the beam.",
        DefaultValueFactory = _ => 24,
    };
    private readonly Option<double> plyThickness, length, width, crack;
    private readonly Option<double> lever = Number("--lever", "MM", "From the middle roller to the load. It sets the mode mix.", 41.3);
    private readonly Option<double> elementSize = Number("--element-size", "MM", "Ahead of the crack.", 0.25);
    private readonly Option<double?> travel = new("--travel")
    {
        HelpName = "MM",
        Description = "Of the crosshead. By default it takes the crack through most of the fine mesh.",
    };
    private readonly Option<double?> peak = new("--peak-force")
    {
        HelpName = "N",
        Description = "Cycle this force, in place of a static test.",
    };
    private readonly Option<double?> ratio = new("--ratio") { HelpName = "R", Description = "Its min/max; 0.1 by default." };
    private readonly Option<string?> spectrum = new("--spectrum")
    {
        HelpName = "FILE",
        Description = "Cycle these blocks of max,min,cycles in N, in place of a static test.",
    };

    public BeamOptions(Command command, BeamKind kind)
    {
        bool isDcb = (this.kind = kind) == BeamKind.Dcb;
        material = new("--material")
        {
            HelpName = "NAME|FILE",
            Description = $"A file of *Material keywords in mm, t, s and MPa, or one of: {string.Join(", ", MaterialSource.Shipped)}. "
                + $"By default {UsualMaterial}.",
        };
        plyThickness = Number("--ply-thickness", "MM", "Of each ply.", isDcb ? 0.125 : 0.1875);
        length = isDcb
            ? Number("--length", "MM", "From the hinges to the far end.", 150)
            : Number("--span", "MM", "Between the supports.", kind == BeamKind.Enf ? 101.6 : 100.8);
        width = Number("--width", "MM", "Of the beam.", isDcb ? 25 : 25.4);
        crack = Number("--crack", "MM", "The starter crack, from the hinges or the support.", isDcb ? 30 : 25.4);
        Option[] levers = kind == BeamKind.Mmb ? [lever] : [];
        Option[] specimen = [material, .. choice.All, plies, plyThickness, length, width, crack, .. levers];
        Array.ForEach<Option>([.. specimen, elementSize, travel, peak, ratio, spectrum], command.Add);
    }

    private string UsualMaterial => kind == BeamKind.Dcb ? "t300-1076" : "im7-8552";

    public BeamTest Read(ParseResult parsed)
    {
        double Size(Option<double> option) => Positive(option, parsed.GetValue(option));
        string source = parsed.GetValue(material) ?? UsualMaterial;
        var blocks = Blocks(parsed);
        var materials = choice.Open(source, parsed);
        var test = new BeamTest(kind, materials, parsed.GetValue(plies), Size(plyThickness), Size(length), Size(width), Size(crack))
        {
            Lever = kind == BeamKind.Mmb ? Size(lever) : 0,
            ElementSize = Size(elementSize),
            ElementsPerArm = blocks is null ? 3 : 6,
            Blocks = blocks,
            MaterialChanges = kind != BeamKind.Enf || parsed.GetValue(material) is not null ? ""
                : blocks is null ? ModeIIToughness(0.78, "Krueger's ENF benchmark")
                : ModeIIToughness(0.978, "the tests that gave the growth law"),
        };
        string limit = kind == BeamKind.Dcb ? "the length" : "half the span";
        string? defect = test.Material.Interface is null ? $"{source} defines no interface material. Add one with *Elastic, type=TRACTION"
            : test.Plies < 2 || test.Plies % 2 != 0
                ? $"--plies is {test.Plies}. Give an even number, so that the crack lies in the middle plane"
            : !(test.GrowthLength >= test.ElementSize) ? $"the crack has no room to grow. Give a --crack shorter than {limit}"
            : kind == BeamKind.Mmb && test.Lever < test.Length / 6
                ? "this lever is too short to open the crack. Give at least a sixth of the span, or use new enf"
            : null;
        return defect is null
            ? Sized(test, parsed.GetValue(travel) is { } given ? Positive(travel, given) : null)
            : throw new BadInputException($"error: {defect}.");
    }

    private static string ModeIIToughness(double value, string source) =>
        $"\n** The mode II toughness of {source}.\n*Parameter\n im7_giic = {value}\n"
        + " im7_shear_strength = im7_normal_strength * sqrt(im7_giic / im7_gic)";

    // Beam theory, with the materials as the deck reader sees them, chooses the travel and the machine's stiffness.
    private static BeamTest Sized(BeamTest test, double? travel)
    {
        Material[] materials;
        try
        {
            materials = [.. DeckReader.ReadText(BeamTemplate.Write(test)).Model.Sections.Select(section => section.Material)];
        }
        catch (DeckException)
        {
            // The check before writing reports these errors with their lines.
            return test;
        }

        if (materials is not [{ Law: SolidLaw ply }, { Law: InterfaceLaw { Toughness: { } toughness } bond }, ..]
            || (test.Blocks is not null && !bond.IsCycled))
        {
            string keyword = test.Blocks is null ? "*Damage Evolution" : "*Delamination Growth or *Interface Fatigue";
            throw new BadInputException(
                $"error: the crack cannot grow in {test.Material.Interface}. Give a --material whose interface has {keyword}.");
        }

        var (opening, bending) = test.Kind switch
        {
            BeamKind.Dcb => (1, 0),
            BeamKind.Enf => (0, 1),
            _ => FractureBeam.LeverForces(test.Lever, test.Length / 2),
        };
        var stiffness = ply.SecantStiffness(new double[ply.StateNames.Count]);
        var beam = new FractureBeam(stiffness, test.Width, test.Plies * test.PlyThickness / 2, test.Length / 2, opening, bending);
        double machine = MachineOverSpecimen / beam.Compliance(test.Crack);
        double TravelAt(double crack) => beam.CriticalLoad(crack, toughness) * (beam.Compliance(crack) + 1 / machine);
        static double Rounded(double value) => double.Parse($"{value:G3}");
        return test with
        {
            ElasticPly = ply.IsLinear ? null : (beam.Ply, materials[0].Density),
            MachineStiffness = Rounded(machine),
            Travel = travel ?? Rounded(Math.Max(1.1 * TravelAt(test.Crack), TravelAt(test.Crack + 0.8 * test.GrowthLength))),
        };
    }

    private IReadOnlyList<LoadBlock>? Blocks(ParseResult parsed) =>
        (parsed.GetValue(spectrum), parsed.GetValue(peak), parsed.GetValue(ratio), parsed.GetValue(travel)) switch
        {
            (null, null, null, _) => null,
            (null, { } force, null or (>= 0 and < 1), null) =>
                [new(Positive(peak, force), Math.Round((parsed.GetValue(ratio) ?? 0.1) * force, 9), double.PositiveInfinity)],
            ({ } file, null, null, null) => SpectrumFile.Read(file),
            _ => throw new BadInputException(
                "error: the load is given in more than one way, or not whole. "
                + "Give --travel, or --spectrum, or --peak-force with a --ratio from 0 to below 1."),
        };
}
