namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>
/// Where the stress is that of a crack's tip. The growth law already counts the damage there, so no new crack starts. A crack that is
/// shorter than the cohesive zone has no such surroundings: stress governs it, as in Kitagawa's diagram.
/// </summary>
internal static class CrackSurroundings
{
    private const double ReachInZones = 2;

    /// <returns>By point, whether it is open or near a long crack.</returns>
    public static bool[] Of(InterfacePoint[] points, bool[] isOpen, double zoneLength, InterfaceWalk walk)
    {
        bool[] isNear = new bool[points.Length];
        List<InterfacePoint> inLongCracks = [];
        foreach (var first in points.Where(point => isOpen[point.Number] && !isNear[point.Number]))
        {
            var crack = walk.From([first], (point, _) => isOpen[point.Number]).ConvertAll(reached => reached.Point);
            crack.ForEach(point => isNear[point.Number] = true);
            var end = crack.MaxBy(first.DistanceTo)!;
            double length = crack.Max(end.DistanceTo) + end.Neighbours.Min(neighbour => end.DistanceTo(neighbour.Point));
            inLongCracks.AddRange(length >= zoneLength ? crack : []);
        }

        bool IsWithinReach(InterfacePoint point, InterfacePoint origin) =>
            point.DistanceTo(origin) <= ReachInZones * zoneLength || point.Neighbours.Exists(neighbour => neighbour.Point == origin);
        foreach (var (point, _) in walk.From([.. inLongCracks], IsWithinReach))
        {
            isNear[point.Number] = true;
        }

        return isNear;
    }
}
