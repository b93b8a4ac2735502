using FeSolver.Life.Numerics;
using MathNet.Numerics;
using static FeSolver.Tests.Structural.Solved;

namespace FeSolver.Tests.Fatigue;

/// <summary>A through-width delamination under a thin film, which buckles in every cycle of compression.</summary>
public sealed class BuckledDelaminationTests(ITestOutputHelper output)
{
    private const double Modulus = 70_000, Film = 0.5, Crack = 24, Strain = 3e-3, Coefficient = 0.01, Exponent = 3;

    // At a tenth of the peak the film lies flat, and at 0.7 it stays buckled.
    [Theory]
    [InlineData(0.1, 80_000)]
    [InlineData(0.7, 400_000)]
    public void It_grows_as_its_closed_form_does_within_a_tenth_of_the_load(double troughShare, double cycles)
    {
        var step = Run(Deck(troughShare, cycles)).Summary.Steps[0];
        double growth = step.DelaminationArea!.Value;
        Assert.InRange(growth, 3, 18);

        double Rate(double strain, double length) =>
            Coefficient * Math.Pow(ReleaseRate(strain, length) - ReleaseRate(troughShare * strain, length), Exponent);
        double CyclesAt(double strain) => Integrate.GaussLegendre(length => 1 / Rate(strain, length), Crack, Crack + growth, 32);
        double equivalent = Bisection.First(strain => CyclesAt(strain) <= cycles, 0.6 * Strain, 2 * Strain);
        output.WriteLine($"It grew by {growth}, as the closed form does at {equivalent / Strain:F3} of the load.");
        Near(Strain, equivalent, 0.1);
    }

    // Chai, Babcock and Knauss (1981): G = E h (e - ec) (e + 3 ec) / 2, with the buckling strain ec of the clamped film.
    private static double ReleaseRate(double strain, double length)
    {
        double buckling = Math.Pow(Math.PI * Film / length, 2) / 3;
        return Modulus * Film / 2 * Math.Max(0, strain - buckling) * (strain + 3 * buckling);
    }

    // A strip 1 wide, whose crack ends in a grip. The substrate is 100 times as thick as the film, so the load sets its strain.
    private static string Deck(double troughShare, double cycles) => $"""
        *Material, name=Solid
        *Density
         2.7e-9
        *Elastic
         {Modulus}, 0
        *Material, name=Bond
        *Elastic, type=TRACTION
         1e6, 1e6, 1e6
        *Damage Initiation, criterion=QUADS
         300, 300, 300
        *Damage Evolution, type=ENERGY
         2
        *Interface Fatigue
        *Delamination Growth, law=PARIS
         0, {Coefficient}, {Exponent}
         1, {Coefficient}, {Exponent}
        *Laminate, name=Plate, layup=[0]101, material=Solid, ply thickness={Film}, length=45, width=1, nx=60, ny=1, merge plies,
         elements per ply=2, interface material=Bond, crack interface=100, crack length={Crack}
        *Step
        *Fatigue, response=NONLINEAR, equilibrium tolerance=1e-5, iterations=50000
         {-troughShare * Modulus * Strain}, {-Modulus * Strain}, {cycles}
        *Grips, length=0, guides=NONE
        *Boundary
         Plate, 2
        *End Step
        """;
}
