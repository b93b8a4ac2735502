namespace FeSolver.Materials.Plies;

/// <summary>
/// A woven or unidirectional ply whose strength falls linearly with the opening of a crack band one element wide (Bazant and
/// Oh, 1983), so that a crack costs the toughness on any mesh. <see cref="SofteningKernel{TLanes}"/> has the equations.
/// </summary>
/// <param name="IsWoven">
/// Direction 2 has fibres too, and torn yarns carry no compression either, as in Table 4 of Cheng, Tan and Xiong (2021).
/// Otherwise direction 2 fails on a plane of the matrix, and cracks close.
/// </param>
/// <param name="Moduli">Poisson's ratios are those measured in tension.</param>
/// <param name="Strengths">Static strengths.</param>
/// <param name="Toughness">Of each mode.</param>
internal sealed record SofteningPly(bool IsWoven, PlyModuli Moduli, PlyStrengths Strengths, PlyToughness Toughness) : SolidLaw
{
    /// <summary>The first state variables are the shares of strength lost in the five modes of <see cref="WovenPly"/>.</summary>
    public const int ModeCount = WovenPly.ModeCount;

    /// <summary>The tension mode of each direction, which its compression mode follows, and the mode of in-plane shear.</summary>
    public const int Direction1 = 0, Direction2 = 2, ShearMode = 4;

    /// <summary>Where the state holds the damage of the four normal modes, and the share of strength worn off in all five.</summary>
    public const int FirstDamage = 5, FirstWear = 12;

    /// <summary>A mode counts as failed once it has lost this share of its strength.</summary>
    public const double FailedLoss = 0.99;

    /// <summary>What a broken ply keeps of its shear stress and of its bending stiffness, so that its nodes do not float.</summary>
    public const double Remnant = 0.01;

    /// <summary>An element is given up when it is crushed by this share of its length.</summary>
    public const double CrushLimit = 0.75;

    /// <summary>The bending stiffness is costly to form, so it follows the damage in steps: values are rounded to this many bits.</summary>
    public const int StepBits = 3;

    private static readonly string[] _tapeModes =
        ["FIBRE_TENSION", "FIBRE_COMPRESSION", "MATRIX_TENSION", "MATRIX_COMPRESSION", "IN_PLANE_SHEAR"];

    /// <summary>Null for shear that is elastic up to its strength.</summary>
    public ShearYield? Yield { get; init; }

    /// <summary>Null for a ply that does not wear.</summary>
    public PlyFatigue? Fatigue { get; init; }

    /// <summary>Fatigue acts on the mean stress within this distance in the ply; 0 for each element's own.</summary>
    public double FatigueRadius { get; init; }

    /// <summary>2 E G / X^2 of the fibres in tension: the band whose elastic energy at the strength is the toughness.</summary>
    public double NotchLength => LargestSizes()[Direction1];

    /// <summary>For tape that knows its place in a laminate; null for a ply with the coupon's strengths and linear softening.</summary>
    public InSitu? InSitu { get; init; }

    /// <summary>The strengths at which the matrix cracks.</summary>
    public PlyStrengths CrackingStrengths => InSitu?.CrackingStrengths(Moduli, Strengths, Toughness) ?? Strengths;

    /// <summary>The share of their compressive strength that crushed fibres go on carrying: that of the matrix around them.</summary>
    public double CrushPlateau => InSitu is null ? 0 : Math.Min(Strengths.X2c / Strengths.X1c, 0.5);

    public override double CrackSpacing => InSitu?.CrackSpacing ?? 0;

    public IReadOnlyList<string> ModeNames => IsWoven ? WovenPly.ModeNames : _tapeModes;

    /// <summary>The in-plane shear strain at the strength, were there no yield.</summary>
    public double ElasticShearStrain => Strengths.X12 / Moduli.G12;

    public override IReadOnlyList<string> StateNames =>
    [
        .. ModeNames, .. ModeNames.SkipLast(1).Select(mode => mode + "_DAMAGE"), "PLASTIC_SHEAR_12", "PLASTIC_SHEAR_13", "PLASTIC_SHEAR_23",
        .. Fatigue is null ? [] : ModeNames.Select(mode => mode + "_WEAR"),
        .. InSitu is null ? Array.Empty<string>() : ["CRACK_GAP"],
    ];

    public override bool HasCrackBands => true;

    public override bool HasElasticRange => true;

    public override double? CrushStrength => Strengths.X2c;

    public override double? LargestModulus => Math.Max(Moduli.E1t, Moduli.E2t);

    public override WearLaw? Wear => Fatigue is null ? null : new SofteningWear(this, Fatigue);

    public override IReadOnlyList<CrackBandLimit> CrackBandLimits
    {
        get
        {
            static double Crushed(double toughness, double strength) => 2 * toughness / strength / CrushLimit;
            double[] smallest = [0, Crushed(Toughness.G1c, Strengths.X1c), 0, Crushed(Toughness.G2c, Strengths.X2c)];

            // In situ the matrix cracks by an energy balance of its own, which no element size changes.
            var sizes = LargestSizes().Take(InSitu is null ? 4 : Direction2);
            return [.. sizes.Select((largest, mode) => new CrackBandLimit(ModeNames[mode], mode / 2, smallest[mode], largest))];
        }
    }

