using FeSolver.Solver.Core;
using FeSolver.Solver.Discretisation;

namespace FeSolver.Solver.Elements;

/// <summary>
/// What in-plane mass scaling adds: mass in the plane of the wall, and ballast in all directions where that is not enough.
/// Every domain keeps all of it.
/// </summary>
internal sealed class InPlaneInertia(FeSpace space, ElementSet elements, ColumnNormals normals) : IStateful
{
    public ColumnNormals Normals => normals;

    /// <summary>By slot: acts across the column's normal.</summary>
    public double[] Mass { get; } = new double[space.Layout.SlotCount];

    /// <summary>By slot: acts in all directions, and is part of <see cref="Inertia.Mass"/>.</summary>
    public double[] Ballast { get; } = new double[space.Layout.SlotCount];

    /// <summary>By continuum group and row: the element's share of <see cref="Mass"/>.</summary>
    public float[][] RowMasses { get; } = ByRow(elements);

    /// <summary>By continuum group and row: the element's share of <see cref="Ballast"/>.</summary>
    public float[][] RowBallasts { get; } = ByRow(elements);

    /// <summary>By continuum group and row: see <see cref="RowInertia.Tilt"/>.</summary>
    public float[][] Tilts { get; } = ByRow(elements);

    public void Exchange(StateArchive archive)
    {
        archive.KeepBySlot(space, "mass", Mass.AsSpan());
        archive.KeepBySlot(space, "ballast", Ballast.AsSpan());
        foreach (var (index, group) in elements.Continua.Index())
        {
            archive.KeepByRow(space, $"masses_{index + 1}", group.Tiling, RowMasses[index]);
            archive.KeepByRow(space, $"ballasts_{index + 1}", group.Tiling, RowBallasts[index]);
            archive.KeepByRow(space, $"tilts_{index + 1}", group.Tiling, Tilts[index]);
        }
    }

    private static float[][] ByRow(ElementSet elements) => [.. elements.Continua.Select(group => new float[group.Tiling.RowCount])];
}
