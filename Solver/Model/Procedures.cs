using FeSolver.Materials;

namespace FeSolver.Solver.Model;

internal abstract record Procedure : IFingerprinted
{
    public abstract string StoredKind { get; }

    public abstract void Describe(Fingerprint fingerprint);
}

internal sealed record ExplicitDynamics(double Duration) : Procedure
{
    /// <summary>The user's fixed increment, or null for the automatic one.</summary>
    public double? FixedIncrement { get; init; }

    public double MaximumIncrement { get; init; } = double.PositiveInfinity;

    /// <summary>Factor on the automatic increment.</summary>
    public double IncrementScale { get; init; } = 1;

    public double LinearBulkViscosity { get; init; } = 0.06;

    public double QuadraticBulkViscosity { get; init; } = 1.2;

    /// <summary>Inherited ones too. Fixed ones act first, and among those of one kind a set's overrides the whole model's.</summary>
    public IReadOnlyList<MassScaling> MassScalings { get; init; } = [];

    public StartingMass StartingMass { get; init; }

    /// <summary>Adds inertia against relative motion within each column of stacked nodes (element edges 1-5 to 4-8).</summary>
    public bool ScalesThicknessMass { get; init; }

    /// <summary>Null for none. It needs <see cref="ScalesThicknessMass"/>.</summary>
    public InPlaneMassScaling? InPlaneScaling { get; init; }

    /// <summary>Plastic work heats the metals, and no heat flows.</summary>
    public bool IsAdiabatic { get; init; }

    /// <summary>Ends the step before <see cref="Duration"/> once the impactor has rebounded clear of the target.</summary>
    public bool EndsAtRebound { get; init; }

    /// <summary>Those that the step asks for; see <see cref="LaunchPlan"/> for the others.</summary>
    public IReadOnlyList<Launch> Launches { get; init; } = [];

    /// <summary>After the rebound the dent is gauged against the face this far around it; null for no gauging.</summary>
    public double? DentRadius { get; init; }

    public override string StoredKind => "ExplicitDynamics";

    public override void Describe(Fingerprint fingerprint)
    {
        DescribeIntegration(fingerprint);
        fingerprint.Extension("InPlane", isUsed: InPlaneScaling is not null).Add("Scaling", InPlaneScaling);
        fingerprint.Extension("Launches", isUsed: Launches.Count > 0).AddList("Bodies", Launches);
        fingerprint["Output"].Extension("Dent", isUsed: DentRadius is not null).Add("Radius", DentRadius);
    }

    private void DescribeIntegration(Fingerprint fingerprint) => fingerprint
        .Add("Duration", Duration)
        .Add("FixedIncrement", FixedIncrement)
        .Add("MaximumIncrement", MaximumIncrement)
        .Add("IncrementScale", IncrementScale)
        .Add("LinearBulkViscosity", LinearBulkViscosity)
        .Add("QuadraticBulkViscosity", QuadraticBulkViscosity)
        .AddList("MassScalings", MassScalings)
        .Add("ScalesThicknessMass", ScalesThicknessMass)
        .Add("IsAdiabatic", IsAdiabatic)
        .Add("EndsAtRebound", EndsAtRebound)
        .Extension("KeptMass", isUsed: StartingMass == StartingMass.Kept).Put(Fingerprint.Given);
}

/// <summary>Mass that acts only in the plane of a wall, and so lengthens the increment without slowing the wall's bending.</summary>
/// <param name="Factor">The most by which the square of the increment may grow; null for what the step's impactor allows.</param>
internal sealed record InPlaneMassScaling(double? Factor = null) : IFingerprinted
{
    public void Describe(Fingerprint fingerprint) => fingerprint.Add("Factor", Factor);
}

internal enum StartingMass
{
    /// <summary>The true masses, on which the step's fixed scaling then acts.</summary>
    True,

    /// <summary>As the last explicit step left them, under variable scaling of this step's own.</summary>
    Kept,

    /// <summary>The same, in a step that defines no scaling. Format 1 records it as one that repeats the definitions.</summary>
    Inherited,
}

internal enum MassScalingType
{
    BelowMinimum,
    Uniform,
    SetEqual,
}

