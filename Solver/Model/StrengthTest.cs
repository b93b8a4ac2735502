using FeSolver.Materials;

namespace FeSolver.Solver.Model;

/// <summary>Moves the grips slowly, by explicit dynamics, until the specimen breaks.</summary>
/// <param name="Sign">1 for tension, -1 for compression.</param>
internal sealed record StrengthTest(int Sign) : Procedure
{
    /// <summary>Of the moving grip; null to have the inertia of the specimen control it.</summary>
    public double? Speed { get; init; }

    /// <summary>Divides the controlled speed.</summary>
    public double Slower { get; init; } = 1;

    /// <summary>The travel over the free length at which a specimen that has not broken is given up.</summary>
    public double LargestStrain { get; init; } = 0.04;

    /// <summary>The specimen has broken when the load has fallen by this share of its peak.</summary>
    public double Drop { get; init; } = 0.25;

    /// <summary>Null for none.</summary>
    public InPlaneMassScaling? InPlaneScaling { get; init; }

    public override string StoredKind => "StrengthTest";

    public override void Describe(Fingerprint fingerprint)
    {
        DescribeLoading(fingerprint);
        fingerprint.Extension("InPlane", isUsed: InPlaneScaling is not null).Add("Scaling", InPlaneScaling);
    }

    private void DescribeLoading(Fingerprint fingerprint) => fingerprint
        .Add("Sign", Sign)
        .Add("Speed", Speed)
        .Add("LargestStrain", LargestStrain)
        .Add("Drop", Drop)
        .Extension("Rate", isUsed: Slower != 1).Add("Slower", Slower);
}
