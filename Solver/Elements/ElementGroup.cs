using FeSolver.Materials;
using FeSolver.Materials.Simd;
using FeSolver.Solver.Core;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Elements;

/// <summary>An element's results. Tensors are in the order 11, 22, 33, 12, 13, 23, with engineering shear strains.</summary>
internal ref struct ElementValues
{
    public Span<double> Stress, Strain, State;
    public double Degradation, Delamination;
    public bool IsActive;
}

/// <summary>
/// The elements of one section and type, in tiles sorted by part: what every kind of element must give. It speaks of slots,
/// not nodes. A group is a <see cref="ContinuumGroup"/> or a <see cref="ConnectorGroup"/>, and its family makes it.
/// </summary>
internal abstract unsafe class ElementGroup(Section section, FeSpace space) : IStateful
{
    public Section Section { get; } = section;

    public int StateCount { get; } = section.Material.Law.StateCount;

    /// <summary>Everything that changes as the group deforms, by its stored name.</summary>
    public abstract IReadOnlyList<(string Name, LaneTable Table)> Tables { get; }

    /// <summary>The rows of the tables. The numbers of its items do not depend on the lane type.</summary>
    public abstract Tiling Tiling { get; }

    /// <summary>The law's state variables.</summary>
    public abstract LaneTable State { get; }

    /// <summary>Null if its law reports no dissipated energy.</summary>
    public DissipatedEnergy? Dissipation => Section.Material.Law.DissipationAt(Section.Material.Density);

    protected FeSpace Space { get; } = space;

    /// <summary>False for a row far inside another domain, whose tables are left untouched so that they take no memory.</summary>
    public abstract bool Holds(int row);

    /// <summary>The undeformed volume of material that a row stands for.</summary>
    public abstract double VolumeAt(int row);

    /// <summary>Subtracts one part's internal forces. Returns an element that has turned inside out, or -1. Must not allocate.</summary>
    public abstract int SubtractForces(int part, in Pass pass, NodeVector* displacement, NodeVector* force);

    public abstract ElementEnergy Energy(int part);

    public abstract EnergySplit SplitEnergy(int part);

    /// <summary>How much of a part's hourglass energy is the real bending of plies. It is for output, and may be slow.</summary>
    public virtual double BendingEnergy(int part) => 0;

    /// <param name="index">Into the section's elements.</param>
    /// <param name="values">Comes with zeroed spans.</param>
    public abstract void Read(int index, ref ElementValues values);

    /// <summary>Adds to each slot roughly the stiffness that it meets without damage, for preconditioning.</summary>
    public abstract void AddNodalStiffness(double[] stiffness);

    /// <summary>Names pairs of slots that its elements still hold together, so that the coarse problem may move them as one.</summary>
    public abstract void JoinSlots(Action<int, int> join);

    /// <summary>Brings what is derived from the tables and the failure log up to date after they were restored.</summary>
    public abstract void Refresh();

    /// <summary>Keeps what is not in <see cref="Tables"/> and what <see cref="Refresh"/>, which runs first, cannot give exactly.</summary>
    public virtual void Exchange(StateArchive archive)
    {
    }

    /// <summary>Copies each part's state to the other domains.</summary>
    public virtual void Share(Audience audience) => Space.Domain.ShareTables(Tiling, Tables.Select(entry => entry.Table), audience);

    /// <summary>A part's share of ALLPD: plastic work, and the inelastic energy that user materials report.</summary>
    public double DissipatedIn(int part)
    {
        if (Dissipation is not var (variable, factor))
        {
            return 0;
        }

        double sum = 0;
        for (var (row, end) = Tiling.RowsOf(part); row < end; row++)
        {
            sum += Tiling.ItemOfRow[row] >= 0 ? State[row, variable] * VolumeAt(row) : 0;
        }

        return factor * sum;
    }

    /// <summary>Writes a table from values in the order of the items, or from none.</summary>
    public void Fill(LaneTable table, ReadOnlySpan<double> values)
    {
        for (int item = 0; item * table.Columns < values.Length; item++)
        {
            if (Holds(Tiling.RowOfItem[item]))
            {
                table.Write(Tiling.RowOfItem[item], 0, values.Slice(item * table.Columns, table.Columns));
            }
        }
    }

    /// <summary>Saves or loads a further table that has this group's rows.</summary>
    public void KeepTable(StateArchive archive, string name, LaneTable table) =>
        Fill(table, archive.KeepMade(name, Tiling.RowOfItem.Length * table.Columns, () => Space.Order.Table(Tiling, table)));

    /// <summary>Saves or loads a flag of each tile by its rows. A loaded tile has it if all its rows had, whatever their width.</summary>
    protected bool[] KeepTileFlags(StateArchive archive, string name, Func<int, bool> flagOf)
    {
        bool[] ofRow = [.. Enumerable.Range(0, Tiling.RowCount).Select(row => !archive.IsLoading && flagOf(row / Tiling.Lanes))];
        archive.KeepByRow(Space, name, Tiling, ofRow);
        bool[] ofTile = [.. Enumerable.Repeat(true, Tiling.TileCount)];
        Array.ForEach(Tiling.RowOfItem, row => ofTile[row / Tiling.Lanes] &= ofRow[row]);
        return ofTile;
    }
}
