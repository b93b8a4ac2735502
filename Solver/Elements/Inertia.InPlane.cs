using FeSolver.Solver.Core;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Elements;

// The changes that in-plane mass scaling makes. Every domain makes them all, in the same order.
internal sealed partial class Inertia
{
    /// <summary>Null without in-plane mass scaling.</summary>
    public InPlaneInertia? InPlane { get; private set; }

    public RowInertia OfRow(int group, int row) => new(
        MassOf(group, row) + (InPlane?.RowBallasts[group][row] ?? 0),
        EdgeMasses[group][row],
        InPlane?.RowMasses[group][row] ?? 0,
        InPlane?.Tilts[group][row] ?? 0);

    public InPlaneInertia StartInPlane(AnalysisStep step)
    {
        var stacked = from rows in _elements.Continua
                      from row in rows.Tiling.RowOfItem
                      where IsStacked(rows, row)
                      select (rows, row);
        return InPlane = new(_space, _elements, new(_space, stacked, step));
    }

    public void SetInPlaneMass(int index, int row, double mass)
    {
        var (group, added) = (_elements.Continua[index], InPlane!);
        double change = (float)mass - (double)added.RowMasses[index][row];
        added.RowMasses[index][row] = (float)mass;
        for (int corner = 0; corner < group.SlotsPerRow && change != 0; corner++)
        {
            int slot = group.SlotAt(row, corner);
            if (added.Normals.IsPlain(slot))
            {
                AddBallast(slot, change * group.MassShareAt(row, corner));
            }
            else
            {
                added.Mass[slot] += change * group.MassShareAt(row, corner);
            }
        }
    }

    public void AddBallast(int slot, double mass)
    {
        InPlane!.Ballast[slot] += mass;
        Mass[slot] += mass;
    }

    /// <summary>Multiplies all of an element's inertia, which divides the square of each of its frequencies.</summary>
    public void Multiply(int index, int row, double factor)
    {
        var (group, inertia) = (_elements.Continua[index], OfRow(index, row));
        SetInPlaneMass(index, row, factor * inertia.InPlaneMass);
        InPlane!.RowBallasts[index][row] += (float)((factor - 1) * inertia.Mass);
        EdgeMasses[index][row] *= (float)factor;
        for (int corner = 0; corner < group.SlotsPerRow; corner++)
        {
            int slot = group.SlotAt(row, corner);
            AddBallast(slot, (factor - 1) * inertia.Mass * group.MassShareAt(row, corner));
            Coupling[slot] += corner >= group.ThicknessEdges ? (factor - 1) * inertia.EdgeMass : 0;
        }
    }

    /// <summary>Keeps a share of the inertia in the plane and through the thickness, for an increment whose square is that share.</summary>
    public void KeepShare(double share)
    {
        foreach (var (index, group) in _elements.Continua.Index())
        {
            foreach (int row in group.Tiling.RowOfItem)
            {
                var inertia = OfRow(index, row);
                SetInPlaneMass(index, row, Math.Max(share * (inertia.Mass + inertia.InPlaneMass) - inertia.Mass, 0));
                EdgeMasses[index][row] *= (float)share;
            }
        }

        for (int slot = 0; slot < Coupling.Length; slot++)
        {
            Coupling[slot] *= share;
            _firstCoupling?[slot] *= share;
        }
    }

    public void RemoveInPlane()
    {
        Array.ForEach<Array>([InPlane!.Mass, InPlane.Ballast, .. InPlane.RowMasses, .. InPlane.RowBallasts], Array.Clear);
        Lump();
    }

    private void ExchangeInPlane(StateArchive archive)
    {
        archive.Include("in_plane", InPlane);
        if (archive.Keep("follows_interfaces", _firstCoupling is not null))
        {
            archive.KeepBySlot(_space, "first_coupling", (_firstCoupling ??= [.. Coupling]).AsSpan());
        }

        foreach (var (index, group) in _elements.Continua.Index())
        {
            archive.KeepByRow(_space, $"edge_masses_{index + 1}", group.Tiling, EdgeMasses[index]);
        }
    }
}
