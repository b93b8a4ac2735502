using FeSolver.Materials;
using FeSolver.Materials.Cohesive;
using FeSolver.Solver.Steps.Fatigue;
using static FeSolver.Tests.Fatigue.GrowthTests;
using static FeSolver.Tests.Structural.Solved;

namespace FeSolver.Tests.Fatigue;

/// <summary>The growth that follows from <c>*Interface Fatigue</c>, for an interface that has only static toughnesses.</summary>
public sealed class DefaultGrowthTests
{
    private static readonly CohesiveFatigue Law = new(new(Initiation.QuadraticStress, new(60, 120, 120), new(0.2, 0.8, 0.8), 2));

    // Rice's length, with Sih's modulus of 53 GPa for a shear crack along these fibres.
    private const double ShearZone = 9 * Math.PI / 32 * 53_000 * 0.8 / (120 * 120);

    [Theory]
    [InlineData(0.2, 0.1)]
    [InlineData(0.5, 0.1)]
    [InlineData(0.5, 0.5)]
    public void Paris_form_is_the_steady_growth_of_the_cohesive_law(double relativeReleaseRate, double ratio)
    {
        double zones = ZonesPerCycleInShearLag(relativeReleaseRate, ratio);
        Near(zones, Law.ZonesPerCycle(relativeReleaseRate, mix: 1, ratio), 0.2);
    }

    // Within 3% in load, which the exponent beta magnifies.
    [Theory]
    [InlineData(0.5, "600, 60", 0.1)]
    [InlineData(1.0, "600, 300", 0.5)]
    public void A_shear_crack_follows_it_at_the_local_load_ratio(double size, string block, double ratio)
    {
        var (endurance, beta) = ShearConstants(ratio);
        double Rate(double g) => ShearZone * Math.Pow(Math.Sqrt(g / 0.8) / endurance, beta) / (1e7 * (beta + 1));
        string deck = Tiring(GrowthTests.Deck(Enf, size, "1, 1, 1", block))
            .Replace("*Delamination Growth, law=PARIS\n 1, 1, 1", "");
        AssertGrowth(Run(deck), crack => Rate(Enf.ReleaseRates(600, crack).ModeII), Math.Pow(1.03, beta) - 1);
    }

    [Theory]
    [InlineData(-0.4, 0, -1)]
    [InlineData(0, 0.05, 0)]
    public void Shear_that_reverses_does_more_harm_than_shear_that_gives_way_to_opening(double slip, double opening, double ratio)
    {
        var front = new TiringFront(new(Law, new(Stiffness.Isotropic(100_000, 0), 0.5)), curves: null);
        var loads = new SampledLoads();
        front.Intensities[loads.Add(1)] = new(0.4, 0, 0);
        front.Intensities[loads.Add(-1)] = new(slip, 0, opening);
        var (endurance, beta) = ShearConstants(ratio);
        double zone = Math.PI / 4 * Math.Sqrt(100_000 * 0.5 * 0.8) / 120;
        Near(zone * Math.Pow(0.4 / Math.Sqrt(0.8) / endurance, beta) / (1e7 * (beta + 1)), front.Growth(loads, new(1, -1, 1)), 1e-9);
    }

    [Fact]
    public void A_measured_curve_moves_the_front_and_its_zone_starts_no_cracks() => AssertGrowth(
        Run(Tiring(GrowthTests.Deck(Enf, 0.5, "1, 1e-3, 2", "600, 420"))),
        crack => 1e-3 * Math.Pow(0.51 * Enf.ReleaseRates(600, crack).ModeII, 2),
        0.1);

    [Fact]
    public void A_response_is_linear_between_the_loads_that_were_solved()
    {
        var loads = new SampledLoads();
        var values = new Mesh.Vec3[SampledLoads.Slots];
        foreach (var (load, value) in ((double, double)[])[(0, 1), (-10, 2), (-100, 20), (50, 6)])
        {
            values[loads.Add(load, isTrough: load == -10)] = new(value, 0, 0);
        }

        double At(double load) => Math.Round(loads.At(load).Of(values).X, 9);
        Assert.Equal([1.5, 11, 39, 3.5], [At(-5), At(-55), At(-200), At(25)]);

        // A peak below the stored trough stands alone.
        values[loads.Add(-8)] = new(5, 0, 0);
        Assert.Equal([3, 6], [At(-4), At(50)]);
    }

    private static string Tiring(string deck) =>
        deck.ReplaceLineEndings("\n").Replace("*Delamination Growth", "*Interface Fatigue\n*Delamination Growth");

    private static (double Endurance, double Beta) ShearConstants(double ratio)
    {
        double endurance = 2 * 0.116 / (1.116 - 0.884 * ratio);
        return (endurance, -6.65 / Math.Log10(endurance));
    }

    // Cycles a row of springs between two bars by dD/dN itself. Slips are in units of the final one, tractions in those of the
    // strength, and x in zones: slip'' = (pi / 2)^2 traction, with slip' = -(pi / 2) sqrt(G / Gc) behind the crack.
    private static double ZonesPerCycleInShearLag(double relativeReleaseRate, double ratio)
    {
        const int PerZone = 40, Count = 5 * PerZone;
        const double Onset = 0.01, Spacing = Math.PI / 2 / PerZone;
        var (endurance, beta) = ShearConstants(ratio);
        double[] damage = new double[Count], rates = new double[Count], decay = new double[Count + 1];
        double cycles = 0, atOneZone = 0;
        while (damage[2 * PerZone] < 1)
        {
            double Reach(int i) => Onset + damage[i] * (1 - Onset);
            for (int i = Count - 1; i >= 0; i--)
            {
                decay[i] = 1 / (2 + Spacing * Spacing * (1 - damage[i]) / Reach(i) - decay[i + 1]);
            }

            double slip = Spacing * Math.Sqrt(relativeReleaseRate) / (1 - decay[0]);
            for (int i = 0; i < Count; i++)
            {
                slip *= decay[i];
                double u = slip / Reach(i);
                rates[i] = damage[i] < 1 && u >= endurance ? Math.Pow(u / endurance, beta) / (1e7 * (beta + 1)) : 0;
            }

            double jump = 0.001 / rates.Max();
            damage = [.. damage.Zip(rates, (share, rate) => Math.Min(1, share + jump * rate))];
            cycles += jump;
            atOneZone = damage[PerZone] < 1 ? cycles : atOneZone;
        }

        return 1 / (cycles - atOneZone);
    }
}
