using System.Runtime.CompilerServices;
using FeSolver.Materials.Simd;
using FeSolver.Mesh;
using FeSolver.Solver.Core;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Elements;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Steps.Explicit;

/// <summary>
/// Gives each element of a wall the in-plane mass with which it is stable at a longer increment. The wall's normal stays that of
/// the start, so an element that tilts puts its fibres across the light direction; it then gets ballast, as does a crushed one.
/// </summary>
internal sealed class InPlaneScaling : IStateful
{
    /// <summary>Less than this factor is not worth having.</summary>
    public const double LeastFactor = 1.5;

    // Sines. An element is sized for the first from the start, and once it is within the margin of it, for a step beyond its own.
    private const double FirstTilt = 0.1, TiltMargin = 0.02, TiltStep = 0.08;

    // The square of the frequency stays this far above that which the transverse waves alone have, so the mass stays moderate.
    private const double Headroom = 1.5;

    // An element that needs ballast gets this much more than it needs.
    private const double Reserve = 1.1;

    private readonly FeSpace _space;
    private readonly ElementSet _elements;
    private readonly Inertia _inertia;
    private readonly double _natural;
    private readonly float[][] _spreads;

    private InPlaneScaling(FeSpace space, ElementSet elements, AnalysisStep step, Inertia inertia, double natural, double target)
    {
        (_space, _elements, _inertia, _natural, Target) = (space, elements, inertia, natural, target);
        inertia.StartInPlane(step);
        _spreads = [.. elements.Continua.Select(group => new float[group.Tiling.RowCount])];
    }

    /// <summary>The square of the highest frequency that a solid may have.</summary>
    public double Target { get; private set; }

    /// <summary>By which the square of the increment is longer. It is about the factor on the finest elements' in-plane mass.</summary>
    public double Factor => _natural / Target;

    /// <summary>Null if the mesh would gain too little.</summary>
    /// <param name="natural">The square of the highest frequency in the plane, with no scaling.</param>
    /// <param name="least">The least target that is of use.</param>
    public static InPlaneScaling? For(FeSpace space, ElementSet elements, AnalysisStep step, Inertia inertia, double natural, double least)
    {
        var highest = new double[space.Layout.PartCount];
        ForEachLiveRow(space, elements, (part, index, row) =>
        {
            var (group, mass) = (elements.Continua[index], inertia.MassOf(index, row));
            bool isWall = inertia.IsStacked(group, row);
            var limit = isWall ? new RowInertia(mass, double.PositiveInfinity, double.PositiveInfinity, FirstTilt) : new(mass, 0);
            highest[part] = Math.Max(highest[part], (isWall ? Headroom : 1) * FrequencySquared(group, row, limit));
        });
        space.Domain.ShareByPart(highest.AsSpan());
        double target = Math.Max(highest.Max(), least);
        return natural >= LeastFactor * target ? new(space, elements, step, inertia, natural, target) : null;
    }

    /// <summary>Follows the coupling of the columns.</summary>
    public void AddMass()
    {
        float[][] masses = [.. _elements.Continua.Select(group => new float[group.Tiling.RowCount])];
        ForEachLiveRow(_space, _elements, (_, index, row) => masses[index][row] = (float)MassNeededBy(index, row));
        foreach (var (index, group) in _elements.Continua.Index())
        {
            _space.Domain.ShareRows<float>(masses[index], group.Tiling, Audience.Everyone);
            foreach (int row in group.Tiling.RowOfItem)
            {
                _inertia.SetInPlaneMass(index, row, masses[index][row]);
            }
        }
    }

    /// <summary>One bit for each element of a tile that has come near the tilt that it is sized for. That tilt is raised.</summary>
    [MethodImpl(Jit.Stage)]
    public int RaiseTilts(int index, int tile)
    {
        var (group, added) = (_elements.Continua[index], _inertia.InPlane!);
        float[] masses = added.RowMasses[index], tilts = added.Tilts[index], spreads = _spreads[index];
        int raised = 0;
        for (int lane = 0, row = tile * group.Tiling.Lanes; lane < group.Tiling.Lanes; lane++, row++)
        {
            if (masses[row] > 0 && tilts[row] < 1 && group.IsLive(row) && TiltOf(group, row) + spreads[row] is var tilt
                && tilt > tilts[row] - TiltMargin)
            {
                (tilts[row], raised) = ((float)Math.Min(tilt + TiltStep, 1), raised | 1 << lane);
            }
        }

        return raised;
    }

