using FeSolver.Solver.Core;
using FeSolver.Solver.Discretisation;

namespace FeSolver.Solver.Elements;

/// <summary>The masses of an explicit step: true, scaled, and added between the nodes of each column.</summary>
internal sealed partial class Inertia : IStateful
{
    /// <summary>The dashpot of a closed crack asks as much of the mass as half its spring again.</summary>
    public const double DashpotFactor = 1.5;

    // Added inertia is this times dt^2 times the stiffness through the thickness, which is twice what stability asks of an
    // interface with its dashpot. Plies count double again, to leave room for their in-plane stiffness.
    private const double ThicknessFactor = 0.75;

    private readonly FeSpace _space;
    private readonly ElementSet _elements;
    private double[]? _firstCoupling;

    /// <summary>Starts from the true masses, or from those that an earlier step has left.</summary>
    public Inertia(FeSpace space, ElementSet elements, MassFactors? carried = null)
    {
        (_space, _elements) = (space, elements);
        (Scaling, IsCarried) = (new(space, elements, carried), carried is not null);
        EdgeMasses = [.. elements.Continua.Select(group => new float[group.Tiling.RowCount])];
        Mass = [.. elements.TrueMass];
        Coupling = new double[Mass.Length + 1];
        if (IsCarried)
        {
            Lump();
        }

        // Inertia for the full stiffness across a delamination would keep the plies on it from buckling.
        if (space.Domain.Any(elements.Interfaces.Any(group => group.HasSeparated)))
        {
            elements.ShareConnectors(Audience.Everyone);
        }

        Array.ForEach(elements.Interfaces, group => group.NoteOpenLinks());
    }

    /// <summary>By slot.</summary>
    public double[] Mass { get; }

    /// <summary>By slot: inertia against motion relative to the slot before. It leaves a column's translation alone.</summary>
    public double[] Coupling { get; }

    /// <summary><see cref="Coupling"/> at the start of the step, which goes with the links' stiffest springs.</summary>
    public double[] FirstCoupling => _firstCoupling ?? Coupling;

    /// <summary>By continuum group and row: the factor on the element's mass.</summary>
    public float[][] Factors => Scaling.Rows;

    public MassFactors Scaling { get; }

    /// <summary>Whether the step started from scaled masses, which hold its fixed scaling already.</summary>
    public bool IsCarried { get; }

    /// <summary>By continuum group and row: the element's share of <see cref="Coupling"/> on each thickness edge.</summary>
    public float[][] EdgeMasses { get; }

    /// <summary>Scaled over true mass of the deformable nodes, less one. In-plane scaling is judged by its energy instead.</summary>
    public double AddedMassRatio => MassWithoutBallast() / _space.Layout.DeformableMass(_elements.TrueMass) - 1;

    public double MassOf(int group, int row) =>
        Factors[group][row] * _elements.Continua[group].Density * _elements.Continua[group].VolumeAt(row);

    /// <summary>Whether an element has thickness edges, and all of them lie in columns.</summary>
    public bool IsStacked(ContinuumGroup group, int row)
    {
        bool isStacked = group.ThicknessEdges > 0;
        for (int edge = 0, edges = group.ThicknessEdges; edge < edges; edge++)
        {
            isStacked &= _space.Layout.AreStacked(group.SlotAt(row, edge), group.SlotAt(row, edge + edges));
        }

        return isStacked;
    }

    /// <summary>Scales the interfaces in a set: by the factor, then until none needs less than twice the target increment.</summary>
    public void ScaleInterfaces(double factor, bool[]? isChosen, double? targetFrequencySquared, bool skipStacked)
    {
        foreach (var group in _elements.Interfaces)
        {
            for (int index = 0; index < group.Links.Length; index++)
            {
                var (bottom, top) = group.EndsOf(index);
                foreach (int slot in (ReadOnlySpan<int>)(isChosen?[group.ElementOf(index)] == false ? [] : [bottom, top]))
                {
                    double added = (factor - 1) * group.EndMassOf(index);
                    if (targetFrequencySquared is { } target && !(skipStacked && _space.Layout.AreStacked(bottom, top)))
                    {
                        added = Math.Max(added, 8 * DashpotFactor * group.StiffestSpringOf(index) / target - Mass[slot]);
                    }

                    Scaling.InterfaceMass[slot] += added;
                    Mass[slot] += added;
                }
            }
        }
    }

