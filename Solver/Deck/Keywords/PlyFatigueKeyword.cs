using FeSolver.Input.Syntax;
using FeSolver.Materials;
using FeSolver.Materials.Fatigue;
using FeSolver.Materials.Plies;
using FeSolver.Solver.Deck.Building;
using static System.FormattableString;

namespace FeSolver.Solver.Deck.Keywords;

/// <summary>The material option that gives a ply plain S-N curves for the modes that were tested, and defaults for the rest.</summary>
internal static class PlyFatigueKeyword
{
    private const string Order = "The order is mode, C, m, S0, X0, ratio";

    public static void Read(DeckBuilder deck, KeywordBlock block)
    {
        var given = MaterialKeywords.BaseLaw<SolidLaw>(deck, block, "*Woven Ply or *Unidirectional Ply");
        SolidLaw worn = given switch
        {
            { Wear: not null } => throw block.Fault("the ply has other fatigue laws already", "Remove them, or this option"),
            WovenPly ply => ply with { Fatigue = Laws(deck, block, isWoven: true, ply.Moduli, ply.Strengths) },
            SofteningPly ply => ply with { Fatigue = Laws(deck, block, ply.IsWoven, ply.Moduli, ply.Strengths) },
            _ => throw block.Fault("the material has no strengths to wear", "Give it *Woven Ply or *Unidirectional Ply"),
        };
        MaterialKeywords.SetLaw(deck, block, worn);
    }

    private static PlyFatigue Laws(DeckBuilder deck, KeywordBlock block, bool isWoven, PlyModuli moduli, PlyStrengths ply)
    {
        string[] modes = isWoven ? WovenKeywords.Modes : PlyKeywords.TapeModes;
        double[] strengths = [ply.X1t, ply.X1c, ply.X2t, ply.X2c, ply.X12];
        Dictionary<int, ResidualStrengthLaw> tested = [];
        foreach (var row in block.Rows())
        {
            int mode = Array.IndexOf(modes, row.AtMost(6).Choice(0, "the mode", modes));
            if (!tested.TryAdd(mode, Curve(row, strengths[mode])))
            {
                throw row.Fault($"{modes[mode]} is given twice", "Remove one line");
            }
        }

        ResidualStrengthLaw Untested(int mode)
        {
            string name = $"S-N curve in {modes[mode].ToLowerInvariant()}";

            // The warp's modes are 0 and 1, and the weft's 2 and 3.
            if (isWoven && tested.GetValueOrDefault(mode ^ 2) is { } other)
            {
                deck.Inputs.Add(new(name, $"that in {modes[mode ^ 2].ToLowerInvariant()}", "assumed", "scaled by the static strengths"));
                return other.ScaledTo(strengths[mode]);
            }

            double share = DefaultFatigue.ShareOf(mode, isWoven, moduli);
            deck.Inputs.Add(new(name, Invariant($"{100 * share:F0}% of the strength at 1e6 cycles"), "assumed", "a conservative default"));
            return DefaultFatigue.Curve(share, strengths[mode]);
        }

        ResidualStrengthLaw Of(int mode) => tested.GetValueOrDefault(mode) ?? Untested(mode);
        return new(Of(0), Of(1), Of(2), Of(3), Of(4)) { IsWoven = isWoven };
    }

    private static ResidualStrengthLaw Curve(Row row, double strength)
    {
        double coefficient = row.Positive(1, "C"), exponent = row.Positive(2, "m"), limit = row.NotNegative(3, "S0", 0);
        double coupon = row.Positive(4, "X0", strength), ratio = row.Real(5, "the ratio", -1);
        var curve = ResidualStrengthLaw.OfLives(coefficient, exponent, limit, coupon, ratio);
        var scaled = curve.ScaledTo(strength);
        if (curve.Defect is not null || !double.IsNormal(scaled.C))
        {
            throw row.Fault("the S-N curve is impossible: S0 must be below the static strength, and the ratio other than 1", Order);
        }

        // As when the constants are those of S = C N^-m, or of another unit of stress.
        double lifeAtLowStress = scaled.C * Math.Pow((strength - scaled.S0) / 10, scaled.P);
        return lifeAtLowStress >= 1 && exponent >= 1
            ? scaled
            : throw row.Fault(
                "the curve has an exponent below 1, or lasts no cycle far below the strength",
                $"Give the constants of N = C (S - S0)^-m in the units of X0. {Order}");
    }
}
