using FeSolver.Input.Syntax;
using FeSolver.Life.Tables;
using FeSolver.Materials;
using FeSolver.Solver.Deck.Building;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Deck.Keywords;

/// <summary>The fatigue procedure and its load blocks.</summary>
internal static class FatigueKeyword
{
    public const string Parameters = "blocks, spectrum, column, sheet, decimal, scale, repeats, run out, "
        + "jump tolerance, equilibrium tolerance, iterations, failure stiffness, response, input";

    public static void Read(DeckBuilder deck, KeywordBlock block)
    {
        bool isFile = block.Has("spectrum"), isEndless = Names.Match(block.Text("repeats") ?? "", ["UNTIL FAILURE"]) is not null;
        double repeats = isEndless || (isFile && !block.Has("repeats")) ? double.PositiveInfinity : block.Integer("repeats", 1);
        var blocks = isFile ? SpectrumParameter.Read(block) : Listed(block, repeats);
        double scale = block.Real("scale", 1) is not 0 and var factor
            ? factor
            : throw block.Fault("scale is 0", "Give another factor on the loads");
        var procedure = new FatigueCycling(SpectrumFile.Scaled(blocks, scale));
        StepKeywords.SetProcedure(deck, block, procedure with
        {
            Repeats = repeats,
            RunOut = block.Positive("run out", procedure.RunOut),
            JumpTolerance = block.Has("jump tolerance") && block.Real("jump tolerance") == 0
                ? 0
                : block.Fraction("jump tolerance", procedure.JumpTolerance),
            Tolerance = block.Fraction("equilibrium tolerance", procedure.Tolerance),
            MaximumIterations = block.Integer("iterations", procedure.MaximumIterations),
            FailureStiffness = block.Fraction("failure stiffness", procedure.FailureStiffness),
            IsNonlinear = block.Choice("response", "PROPORTIONAL", "NONLINEAR") == "NONLINEAR",
        });
    }

    private static LoadBlock[] Listed(KeywordBlock block, double repeats)
    {
        if (Array.Find(SpectrumParameter.TableOptions, block.Has) is { } stray)
        {
            throw block.Fault($"{stray} has no effect without spectrum", "Add spectrum=FILE, or remove it");
        }

        bool byRatio = block.Choice("blocks", "MAX MIN", "PEAK RATIO") == "PEAK RATIO";
        Row[] rows = [.. block.Rows()];
        if (rows.Length == 0)
        {
            throw block.Fault(
                "the fatigue step has no load blocks",
                $"Add a line for each: {(byRatio ? "peak, ratio" : "max, min")}, cycles; or give spectrum=FILE");
        }

        if (block.Has("input") && (rows[0].Count == 1 || !Numbers.TryReal(rows[0][0], out _)))
        {
            throw rows[0].Fault(
                "this file is not the data lines of *Fatigue",
                "Give a table or a load history with spectrum= in place of input=");
        }

        if (Array.Find(rows, row => row.Count == 2 && (row != rows[^1] || repeats > 1)) is { } open)
        {
            throw open.Fault(
                "this block runs until failure, so nothing can follow it",
                "Give its cycles; only the last block of a sequence that is not repeated may leave them out");
        }

        return [.. rows.Select(row => Block(row.AtMost(3), byRatio))];
    }

    private static LoadBlock Block(Row row, bool byRatio)
    {
        double cycles = row.Positive(2, "the number of cycles", double.PositiveInfinity);
        if (!byRatio)
        {
            double max = row.Real(0, "max"), min = row.Real(1, "min");
            return max > min
                ? new(max, min, cycles)
                : throw row.Fault(
                    $"max ({max}) is not above min ({min})",
                    "Give signed loads, such as -8.7, -87 in compression, or use blocks=PEAK RATIO");
        }

        double peak = row.Real(0, "the peak"), ratio = row.Real(1, "the ratio");
        return (peak, ratio) switch
        {
            ( > 0, >= -1 and < 1) => new(peak, ratio * peak, cycles),
            ( < 0, > 1 or <= -1) => new(peak / ratio, peak, cycles),
            _ => throw row.Fault(
                $"a peak of {peak} does not go with the ratio r = min/max = {ratio}",
                "A tensile peak is positive with -1 <= r < 1; a compressive peak is negative with r > 1 or r <= -1"),
        };
    }
}
