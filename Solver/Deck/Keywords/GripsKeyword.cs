using FeSolver.Input.Syntax;
using FeSolver.Solver.Deck.Building;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Deck.Keywords;

/// <summary>The grips of a test machine, on a generated laminate or on node sets.</summary>
internal static class GripsKeyword
{
    private static readonly string[] _windowSides = ["window length", "window width"];

    public static void Read(DeckBuilder deck, KeywordBlock block)
    {
        var step = StepKeywords.Current(deck, block);
        if (step.Procedure is ExplicitDynamics || step.Grips is not null)
        {
            throw block.Fault(
                "*Grips can stand once in a static, fatigue or strength step, and in no other",
                "Remove it, or use *Boundary");
        }

        bool isStatic = step.Procedure is StaticEquilibrium;
        if ((block.Has("stress") ? 1 : 0) + (block.Has("travel") ? 1 : 0) != (isStatic ? 1 : 0))
        {
            throw isStatic
                ? block.Fault("in a static step the grips need either a stress or a travel", "Give exactly one of them")
                : block.Fault(
                    step.Procedure is StrengthTest
                        ? "a strength test moves the grips until the specimen breaks"
                        : "in a fatigue step the load blocks give the stress",
                    "Remove stress and travel");
        }

        string[] others = block.Has("length")
            ? ["fixed", "moving", "axis", "guide nset", "guide axis"]
            : ["guides", "knife spacing", .. _windowSides];
        if (Array.Find(others, block.Has) is { } stray)
        {
            throw block.Fault(
                $"{stray} does not go with this form of *Grips",
                "Give length and guides for a *Laminate, or else fixed, moving, axis, area, guide nset and guide axis");
        }

        var grips = block.Has("length") ? OnLaminate(deck, block) : OnSets(deck, block);
        if (grips.FixedNodes.Intersect(grips.MovingNodes).Any())
        {
            throw block.Fault("the two grips overlap", "Shorten them, so that no node is in both");
        }

        // An unchanged grip keeps its arrays, by which the solver knows that it is not a new one.
        if (deck.History.Steps.LastOrDefault()?.Grips is { } old
            && old.FixedNodes.SequenceEqual(grips.FixedNodes)
            && old.MovingNodes.SequenceEqual(grips.MovingNodes))
        {
            int[] guideNodes = old.GuideNodes.SequenceEqual(grips.GuideNodes) ? old.GuideNodes : grips.GuideNodes;
            grips = grips with { FixedNodes = old.FixedNodes, MovingNodes = old.MovingNodes, GuideNodes = guideNodes };
        }

        double? Optional(string parameter) => block.Has(parameter) ? block.Real(parameter) : null;
        step.Grips = grips with { Stress = Optional("stress"), Travel = Optional("travel") };
    }

    private static Grips OnLaminate(DeckBuilder deck, KeywordBlock block)
    {
        var (name, mesh, firstNode) =
            FixtureKeywords.LaminateOf(deck, block, "Give the node sets fixed and moving, the axis and the area instead of a length");
        string guides = block.Choice("guides", "FACES", "WINDOW", "EDGES", "KNIVES", "D7137", "NONE");
        double end = (0.5 - 1e-9) * mesh.Spec.Length;
        double free = end - block.NotNegative("length");
        double area = block.Positive("area", mesh.Spec.Width * mesh.Thickness);
        int[] Beyond(int sign, double x) => [.. mesh.NodesWhere(point => sign * point.X >= x).Select(node => node + firstNode)];
        string[] sets = guides switch { "NONE" => [], "EDGES" => ["YMin", "YMax"], _ => ["Bottom", "Top"] };
        int[] guided = [.. sets.SelectMany(set => deck.Nodes($"{name}.{set}", block.Source)).Order()];
        bool IsFree(int node) => Math.Abs(deck.Mesh.Coordinates[node].X) < free;
        if (guides == "WINDOW")
        {
            guided = OutsideWindow(deck, block, guided, [mesh.Spec.Length, mesh.Spec.Width]);
        }
        else if (Array.Find(_windowSides, block.Has) is { } side)
        {
            throw block.Fault($"{side} has no effect without a window", "Add guides=WINDOW, or remove it");
        }

        if (guides is not ("KNIVES" or "D7137"))
        {
            return block.Has("knife spacing")
                ? throw block.Fault("knife spacing has no effect without knives", "Add guides=D7137, or remove it")
                : new(Beyond(-1, free), Beyond(1, free), 0, area, Array.FindAll(guided, IsFree), 2);
        }

        // ASTM D7137 loads the end faces. Slide plates guide the ends, and knife edges the rest.
        bool interpolates = guides == "D7137" && StepKeywords.Current(deck, block).Procedure is StrengthTest;
        int[] onWholeLines = mesh.Spec.HasTransitions ? OnWholeLines(deck, guided, end) : guided;
        int[] underKnives = UnderKnives(deck, block, Array.FindAll(onWholeLines, IsFree), mesh.Spec.Width, warns: !interpolates);
        int[] guideNodes = [.. guided.Where(node => !IsFree(node)), .. underKnives];
        GuidePoint[] PointsOn(string face, int outward) =>
            new GuidedFace(deck.Mesh, deck.Nodes($"{name}.{face}", block.Source), outward).Points(free, block.Positive("knife spacing"));
        return new(Beyond(-1, end), Beyond(1, end), 0, area, guideNodes, 2)
        {
            AreEndPlates = true,
            GuidePoints = guides == "D7137" ? [.. PointsOn("Bottom", -1), .. PointsOn("Top", 1)] : [],
        };
    }