    /// <summary>Brings <see cref="Mass"/> up to date with <see cref="Factors"/>.</summary>
    public void Lump()
    {
        for (int slot = 0; slot < Mass.Length; slot++)
        {
            Mass[slot] = _elements.TrueMass[slot] + Scaling.InterfaceMass[slot] + (InPlane?.Ballast[slot] ?? 0);
        }

        Scaling.AddUndeformable(Mass);
        for (int index = 0; index < Factors.Length; index++)
        {
            var group = _elements.Continua[index];
            foreach (int row in group.Tiling.RowOfItem)
            {
                for (int corner = 0; corner < group.SlotsPerRow && Factors[index][row] != 1; corner++)
                {
                    double added = MassOf(index, row) * (1 - 1.0 / Factors[index][row]);
                    Mass[group.SlotAt(row, corner)] += added * group.MassShareAt(row, corner);
                }
            }
        }
    }

    /// <summary>Adds the inertia that makes every stacked edge stable at this increment.</summary>
    public void CoupleColumns(double increment)
    {
        double scale = ThicknessFactor * increment * increment;
        for (int index = 0; index < EdgeMasses.Length; index++)
        {
            var group = _elements.Continua[index];
            foreach (int row in group.Tiling.RowOfItem.Where(row => IsStacked(group, row)))
            {
                EdgeMasses[index][row] = (float)(2 * scale * group.EdgeStiffnessAt(row));
                for (int corner = group.ThicknessEdges; corner < 2 * group.ThicknessEdges; corner++)
                {
                    Coupling[group.SlotAt(row, corner)] += EdgeMasses[index][row];
                }
            }
        }

        foreach (var group in _elements.Interfaces)
        {
            for (int index = 0; index < group.Links.Length; index++)
            {
                var (bottom, top) = group.EndsOf(index);
                Coupling[top] += _space.Layout.AreStacked(bottom, top) ? scale * group.StiffestSpringOf(index) : 0;
            }
        }
    }

    /// <summary>
    /// The inertia that is left to each link whose stiffness has fallen by a twentieth since it last shed some. A sublaminate would
    /// otherwise have to lift that of a bonded interface, which can be many times its own mass.
    /// </summary>
    public List<(int Slot, double Coupling)> LoweredCouplings()
    {
        const double LeastFall = 0.05;
        List<(int, double)> lowered = [];
        _firstCoupling ??= [.. Coupling];
        _elements.ShareConnectors(Audience.Everyone);
        foreach (var group in _elements.Interfaces)
        {
            for (int link = 0; link < group.Links.Length; link++)
            {
                if (group.IntegrityOf(link) < 1 && group.EndsOf(link) is var (bottom, top) && _space.Layout.AreStacked(bottom, top)
                    && _firstCoupling[top] * group.SpringShareLeft(link) is var left && left < (1 - LeastFall) * Coupling[top])
                {
                    lowered.Add((top, left));
                }
            }
        }

        return lowered;
    }

    public void Exchange(StateArchive archive)
    {
        if (_firstCoupling is not null || InPlane is not null)
        {
            archive.KeepBySlot(_space, "coupling", Coupling.AsSpan());
        }

        if (InPlane is not null)
        {
            ExchangeInPlane(archive);
        }

        archive.KeepBySlot(_space, "mass", Mass.AsSpan());
        Scaling.Exchange(archive);
    }

    /// <summary>The inertia that a force on one node meets at once: its own and what its column lends it.</summary>
    public double EffectiveMass(int slot)
    {
        int first = slot, last = slot;
        for (; Coupling[first] > 0; first--)
        {
        }

        for (; Coupling[last + 1] > 0; last++)
        {
        }

        static double InSeries(double a, double b) => a * b / (a + b);
        double below = 0, above = 0;
        for (int i = first; i < slot; i++)
        {
            below = InSeries(below + Mass[i], Coupling[i + 1]);
        }

        for (int i = last; i > slot; i--)
        {
            above = InSeries(above + Mass[i], Coupling[i]);
        }

        return Mass[slot] + below + above;
    }

    private double MassWithoutBallast() => _space.Layout.DeformableMass(InPlane is null ? Mass : [.. Mass.Zip(InPlane.Ballast, Less)]);

    private static double Less(double mass, double ballast) => mass - ballast;
}
