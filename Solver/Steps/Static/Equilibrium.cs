using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FeSolver.Materials.Simd;
using FeSolver.Solver.Contact;
using FeSolver.Solver.Core;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Elements;
using FeSolver.Solver.Loads;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Steps.Static;

internal enum Convergence
{
    Reached,
    TooManyIterations,
    Inverted,

    /// <summary>The grip went past the travel that the caller allows.</summary>
    RanAway,
}

/// <summary>What to find equilibrium for.</summary>
/// <param name="Level">Of the step's loads.</param>
/// <param name="GripForce">On the tied nodes, along their axis.</param>
/// <param name="Pass">Describes the increment to the elements.</param>
internal readonly record struct StaticLoad(LoadLevel Level, double GripForce, Pass Pass);

/// <summary>
/// Finds static equilibrium without a matrix: nonlinear conjugate gradients on the force kernels of the explicit step,
/// started from the present displacements and preconditioned by column solves and a coarse space.
/// </summary>
internal sealed unsafe class Equilibrium : IStateful
{
    private const int Spacing = 16, RecentSteps = 4, IterationsPerRefactoring = 10, LongestOvershoot = 100, LongSolve = 200;

    private readonly FeSpace _space;
    private readonly ElementSet _elements;
    private readonly RigidBodySet _rigid;
    private readonly Supports _supports;
    private readonly ExternalLoads _loads;
    private readonly ContactSet _contacts;
    private readonly ColumnSmoother _smoother;
    private readonly NodeVector* _correction, _direction, _arms;
    private readonly double[] _sums;
    private readonly Action<int> _internalForces, _finishForces, _smooth, _turnAndMove, _move, _factorise;
    private CoarseSpace? _coarse;
    private StaticLoad _load;
    private double _beta, _distance, _slope, _loadWork, _stepLength = 0.5;
    private long _coarseBuiltAt, _coarseInterval = 200;

    public Equilibrium(FeSpace space, ElementSet elements, RigidBodySet rigid, Supports supports, ExternalLoads loads, ContactSet contacts)
    {
        (_space, _elements, _rigid, _supports, _loads, _contacts) = (space, elements, rigid, supports, loads, contacts);
        _smoother = new(space, elements, supports, contacts);
        _correction = space.Arena.Allocate<NodeVector>(space.Layout.SlotCount);
        _direction = space.Arena.Allocate<NodeVector>(space.Layout.SlotCount);
        _arms = space.Arena.Allocate<NodeVector>(space.Layout.SlotCount);
        _sums = new double[Spacing * space.Layout.PartCount];
        _internalForces = ForcesOnElements;
        (_finishForces, _smooth, _turnAndMove, _move, _factorise) = (FinishForces, Smooth, TurnAndMove, Move, _smoother.Factorise);
    }

    public int Solves { get; private set; }

    public long Iterations { get; private set; }

    /// <summary>The internal forces times the displacements at the latest evaluation: twice the energy of an elastic body.</summary>
    public double Work { get; private set; }

    public Supports Supports => _supports;

    /// <summary>The travel of a tied grip or an actuator. Without either, the loads times the displacements.</summary>
    public double Give => _supports.TiedSlots is [var grip, ..] ? _space.Displacement[grip][_supports.TiedAxis]
        : _loads.Actuation.Travel is not 0 and var travel ? travel
        : _loadWork;

    /// <summary>Moves the free nodes to equilibrium. The elements' state stays as it was until <see cref="Accept"/>.</summary>
    /// <param name="load">What acts.</param>
    /// <param name="tolerance">On the error's energy norm, relative to the solution's.</param>
    /// <param name="maximumIterations">When to give up.</param>
    /// <param name="maximumTravel">Of <see cref="Give"/>. The iterations may overshoot it by half, for a while.</param>
    public Convergence Solve(in StaticLoad load, double tolerance, int maximumIterations, double maximumTravel = double.PositiveInfinity)
    {
        Solves++;
        if (!Try(load))
        {
            return Convergence.Inverted;
        }

        // The decreases of energy in the last few steps estimate the error where the preconditioned residual is too hopeful.
        Span<double> recent = stackalloc double[RecentSteps];
        double previousNorm = 0, leastWork = 0;
        for (int iteration = 0, overshot = 0; iteration < maximumIterations; iteration++, Iterations++)
        {
            UpdatePreconditioner(iteration);
            var (overlap, norm) = Precondition();
            if (iteration == 0)
            {
                leastWork = 1e-5 * norm;
            }
            else if (iteration == LongSolve)
            {
                // Without a load the work vanishes, but not the round-off of the stresses that plastic strain has locked in.
                leastWork = Math.Max(leastWork, 1e-4 * _elements.Energy().Internal);
            }

            double allowed = tolerance * tolerance * Math.Max(Math.Abs(Work), leastWork);
            bool hasSettled = iteration >= RecentSteps && recent[0] + recent[1] + recent[2] + recent[3] <= allowed;
            if (norm <= 1e-3 * allowed || (norm <= allowed && hasSettled))
            {
                return Convergence.Reached;
            }

            // Polak-Ribiere, started afresh whenever the direction would not lead downhill.
            _beta = iteration == 0 ? 0 : Math.Max(0, (norm - overlap) / previousNorm);
            _beta = norm + _beta * _slope > 0.1 * norm ? _beta : 0;
            double slope = norm + _beta * _slope;
            if (!SearchLine(slope))
            {
                return Convergence.Inverted;
            }

            (recent[iteration % RecentSteps], previousNorm) = (_stepLength * slope, norm);
            double travel = Math.Abs(Give);
            overshot = travel > maximumTravel ? overshot + 1 : 0;
            if (travel > 1.5 * maximumTravel || overshot > LongestOvershoot)
            {
                return Convergence.RanAway;
            }
        }

        return Convergence.TooManyIterations;
    }

