using FeSolver.Solver.Core;

namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>What a nonlinear response remembers of the loads of one sign.</summary>
internal sealed class NonlinearEnd : IStateful
{
    // Loads that differ by less than this share have the same compliance.
    private const double SameLoad = 0.05;

    private double[] _loads = [], _firstCompliances = [];

    /// <summary>The largest magnitude so far.</summary>
    public double HighestLoad { get; set; }

    /// <summary>Under a small load, before the first cycle.</summary>
    public double ProbedCompliance { get; set; }

    /// <summary>That of the latest peak.</summary>
    public double Trough { get; set; }

    public int PeaksSinceTrough { get; set; }

    /// <summary>A plate under pressure stiffens as it deflects, so each load is compared with its own first compliance.</summary>
    /// <param name="load">Signed.</param>
    /// <param name="ifNew">What to take for a load that comes for the first time.</param>
    public double FirstComplianceAt(double load, double ifNew)
    {
        int known = Array.FindIndex(_loads, other => Math.Abs(load / other - 1) < SameLoad);
        if (known < 0)
        {
            (known, _loads, _firstCompliances) = (_loads.Length, [.. _loads, load], [.. _firstCompliances, ifNew]);
        }

        return _firstCompliances[known];
    }

    public void Exchange(StateArchive archive)
    {
        (HighestLoad, ProbedCompliance) = (archive.Keep("highest_load", HighestLoad), archive.Keep("probed_compliance", ProbedCompliance));
        (Trough, PeaksSinceTrough) = (archive.Keep("trough", Trough), archive.Keep("peaks_since_trough", PeaksSinceTrough));
        (_loads, _firstCompliances) = (archive.KeepList("loads", _loads), archive.KeepList("first_compliances", _firstCompliances));
    }
}
