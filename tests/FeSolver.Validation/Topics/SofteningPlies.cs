using static FeSolver.Validation.Topics.Measures;

namespace FeSolver.Validation.Topics;

/// <summary>The plies that soften: the tests of Cheng, Tan and Xiong (2021), those on T700/M21, and halved meshes.</summary>
internal sealed class SofteningPlies : ITopics
{
    private const string Woven = "models/woven-pif/";
    private const string Tape = "models/ud-cai/t700-m21.inp";
    private const string EightPlies = "energy_per_thickness=12.53 repeats=2";

    // Half of impact.inp's 75, and odd like it, so that the ball still strikes the middle of an element.
    private const string CoarseMesh = "nx=37 ny=37";

    public IEnumerable<Topic> Topics =>
    [
        new("woven-impact", [
            Impact("12.19", "", PeakForce(7776) with { IsCalibration = true }, PeakDeflection(9.89) with { IsCalibration = true }),
            Impact("9.79", "energy_per_thickness=9.79"),
            Impact("15.07", "energy_per_thickness=15.07"),
            Impact("12.53", EightPlies),
        ])
        {
            Figure = new("Deflection (mm)", "Contact force (N)") { References = [("test at 12.19: the two peaks", [9.89], [7776])] },
        },

        // Eq. D.2.
        new("woven-strength",
        [
            .. Strengths("tension", energy => 85.46 + 265.11 * Math.Exp(-0.11 * energy)),
            .. Strengths("compression", energy => 111.21 + 124.38 * Math.Exp(-0.09 * energy)),
        ])
        {
            Figure = new("Strength in the tests (MPa)", "Predicted strength (MPa)"),
        },
        new("woven-lives", [.. TwoBlockTest.All.Select(test =>
            new Case(test.Name, test.Deck, LifeOf(test.Life) with { Published = test.Published }) { From = $"woven-{test.Energy}" })])
        {
            Figure = new("Mean life in the tests (cycles)", "Predicted life (cycles)") { Band = Band.Factor(2) },
        },
        new("t700", [
            new("t700-6.5", Tape, PeakForce(4400), PeakDeflection(2.4), DelaminationArea(312), Strength(309)) { Curve = ForceByDeflection },
            new("t700-25", Tape, PeakForce(8500), PeakDeflection(5.1), DelaminationArea(1443), Strength(null))
            {
                Settings = "energy=25 material=t700gc-m21",
                Curve = ForceByDeflection,
            },
        ])
        {
            Figure = new("Deflection (mm)", "Contact force (N)")
            {
                References = [("test at 6.5 J: the two peaks", [2.4], [4400]), ("test at 25 J", [5.1], [8500])],
            },
        },
        new("woven-halved", [
            .. WithCoarseTwin(Impact("12.19", "", PeakForce(null))),
            .. WithCoarseTwin(AfterImpact("tension", 12.19, Strength(null))),
            .. WithCoarseTwin(AfterImpact("compression", 12.19, Strength(null))),
        ])
        {
            Reference = "Coarse mesh",
        },
        new("halved-mesh", [
            .. Halved("hole-strength", "models/open-hole/strength.inp", 2.5, Strength(null)),
            .. Halved("hole-life", "models/open-hole/life.inp", 2.5, LifeOf(null)),
            .. Halved("impact-tension", Woven + "graded.inp", 2, PeakForce(null), Strength(null)),
        ])
        {
            Reference = "Coarse mesh",
        },
    ];

    private static Case Impact(string energy, string settings, params Check[] checks) =>
        new($"woven-{energy}", Woven + "impact.inp", checks) { Settings = settings, Curve = ForceByDeflection };

    private static IEnumerable<Case> Strengths(string load, Func<double, double> test) =>
        ((double[])[0, 9.79, 12.19, 15.07]).Select(energy => energy == 0
            ? new Case($"{load}-0", Woven + "pristine.inp", Strength(test(0))) { Settings = $"load={load}" }
            : AfterImpact(load, energy, Strength(test(energy)) with { IsCalibration = energy == 12.19 }));

    private static Case AfterImpact(string load, double energy, Check check) => new($"{load}-{energy}", Woven + "strength.inp", check)
    {
        Settings = $"load={load} energy_per_thickness={energy}",
        From = $"woven-{energy}",
    };

    private static Case[] WithCoarseTwin(Case fine)
    {
        var coarse = fine with
        {
            Name = $"{fine.Name}-coarse",
            Settings = $"{fine.Settings} {CoarseMesh}".TrimStart(),
            From = fine.From is null ? null : $"{fine.From}-coarse",
            Curve = null,
        };
        return [coarse, fine with { Checks = [.. fine.Checks.Select(check => check with { Against = coarse.Name })], Curve = null }];
    }

    private static Case[] Halved(string name, string deck, double size, params Check[] checks) =>
    [
        new($"{name}-coarse", deck, checks) { Settings = $"size={size}" },
        new($"{name}-fine", deck, [.. checks.Select(check => check with { Against = $"{name}-coarse" })]) { Settings = $"size={size / 2}" },
    ];
}
