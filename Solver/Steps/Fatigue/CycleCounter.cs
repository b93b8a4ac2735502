using FeSolver.Materials;
using FeSolver.Solver.Assembly;
using FeSolver.Solver.Elements;

namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>Counts the cycles of a step, in its spectrum and in the structure's total.</summary>
internal sealed class CycleCounter(Structure structure, SpectrumCursor spectrum)
{
    private readonly double _atStart = structure.Cycles;
    private readonly MaterialIncrement _increment = SelfWearingLaws.ActsOn(structure.Elements)
        ? SelfWearingLaws.IncrementOf(structure)
        : new(1, 0, structure.Time, HoldsFailure: true);

    /// <summary>The number of the cycle that is running, from 1.</summary>
    public double Current => Math.Max(1, Math.Ceiling(spectrum.Elapsed));

    /// <summary>The same, counted over all steps.</summary>
    public double Total => Math.Ceiling(_atStart) + Current;

    /// <summary>What the elements are told in that cycle.</summary>
    public Pass Pass => new(_increment) { Cycle = _atStart + Current };

    public void Add(double cycles)
    {
        spectrum.Elapsed += cycles;
        structure.Cycles = _atStart + spectrum.Elapsed;
    }
}
