using FeSolver.Materials;
using FeSolver.Solver.Assembly;
using FeSolver.Solver.Constraints;
using FeSolver.Solver.Contact;
using FeSolver.Solver.Core;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Elements;
using FeSolver.Solver.Loads;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Steps.Explicit;

/// <summary>One increment of explicit dynamics: forces, accelerations, and the move to the next time.</summary>
internal sealed unsafe class CentralDifferences : IStateful
{
    private const double SearchMargin = 0.25;

    // What a clamp may add to (frequency x increment)^2, within the increment's margin of safety.
    private const double ClampShare = 0.3;

    private static readonly RecordLayout<TimeSteps> _timeStepsLayout =
        new((ref cursor, steps) => new(cursor.Float64(steps.Before), cursor.Float64(steps.After)));

    private readonly FeSpace _space;
    private readonly ElementSet _elements;
    private readonly RigidBodySet _rigid;
    private readonly EnergyBalance _balance;
    private readonly ExplicitDynamics _procedure;
    private readonly ExternalLoads _loads;
    private readonly NodeIntegrator _nodes;
    private readonly RigidIntegrator[] _bodies;
    private readonly Vec6[] _bodyLoads;
    private readonly DynamicConstraints? _constraints;
    private readonly Action<int> _forcesAndInterior, _sharedNodes, _accelerate, _advance, _findEnergy;
    private readonly double _startTime;
    private readonly KineticEnergy[] _energyOfPart;
    private MassDamper? _damper;
    private Pass _pass;
    private TimeSteps _timeSteps;
    private long _passes;
    private double _energyLag;
    private bool _waits;

    public CentralDifferences(Structure structure, AnalysisStep step)
    {
        var (space, elements, rigid) = (structure.Space, structure.Elements, structure.Rigid);
        (_space, _elements, _balance) = (space, elements, structure.Balance);
        (_procedure, _startTime) = ((ExplicitDynamics)step.Procedure, structure.Time);
        _energyOfPart = new KineticEnergy[space.Layout.PartCount];
        _rigid = rigid;
        Inertia = new(space, elements, _procedure.StartingMass == StartingMass.True ? null : structure.ScaledMass);
        Stable = new(space, elements, rigid, step, Inertia);
        if (Stable.InPlane is { } scaling)
        {
            InPlaneRule.StiffenContact(space, rigid, step, Inertia, scaling.Factor);
        }

        WeighBodies();
        long start = Profile.Now;
        double increment = Math.Min(Stable.Value, _procedure.Duration);
        Penalty = new(space, elements, rigid, step, Inertia, increment);
        Contacts = new(space, elements, rigid, step, Penalty.At, SearchMargin);
        Prescribed = new(space, rigid, step);
        _loads = new(space, elements, rigid, step);
        _nodes = new(space, Inertia, Prescribed);
        _bodies = [.. rigid.Bodies.Select(body => new RigidIntegrator(body, Prescribed, space.Layout.SlotOfNode[body.Body.ReferenceNode]))];
        (_bodyLoads, _damper) = (new Vec6[_bodies.Length], MassDamper.For(space, elements, Inertia));
        _constraints = space.Model.Equations.Count == 0 ? null : new(space, rigid, Inertia, Prescribed, _bodies);
        Surfaces = step.ContactRules.Count == 0 ? null : new(space, elements, step, Inertia.EffectiveMass, increment);
        (_forcesAndInterior, _sharedNodes, _accelerate, _advance) = (ForcesAndInterior, SharedNodes, AcceleratePart, AdvancePart);
        _findEnergy = part => _energyOfPart[part] = _nodes.KineticEnergy(part, _energyLag);
        RequireSoftClamps(step, increment);
        StartPrescribedMotion(increment);
        space.Profile.Add(Phase.SetUp, start);
    }

    public Inertia Inertia { get; }

    public StableTimeStep Stable { get; }

    public ContactPenalty Penalty { get; }

    public ContactSet Contacts { get; }

    /// <summary>Null if no deformable surfaces can touch.</summary>
    public DeformableContact? Surfaces { get; }

    public PrescribedMotion Prescribed { get; }

    /// <summary>Called in each increment before the forces are found. It may add some, and change the prescribed velocities.</summary>
    public Action<TimeSteps>? Drive { get; set; }

    /// <summary>Step time of the displacements.</summary>
    public double Time { get; private set; }