/// <summary>Scales the mass of some elements (null: all) by a factor, and then to reach a stable increment.</summary>
internal sealed record MassScaling(int[]? Elements, double Factor, double? TargetIncrement, MassScalingType Type) : IFingerprinted
{
    /// <summary>Variable scaling: the increments between its repeats. Null for fixed scaling.</summary>
    public int? RepeatEvery { get; init; }

    public bool IsVariable => RepeatEvery is not null;

    /// <summary>Indices of the model's point masses that take the factor, and that of uniform scaling.</summary>
    public int[] PointMasses { get; init; } = [];

    /// <summary>Indices of the rigid bodies whose own rotary inertia takes them.</summary>
    public int[] RotaryInertias { get; init; } = [];

    public void Describe(Fingerprint fingerprint) => fingerprint
        .AddList("Elements", Elements)
        .Add("Factor", Factor)
        .Add("TargetIncrement", TargetIncrement)
        .Add("Type", StoredName(Type))
        .Add("RepeatEvery", RepeatEvery)
        .Extension("Points", isUsed: PointMasses.Length + RotaryInertias.Length > 0)
        .AddList("Masses", PointMasses)
        .AddList("RotaryInertias", RotaryInertias);

    private static string StoredName(MassScalingType type) => type switch
    {
        MassScalingType.BelowMinimum => "BelowMinimum",
        MassScalingType.Uniform => "Uniform",
        MassScalingType.SetEqual => "SetEqual",
        _ => throw new ArgumentOutOfRangeException(nameof(type)),
    };
}

/// <summary>Equilibrium at equal increments of a nominal time.</summary>
internal sealed record StaticEquilibrium(double Duration, double Increment) : Procedure
{
    public const double DefaultTolerance = 1e-4;

    public double Tolerance { get; init; } = DefaultTolerance;

    public int MaximumIterations { get; init; } = 5000;

    public override string StoredKind => "StaticEquilibrium";

    public override void Describe(Fingerprint fingerprint) => fingerprint
        .Add("Duration", Duration)
        .Add("Increment", Increment)
        .Add("Tolerance", Tolerance)
        .Add("MaximumIterations", MaximumIterations);
}

/// <summary>
/// Load blocks, repeated until failure or run-out. With grips a block's loads are nominal stresses; without, they are
/// factors on the step's loads and prescribed displacements.
/// </summary>
internal sealed record FatigueCycling(IReadOnlyList<LoadBlock> Blocks) : Procedure
{
    public const string Kind = "FatigueCycling";

    public const double DefaultJumpTolerance = 0.002, DefaultTolerance = 1e-3;

    /// <summary>How often the sequence runs; infinity for until failure or run-out.</summary>
    public double Repeats { get; init; } = 1;

    public double RunOut { get; init; } = 1e7;

    /// <summary>Elements whose lives differ by less than this fraction fail together.</summary>
    public double JumpTolerance { get; init; } = DefaultJumpTolerance;

    public double Tolerance { get; init; } = DefaultTolerance;

    public int MaximumIterations { get; init; } = 5000;

    /// <summary>The specimen no longer carries its load when its stiffness is below this fraction of the first cycle's.</summary>
    public double FailureStiffness { get; init; } = 0.5;

    /// <summary>
    /// The materials follow their static laws, with worn strengths, and both ends of a cycle are solved. Otherwise plies are elastic
    /// until they fail by wear, and the trough is in proportion to the peak.
    /// </summary>
    public bool IsNonlinear { get; init; }

    /// <summary>Further specimens to cycle, for a distribution of life; null for none.</summary>
    public StrengthScatter? Scatter { get; init; }

    public override string StoredKind => Kind;

    public override void Describe(Fingerprint fingerprint) => fingerprint
        .AddList("Blocks", Blocks, PutBlock)
        .Add("Repeats", Repeats)
        .Add("RunOut", RunOut)
        .Add("JumpTolerance", JumpTolerance)
        .Add("Tolerance", Tolerance)
        .Add("MaximumIterations", MaximumIterations)
        .Add("FailureStiffness", FailureStiffness)
        .Add("Scatter", Scatter)
        .Extension("Nonlinear", isUsed: IsNonlinear).Put(Fingerprint.Given);

    private static void PutBlock(Fingerprint item, LoadBlock block) =>
        item.Put(Fingerprint.Given).Add("Max", block.Max).Add("Min", block.Min).Add("Cycles", block.Cycles);
}
