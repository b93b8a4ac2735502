using FeSolver.Input;
using FeSolver.Mesh;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Deck.Building;

/// <summary>What belongs to one step alone.</summary>
internal sealed class StepDraft(string name, SourceLine source)
{
    public string Name { get; } = name;

    public SourceLine Source { get; } = source;

    public Procedure? Procedure { get; set; }

    /// <summary>Null until the step defines mass scaling of its own.</summary>
    public List<MassScalingDraft>? MassScalings { get; set; }

    public bool ScalesThicknessMass { get; set; }

    public InPlaneMassScaling? InPlaneScaling { get; set; }

    public bool AsksForRamp { get; set; }

    public Grips? Grips { get; set; }

    public Actuator? Actuator { get; set; }

    public bool HasHistoryRequest { get; set; }

    public bool HasFieldRequest { get; set; }

    /// <summary>A fatigue step takes no time.</summary>
    public double Duration =>
        Procedure switch { ExplicitDynamics dynamics => dynamics.Duration, StaticEquilibrium statics => statics.Duration, _ => 0 };
}

/// <summary>Conditions that last until they are removed: those of earlier steps, then the present step's.</summary>
internal sealed class Lasting<T>
{
    public List<T> Inherited { get; private set; } = [];

    public List<T> Own { get; } = [];

    public IEnumerable<T> Acting => Inherited.Concat(Own);

    public void EndStep(Func<T, T> carryOver)
    {
        Inherited = [.. Acting.Select(carryOver)];
        Own.Clear();
    }
}

/// <summary>The steps so far, and the conditions that pass from each to the next.</summary>
internal sealed class History
{
    /// <summary>Stands for the whole model among the targets of gravity.</summary>
    public const int AllElements = int.MinValue;

    private double _totalTime;

    /// <summary>The latest explicit step before the open one.</summary>
    public ExplicitDynamics? LastDynamics { get; private set; }

    public List<AnalysisStep> Steps { get; } = [];

    /// <summary>The open step; null in the model data.</summary>
    public StepDraft? Step { get; private set; }

    public Lasting<Boundary> Boundaries { get; } = new();

    public LoadHistory<int, int> Loads { get; } = new();

    public LoadHistory<Face, bool> Pressures { get; } = new();

    /// <summary>Apart from <see cref="Pressures"/>, because <c>op=NEW</c> removes only the loads of its own keyword.</summary>
    public LoadHistory<Face, bool> SurfacePressures { get; } = new();

    public LoadHistory<int, Vec3> Gravities { get; } = new();

    public Lasting<(string Pair, SurfaceRule Rule, RigidContact[] Contacts)> ContactPairs { get; } = new();

    /// <summary>For each of <see cref="Steps"/>: the lines of contact keywords that are in force.</summary>
    public List<SurfaceRule[]> SurfaceRules { get; } = [];

    public GeneralContact GeneralContact { get; set; } = new();

    /// <summary>The guides of impactors and the mounts of supports, which no step removes.</summary>
    public List<Boundary> FixtureBoundaries { get; } = [];

    public List<RigidContact> FixtureContacts { get; } = [];

    public List<Clamp> Clamps { get; } = [];

    public OutputRequests Output { get; set; } = new();

    public void Begin(StepDraft step)
    {
        Boundaries.EndStep(boundary => boundary);
        ContactPairs.EndStep(pair => pair);
        GeneralContact.IsInherited = true;
        Step = step;
    }

    public void End(DeckBuilder deck)
    {
        var step = Step!;
        Step = null;
        if (step.Grips is not null)
        {
            DropInherited();
        }

        _totalTime += step.Duration;
        WarnOfConflicts(step, deck);
        RemoveReplacedBoundaries();
        if (step.Procedure is not null)
        {
            Steps.Add(Build(step, deck));
            SurfaceRules.Add([.. GeneralContact.Rules, .. ContactPairs.Acting.Select(pair => pair.Rule)]);
        }

        Boundaries.EndStep(boundary => CarryOver(boundary, step));
    }

    private AnalysisStep Build(StepDraft step, DeckBuilder deck)
    {
        var procedure = step.Procedure!;
        if (procedure is ExplicitDynamics dynamics)
        {
            procedure = LastDynamics = MassScalingHistory.Apply(dynamics, step, LastDynamics, deck);
        }

        bool ramps = procedure is StaticEquilibrium;
        var grips = procedure is ExplicitDynamics ? null : step.Grips ?? InheritedGrips(ramps);
        var parked = FixtureContacts.Select(contact => deck.Rigid.Bodies[contact.Body].ReferenceNode)
            .Select(node => new Boundary([node], 2, Motion.Held, new(0)));
        var prescribed = Boundaries.Acting.Select(boundary => procedure is ExplicitDynamics ? boundary : AtRest(boundary, step, deck));
        Magnitude Last(Magnitude magnitude) => CarryOver(magnitude, step);
        return new(step.Name, procedure)
        {
            Source = step.Source,
            Boundaries = [.. grips is null ? [] : parked, .. FixtureBoundaries, .. prescribed],
            Loads = [.. Loads.EndStep(ramps, Last).Select(load => new NodalLoad(load.Targets, load.Direction, load.Magnitude))],
            Pressures = [.. Pressures.EndStep(ramps, Last).Concat(SurfacePressures.EndStep(ramps, Last))
                .Select(load => new Pressure(load.Targets, load.Magnitude))],
            Gravities = [.. Gravities.EndStep(ramps, Last).Select(load => WeightOf(deck, load.Targets, load.Direction, load.Magnitude))],
            Contacts =
            [
                .. grips is null ? FixtureContacts : [],
                .. ContactPairs.Acting.SelectMany(pair => pair.Contacts),
                .. GeneralContact.Contacts(deck, ContactPairs.Acting.Select(pair => pair.Rule)),
            ],
            Clamps = grips is null ? Clamps : [],
            ErodesNodes = GeneralContact.ErodesNodes,
            Grips = grips,
            Actuator = step.Actuator,
            Output = Output,
        };
    }

