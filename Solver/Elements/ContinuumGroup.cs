using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Elements;

/// <summary>
/// Elements with a mass of their own, such as solids and shells. Each row bounds its own frequency, so its mass can be scaled
/// alone. A row has up to eight slots. With <see cref="ThicknessEdges"/> n, slot k + n lies above slot k for each k below n.
/// </summary>
internal abstract unsafe class ContinuumGroup(Section section, FeSpace space) : ElementGroup(section, space)
{
    /// <summary>The material points of each of the section's layers.</summary>
    public abstract IReadOnlyList<IMaterialPoints> Layers { get; }

    public abstract int SlotsPerRow { get; }

    /// <summary>Zero for an element whose nodes lie in one surface.</summary>
    public abstract int ThicknessEdges { get; }

    /// <summary>-1 in an unused lane.</summary>
    public abstract int* ElementOfRow { get; }

    /// <summary>For each row, how often its stiffness has changed.</summary>
    public abstract int[] Revisions { get; }

    /// <summary>The undamaged material's stiffest modulus.</summary>
    public abstract double Modulus { get; }

    /// <summary>The mean over the layers.</summary>
    public double Density { get; } = section.Layers.Sum(layer => layer.ThicknessShare * layer.Material.Density);

    /// <summary>Whether a row holds an element that is not deleted.</summary>
    public abstract bool IsLive(int row);

    /// <summary>For any row, held or not.</summary>
    public abstract int SlotAt(int row, int corner);

    /// <summary>What a slot gets of its row's mass: a share of it, or for a rotation the inertia per unit mass.</summary>
    public abstract double MassShareAt(int row, int corner);

    /// <summary>The undeformed volume of a row's whole element.</summary>
    public abstract double ElementVolumeAt(int row);

    /// <summary>One bit for each live element of a tile that has a strain component larger than a limit.</summary>
    public abstract int LanesStrainedBeyond(int tile, double limit);

    /// <summary>An upper bound on the square of a row's highest frequency in its present shape and state. Must not allocate.</summary>
    /// <param name="row">A live row.</param>
    /// <param name="inertia">As scaled.</param>
    /// <param name="viscousShare">Of the bulk viscosity, that the element can bear.</param>
    public abstract double FrequencySquared(int row, in RowInertia inertia, out double viscousShare);

    /// <summary>Tells a row the time that a wave takes to cross it, which scales its bulk viscosity.</summary>
    public abstract void SetTransitTime(int row, double time);

    /// <summary>The undamaged stiffness of one thickness edge against stretching or shearing.</summary>
    public abstract double EdgeStiffnessAt(int row);

    /// <summary>For each element: its undamaged modulus through the thickness, over that thickness.</summary>
    public abstract IEnumerable<(int Element, double Stiffness)> ThicknessStiffnesses();

    /// <summary>Gives a row's secant stiffness in its present shape.</summary>
    public abstract void Linearise(int row, ElementOperator stiffness);

    /// <summary>Marks the rows whose deletion another domain has logged.</summary>
    public abstract void AdoptDeletions();
}
