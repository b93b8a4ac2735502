using FeSolver.Materials;
using FeSolver.Mesh;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Elements;

/// <summary>A pair of nodes across an interface, with its share of the area.</summary>
internal struct Link
{
    public int Bottom, Top;

    /// <summary>One of the section's elements that it belongs to, as an index into them.</summary>
    public int Owner;

    /// <summary>Neighbouring links on two lines through this one, which span the midsurface. At an edge, the link itself.</summary>
    public int East, West, North, South;

    public double Area, Thickness;

    /// <summary>The stiffness per area of the solids beside it, through their thickness; infinite if there are none.</summary>
    public double Backing;
}

/// <summary>Connectors that bond two faces and can come apart. A node has one link on each side, and mass scaling acts on them.</summary>
internal abstract class InterfaceGroup(Section section, FeSpace space) : ConnectorGroup(section, space)
{
    public InterfaceLaw Law { get; } = (InterfaceLaw)section.Material.Law;

    public abstract Link[] Links { get; }

    /// <summary>Whether any link has come apart; if not, nobody need look.</summary>
    public bool HasSeparated { get; set; }

    public sealed override (int Bottom, int Top) EndsOf(int link) =>
        (Space.Layout.SlotOfNode[Links[link].Bottom], Space.Layout.SlotOfNode[Links[link].Top]);

    public sealed override int ElementOf(int link) => Section.Elements[Links[link].Owner];

    public sealed override double EndMassOf(int link) => Section.Material.Density * Links[link].Area * Links[link].Thickness / 2;

    public sealed override double VolumeAt(int row) =>
        Tiling.ItemOfRow[row] is >= 0 and var link ? Links[link].Area * Links[link].Thickness : 0;

    public sealed override void JoinSlots(Action<int, int> join)
    {
        foreach (var (bottom, top) in Enumerable.Range(0, LinkCount).Where(link => IntegrityOf(link) > 0).Select(EndsOf))
        {
            join(bottom, top);
        }
    }

    /// <summary>1 - D.</summary>
    public abstract double IntegrityOf(int link);

    /// <summary>The share of one of the section's elements that has separated fully; zero for another domain's element.</summary>
    public abstract double SeparatedShare(int index);

    /// <summary>Like <see cref="SeparatedShare"/>, for what has dissipated half of its toughness.</summary>
    public abstract double CScanShare(int index);

    /// <summary>The share of its toughness that a link has dissipated.</summary>
    public abstract double DissipatedShareOf(int link);

    /// <summary>Accepted, along the link's axes.</summary>
    public abstract Vec3 TractionOf(int link);

    /// <summary>Logs the elements whose last corner has separated. Not for the workers: an element's links span parts.</summary>
    public abstract void LogSeparatedElements();

    /// <summary>Opens a link between two solves, as fatigue does.</summary>
    public abstract void Separate(int link, in Pass pass);

    /// <summary>A link's axes at the start, and its accepted separation and traction along them.</summary>
    public abstract (Mat3 Axes, Vec3 Separation, Vec3 Traction) StateOf(int link);

    /// <summary>Forgets the overlap, the pressure and the friction in cracks, as when a specimen is taken out of its fixture.</summary>
    public abstract void ReleaseCracks();

    /// <summary>The domain's links whose faces overlap but have slid too far to be held apart.</summary>
    public abstract int CountOverslid();

    /// <summary>A bound on a link's stiffness from now on, over <see cref="ConnectorGroup.StiffestSpringOf"/>.</summary>
    public abstract double SpringShareLeft(int link);

    /// <summary>Notes the links that have separated, which for a whole step can then be no stiffer than a closed crack.</summary>
    public abstract void NoteOpenLinks();
}