    /// <summary>Finds the forces and accelerations at <see cref="Time"/>. <see cref="Advance"/> must follow.</summary>
    /// <param name="next">The length of the coming increment.</param>
    /// <param name="waits">Keeps every node at this time, for output. Otherwise each moves on while it is still in the cache.</param>
    public void Accelerate(double next, bool waits)
    {
        (_timeSteps, _waits) = (new(_timeSteps.After, next), waits || _constraints is not null);
        double elapsed = _timeSteps.Before > 0 ? _timeSteps.Before : next;
        _pass = new(new MaterialIncrement(elapsed, Time, _startTime + Time, HoldsFailure: false) { IsAdiabatic = _procedure.IsAdiabatic })
        {
            IsDynamic = true,
            LeanIncrement = _space.Formats.LeanKernels ? _passes++ : null,
            IsRecorded = waits,
            LinearViscosity = _procedure.LinearBulkViscosity,
            QuadraticViscosity = _procedure.QuadraticBulkViscosity,
        };
        Prescribed.Update(Time, _startTime + Time, _timeSteps);
        Drive?.Invoke(_timeSteps);
        _loads.Apply(new(Time, _startTime + Time));
        _balance.ExternalWork += _loads.TakeWork();
        Surfaces?.AddForces(_timeSteps.Before);

        _space.Domain.FindForces(_forcesAndInterior);
        _space.Domain.ForEachPart(_sharedNodes);
        _elements.EndEvaluation(Contacts);

        _space.Ghosts.Collect(_space.Layout.PartCount, _space.Force);
        for (int i = 0; i < _bodies.Length; i++)
        {
            var body = _bodies[i].Body;
            _bodyLoads[i] = body.TakeNodalForces() + Contacts.LoadOn(body) + _loads.Moments[i];
        }

        // Constraints need every force before any node can be accelerated.
        if (_constraints is not null)
        {
            _constraints.AddForces(_bodyLoads, _timeSteps);
            _space.Domain.ForEachPart(_accelerate);
        }

        for (int i = 0; i < _bodies.Length; i++)
        {
            _balance.ExternalWork += _bodies[i].Accelerate(_bodyLoads[i], _timeSteps);
        }

        _constraints?.ImposeAccelerations();
    }

    public void Advance()
    {
        if (_waits)
        {
            _space.Domain.ForEachPart(_advance);
        }

        foreach (var body in _bodies)
        {
            body.Advance(_timeSteps);
        }

        Contacts.Follow(_timeSteps.After, _nodes.Speeds());
        Time += _timeSteps.After;
    }

    /// <summary>In place of <see cref="Advance"/> after a wait: leaves velocities at the time of the displacements.</summary>
    public void Stop()
    {
        (_timeSteps, _waits) = (_timeSteps with { After = 0 }, true);
        Advance();
    }

    /// <summary>Between increments: repeats variable mass scaling if it is due, and books the energy that this adds.</summary>
    public void Rescale(long increment)
    {
        if (Stable.IsRescaleDue(increment))
        {
            double before = StoredKineticEnergy();
            Stable.Rescale(increment);
            Stable.AddBallast();
            _damper?.Lump();
            FollowMasses(before);
        }
    }

    /// <summary>Between increments: estimates the stable increment again, and with in-plane scaling holds it by ballast.</summary>
    public void Review()
    {
        Stable.Update();
        if (Stable.NeedsBallast)
        {
            double before = StoredKineticEnergy();
            Stable.AddBallast();
            FollowMasses(before);
        }
    }

    /// <summary>Between increments: that of the deformable nodes.</summary>
    public KineticEnergy NodalKineticEnergy() => NodalKineticEnergy(0);

    /// <summary>Between increments.</summary>
    public void LessenInPlaneScaling()
    {
        double before = StoredKineticEnergy();
        Stable.LessenInPlaneScaling();
        FollowMasses(before);
    }

    /// <summary>Before the first increment: adds to Rayleigh's alpha of every material.</summary>
    public void Damp(double alpha) => _damper = MassDamper.For(_space, _elements, Inertia, alpha);

    /// <summary>Between increments: takes off the inertia that interfaces have lost the need of, and books its energy.</summary>
    public void ShedInertia()
    {
        // Penalties count on the inertia at the start. With in-plane scaling that is mostly ballast, which stays.
        bool hasContact = Surfaces is not null || Contacts.Pairs.Length > 0;
        if ((hasContact && Stable.InPlane is null) || _elements.Interfaces.Length == 0)
        {
            return;
        }

        var lowered = Inertia.LoweredCouplings();
        if (lowered.Count == 0)
        {
            return;
        }

        double before = NodalKineticEnergy(0).Total;
        lowered.ForEach(link => Inertia.Coupling[link.Slot] = link.Coupling);
        _nodes.Factorise();
        _constraints?.Factorise();
        _balance.MassWork += NodalKineticEnergy(0).Total - before;
    }

    /// <summary>While waiting: of the nodes and the rigid bodies.</summary>
    public KineticEnergy KineticEnergy() =>
        NodalKineticEnergy(_timeSteps.Before / 2) + new KineticEnergy(_bodies.Sum(body => body.KineticEnergy(_timeSteps)), 0, 0);

    /// <summary>While waiting: moves the work of contact and of the reactions into the energy balance.</summary>
    public void Book()
    {
        double[] workOfRange = [.. _nodes.Constrained.Select(columns => columns.TakeWork())];
        _space.Domain.ShareByPart<double>(workOfRange, stride: 2);
        _balance.ExternalWork += workOfRange.Sum();
        Array.ForEach(Contacts.Pairs, pair => pair.Book(_balance));
        Surfaces?.Book(_balance);
        _damper?.Book(_balance);
    }

