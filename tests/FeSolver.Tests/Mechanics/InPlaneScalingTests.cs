using FeSolver.Mesh;
using FeSolver.Solver.Model;
using FeSolver.Solver.Results;
using FeSolver.Solver.Runs;
using FeSolver.Tests.Support;
using static System.FormattableString;
using static FeSolver.Tests.Mechanics.Pieces;

namespace FeSolver.Tests.Mechanics;

public class InPlaneScalingTests
{
    private const string Thickness = "*Thickness Mass Scaling", InPlane = "*In-Plane Mass Scaling";
    private const double Radius = 20, Wall = 0.4, Modulus = 50_000, Density = 1.6e-9;

    // This thin plate rings, with no damage to damp it, and the ballast changes that ringing: the raw peaks are 8% apart.
    [Fact]
    public void A_heavy_impactor_meets_the_same_plate_in_far_fewer_increments()
    {
        static (RunSummary Run, double MeanForceNearPeak) Impact(string scaling)
        {
            var solved = Solved.Run(SmallImpact(500, $"{scaling}\n*Output, history, time interval=1e-5", cells: 27, mass: 3e-4));
            var rows = solved.History("DEFLECTION").Zip(solved.History("CONTACT_FORCE"));
            var figures = solved.Summary.Steps[0];
            return (solved.Summary, rows.Where(row => row.First > 0.85 * figures.PeakDeflection).Average(row => row.Second));
        }

        var ((scaledRun, scaledForce), (plainRun, plainForce)) = (Impact(InPlane), Impact(Thickness));
        var (scaled, plain, checks) = (scaledRun.Steps[0], plainRun.Steps[0], Solver.Checks.TrustList.Of(scaledRun));

        Assert.True(plain.Increments > 2.5 * scaled.Increments, $"{plain.Increments} and {scaled.Increments}");
        Within.Share(0.03, plainForce, scaledForce);
        Within.Share(0.03, plain.PeakDeflection!.Value, scaled.PeakDeflection);
        Assert.Equal(Verdict.Good, checks.Single(check => check.Name == "In-plane inertia").Verdict);
        Assert.InRange(scaled.EnergyError!.Value, 0, 0.002);
        Assert.InRange(scaled.AddedMassRatio!.Value, -1e-9, 1e-9);
    }

    [Fact]
    public void An_impactor_that_is_lighter_than_the_plate_gets_none()
    {
        static StepSummary Impact(string scaling) => Solved.Run(SmallImpact(100, scaling, cells: 9, mass: 2e-6)).Summary.Steps[0];
        StepSummary scaled = Impact(InPlane), plain = Impact(Thickness);

        Assert.Equal((1, plain.Increments, plain.PeakContactForce), (scaled.InPlaneMassFactor, scaled.Increments, scaled.PeakContactForce));
    }

    // A ring breathes with the period 2 pi R sqrt(rho / E), and a sudden pressure takes it to twice p R^2 / (E t).
    [Fact]
    public void A_curved_wall_keeps_its_true_mass_along_its_normal()
    {
        const double Pressure = 0.5;
        double period = 2 * Math.PI * Radius * Math.Sqrt(Density / Modulus);
        Solved Breathing(string scaling) => Solved.Run(Ring() + Explicit(
            period / 2, Invariant($"{scaling}\n*Dload\nWall, P1, {Pressure}")));
        Solved scaled = Breathing($"{InPlane}, factor=9"), plain = Breathing(Thickness);

        Assert.True(scaled.Summary.Steps[0].InPlaneMassFactor > 4);
        Assert.True(plain.Summary.Steps[0].Increments > 2 * scaled.Summary.Steps[0].Increments);
        double[] moved = scaled.Values(FieldNames.Displacement, scaled.NodeNearest(new(Radius * 0.8, Radius * 0.6, 0)));
        Within.Share(0.03, 2 * Pressure * Radius * Radius / (Modulus * Wall), double.Hypot(moved[0], moved[1]));
    }

