namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>Finds the points around others, along the edges of an interface's elements.</summary>
internal sealed class InterfaceWalk(InterfacePoint[] points)
{
    private readonly long[] _reachedIn = new long[points.Length];
    private readonly List<(InterfacePoint Point, InterfacePoint Origin)> _reached = [];
    private long _walk;

    /// <summary>The origins and all that can be reached from them, each with its origin. The next walk reuses the list.</summary>
    /// <param name="origins">Where to start.</param>
    /// <param name="mayEnter">Takes a point and the origin from which it is reached.</param>
    public List<(InterfacePoint Point, InterfacePoint Origin)> From(
        ReadOnlySpan<InterfacePoint> origins, Func<InterfacePoint, InterfacePoint, bool> mayEnter)
    {
        _walk++;
        _reached.Clear();
        foreach (var origin in origins)
        {
            Enter(origin, origin);
        }

        for (int next = 0; next < _reached.Count; next++)
        {
            var (point, origin) = _reached[next];
            foreach (var (neighbour, _) in point.Neighbours)
            {
                if (_reachedIn[neighbour.Number] != _walk && mayEnter(neighbour, origin))
                {
                    Enter(neighbour, origin);
                }
            }
        }

        return _reached;
    }

    private void Enter(InterfacePoint point, InterfacePoint origin)
    {
        _reachedIn[point.Number] = _walk;
        _reached.Add((point, origin));
    }
}
