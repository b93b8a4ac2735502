using FeSolver.Materials;
using FeSolver.Materials.Simd;
using FeSolver.Solver.Assembly;
using FeSolver.Solver.Core;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Model;
using FeSolver.Solver.Steps.Static;
using static System.FormattableString;

namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>Finds equilibrium at the ends of a load cycle, has each solution sampled, and follows the specimen's stiffness.</summary>
/// <param name="context">The fatigue step.</param>
/// <param name="rig">With the specimen at rest in it.</param>
/// <param name="counter">Of the step.</param>
/// <param name="mechanisms">They sample each solution.</param>
internal sealed class LoadCycleSolver(StepContext context, StaticRig rig, CycleCounter counter, IFatigueMechanism[] mechanisms) : IStateful
{
    // Under a nonlinear response a trough below this share of its peak hardly counts, and is solved only once in so many peaks.
    private const double LowTrough = 0.25, LoosestTolerance = 0.02;
    private const int PeaksPerLowTrough = 12;

    // Of the stiffness in one solve, in jump tolerances.
    private const double QuietChange = 0.25;

    // A block below the solved peak is solved for itself if it has this many cycles, and this share of those so far.
    private const double LongBlock = 100, LongBlockShare = 0.02;

    // Shares of a load that the specimen meets for the first time: one at which to measure its stiffness, and those on the way up.
    private const double ProbeShare = 0.25;
    private static readonly double[] _rampShares = [0.7, 0.9];

    private readonly StableStates _stable = new(context, rig, counter);
    private readonly FatigueCycling _procedure = (FatigueCycling)context.Step.Procedure;
    private readonly NodeVector[] _rest = rig.SaveDisplacements();
    private readonly StiffnessReference _start = StiffnessHandover.To(context.Step, context.Structure, rig.Travel);
    private readonly CycleEnd _tension = new(), _compression = new();
    private CycleEnd? _present;
    private double _tolerance;

    /// <summary>Whether the latest solve all but kept the stiffness.</summary>
    public bool IsQuiet { get; private set; }

    /// <summary>The secant stiffness over that of the specimen's first cycle of the same sign, in whichever step.</summary>
    public double Stiffness { get; private set; } = 1;

    /// <summary>For the next fatigue step.</summary>
    public StiffnessReference Reference =>
        _start with { Tension = _tension.Reference ?? _start.Tension, Compression = _compression.Reference ?? _start.Compression };

    /// <summary>The load of the largest magnitude so far.</summary>
    public double PeakLoad { get; private set; }

    /// <summary>How the specimen gave way; null while it has not.</summary>
    public string? Failure { get; private set; }

    private double RoughTolerance => Math.Max(_procedure.Tolerance, Math.Min(3 * _procedure.Tolerance, LoosestTolerance));

    private bool HasTravel => rig.Grips is not null || rig.Actuator is { Stiffness: null };

    // With no travel to measure, the work stands in: it rises with the compliance under a load, and falls with the stiffness
    // under a displacement.
    private bool WorkFalls => !HasTravel && (rig.Actuator is not null || context.Step is { Loads: [], Pressures: [], Gravities: [] });

    /// <summary>Has both ends of a load range sampled, the larger last. Returns false if the specimen gave way.</summary>
    /// <param name="range">The highest and the lowest load, and their cycles.</param>
    /// <param name="isRough">The state will last so few cycles that it need not be exact.</param>
    public bool Solve(LoadBlock range, bool isRough = false)
    {
        _tolerance = isRough ? RoughTolerance : _procedure.Tolerance;
        bool isReversed = range.Max > 0 && range.Min < 0;
        bool isLong = _procedure.IsNonlinear && range.Cycles > Math.Max(LongBlock, LongBlockShare * counter.Current);
        return (!isReversed || SolveAt(range.Trough, 0, isLong))
            && (range.Peak == 0 || SolveAt(range.Peak, isReversed ? 0 : range.Trough, isLong));
    }

    /// <summary>The damage has changed, so no solution holds any more.</summary>
    public void Invalidate() => (_tension.IsCurrent, _compression.IsCurrent) = (false, false);

    public void Exchange(StateArchive archive)
    {
        Stiffness = archive.Keep("stiffness", Stiffness);
        PeakLoad = archive.Keep("peak_load", PeakLoad);
        IsQuiet = archive.Keep("is_quiet", IsQuiet);
        int sign = archive.Keep("present_sign", _present is null ? 0 : _present == _tension ? 1 : -1);
        _present = sign == 0 ? null : EndOf(sign);
        _tension.Exchange(archive, context.Structure.Space, "tension", _rest.Length);
        _compression.Exchange(archive, context.Structure.Space, "compression", _rest.Length);
        archive.Include("nonlinear_tension", _procedure.IsNonlinear ? _tension.Nonlinear : null);
        archive.Include("nonlinear_compression", _procedure.IsNonlinear ? _compression.Nonlinear : null);
    }

