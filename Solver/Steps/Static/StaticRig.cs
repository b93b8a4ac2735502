using FeSolver.Materials;
using FeSolver.Materials.Simd;
using FeSolver.Solver.Assembly;
using FeSolver.Solver.Contact;
using FeSolver.Solver.Core;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Elements;
using FeSolver.Solver.Loads;
using FeSolver.Solver.Model;
using FeSolver.Solver.Output;
using static System.FormattableString;

namespace FeSolver.Solver.Steps.Static;

/// <summary>What static and fatigue steps share: the supports and grips, the loads, and the solves for them.</summary>
internal sealed unsafe class StaticRig : IStateful
{
    // The contact penalty is this multiple of an element's stiffness, and nodes are watched this many elements away.
    private const double ContactStiffness = 5, ContactMargin = 4;

    // Iterations between two chances of a checkpoint. Each costs a new preconditioner, which is about due by then anyway.
    private const int PauseInterval = 600;

    // A nudge is followed to this tolerance and for this many iterations, and is repeated when the load has grown by this factor.
    private const double NudgeTolerance = 1e-3, NudgeInterval = 1.05;
    private const int NudgeIterations = 300;

    private readonly StepContext _context;
    private readonly Structure _structure;
    private readonly FeSpace _space;
    private readonly BoundaryMap _boundaries;
    private readonly ExternalLoads _loads;
    private readonly ContactSet _contacts;
    private readonly (int Slot, int Dof, Boundary Boundary, double Start)[] _prescribed;
    private readonly int[] _movingSlots = [];
    private readonly double _outward;
    private readonly Equilibrium?[] _solvers = new Equilibrium?[2];
    private readonly Strut? _strut;
    private Equilibrium? _latest;
    private double _nudgedLoad;
    private bool _isCompressed, _hasBuckled;
    private long _nextPause;

    public StaticRig(StepContext context)
    {
        (_context, _structure, Grips) = (context, context.Structure, context.Step.Grips);
        (_space, var elements, var rigid) = (_structure.Space, _structure.Elements, _structure.Rigid);
        _boundaries = new(_space, rigid, context.Step);
        _loads = new(_space, elements, rigid, context.Step);
        double modulus = elements.StiffestModulus ?? 0;
        _contacts = new(_space, elements, rigid, context.Step, site => ContactStiffness * modulus * site.ElementSize, ContactMargin);
        context.Warnings.AddRange(_contacts.Warnings);
        NodeVectors.Clear(_space.Velocity, 0, _space.Layout.SlotCount);
        Array.ForEach(rigid.Bodies, body => body.Velocity = default);
        if (Grips is not null)
        {
            _movingSlots = [.. Grips.MovingNodes.Select(node => _space.Layout.SlotOfNode[node]).Distinct()];
            double Along(int[] nodes) => nodes.Average(node => _structure.Mesh.Coordinates[node][Grips.Axis]);
            _outward = Along(Grips.MovingNodes) >= Along(Grips.FixedNodes) ? 1 : -1;
        }

        _strut = Strut.Of(_space, context.Step, _boundaries) is { IsSlender: true } strut ? strut : null;
        var entries = _boundaries.Entries;
        _prescribed = [.. entries.Select(entry => (entry.Slot, entry.Dof, entry.Boundary, rigid.DisplacementOf(entry.Slot, entry.Dof)))];
    }

    public Grips? Grips { get; }

    public Actuator? Actuator => _context.Step.Actuator;

    /// <summary>The actuator's largest accepted force, and its travel then; null if there is no actuator.</summary>
    public (double Force, double Travel)? PeakActuation { get; private set; }

    /// <summary>Of the moving grip, positive in tension, or of the actuator.</summary>
    public double Travel => _movingSlots is [var slot, ..] ? _outward * _space.Displacement[slot][Grips!.Axis] : _loads.Actuation.Travel;

    /// <summary>The nominal stress of the accepted state.</summary>
    public double Stress { get; private set; }

