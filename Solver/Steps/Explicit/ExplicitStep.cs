using FeSolver.Solver.Assembly;
using FeSolver.Solver.Core;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Model;
using FeSolver.Solver.Output;
using FeSolver.Solver.Results;
using FeSolver.Solver.User;
using static System.FormattableString;

namespace FeSolver.Solver.Steps.Explicit;

/// <summary>Runs one step of explicit dynamics, and watches its stability and its energy.</summary>
internal sealed unsafe class ExplicitStep : IStepRunner, IStateful
{
    private const int ShortestReview = 4, LongestReview = 128, LongestScaledReview = 64, IncrementsPerShedding = 32;

    private readonly StepContext _context;
    private readonly Structure _structure;
    private readonly ExplicitDynamics _procedure;
    private readonly CentralDifferences _motion;
    private readonly ImpactMonitor? _impact;
    private readonly LoadDrop? _drop;
    private readonly OutputSchedule _output;
    private readonly HourglassMonitor _hourglass;
    private readonly double _firstLimit;
    private readonly bool _mustStrike;
    private long _increments, _nextReview;
    private int _reviewInterval = ShortestReview;
    private double _end, _startBalance = double.NaN, _peakEnergy, _peakDrift, _peakHourglass, _peakCoupling, _peakInPlane;
    private double? _dentDepth;

    public ExplicitStep(StepContext context)
    {
        (_context, _structure, _procedure) = (context, context.Structure, (ExplicitDynamics)context.Step.Procedure);
        var thrown = Launcher.Throw(_structure, context.Step);
        _motion = new(_structure, context.Step);
        _hourglass = new(_structure.Elements);
        var watched = thrown.Length > 0 ? thrown : _motion.Contacts.Pairs.Select(pair => pair.Body);
        _impact = ImpactMonitor.For(watched, _structure.Model, context.Step);
        _drop = _impact is null ? null : new(() => _structure.Elements.SplitEnergy().Damage);
        _mustStrike = _procedure.EndsAtRebound || (thrown.Length > 0 && !Launcher.FlightGoesOn(_structure.Model, context.Step));
        (_firstLimit, _end, _output) = (_motion.Stable.Limit, _procedure.Duration, new(context.Step.Output, _procedure.Duration));
        _nextReview = _motion.Stable.InPlane is null ? ShortestReview : 1;
        context.Warnings.AddRange([.. _motion.Penalty.Warnings, .. _motion.Contacts.Warnings, .. _motion.Surfaces?.Warnings ?? []]);
        context.Warnings.AddRange(_motion.Prescribed.Jumps(_structure.Space, _structure.Rigid, context.Step, _structure.Time));
        if (_procedure.FixedIncrement > _firstLimit)
        {
            string element = Label(_motion.Stable.Element);
            string cause = Invariant($"the fixed increment is above the safe {_firstLimit:G3} of element {element}");
            context.Warnings.Add($"{context.Step.Source}: warning: {cause}, so the step may go unstable.");
        }
    }

    /// <summary>In a strength test, which ends when the specimen has broken.</summary>
    public ITestMachine? Machine { get; init; }

    public StepSummary Summary => new(_context.Step.Name, "explicit")
    {
        Increments = _increments,
        EnergyError = Share(_peakDrift),
        HourglassRatio = Share(_peakHourglass),
        ArtificialEnergyRatio = Share(_hourglass.PeakArtificial),
        AddedMassRatio = _motion.Inertia.AddedMassRatio is var added && double.IsFinite(added) ? added : null,
        ThicknessInertiaRatio = _procedure.ScalesThicknessMass ? Share(_peakCoupling) : null,
        InPlaneMassFactor = _procedure.InPlaneScaling is null ? null : _motion.Stable.InPlane?.Factor ?? 1,
        InPlaneInertiaRatio = _procedure.InPlaneScaling is null ? null : Share(_peakInPlane),
        PeakContactForce = Impact?.PeakForce,
        PeakDeflection = Impact?.PeakDeflection,
        ThresholdForce = _drop?.Threshold,
        DentDepth = _dentDepth,
        AbsorbedEnergy = Impact?.AbsorbedEnergy,
        Rebounded = Impact is { IsDriven: false } impact ? impact.HasRebounded : null,
    };

    private ImpactMonitor? Impact => _impact is { HasTouched: true } ? _impact : null;

    private bool EndsEarly =>
        (_procedure.EndsAtRebound && _impact is { HasRebounded: true })
        || _context.Events is { EndsStep: true }
        || Machine is { HasFinished: true };

