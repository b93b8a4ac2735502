using FeSolver.Solver.Assembly;
using FeSolver.Solver.Core;
using FeSolver.Solver.Model;
using FeSolver.Solver.Steps.Static;

namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>
/// Cycles one specimen to failure. While nothing fails the stresses stand still and damage grows linearly, so the cycles up to
/// the next failure of any mechanism are one exact jump. Then equilibrium is found again.
/// </summary>
internal sealed class CycleJumper : IStateful
{
    // Under a nonlinear response a jump takes along what is due within this many tolerances of the cycles so far. A running crack
    // then advances along its whole front at each solve, and is not delayed.
    private const double Slack = 10;

    // Of the slack: a shorter jump is one of a running crack.
    private const double RunningShare = 0.1;

    private readonly Structure _structure;
    private readonly double _tolerance, _slackShare;
    private readonly SpectrumCursor _spectrum;
    private readonly CycleCounter _counter;
    private readonly IFatigueMechanism[] _mechanisms;
    private readonly LoadCycleSolver _solver;
    private string? _mechanismFailure;

    /// <param name="context">The step.</param>
    /// <param name="rig">With the specimen at rest in it.</param>
    /// <param name="strengthFactorOf">For each element, the factor on its strengths.</param>
    public CycleJumper(StepContext context, StaticRig rig, Func<int, double> strengthFactorOf)
    {
        var procedure = (FatigueCycling)context.Step.Procedure;
        (_structure, _tolerance) = (context.Structure, procedure.JumpTolerance);
        _slackShare = procedure.IsNonlinear ? Slack * _tolerance : 0;
        _spectrum = new(procedure.Blocks, procedure.Repeats, procedure.RunOut);
        _counter = new(_structure, _spectrum);
        _mechanisms = FatigueMechanisms.Of(new(context, rig.Grips, strengthFactorOf));
        _solver = new(context, rig, _counter, _mechanisms);
    }

    public double Cycles => _spectrum.Elapsed;

    public long Jumps { get; private set; }

    /// <inheritdoc cref="LoadCycleSolver.Stiffness"/>
    public double Stiffness => _solver.Stiffness;

    /// <inheritdoc cref="LoadCycleSolver.PeakLoad"/>
    public double PeakLoad => _solver.PeakLoad;

    /// <summary>How the specimen failed; null while it has not.</summary>
    public string? Failure => _mechanismFailure ?? _solver.Failure;

    public bool IsFinished => Failure is not null || _spectrum.IsFinished;

    /// <summary>Null while the specimen has not failed.</summary>
    public double? Life => Failure is null ? null : _counter.Current;

    /// <summary>The life with the cycles of earlier steps.</summary>
    public double? TotalLife => Failure is null ? null : _counter.Total;

    /// <summary>How the cycling ended; null while it has not.</summary>
    public string? Outcome => IsFinished ? Failure ?? "ran out without failing" : null;

    /// <summary>The points that have failed, other than solid elements.</summary>
    public int FailedPoints => _mechanisms.Sum(mechanism => mechanism.FailedPoints);

    private bool NeedsEveryBlock => Array.Exists(_mechanisms, mechanism => mechanism.NeedsEveryBlock);

    /// <summary>Brings the structure to the peak of the coming cycles, which may show that it has failed.</summary>
    public void Load() => _solver.Solve(NextStage().Extremes);

    /// <summary>Goes on to the next failures, or to the end of the present stretch of the spectrum.</summary>
    public void Jump()
    {
        Jumps++;
        if (SkipWholeRepeats() || Failure is not null)
        {
            return;
        }

        var (stage, before) = (NextStage(), Cycles);
        if (!_solver.Solve(stage.Extremes) || JumpToFailures(stage) is not [_, ..] failing)
        {
            return;
        }

        _structure.Space.Domain.ShareFailures();
        _solver.Invalidate();
        _mechanismFailure = failing.Select(mechanism => mechanism.SpecimenFailure()).FirstOrDefault(failure => failure is not null);
        if (Failure is null)
        {
            _solver.Solve(stage.Extremes, isRough: Cycles - before < RunningShare * _slackShare * Cycles);
        }

        if (NeedsEveryBlock && !IsFinished && NextStage().Mixture[0] != stage.Mixture[0])
        {
            _solver.Invalidate();
        }
    }

    public void Finish()
    {
        Array.ForEach(_mechanisms, mechanism => mechanism.Finish());
        _structure.StiffnessReference = _solver.Reference;
    }

    public void Exchange(StateArchive archive)
    {
        _spectrum.Elapsed = archive.Keep("cycles", Cycles);
        Jumps = archive.Keep("jumps", Jumps);
        _solver.Exchange(archive);
        Array.ForEach(_mechanisms, mechanism => mechanism.Exchange(archive));
    }

    // Passes the repeats of the spectrum in which nothing fails. Returns whether there were any.
    private bool SkipWholeRepeats()
    {
        if (NeedsEveryBlock || _spectrum.WholeRepeats() is not { } repeats || !_solver.Solve(repeats.Extremes))
        {
            return false;
        }

        double firstLife = NextFailures(repeats).Min(batch => batch.FirstLife);
        double cycles = firstLife > repeats.Extremes.Cycles ? repeats.Extremes.Cycles : _spectrum.WholeRepeatsBefore(firstLife);
        if (cycles > 0)
        {
            _counter.Add(cycles);
            Array.ForEach(_mechanisms, mechanism => mechanism.Advance(cycles, lastLife: double.NegativeInfinity, _counter.Pass));
        }

        return cycles > 0;
    }

    // Returns the mechanisms in which something failed; none if the stage ended first.
    private List<IFatigueMechanism> JumpToFailures(Stage stage)
    {
        var batches = NextFailures(stage);
        double cycles = Math.Min(stage.Extremes.Cycles, batches.Min(batch => batch.Cycles));
        _counter.Add(cycles);
        double takenAlong = Math.Min(cycles + _slackShare * Cycles, stage.Extremes.Cycles);
        List<IFatigueMechanism> failing = [];
        foreach (var (mechanism, batch) in _mechanisms.Zip(batches))
        {
            if (mechanism.Advance(cycles, Math.Max(batch.LastLifeEndedBy(cycles), takenAlong), _counter.Pass))
            {
                failing.Add(mechanism);
            }
        }

        return failing;
    }

    private FailureBatch[] NextFailures(Stage stage) =>
        Array.ConvertAll(_mechanisms, mechanism => mechanism.NextFailures(stage, new(Cycles, _tolerance) { IsQuiet = _solver.IsQuiet }));

    // Mixing blocks delays no running crack, so it may be coarser than the batches.
    private Stage NextStage() => _spectrum.Next(NeedsEveryBlock ? 0 : Math.Min(10 * _tolerance, 0.02) * Cycles);
}
