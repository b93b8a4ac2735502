using FeSolver.Solver.Results;

namespace FeSolver.Solver.Checks;

/// <summary>Energies that the numerics made, each over the peak energy in the model.</summary>
internal static class EnergyChecks
{
    private static readonly ShareLimits _balance = new(
        "Energy balance",
        Good: 0.02,
        Poor: 0.05,
        "The total energy drifted by {0} of the peak energy.",
        "Energy was made or lost by the numerics: lower the time increment.");

    private static readonly ShareLimits _hourglass = new(
        "Hourglass energy",
        Good: 0.05,
        Poor: 0.15,
        "{0} of the peak energy went into hourglass modes other than the bending of plies.",
        "The mesh is too coarse for the way it deforms: compare with a finer one.");

    private static readonly ShareLimits _thicknessInertia = new(
        "Thickness-wise inertia",
        Good: 0.02,
        Poor: 0.05,
        "The inertia added through the thickness held {0} of the peak energy at most.",
        "It may be slowing the plies' relative motion: compare with less scaling.");

    private static readonly ShareLimits _inPlaneInertia = new(
        "In-plane inertia",
        Good: 0.02,
        Poor: 0.05,
        "The inertia added in the plane held {0} of the peak energy at most.",
        "Motion in the plane counts here: remove *In-Plane Mass Scaling.");

    public static TrustCheck? Balance(FinishedStep step) => _balance.Judge(step.Figures.Name, step.Figures.EnergyError);

    public static TrustCheck? Hourglass(FinishedStep step)
    {
        var figures = step.Figures;
        if (figures.ArtificialEnergyRatio is { } artificial)
        {
            return _hourglass.Judge(figures.Name, artificial);
        }

        // Results that hold only the sum cannot be called poor for it.
        var ofSum = _hourglass with
        {
            Poor = double.PositiveInfinity,
            Finding = "{0} of the peak energy went into hourglass modes, the real bending of plies included.",
            Advice = "Run the deck again to tell the two apart.",
        };
        return ofSum.Judge(figures.Name, figures.HourglassRatio);
    }

    public static TrustCheck? ThicknessInertia(FinishedStep step) =>
        _thicknessInertia.Judge(step.Figures.Name, step.Figures.ThicknessInertiaRatio);

    public static TrustCheck? InPlaneInertia(FinishedStep step)
    {
        var (name, share) = (step.Figures.Name, step.Figures.InPlaneInertiaRatio);
        string ending = step.Figures.InPlaneMassFactor is > 1 and var factor
            ? $"At the end it made the increment {Readable.Number(Math.Sqrt(factor), 2)} times as long."
            : "At the end it was off: the impactor is light, motion in the plane counts, or the mesh gains nothing.";
        return (_inPlaneInertia with { Finding = $"{_inPlaneInertia.Finding} {ending}" }).Judge(name, share);
    }
}