    /// <summary>See <see cref="Equilibrium.Work"/>.</summary>
    public double Work => _latest?.Work ?? 0;

    /// <summary>See <see cref="Equilibrium.Give"/>.</summary>
    public double Give => _latest?.Give ?? 0;

    /// <summary>Whether the latest solution is bowed as a whole.</summary>
    public bool IsBuckled => Buckle() is not null;

    public int Solves => _solvers.Sum(solver => solver?.Solves ?? 0);

    public long Iterations => _solvers.Sum(solver => solver?.Iterations ?? 0);

    /// <summary>
    /// Takes the specimen out of whatever held it and into the grips, which flatten its ends, and finds its state of rest.
    /// One that is in grips already stays as it is.
    /// </summary>
    public void Regrip(double tolerance, int maximumIterations)
    {
        if (Grips is not null && _structure.GripStress is null)
        {
            Array.ForEach(_structure.Elements.Interfaces, group => group.ReleaseCracks());
            NodeVectors.Clear(_space.Displacement, 0, _space.Layout.DeformableCount);
            SolveWithoutLoad(tolerance, maximumIterations, "while the mesh was brought to rest");
        }

        Stress = _structure.GripStress ?? 0;
    }

    /// <summary>Takes off whatever an earlier step has left on the specimen, and accepts its state of rest.</summary>
    public void Unload(double tolerance, int maximumIterations)
    {
        Regrip(tolerance, maximumIterations);
        if (Grips is null || Stress != 0)
        {
            SolveWithoutLoad(tolerance, maximumIterations, "while the mesh was unloaded");
        }
    }

    public StaticLoad LoadAt(LoadLevel level, double nominalStress, Pass pass) =>
        new(level, _outward * nominalStress * Grips?.Area ?? 0, pass);

    public void MoveGripTo(double travel) =>
        Array.ForEach(_movingSlots, slot => _space.Displacement[slot][Grips!.Axis] = _outward * travel);

    /// <param name="load">What acts.</param>
    /// <param name="guided">Whether the anti-buckling guides hold their nodes where they are.</param>
    /// <param name="tolerance">See <see cref="Equilibrium.Solve"/>.</param>
    /// <param name="maximumIterations">When to give up.</param>
    /// <param name="maximumTravel">Of the moving grip.</param>
    public Convergence Solve(
        in StaticLoad load, bool guided, double tolerance, int maximumIterations, double maximumTravel = double.PositiveInfinity)
    {
        _context.Cancellation.ThrowIfCancellationRequested();
        _isCompressed = Grips is null ? _strut?.IsCompressedBy(load.Level.Factor) == true : guided;
        guided &= Grips is { GuideNodes.Length: > 0 };
        _latest = SolverFor(guided);
        Prescribe(load.Level);
        return _latest.Solve(load, tolerance, maximumIterations, maximumTravel);
    }

    /// <summary>
    /// After a solve: iterations that start from a flat plate leave it flat, even above its buckling load. This bows it a little.
    /// If the bow grows it is kept, and the caller must solve again. Otherwise the solution is put back.
    /// </summary>
    /// <param name="load">That was solved for.</param>
    /// <param name="level">Any measure of its size.</param>
    public bool LeavesUnstableFlatState(in StaticLoad load, double level)
    {
        if (_strut is null || !_isCompressed || Math.Abs(level) <= NudgeInterval * _nudgedLoad || !_strut.MayBeUnstable())
        {
            return false;
        }

        var flat = SaveDisplacements();
        _nudgedLoad = Math.Abs(level);
        _strut.Nudge();
        _latest!.Solve(load, NudgeTolerance, NudgeIterations);
        if (_strut.HasNudgeGrown())
        {
            return true;
        }

        BlendDisplacements(flat, flat, 0);
        return false;
    }

    /// <summary>After a solve in compression: lifts delaminated plies, so that they can buckle. Then solve again.</summary>
    public void PryCracks()
    {
        if (_isCompressed)
        {
            CrackPrying.Lift(_space, _structure.Elements, _latest!.Supports);
        }
    }

