namespace FeSolver.Materials.Cohesive;

/// <summary>Traction-separation law with linear softening. Compression neither starts damage nor is degraded.</summary>
/// <param name="Modulus">Traction per unit nominal strain. The stiffness is this over the section's constitutive thickness.</param>
/// <param name="Damage">Null for an interface that never fails.</param>
internal sealed record BilinearCohesive(ByMode Modulus, CohesiveDamage? Damage) : InterfaceLaw, ICrackGrowth
{
    private static readonly string[] _growthState = ["FATIGUE_GROWTH"];

    /// <summary>Null for an interface that has no measured curves of growth by fatigue.</summary>
    public DelaminationGrowth? Growth { get; init; }

    /// <summary>Null for an interface in which cycles start no cracks.</summary>
    public CohesiveFatigue? Fatigue { get; init; }

    /// <summary>The share of a point's life that cycles have used. Only the fatigue step changes it.</summary>
    public override IReadOnlyList<string> StateNames => IsCycled ? _growthState : [];

    public override ByMode InitialModulus => Modulus;

    public override bool ReportsAllDamage => true;

    public override ByMode? ElasticLimit =>
        Damage?.Strength ?? new ByMode(double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity);

    public override bool StaysSeparated => true;

    public override IMixedModeToughness? Toughness => Damage;

    public override ICrackGrowth? CrackGrowth => Growth is null ? null : this;

    public override IInterfaceFatigue? Tiring => Fatigue;

    public override string? Defect => !Modulus.IsPositive
        ? "the three traction moduli must be positive"
        : Damage is null or { Strength.IsPositive: true, Toughness.IsPositive: true, Power: > 0 }
            ? null
            : "the interface's strengths, toughnesses and Benzeggagh-Kenane power must be positive";

    public override double? ZoneLength(double plyModulus) => Damage?.ZoneLength(plyModulus);

    public override string? DefectAt(double thickness)
    {
        if (Damage is not { Strength: var s, Toughness: var g })
        {
            return null;
        }

        bool Snaps(double strength, double modulus, double toughness) => strength * strength * thickness / (2 * modulus) >= toughness;
        bool snapsBack = Snaps(s.Normal, Modulus.Normal, g.Normal)
            || Snaps(s.FirstShear, Modulus.FirstShear, g.FirstShear)
            || Snaps(s.SecondShear, Modulus.SecondShear, Damage.IsPowerLaw ? g.SecondShear : g.FirstShear);
        return snapsBack
            ? "the interface stores more energy at its strength than its toughness allows. "
                + "Raise the stiffness or the toughness, and check the units and the constitutive thickness"
            : null;
    }

    // With the final failure index rf, the share is (1 - I) / (1 + I (rf - 1)) at the integrity I. The mode mix in which
    // the point softened is no longer known, so it is taken as the one that best explains the dissipated energy.
    public override double DissipatedShare(in InterfaceDamage point)
    {
        if (Damage is not { Strength: var strength } damage || point.Integrity is 0 or 1)
        {
            return 1 - point.Integrity;
        }

        double share = 0, leastError = double.PositiveInfinity;
        for (double mix = 0; mix <= 1; mix += 0.125)
        {
            // Squared failure indices for each unit of stored energy.
            double normal = 2 * (1 - mix) * Modulus.Normal / (point.Thickness * strength.Normal * strength.Normal);
            double shear = 2 * mix * Modulus.FirstShear / (point.Thickness * strength.FirstShear * strength.FirstShear);
            double toughness = damage.ToughnessAt(mix);
            double finalIndex = toughness * (damage.Initiation == Initiation.QuadraticStress ? normal + shear : Math.Max(normal, shear));
            double candidate = (1 - point.Integrity) / (1 + point.Integrity * (finalIndex - 1));
            double error = Math.Abs(candidate * toughness - point.Dissipated);
            (share, leastError) = error < leastError ? (candidate, error) : (share, leastError);
        }

        return share;
    }

    public override InterfaceLaw WithModulus(ByMode modulus) => this with { Modulus = modulus };

    IGrowthCurve ICrackGrowth.CurveAt(double mix) => Growth!.At(mix, Damage!);

    double ICrackGrowth.Extrapolation(double mix) => Growth!.Extrapolation(mix);

    public override InterfaceKernel<TLanes> CreateKernel<TLanes>() => new BilinearCohesiveKernel<TLanes>(this);

    public override string StoredKind => "BilinearCohesive";

    public override void Describe(Fingerprint fingerprint) => fingerprint
        .Add("Modulus", Modulus)
        .Add("Damage", Damage)
        .Add("Growth", Growth)
        .Extension("Fatigue", Fatigue is not null).Add("Law", Fatigue);
}
