using FeSolver.Mesh;
using FeSolver.Mesh.Generators;
using FeSolver.Solver.Assembly;
using FeSolver.Solver.Registry;
using FeSolver.Tests.Support;

namespace FeSolver.Tests.Generators;

/// <summary>Meshes that coarsen in both directions.</summary>
public sealed class TransitionTests
{
    private const string Plate = """
        *Material, name=Ply
        *Density
         1.6e-9
        *Elastic
         50000, 0
        *Material, name=Glue
        *Elastic, type=TRACTION
         1e6, 4e5, 4e5
        *Laminate, name=Plate, layup=[0/0], material=Ply, length=60, width=40, ply thickness=0.5, nx=18, ny=14,
         fine length=20, fine width=16, fine size=2, interface material=Glue, transitions

        """;

    [Fact]
    public void Any_zone_gives_convex_cells_that_fill_the_plate_with_no_hanging_node()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 200; trial++)
        {
            var (fineX, fineY, rowsX, rowsY) = (random.Next(8, 20), random.Next(8, 20), random.Next(1, 6), random.Next(0, 6));
            double length = fineX + 3 * rowsX, width = fineY + 3 * rowsY, hole = trial % 4 == 0 ? 2 : 0;
            var plan = new LaminateSpec([0], length, width, 1, fineX + 2 * rowsX, fineY + 2 * rowsY)
            {
                FineX = new(fineX, 1, trial % 3 == 0 ? 0.5 : 0),
                FineY = rowsY > 0 ? new(fineY, 1) : null,
                HoleDiameter = hole,
                HasTransitions = true,
            }.Plan();

            Vec3 Edge(int[] quad, int corner) => plan.Points[quad[(corner + 1) % 4]] - plan.Points[quad[corner % 4]];
            Assert.All(plan.Quads, quad => Assert.True(Enumerable.Range(0, 4).All(k => Edge(quad, k).Cross(Edge(quad, k + 1)).Z > 0)));

            // An edge that no neighbour runs back along lies on the border.
            var edges = plan.Quads.SelectMany(quad => quad.Zip([.. quad[1..], quad[0]])).ToHashSet();
            var border = edges.Where(edge => !edges.Contains((edge.Second, edge.First)) && !plan.HolePoints.Contains(edge.First));
            Assert.Equal(4 * plan.Quads.Count, edges.Count);
            Assert.Equal(2 * (length + width), border.Sum(edge => (plan.Points[edge.Second] - plan.Points[edge.First]).Length), 1e-9);
            Assert.Equal(plan.Points.Count, plan.Quads.SelectMany(quad => quad).Distinct().Count());
        }
    }

    [Fact]
    public void Every_link_has_the_plates_axes_and_the_count_is_as_drawn()
    {
        using var structure = new Structure(DeckReader.ReadText(Plate + Pulled("guides=NONE")).Model, Invariance.OneThread);
        var links = structure.Elements.Interfaces[0];
        Assert.All(Enumerable.Range(0, links.LinkCount), link => Assert.Equal(1, links.StateOf(link).Axes.Z.Z, 1e-6));
        Assert.Equal(60 * 40, links.Links.Sum(link => link.Area), 1e-9);

        // The zone, two arms of 2 triples and 2 singles in 4 rows, two of 2 triples and 4 singles in 3 rows, and four corners.
        Assert.Equal(10 * 8 + 2 * (2 * 6 + 2 * 3) + 2 * (2 * 5 + 4 * 2) + 4 * 3 * 2, links.Section.Elements.Length);
    }

    [Fact]
    public void A_pulled_plate_has_one_stress_and_its_knives_run_its_whole_length()
    {
        string deck = Plate + Pulled("guides=KNIVES, knife spacing=22");
        var solved = Solved.Run(deck);
        var plies = Enumerable.Range(0, solved.Mesh.ElementCount).Where(element => solved.Mesh.Types[element].IsSolid());
        Assert.All(plies, element => Within.Share(2e-3, 10, solved.Values("S", element)[0]));

        var model = DeckReader.ReadText(deck).Model;
        var guided = model.Steps[0].Grips!.GuideNodes.Select(node => model.Mesh.Coordinates[node]).Where(point => Math.Abs(point.X) < 29);
        Assert.Single(guided.DistinctBy(point => Math.Round(Math.Abs(point.Y), 6)));
        Assert.True(guided.Max(point => point.X) > 20);
    }

    private static string Pulled(string guides) => $"*Step\n*Static\n*Grips, length=0, stress=10, {guides}\n*End Step\n";
}