    private CycleEnd EndOf(double load) => load > 0 ? _tension : _compression;

    private bool SolveAt(double load, double trough, bool isLong)
    {
        var end = EndOf(load);
        PeakLoad = Math.Abs(load) > Math.Abs(PeakLoad) ? load : PeakLoad;

        // A load below one that was solved for the same damage has its stresses in proportion.
        bool isSolved = load == end.Load && trough == end.Nonlinear.Trough;
        if (end.IsCurrent && (isLong ? isSolved : Math.Abs(load) <= Math.Abs(end.Load)))
        {
            return true;
        }

        if (!_procedure.IsNonlinear)
        {
            Predict(end, load);
            Equilibrate(end, load);
        }
        else if (!FollowPeak(end, load) || !FollowTrough(end, trough))
        {
            Stiffness = HasTravel && FirstCompliance(end) is { } first ? first / ComplianceAt(end.Load) : Stiffness;
            Failure = (rig.IsBuckled ? "it buckled, and " : "") + "it could not carry the peak load";
            return false;
        }

        end.IsCurrent = true;
        var otherEnd = end == _tension ? _compression : _tension;
        foreach (var mechanism in mechanisms)
        {
            otherEnd.IsCurrent &= !mechanism.Sample(load);
        }

        MeasureStiffness(end, load);
        return Failure is null;
    }

    // The first guess is the latest solution of the same sign, scaled to the load.
    private void Predict(CycleEnd end, double load)
    {
        if (_present != end || load != end.Load)
        {
            _present?.Displacements = rig.SaveDisplacements();
            rig.BlendDisplacements(_rest, end.Displacements ?? _rest, end.Displacements is null ? 0 : load / end.Load);
        }

        (_present, end.Load) = (end, load);
    }

    // Damage depends on the path, so a load beyond all earlier ones is reached in stages.
    private bool FollowPeak(CycleEnd end, double load)
    {
        double highest = end.Nonlinear.HighestLoad;
        if (highest == 0)
        {
            Predict(end, ProbeShare * load);
            _stable.Probe(end.Load);
            end.Nonlinear.ProbedCompliance = ComplianceAt(end.Load);
        }

        foreach (double share in _rampShares.Where(share => share * Math.Abs(load) > highest))
        {
            Predict(end, share * load);
            if (!_stable.Settle(end.Load, RoughTolerance, MostGive(end, end.Load)))
            {
                return false;
            }
        }

        Predict(end, load);
        end.Nonlinear.HighestLoad = Math.Max(highest, Math.Abs(load));
        bool Settle() => _stable.Settle(load, _tolerance, MostGive(end, load));
        if (Math.Abs(load) <= highest)
        {
            return Settle();
        }

        // The bending stiffness follows the damage of a solve only afterwards, so the first at a load is repeated.
        if (!Settle())
        {
            return false;
        }

        _stable.Disturb(load);
        return Settle();
    }

    // Goes down to the trough if that is due, has it sampled, and comes back to the peak.
    private bool FollowTrough(CycleEnd end, double trough)
    {
        var (state, share) = (end.Nonlinear, trough / end.Load);
        bool isDue = share >= LowTrough || trough != state.Trough || ++state.PeaksSinceTrough >= PeaksPerLowTrough;
        state.Trough = trough;
        if (trough == 0 || !isDue)
        {
            return true;
        }

        var atPeak = rig.SaveDisplacements();
        double mostGive = MostGive(end, end.Load);
        rig.BlendDisplacements(_rest, atPeak, share);
        if (!_stable.Settle(trough, Math.Min(_tolerance / share, LoosestTolerance), mostGive))
        {
            return false;
        }

        state.PeaksSinceTrough = 0;
        Array.ForEach(mechanisms, mechanism => mechanism.SampleTrough(trough));
        rig.BlendDisplacements(atPeak, atPeak, 0);
        return _stable.Settle(end.Load, _tolerance, mostGive);
    }

