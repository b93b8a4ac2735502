using FeSolver.Materials;
using FeSolver.Mesh;

namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>The growth at one point of a front in an interface that tires, by the local load ratio and mode mix.</summary>
/// <param name="law">Of the point's section.</param>
/// <param name="curves">Measured; null for the growth that follows from the law.</param>
internal sealed class TiringFront(TiringInterface law, ICrackGrowth? curves)
{
    // The front point and the next may be softening under the present load.
    private const int LeastPointsAhead = 3;

    /// <summary>By slot of <see cref="SampledLoads"/>: the root of each mode's G, along the separation behind the front.</summary>
    public Vec3[] Intensities { get; } = new Vec3[SampledLoads.Slots];

    /// <summary>The share of the toughness that earlier loads have left beyond the cohesive zone.</summary>
    public double ToughnessAhead { get; set; } = 1;

    public void Measure(int slot, ReleaseRate rate, InterfacePoint open, InterfacePoint front)
    {
        var slip = open.Separation with { Z = 0 };
        var direction = slip.Length > 0 ? slip.Normalized() : new Vec3(1, 0, 0);
        Intensities[slot] = (Math.Sqrt(rate.Shear) * direction) with { Z = Math.Sqrt(rate.Opening) };
        ToughnessAhead = MostToughnessAhead(open, front, law.ZoneLength(rate.Mix));
    }

    /// <summary>da/dN; infinite if the crack runs.</summary>
    public double Growth(SampledLoads loads, LoadBlock block)
    {
        var cycle = new LocalCycle(loads.At(block.Max).Of(Intensities), loads.At(block.Min).Of(Intensities));

        // A measured curve knows no reversal, so each end counts as a cycle from zero. The law's load ratio covers it.
        return curves is null ? Math.Max(ByLaw(cycle), ByLaw(cycle.Swapped)) : ByCurve(cycle) + ByCurve(cycle.Swapped);
    }

    private static ReleaseRate RateOf(Vec3 intensity) =>
        new(intensity.Z * intensity.Z, intensity.X * intensity.X + intensity.Y * intensity.Y);

    // An impact may have weakened a wide area without opening it. The zone of the front itself must not count as such.
    private static double MostToughnessAhead(InterfacePoint behind, InterfacePoint front, double zoneLength)
    {
        double most = 0;
        int count = 0;
        for (var point = front; point is { IsOpen: false } && most < 1; (behind, point) = (point, point.OnwardFrom(behind)))
        {
            most = Math.Max(most, point.ToughnessLeft);
            if (++count >= LeastPointsAhead && point.DistanceTo(front) > zoneLength)
            {
                return most;
            }
        }

        return 1;
    }

    private double ByLaw(LocalCycle cycle)
    {
        var peak = RateOf(cycle.End);
        double relative = peak.Total / law.Law.ToughnessAt(peak.Mix);
        return relative >= 1
            ? double.PositiveInfinity
            : law.ZoneLength(peak.Mix) * law.Law.ZonesPerCycle(Math.Min(1, relative / ToughnessAhead), peak.Mix, cycle.Ratio);
    }

    private double ByCurve(LocalCycle cycle)
    {
        var peak = RateOf(cycle.End);
        return curves!.CurveAt(peak.Mix).Rate(peak.Total, Math.Pow(Math.Max(cycle.Ratio, 0), 2) * peak.Total);
    }
}
