using FeSolver.Materials;
using FeSolver.Mesh;
using FeSolver.Solver.Core;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Elements;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>
/// Starts cracks in interfaces that tire. A bonded point uses up its life by the S-N curve of its traction, and is opened when none is
/// left. A peak of traction that is narrower than the cohesive zone lacks the energy to open, so the zone's mean counts in its place.
/// </summary>
internal sealed class CrackOnset : IFatigueMechanism
{
    // Onsets whose lives, counted from the start, differ by less than this share open together, at the default jump tolerance.
    private const double BatchShare = 0.1;

    private readonly ElementSet _elements;
    private readonly CycledInterfaces _interfaces;
    private readonly InterfacePoint[] _points;
    private readonly InterfaceWalk _walk;
    private readonly SampledLoads _loads = new();

    // By point and slot: the traction over the share of the toughness that is left.
    private readonly Vec3[] _tractions;

    // By point: that share, which is zero if it is open; and its law, which is null if it does not tire.
    private readonly double[] _toughnessLeft;
    private readonly TiringInterface?[] _laws;
    private readonly List<Site> _sites = [];

    private CrackOnset(Specimen specimen)
    {
        (_elements, _interfaces) = (specimen.Context.Structure.Elements, specimen.Interfaces);
        _points = _interfaces.AnyTires ? _interfaces.Points : [];
        _walk = new(_points);
        _tractions = new Vec3[SampledLoads.Slots * _points.Length];
        _toughnessLeft = new double[_points.Length];
        _laws = [.. _points.Select(point => point.Links.Select(part => _interfaces.TiringOf(part.Group)).FirstOrDefault(IsGiven))];

        // What an impact or the cure has left at rest does not cycle, but it shifts the load ratio.
        Sample(load: 0);
    }

    public static FatigueMechanismType Type { get; } = new(
        "*Interface Fatigue to the interface",
        elements => elements.Interfaces.Any(group => group.Law.Tiring is not null),
        specimen => new CrackOnset(specimen));

    public int FailedPoints { get; private set; }

    public bool Sample(double load)
    {
        TakeTractions(_loads.Add(load));
        return false;
    }

    public void SampleTrough(double load) => TakeTractions(_loads.Add(load, isTrough: true));

    public FailureBatch NextFailures(Stage stage, BatchWindow window)
    {
        FindSites(stage);
        double[] lives = [.. _sites.Select(site => site.Life).Where(life => life <= stage.Extremes.Cycles).Order()];
        if (lives.Length == 0)
        {
            return FailureBatch.None;
        }

        double last = (window with { Tolerance = BatchShare * window.Tolerance / FatigueCycling.DefaultJumpTolerance }).EndFrom(lives[0]);
        return new(lives[0], lives.Last(life => life <= last));
    }

    public bool Advance(double cycles, double lastLife, in Pass pass)
    {
        int before = FailedPoints;
        foreach (var (point, rate, life) in _sites.Where(site => !site.Point.IsOpen))
        {
            if (life <= lastLife)
            {
                point.LifeUsed = 1;
                point.Open(pass);
                FailedPoints++;
            }
            else
            {
                point.LifeUsed = Math.Min(1, point.LifeUsed + cycles * rate);
            }
        }

        return FailedPoints > before;
    }

    public void Exchange(StateArchive archive)
    {
        if (_points.Length > 0)
        {
            archive.Include("onset", _loads);
            archive.KeepAll("onset/tractions", _tractions, LocalCycle.EndLayout);
            archive.KeepAll<double>("onset/toughness_left", _toughnessLeft);
            FailedPoints = archive.Keep("onset/opened", FailedPoints);
        }
    }

    private static bool IsGiven(TiringInterface? law) => law is not null;

    private static ByMode ByModeOf(Vec3 local) => new(local.Z, local.X, local.Y);