    /// <summary>Returns whether the latest solution has buckled, and warns the first time that one has.</summary>
    public bool NoteBuckling(string when)
    {
        if (Buckle() is not { } deflection)
        {
            return false;
        }

        string finding = Invariant($"the specimen has buckled {when}, with a sideways deflection of {deflection:G3}");
        string warning = $"{_context.Step.Source}: warning: in step {_context.Step.Name} {finding}. If the test had guides, add them.";
        _context.Warnings.AddRange(_hasBuckled ? [] : [warning]);
        return _hasBuckled = true;
    }

    /// <summary>Finds the reactions that an earlier step has left, for <see cref="Record"/>.</summary>
    public void FindReactions(in StaticLoad load, bool guided) => SolverFor(guided && Grips is { GuideNodes.Length: > 0 }).Try(load);

    /// <summary>Accepts the latest solution. Returns whether elements failed on it.</summary>
    public bool Accept(in StaticLoad load)
    {
        long before = _structure.Elements.Revisions;
        _latest!.Accept(load);
        bool keepsPeak = Actuator is null || Math.Abs(PeakActuation?.Force ?? 0) > Math.Abs(_loads.Actuation.Force);
        PeakActuation = keepsPeak ? PeakActuation : _loads.Actuation;
        if (Grips is not null)
        {
            _space.Domain.ShareAt(_movingSlots, _space.Force);
            double unbalanced = _movingSlots.Sum(slot => _space.Force[slot][Grips.Axis]);
            _structure.GripStress = Stress = _outward * (Grips.Travel is null ? load.GripForce : -unbalanced) / Grips.Area + 0;
        }

        return _space.Domain.Any(_structure.Elements.Revisions != before);
    }

    public void Require(Convergence outcome, string when)
    {
        if (outcome != Convergence.Reached)
        {
            if (Buckle() is not null)
            {
                throw new AnalysisFailedException($"In step {_context.Step.Name} the specimen has buckled {when}. "
                    + "Lower the load or add guides. A *Strength Test follows it through buckling.");
            }

            int element = _structure.Elements.InvertedElement();
            string cause = outcome == Convergence.Inverted && element >= 0
                ? $"element {_structure.Mesh.ElementLabels[element]} turned inside out"
                : "the iterations did not converge";
            throw new AnalysisFailedException(
                $"Step {_context.Step.Name} found no equilibrium {when}: {cause}. "
                + "Check that the model is held and can carry the load, or allow more iterations.");
        }
    }

    /// <summary>Records the accepted state.</summary>
    public void Record(bool withFrame, double? stiffnessRatio = null) => _context.Recorder.Record(
        new Sample(_context.Number, _structure.ElementEnergy())
        {
            NominalStress = Grips is null ? null : Stress,
            GripTravel = Grips is null ? null : Travel,
            Actuation = Actuator is null ? null : _loads.Actuation,
            StiffnessRatio = stiffnessRatio,
            Contact = new(_space, _contacts, null),
            ReactionAt = (slot, axis) => Grips is null && _boundaries.DriverOf(slot, axis) == 0 ? 0 : 0 - _space.Force[slot][axis],
        },
        withFrame);

    /// <summary>Of this domain's deformable slots.</summary>
    public NodeVector[] SaveDisplacements() =>
        new Span<NodeVector>(_space.Displacement + _space.Partition.Slots.First, _space.Partition.SlotCount).ToArray();

    /// <summary>Sets the displacements on the line through two saved sets: 0 gives the first and 1 the second.</summary>
    public void BlendDisplacements(NodeVector[] from, NodeVector[] to, double fraction)
    {
        var own = _space.Displacement + _space.Partition.Slots.First;
        for (int i = 0; i < from.Length; i++)
        {
            own[i].All = from[i].All + fraction * (to[i].All - from[i].All);
        }
    }

