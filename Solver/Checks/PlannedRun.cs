using FeSolver.Mesh;
using FeSolver.Solver.Assembly;
using FeSolver.Solver.Elements;
using FeSolver.Solver.Model;
using FeSolver.Solver.Steps.Explicit;
using FeSolver.Solver.Steps.Strength;

namespace FeSolver.Solver.Checks;

/// <summary>How an explicit step would begin on the undeformed mesh.</summary>
/// <param name="Increment">The time increment.</param>
/// <param name="Element">The element that sets it.</param>
/// <param name="AddedMassRatio">Mass that scaling adds, over the true mass.</param>
internal sealed record ExplicitStart(double Increment, int Element, double AddedMassRatio);

/// <summary>What a check sees of a model before it is solved.</summary>
/// <param name="structure">Undeformed while the checks of beforehand run.</param>
/// <param name="knowsStiffness">False if the user's code, which gives a material's stiffness, is lacking.</param>
/// <param name="notes">What the deck's text adds.</param>
internal sealed class PlannedRun(Structure structure, bool knowsStiffness, DeckNotes notes)
{
    private readonly List<(ExplicitDynamics Procedure, ExplicitStart Start)> _starts = [];
    private readonly Dictionary<AnalysisStep, Coupon> _coupons = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<AnalysisStep, double> _massFactors = new(ReferenceEqualityComparer.Instance);
    private (Vec3 Low, Vec3 High)? _bounds;

    public Structure Structure => structure;

    public AnalysisModel Model => structure.Model;

    public DeckNotes Notes => notes;

    /// <summary>Samples of the solids. There are none if their stiffness is not known.</summary>
    public IReadOnlyList<PlySample> Plies => field ??= knowsStiffness ? SamplePlies() : [];

    public IReadOnlyList<Strike> Strikes => field ??= [.. Strike.Of(this)];

    /// <summary>The nodes of the deformable solids, in ascending order.</summary>
    public int[] SolidNodes => field ??= FindSolidNodes();

    /// <summary>The box around them, of which there must be some.</summary>
    public (Vec3 Low, Vec3 High) Bounds => _bounds ??= (Corner(Math.Min), Corner(Math.Max));

    /// <summary>Null for a step without grips, and if the stiffness is not known.</summary>
    public Coupon? CouponOf(AnalysisStep step) => step.Grips is not { } grips || Plies.Count == 0
        ? null
        : _coupons[step] = _coupons.GetValueOrDefault(step) ?? new(this, step, grips);

    /// <summary>The scaled over the true mass in a strength test, as it was found on the undeformed mesh.</summary>
    public double MassFactorOf(AnalysisStep step)
    {
        if (!_massFactors.TryGetValue(step, out double factor))
        {
            var loading = GripMotion.Of(structure, step).Loading(Model, strain: 0);
            _massFactors[step] = factor = loading.MassScalings.Count > 0 ? 1 + StartOf(step, loading)?.AddedMassRatio ?? 1 : 1;
        }

        return factor;
    }

    /// <summary>Null if the stiffness is not known. It surveys the whole mesh, once for steps that are alike.</summary>
    public ExplicitStart? StartOf(AnalysisStep step, ExplicitDynamics procedure)
    {
        if (!knowsStiffness)
        {
            return null;
        }

        // Springs on rigid bodies make the increment depend on what the step holds.
        bool hasSprings = structure.Elements.Connectors.Length > structure.Elements.Interfaces.Length;
        bool IsAlike(ExplicitDynamics other) => other.MassScalings.SequenceEqual(procedure.MassScalings)
            && other with { Duration = procedure.Duration, MassScalings = procedure.MassScalings } == procedure;
        if (!hasSprings && _starts.TakeLast(4).FirstOrDefault(known => IsAlike(known.Procedure)).Start is { } start)
        {
            return start;
        }

        var inertia = new Inertia(structure.Space, structure.Elements);
        var stable = new StableTimeStep(structure.Space, structure.Elements, structure.Rigid, step with { Procedure = procedure }, inertia);
        _starts.Add((procedure, new(stable.Value, stable.Element, inertia.AddedMassRatio)));
        return _starts[^1].Start;
    }

    private PlySample[] SamplePlies()
    {
        int solids = structure.Elements.Continua.Sum(group => group.Section.Elements.Length);
        return [.. structure.Elements.Continua.SelectMany(group => PlySample.Of(Model.Mesh, group, solids))];
    }

    private int[] FindSolidNodes()
    {
        var isUsed = new bool[Model.Mesh.NodeCount];
        foreach (int element in structure.Elements.ContinuumElements)
        {
            foreach (int node in Model.Mesh.NodesOf(element))
            {
                isUsed[node] = true;
            }
        }

        return [.. Enumerable.Range(0, isUsed.Length).Where(node => isUsed[node])];
    }

    private Vec3 Corner(Func<double, double, double> pick) => SolidNodes
        .Select(node => Model.Mesh.Coordinates[node])
        .Aggregate((a, b) => new(pick(a.X, b.X), pick(a.Y, b.Y), pick(a.Z, b.Z)));
}