    private static Gravity WeightOf(DeckBuilder deck, int[] targets, Vec3 direction, Magnitude magnitude) => targets is [AllElements]
        ? new(null, direction, magnitude)
        : new(Array.FindAll(targets, element => element >= 0), direction, magnitude)
        {
            Points = [.. targets.Where(element => element < 0)
                .Select(element => deck.Draft.Points[~element])
                .Select(point => new PointMass(point.Node, point.Mass))],
        };

    private void WarnOfConflicts(StepDraft step, DeckBuilder deck)
    {
        static bool Differ(Boundary a, Boundary b) =>
            (a.Magnitude.Value != 0 || b.Magnitude.Value != 0) && (a.Motion, a.Magnitude) != (b.Motion, b.Magnitude);
        Dictionary<(int Node, int Dof), Boundary> first = [];
        foreach (var (boundary, node) in Boundaries.Own.SelectMany(boundary => boundary.Nodes, (boundary, node) => (boundary, node)))
        {
            if (!first.TryAdd((node, boundary.Dof), boundary) && Differ(first[(node, boundary.Dof)], boundary))
            {
                deck.Log.Warn(
                    step.Source,
                    $"step {step.Name} gives node {deck.Mesh.NodeLabels[node]} two boundaries in degree of freedom {boundary.Dof + 1}",
                    "The later one holds; take the node out of one of the sets");
                return;
            }
        }
    }

    private void RemoveReplacedBoundaries()
    {
        var replaced = Boundaries.Own.SelectMany(boundary => boundary.Nodes.Select(node => (node, boundary.Dof))).ToHashSet();
        var inherited = Boundaries.Inherited;
        for (int i = 0; i < inherited.Count && replaced.Count > 0; i++)
        {
            int[] kept = Array.FindAll(inherited[i].Nodes, node => !replaced.Contains((node, inherited[i].Dof)));
            inherited[i] = inherited[i] with { Nodes = kept };
        }

        inherited.RemoveAll(boundary => boundary.Nodes.Length == 0);
    }

    /// <summary>An equilibrium step has no velocities.</summary>
    private static Boundary AtRest(Boundary boundary, StepDraft step, DeckBuilder deck)
    {
        if (boundary.Motion is Motion.Displacement or Motion.Held)
        {
            return boundary;
        }

        if (boundary.Magnitude.Value != 0)
        {
            deck.Log.Error(
                step.Source,
                $"step {step.Name} inherits a prescribed velocity or acceleration, which only an explicit step can follow",
                "Replace it with *Boundary, fixed, or remove it with op=NEW");
        }

        return boundary with { Motion = Motion.Held };
    }

    /// <summary>The specimen stays in the machine; after cycling, a static step unloads it.</summary>
    private Grips? InheritedGrips(bool isStatic) => Steps.LastOrDefault()?.Grips switch
    {
        null => null,
        var grips when isStatic => grips is { Stress: null, Travel: null } ? grips with { Stress = 0 } : grips,
        var grips => grips with { Stress = null, Travel = null },
    };

    private void DropInherited()
    {
        Boundaries.Inherited.Clear();
        ContactPairs.Inherited.Clear();
        GeneralContact = GeneralContact.IsInherited ? new() : GeneralContact;
        Loads.Forget();
        Pressures.Forget();
        SurfacePressures.Forget();
        Gravities.Forget();
    }

    /// <summary>An amplitude in total time runs on. Any other magnitude stays at its last value.</summary>
    private Magnitude CarryOver(Magnitude magnitude, StepDraft step)
    {
        double last = magnitude.Value * (magnitude.Amplitude?.At(step.Duration, _totalTime) ?? 1);
        return magnitude.Amplitude is TimeFunction { UsesTotalTime: true } ? magnitude with { Start = last } : new(last, null, last);
    }

    private Boundary CarryOver(Boundary boundary, StepDraft step) =>
        boundary is { Motion: Motion.Displacement, Magnitude: { Value: not 0, Amplitude: not TimeFunction { UsesTotalTime: true } } }
            ? boundary with { Motion = Motion.Held, Magnitude = new(0) }
            : boundary with { Magnitude = CarryOver(boundary.Magnitude, step) };
}
