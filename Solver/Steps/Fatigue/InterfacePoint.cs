using FeSolver.Mesh;
using FeSolver.Solver.Elements;

namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>A pair of nodes across an interface. Where two sections meet, as at a starter crack, it has a link in each.</summary>
internal sealed class InterfacePoint(int number, Vec3 position)
{
    /// <summary>Its place in the grid.</summary>
    public int Number => number;

    public Vec3 Position { get; } = position;

    public (InterfaceGroup Group, int Link)[] Links { get; set; } = [];

    /// <summary>The points along element edges, each with the length of the border between their shares of the area.</summary>
    public List<(InterfacePoint Point, double Border)> Neighbours { get; } = new(4);

    public double Area { get; set; }

    public bool IsOpen => Array.TrueForAll(Links, part => part.Group.IntegrityOf(part.Link) == 0);

    public bool IsUndamaged => Array.TrueForAll(Links, part => part.Group.IntegrityOf(part.Link) == 1);

    /// <summary>The links that still hold.</summary>
    public IEnumerable<(InterfaceGroup Group, int Link)> Bonds => Links.Where(part => part.Group.IntegrityOf(part.Link) > 0);

    /// <summary>The share of its toughness that its best link has not dissipated. It is zero only for an open point.</summary>
    public double ToughnessLeft
    {
        get
        {
            double most = 0;
            foreach (var (group, link) in Links)
            {
                double integrity = group.IntegrityOf(link);
                most = Math.Max(most, integrity is 0 or 1 ? integrity : Math.Max(1 - group.DissipatedShareOf(link), 1e-6));
            }

            return most;
        }
    }

    /// <summary>Accepted, in the local axes, over the whole area.</summary>
    public Vec3 Traction
    {
        get
        {
            var force = Vec3.Zero;
            foreach (var (group, link) in Links)
            {
                force += group.Links[link].Area * group.TractionOf(link);
            }

            return 1 / Area * force;
        }
    }

    /// <summary>Accepted, in the local axes.</summary>
    public Vec3 Separation => Links[0].Group.StateOf(Links[0].Link).Separation;

    /// <summary>The share of its life that cycles have used, which its first cycled bond keeps as a state variable.</summary>
    public double LifeUsed
    {
        get => CycledBonds.FirstOrDefault() is ({ } group, var link) ? group.State[group.Tiling.RowOfItem[link], 0] : 0;
        set
        {
            foreach (var (group, link) in CycledBonds.Take(1))
            {
                group.State.Write(group.Tiling.RowOfItem[link], 0, [value]);
            }
        }
    }

    /// <summary>The links that still hold, and have a law of fatigue.</summary>
    public IEnumerable<(InterfaceGroup Group, int Link)> CycledBonds => Bonds.Where(bond => bond.Group.Law.IsCycled);

    public double DistanceTo(InterfacePoint other) => (other.Position - Position).Length;

    public void Open(in Pass pass)
    {
        foreach (var (group, link) in CycledBonds.ToList())
        {
            group.Separate(link, pass);
        }
    }

    public void AddBorder(InterfacePoint other, double length)
    {
        int index = Neighbours.FindIndex(neighbour => neighbour.Point == other);
        if (index < 0)
        {
            Neighbours.Add((other, length));
        }
        else
        {
            Neighbours[index] = (other, Neighbours[index].Border + length);
        }
    }

    /// <summary>The neighbour that lies most nearly straight on, if one is within 60 degrees.</summary>
    public InterfacePoint? OnwardFrom(InterfacePoint behind)
    {
        var direction = (Position - behind.Position).Normalized();
        double Alignment(InterfacePoint other) => (other.Position - Position).Normalized().Dot(direction);
        return Neighbours.MaxBy(neighbour => Alignment(neighbour.Point)).Point is var best && Alignment(best) > 0.5 ? best : null;
    }
}