    /// <summary>
    /// Between solves: now and then has the solvers forget their history and offers a checkpoint of the step. The moments
    /// depend on the work done alone, so that the results are the same whether or not one is written.
    /// </summary>
    /// <exception cref="OperationCanceledException">The run was interrupted, and the checkpoint is written.</exception>
    public void Pause(IStateful step)
    {
        // Counting the calls too gives pauses in a stretch that needs no solve.
        if (Iterations < _nextPause--)
        {
            return;
        }

        _nextPause = Iterations + PauseInterval;
        Array.ForEach(_solvers, solver => solver?.Forget());
        _context.Checkpoints.OfferOrStop(step);
    }

    /// <summary>In a <see cref="Pause"/>, with which a resumed step begins again.</summary>
    public void Exchange(StateArchive archive)
    {
        Stress = archive.Keep("stress", Stress);
        (_nudgedLoad, _hasBuckled) = (archive.Keep("nudged_load", _nudgedLoad), archive.Keep("has_buckled", _hasBuckled));
        var peaks = archive.KeepList("peak_actuation", PeakActuation is { } peak ? [peak] : [], MeshArchive.Pairs);
        PeakActuation = peaks is [var stored] ? stored : null;
        archive.Include("loads", _loads);
        archive.Include("contacts", _contacts);
        archive.KeepBySlot(_space, "reactions", new Span<NodeVector>(_space.Force, _space.Layout.SlotCount), MeshArchive.NodalVectors);
        for (int index = 0; index < _solvers.Length; index++)
        {
            string name = index == 0 ? "free" : "guided";
            archive.Include(name, archive.Keep("has_" + name, _solvers[index] is not null) ? SolverFor(guided: index == 1) : null);
        }
    }

    private double? Buckle() => _isCompressed ? _strut?.Buckle() : null;

    private Equilibrium SolverFor(bool guided)
    {
        var (elements, rigid) = (_structure.Elements, _structure.Rigid);
        Supports NewSupports() => new(_space, elements, rigid, _boundaries, Grips, guided);
        return _solvers[guided ? 1 : 0] ??= new(_space, elements, rigid, NewSupports(), _loads, _contacts);
    }

    private void SolveWithoutLoad(double tolerance, int maximumIterations, string when)
    {
        double time = _structure.Time;
        var none = LoadAt(new(0, time, Factor: 0), 0, new(new MaterialIncrement(1, 0, time, HoldsFailure: true)));
        Require(Solve(none, guided: false, tolerance, maximumIterations), when);
        Accept(none);
        _strut?.MarkRest();
    }

    private void Prescribe(in LoadLevel level)
    {
        // Finite rotations do not commute, so each body turns once, about the axis of its whole increment.
        Dictionary<RigidMotion, Vec6> moves = [];
        foreach (var (slot, dof, boundary, start) in _prescribed)
        {
            double target = boundary.Motion switch
            {
                Motion.Displacement => level.Of(boundary.Magnitude with { Start = start }),
                Motion.Velocity => start + Integral(boundary.Magnitude, level),
                _ => start,
            };
            if (_structure.Rigid.BodyAt(_space.Layout.NodeOfSlot[slot]) is { } body)
            {
                moves[body] = moves.GetValueOrDefault(body).With(dof, target - body.Displacement[dof]);
            }
            else if (slot < _space.Layout.DeformableCount)
            {
                _space.Displacement[slot][dof] = target;
            }
        }

        foreach (var (body, move) in moves)
        {
            body.Move(move);
        }
    }

    private static double Integral(in Magnitude velocity, in LoadLevel level)
    {
        int pieces = velocity.Amplitude is null ? 1 : 256;
        double sum = 0;
        for (int piece = 0; piece < pieces; piece++)
        {
            double back = level.StepTime * (piece + 0.5) / pieces;
            sum += new LoadLevel(level.StepTime - back, level.TotalTime - back).Of(velocity);
        }

        return sum * level.StepTime / pieces;
    }
}
