using System.Globalization;

namespace FeSolver.Solver.Studies;

/// <summary>A peak stress, as a magnitude, with the cycles that it took or that it was survived.</summary>
internal readonly record struct SnPoint(double Peak, double Cycles, bool RanOut = false);

/// <summary>Reads stresses off an S-N curve, which is taken as straight between its points in the logarithms of both axes.</summary>
internal static class SnLevels
{
    // Decades of stress for each decade of life: what a first level assumes, and the bounds on any extrapolation.
    private const double UsualSlope = 0.03, LeastSlope = 0.005, MostSlope = 0.15;

    // Of the lowest level so far, how low the next may be; and of the static strength, how near to another.
    private const double LeastShare = 0.5, LeastSpacing = 0.02;

    /// <summary>The peak that should last some cycles, to three digits. If a test stands there, the middle of the widest gap.</summary>
    /// <param name="points">With the static strength at one cycle.</param>
    /// <param name="cycles">Above 1.</param>
    public static double Aim(IEnumerable<SnPoint> points, double cycles)
    {
        SnPoint[] curve = [.. points.OrderByDescending(point => point.Peak)];
        double peak = Estimate(curve, cycles);
        if (curve.Length < 2 || curve.All(point => Math.Abs(point.Peak - peak) >= LeastSpacing * curve[0].Peak))
        {
            return Rounded(peak);
        }

        var (higher, lower) = curve.Zip(curve.Skip(1)).MaxBy(pair => pair.First.Peak - pair.Second.Peak);
        return Rounded((higher.Peak + lower.Peak) / 2);
    }

    /// <summary>Between two specimens that failed by fatigue; null if there are none on both sides.</summary>
    public static double? PeakFor(IEnumerable<SnPoint> points, double cycles)
    {
        SnPoint[] failed = [.. points.Where(point => point is { RanOut: false, Cycles: > 1 }).OrderByDescending(point => point.Peak)];
        return failed.Zip(failed.Skip(1))
            .Where(pair => pair.First.Cycles <= cycles && cycles < pair.Second.Cycles)
            .Select(pair => (double?)Between(pair.First, pair.Second, cycles))
            .LastOrDefault();
    }

    private static double Estimate(SnPoint[] curve, double cycles)
    {
        int beyond = Array.FindIndex(curve, point => point.RanOut || point.Cycles >= cycles);
        if (beyond > 0)
        {
            var (higher, lower) = (curve[beyond - 1], curve[beyond]);
            return lower.Cycles >= cycles ? Between(higher, lower, cycles) : (higher.Peak + lower.Peak) / 2;
        }

        var last = curve[^1];
        double slope = curve.Length < 2 ? UsualSlope : SlopeOf(curve[^2], last);
        double bounded = Math.Clamp(slope > 0 ? slope : MostSlope, LeastSlope, MostSlope);
        return last.Peak * Math.Max(Math.Pow(cycles / last.Cycles, -bounded), LeastShare);
    }

    private static double Between(SnPoint higher, SnPoint lower, double cycles) =>
        higher.Peak * Math.Pow(cycles / higher.Cycles, -SlopeOf(higher, lower));

    private static double SlopeOf(SnPoint higher, SnPoint lower) =>
        Math.Log(higher.Peak / lower.Peak) / Math.Log(lower.Cycles / higher.Cycles);

    private static double Rounded(double peak) =>
        double.Parse(peak.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
