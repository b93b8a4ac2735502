using FeSolver.Mesh;
using FeSolver.Solver.Elements;

namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>Joins the links of all cohesive sections into the surfaces along which a front can move.</summary>
internal static class InterfaceGrid
{
    public static InterfacePoint[] Of(FeMesh mesh, InterfaceGroup[] interfaces)
    {
        OrderedDictionary<(int Bottom, int Top), InterfacePoint> points = [];
        foreach (var group in interfaces)
        {
            foreach (var (index, link) in group.Links.Index())
            {
                var position = 0.5 * (mesh.Coordinates[link.Bottom] + mesh.Coordinates[link.Top]);
                points.TryAdd((link.Bottom, link.Top), new(points.Count, position));
                var point = points[(link.Bottom, link.Top)];
                point.Links = [.. point.Links, (group, index)];
                point.Area += link.Area;
            }

            foreach (int element in group.Section.Elements)
            {
                int[] nodes = [.. mesh.NodesOf(element)];
                int count = nodes.Length / 2;
                InterfacePoint PointAt(int corner) => points[(nodes[corner], nodes[corner + count])];
                InterfacePoint[] corners = [.. Enumerable.Range(0, count).Select(PointAt).Distinct()];
                var centre = 1.0 / corners.Length * corners.Aggregate(Vec3.Zero, (sum, corner) => sum + corner.Position);
                foreach (var (one, other) in corners.Zip([.. corners[1..], corners[0]]))
                {
                    var edge = other.Position - one.Position;
                    double border = (centre - one.Position).Cross(edge).Length / edge.Length;
                    one.AddBorder(other, border);
                    other.AddBorder(one, border);
                }
            }
        }

        return [.. points.Values];
    }
}
