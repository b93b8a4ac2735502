using FeSolver.Solver.Assembly;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Steps.Explicit;

/// <summary>Damps a copy of a struck plate to rest and gauges its dent. The plate itself is left as the impact left it.</summary>
internal static unsafe class DentSettling
{
    // A plate's first mode moves about this share of its mass. Damped at this ratio, it is down to 1% within one period.
    private const double ModalMassShare = 0.2, DampingRatio = 0.7;

    // The readings of this last share of the period are averaged, which takes out what is left of the higher modes.
    private const double AveragedShare = 0.25;
    private const int IncrementsPerReading = 8;

    /// <summary>Null if the gauge cannot stand on the plate, or the copy does not come to rest.</summary>
    public static double? Depth(Structure structure, AnalysisStep step, ImpactMonitor impact, double gaugeRadius, double? inPlaneFactor)
    {
        var impactor = impact.Impactor;
        var state = Snapshot.Capture(structure).ToDictionary();
        using var copy = structure.Twin();
        Snapshot.Restore(copy, state.GetValueOrDefault);
        var gauge = new DentGauge(copy.Space, impactor.Origin + impactor.Displacement.Linear, impact.Direction, gaugeRadius);
        if (!gauge.Stands)
        {
            return null;
        }

        // Contact lasted half a period of the impactor on the same spring, so the periods are as the roots of the masses.
        double modalMass = ModalMassShare * structure.Space.Layout.DeformableMass(structure.Elements.TrueMass);
        double period = impact.ContactTime * Math.Min(2 * Math.Sqrt(modalMass / impactor.Mass), 1);
        var rest = AtRest(step, Array.IndexOf(structure.Rigid.Bodies, impactor), period, inPlaneFactor);
        NodeVectors.Clear(copy.Space.Velocity, 0, copy.Space.Layout.SlotCount);
        Array.ForEach(copy.Rigid.Bodies, body => body.Velocity = default);
        copy.BeginStep(rest);
        return Settle(copy, new(copy, rest), gauge, period);
    }

    // Without the impactor and the loads, and with every prescribed node held where it is.
    private static AnalysisStep AtRest(AnalysisStep step, int impactor, double duration, double? inPlaneFactor) => step with
    {
        Procedure = (ExplicitDynamics)step.Procedure with { Duration = duration, InPlaneScaling = new(inPlaneFactor ?? 1) },
        Boundaries = [.. step.Boundaries.Select(boundary => boundary with { Motion = Motion.Held, Magnitude = new(0) })],
        Contacts = [.. step.Contacts.Where(contact => contact.Body != impactor)],
        Loads = [],
        Pressures = [],
        Gravities = [],
    };

    private static void Slow(FeSpace space, double factor)
    {
        for (int slot = 0; slot < space.Layout.DeformableCount; slot++)
        {
            space.Velocity[slot].All *= factor;
        }
    }

    private static double? Settle(Structure copy, CentralDifferences motion, DentGauge gauge, double period)
    {
        List<double> readings = [];
        double firstLimit = motion.Stable.Limit, drag = 2 * DampingRatio * 2 * Math.PI / period;
        for (long increment = 1; motion.Time < period || readings.Count == 0; increment++)
        {
            motion.Accelerate(motion.Stable.Value, waits: false);
            if (copy.Elements.InvertedElement() >= 0 || !(motion.Stable.Limit > 0.1 * firstLimit))
            {
                return null;
            }

            motion.Advance();
            motion.Rescale(increment);
            if (increment % (8 * IncrementsPerReading) == 0)
            {
                motion.Review();
            }

            if (increment % IncrementsPerReading == 0)
            {
                Slow(copy.Space, Math.Exp(-drag * IncrementsPerReading * motion.Stable.Value));
                readings.AddRange(motion.Time >= (1 - AveragedShare) * period ? [gauge.Read()] : []);
            }
        }

        return readings.Average() is var depth && double.IsFinite(depth) ? Math.Max(depth, 0) : null;
    }
}