    /// <summary>While waiting.</summary>
    public double ReactionAt(int slot, int axis) => _nodes.Constrained[_space.Layout.RangeOf(slot)].ReactionAt(slot, axis);

    /// <summary>While waiting.</summary>
    public Vec6 RigidAccelerationAt(int slot) =>
        Array.Find(_bodies, body => body.Body.Owns(slot))?.AccelerationAt(slot, _timeSteps) ?? default;

    /// <summary>While waiting: how far the stored velocities lag behind the displacements.</summary>
    public double VelocityLag => _timeSteps.Before / 2;

    /// <summary>Between increments, when the force array is clear.</summary>
    public void Exchange(StateArchive archive)
    {
        (Time, _timeSteps) = (archive.Keep("time", Time), archive.Keep("leap", _timeSteps, _timeStepsLayout));
        _passes = archive.Keep("passes", _passes);
        archive.KeepAll("prescribed_velocities", Prescribed.OfBoundaries);
        archive.Include("inertia", Inertia);
        WeighBodies();
        archive.Include("stable_increment", Stable);
        archive.Include("nodes", _nodes);
        archive.Include("loads", _loads);
        archive.Include("contacts", Contacts);
        archive.Include("surfaces", Surfaces);
        archive.Include("drag", _damper);
        archive.IncludeEach("body", _bodies);
        _constraints?.Factorise();
    }

    private void RequireSoftClamps(AnalysisStep step, double increment)
    {
        foreach (var clamp in step.Clamps)
        {
            var masses = clamp.Nodes.Select(node => Inertia.EffectiveMass(_space.Layout.SlotOfNode[node]));
            double mobility = clamp.Shares.Zip(masses, (share, mass) => share * share / mass).Sum();
            double stiffest = ClampShare / (mobility * increment * increment);
            if (clamp.Stiffness > stiffest)
            {
                throw new AnalysisFailedException($"The clamps are too stiff for the time increment of step {step.Name}. "
                    + FormattableString.Invariant($"Give *Clamps a stiffness below {stiffest:G2}, or a wider tip."));
            }
        }
    }

    // Books the energy that a change of the masses has added.
    private void FollowMasses(double energyBefore)
    {
        WeighBodies();
        _nodes.Factorise();
        _constraints?.Factorise();
        _balance.MassWork += StoredKineticEnergy() - energyBefore;
    }

    private void WeighBodies()
    {
        foreach (var (index, body) in _rigid.Bodies.Index())
        {
            body.Weigh(Inertia.Mass, Inertia.Scaling.RotaryInertias[index]);
        }
    }

    private double StoredKineticEnergy() =>
        NodalKineticEnergy(0).Total + _rigid.Bodies.Sum(body => body.Velocity.Dot(body.Momentum(body.Velocity))) / 2;

    private KineticEnergy NodalKineticEnergy(double lag)
    {
        _energyLag = lag;
        _space.Domain.ForEachPart(_findEnergy);
        _space.Domain.ShareByPart(_energyOfPart.AsSpan());
        KineticEnergy sum = default;
        foreach (var energy in _energyOfPart)
        {
            sum += energy;
        }

        return sum;
    }

    // Prescribed velocities apply at once; the energy that this takes is work of the reactions.
    private void StartPrescribedMotion(double increment)
    {
        double before = KineticEnergy().Total;
        Prescribed.Update(0, _startTime, new(-increment, increment));
        foreach (var (slot, dof, _) in Prescribed.Entries.Where(entry => entry.Slot < _space.Layout.DeformableCount))
        {
            _space.Velocity[slot][dof] = Prescribed.Velocities[Prescribed.DriverOf(slot, dof)];
        }

        foreach (var body in _bodies)
        {
            body.TakePrescribedVelocity();
            body.Body.Reaction = default;
        }

        _constraints?.MatchVelocities();
        _balance.ExternalWork += KineticEnergy().Total - before;
    }

    private void ForcesAndInterior(int part)
    {
        _elements.SubtractInternalForces(part, _pass);
        Contacts.AddForces(part, _pass);
        _damper?.AddForces(part, _timeSteps);
        MoveRange(2 * part, Profile.Now);
    }

    private void SharedNodes(int part)
    {
        long start = Profile.Now;
        _space.Ghosts.Collect(part, _space.Force);
        MoveRange(2 * part + 1, start);
    }

    private void MoveRange(int range, long start)
    {
        if (!_waits)
        {
            _nodes.Integrate(range, _timeSteps);
        }
        else if (_constraints is null)
        {
            _nodes.Accelerate(range, _timeSteps);
        }

        _space.Profile.Add(Phase.Nodes, start, range / 2);
    }

    private void AcceleratePart(int part)
    {
        _nodes.Accelerate(2 * part, _timeSteps);
        _nodes.Accelerate(2 * part + 1, _timeSteps);
    }

    private void AdvancePart(int part)
    {
        _nodes.Advance(2 * part, _timeSteps);
        _nodes.Advance(2 * part + 1, _timeSteps);
    }
}
