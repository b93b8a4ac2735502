using FeSolver.Solver.Core;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Elements;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>The fatigue mechanism of plies: strengths wear, elements fail, and broken fibres at last sever the specimen.</summary>
internal sealed class WearingPlies : IFatigueMechanism
{
    private readonly FeSpace _space;
    private readonly PlyWear[] _plies;
    private readonly LoadPath? _loadPath;
    private readonly SofteningPace? _pace;
    private (int Ply, ElementFailure Element)[] _batch = [];
    private double _nextSoftening = double.PositiveInfinity;

    private WearingPlies(Specimen specimen)
    {
        (_space, var elements) = (specimen.Context.Structure.Space, specimen.Context.Structure.Elements);
        var groups = elements.Layers.Where(Wears);
        bool isNonlinear = specimen.Context.Step.Procedure is FatigueCycling { IsNonlinear: true };
        _plies = [.. groups.Select(group => new PlyWear(_space, group, specimen.StrengthFactorOf, specimen.Grips?.Axis, isNonlinear))];
        _pace = _plies.Any(ply => ply.Softening is not null) ? new() : null;
        _loadPath = specimen.Grips is null ? null : new(_space, elements, specimen.Grips);
    }

    public static FatigueMechanismType Type { get; } =
        new("*Ply Fatigue to the ply", elements => elements.Layers.Any(Wears), specimen => new WearingPlies(specimen))
        {
            Scatters = true,
        };

    public bool Sample(double load)
    {
        TakeStresses(load, isTrough: false);
        _pace?.NoteSolve();
        return false;
    }

    public void SampleTrough(double load) => TakeStresses(load, isTrough: true);

    public FailureBatch NextFailures(Stage stage, BatchWindow window)
    {
        var found = new List<(int Ply, ElementFailure Element)>[_space.Layout.PartCount];
        ForEachPly((ply, part) =>
        {
            _plies[ply].SetRates(part, stage.Mixture);
            var failures = _plies[ply].Softening is null ? _plies[ply].FindFailures(part, stage.Extremes, window) : [];
            (found[part] ??= []).AddRange(failures.Select(failure => (ply, failure)));
        });
        var inOrder = _space.Domain.InOrderOfParts([.. found]).OrderBy(failure => failure.Element.Life).ToList();
        _batch = [.. inOrder.TakeWhile(failure => failure.Element.Life <= window.EndFrom(inOrder[0].Element.Life))];
        var sudden = _batch.Length == 0 ? FailureBatch.None : new(_batch[0].Element.Life, _batch[^1].Element.Life);
        _nextSoftening = _pace?.NextJump(loss => CyclesToLose(loss, stage), stage.Extremes.Cycles, window) ?? double.PositiveInfinity;
        return _nextSoftening < sudden.FirstLife ? new(_nextSoftening, _nextSoftening) : sudden;
    }

    public bool Advance(double cycles, double lastLife, in Pass pass)
    {
        ForEachPly((ply, part) => _plies[ply].Age(part, cycles));
        var due = Array.FindAll(_batch, failure => failure.Element.Life <= lastLife);
        foreach (var (ply, element) in due)
        {
            _plies[ply].Fail(element, pass);
        }

        bool softens = _nextSoftening <= lastLife;
        _pace?.Advance(cycles, softens);
        return due.Length > 0 || softens;
    }

    public string? SpecimenFailure() => _loadPath?.IsSevered() == true ? "fibre failure linked across the width" : null;

    public void Exchange(StateArchive archive)
    {
        archive.IncludeEach("plies", _plies);
        archive.Include("softening", _pace);
    }

    private static bool Wears(IMaterialPoints group) => group.Law.Wear is not null;

    private void TakeStresses(double load, bool isTrough)
    {
        Array.ForEach(_plies, ply => ply.BeginSample(load, isTrough));
        ForEachPly((ply, part) => _plies[ply].TakeStresses(part, load, isTrough));
    }

    private double CyclesToLose(double loss, Stage stage)
    {
        double[] first = [.. Enumerable.Repeat(double.PositiveInfinity, _space.Layout.PartCount)];
        ForEachPly((ply, part) =>
            first[part] = Math.Min(first[part], _plies[ply].Softening?.CyclesTo(part, stage.Extremes, loss) ?? first[part]));
        return _space.Domain.Join([first.Min()]).Min();
    }

    // The job takes the index of a group of plies, and a part.
    private void ForEachPly(Action<int, int> job) => _space.Domain.ForEachPart(part =>
    {
        long start = Profile.Now;
        for (int ply = 0; ply < _plies.Length; ply++)
        {
            job(ply, part);
        }

        _space.Profile.Add(Phase.Fatigue, start, part);
    });
}