    /// <summary>Finds the forces at the present displacements, and changes no state. Returns false if an element is inside out.</summary>
    public bool Try(in StaticLoad load)
    {
        _load = load with { Pass = load.Pass with { IsTrial = true, Increment = load.Pass.Increment with { HoldsFailure = true } } };
        return Evaluate(0, _move);
    }

    /// <summary>Makes the present displacements the accepted state. The force array is left with minus the reactions.</summary>
    public bool Accept(in StaticLoad load)
    {
        _load = load;
        return Evaluate(0, _move);
    }

    /// <summary>
    /// Drops all that earlier solves left, but for what <see cref="Exchange"/> keeps. The next solve builds the preconditioner anew.
    /// </summary>
    public void Forget()
    {
        _coarse = null;
        NodeVectors.Clear(_direction, 0, _space.Layout.SlotCount);
        NodeVectors.Clear(_correction, 0, _space.Layout.SlotCount);
    }

    /// <summary>Only after <see cref="Forget"/>, so that no checkpoint depends on how the preconditioner works.</summary>
    public void Exchange(StateArchive archive)
    {
        (Solves, Iterations) = (archive.Keep("solves", Solves), archive.Keep("iterations", Iterations));
        (_stepLength, _coarseInterval) = (archive.Keep("step_length", _stepLength), archive.Keep("coarse_interval", _coarseInterval));
    }

    // Secant steps on the slope of the energy along the direction, until it has nearly vanished.
    private bool SearchLine(double startSlope)
    {
        double low = 0, lowSlope = startSlope, high = double.PositiveInfinity, highSlope = double.NaN, at = 0, next = _stepLength;
        bool isValid = false;
        for (int attempt = 0; attempt < 40 && (attempt < 8 || !isValid); attempt++)
        {
            isValid = Evaluate(next - at, attempt == 0 ? _turnAndMove : _move);
            at = next;
            if (isValid && Math.Abs(_slope) <= (attempt == 0 ? 0.2 : 0.3) * startSlope)
            {
                break;
            }

            if (isValid && _slope > 0)
            {
                double reach = _slope < lowSlope ? (at - low) * _slope / (lowSlope - _slope) : double.PositiveInfinity;
                (low, lowSlope, next) = (at, _slope, at + Math.Min(reach, 4 * at));
            }
            else
            {
                (high, highSlope) = (at, isValid ? _slope : double.NaN);
            }

            if (double.IsFinite(high))
            {
                next = low + (high - low) * (double.IsNaN(highSlope) ? 0.25 : Math.Clamp(lowSlope / (lowSlope - highSlope), 0.1, 0.9));
            }
        }

        _stepLength = at;
        return isValid;
    }

    // Moves along the direction and finds the residual, its product with the direction, and the work.
    private bool Evaluate(double distance, Action<int> move)
    {
        var layout = _space.Layout;
        NodeVector* displacement = _space.Displacement, residual = _space.Force;
        _distance = distance;
        _space.Domain.ForEachPart(move);
        _supports.Constraints?.Follow();
        _space.Domain.FindForces(_internalForces);
        _space.Domain.ForEachPart(_finishForces);
        _elements.EndEvaluation(_contacts);
        _space.Domain.ShareAt(_loads.Slots, _direction);
        _space.Domain.ShareAt(_supports.TiedSlots.AsSpan(0, Math.Min(1, _supports.TiedSlots.Length)), displacement, _direction);
        (Work, _slope) = Sums();

        _space.Ghosts.Collect(layout.PartCount, residual);
        for (int slot = layout.DeformableCount; slot < layout.SlotCount; slot++)
        {
            Work -= Vector256.Dot(displacement[slot].All, residual[slot].All);
        }

        _loads.Apply(_load.Level);
        _loadWork = 0;
        for (int i = 0; i < _loads.Slots.Length; i++)
        {
            _slope += _loads.Forces[i].Dot(_direction[_loads.Slots[i]].ToVec3());
            _loadWork += _loads.Forces[i].Dot(displacement[_loads.Slots[i]].ToVec3());
        }

        _slope += _supports.Constraints?.Fold(_direction, _loads.Moments) ?? 0;
        if (_supports.TiedSlots is [var grip, ..])
        {
            residual[grip][_supports.TiedAxis] += _load.GripForce;
            _slope += _load.GripForce * _direction[grip][_supports.TiedAxis];
        }

        for (int i = 0; i < _rigid.Bodies.Length; i++)
        {
            var body = _rigid.Bodies[i];
            body.Reaction = default(Vec6) - (body.TakeNodalForces() + _contacts.LoadOn(body) + _loads.Moments[i]);
        }

        return _elements.InvertedElement() < 0 && double.IsFinite(_slope);
    }

