using System.CommandLine;
using System.Globalization;
using FeSolver.Solver;
using FeSolver.Solver.Studies;

namespace FeSolver.Cli.Run;

internal static class SnCommand
{
    private const int MostValues = 50;

    public static Command Create()
    {
        var command = new Command("sn", "The S-N curve after one impact, with the residual strength and the delamination against cycles.");
        var (deck, folder) = (new DeckOptions(command), new FolderOptions(command));
        var lives = new Option<string?>("--lives")
        {
            HelpName = "N,...",
            Description = "The lives to aim at, one test for each. 1e3,1e4,1e5,1e6 by default.",
        };
        var peaks = new Option<string?>("--peaks") { HelpName = "STRESS,...", Description = "Test these peak nominal stresses instead." };
        var ratio = new Option<double?>("--ratio")
        {
            HelpName = "R",
            Description = "Min/max, such as 0.1 in tension or 10 in compression. By default that of the deck's largest cycle.",
        };
        var residual = new Option<string>("--residual-at")
        {
            HelpName = "SHARE,...|none",
            Description = "The shares of each life after which the residual strength is tested.",
            DefaultValueFactory = _ => "0.5,0.9",
        };
        Array.ForEach<Option>([lives, peaks, ratio, residual], command.Add);
        command.SetAction(parsed =>
        {
            var job = folder.Applied(deck.Read(parsed), parsed);
            if (StudyPlan.Of(job.Settings) is not null)
            {
                throw new BadInputException("error: sn takes one value for each --set. Run it once for each value.");
            }

            string shares = parsed.GetRequiredValue(residual);
            bool hasNoShares = shares.Equals("none", StringComparison.OrdinalIgnoreCase);
            var plan = (parsed.GetValue(lives), parsed.GetValue(peaks)) switch
            {
                (var given, null) => new SnPlan(Numbers(lives, given ?? "1e3,1e4,1e5,1e6", life => life > 1, "above 1"), Peaks: []),
                (null, var given) => new SnPlan(Lives: [], Numbers(peaks, given, peak => peak != 0, "other than 0")),
                _ => throw new BadInputException("error: --lives and --peaks both choose the loads. Give one of the two."),
            };
            double[] residualShares = hasNoShares ? [] : Numbers(residual, shares, share => share is > 0 and < 1, "between 0 and 1");
            plan = plan with { ResidualShares = residualShares };
            return RunCommand.Run(
                job, withProfile: false, (solve, interruption) => SnRun.Run(job, parsed.GetValue(ratio), plan, solve, interruption));
        });
        return command;
    }

    private static double[] Numbers(Option option, string list, Func<double, bool> isValid, string range)
    {
        static double Read(string text) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;
        double[] values = [.. list.Split(',').Select(Read).Distinct()];
        return values.Length <= MostValues && values.All(value => double.IsFinite(value) && isValid(value))
            ? values
            : throw new BadInputException($"error: {option.Name} is '{list}'. Give up to {MostValues} numbers {range}, "
                + "with commas between them and decimals with a point.");
    }
}
