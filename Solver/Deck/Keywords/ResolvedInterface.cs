using FeSolver.Input.Syntax;
using FeSolver.Materials;
using FeSolver.Materials.Cohesive;
using FeSolver.Materials.Plies;
using FeSolver.Mesh.Generators;
using FeSolver.Solver.Deck.Building;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Deck.Keywords;

/// <summary>Turns a measured interface into one that suits its mesh, by a material option or for a whole laminate.</summary>
internal static class ResolvedInterface
{
    public static void Option(DeckBuilder deck, KeywordBlock block)
    {
        var given = MaterialKeywords.BaseLaw<BilinearCohesive>(deck, block, "*Elastic, type=TRACTION");
        deck.Material.Law = Resolved(block, given, given.Modulus.Normal, block.NotNegative("crush strength", 0));
    }

    /// <summary>The parameter <c>cohesive zone</c> of *Laminate. One section for each strength at which a crack starts.</summary>
    public static IEnumerable<Section> Applied(KeywordBlock block, Section bond, Func<Material> plies, LaminateMesh mesh, int firstElement)
    {
        if (block.Choice("cohesive zone", "AS GIVEN", "RESOLVED") != "RESOLVED" || bond.Material.Law is ResolvedCohesive)
        {
            return [bond];
        }

        if (bond.Material.Law is not BilinearCohesive given || plies().Law is not SolidLaw { NeedsUserCode: false } ply)
        {
            throw block.Fault("cohesive zone=RESOLVED needs constants that a *User Material does not state", "Remove it");
        }

        var (spec, modulus) = (mesh.Spec, ThicknessModulus(ply));
        double thinnest = spec.PlyThickness * spec.Layers().Min(layer => layer.Count);
        var law = Resolved(block, given, ResolvedCohesive.StiffnessFactor * modulus / thinnest, ply.CrushStrength ?? 0);
        double ShearStrengthAt(int element)
        {
            int above = mesh.FirstPlyOf(element - firstElement);
            double cracking = Math.Min(CrackingShear(ply, spec, above - 1), CrackingShear(ply, spec, above));
            return Math.Min(law.Measured.Strength.FirstShear, cracking);
        }

        ResolvedCohesive StartingAt(double shear)
        {
            // A concentrated load has spread over about half of the thickness when it reaches the middle plane.
            var measured = law.Measured with { Strength = new(law.Measured.Strength.Normal, shear, shear) };
            var start = measured.OnElementsOf(spec.FineSize, peakWidth: spec.PlyThickness * spec.Angles.Length / 2, modulus);

            // At its strength an interface should store a tenth of its toughness at most.
            double least = 5 * start.Strength.Normal * start.Strength.Normal / start.Toughness.Normal;
            var fatigue = law.Fatigue is null ? null : law.Fatigue with { Measured = measured };
            return law with { Measured = start, Stiffness = Math.Max(law.Stiffness, least), Fatigue = fatigue };
        }

        return bond.Elements.GroupBy(ShearStrengthAt).Select((kind, number) => bond with
        {
            Name = number == 0 ? bond.Name : FormattableString.Invariant($"{bond.Name}-{number + 1}"),
            Elements = [.. kind],
            Material = bond.Material with { Law = StartingAt(kind.Key) },
        });
    }

    private static ResolvedCohesive Resolved(KeywordBlock block, BilinearCohesive given, double stiffness, double crushStrength)
    {
        if (given.Damage is not { } measured)
        {
            throw block.Fault(
                "a resolved cohesive zone needs the interface's strengths and toughnesses",
                "Give it *Damage Initiation and *Damage Evolution, type=ENERGY");
        }

        var fatigue = given.Fatigue is null ? null : given.Fatigue with { CrushStrength = crushStrength };
        var law = new ResolvedCohesive(stiffness, measured, crushStrength) { Growth = given.Growth, Fatigue = fatigue };
        return law.Defect is { } defect ? throw block.Fault(defect, "Or leave the cohesive zone as it is given") : law;
    }

    // Shear across the fibres is tension on a plane at 45 degrees. It cracks tape, and a delamination starts from the crack's tip.
    private static double CrackingShear(SolidLaw ply, LaminateSpec spec, int index) => ply is SofteningPly { IsWoven: false } tape
        ? (tape with { InSitu = InSituPlies.PlaceOf(spec, index) }).CrackingStrengths.X2t
        : double.PositiveInfinity;

    // Young's modulus is what is left of C33 when both in-plane stresses are free.
    private static double ThicknessModulus(SolidLaw ply)
    {
        var stiffness = ply.SecantStiffness(new double[ply.StateCount]);
        stiffness.Condense(0);
        stiffness.Condense(1);
        return stiffness[2, 2];
    }
}
