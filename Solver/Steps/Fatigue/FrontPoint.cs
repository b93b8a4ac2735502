using FeSolver.Materials;
using FeSolver.Solver.Core;
using FeSolver.Solver.Elements;

namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>What a point of a front has sampled. G is that of a unit load.</summary>
internal readonly record struct FrontMeasurement(ReleaseRate InTension, ReleaseRate InCompression, double LengthPerArea)
{
    public static RecordLayout<FrontMeasurement> Layout { get; } = new((ref cursor, measured) => new(
        new(cursor.Float64(measured.InTension.Opening), cursor.Float64(measured.InTension.Shear)),
        new(cursor.Float64(measured.InCompression.Opening), cursor.Float64(measured.InCompression.Shear)),
        cursor.Float64(measured.LengthPerArea)));
}

/// <summary>A bonded point beside an open one, with the link that keeps its lost share of area.</summary>
internal sealed class FrontPoint(InterfacePoint point, InterfaceGroup group, int link, TiringInterface? tiring)
{
    private ReleaseRate _inTension, _inCompression;
    private double _lengthPerArea;

    public InterfacePoint Point => point;

    public InterfaceGroup Group => group;

    public int Link => link;

    public FrontMeasurement Measured
    {
        get => new(_inTension, _inCompression, _lengthPerArea);
        set => (_inTension, _inCompression, _lengthPerArea) = value;
    }

    /// <summary>Null for an interface that has measured curves alone, whose G scales with the square of the load.</summary>
    public TiringFront? Tiring { get; } = tiring is null ? null : new(tiring, group.Law.CrackGrowth);

    /// <summary>The measured curves; null if there are none.</summary>
    public ICrackGrowth? Curves => group.Law.CrackGrowth;

    /// <summary>The share of its area that is lost in a cycle.</summary>
    public double Rate { get; private set; }

    public double Lost
    {
        get => group.State[group.Tiling.RowOfItem[link], 0];
        set => group.State.Write(group.Tiling.RowOfItem[link], 0, [value]);
    }

    public double Life => Lost >= 1 ? 0 : (1 - Lost) / Rate;

    public double Mix => (_inTension.Total >= _inCompression.Total ? _inTension : _inCompression).Mix;

    // At a step in the front the borders are the legs of a right triangle, whose third side is the true front.
    public void Measure(double? peakLoad, int slot)
    {
        var open = point.Neighbours.FindAll(neighbour => neighbour.Point.IsOpen);
        double length = Math.Sqrt(open.Sum(neighbour => neighbour.Border * neighbour.Border));
        _lengthPerArea = length / point.Bonds.Sum(bond => bond.Group.Links[bond.Link].Area);
        var (behind, largest) = open.Select(neighbour => (neighbour.Point, Rate: ReleaseRate.Along(neighbour.Point, point)))
            .MaxBy(line => line.Rate.Total);
        Tiring?.Measure(slot, largest, behind, point);
        if (peakLoad is { } load)
        {
            (load > 0 ? ref _inTension : ref _inCompression) = 1 / (load * load) * largest;
        }
    }

    public void SetRate(Stage stage, SampledLoads loads) => Rate = _lengthPerArea * (Tiring is null
        ? Growth(stage, _inTension, 1) + Growth(stage, _inCompression, -1)
        : MeanOver(stage, block => Tiring.Growth(loads, block)));

    private static double MeanOver(Stage stage, Func<LoadBlock, double> rateIn) =>
        rateIn(stage.Extremes) is var worst && worst is 0 or double.PositiveInfinity
            ? worst
            : stage.Mixture.Sum(block => block.Cycles * rateIn(block));

    // A reversed cycle passes through no load, so it counts as one cycle from zero to each of its ends.
    private double Growth(Stage stage, ReleaseRate unit, int sign)
    {
        var curve = Curves!.CurveAt(unit.Mix);
        double Under(double load) => sign * load > 0 ? unit.Total * load * load : 0;
        double RateIn(LoadBlock block) =>
            sign > 0 ? curve.Rate(Under(block.Max), Under(block.Min)) : curve.Rate(Under(block.Min), Under(block.Max));
        return MeanOver(stage, RateIn);
    }
}
