using FeSolver.Input.Syntax;
using FeSolver.Materials.Plies;
using FeSolver.Mesh.Generators;
using FeSolver.Solver.Deck.Building;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Deck.Keywords;

/// <summary>Gives tape the strengths of its thickness and place, by a material option or for each layer of a laminate.</summary>
internal static class InSituPlies
{
    // Cracks lie this many elements apart, which leaves a whole strip of fibres between two of them at any angle.
    private const int ElementsBetweenCracks = 3;

    public static void Option(DeckBuilder deck, KeywordBlock block)
    {
        var ply = MaterialKeywords.BaseLaw<SofteningPly>(deck, block, "*Unidirectional Ply");
        if (ply.IsWoven)
        {
            throw block.Fault("*In Situ is for a *Unidirectional Ply", "Remove it");
        }

        var place = new InSitu(block.Positive("thickness"), block.Flag("outer"), block.NotNegative("crack spacing", 0));
        MaterialKeywords.SetLaw(deck, block, ply with { InSitu = place });
    }

    /// <summary>Of the layer that holds a ply, counted from 0.</summary>
    public static InSitu PlaceOf(LaminateSpec spec, int ply)
    {
        var (first, count) = spec.LayerOfOneAngle(ply);
        return new(count * spec.PlyThickness, IsOuter: first == 0 || first + count == spec.Angles.Length, CrackSpacing(spec));
    }

    /// <summary>The parameter <c>ply model</c> of *Laminate. One section for each kind of layer.</summary>
    /// <param name="block">The *Laminate.</param>
    /// <param name="plies">All plies, with an orientation for each element.</param>
    /// <param name="mesh">The laminate.</param>
    /// <param name="firstElement">Of the laminate in the whole mesh.</param>
    public static IEnumerable<Section> Applied(KeywordBlock block, Section plies, LaminateMesh mesh, int firstElement)
    {
        if (block.Choice("ply model", "AS GIVEN", "IN SITU") != "IN SITU")
        {
            return [plies];
        }

        if (plies.Material.Law is not SofteningPly { IsWoven: false } tape)
        {
            throw block.Fault($"ply model=IN SITU is for tape, and {plies.Material.Name} is no *Unidirectional Ply", "Remove it");
        }

        InSitu PlaceAt(int index) => PlaceOf(mesh.Spec, mesh.FirstPlyOf(plies.Elements[index] - firstElement));
        return Enumerable.Range(0, plies.Elements.Length).GroupBy(PlaceAt).Select((kind, number) => plies with
        {
            Name = number == 0 ? plies.Name : FormattableString.Invariant($"{plies.Name}-{number + 1}"),
            Elements = [.. kind.Select(index => plies.Elements[index])],
            Orientations = [.. kind.Select(plies.OrientationAt)],
            Material = plies.Material with { Law = tape with { InSitu = kind.Key, Yield = tape.Yield ?? InSitu.UsualYield(tape) } },
        });
    }

    // An odd number of spacings spans a hole, so that a crack can leave it at each side.
    private static double CrackSpacing(LaminateSpec spec)
    {
        double spacing = ElementsBetweenCracks * spec.FineSize;
        return spec.HoleDiameter > 0 && spacing > 0 ? spec.HoleDiameter / (2 * Math.Floor(spec.HoleDiameter / spacing / 2) + 1) : spacing;
    }
}
