using FeSolver.Input.Syntax;
using FeSolver.Materials.Plies;
using FeSolver.Solver.Deck.Building;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Deck.Keywords;

/// <summary>The material options of the plies that soften, and the strength test.</summary>
internal static class PlyKeywords
{
    private const string Either = "*Woven Ply and *Ply Toughness, or *Unidirectional Ply";

    public static readonly string[] TapeModes = ["FIBRE TENSION", "FIBRE COMPRESSION", "MATRIX TENSION", "MATRIX COMPRESSION", "SHEAR"];

    public static void Unidirectional(DeckBuilder deck, KeywordBlock block)
    {
        if (deck.Material.Law is not null)
        {
            throw block.Fault("*Unidirectional Ply has its own moduli", "Remove the material's other stiffness");
        }

        var rows = block.Rows(4);
        Row e = rows[0].AtMost(3), g = rows[1].AtMost(6), x = rows[2].AtMost(5), t = rows[3].AtMost(4);
        double e1 = e.Positive(0, "E1");
        double e2 = e.Positive(1, "E2");
        double crushing = x.Positive(3, "YC");
        double shear = x.Positive(4, "S12");
        double modeTwo = t.Positive(3, "the matrix toughness in mode II");
        MaterialKeywords.SetLaw(deck, block, new SofteningPly(
            IsWoven: false,
            new(e1, e1, e2, e2, e.Positive(2, "E3"),
                g.Real(0, "nu12"), g.Real(1, "nu13"), g.Real(2, "nu23"),
                g.Positive(3, "G12"), g.Positive(4, "G13"), g.Positive(5, "G23")),
            new(x.Positive(0, "XT"), x.Positive(1, "XC"), x.Positive(2, "YT"), crushing,
                shear, shear, Puck.TransverseShearStrength(crushing)),
            new(
                t.Positive(0, "the fibre toughness in tension"),
                t.Positive(1, "the fibre toughness in compression"),
                t.Positive(2, "the matrix toughness in mode I"),
                modeTwo,
                modeTwo)));
    }

    public static void UnidirectionalFatigue(DeckBuilder deck, KeywordBlock block)
    {
        var ply = MaterialKeywords.BaseLaw<SofteningPly>(deck, block, "*Unidirectional Ply");
        var fatigue = WovenKeywords.Laws(block, ply.Strengths, TapeModes) with { IsWoven = false };
        MaterialKeywords.SetLaw(deck, block, ply with { Fatigue = fatigue });
    }

    public static void Toughness(DeckBuilder deck, KeywordBlock block)
    {
        var (ply, row) = (MaterialKeywords.BaseLaw<WovenPly>(deck, block, "*Woven Ply"), block.Rows(1)[0].AtMost(5));
        var toughness = new PlyToughness(
            row.Positive(0, "G1t"),
            row.Positive(1, "G1c"),
            row.Positive(2, "G2t"),
            row.Positive(3, "G2c"),
            row.Positive(4, "the toughness in shear"));
        if (ply.ResidualFactor != new WovenPly(ply.Moduli, ply.Strengths).ResidualFactor)
        {
            throw block.Fault("a ply that softens has no residual stiffness", "Remove that parameter from *Woven Ply");
        }

        var softening = new SofteningPly(IsWoven: true, ply.Moduli, ply.Strengths, toughness) { Fatigue = ply.Fatigue };
        MaterialKeywords.SetLaw(deck, block, softening);
    }

    public static void NonlinearShear(DeckBuilder deck, KeywordBlock block)
    {
        var (ply, row) = (MaterialKeywords.BaseLaw<SofteningPly>(deck, block, Either), block.Rows(1)[0].AtMost(2));
        double yieldStress = row.Positive(0, "the yield stress"), failureStrain = row.Positive(1, "the shear strain at the strength");
        MaterialKeywords.SetLaw(deck, block, ply with { Yield = new(yieldStress, failureStrain) });
    }

    public static void NotchAveraging(DeckBuilder deck, KeywordBlock block)
    {
        var ply = MaterialKeywords.BaseLaw<SofteningPly>(deck, block, Either);
        double radius = block.Has("radius") ? block.NotNegative("radius") : ply.NotchLength;
        MaterialKeywords.SetLaw(deck, block, ply with { FatigueRadius = radius });
    }

    public static void Strength(DeckBuilder deck, KeywordBlock block)
    {
        block.Required("load");
        var test = new StrengthTest(block.Choice("load", "TENSION", "COMPRESSION") == "TENSION" ? 1 : -1);
        if (block.Has("speed") && block.Has("slower"))
        {
            throw block.Fault("slower acts on the controlled speed, and a given speed stays as it is", "Give only one of the two");
        }

        double slower = block.Positive("slower", test.Slower);
        StepKeywords.SetProcedure(deck, block, test with
        {
            Slower = slower is >= 0.1 and <= 100 ? slower : throw block.Fault("slower is out of range", "Give a factor from 0.1 to 100"),
            Speed = block.Has("speed") ? block.Positive("speed") : null,
            LargestStrain = block.Fraction("strain", test.LargestStrain),
            Drop = block.Fraction("drop", test.Drop),
        });
    }
}
