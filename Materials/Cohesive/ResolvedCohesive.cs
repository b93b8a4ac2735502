namespace FeSolver.Materials.Cohesive;

/// <summary>
/// An interface that is given measured properties and suits them to its mesh. A crack starts at the measured strengths. At a crack's
/// front they fall, point by point, to the traction at which the front releases the toughness, so it grows rightly on any mesh.
/// Pressure raises the shear strength, and the cracked share of a point rubs. The kernel has the equations.
/// </summary>
/// <param name="Stiffness">Normal traction per unit nominal strain.</param>
/// <param name="Measured">Strengths and toughnesses; the two shear directions are alike.</param>
/// <param name="CrushStrength">Of the plies: the pressure beyond which shear gains no more strength.</param>
internal sealed record ResolvedCohesive(double Stiffness, CohesiveDamage Measured, double CrushStrength) : InterfaceLaw, ICrackGrowth
{
    /// <summary>The shear strength that a unit of pressure adds: the slope of Puck's envelope.</summary>
    public const double PressureSlope = 0.3;

    /// <summary>The interface is this many times as stiff as the thinnest ply is through its thickness.</summary>
    public const double StiffnessFactor = 10;

    /// <summary>Of the state, after the share that a fatigue crack has crossed.</summary>
    public const int CrackedShare = 1;

    private static readonly string[] _stateNames = ["FATIGUE_GROWTH", "TOUGHNESS_DISSIPATED", "STRENGTH_LOST"];

    /// <summary>Null for an interface that has no measured curves of growth by fatigue.</summary>
    public DelaminationGrowth? Growth { get; init; }

    /// <summary>Null for an interface in which cycles start no cracks.</summary>
    public CohesiveFatigue? Fatigue { get; init; }

    public override IReadOnlyList<string> StateNames => _stateNames;

    // Turon, Camanho, Costa and Renart (2010): with Ks / Kn = (GIc / GIIc) (ts / tn)^2 a change of mode mix neither heals nor wastes.
    public override ByMode InitialModulus
    {
        get
        {
            var (t, g) = (Measured.Strength, Measured.Toughness);
            double shear = Stiffness * g.Normal / g.FirstShear * Math.Pow(t.FirstShear / t.Normal, 2);
            return new(Stiffness, shear, shear);
        }
    }

    public override bool ReportsAllDamage => true;

    public override ByMode? ElasticLimit => Measured.Strength;

    public override bool StaysSeparated => true;

    public override int? RubbingVariable => CrackedShare;

    public override bool ResolvesOwnZone => true;

    public override bool WatchesNeighbours => true;

    public override IMixedModeToughness Toughness => Measured;

    public override ICrackGrowth? CrackGrowth => Growth is null ? null : this;

    public override IInterfaceFatigue? Tiring => Fatigue;

    public override string? Defect => Measured switch
    {
        { IsPowerLaw: true } => "a resolved cohesive zone needs the Benzeggagh-Kenane criterion. Use mixed mode behavior=BK",
        { Strength: var strength } when strength.FirstShear != strength.SecondShear =>
            "a resolved cohesive zone needs equal strengths in the two shear directions. Give the mode II value twice",
        _ => null,
    };

    public override string StoredKind => "ResolvedCohesive";

    public override double DissipatedShare(in InterfaceDamage point) => point.Integrity == 0 ? 1 : point.State[CrackedShare];

    public override string? DefectAt(double thickness)
    {
        double stored = Measured.Strength.Normal * Measured.Strength.Normal * thickness / (2 * Stiffness);
        return stored < Measured.Toughness.Normal
            ? null
            : "the interface stores more energy at its strength than its toughness allows. Check the units of both";
    }

    IGrowthCurve ICrackGrowth.CurveAt(double mix) => Growth!.At(mix, Measured);

    double ICrackGrowth.Extrapolation(double mix) => Growth!.Extrapolation(mix);

    public override InterfaceKernel<TLanes> CreateKernel<TLanes>() => new ResolvedCohesiveKernel<TLanes>(this);

    public override void Describe(Fingerprint fingerprint) => fingerprint
        .Add("Stiffness", Stiffness)
        .Add("Measured", Measured)
        .Add("CrushStrength", CrushStrength)
        .Add("Growth", Growth)
        .Extension("Fatigue", Fatigue is not null).Add("Law", Fatigue);
}
