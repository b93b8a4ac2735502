using FeSolver.Solver.Assembly;
using FeSolver.Solver.Elements;

namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>What the mechanisms of a specimen's interfaces share.</summary>
internal sealed class CycledInterfaces(Structure structure)
{
    private readonly Dictionary<InterfaceGroup, TiringInterface> _tiring = structure.Elements.Interfaces
        .Where(group => group.Law.Tiring is not null)
        .ToDictionary(
            group => group,
            group => new TiringInterface(group.Law.Tiring!, Adherends.Of(group, structure.Space.Laminate, structure.Elements)));

    /// <summary>Of all interfaces; none if no interface has a law of fatigue.</summary>
    public InterfacePoint[] Points { get; } = structure.Elements.Interfaces.Any(group => group.Law.IsCycled)
        ? InterfaceGrid.Of(structure.Mesh, structure.Elements.Interfaces)
        : [];

    public bool AnyTires => _tiring.Count > 0;

    /// <summary>Null for a section that has measured growth curves alone, or no law of fatigue.</summary>
    public TiringInterface? TiringOf(InterfaceGroup group) => _tiring.GetValueOrDefault(group);
}
