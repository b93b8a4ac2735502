using FeSolver.Solver.Model;
using FeSolver.Solver.Steps.Static;
using static System.FormattableString;

namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>
/// Finds the state in which a specimen carries a load of a cycle, under the laws of a static load. The iterations only go downhill in
/// energy, so they follow a snap or a running crack to the next stable state, and run away if there is none.
/// </summary>
internal sealed class StableStates(StepContext context, StaticRig rig, CycleCounter counter)
{
    // A long solve is interrupted after this many iterations, then twice as many and so on, to take in its damage.
    private const int FirstStretch = 300;

    // Iterations that end unconverged were following a collapse, if the specimen has given way by this factor meanwhile.
    private const double CollapseGrowth = 1.1;

    private const double RoughTolerance = 0.01;

    private readonly FatigueCycling _procedure = (FatigueCycling)context.Step.Procedure;

    /// <summary>Solves roughly with the plies as they are, and accepts nothing.</summary>
    public void Probe(double load) =>
        rig.Require(rig.Solve(Acting(load, softens: false), load < 0, RoughTolerance, _procedure.MaximumIterations), When(load));

    /// <summary>Disturbs the present solution towards any buckling.</summary>
    public void Disturb(double load)
    {
        rig.LeavesUnstableFlatState(Acting(load, softens: false), load);
        rig.PryCracks();
    }

    /// <summary>Goes from the present displacements to a stable state, and accepts it. Returns false if there is none.</summary>
    /// <param name="load">Signed.</param>
    /// <param name="tolerance">See <see cref="Equilibrium.Solve"/>.</param>
    /// <param name="mostGive">The <see cref="StaticRig.Give"/> beyond which the specimen has failed.</param>
    public bool Settle(double load, double tolerance, double mostGive)
    {
        var held = Acting(load, softens: true);
        var failing = held with { Pass = held.Pass with { Increment = held.Pass.Increment with { HoldsFailure = false } } };
        double? firstGive = null;
        for (int left = _procedure.MaximumIterations, stretch = FirstStretch; ;)
        {
            var start = rig.SaveDisplacements();
            var outcome = rig.Solve(held, guided: load < 0, tolerance, Math.Min(stretch, left), mostGive);
            firstGive ??= outcome == Convergence.Inverted ? 0 : Math.Abs(rig.Give);
            if (outcome == Convergence.TooManyIterations)
            {
                (left, stretch) = (left - stretch, 2 * stretch);
            }

            if (outcome == Convergence.Inverted || left <= 0)
            {
                rig.Require(Math.Abs(rig.Give) > CollapseGrowth * firstGive ? Convergence.Reached : outcome, When(load));
                rig.BlendDisplacements(start, start, 0);
                rig.Accept(held);
                return false;
            }

            rig.Accept(held);
            if (outcome == Convergence.RanAway)
            {
                return false;
            }

            if (!rig.Accept(failing) && outcome == Convergence.Reached)
            {
                return true;
            }
        }
    }

    private StaticLoad Acting(double load, bool softens)
    {
        var pass = counter.Pass with { Increment = counter.Pass.Increment with { Softens = softens } };
        return rig.LoadAt(new(0, context.Structure.Time, Factor: rig.Grips is not null ? 1 : load), load, pass);
    }

    private string When(double load) => Invariant($"at cycle {counter.Current:F0} under the load {load:G6}, so there is no life to report");
}