    private void TakeTractions(int slot)
    {
        if (_points.Length > 0)
        {
            _elements.ShareConnectors(Audience.Everyone);
        }

        foreach (var point in _points)
        {
            double left = _toughnessLeft[point.Number] = point.ToughnessLeft;
            _tractions[SampledLoads.Slots * point.Number + slot] = left > 0 ? 1 / left * point.Traction : Vec3.Zero;
        }
    }

    private void FindSites(Stage stage)
    {
        _sites.Clear();
        SampledLoads.Blend highest = _loads.At(stage.Extremes.Max), lowest = _loads.At(stage.Extremes.Min);
        var peaks = new (double Index, double Mix)[_points.Length];
        List<InterfacePoint> loaded = [];
        foreach (var point in _points)
        {
            if (_laws[point.Number]?.Law is { } law && _toughnessLeft[point.Number] > 0)
            {
                var atHighest = law.IndexOf(ByModeOf(RelativeTraction(point, highest)));
                var atLowest = law.IndexOf(ByModeOf(RelativeTraction(point, lowest)));
                peaks[point.Number] = atHighest.Index >= atLowest.Index ? atHighest : atLowest;
                if (peaks[point.Number].Index >= law.LeastEndurance)
                {
                    loaded.Add(point);
                }
            }
        }

        if (loaded.Count == 0)
        {
            return;
        }

        double longestZone = loaded.Max(point => _laws[point.Number]!.LongestZone);
        bool[] isNearCrack = CrackSurroundings.Of(_points, Array.ConvertAll(_toughnessLeft, left => left == 0), longestZone, _walk);
        var blocks = Array.ConvertAll(stage.Mixture, block => (Max: _loads.At(block.Max), Min: _loads.At(block.Min), block.Cycles));
        foreach (var point in loaded.Where(point => !isNearCrack[point.Number]))
        {
            if (Rate(point, highest, lowest, factor: 1) > 0)
            {
                double factor = Math.Min(1, MeanIndexAround(point, peaks) / peaks[point.Number].Index);
                double rate = blocks.Sum(block => block.Cycles * Rate(point, block.Max, block.Min, factor));
                _sites.AddRange(rate > 0 ? [new(point, rate, (1 - point.LifeUsed) / rate)] : []);
            }
        }
    }

    private double MeanIndexAround(InterfacePoint centre, (double Index, double Mix)[] peaks)
    {
        double radius = _laws[centre.Number]!.ZoneLength(peaks[centre.Number].Mix) / 2, sum = 0, area = 0;
        bool IsInZone(InterfacePoint point, InterfacePoint origin) => _toughnessLeft[point.Number] > 0 && point.DistanceTo(origin) < radius;
        foreach (var (point, _) in _walk.From([centre], IsInZone))
        {
            (sum, area) = (sum + point.Area * peaks[point.Number].Index, area + point.Area);
        }

        return sum / area;
    }

    // The share of its life that a point uses in a cycle. The worse end is the peak.
    private double Rate(InterfacePoint point, SampledLoads.Blend max, SampledLoads.Blend min, double factor)
    {
        var law = _laws[point.Number]!.Law;
        double Life(LocalCycle cycle)
        {
            var (index, mix) = law.IndexOf(ByModeOf(cycle.End));
            return Math.Max(1, _toughnessLeft[point.Number] * law.CyclesToOnset(factor * index, mix, cycle.Ratio));
        }

        var both = new LocalCycle(RelativeTraction(point, max), RelativeTraction(point, min));
        return 1 / Math.Min(Life(both), Life(both.Swapped));
    }

    private Vec3 RelativeTraction(InterfacePoint point, SampledLoads.Blend load)
    {
        var traction = load.Of(_tractions.AsSpan(SampledLoads.Slots * point.Number, SampledLoads.Slots));
        var relative = _laws[point.Number]!.Law.RelativeTraction(ByModeOf(traction));
        return new(relative.FirstShear, relative.SecondShear, relative.Normal);
    }

    /// <summary>A point that is using up its life, with the share that it uses in a cycle and the cycles that are left.</summary>
    private readonly record struct Site(InterfacePoint Point, double Rate, double Life);
}
