namespace FeSolver.Materials.User;

/// <summary>What a deck says of a material that the user's code computes. With that code it becomes a solid or an interface law.</summary>
internal sealed record UserMaterial(double[] Constants) : MaterialLaw
{
    public const int MostConstants = 100_000, MostVariables = 2000, MostLengths = 64, MostFields = 100;

    /// <summary>One name for each state variable; empty where the deck gives none.</summary>
    public string[] Variables { get; init; } = [];

    /// <summary>The state variable that is 1 until the element is to be deleted, or -1.</summary>
    public int DeletionVariable { get; init; } = -1;

    /// <summary>The state variables that run from 0 to 1 and alone decide the stiffness that is left.</summary>
    public int[] DamageVariables { get; init; } = [];

    /// <summary>How many characteristic lengths the user's code computes; null for the solver's own one.</summary>
    public int? UserLengths { get; init; }

    /// <summary>The code is asked for effective bulk and shear moduli, which bound the increment.</summary>
    public bool GivesModuli { get; init; }

    /// <summary>Null for code that is not told of cycles.</summary>
    public CycleVariables? Fatigue { get; init; }

    public override CycleVariables? CycleVariables => Fatigue;

    public override IReadOnlyList<string> StateNames => Variables;

    public override string? Defect => null;

    public override bool NeedsUserCode => true;

    public override bool NeedsSites => true;

    public override IEnumerable<string> FieldNamesOf(int variable) =>
        Variables[variable].Length == 0 ? base.FieldNamesOf(variable) : base.FieldNamesOf(variable).Append("SDV_" + Variables[variable]);

    /// <summary>The user's code reports its inelastic energy per mass.</summary>
    public DissipatedEnergy? InelasticEnergyAt(double density) =>
        density > 0 ? new(Variables.Length + KeptState<double>.InelasticColumn, density) : null;

    /// <summary>The largest of the damage variables.</summary>
    public double DamageOf(ReadOnlySpan<double> state)
    {
        double largest = 0;
        foreach (int variable in DamageVariables)
        {
            largest = Math.Max(largest, Math.Min(state[variable], 1));
        }

        return largest;
    }

    public override string StoredKind => "UserMaterial";

    public override void Describe(Fingerprint fingerprint)
    {
        fingerprint
            .AddList("Constants", Constants)
            .AddList("Variables", Variables)
            .Add("DeletionVariable", DeletionVariable)
            .AddList("DamageVariables", DamageVariables)
            .Add("UserLengths", UserLengths);
        fingerprint.Extension("EffectiveModuli", GivesModuli).Add("GivesModuli", GivesModuli);
        fingerprint.Extension("Fatigue", Fatigue is not null).Add("Variables", Fatigue);
    }
}