    /// <summary>Gives ballast to every element whose frequency is above the target, and lowers that frequency to match.</summary>
    /// <param name="frequencies">Squares, by continuum group and row.</param>
    public void AddBallast(float[][] frequencies)
    {
        foreach (var (index, group) in _elements.Continua.Index())
        {
            _space.Domain.ShareRows<float>(frequencies[index], group.Tiling, Audience.Everyone);
            group.AdoptDeletions();
            double allowed = group.Section.Material.Damping.Lower(Target);
            foreach (int row in group.Tiling.RowOfItem)
            {
                if (frequencies[index][row] > allowed && group.IsLive(row))
                {
                    _inertia.Multiply(index, row, Reserve * frequencies[index][row] / allowed);
                    frequencies[index][row] = (float)(allowed / Reserve);
                }
            }
        }
    }

    /// <summary>Halves the increment, or goes back to the natural one.</summary>
    public void Lessen()
    {
        bool ends = Factor < 4 * LeastFactor;
        _inertia.KeepShare(ends ? 1 / Factor : 0.25);
        Target = ends ? _natural : 4 * Target;
        if (ends)
        {
            _inertia.RemoveInPlane();
        }
    }

    public void Exchange(StateArchive archive) => Target = archive.Keep("target", Target);

    private static double FrequencySquared(ContinuumGroup group, int row, in RowInertia inertia) =>
        group.Section.Material.Damping.Raise(group.FrequencySquared(row, inertia, out _));

    private static void ForEachLiveRow(FeSpace space, ElementSet elements, Action<int, int, int> job) => space.Domain.ForEachPart(part =>
    {
        foreach (var (index, group) in elements.Continua.Index())
        {
            for (var (row, end) = group.Tiling.RowsOf(part); row < end; row++)
            {
                if (group.IsLive(row))
                {
                    job(part, index, row);
                }
            }
        }
    });

    // The square of the frequency is convex in the share of mobility that is left, so a chord errs on the safe side.
    private double MassNeededBy(int index, int row)
    {
        var (group, plain) = (_elements.Continua[index], _inertia.OfRow(index, row));
        double unscaled = FrequencySquared(group, row, plain), aim = Target / 1.01;
        if (unscaled <= aim || !_inertia.IsStacked(group, row))
        {
            return 0;
        }

        _spreads[index][row] = (float)SpreadOf(group, row);
        double tilt = _inertia.InPlane!.Tilts[index][row] = (float)Math.Min(TiltOf(group, row) + _spreads[index][row] + FirstTilt, 1);
        double MassAt(double mobility) => plain.Mass * (1 / mobility - 1);
        double SquaredAt(double mobility) => FrequencySquared(group, row, plain with { InPlaneMass = MassAt(mobility), Tilt = tilt });
        double high = aim / unscaled, low = high / 3, atHigh = SquaredAt(high), atLow = SquaredAt(low);
        return MassAt(atHigh <= aim ? high : atLow >= aim ? low : double.Lerp(low, high, (aim - atLow) / (atHigh - atLow)));
    }

    // How far the normals of an element's other columns are from that of its first.
    private double SpreadOf(ContinuumGroup group, int row)
    {
        var normals = _inertia.InPlane!.Normals;
        var first = normals.At(group.SlotAt(row, 0));
        return Enumerable.Range(1, 3).Max(corner => first.Cross(normals.At(group.SlotAt(row, corner))).Length);
    }

    [MethodImpl(Jit.Inline)]
    private double TiltOf(ContinuumGroup group, int row)
    {
        int first = group.SlotAt(row, 0);
        Vec3 diagonal = _space.PositionOf(group.SlotAt(row, 2)) - _space.PositionOf(first);
        var normal = diagonal.Cross(_space.PositionOf(group.SlotAt(row, 3)) - _space.PositionOf(group.SlotAt(row, 1)));
        double along = normal.Dot(_inertia.InPlane!.Normals.At(first));
        return Math.Sqrt(Math.Max(1 - along * along / normal.Dot(normal), 0));
    }
}