    // What the specimen gives under a load when its stiffness has fallen to that of failure.
    private double MostGive(CycleEnd end, double load)
    {
        double first = FirstCompliance(end) ?? end.Nonlinear.ProbedCompliance;
        if (HasTravel)
        {
            return Math.Abs(_start.RestTravel) + first * Math.Abs(load) / _procedure.FailureStiffness;
        }

        double softest = Math.Max(first, end.Nonlinear.ProbedCompliance);
        return WorkFalls ? double.PositiveInfinity : softest * load * load / _procedure.FailureStiffness;
    }

    private void Equilibrate(CycleEnd end, double load)
    {
        var acting = rig.LoadAt(new(0, context.Structure.Time, Factor: rig.Grips is not null ? 1 : load), load, counter.Pass);
        double failureTravel = FirstCompliance(end) is { } first && HasTravel
            ? Math.Abs(_start.RestTravel) + first * Math.Abs(load) / _procedure.FailureStiffness
            : double.PositiveInfinity;
        var outcome = rig.Solve(acting, guided: load < 0, _procedure.Tolerance, _procedure.MaximumIterations, failureTravel);
        if (outcome == Convergence.Reached && rig.LeavesUnstableFlatState(acting, load))
        {
            outcome = rig.Solve(acting, guided: load < 0, _procedure.Tolerance, _procedure.MaximumIterations, failureTravel);
        }

        if (outcome != Convergence.RanAway)
        {
            rig.Require(outcome, Invariant($"at cycle {counter.Current:F0} under the load {load:G6}, so there is no life to report"));
        }

        rig.Accept(acting);
    }

    private StiffnessReference.End? Inherited(CycleEnd end) => end == _tension ? _start.Tension : _start.Compression;

    private double? FirstCompliance(CycleEnd end) =>
        end.FirstCompliance ?? (Inherited(end) is { FirstCompliance: not double.NaN and var first } ? first : null);

    private double ComplianceAt(double load) => HasTravel ? (rig.Travel - _start.RestTravel) / load : rig.Work / (load * load);

    private void MeasureStiffness(CycleEnd end, double load)
    {
        double compliance = ComplianceAt(load);

        // Under another loading the compliances do not compare, so the stiffness goes on from the share that was left.
        double left = Inherited(end)?.Ratio ?? 1;
        double Unworn(double ratio) => WorkFalls ? compliance / ratio : compliance * ratio;
        double first = _procedure.IsNonlinear && !HasTravel
            ? end.Nonlinear.FirstComplianceAt(load, Unworn(end.FirstCompliance is null ? left : end.Ratio))
            : FirstCompliance(end) ?? Unworn(left);
        end.FirstCompliance = first;
        Stiffness = HasTravel ? first / compliance : Math.Min(first / compliance, compliance / first);
        (IsQuiet, end.Ratio) = (Math.Abs(end.Ratio - Stiffness) < QuietChange * _procedure.JumpTolerance, Stiffness);
        bool hasBuckled = _procedure.IsNonlinear && rig.Grips is { GuideNodes.Length: > 0 }
            ? rig.IsBuckled
            : rig.NoteBuckling(Invariant($"at cycle {counter.Current:F0}"));
        if (Stiffness < _procedure.FailureStiffness)
        {
            string cause = hasBuckled ? "it buckled, and " : "";
            Failure = cause + Invariant($"the stiffness fell below {100 * _procedure.FailureStiffness:G3}% of the first cycle's");
        }
    }

    /// <summary>The latest solution in tension, or in compression.</summary>
    private sealed class CycleEnd
    {
        public double Load { get; set; }

        /// <summary>Whether no element has failed since.</summary>
        public bool IsCurrent { get; set; }

        /// <summary>Kept while the structure is at another load.</summary>
        public NodeVector[]? Displacements { get; set; }

        public double? FirstCompliance { get; set; }

        /// <summary>The latest stiffness over the first.</summary>
        public double Ratio { get; set; } = 1;

        public NonlinearEnd Nonlinear { get; } = new();

        public StiffnessReference.End? Reference => FirstCompliance is { } first ? new(first, Ratio) : null;

        public void Exchange(StateArchive archive, FeSpace space, string name, int slotCount)
        {
            Load = archive.Keep(name + "/load", Load);
            IsCurrent = archive.Keep(name + "/is_current", IsCurrent);
            FirstCompliance = archive.Keep(name + "/first_compliance", FirstCompliance);
            Ratio = archive.Keep(name + "/stiffness", Ratio);
            bool wasLeft = archive.Keep(name + "/was_left", Displacements is not null);
            Displacements = wasLeft ? Displacements ?? new NodeVector[slotCount] : null;
            archive.KeepOwnSlots(space, name + "/displacements", Displacements);
        }
    }
}