    public void Run()
    {
        double start = _structure.Time;
        bool isInterrupted;
        Machine?.Mount(_motion);
        RequireImpactor();
        _context.Checkpoints.Restore(this);
        while (true)
        {
            isInterrupted = _context.Checkpoints.Offer(this);
            double time = _motion.Time;
            double timeStep = Math.Min(_motion.Stable.Value, _procedure.Duration);
            bool isLast = time >= _end - 1e-6 * timeStep || isInterrupted;
            bool isOutput = _output.IsDue(time + timeStep / 2) || isLast || Machine?.IsReadingDue(time) == true;

            // a(n) = M^-1 (f_ext - f_int(u(n)))
            _context.Events?.StartIncrement(_increments, time);
            _motion.Accelerate(isLast ? timeStep : Shorten(timeStep, _end - time), waits: isOutput);
            _structure.Time = start + time;
            Observe(time);
            if (isOutput)
            {
                Record(time, withFrame: _output.TakeFrame(time + timeStep / 2) || isLast || Machine?.TakeFrame() == true);
            }

            if (isLast)
            {
                break;
            }

            // v(n + 1/2) = v(n - 1/2) + a(n) dt, and u(n + 1) = u(n) + v(n + 1/2) dt
            _motion.Advance();
            _motion.Rescale(++_increments);
            Machine?.Follow(_increments);
            ShedInertia();
            ReviewTimeStep();
            _end = EndsEarly ? _motion.Time : _end;
        }

        _motion.Stop();
        _structure.ScaledMass = _procedure.MassScalings.Count > 0 || _motion.Inertia.IsCarried ? _motion.Inertia.Scaling : null;
        if (isInterrupted)
        {
            throw new OperationCanceledException();
        }

        _drop?.Finish();
        GaugeDent();

        RequireContact();
    }

    public void Exchange(StateArchive archive)
    {
        (_end, _increments) = (archive.Keep("end", _end), archive.Keep("increments", _increments));
        (_nextReview, _reviewInterval) = (archive.Keep("next_review", _nextReview), archive.Keep("review_interval", _reviewInterval));
        _startBalance = archive.Keep("start_balance", _startBalance);
        _peakEnergy = archive.Keep("peak_energy", _peakEnergy);
        _peakDrift = archive.Keep("peak_drift", _peakDrift);
        (_peakHourglass, _peakCoupling) = (archive.Keep("peak_hourglass", _peakHourglass), archive.Keep("peak_coupling", _peakCoupling));
        _peakInPlane = _procedure.InPlaneScaling is null ? 0 : archive.Keep("peak_in_plane", _peakInPlane);
        archive.Include("hourglass", _hourglass);
        archive.Include("output", _output);
        archive.Include("motion", _motion);
        archive.Include("impact", _impact);
        archive.Include("load_drop", _drop);
        archive.Include("load_cell", Machine);
    }

    // The last two increments share what is left, so that none is tiny.
    private static double Shorten(double timeStep, double left) =>
        left <= timeStep * (1 + 1e-6) ? left
        : left < 2 * timeStep * (1 - 1e-6) ? left / 2
        : timeStep;

    private void RequireImpactor()
    {
        var step = _context.Step;
        if (!_procedure.EndsAtRebound || _impact is not null)
        {
            return;
        }

        if (!Launcher.MayStrikeFromRest(step) && _structure.Model.InitialVelocities.All(velocity => IsRigid(velocity.Node)))
        {
            throw new AnalysisFailedException($"Step {step.Name} is to stop at the rebound, but no impactor moves in it. "
                + "Give the impactor an energy, or throw it again with *Launch.");
        }

        _context.Warnings.Add($"{step.Source}: warning: no rigid impactor moves at the start of step {step.Name}, "
            + "so *Stop At Rebound cannot end it. It runs for its whole time.");

        bool IsRigid(int node) => _structure.Space.Layout.SlotOfNode[node] >= _structure.Space.Layout.DeformableCount;
    }

    private void RequireContact()
    {
        if (_mustStrike && _impact is { HasTouched: false } && _context.Events is not { EndsStep: true })
        {
            string name = _impact.Impactor.Body.Name;
            throw new AnalysisFailedException($"In step {_context.Step.Name} rigid body {name} touched nothing, so there was no impact. "
                + "Aim it at the mesh, and start it nearer or lengthen the step. After an earlier impact, throw it again with *Launch.");
        }
    }

    private void GaugeDent()
    {
        if (_procedure.DentRadius is not { } radius || _impact is not { HasRebounded: true })
        {
            return;
        }

        _dentDepth = DentSettling.Depth(_structure, _context.Step, _impact, radius, _motion.Stable.InPlane?.Factor);
        if (_dentDepth is null)
        {
            _context.Warnings.Add($"{_context.Step.Source}: warning: the dent of step {_context.Step.Name} could not be gauged. "
                + "The struck face must be whole, and reach the dent radius all around the impact.");
        }
    }

    private double Share(double energy) => _peakEnergy > 0 ? energy / _peakEnergy : 0;

    private string Label(int element) => _structure.Mesh.ElementLabels[element].ToString();

