using FeSolver.Materials;

namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>A section's law of interface fatigue, with the lengths of the cohesive zone between its plies.</summary>
internal sealed class TiringInterface(IInterfaceFatigue law, Adherend adherend)
{
    private readonly (double Opening, double Shear) _zone = law.ZoneLengths(adherend);

    public IInterfaceFatigue Law => law;

    public double LongestZone => Math.Max(_zone.Opening, _zone.Shear);

    public double ZoneLength(double mix) => _zone.Opening + mix * (_zone.Shear - _zone.Opening);
}
