using FeSolver.Solver.Results;
using static FeSolver.Validation.Topics.Measures;

namespace FeSolver.Validation.Topics;

/// <summary>The struck woven plate under a constant amplitude, against Eq. D.2 of Cheng, Tan and Xiong (2021) and against itself.</summary>
internal sealed class WovenFatigue : ITopics
{
    private const string Woven = "models/woven-pif/", Deck = Woven + "constant-amplitude.inp", Coarse = "nx=37 ny=37";

    private static readonly int[] _decades = [4, 5, 6];

    public IEnumerable<Topic> Topics =>
    [
        new("woven-one-cycle", [OneCycle("tension", 155), OneCycle("compression", -153)]) { Reference = "Strength test" },
        new("woven-sn",
        [
            new("woven-15.07-coarse", Woven + "impact.inp") { Settings = $"{Coarse} energy_per_thickness=15.07" },
            .. Curve(12.19, [116, 86, 64]), .. Curve(12.19, [-117, -95, -81]),
            .. Curve(15.07, [108, 81, 60]), .. Curve(15.07, [-110, -91, -77]),
        ]),
        new("woven-life-mesh",
        [
            new("woven-12.19-medium", Woven + "impact.inp") { Settings = "nx=49 ny=49" },
            .. OnTwoMeshes("tension", "peak_stress=86"), .. OnTwoMeshes("compression", "peak_stress=-95 ratio=10"),
        ])
        {
            Reference = "Coarse mesh",
        },
    ];

    // Eq. D.2.
    private static double TestedLife(double energy, double peak)
    {
        double stress = Math.Abs(peak);
        var (c, p, q, endurance, strength) = peak > 0
            ? (1.96e17, -7.5, 0.97, 1.49 + 54.64 * Math.Exp(-0.14 * energy), 85.46 + 265.11 * Math.Exp(-0.11 * energy))
            : (5e8, -4.54, 0.5, 70.78 + 87.48 * Math.Exp(-0.2 * energy), 111.21 + 124.38 * Math.Exp(-0.09 * energy));
        return stress <= endurance ? double.PositiveInfinity : c * Math.Pow(stress - endurance, p) * Math.Pow(strength - stress, q);
    }

    private static double TestedStress(double energy, int sign, double life) =>
        Enumerable.Range(100, 2000).Select(tenths => tenths / 10.0).First(stress => TestedLife(energy, sign * stress) <= life);

    // Each peak gives a life near one of the decades. The stress for the decade itself is read off the line to the next run.
    private static IEnumerable<Case> Curve(double energy, double[] peaks)
    {
        int sign = Math.Sign(peaks[0]);
        string NameOf(int index) => $"sn-{(sign > 0 ? "tension" : "compression")}-{energy}-1e{_decades[index]}";
        static double? Life(string folder) =>
            File.Exists(Path.Combine(folder, ResultLayout.Summary)) ? ResultFolder.Open(folder).Summary.Steps[^1].CyclesToFailure : null;
        double? StressFor(int index, ResultFolder results)
        {
            double? life = Life(results.Path), wanted = Math.Pow(10, _decades[index]);
            int next = index == 1 ? (life > wanted ? 0 : 2) : 1;
            return (life, Life(Path.Combine(results.Path, "..", NameOf(next)))) is ({ } own, { } other)
                ? sign * peaks[index] * Math.Pow(peaks[next] / peaks[index], Math.Log(wanted.Value / own) / Math.Log(other / own))
                : null;
        }

        return _decades.Select((decade, index) =>
        {
            var check = new Check("Stress (MPa)", results => StressFor(index, results), TestedStress(energy, sign, Math.Pow(10, decade)))
            {
                IsCalibration = energy == 12.19 && sign < 0,
                IsDevelopment = energy == 12.19,
            };
            return new Case(NameOf(index), Deck, check)
            {
                Settings = $"{Coarse} energy_per_thickness={energy} peak_stress={peaks[index]} ratio={(sign > 0 ? 0.05 : 10)}",
                From = $"woven-{energy}-coarse",
            };
        });
    }

    private static Case OneCycle(string load, double scale) =>
        new($"one-cycle-{load}", Woven + "one-cycle.inp", StrengthInCycling with { Against = $"{load}-12.19-coarse" })
        {
            Settings = $"{Coarse} static_strength={scale}",
            From = "woven-12.19-coarse",
        };

    private static Case[] OnTwoMeshes(string load, string settings) =>
    [
        new($"life-{load}-medium", Deck, LifeOf(null)) { Settings = $"nx=49 ny=49 {settings}", From = "woven-12.19-medium" },
        new($"life-{load}", Deck, LifeOf(null) with { Against = $"life-{load}-medium" }) { Settings = settings, From = "woven-12.19" },
    ];
}
