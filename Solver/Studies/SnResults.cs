using FeSolver.Life.Reports;
using FeSolver.Life.Tables;
using FeSolver.Solver.Results;
using static System.FormattableString;

namespace FeSolver.Solver.Studies;

/// <summary>What one test of an S-N curve gave. Stresses are magnitudes.</summary>
/// <param name="Case">The test.</param>
/// <param name="Cycles">To failure, or until it was stopped; 1 for the static test.</param>
/// <param name="RanOut">The cycles did not break it.</param>
/// <param name="Strength">Static or residual; null if none was tested.</param>
/// <param name="Outcome">How its last step ended.</param>
internal sealed record SnTest(SnCase Case, double Cycles, bool RanOut, double? Strength, string? Outcome)
{
    /// <summary>From before the first cycle to the last. Empty for the static test, and for a model without interfaces.</summary>
    public (double Cycle, double Area)[] Delamination { get; init; } = [];

    public (double Cycle, double Ratio)[] Stiffness { get; init; } = [];

    public double Peak => Case.Peak ?? Strength!.Value;

    public bool IsLife => Case is { Peak: not null, Cycles: null };
}

/// <summary>What the tests of an S-N curve have given so far, as tables and charts.</summary>
internal sealed class SnResults(SnSpecimen specimen)
{
    public const string TableName = "sn.csv", DamageName = "damage.csv", PlotName = "sn.png";

    private readonly List<SnTest> _tests = [];

    /// <summary>From the highest peak down, and at each peak by cycles.</summary>
    public IEnumerable<SnTest> Tests =>
        _tests.OrderByDescending(test => test.Case.Peak ?? double.PositiveInfinity).ThenBy(test => test.Cycles);

    public IEnumerable<SnTest> Lives => Tests.Where(test => test.IsLife);

    public double? StaticStrength => _tests.Find(test => test.Case == SnCase.Static)?.Strength;

    /// <summary>The static strength and the lives.</summary>
    public IEnumerable<SnPoint> Curve =>
        Tests.Where(test => test.Case.Cycles is null).Select(test => new SnPoint(test.Peak, test.Cycles, test.RanOut));

    /// <summary>Takes a completed run. A strength test that did not break its specimen gives no strength.</summary>
    public void Add(SnCase test, string folder)
    {
        var run = ResultFolder.Open(folder);
        var last = run.Summary.Steps[^1];
        var fatigue = test.Peak is null ? null : run.Summary.Steps[specimen.EarlierSteps];
        double? strength = last != fatigue && last is { FailureStrain: not null, PeakNominalStress: { } peak } ? Math.Abs(peak) : null;
        (double, double)[] Against(string name)
        {
            var (cycles, values) = run.History.Curve(HistoryTable.Cycle, name, step => step == specimen.EarlierSteps + 1);
            return [.. cycles.Zip(values)];
        }

        if (fatigue is not null)
        {
            _tests.Add(new(test, fatigue.CyclesToFailure ?? fatigue.CyclesRun ?? 0, fatigue.CyclesToFailure is null, strength, last.Outcome)
            {
                Delamination = Against(HistoryNames.DelaminationArea),
                Stiffness = Against(HistoryNames.Stiffness),
            });
        }
        else if (strength is not null)
        {
            _tests.Add(new(test, Cycles: 1, RanOut: false, strength, last.Outcome));
        }
    }

    /// <summary>The first table has the columns that <c>fit</c> reads.</summary>
    public void WriteTables(string folder)
    {
        object?[] Row(SnTest test) =>
        [
            specimen.Sign * test.Peak, specimen.Ratio, test.Cycles, test.RanOut ? "yes" : "no",
            test.Case.Peak is null ? null : specimen.Sign * test.Strength, AreaOf(test), test.Case.Name,
        ];
        IEnumerable<object?[]> Damage(SnTest test) => test.Stiffness.Select((row, index) => (object?[])
            [specimen.Sign * test.Peak, row.Cycle, index < test.Delamination.Length ? test.Delamination[index].Area : null, row.Ratio]);
        string[] columns = ["stress", "ratio", "cycles", "runout", "residual_strength", "delamination_area", "folder"];
        string[] damageColumns = ["stress", "cycle", "delamination_area", "stiffness_ratio"];
        BadInputException.Guard(() => CsvFile.Write(Path.Combine(folder, TableName), columns, Tests.Select(Row)));
        BadInputException.Guard(() => CsvFile.Write(Path.Combine(folder, DamageName), damageColumns, Lives.SelectMany(Damage)));
    }

    public static double? AreaOf(SnTest test) => test.Delamination is [.., var last] ? last.Area : null;

    public IEnumerable<Chart> Charts()
    {
        (double, double)[] Points(bool ranOut) =>
            [.. Curve.Where(point => point.RanOut == ranOut).Select(point => (point.Cycles, point.Peak))];
        string sense = specimen.Sign > 0 ? "tension" : "compression";
        ChartSeries[] lives =
        [
            new("", SeriesStyle.Line, 0, Points(ranOut: false)),
            new("Failed", SeriesStyle.Points, 0, Points(ranOut: false)),
            new("Ran out", SeriesStyle.RunOuts, 0, Points(ranOut: true)),
        ];
        yield return new(Invariant($"Life in {sense} at R = {specimen.Ratio:G3}"), "Cycles", "Peak nominal stress", lives, LogX: true);
        if (_tests.Exists(test => test.Case.Cycles is not null))
        {
            yield return new("Residual strength", "Cycles over the life", "Nominal stress", ByLevel(ResidualStrengths, hasMarks: true));
        }

        if (Lives.Any(test => test.Delamination.Length > 0))
        {
            yield return new("Delamination", "Cycles", "Projected area", ByLevel(test => FromCycleOne(test.Delamination)), LogX: true);
        }

        yield return new("Stiffness", "Cycles", "Share of the first cycle's", ByLevel(test => FromCycleOne(test.Stiffness)), LogX: true);
    }

    private static IEnumerable<(double, double)> FromCycleOne((double Cycle, double Value)[] curve) =>
        curve.Select(point => (Math.Max(1, point.Cycle), point.Value));

    // From the static strength to the peak stress, which is all that the specimen has left at the end of its life.
    private IEnumerable<(double, double)> ResidualStrengths(SnTest life) => Tests
        .Where(test => test.Strength is not null && (test.Case.Peak ?? life.Peak) == life.Peak)
        .Select(test => (test.Cycles / life.Cycles, test.Strength!.Value))
        .Concat(life.RanOut ? [] : [(1, life.Peak)]);

    private ChartSeries[] ByLevel(Func<SnTest, IEnumerable<(double, double)>> curveOf, bool hasMarks = false) =>
    [
        .. Lives.SelectMany((life, colour) => (ChartSeries[])
        [
            new(Invariant($"Peak {life.Peak}"), SeriesStyle.Line, colour, [.. curveOf(life)]),
            new("", SeriesStyle.Points, colour, hasMarks ? [.. curveOf(life)] : []),
        ]),
    ];
}
