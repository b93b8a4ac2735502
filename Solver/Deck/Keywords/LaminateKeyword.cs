using FeSolver.Input;
using FeSolver.Input.Syntax;
using FeSolver.Materials;
using FeSolver.Mesh;
using FeSolver.Mesh.Generators;
using FeSolver.Solver.Deck.Building;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Deck.Keywords;

/// <summary>A laminated plate from its layup, with its sections, sets and surfaces.</summary>
internal static class LaminateKeyword
{
    public const string Parameters = "name, layup, material, length, width, ply thickness, nx, ny, elements per ply, merge plies, "
        + "fine length, fine width, fine size, fine x, transitions, hole diameter, mesh turn, crack interface, crack length, "
        + "interface material, interface thickness, interface friction, controls, points per ply, cohesive zone, ply model, cure drop";

    public static void Read(DeckBuilder deck, KeywordBlock block)
    {
        if (deck.Laminate is not null)
        {
            throw block.Fault("the deck already has a *Laminate", "Remove one");
        }

        var mesh = Generate(deck, block);
        var root = deck.Root;
        string name = block.Text("name") ?? block.Name;
        int firstNode = deck.Draft.Coordinates.Count, firstElement = deck.Draft.ElementCount;
        int points = PointsPerPly(block);
        AddMesh(deck, mesh, isLayered: points > 1, block.Source);
        deck.Laminate = new(name, mesh, firstNode);

        var elementSets = mesh.ElementSets();
        root.Nodes.Set(name).Add([.. Enumerable.Range(firstNode, mesh.NodeCount)]);
        root.Elements.Set(name).Add([.. Enumerable.Range(firstElement, mesh.ElementCount)]);
        foreach (var (set, nodes) in mesh.NodeSets().Where(set => set.Value.Length > 0))
        {
            root.Nodes.Set($"{name}.{set}").Add(Shifted(nodes, firstNode));
        }

        foreach (var (set, elements) in elementSets.Where(set => set.Value.Length > 0))
        {
            root.Elements.Set($"{name}.{set}").Add(Shifted(elements, firstElement));
        }

        foreach (var (surface, faces) in mesh.Surfaces().Where(surface => surface.Value.Length > 0))
        {
            Face[] shifted = [.. faces.Select(face => face with { Element = face.Element + firstElement })];
            root.Surfaces[$"{name}.{surface}"] = new($"{name}.{surface}", shifted, []);
        }

        Material MaterialOf(string set, string parameter) => SectionKeywords.MaterialOf(deck, block, parameter, isCohesive: set != "Plies");
        Section SectionOf(string set, string material) =>
            new($"{name}.{set}", Shifted(elementSets[set], firstElement), MaterialOf(set, material))
            {
                Source = block.Source,
                Controls = SectionKeywords.ControlsOf(deck, block),
            };

        var axes = mesh.Spec.Angles.Distinct().ToDictionary(angle => angle, PlyAxes);
        var orientations = Array.ConvertAll(elementSets["Plies"], element => axes[mesh.AngleOf(element)]);
        deck.Log.Try(() =>
        {
            var plies = SectionOf("Plies", "material") with { Orientations = orientations };
            Section[] kinds = [.. InSituPlies.Applied(block, plies, mesh, firstElement).Select(kind => Layered(kind, points, block))];
            deck.Sections.AddRange(CureStress.Applied(deck, block, kinds, mesh, firstElement));
        });
        foreach (string set in ((string[])["Interfaces", "Crack"]).Where(set => elementSets[set].Length > 0))
        {
            var bond = SectionOf(set, "interface material") with
            {
                CohesiveFriction = block.NotNegative("interface friction", 0),
                StartsCracked = set == "Crack",
            };
            deck.Sections.AddRange(ResolvedInterface.Applied(block, bond, () => MaterialOf("Plies", "material"), mesh, firstElement));
        }
    }

