using FeSolver.Solver.Results;

namespace FeSolver.Validation.Topics;

/// <summary>The quantities that several topics read from a run.</summary>
internal static class Measures
{
    public static Check PeakForce(double? reference) => new("Peak force (N)", results => Impact(results)?.PeakContactForce, reference);

    public static Check PeakDeflection(double? reference) =>
        new("Peak deflection (mm)", results => Impact(results)?.PeakDeflection, reference);

    public static Check DelaminationArea(double? reference) =>
        new("Delamination (mm²)", results => Impact(results)?.DelaminationArea, reference);

    public static Check CScanArea(double? reference) => new("C-scan area (mm²)", results => Impact(results)?.CScanArea, reference);

    public static Check ThresholdForce(double? reference) =>
        new("First load drop (N)", results => Impact(results)?.ThresholdForce, reference);

    public static Check DentDepth(double? reference) =>
        new("Dent (mm)", results => Impact(results)?.DentDepth, reference) { IsComparedByFactor = true };

    /// <summary>Unsigned, and only of a specimen that broke.</summary>
    public static Check Strength(double? reference) => new(
        "Strength (MPa)",
        results => results.Summary.Steps is [.., { Outcome: { } outcome, PeakNominalStress: { } peak }]
            && outcome.StartsWith("broke", StringComparison.Ordinal)
            ? Math.Abs(peak)
            : null,
        reference);

    public static Check StrengthInCycling => Strength(null) with
    {
        Read = results => results.Summary.Steps is [.., { CyclesToFailure: not null, PeakNominalStress: { } peak }] ? Math.Abs(peak) : null,
    };

    public static Check LifeOf(double? reference) =>
        new("Life (cycles)", results => results.Summary.Steps is [.., var last] ? last.CyclesToFailure : null, reference)
        {
            IsComparedByFactor = true,
        };

    public static (double[] X, double[] Y) ForceByDeflection(ResultFolder results) =>
        results.History.Curve(HistoryNames.Deflection, HistoryNames.ContactForce, step => step == 1);

    private static StepSummary? Impact(ResultFolder results) => results.Summary.Steps is [{ Rebounded: true } first, ..] ? first : null;
}