    public override string? Defect => new WovenPly(Moduli, Strengths).Defect ?? this switch
    {
        { Toughness: not { G1t: > 0, G1c: > 0, G2t: > 0, G2c: > 0, G12: > 0 } } => "every toughness must be positive",
        { IsWoven: false } when Strengths.X2c < Strengths.X2t =>
            "Puck's criterion needs a transverse strength that is higher in compression than in tension",
        { Yield: { } yield } when !(yield.Stress > 0 && yield.Stress < Strengths.X12) =>
            "the shear yield stress must lie between 0 and the in-plane shear strength",
        { Yield.StrainAtStrength: var strain } when !(strain > ElasticShearStrain && strain < 1) => FormattableString.Invariant(
            $"the shear strain at the strength must lie between the elastic {ElasticShearStrain:G3} and 1; it is not a percentage"),
        _ => null,
    };

    /// <summary>
    /// For each normal mode, the element size at which the elastic energy at the strength equals the toughness: 2 E G / X^2.
    /// A larger element breaks at once, and spends more than the toughness.
    /// </summary>
    public double[] LargestSizes()
    {
        var (m, x, g) = (Moduli, Strengths, Toughness);
        static double Size(double modulus, double toughness, double strength) => 2 * modulus * toughness / (strength * strength);
        double bandShare = IsWoven ? 1 : Math.Cos(Puck.CrushAngle);
        return [Size(m.E1t, g.G1t, x.X1t), Size(m.E1c, g.G1c, x.X1c), Size(m.E2t, g.G2t, x.X2t), Size(m.E2c, g.G2c, x.X2c) / bandShare];
    }

    public override SolidKernel<TLanes> CreateKernel<TLanes>() => new SofteningKernel<TLanes>(this);

    public override Stiffness SecantStiffness(ReadOnlySpan<double> state)
    {
        var (e1, e2) = Moduli.InBending;
        double integrity1 = Stepped(TensionIntegrity(state, Direction1)), integrity2 = Stepped(TensionIntegrity(state, Direction2));
        double left1 = Stepped(StrengthLeft(state, Direction1)), left2 = Stepped(StrengthLeft(state, Direction2));
        double inPlane = Math.Max(Stepped(1 - state[ShearMode]) * left1 * left2, Remnant);
        return Degraded(integrity1 * e1, integrity2 * e2, (inPlane, left1, IsWoven ? left2 : 1));
    }

    public override Stiffness WaveStiffness(ReadOnlySpan<double> state)
    {
        var (e1, e2) = Moduli.Stiffest;
        double integrity1 = Math.Max(CompressionIntegrity(state, Direction1), Math.Max(Remnant, CrushPlateau));
        double integrity2 = Math.Max(CompressionIntegrity(state, Direction2), Remnant);
        double left1 = Math.Max(StrengthLeft(state, Direction1), Remnant), left2 = Math.Max(StrengthLeft(state, Direction2), Remnant);
        return Degraded(integrity1 * e1, integrity2 * e2, (1, left1, IsWoven ? left2 : 1));
    }

    public override FailureModes FailureOf(ReadOnlySpan<double> state)
    {
        var modes = FailureModes.None;
        for (int mode = 0; mode < ModeCount; mode++)
        {
            modes |= state[mode] >= FailedLoss ? FlagOf(mode) : FailureModes.None;
        }

        return modes;
    }

    public FailureModes FlagOf(int mode) => mode switch
    {
        Direction2 when !IsWoven => FailureModes.MatrixTension,
        Direction2 + 1 when !IsWoven => FailureModes.MatrixCompression,
        _ => (FailureModes)(1 << mode),
    };

    public override double DegradationOf(ReadOnlySpan<double> state) =>
        Math.Max(state[ShearMode], 1 - Math.Min(TensionIntegrity(state, Direction1), TensionIntegrity(state, Direction2)));

    /// <summary>The share of strength that the direction of a tension mode has left.</summary>
    public static double StrengthLeft(ReadOnlySpan<double> state, int tensionMode) =>
        1 - Math.Max(state[tensionMode], state[tensionMode + 1]);

    public override string DeletionCriterion => "the ply was crushed, torn open or sheared past its limit";

    public override string StoredKind => "SofteningPly";

    public override void Describe(Fingerprint fingerprint) => fingerprint
        .Add("IsWoven", IsWoven)
        .Add("Moduli", Moduli)
        .Add("Strengths", Strengths)
        .Add("Toughness", Toughness)
        .Add("Yield", Yield)
        .Add("Fatigue", Fatigue)
        .Add("FatigueRadius", FatigueRadius)
        .Extension("InSitu", InSitu is not null).Add("Layer", InSitu);

    private static double Integrity(ReadOnlySpan<double> state, int mode) => 1 - Math.Max(state[mode], state[FirstDamage + mode]);

    // What is crushed carries no tension.
    private static double TensionIntegrity(ReadOnlySpan<double> state, int tensionMode) =>
        Math.Min(Integrity(state, tensionMode), Integrity(state, tensionMode + 1));

    // A crack from tension closes under compression, unless the ply is woven.
    private double CompressionIntegrity(ReadOnlySpan<double> state, int tensionMode) =>
        Math.Min(Integrity(state, tensionMode + 1), IsWoven ? Integrity(state, tensionMode) : 1);

    // Veltkamp's splitting, as in the kernel.
    private static double Stepped(double share)
    {
        double value = Math.Max(share, Remnant), scaled = value * ((1L << (53 - StepBits)) + 1);
        return scaled - (scaled - value);
    }

    // A modulus falls while the off-diagonal compliances stay as they are.
    private Stiffness Degraded(double e1, double e2, (double G12, double G13, double G23) shear)
    {
        var m = Moduli;
        return Stiffness.Orthotropic(new(
            e1, e2, m.E3,
            m.Nu12 * e1 / m.E1t, m.Nu13 * e1 / m.E1t, m.Nu23 * e2 / m.E2t,
            shear.G12 * m.G12, shear.G13 * m.G13, shear.G23 * m.G23));
    }
}