    private static LaminateMesh Generate(DeckBuilder deck, KeywordBlock block)
    {
        Needs(block, "interface material", "interface thickness", "interface friction", "crack interface", "cohesive zone");
        Needs(block, "crack interface", "crack length");
        Needs(block, "fine length", "fine x");
        Needs(block, block.Has("fine width") ? "fine width" : "fine length", "fine size", "transitions");
        try
        {
            double[] angles = Layup.Parse(block.Required("layup"));
            double length = block.Positive("length"), width = block.Positive("width"), plyThickness = block.Positive("ply thickness");
            var spec = new LaminateSpec(angles, length, width, plyThickness, block.Integer("nx"), block.Integer("ny"))
            {
                ElementsPerPly = block.Integer("elements per ply", 1),
                MergesPlies = block.Flag("merge plies"),
                FineX = block.Has("fine length")
                    ? new(block.Positive("fine length"), block.Positive("fine size"), block.Real("fine x", 0))
                    : null,
                FineY = block.Has("fine width") ? new(block.Positive("fine width"), block.Positive("fine size")) : null,
                HasTransitions = block.Flag("transitions"),
                HoleDiameter = block.NotNegative("hole diameter", 0),
                Turn = block.Real("mesh turn", 0),
                InterfaceThickness = block.Has("interface material") ? block.NotNegative("interface thickness", 0) : null,
                CrackInterface = block.Integer("crack interface", 0),
                CrackLength = block.Has("crack interface") ? block.Positive("crack length") : 0,
            };
            double layers = spec.Layers().Count, slabs = layers * spec.ElementsPerPly + (spec.InterfaceThickness is null ? 0 : layers - 1);
            deck.Draft.Reserve((spec.Nx + 1.0) * (spec.Ny + 1.0) * (slabs + 1), slabs * spec.Nx * spec.Ny, block.Source);
            return new(spec);
        }
        catch (GeneratorException problem)
        {
            throw block.Fault(problem.Message, problem.Remedy);
        }
    }

    private static int PointsPerPly(KeywordBlock block) =>
        block.Integer("points per ply", 1, most: SectionLayer.MostPoints) is var points && int.IsOddInteger(points)
            ? points
            : throw block.Fault("points per ply must be odd, for the points lie on both faces and in the middle", "Use 1, 3, 5, 7 or 9");

    private static Section Layered(Section plies, int points, KeywordBlock block) => plies.Material.Law switch
    {
        _ when points == 1 => plies,
        { IsIncremental: true } or { NeedsUserCode: true } =>
            throw block.Fault("points per ply takes no metal or user material", "Use elements per ply instead"),
        _ => plies with { Layup = [new(plies.Material, ThicknessShare: 1, Angle: 0, points)] },
    };

    private static void Needs(KeywordBlock block, string needed, params string[] dependents)
    {
        if (!block.Has(needed) && Array.Find(dependents, block.Has) is { } dependent)
        {
            throw block.Fault($"{dependent} has no effect without {needed}", $"Add {needed}=..., or remove it");
        }
    }

    private static void AddMesh(DeckBuilder deck, LaminateMesh mesh, bool isLayered, SourceLine source)
    {
        var (draft, root) = (deck.Draft, deck.Root);
        int firstNode = draft.Coordinates.Count;
        draft.Reserve(mesh.NodeCount, mesh.ElementCount, source);
        for (int node = 0; node < mesh.NodeCount; node++)
        {
            draft.AddNode(root, root.Nodes.Highest + 1L, mesh.Position(node), source);
        }

        Span<int> nodes = stackalloc int[8];
        for (int element = 0; element < mesh.ElementCount; element++)
        {
            mesh.GetNodes(element, nodes);
            foreach (ref int node in nodes)
            {
                node += firstNode;
            }

            var type = isLayered && mesh.TypeOf(element) == ElementType.C3D8R ? ElementType.C3D8L : mesh.TypeOf(element);
            draft.AddElement(root, root.Elements.Highest + 1L, type, nodes, source);
        }
    }

    private static Mat3 PlyAxes(double degrees)
    {
        var (sin, cos) = double.SinCosPi(degrees / 180);
        return new(new(cos, sin, 0), new(-sin, cos, 0), Vec3.Unit(2));
    }

    private static int[] Shifted(int[] indices, int offset) => offset == 0 ? indices : Array.ConvertAll(indices, index => index + offset);
}
