using static FeSolver.Validation.Topics.Measures;

namespace FeSolver.Validation.Topics;

/// <summary>The model of Cheng, Tan and Xiong (2021) as they ran it, against their section 6.1 and Table 2.</summary>
internal sealed class SuddenDegradation : ITopics
{
    private const string Deck = "models/woven-pif/impact.inp", Ply = "material=3238a-ew250f";

    public IEnumerable<Topic> Topics =>
    [
        new("sudden-impact", [
            new("sudden-12.19", Deck, PeakForce(7776) with { Published = 7914 }, PeakDeflection(9.89) with { Published = 9.97 })
            {
                Settings = Ply,
                Curve = ForceByDeflection,
            },
        ])
        {
            Figure = new("Deflection (mm)", "Contact force (N)") { References = [("test: the two peaks", [9.89], [7776])] },
        },
        new("sudden-lives", [
            new("sudden-12.53", Deck) { Settings = Ply + " energy_per_thickness=12.53 repeats=2" },
            new("sudden-15.07", Deck) { Settings = Ply + " energy_per_thickness=15.07" },
            .. TwoBlockTest.All.Select(test => new Case(
                $"sudden-{test.Name}", test.Deck, LifeOf(test.Life) with { Published = test.Published })
            {
                Settings = Ply + " response=PROPORTIONAL window_length=0 window_width=0",
                From = $"sudden-{test.Energy}",
            }),
        ])
        {
            Figure = new("Mean life in the tests (cycles)", "Predicted life (cycles)") { Band = Band.Factor(5) },
        },
    ];
}
