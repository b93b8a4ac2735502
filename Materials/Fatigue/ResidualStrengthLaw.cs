namespace FeSolver.Materials.Fatigue;

/// <summary>
/// The S-n-R law of Cheng, Tan and Xiong (2021), Eq. 1: n = C (S - S0)^p (X0 - R)^q, measured at the stress ratio R0.
/// Stresses are magnitudes. Its state is the wear u = (X0 - R)^q, which grows linearly with cycles (Eq. 9).
/// </summary>
internal sealed record ResidualStrengthLaw(double C, double P, double Q, double S0, double X0, double R0) : IFingerprinted
{
    /// <summary>
    /// C is that of a plain S-N curve, N = C (S - S0)^p. The strength then falls linearly with the cycles, to the peak stress at the
    /// end of the life (Broutman and Sahu 1972), so a cycle's wear is (X0 - peak) / N.
    /// </summary>
    public bool IsLifeCurve { get; init; }

    /// <summary>Why the constants are impossible, with the remedy; null if they are sound.</summary>
    public string? Defect => C > 0 && P < 0 && Q > 0 && S0 >= 0 && X0 > S0 && R0 != 1
        ? null
        : "the fatigue constants are impossible: they need C > 0, p < 0, q > 0, 0 <= S0 < the static strength, and r0 other than 1";

    /// <summary>The reference ratio as trough over peak: compression is tension with r replaced by 1/r.</summary>
    public double ReferenceRatio => Math.Abs(R0) > 1 ? 1 / R0 : R0;

    /// <summary>N = coefficient (S - limit)^-exponent, for the peak S of cycles at a ratio.</summary>
    public static ResidualStrengthLaw OfLives(double coefficient, double exponent, double limit, double strength, double ratio) =>
        new(coefficient, -exponent, Q: 1, limit, strength, ratio) { IsLifeCurve = true };

    /// <summary>The plain S-N curve that gives the same lives at the same shares of another static strength.</summary>
    public ResidualStrengthLaw ScaledTo(double strength) =>
        this with { C = C * Math.Pow(strength / X0, -P), S0 = S0 * strength / X0, X0 = strength };

    /// <summary>The peak stress at R0 that does the same harm, by Goodman's line (Eqs. 6, 11 and 12).</summary>
    /// <param name="peak">The cycle's largest stress in this law's sense, positive.</param>
    /// <param name="trough">Its other end in the same sense: negative if the cycle reverses.</param>
    public double EquivalentStress(double peak, double trough)
    {
        double range = peak - trough, r0 = ReferenceRatio;
        return range <= 0 ? 0 : 2 * X0 * range / ((1 - r0) * Math.Max(2 * X0 - peak - trough, 0) + (1 + r0) * range);
    }

    /// <summary>Wear per cycle (Eq. 9). There is none at or below the endurance limit.</summary>
    public double WearRate(double equivalentStress) => equivalentStress > S0 ? Math.Pow(equivalentStress - S0, -P) / C : 0;

    public double Strength(double wear) => X0 - Math.Pow(wear, 1 / Q);

    /// <summary>The wear at which the residual strength has fallen to <paramref name="strength"/>.</summary>
    public double WearAt(double strength) => Math.Pow(Math.Max(X0 - strength, 0), Q);

    public void Describe(Fingerprint fingerprint) => fingerprint
        .Add("C", C)
        .Add("P", P)
        .Add("Q", Q)
        .Add("S0", S0)
        .Add("X0", X0)
        .Add("R0", R0)
        .Extension("LifeCurve", IsLifeCurve).Add("IsLifeCurve", IsLifeCurve);
}
