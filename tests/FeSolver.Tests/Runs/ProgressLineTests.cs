using FeSolver.Cli.Run;

namespace FeSolver.Tests.Runs;

public sealed class ProgressLineTests
{
    [Theory]
    [InlineData(4, 1, 0)]
    [InlineData(1200, 1, 4)]
    [InlineData(36_000, 0, 6)]
    public void A_step_prints_few_lines_into_a_pipe_however_long_it_takes(int seconds, double lastFraction, int lines)
    {
        List<StepMoment> shown = [default];
        foreach (var now in Enumerable.Range(1, seconds).Select(second => new StepMoment(lastFraction * second / seconds, second)))
        {
            shown.AddRange(ProgressDisplay.IsLineDue(shown[^1], now) ? [now] : []);
        }

        Assert.Equal(lines, shown.Count - 1);
    }
}
