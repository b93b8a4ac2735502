using FeSolver.Materials;
using FeSolver.Solver.Model;
using FeSolver.Solver.Results;
using static System.FormattableString;

namespace FeSolver.Solver.Studies;

/// <summary>One test of an S-N curve, on a specimen that has been through the deck's steps before its first fatigue step.</summary>
/// <param name="Peak">The magnitude of the nominal stress; null for the static test.</param>
/// <param name="Cycles">After which its residual strength is tested; null to cycle it to failure.</param>
internal sealed record SnCase(double? Peak, double? Cycles = null)
{
    public static SnCase Static { get; } = new(Peak: null);

    /// <summary>Of its folder.</summary>
    public string Name => Peak is null ? "static" : Cycles is null ? Invariant($"peak={Peak}") : Invariant($"peak={Peak}_cycles={Cycles}");

    public static bool IsName(string name) => name == Static.Name || name.StartsWith("peak=", StringComparison.Ordinal);
}

/// <summary>Turns a deck with a fatigue step in grips into the tests of an S-N curve.</summary>
internal sealed class SnSpecimen
{
    private readonly double _troughShare;

    /// <param name="model">The deck's.</param>
    /// <param name="deck">Its path, for messages.</param>
    /// <param name="ratio">Min over max, above 1 in compression; null for that of the deck's largest cycle.</param>
    public SnSpecimen(AnalysisModel model, string deck, double? ratio)
    {
        EarlierSteps = model.Steps.TakeWhile(step => step.Procedure is not FatigueCycling).Count();
        if (model.Steps.ElementAtOrDefault(EarlierSteps) is not { Grips: not null, Procedure: FatigueCycling cycling })
        {
            throw new BadInputException(
                $"{deck}: error: an S-N curve needs a *Fatigue step with *Grips. Add one, or start from `fesolver new pif`.");
        }

        var largest = cycling.Blocks.MaxBy(block => Math.Abs(block.Peak));
        (Sign, _troughShare) = ratio switch
        {
            null => (Math.Sign(largest.Peak), largest.Trough / largest.Peak),
            -1 => (Math.Sign(largest.Peak), -1),
            > -1 and < 1 and var r => (1, r),
            > 1 or < -1 => (-1, 1 / ratio.Value),
            _ => throw new BadInputException(
                $"error: no cycle has the ratio {ratio}. It is min/max: from -1 to below 1 in tension, and beyond those in compression."),
        };
    }

    /// <summary>How many steps, such as an impact, all tests share.</summary>
    public int EarlierSteps { get; }

    /// <summary>Of the peak: 1 in tension and -1 in compression.</summary>
    public int Sign { get; }

    /// <summary>Min over max.</summary>
    public double Ratio => Math.Round(Sign > 0 ? _troughShare : 1 / _troughShare, 9);

    public AnalysisModel ModelOf(SnCase test, AnalysisModel model)
    {
        var fatigue = model.Steps[EarlierSteps];
        List<AnalysisStep> steps = [.. model.Steps.Take(EarlierSteps)];
        if (test.Peak is { } magnitude)
        {
            double peak = Sign * magnitude, trough = _troughShare * peak;
            var block = new LoadBlock(Math.Max(peak, trough), Math.Min(peak, trough), test.Cycles ?? double.PositiveInfinity);
            var cycling = (FatigueCycling)fatigue.Procedure with { Blocks = [block], Repeats = 1, Scatter = null };
            steps.Add(fatigue with { Procedure = cycling });
        }

        if (test is { Peak: null } or { Cycles: not null })
        {
            var own = model.Steps.FirstOrDefault(step => step.Procedure is StrengthTest strength && strength.Sign == Sign);
            steps.Add(own ?? fatigue with { Name = $"{fatigue.Name}-strength", Procedure = new StrengthTest(Sign) });
        }

        var load = new InputRecord("Load of this run", test.Name, "assumed", "chosen by fesolver sn, in place of the deck's");
        return model with { Title = $"{model.Title} ({test.Name})", Steps = steps, Inputs = [.. model.Inputs, load] };
    }
}
