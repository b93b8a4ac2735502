using FeSolver.Solver.Core;
using FeSolver.Solver.Elements;

namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>
/// One way in which cycles damage a specimen. Between two of its failures the stresses stand still, so it can say when the next is
/// due. Every domain makes each call, and must get the same answer. It keeps its state under names that no other uses.
/// </summary>
internal interface IFatigueMechanism : IStateful
{
    /// <summary>How many points it has failed, other than solid elements. They make frames due, as failed solids do.</summary>
    int FailedPoints => 0;

    /// <summary>It cannot scale stresses, so every stage is a single block, and the structure stands at its peak.</summary>
    bool NeedsEveryBlock => false;

    /// <summary>Takes the accepted state as that of a load, and of any other load of its sign by scaling.</summary>
    /// <returns>Whether the end of the cycle that has the other sign must be sampled again.</returns>
    bool Sample(double load);

    /// <summary>
    /// Under a nonlinear response: takes the accepted state as that of the trough, which has the sign of the peak that is sampled next.
    /// A trough below a quarter of its peak is solved only now and then, so the latest one stands for the peaks that follow.
    /// </summary>
    void SampleTrough(double load)
    {
    }

    /// <summary>Sets the rates of damage for a stage, and finds the first failures within it.</summary>
    FailureBatch NextFailures(Stage stage, BatchWindow window);

    /// <summary>Lets cycles pass at the latest rates, and fails the points whose lives were at most <paramref name="lastLife"/>.</summary>
    /// <returns>Whether any failed.</returns>
    bool Advance(double cycles, double lastLife, in Pass pass);

    /// <summary>How its latest failures, which all domains now know, have ended the specimen's life; null if they have not.</summary>
    string? SpecimenFailure() => null;

    /// <summary>The cycling is over: the time to warn of what never happened.</summary>
    void Finish()
    {
    }
}
