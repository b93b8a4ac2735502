namespace FeSolver.Solver.Steps.Explicit;

/// <summary>A kinetic energy, and the parts of it that selective mass scaling has added.</summary>
/// <param name="Total">With both of those.</param>
/// <param name="Coupling">Of the inertia through the thickness.</param>
/// <param name="InPlane">Of the in-plane mass and its ballast.</param>
internal readonly record struct KineticEnergy(double Total, double Coupling, double InPlane)
{
    public static KineticEnergy operator +(KineticEnergy a, KineticEnergy b) =>
        new(a.Total + b.Total, a.Coupling + b.Coupling, a.InPlane + b.InPlane);
}