    // The faster the limit moves, the sooner it is estimated again.
    private void ReviewTimeStep()
    {
        if (_increments < _nextReview)
        {
            return;
        }

        double before = _motion.Stable.Limit;
        _motion.Review();
        BoundInPlaneInertia();
        bool isFalling = _motion.Stable.Limit < 0.98 * before;
        int longest = _motion.Stable.InPlane is null ? LongestReview : LongestScaledReview;
        _reviewInterval = Math.Clamp(isFalling ? _reviewInterval / 4 : 2 * _reviewInterval, ShortestReview, longest);
        _nextReview = _increments + _reviewInterval;
        if (_motion.Stable.Limit < 1e-3 * _firstLimit)
        {
            throw Unstable(_motion.Stable.Element, _motion.Time, "is so distorted that the stable increment has fallen a thousandfold");
        }

        Report(_procedure.Duration);
    }

    // The inertia across a link grows as the square of the increment, and would hold a crack back.
    private void ShedInertia()
    {
        if (_motion.Stable.InPlane is not null && _increments % IncrementsPerShedding == 0)
        {
            _motion.ShedInertia();
        }
    }

    // A test machine bounds the inertia by its own rate.
    private void BoundInPlaneInertia()
    {
        while (Machine is null && _motion.Stable.InPlane?.Factor > 1 && _motion.NodalKineticEnergy() is var (total, _, added))
        {
            _peakInPlane = Math.Max(_peakInPlane, added);
            if (added <= InPlaneRule.LargestEnergyShare * Math.Max(_peakEnergy, total))
            {
                return;
            }

            _motion.LessenInPlaneScaling();
        }
    }

    private void Observe(double time)
    {
        if (_structure.Elements.InvertedElement() is >= 0 and var element)
        {
            throw Unstable(element, time, "has turned inside out");
        }

        _context.Events?.Tell(Moment.IncrementEnd);
        _impact?.Observe(time, _motion.Contacts.LoadOn(_impact.Impactor));
        _drop?.Observe(time, _impact!.Force, _impact.Deflection, _impact.IsAdvancing);
    }

    private AnalysisFailedException Unstable(int element, double time, string what) => new(
        Invariant($"Step {_context.Step.Name} went unstable at time {time:G6} (increment {_increments}): element {Label(element)} {what}. ")
        + "Check the loads and the units, lower the increment, or let distorted elements be deleted.");

    private void Report(double end)
    {
        end = _procedure.EndsAtRebound && _impact is not null ? Math.Min(end, _impact.ExpectedEnd(_motion.Time)) : end;
        _context.Report(new(_context.Step.Name, Math.Min(_motion.Time / end, 1), "time", _motion.Time));
    }

    private void Record(double time, bool withFrame)
    {
        _motion.Book();
        var (terms, elements) = (_structure.Balance, _structure.ElementEnergy());
        var (kinetic, coupling, inPlane) = _motion.KineticEnergy();
        double held = kinetic + elements.Internal + elements.Hourglass + elements.Viscous + elements.Friction + terms.ContactFriction;
        double balance = held - terms.ExternalWork - terms.PenaltyWork - terms.MassWork;
        _startBalance = double.IsNaN(_startBalance) ? balance : _startBalance;
        double supplied = Math.Max(Math.Abs(_startBalance) + Math.Abs(terms.ExternalWork) + Math.Abs(terms.MassWork), _peakEnergy);
        double drift = Math.Abs(balance - _startBalance);
        bool isRunningAway = _increments > 10 && supplied > 0 && Math.Max(drift, kinetic / 4) > supplied;
        if (!double.IsFinite(balance) || isRunningAway)
        {
            throw Unstable(FastestElement(), time, "moves fastest, and the energy no longer balances");
        }

        // Contact can only store or spend energy, so what it has given is an error too.
        (_peakEnergy, _peakDrift) = (Math.Max(_peakEnergy, held), Math.Max(_peakDrift, Math.Max(drift, terms.PenaltyWork)));
        (_peakHourglass, _peakCoupling) = (Math.Max(_peakHourglass, elements.Hourglass), Math.Max(_peakCoupling, coupling));
        _peakInPlane = Math.Max(_peakInPlane, inPlane);
        _hourglass.Observe(elements.Hourglass, withFrame);
        var sample = new Sample(_context.Number, elements)
        {
            KineticEnergy = kinetic,
            Balance = balance,
            ContactForce = _impact?.Force,
            Deflection = _impact?.Deflection,
            VelocityLag = _motion.VelocityLag,
            ReactionAt = _motion.ReactionAt,
            RigidAccelerationAt = _motion.RigidAccelerationAt,
            Increment = _motion.Stable.Value,
            Inertia = _motion.Inertia,
            Contact = new(_structure.Space, _motion.Contacts, _motion.Surfaces),
        };
        _context.Recorder.Record(Machine?.Read(sample, time) ?? sample, withFrame);
        Report(_end);
    }

    private int FastestElement()
    {
        var space = _structure.Space;
        space.Domain.ShareNodal(space.Velocity, Audience.Everyone);
        var elements = _structure.Elements.Groups.SelectMany(group => group.Section.Elements);
        return elements.MaxBy(element => _structure.Mesh.NodesOf(element).ToArray().Max(Speed));

        double Speed(int node)
        {
            double speed = space.Velocity[space.Layout.SlotOfNode[node]].ToVec3().Length;
            return double.IsNaN(speed) ? double.MaxValue : speed;
        }
    }
}
