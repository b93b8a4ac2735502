using FeSolver.Solver.Core;

namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>Chooses the jumps of plies that soften as they wear. A jump to the first softening is exact; the rest are steps.</summary>
internal sealed class SofteningPace : IStateful
{
    // In jump tolerances: the share of a strength that a step takes, and the least share of the cycles so far.
    private const double LossPerStep = 40, ShortestStep = 10;

    // Softening that the specimen does not feel is followed this much more coarsely.
    private const double QuietFactor = 3;

    // The first step after an exact jump is this much shorter, as a specimen without a notch fails there.
    private const double FirstPace = 0.125;

    private const double LeastTolerance = 1e-4;

    private double _pace = 1, _nextPace = 1, _sinceSolve;

    /// <summary>The cycles until equilibrium must be found again; infinity if that is not within the stage.</summary>
    /// <param name="cyclesTo">The first point at its criterion that has lost a given share of a strength.</param>
    /// <param name="stageCycles">What is left of the stage.</param>
    /// <param name="window">The cycles so far, and the tolerance.</param>
    public double NextJump(Func<double, double> cyclesTo, double stageCycles, BatchWindow window)
    {
        double tolerance = _pace * Math.Max(window.Tolerance, LeastTolerance);
        double shortestShare = (window.IsQuiet ? QuietFactor : 1) * ShortestStep * tolerance;
        double shortest = Math.Max(1, shortestShare * window.Elapsed) - _sinceSolve, onset = cyclesTo(0);
        bool isExact = onset > Math.Max(shortest, 0);
        _nextPace = isExact ? FirstPace : Math.Min(1, 2 * _pace);
        double jump = isExact ? onset : Math.Max(shortest, cyclesTo(LossPerStep * tolerance));
        return jump <= stageCycles ? jump : double.PositiveInfinity;
    }

    public void Advance(double cycles, bool isDue) => (_sinceSolve, _pace) = (_sinceSolve + cycles, isDue ? _nextPace : _pace);

    public void NoteSolve() => _sinceSolve = 0;

    public void Exchange(StateArchive archive) =>
        (_pace, _sinceSolve) = (archive.Keep("pace", _pace), archive.Keep("cycles_since_solve", _sinceSolve));
}
