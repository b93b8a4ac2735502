using FeSolver.Materials.Simd;

namespace FeSolver.Materials.User;

/// <summary>A user material in solid elements. The solver learns its stiffness by trying small strains on it.</summary>
internal sealed record UserSolid : SolidLaw
{
    /// <summary>A damage variable that is named after a failure mode marks the element from this value on.</summary>
    public const double FailedDamage = 0.99;

    private const int OwnColumns = 18;

    // The safety margin of the increment covers this much stiffening.
    private const double HarmlessStiffening = 0.1;

    private const FailureModes NotForDamage = FailureModes.Delamination | FailureModes.ExcessiveStrain | FailureModes.MaterialDeletion;

    private readonly StiffnessProbe _probe;
    private readonly FailureModes[] _modes;

    /// <param name="material">Its code is called at time zero.</param>
    /// <param name="element">One of its elements.</param>
    public UserSolid(BoundMaterial material, int element)
    {
        static FailureModes ModeOf(string variable) => FailureModeNames.OfVariable(variable) & ~NotForDamage;
        (Material, _probe) = (material, new(material, element));
        _modes = [.. material.Definition.DamageVariables.Select(variable => ModeOf(material.Definition.Variables[variable]))];
        Initial = _probe.InitialSolid();
    }

    public BoundMaterial Material { get; }

    public ProbedStiffness Initial { get; }

    public override string? Defect => null;

    public override bool IsIncremental => true;

    public override CycleVariables? CycleVariables => Material.Definition.Fatigue;

    public override bool StiffensAtAnyStrain => Material.Definition.GivesModuli;

    public override IReadOnlyList<string> StateNames => Material.Definition.Variables;

    public override int StateCount => Material.VariableCount + KeptState<double>.Count + OwnColumns;

    public override RecoverableEnergy Recoverable => RecoverableEnergy.UndissipatedWork;

    public override DissipatedEnergy? DissipationAt(double density) => Material.Definition.InelasticEnergyAt(density);

    public override IEnumerable<string> FieldNamesOf(int variable) => Material.Definition.FieldNamesOf(variable);

    public override SolidKernel<TLanes> CreateKernel<TLanes>() => new UserSolidKernel<TLanes>(this);

    public override Stiffness SecantStiffness(ReadOnlySpan<double> state) => StiffnessIn(state).Bending;

    public override Stiffness WaveStiffness(ReadOnlySpan<double> state)
    {
        double stiffening = state[Material.VariableCount + KeptState<double>.Count];
        return stiffening > HarmlessStiffening ? StiffnessProbe.Blend(Initial.Wave, 1 + stiffening, default, 0) : StiffnessIn(state).Wave;
    }

    public override double DegradationOf(ReadOnlySpan<double> state) => Material.Definition.DamageOf(state);

    public override FailureModes FailureOf(ReadOnlySpan<double> state)
    {
        var modes = FailureModes.None;
        for (int i = 0; i < _modes.Length; i++)
        {
            modes |= state[Material.Definition.DamageVariables[i]] >= FailedDamage ? _modes[i] : FailureModes.None;
        }

        return modes;
    }

    public override string DeletionCriterion => "the user material's deletion flag";

    public override string StoredKind => Material.Definition.StoredKind;

    public override void Describe(Fingerprint fingerprint) => Material.Definition.Describe(fingerprint);

    private ProbedStiffness StiffnessIn(ReadOnlySpan<double> state) =>
        DegradationOf(state) > 0 ? _probe.DamagedSolid(state, Initial) : Initial;
}

/// <summary>What the solver keeps for a solid's point, behind <see cref="KeptState{TLanes}"/>. All of it starts at zero.</summary>
internal struct KeptSolid<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>By how much the tangent stiffness exceeds the initial one, as a fraction of it.</summary>
    public TLanes Stiffening;

    /// <summary>The largest squared stress so far, had the material stayed elastic.</summary>
    public TLanes Peak;

    /// <summary>The sum of the damage variables when the stiffness was last probed.</summary>
    public TLanes ProbedDamage;

    public WideSymmetric<TLanes> StretchLessIdentity;

    /// <summary>In the order 11, 22, 33, 12, 23, 31, 21, 32, 13.</summary>
    public WideMatrix<TLanes> DeformationLessIdentity;
}
