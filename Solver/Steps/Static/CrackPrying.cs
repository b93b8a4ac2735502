using FeSolver.Mesh;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Elements;

namespace FeSolver.Solver.Steps.Static;

/// <summary>
/// Lifts delaminated plies into shallow blisters, as a first guess. Iterations that start from flat plies leave them flat, even above
/// their buckling load. A blister that is stable lies down again.
/// </summary>
internal static unsafe class CrackPrying
{
    // Of a blister's height to its half span.
    private const double Rise = 0.01;

    public static void Lift(FeSpace space, ElementSet elements, Supports supports)
    {
        elements.ShareConnectors(Audience.Everyone);
        var links = elements.Interfaces.SelectMany(group => group.Links.Select((link, index) => (Group: group, Index: index, link.Bottom)));
        var bonded = links.Where(link => link.Group.IntegrityOf(link.Index) > 0).Select(link => link.Bottom).ToHashSet();
        var open = links.Where(link => !bonded.Contains(link.Bottom)).DistinctBy(link => link.Bottom).ToList();
        var distances = DistancesFromFronts(space, elements, open.Select(link => link.Bottom));
        double halfSpan = distances.Values.Where(double.IsFinite).DefaultIfEmpty().Max();
        foreach (var (group, index, node) in open.Where(link => double.IsFinite(distances[link.Bottom]) && halfSpan > 0))
        {
            var (bottom, top) = group.EndsOf(index);
            if (!space.Partition.OwnsSlot(bottom) || !space.Layout.AreStacked(bottom, top))
            {
                continue;
            }

            // The side with fewer nodes is the thinner one.
            int column = Array.BinarySearch(space.Layout.ColumnStarts, bottom) is var found && found < 0 ? ~found - 1 : found;
            var (first, last) = (space.Layout.ColumnStarts[column], space.Layout.ColumnStarts[column + 1] - 1);
            var (from, to, sign) = last - top <= bottom - first ? (top, last, 1) : (first, bottom, -1);
            double height = Rise * halfSpan * Math.Pow(Math.Sin(Math.PI / 2 * distances[node] / halfSpan), 2);
            var lift = sign * height * group.StateOf(index).Axes.Z;
            var slots = Enumerable.Range(from, to - from + 1);
            foreach (int slot in slots.Any(slot => IsHeldAlong(supports, slot, lift)) ? [] : slots)
            {
                space.Displacement[slot].Set(space.Displacement[slot].ToVec3() + lift);
            }
        }
    }

    private static bool IsHeldAlong(Supports supports, int slot, Vec3 direction) =>
        Enumerable.Range(0, 3).Any(axis => supports.IsHeld(slot, axis) && direction[axis] != 0);

    // For the lower node of each open link, the shortest way through the cohesive elements to a bonded one.
    private static Dictionary<int, double> DistancesFromFronts(FeSpace space, ElementSet elements, IEnumerable<int> openNodes)
    {
        var distances = openNodes.ToDictionary(node => node, _ => double.PositiveInfinity);
        int[] LowerFace(int element) => space.Mesh.NodesOf(element)[..(space.Mesh.NodesOf(element).Length / 2)].ToArray();
        var ways =
            from element in elements.Interfaces.SelectMany(one => one.Section.Elements)
            let face = LowerFace(element)
            from node in face.Where(distances.ContainsKey)
            from other in face
            select (Node: node, Other: other, (space.Mesh.Coordinates[node] - space.Mesh.Coordinates[other]).Length);
        var edges = ways.ToArray();
        for (bool hasShortened = true; hasShortened;)
        {
            hasShortened = false;
            foreach (var (node, other, length) in edges)
            {
                double through = distances.GetValueOrDefault(other) + length;
                hasShortened |= through < distances[node];
                distances[node] = Math.Min(distances[node], through);
            }
        }

        return distances;
    }
}
