using FeSolver.Materials;
using FeSolver.Mesh;
using FeSolver.Solver.Elements;
using FeSolver.Solver.Model;
using FeSolver.Solver.Steps.Strength;

namespace FeSolver.Solver.Checks;

/// <summary>A step's wall time on an idle machine, roughly. docs/checks.md says what the constants were calibrated on.</summary>
internal sealed class RunTime(PlannedRun plan)
{
    // Seconds of one core for a tile of material points, whatever its lanes.
    private const double PlainTile = 0.45e-6, SofteningTile = 0.75e-6, IncrementalTile = 1.8e-6, ConnectorTile = 0.25e-6;

    // Seconds that no thread shares. Each kind of step is compiled when it is first met.
    private const double Compiling = 0.6, PerIncrement = 4e-6, PerIteration = 2e-4, PerFrame = 4e-3, PerElementOfFrame = 1e-6;

    // In passes over the elements.
    private const double Iteration = 2.2, SurfaceContact = 1;

    // Iterations of the first solve, of an increment with and without damage or yield, and of a life in which cracks grow.
    private const double FirstSolve = 150, NonlinearSolve = 90, LinearSolve = 20, CrackGrowth = 5000;

    // A life takes this many iterations for each square root of the elements, as the damage crosses the specimen.
    private const double LifeIterations = 20;

    private const double LaminateFailureStrain = 0.009;

    private readonly ElementSet _elements = plan.Structure.Elements;
    private readonly HashSet<string> _compiled = [];

    private int Workers => Math.Clamp(plan.Structure.Space.Layout.PartCount, 1, plan.Structure.Space.Domain.Threads);

    private double Pass => _elements.Groups.Sum(SecondsOfPass) / Workers;

    /// <summary>Ask for the steps in turn. Null where the increment is not known.</summary>
    public double? Of(AnalysisStep step)
    {
        double? solving = step.Procedure switch
        {
            ExplicitDynamics dynamics => Explicit(step, dynamics, ExpectedDuration(step, dynamics)),
            StrengthTest test => Strength(step, test),
            StaticEquilibrium statics => Static(statics),
            FatigueCycling cycling => Fatigue(cycling),
            _ => null,
        };
        double frames = 1 + Math.Min(step.Output.FieldIntervals + step.Output.FieldTimes.Length, MostFrames(step));
        double output = frames * (PerFrame + PerElementOfFrame * _elements.Count);
        return solving + output + (_compiled.Add(step.Procedure.StoredKind) ? Compiling : 0);
    }

    private static double SecondsOfPass(ElementGroup group) => group is ContinuumGroup solids
        ? solids.Layers.Sum(layer => layer.Tiling.TileCount * TileOf(layer.Law))
        : group.Tiling.TileCount * (group.Section.Material.Law.IsIncremental ? IncrementalTile : ConnectorTile);

    private static double TileOf(SolidLaw law) => law switch
    {
        { IsIncremental: true } => IncrementalTile,
        { HasCrackBands: true } => SofteningTile,
        _ => PlainTile,
    };

    private double MostFrames(AnalysisStep step) => step.Procedure switch
    {
        StaticEquilibrium statics => Math.Ceiling(statics.Duration / statics.Increment),
        ExplicitDynamics dynamics => Math.Ceiling(dynamics.Duration / plan.StartOf(step, dynamics)?.Increment ?? 0),
        _ => double.PositiveInfinity,
    };

    private double? Explicit(AnalysisStep step, ExplicitDynamics dynamics, double duration)
    {
        double increment = PerIncrement + Pass * (step.ContactRules.Count > 0 ? 1 + SurfaceContact : 1);
        return plan.StartOf(step, dynamics) is { } start ? Math.Ceiling(duration / start.Increment) * increment : null;
    }

    private double? Strength(AnalysisStep step, StrengthTest test)
    {
        if (plan.Plies.Count == 0)
        {
            return null;
        }

        bool isBrittle = _elements.Layers.Any(layer => layer.Law.CanFail) && plan.Plies.Any(ply => ply.FibreAxes.Any());
        double strain = isBrittle ? Math.Min(test.LargestStrain, LaminateFailureStrain) : test.LargestStrain;
        var loading = GripMotion.Of(plan.Structure, step).Loading(plan.Model, strain);
        return Iterations(FirstSolve) + Explicit(step, loading, loading.Duration);
    }

    private double Static(StaticEquilibrium statics)
    {
        bool isNonlinear = _elements.Interfaces.Any(group => group.Law.Toughness is not null)
            || _elements.Layers.Any(layer => layer.Law.IsIncremental);
        return Iterations(FirstSolve + Math.Ceiling(statics.Duration / statics.Increment) * (isNonlinear ? NonlinearSolve : LinearSolve));
    }

    private double Fatigue(FatigueCycling cycling)
    {
        double plies = _elements.Layers.Any(layer => layer.Law.Wear is not null) ? LifeIterations * Math.Sqrt(_elements.Count) : 0;
        double cracks = _elements.Interfaces.Any(group => group.Law.IsCycled) ? CrackGrowth : 0;
        return Iterations((FirstSolve + plies + cracks) * (1 + (cycling.Scatter?.Samples ?? 0)));
    }

    // Conjugate gradients never need more iterations than there are unknowns, so the smallest models cost little.
    private double Iterations(double count) => count * (PerIteration * Math.Min(1, _elements.Count / 500.0) + Iteration * Pass);

    private double ExpectedDuration(AnalysisStep step, ExplicitDynamics dynamics) => dynamics.EndsAtRebound && plan.Plies.Count > 0
        ? plan.Strikes.Where(strike => step.Contacts.Any(contact => contact.Body == strike.Body))
            .Select(ContactTime).Where(time => time > 0).Append(dynamics.Duration).Min()
        : dynamics.Duration;

    // Half a period of the impactor on the plate: the shorter of that in bending and that on a membrane.
    private double ContactTime(Strike strike)
    {
        var body = plan.Model.RigidBodies[strike.Body];
        var size = plan.Bounds.High - plan.Bounds.Low;
        int[] axes = [.. Enumerable.Range(0, 3).OrderBy(axis => size[axis])];
        var windows = plan.Model.RigidBodies.Select(other => other.Shape).OfType<WindowSupport>();
        double span = windows.Select(window => Math.Min(window.Length, window.Width)).Append(size[axes[1]]).Min();
        double volume = plan.Plies.Sum(ply => ply.Volume), thickness = Math.Min(size[axes[0]], volume / (size[axes[1]] * size[axes[2]]));
        double modulus = plan.Plies.Sum(ply => ply.Volume * ply.ModulusAlong(Vec3.Unit(axes[1]))) / volume;
        double mass = body.Nodes.Append(body.ReferenceNode).Sum(node => _elements.TrueMass[plan.Structure.Space.Layout.SlotOfNode[node]]);

        // Between the 60 D / b^2 of a simply supported strip and the 140 of a clamped one, in series with the indentation.
        double bending = 100 * modulus * Math.Pow(thickness, 3) / (12 * span * span);
        double indentation = plan.Plies.Min(ply => ply.LeastModulus) * strike.Diameter / 4;
        double onSpring = Math.PI * Math.Sqrt(mass * (1 / bending + 1 / indentation));
        double membrane = 2.5 * modulus * thickness / (span * span), speed = Strike.VelocityOf(plan.Model, body).Length;
        double onMembrane = 3.1 * Math.Pow(mass / (membrane * speed * speed), 0.25);
        return Math.Min(onSpring, onMembrane);
    }
}
