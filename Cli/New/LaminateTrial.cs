using FeSolver.Materials;
using FeSolver.Mesh.Generators;
using FeSolver.Solver;
using FeSolver.Solver.Checks;
using FeSolver.Solver.Model;
using FeSolver.Solver.Registry;
using FeSolver.Solver.Runs;

namespace FeSolver.Cli.New;

/// <summary>The plies of a plate, with their thickness in mm.</summary>
internal sealed record Stacking(MaterialSource Material, string Layup, double PlyThickness)
{
    /// <summary>From the temperature at which the plies are free of stress to the test's; 0 for no stress from the cure.</summary>
    public double CureDrop { get; init; }

    public double[] Angles => Mesh.Generators.Layup.Parse(Layup);

    public bool HasInterfaces => Material.Interface is not null && Angles.Length > 1;
}

/// <summary>Finds what a laminate's materials can do, by reading a deck of a few of its elements.</summary>
internal sealed class LaminateTrial
{
    // A ply that is this many times as stiff along its first axis as along its second is tape.
    private const double TapeRatio = 3;

    private readonly Stacking _stacking;
    private readonly double _size;
    private readonly List<string> _options = [];

    /// <param name="stacking">The laminate.</param>
    /// <param name="elementSize">Of the finest elements.</param>
    /// <param name="alwaysMerges">Merges neighbouring plies of one angle even if they are not tape.</param>
    public LaminateTrial(Stacking stacking, double elementSize, bool alwaysMerges)
    {
        (_stacking, _size) = (stacking, elementSize);
        var laws = Read()?.Sections.Select(section => section.Material.Law).ToArray() ?? [];
        var ply = laws.OfType<SolidLaw>().FirstOrDefault(law => !law.NeedsUserCode);
        PlyStiffness = ply?.SecantStiffness(new double[ply.StateCount]);
        ShearToughness = laws.OfType<InterfaceLaw>().FirstOrDefault()?.Toughness?.ToughnessAt(1);
        IsTape = PlyStiffness is { } stiffness && stiffness[0, 0] > TapeRatio * stiffness[1, 1];
        MergesPlies = (IsTape || alwaysMerges) && Adopt("merge plies");
        IsLayered = Adopt($"points per ply={MeshRules.PointsPerLayer}");
        ResolvesZone = stacking.HasInterfaces && Adopt("cohesive zone=RESOLVED");
        IsInSitu = Adopt("ply model=IN SITU");

        // The user asked for this one, so a laminate that cannot take it is an error.
        if (stacking.CureDrop > 0)
        {
            _options.Add($"cure drop={stacking.CureDrop}");
        }
    }

    /// <summary>Null if the material does not state it.</summary>
    public Stiffness? PlyStiffness { get; }

    /// <summary>GIIc; null if no interface can crack.</summary>
    public double? ShearToughness { get; }

    public bool IsTape { get; }

    public bool MergesPlies { get; }

    public bool IsLayered { get; }

    public bool ResolvesZone { get; }

    public bool IsInSitu { get; }

    public int InterfaceCount =>
        new LaminateSpec(_stacking.Angles, _size, _size, _stacking.PlyThickness, 1, 1) { MergesPlies = MergesPlies }.Layers().Count - 1;

    /// <summary>Olsson's effective D; null if the material does not state its stiffness.</summary>
    public double? BendingStiffness => PlyStiffness is { } ply
        ? PlateBending.EffectiveStiffness([.. _stacking.Angles.Select(Layer(ply))])
        : null;

    /// <summary>The *Laminate keyword, with the parameters that the materials take.</summary>
    /// <param name="geometry">Its parameters of size and mesh.</param>
    /// <param name="friction">Between cracked plies.</param>
    public string Keyword(string geometry, string friction)
    {
        var (material, layup, thickness) = _stacking;
        string?[] lines =
        [
            $"*Laminate, name=Plate, layup={Quoted(layup)}, material={Quoted(material.Ply)}, ply thickness={thickness}",
            geometry,
            _options.Count > 0 ? string.Join(", ", _options) : null,
            _stacking.HasInterfaces ? $"interface material={Quoted(material.Interface!)}, interface friction={friction}" : null,
        ];
        return string.Join(",\n ", lines.OfType<string>());
    }

    public static string Quoted(string text) => text.Contains(',') ? $"\"{text}\"" : text;

    /// <summary>What the parameters mean, in sentences.</summary>
    public IEnumerable<string> Rules() => ((string?[])
    [
        MergesPlies ? "Neighbouring plies of one angle are one layer." : null,
        IsLayered ? $"Each layer is one element thick, with {MeshRules.PointsPerLayer} points through it." : null,
        ResolvesZone ? "The interface suits itself to the mesh, so give it its measured strengths." : null,
        IsInSitu ? "Each layer gets the in-situ strengths of its thickness and place, and yields in shear." : null,
        _stacking.CureDrop > 0 ? $"The layers start with the stress of cooling by {_stacking.CureDrop} degrees from the cure." : null,
    ]).OfType<string>();

    /// <summary>With thickness mass scaling; null if it is not known.</summary>
    public double? StableIncrement()
    {
        if (PlyStiffness is null || Read() is not { } model)
        {
            return null;
        }

        using var analysis = new Analysis(model, new() { Threads = 1 });
        return ModelSurvey.Of(analysis).Steps[0].StableIncrement;
    }

    private Func<double, PlateLayer> Layer(Stiffness ply) => degrees => new(ply, double.DegreesToRadians(degrees), _stacking.PlyThickness);

    private bool Adopt(string option)
    {
        _options.Add(option);
        return Read() is not null || !_options.Remove(option);
    }

    // An error that is not an option's own comes up again when the whole deck is checked.
    private AnalysisModel? Read()
    {
        string laminate = Keyword($"length={2 * _size}, width={2 * _size}, nx=2, ny=2", friction: "0.3");
        string step = "*Step\n*Dynamic, Explicit\n, 1\n*Thickness Mass Scaling\n*End Step";
        try
        {
            return DeckReader.ReadText($"{laminate}\n{step}\n{_stacking.Material.Text}\n").Model;
        }
        catch (BadInputException)
        {
            return null;
        }
    }
}
