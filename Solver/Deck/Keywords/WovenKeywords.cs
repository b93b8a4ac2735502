using FeSolver.Input.Syntax;
using FeSolver.Materials.Fatigue;
using FeSolver.Materials.Plies;
using FeSolver.Solver.Deck.Building;

namespace FeSolver.Solver.Deck.Keywords;

/// <summary>The woven ply's material options.</summary>
internal static class WovenKeywords
{
    public static readonly string[] Modes = ["WARP TENSION", "WARP COMPRESSION", "WEFT TENSION", "WEFT COMPRESSION", "SHEAR"];

    public static void Ply(DeckBuilder deck, KeywordBlock block)
    {
        if (deck.Material.Law is not null)
        {
            throw block.Fault("*Woven Ply has its own moduli", "Remove *Elastic from the material");
        }

        var rows = block.Rows(3);
        Row e = rows[0].AtMost(5), g = rows[1].AtMost(6), x = rows[2].AtMost(7);
        var moduli = new PlyModuli(
            e.Positive(0, "E1t"), e.Positive(1, "E1c"), e.Positive(2, "E2t"), e.Positive(3, "E2c"), e.Positive(4, "E3"),
            g.Real(0, "nu12"), g.Real(1, "nu13"), g.Real(2, "nu23"), g.Positive(3, "G12"), g.Positive(4, "G13"), g.Positive(5, "G23"));
        var strengths = new PlyStrengths(
            x.Positive(0, "X1t"), x.Positive(1, "X1c"), x.Positive(2, "X2t"), x.Positive(3, "X2c"),
            x.Positive(4, "X12"), x.Positive(5, "X13"), x.Positive(6, "X23"));
        var ply = new WovenPly(moduli, strengths);
        MaterialKeywords.SetLaw(deck, block, ply with { ResidualFactor = block.Real("residual stiffness", ply.ResidualFactor) });
    }

    public static void Fatigue(DeckBuilder deck, KeywordBlock block)
    {
        var ply = MaterialKeywords.BaseLaw<WovenPly>(deck, block, "*Woven Ply");
        MaterialKeywords.SetLaw(deck, block, ply with { Fatigue = Laws(block, ply.Strengths, Modes) });
    }

    /// <summary>A residual-strength law for each of the five modes, which the lines name.</summary>
    public static PlyFatigue Laws(KeywordBlock block, PlyStrengths ply, string[] modes)
    {
        double[] strengths = [ply.X1t, ply.X1c, ply.X2t, ply.X2c, ply.X12];
        Dictionary<int, ResidualStrengthLaw> laws = [];
        foreach (var row in block.Rows())
        {
            int mode = Array.IndexOf(modes, row.AtMost(6).Choice(0, "the mode", modes));
            var law = new ResidualStrengthLaw(
                row.Real(2, "C"), row.Real(3, "p"), row.Real(4, "q"), row.Real(5, "S0"), strengths[mode], row.Real(1, "r0"));
            if (law.Defect is { } defect)
            {
                throw row.Fault(defect, "The order is mode, r0, C, p, q, S0");
            }

            if (!laws.TryAdd(mode, law))
            {
                throw row.Fault($"{modes[mode]} is given twice", "Remove one line");
            }
        }

        if (laws.Count < modes.Length)
        {
            throw block.Fault(
                $"there are no fatigue constants for {string.Join(", ", modes.Where((_, mode) => !laws.ContainsKey(mode)))}",
                "Add a line for each: mode, r0, C, p, q, S0. Or use *Ply Fatigue, which takes plain S-N curves and has defaults");
        }

        return new(laws[0], laws[1], laws[2], laws[3], laws[4]);
    }
}