    // The window is centred, and its edges stand on the nearest mesh lines.
    private static int[] OutsideWindow(DeckBuilder deck, KeywordBlock block, int[] onFaces, double[] plate)
    {
        double Apart(int node, int axis) => 2 * Math.Abs(deck.Mesh.Coordinates[node][axis]);
        double OnMesh(string side, int axis)
        {
            double size = block.NotNegative(side);
            if (size > plate[axis])
            {
                throw block.Fault("the window is larger than the laminate", $"Give a {side} of at most {plate[axis]}");
            }

            double nearest = onFaces.Select(node => Apart(node, axis)).MinBy(apart => Math.Abs(apart - size));
            if (size > 0 && Math.Abs(nearest - size) > 0.1 * size)
            {
                string finding = $"the window's edges stand on the nearest mesh lines, so the {side} is {nearest:G3} and not {size:G3}";
                deck.Log.Warn(block.Source, finding, "Use smaller elements there");
            }

            return nearest - 1e-6 * plate[axis];
        }

        double[] inside = [.. _windowSides.Select(OnMesh)];
        return Array.FindAll(onFaces, node => Apart(node, 0) > inside[0] || Apart(node, 1) > inside[1]);
    }

    // Transitions end some of the mesh lines along x before the plate does.
    private static int[] OnWholeLines(DeckBuilder deck, int[] nodes, double end)
    {
        var x = deck.Mesh.Coordinates;
        HashSet<double> LinesAt(int sign) => [.. nodes.Where(node => sign * x[node].X >= end).Select(node => x[node].Y)];
        var whole = LinesAt(-1).Intersect(LinesAt(1)).ToHashSet();
        return Array.FindAll(nodes, node => whole.Contains(x[node].Y));
    }

    // The knife edges run along the load on both faces. They stand on the nearest mesh lines.
    private static int[] UnderKnives(DeckBuilder deck, KeywordBlock block, int[] onFaces, double width, bool warns)
    {
        double spacing = block.Positive("knife spacing");
        if (spacing > width)
        {
            throw block.Fault("the knives are farther apart than the laminate is wide", $"Give a knife spacing of at most {width}");
        }

        double Apart(int node) => 2 * Math.Abs(deck.Mesh.Coordinates[node].Y);
        double nearest = onFaces.Select(Apart).DefaultIfEmpty(spacing).MinBy(apart => Math.Abs(apart - spacing));
        if (warns && Math.Abs(nearest - spacing) > 0.03 * spacing)
        {
            deck.Log.Warn(
                block.Source,
                $"the knives stand on the nearest mesh lines, which are {nearest:G3} apart and not {spacing:G3}",
                "Change ny if the plate buckles as a whole");
        }

        return Array.FindAll(onFaces, node => Math.Abs(Apart(node) - nearest) < 1e-6 * width);
    }

    private static Grips OnSets(DeckBuilder deck, KeywordBlock block)
    {
        int[] Set(string name) =>
            deck.NotEmpty(deck.Nodes(block.Required(name), block.Source), $"node set {block.Text(name)}", block.Source);
        var grips = new Grips(
            Set("fixed"),
            Set("moving"),
            block.Integer("axis", most: 3) - 1,
            block.Positive("area"),
            block.Has("guide nset") ? Set("guide nset") : [],
            block.Integer("guide axis", 3, most: 3) - 1);
        if (grips.GuideNodes.Length > 0 && grips.GuideAxis == grips.Axis)
        {
            throw block.Fault("the guides would hold the specimen along the load", "Give a guide axis other than the axis");
        }

        double Middle(int[] nodes) => nodes.Average(node => deck.Mesh.Coordinates[node][grips.Axis]);
        return Middle(grips.MovingNodes) >= Middle(grips.FixedNodes)
            ? grips
            : throw block.Fault(
                "the moving grip must be the one farther along the axis, so that a positive load pulls",
                "Swap fixed and moving");
    }
}
