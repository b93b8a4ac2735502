using FeSolver.Input.Syntax;
using FeSolver.Materials.Cohesive;
using FeSolver.Solver.Deck.Building;

namespace FeSolver.Solver.Deck.Keywords;

/// <summary>The material options that let an interface's cracks start and grow by fatigue.</summary>
internal static class DelaminationGrowthKeyword
{
    public static void Read(DeckBuilder deck, KeywordBlock block)
    {
        block.Required("law");
        bool isParis = block.Choice("law", "TOTAL LIFE", "PARIS") == "PARIS";
        string order = isParis ? "mix, C1, m1, threshold" : "mix, r0, alpha, beta, D1, D2, Gth, Gc";
        var (law, damage) = Breakable(deck, block);
        SortedList<double, GrowthCurve> curves = [];
        foreach (var row in block.Rows())
        {
            double mix = row.AtMost(isParis ? 4 : 8).Real(0, "the mode mix");
            if (mix is < 0 or > 1)
            {
                throw row.Fault($"the mode mix is {mix}", $"Give the shear share of G, from 0 to 1. The order is {order}");
            }

            var curve = isParis
                ? GrowthCurve.Paris(
                    mix,
                    row.Positive(1, "C1"),
                    row.Positive(2, "m1"),
                    row.NotNegative(3, "the threshold", 0),
                    damage.ToughnessAt(mix))
                : new(
                    mix,
                    row.NotNegative(1, "r0"),
                    row.Positive(2, "alpha"),
                    row.Positive(3, "beta"),
                    row.Positive(4, "D1"),
                    row.Positive(5, "D2"),
                    row.NotNegative(6, "Gth"),
                    row.Positive(7, "Gc", damage.ToughnessAt(mix)));
            if (!curve.IsPossible)
            {
                throw row.Fault(
                    "the growth constants are impossible: the threshold must be below the toughness, and r0 below 1",
                    $"Check the units. The order is {order}");
            }

            if (!curves.TryAdd(mix, curve))
            {
                throw row.Fault($"the mode mix {mix} is given twice", "Remove one line");
            }
        }

        if (curves.Count == 0)
        {
            throw block.Fault("there are no growth constants", $"Add a line for each mode mix: {order}");
        }

        MaterialKeywords.SetLaw(deck, block, law with { Growth = new([.. curves.Values]) });
    }

    public static void Fatigue(DeckBuilder deck, KeywordBlock block)
    {
        var (law, damage) = Breakable(deck, block);
        var usual = new CohesiveFatigue(damage);
        double endurance = block.Fraction("endurance", usual.Endurance), brittleness = block.Positive("brittleness", usual.Brittleness);
        if (endurance is <= 0 or >= 1 || brittleness > 1)
        {
            throw block.Fault("the constants are out of range", "Give an endurance between 0 and 1, and a brittleness of at most 1");
        }

        MaterialKeywords.SetLaw(deck, block, law with { Fatigue = new(damage, endurance, brittleness) });
    }

    private static (BilinearCohesive Law, CohesiveDamage Damage) Breakable(DeckBuilder deck, KeywordBlock block)
    {
        var law = MaterialKeywords.BaseLaw<BilinearCohesive>(deck, block, "*Elastic, type=TRACTION");
        var damage = law.Damage
            ?? throw (deck.Failed(Phase.Definitions)
                ? DeckFault.FollowOn()
                : block.Fault("the interface has no toughness", "Add *Damage Initiation and *Damage Evolution"));
        return (law, damage);
    }
}
