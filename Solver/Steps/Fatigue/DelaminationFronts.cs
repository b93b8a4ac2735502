using FeSolver.Mesh;
using FeSolver.Solver.Core;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Elements;
using FeSolver.Solver.Model;
using static System.FormattableString;

namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>
/// Moves the fronts of delaminations by their interfaces' da/dN laws. A bonded point beside an open one loses area at da/dN
/// times its length of front, and is opened when none is left. The lost share is the link's state variable.
/// </summary>
internal sealed class DelaminationFronts(CycledInterfaces interfaces, ElementSet elements, AnalysisStep step, List<string> warnings)
    : IFatigueMechanism
{
    // Growth at a mode mix farther than this from any measured one gets a warning.
    private const double FarMix = 0.25;

    private readonly InterfacePoint[] _points = interfaces.Points;
    private readonly SampledLoads _loads = new();
    private List<FrontPoint> _front = [];
    private bool _hasNewPoints;

    public static FatigueMechanismType Type { get; } = new(
        "*Delamination Growth to the interface",
        elements => elements.Interfaces.Any(group => group.Law.IsCycled),
        specimen => new DelaminationFronts(
            specimen.Interfaces, specimen.Context.Structure.Elements, specimen.Context.Step, specimen.Context.Warnings));

    /// <summary>Points that fatigue has opened.</summary>
    public int FailedPoints { get; private set; }

    /// <summary>Points that are new to the front lack the G of the other sign.</summary>
    public bool Sample(double load)
    {
        Measure(load, isTrough: false);
        (bool hasNewPoints, _hasNewPoints) = (_hasNewPoints, false);
        return hasNewPoints;
    }

    public void SampleTrough(double load)
    {
        if (interfaces.AnyTires)
        {
            Measure(load, isTrough: true);
        }
    }

    /// <summary>A batch spans part of the time in which the fastest front crosses an element.</summary>
    public FailureBatch NextFailures(Stage stage, BatchWindow window)
    {
        _front.ForEach(front => front.SetRate(stage, _loads));
        double[] lives = [.. _front.Select(front => front.Life).Where(life => life <= stage.Extremes.Cycles).Order()];
        if (lives.Length == 0)
        {
            return FailureBatch.None;
        }

        double shareOfElement = Math.Min(1, 0.5 * window.Tolerance / FatigueCycling.DefaultJumpTolerance);
        double span = shareOfElement / _front.Max(front => front.Rate);
        return new(lives[0], lives.Last(life => life <= lives[0] + span || life == lives[0]));
    }

    public bool Advance(double cycles, double lastLife, in Pass pass)
    {
        int before = FailedPoints;
        foreach (var front in _front)
        {
            if (front.Life <= lastLife)
            {
                front.Lost = 1;
                front.Point.Open(pass);
                FailedPoints++;
                WarnOfExtrapolation(front);
            }
            else if (cycles > 0)
            {
                front.Lost = Math.Min(1, front.Lost + cycles * front.Rate);
            }
        }

        return FailedPoints > before;
    }

    /// <summary>A growth law that had nothing to act on must not pass for one that found no growth.</summary>
    public void Finish()
    {
        if (_points.Length > 0 && _front.Count == 0 && FailedPoints == 0 && !interfaces.AnyTires)
        {
            warnings.Add($"{step.Source}: warning: in step {step.Name} no interface has a delamination, "
                + "and *Delamination Growth only moves the front of one. Add *Interface Fatigue, a starter crack or an impact.");
        }
    }

    public void Exchange(StateArchive archive)
    {
        int[] PlaceOf(FrontPoint front) => [front.Point.Number, Array.IndexOf(elements.Interfaces, front.Group), front.Link];
        FrontPoint PointAt(int[] place) =>
            new(_points[place[0]], elements.Interfaces[place[1]], place[2], interfaces.TiringOf(elements.Interfaces[place[1]]));
        int[] places = archive.KeepList<int>("fronts/points", [.. _front.SelectMany(PlaceOf)]);
        _front = archive.IsLoading ? [.. places.Chunk(3).Select(PointAt)] : _front;
        var measurements = archive.KeepList("fronts/measured", [.. _front.Select(front => front.Measured)], FrontMeasurement.Layout);
        foreach (var (front, measured) in _front.Zip(measurements))
        {
            front.Measured = measured;
        }

        if (interfaces.AnyTires)
        {
            ExchangeTiring(archive);
        }

        FailedPoints = archive.Keep("fronts/opened", FailedPoints);
        if (archive.IsLoading && _points.Length > 0)
        {
            elements.ShareConnectors(Audience.Everyone);
        }
    }

    private void Measure(double load, bool isTrough)
    {
        if (_points.Length == 0)
        {
            return;
        }

        // Every domain moves every front, on its own copy of the interfaces.
        elements.ShareConnectors(Audience.Everyone);
        var known = _front.ToDictionary(front => front.Point);
        _front = [];
        int slot = _loads.Add(load, isTrough);
        var besideOpen = _points.Where(point => point.IsOpen).SelectMany(open => open.Neighbours);
        foreach (var point in besideOpen.Select(neighbour => neighbour.Point).Distinct())
        {
            if (point.CycledBonds.FirstOrDefault() is ({ } group, var link))
            {
                var front = known.GetValueOrDefault(point) ?? new(point, group, link, interfaces.TiringOf(group));
                front.Measure(isTrough ? null : load, slot);
                _front.Add(front);
            }
        }

        _hasNewPoints |= _front.Exists(front => !known.ContainsKey(front.Point));
    }

    private void ExchangeTiring(StateArchive archive)
    {
        archive.Include("fronts", _loads);
        TiringFront[] fronts = [.. _front.Select(front => front.Tiring).OfType<TiringFront>()];
        Vec3[] intensities = [.. fronts.SelectMany(front => front.Intensities)];
        double[] ahead = [.. fronts.Select(front => front.ToughnessAhead)];
        archive.KeepAll("fronts/intensities", intensities, LocalCycle.EndLayout);
        archive.KeepAll<double>("fronts/toughness_ahead", ahead);
        foreach (var (index, front) in fronts.Index())
        {
            intensities.AsSpan(SampledLoads.Slots * index, SampledLoads.Slots).CopyTo(front.Intensities);
            front.ToughnessAhead = ahead[index];
        }
    }

    private void WarnOfExtrapolation(FrontPoint front)
    {
        if (front.Curves?.Extrapolation(front.Mix) > FarMix)
        {
            var section = front.Group.Section;
            string warning = Invariant($"{section.Source}: warning: a delamination grew at a mode mix more than {FarMix} ")
                + $"from any that material {section.Material.Name} has a curve for, so the nearest curve was scaled by the static "
                + "toughness. Add a line to *Delamination Growth for that mix.";
            warnings.AddRange(warnings.Contains(warning) ? [] : [warning]);
        }
    }
}