    // A sudden stress s moves the end of a long bar at s / (rho c).
    [Fact]
    public void It_switches_itself_off_under_a_load_in_the_plane()
    {
        const double Stress = 10, Duration = 6e-5;
        var solved = Solved.Run(Plate(length: 400, nx: 400) + Explicit(
            Duration, Invariant($"{InPlane}, factor=9\n*Dsload\nBlock.XMax, P, {-Stress}")));

        Assert.Equal(1, solved.Summary.Steps[0].InPlaneMassFactor);
        double moved = solved.Values(FieldNames.Displacement, solved.NodeNearest(new(200, 0, 0)))[0];
        Within.Share(0.03, Stress * Duration / Math.Sqrt(Modulus * Density), moved);
    }

    // The normal stays that of the start, so a wall that turns puts its fibres along the light direction. An impactor's energy,
    // beside which the wall's own is small, keeps the scaling on.
    [Fact]
    public void A_wall_that_turns_far_stays_stable_at_its_increment()
    {
        var solved = Solved.Run(Plate(length: 12, nx: 12)
            + "*Impactor, diameter=4, mass=1e-4, energy=5000\n*Boundary\nBlock.XMin, ENCASTRE\n" + Explicit(4e-4, InPlane));

        Assert.True(solved.Values(FieldNames.Displacement, solved.NodeNearest(new(6, 0, 0)))[2] < -6);
        Assert.True(solved.Summary.Steps[0].InPlaneMassFactor > 9);
        Assert.InRange(solved.Summary.Steps[0].EnergyError!.Value, 0, 1e-4);
    }

    [Fact]
    public void Fast_gives_a_deck_the_keyword_in_every_step()
    {
        string deck = Plate(length: 4, nx: 4) + Explicit(1e-6, "{0}")
            + "*Step\n*Strength Test, load=TENSION\n{0}\n*Grips, length=0\n*End Step\n";
        static Dictionary<string, string> Model(string text, bool isFast) =>
            ModelFingerprint.Of(new Job("deck.inp") { Text = text, IsFast = isFast }.Read().Model).ToDictionary();

        Assert.Equal(Model(deck.Replace("{0}", InPlane), isFast: false), Model(deck.Replace("{0}\n", ""), isFast: true));
        Assert.Equal(
            Model(Plate(length: 4, nx: 4) + Explicit(1e-6, Thickness), isFast: false),
            Model(Plate(length: 4, nx: 4) + Explicit(1e-6, $"{InPlane}, factor=1"), isFast: false));
        Assert.NotEqual(Model(deck.Replace("{0}\n", ""), isFast: false), Model(deck.Replace("{0}\n", ""), isFast: true));
    }

    private static string Plate(double length, int nx) => Material(Modulus, Modulus, 8000, "19000, 1500, 1500")
        + Block(new(length, 1, Wall), nx, 1, 1);

    private static string Material(double e1, double e2, double e3, string shearModuli) => Invariant(
        $"*Material, name=Solid\n*Density\n{Density}\n*Elastic, type=ENGINEERING CONSTANTS\n{e1}, {e2}, {e3}, 0, 0, 0, ")
        + shearModuli.Insert(shearModuli.LastIndexOf(',') + 1, "\n") + "\n";

    // Axis 1 of the material is radial, and so is the third edge of each element.
    private static string Ring()
    {
        const int Count = 120;
        var points = from i in Enumerable.Range(0, Count)
                     from z in (double[])[0, 1]
                     from radius in (double[])[Radius - Wall / 2, Radius + Wall / 2]
                     select new Vec3(radius * double.CosPi(2.0 * i / Count), radius * double.SinPi(2.0 * i / Count), z);
        string Element(int i)
        {
            int here = 4 * i + 1, next = 4 * ((i + 1) % Count) + 1;
            int[] inner = [here, next, next + 2, here + 2];
            return $"{i + 1}, {string.Join(", ", inner.Concat(inner.Select(node => node + 1)))}\n";
        }

        return Nodes(points) + "*Element, type=C3D8R, elset=Wall\n" + string.Concat(Enumerable.Range(0, Count).Select(Element))
            + "*Orientation, name=Round, system=CYLINDRICAL\n0, 0, 0, 0, 0, 1\n"
            + "*Solid Section, elset=Wall, material=Solid, orientation=Round\n"
            + Material(8000, Modulus, Modulus, "1500, 1500, 19000");
    }
}