    private void UpdatePreconditioner(int iteration)
    {
        long start = Profile.Now;
        bool isCoarseStale = _coarse is null || Iterations - _coarseBuiltAt >= _coarseInterval;
        if (iteration == 0 || isCoarseStale)
        {
            _smoother.UpdateSolids(all: isCoarseStale);
        }

        if (iteration % IterationsPerRefactoring == 0 || isCoarseStale)
        {
            _elements.ShareConnectors();
            _space.Domain.ForEachPart(_factorise);
        }

        if (isCoarseStale)
        {
            _coarse = new(_space, _elements, _supports, _smoother, _contacts, _arms);
            (_coarseBuiltAt, _coarseInterval) = (Iterations, Math.Min(2 * _coarseInterval, 1000));
        }

        _space.Profile.Add(Phase.PreconditionerUpdate, start);
    }

    // Returns the residual times the previous correction, and times the new one.
    private (double Overlap, double Norm) Precondition()
    {
        _space.Domain.ForEachPart(_smooth);
        var (overlap, norm) = Sums();
        long start = Profile.Now;
        norm += _coarse!.Solve(_space.Force);
        _space.Profile.Add(Phase.Preconditioner, start);
        return (overlap, norm);
    }

    private (double, double) Sums()
    {
        _space.Domain.ShareByPart<double>(_sums, Spacing, used: 2);
        double first = 0, second = 0;
        for (int i = 0; i < _sums.Length; i += Spacing)
        {
            (first, second) = (first + _sums[i], second + _sums[i + 1]);
        }

        return (first, second);
    }

    private void Smooth(int part)
    {
        long start = Profile.Now;
        (_sums[Spacing * part], _sums[Spacing * part + 1]) = _smoother.Solve(part, _space.Force, _correction);
        _coarse!.Restrict(part, _space.Force);
        _space.Profile.Add(Phase.Preconditioner, start, part);
    }

    [MethodImpl(Jit.Stage)]
    private void TurnAndMove(int part)
    {
        long start = Profile.Now;
        _coarse!.Prolong(part, _correction);
        NodeVector* z = _correction, d = _direction;
        var beta = Vector256.Create(_beta);
        for (var (slot, end, _, _) = _space.Layout.Whole(part); slot < end; slot++)
        {
            d[slot].All = Vector256.MultiplyAddEstimate(beta, d[slot].All, z[slot].All);
        }

        _space.Profile.Add(Phase.Preconditioner, start, part);
        Move(part);
    }

    [MethodImpl(Jit.Stage)]
    private void Move(int part)
    {
        long start = Profile.Now;
        NodeVector* u = _space.Displacement, r = _space.Force, d = _direction;
        var distance = Vector256.Create(_distance);
        for (var (slot, end, _, _) = _space.Layout.Whole(part); slot < end; slot++)
        {
            u[slot].All = Vector256.MultiplyAddEstimate(distance, d[slot].All, u[slot].All);
            r[slot].All = default;
        }

        _space.Profile.Add(Phase.Nodes, start, part);
    }

    private void ForcesOnElements(int part)
    {
        _elements.SubtractInternalForces(part, _load.Pass);
        _contacts.AddFaceForces(part, _load.Pass);
    }

    [MethodImpl(Jit.Stage)]
    private void FinishForces(int part)
    {
        long start = Profile.Now;
        _space.Ghosts.Collect(part, _space.Force);
        _sums[Spacing * part] = _contacts.FaceForceTimesDisplacement(part) - ResidualTimes(_space.Displacement, part);
        _space.Profile.Add(Phase.Nodes, start, part);
        _contacts.AddNodeForces(part, _load.Pass);
        start = Profile.Now;
        _sums[Spacing * part + 1] = ResidualTimes(_direction, part);
        _space.Profile.Add(Phase.Nodes, start, part);
    }

    private double ResidualTimes(NodeVector* vector, int part)
    {
        var (first, end, _, _) = _space.Layout.Whole(part);
        int length = 4 * (end - first);
        return TensorPrimitives.Dot<double>(new Span<double>(_space.Force + first, length), new Span<double>(vector + first, length));
    }
}
