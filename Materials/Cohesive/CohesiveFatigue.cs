namespace FeSolver.Materials.Cohesive;

/// <summary>
/// The cohesive fatigue law CF20 of Davila and co-workers (NASA/TP-2020-220584). The dissipated share D of the toughness grows as
/// dD/dN = (u / E)^beta / (gamma (beta + 1)) while u is at least the endurance limit E. Here u is the peak traction over the strength
/// that is left, and beta = -7 eta / log10(E). It is used in two integrated forms, so it needs no resolved cohesive zone.
/// </summary>
/// <param name="Measured">The interface's own strengths and toughnesses, not those suited to a mesh.</param>
/// <param name="Endurance">Epsilon: the endurance limit over the strength, in mode I at a load ratio of -1.</param>
/// <param name="Brittleness">Eta: the slope of the S-N curve, against that of a line from the strength to the endurance limit.</param>
internal sealed record CohesiveFatigue(CohesiveDamage Measured, double Endurance = 0.2, double Brittleness = 0.95)
    : IInterfaceFatigue, IFingerprinted
{
    // The endurance limit is at gamma = 10^7 cycles, and in pure shear it is lower by this share.
    private const double Decades = 7, ShearKnockdown = 0.42;

    /// <summary>Pressure up to this raises the shear strength, as in <see cref="ResolvedCohesive"/>.</summary>
    public double CrushStrength { get; init; }

    public double LeastEndurance => EnduranceAt(mix: 1, ratio: -1);

    // gamma E^beta, which is the same at any mix and ratio.
    private double CycleScale => Math.Pow(10, Decades * (1 - Brittleness));

    public double ToughnessAt(double mix) => Measured.ToughnessAt(mix);

    public ByMode RelativeTraction(ByMode traction)
    {
        var strength = Measured.Strength;
        double gain = ResolvedCohesive.PressureSlope * Math.Clamp(-traction.Normal, 0, CrushStrength);
        return new(
            Math.Max(traction.Normal, 0) / strength.Normal,
            traction.FirstShear / (strength.FirstShear + gain),
            traction.SecondShear / (strength.SecondShear + gain));
    }

    // Each mode's energy is its toughness times the square of its relative traction, whatever the penalty stiffness.
    public (double Index, double Mix) IndexOf(ByMode relativeTraction)
    {
        var (normal, first, second) = relativeTraction;
        double shearSquared = first * first + second * second;
        double inShear = Measured.Toughness.FirstShear * shearSquared, inOpening = Measured.Toughness.Normal * normal * normal;
        double index = Measured.Initiation == Initiation.QuadraticStress
            ? Math.Sqrt(normal * normal + shearSquared)
            : Math.Max(normal, Math.Max(Math.Abs(first), Math.Abs(second)));
        return (index, index > 0 ? inShear / (inShear + inOpening) : 1);
    }

    // Under a constant traction u = index / (1 - D), up to u = 1. A point that has carried the peak once has lasted one cycle.
    public double CyclesToOnset(double index, double mix, double ratio)
    {
        double endurance = EnduranceAt(mix, ratio);
        if (index < endurance || ratio >= 1)
        {
            return double.PositiveInfinity;
        }

        double beta = ExponentAt(endurance);
        return Math.Max(1, CycleScale * (Math.Pow(index, -beta) - index));
    }

    // The shorter of Rice's length between half-spaces and that between slender arms (Bao and Suo 1992; Massabo and Cox 1999).
    public (double Opening, double Shear) ZoneLengths(Adherend adherend)
    {
        var (c, arm) = adherend;
        double along = Math.Max(c[0, 0], c[1, 1]), through = c[2, 2], shear = Math.Max(c[4, 4], c[5, 5]);
        double openingModulus = Math.Sqrt(2 * along * through / (Math.Sqrt(along / through) + along / (2 * shear)));
        double slidingModulus = openingModulus * Math.Sqrt(along / through);
        double opening = Measured.Toughness.Normal / Math.Pow(Measured.Strength.Normal, 2);
        double sliding = Measured.Toughness.FirstShear / Math.Pow(Measured.Strength.FirstShear, 2);
        const double Rice = 9 * Math.PI / 32;
        double inModeOne = Math.Min(Rice * openingModulus * opening, Math.Pow(along * opening * arm * arm * arm, 0.25));
        double inModeTwo = Math.Min(Rice * slidingModulus * sliding, Math.PI / 4 * Math.Sqrt(along * sliding * arm));
        return (inModeOne, inModeTwo);
    }

    // In steady growth u is nearly uniform over the zone, because beta is large. Then G = u^2 Gc, the zone has its static length,
    // and the crack crosses it while D goes from 0 to 1. That is Paris's law with the exponent beta / 2.
    public double ZonesPerCycle(double relativeReleaseRate, double mix, double ratio)
    {
        double u = Math.Sqrt(relativeReleaseRate), endurance = EnduranceAt(mix, ratio);
        if (u < endurance || ratio >= 1)
        {
            return 0;
        }

        double beta = ExponentAt(endurance);
        return Math.Pow(u, beta) / (CycleScale * (beta + 1));
    }

    public void Describe(Fingerprint fingerprint) => fingerprint
        .Add("Measured", Measured)
        .Add("Endurance", Endurance)
        .Add("Brittleness", Brittleness)
        .Add("CrushStrength", CrushStrength);

    // Goodman's line.
    private double EnduranceAt(double mix, double ratio)
    {
        double reversed = Endurance * (1 - ShearKnockdown * mix);
        return 2 * reversed / (1 + reversed + ratio * (reversed - 1));
    }

    private double ExponentAt(double endurance) => -Decades * Brittleness / Math.Log10(endurance);
}
