using FeSolver.Materials.Plies;
using FeSolver.Mesh;
using FeSolver.Solver.Registry;
using FeSolver.Solver.Results;
using FeSolver.Tests.Support;
using static FeSolver.Tests.Plies.PlyDecks;

namespace FeSolver.Tests.Plies;

/// <summary>Tape that knows its place in a laminate, against the closed forms of its laws.</summary>
public sealed class InSituTests
{
    private const string Embedded = Tape + "*In Situ, thickness=0.25\n";

    [Theory]
    [InlineData("thickness=0.25", 8 / 0.25)]
    [InlineData("thickness=0.25, outer", 1.79 * 1.79 / 0.25)]
    [InlineData("thickness=5", 0)]
    public void The_matrix_cracks_at_Camanhos_strength_and_never_below_the_coupons(string place, double factor)
    {
        double compliance = 2 * (1 / 8000.0 - 0.3 * 0.3 / 130000);
        double expected = Math.Max(60, Math.Sqrt(factor * 0.9 / (Math.PI * compliance)));
        var (stress, _) = Solved.Run(Element(Tape + $"*In Situ, {place}\n", 0.2) + Pull(2, 0.006, 300)).Response(2, 0.2);
        Assert.Equal(expected, stress.Max(), 0.015 * expected);
    }

    [Fact]
    public void Fibres_soften_in_two_parts_and_dissipate_their_toughness()
    {
        var (stress, travel) = Solved.Run(Element(Embedded, 1) + Pull(1, 0.35, 350)).Response(1, 1);
        Assert.Equal(2000, stress.Max(), 60.0);
        Assert.Equal(130, Area(stress, travel), 1.5);

        // Breakage is over at 2 x 65 / 1600; bridging falls from 400 at the onset to nothing at 2 x 65 / 400.
        double onset = 2000.0 / 130000;
        Assert.Equal(400 * (0.325 - 0.2) / (0.325 - onset), stress[200], 2.0);
    }

    [Fact]
    public void Crushed_fibres_carry_the_transverse_strength()
    {
        var (stress, _) = Solved.Run(Element(Embedded, 1) + Pull(1, -0.3, 300)).Response(1, 1);
        Assert.Equal(-1200, stress.Min(), 60.0);
        Assert.Equal(-200, stress[^1], 2.0);
    }

    // The element is first sheared elastically, and then shortened along its fibres.
    [Theory]
    [InlineData(18, 1200 * (1 - 18 / 90.0))]
    [InlineData(70, 1200 * 0.5)]
    public void Shear_lowers_the_stress_at_which_fibres_kink_as_Budiansky_and_Fleck_say(double shear, double expected)
    {
        Vec3[] corners = Mechanics.Pieces.UnitCube;
        string Strained(double shortening, int increments) => Mechanics.Pieces.Static(
            Mechanics.Pieces.Displace(corners.Select(at => new Vec3(shear / 5000 * at.Y - shortening * at.X, 0, 0))), increments);
        var solved = Solved.Run(Mechanics.Pieces.Nodes(corners) + "*Element, type=C3D8R, elset=One\n1, 1, 2, 3, 4, 5, 6, 7, 8\n"
            + "*Solid Section, elset=One, material=Ply\n" + Embedded + Strained(0, 1)
            + Strained(0.01, 100).Replace("*End Step", "*Output, field, number interval=100\n*End Step"));
        double peak = Enumerable.Range(0, solved.Frames.Count).Min(frame => solved.Values(FieldNames.Stress, 0, frame)[0]);
        Assert.Equal(-expected, peak, 0.025 * expected);
    }

    [Fact]
    public void A_laminates_tape_without_a_shear_curve_reaches_its_strength_at_five_percent()
    {
        var model = DeckReader.ReadText(Tape + "*Laminate, layup=[0/90], material=Ply, length=2, width=2, ply thickness=0.2, nx=1, ny=1,\n"
            + " ply model=IN SITU\n" + Mechanics.Pieces.Explicit(1e-6, "")).Model;
        var curve = Assert.IsType<SofteningPly>(model.Sections[0].Material.Law).Yield;
        Assert.Equal(new(0.55 * 90, 0.05), curve);
    }

    [Fact]
    public void Debris_keeps_a_share_of_a_matrix_cracks_opening()
    {
        var solved = Solved.Run(Element(Embedded, 1) + Pull(2, 0.05, 100) + Pull(2, 0.01, 80));
        var (stress, travel) = solved.Response(2, 1);
        Assert.Equal(0.3 * 0.05, travel[Array.FindIndex(stress, value => value < -1)], 0.001);
        Assert.Equal(-8000 * (0.3 * 0.05 - 0.01), stress[^1], 3.0);
    }

    [Fact]
    public void Shear_cracks_the_matrix_when_it_has_done_the_in_situ_work_and_breaks_no_fibre()
    {
        var solved = Solved.Run(Element(Embedded, 0.2) + Slide(0.2, 0.08, 400));
        var (stress, slip) = solved.Response(1, 0.2);

        // 4 G / (pi t) for each unit of volume, of which the elastic line has 90^2 / (2 x 5000) and the plateau the rest.
        double strain = 90.0 / 5000 + (4 * 4 / (Math.PI * 0.25) - 90.0 * 90 / 10000) / 90;
        Assert.Equal(strain, slip[Array.FindLastIndex(stress, value => value > 89.5)] / 0.2, 0.01);
        Assert.Equal(0, solved.Values("SDV1", 0)[0]);
        Assert.True(stress[^1] < 45);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    [InlineData(45)]
    [InlineData(-70)]
    public void Cracks_keep_to_lines_along_the_fibres(double angle)
    {
        var (sin, cos) = double.SinCosPi(angle / 180);
        string plate = Tape + FormattableString.Invariant(
            $"*Laminate, name=P, layup=[{angle}], material=Ply, length=12, width=12, ply thickness=1, nx=12, ny=12, ply model=IN SITU\n");
        var mesh = DeckReader.ReadText(plate + "*Step\n*Static\n*End Step\n").Model.Mesh;
        double Across(int node) => cos * mesh.Coordinates[node].Y - sin * mesh.Coordinates[node].X;

        // Every node is moved, so that the whole ply is stretched across its fibres to twice its strength.
        var moves = Enumerable.Range(0, mesh.NodeCount).Select(node => FormattableString.Invariant(
            $"{node + 1}, 1, 1, {-0.025 * sin * Across(node)}\n{node + 1}, 2, 2, {0.025 * cos * Across(node)}\n"));
        var solved = Solved.Run(plate + $"*Step\n*Static\n0.5, 1\n*Boundary\nP.Bottom, 3\n{string.Concat(moves)}*End Step\n");
        int cracked = 0;
        for (int element = 0; element < mesh.ElementCount; element++)
        {
            double[] places = [.. mesh.NodesOf(element).ToArray().Select(Across)];
            bool isOnALine = Enumerable.Range(-4, 8).Any(k => 3 * k + 1.5 >= places.Min() - 1e-9 && 3 * k + 1.5 <= places.Max() + 1e-9);
            Assert.Equal(isOnALine, solved.Values("SDV3", element)[0] > 0);
            cracked += isOnALine ? 1 : 0;
        }

        Assert.InRange(cracked, 144 / 4, 144 * 6 / 10);
    }
}
