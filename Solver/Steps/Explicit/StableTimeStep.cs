using FeSolver.Solver.Constraints;
using FeSolver.Solver.Core;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Elements;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Steps.Explicit;

/// <summary>Chooses the time increment from bounds on the elements' frequencies, and scales the mass to lengthen it.</summary>
internal sealed unsafe class StableTimeStep : IStateful
{
    // Leaves room for contact, and for what elements do between two estimates.
    private const double Safety = 0.9;

    // Less strain than this cannot use up the safety margin, so only elements beyond it are estimated again.
    private const double LargeStrain = 0.03;

    // Without a mesh the highest frequency is part of the answer. This share of the limit keeps its period within 0.2%.
    private const double DiscreteShare = 0.1;

    private readonly FeSpace _space;
    private readonly ElementSet _elements;
    private readonly ExplicitDynamics _procedure;
    private readonly Inertia _inertia;
    private readonly double _margin, _scale;
    private readonly (double Squared, int Element)[] _highestOfPart;
    private readonly ConnectorGroup[] _springs;
    private readonly double[] _springStiffness;
    private readonly Dictionary<int, double> _bodyFrequencies;
    private readonly float[][] _frequencies;
    private readonly bool[]?[] _scaledSets;
    private readonly Action<int> _estimatePart;
    private Survey _survey;
    private (double Squared, int Element) _unstrained, _freeLinks, _stackedLinks;

    public StableTimeStep(FeSpace space, ElementSet elements, RigidBodySet rigid, AnalysisStep step, Inertia inertia)
    {
        var procedure = (ExplicitDynamics)step.Procedure;
        (_space, _elements, _procedure, _inertia, _estimatePart) = (space, elements, procedure, inertia, EstimatePart);
        double damping = procedure.LinearBulkViscosity;
        _margin = Safety * (Math.Sqrt(1 + damping * damping) - damping);
        _highestOfPart = new (double, int)[space.Layout.PartCount];
        _springs = [.. elements.Connectors.Except(elements.Interfaces)];
        _springStiffness = new double[_springs.Length > 0 ? space.Layout.SlotCount : 0];
        Array.ForEach(_springs, group => group.AddNodalStiffness(_springStiffness));
        _bodyFrequencies = _springs.Length > 0 ? BodyFrequencies.Squared(space, step, elements.TrueMass, _springStiffness) : [];
        _scale = procedure.IncrementScale * (_springs.Length > 0 && elements.Continua.Length == 0 ? DiscreteShare : 1);
        _frequencies = [.. elements.Continua.Select(group => new float[group.Tiling.RowCount])];
        _scaledSets = [.. Enumerable.Range(0, procedure.MassScalings.Count).Select(ElementsScaledBy)];
        var due = procedure.MassScalings.Index().Where(scaling => scaling.Item.IsVariable || !inertia.IsCarried);
        foreach (var (index, _) in due.OrderBy(scaling => scaling.Item.IsVariable))
        {
            Scale(index, procedure.ScalesThicknessMass ? Survey.InPlane : Survey.All);
        }

        if (procedure.ScalesThicknessMass && Estimate(Survey.InPlane).Squared is > 0 and var inPlane)
        {
            double longest = procedure.FixedIncrement ?? procedure.MaximumIncrement;
            if (InPlaneRule.LargestFactor(space, elements, rigid, step) is >= InPlaneScaling.LeastFactor and var factor)
            {
                double least = Math.Max(Math.Max(inPlane / factor, Math.Pow(2 * _margin / longest, 2)), FrequencyOfOthers());
                InPlane = InPlaneScaling.For(space, elements, step, inertia, inPlane, least);
            }

            inertia.CoupleColumns(Math.Min(2 * _margin / Math.Sqrt(InPlane?.Target ?? inPlane), longest));
            InPlane?.AddMass();
        }

        EstimateAll();
        AddBallast();
    }

    private enum Survey
    {
        /// <summary>Every element, as if nothing could move through the thickness.</summary>
        InPlane,
        All,
        Strained,
    }

    /// <summary>The increment to use.</summary>
    public double Value => _procedure.FixedIncrement ?? Math.Min(_scale * Limit, _procedure.MaximumIncrement);

    /// <summary>The longest increment that is safely stable.</summary>
    public double Limit { get; private set; }

    /// <summary>The element that sets the limit.</summary>
    public int Element { get; private set; }

    /// <summary>Null unless the step has in-plane mass scaling, and gains by it.</summary>
    public InPlaneScaling? InPlane { get; }

    /// <summary>In-plane scaling would rather give some element ballast than shorten the increment.</summary>
    public bool NeedsBallast { get; private set; }

    /// <summary>Looks again at the elements that have deformed much.</summary>
    public void Update() => Combine(Higher(_unstrained, Estimate(Survey.Strained)));

    public void AddBallast()
    {
        if (NeedsBallast)
        {
            InPlane!.AddBallast(_frequencies);
            Combine(_unstrained = (InPlane.Target, Element));
        }
    }

    public void LessenInPlaneScaling()
    {
        InPlane!.Lessen();
        EstimateAll();
        AddBallast();
    }

    public bool IsRescaleDue(long increment)
    {
        bool isDue = false;
        for (int i = 0; i < _scaledSets.Length; i++)
        {
            var scaling = _procedure.MassScalings[i];
            bool isMet = InPlane is not null && scaling.Type == MassScalingType.BelowMinimum && scaling.TargetIncrement <= Limit;
            isDue |= increment % scaling.RepeatEvery == 0 && !isMet;
        }

        return isDue;
    }

    /// <summary>Repeats the variable mass scaling that is due.</summary>
    public void Rescale(long increment)
    {
        for (int i = 0; i < _scaledSets.Length; i++)
        {
            if (increment % _procedure.MassScalings[i].RepeatEvery == 0)
            {
                Scale(i, Survey.All, isRepeat: true);
            }
        }

        EstimateAll();
    }

    public void Exchange(StateArchive archive)
    {
        (double, int) Keep(string name, (double Squared, int Element) bound) =>
            (archive.Keep(name, bound.Squared), archive.Keep(name + "_element", bound.Element));
        (Limit, Element) = Keep("limit", (Limit, Element));
        archive.Include("in_plane", InPlane);
        _unstrained = Keep("unstrained", _unstrained);
        _freeLinks = Keep("free_links", _freeLinks);
        _stackedLinks = Keep("stacked_links", _stackedLinks);
        for (int g = 0; g < _frequencies.Length; g++)
        {
            archive.KeepByRow(_space, $"frequencies_{g + 1}", _elements.Continua[g].Tiling, _frequencies[g]);
        }
    }

    private static (double Squared, int Element) Higher((double Squared, int Element) a, (double Squared, int Element) b) =>
        b.Squared > a.Squared ? b : a;

    private void EstimateAll()
    {
        EstimateConnectors(isCoupled: false);
        Combine(_unstrained = Estimate(Survey.All));
    }

    private void EstimateConnectors(bool isCoupled)
    {
        (_freeLinks, _stackedLinks) = (default, default);
        var borrowed = BorrowedMass.Of(_space, _elements, _inertia.Mass);
        foreach (var group in _elements.Interfaces)
        {
            for (int index = 0; index < group.Links.Length; index++)
            {
                var (bottom, top) = group.EndsOf(index);
                double spring = Inertia.DashpotFactor * group.StiffestSpringOf(index);
                if (_space.Layout.AreStacked(bottom, top) && (isCoupled || _inertia.Coupling[top] > 0))
                {
                    _stackedLinks = Higher(_stackedLinks, (spring / _inertia.FirstCoupling[top], group.ElementOf(index)));
                }
                else
                {
                    double squared = spring * (Mobility(bottom, borrowed) + Mobility(top, borrowed));
                    _freeLinks = Higher(_freeLinks, (squared, group.ElementOf(index)));
                }
            }
        }

        var springs = HighestOfSprings(borrowed);
        _freeLinks = (_freeLinks.Squared + springs.Squared, Higher(_freeLinks, springs).Element);
    }

    // Of springs, and of links outside the columns, which gain nothing from in-plane mass. They leave solids three quarters.
    private double FrequencyOfOthers()
    {
        EstimateConnectors(isCoupled: true);
        return 4 * _freeLinks.Squared;
    }

    // Any number of springs may meet at a node, so each is bounded with all the stiffness at its two ends (Gershgorin).
    private (double Squared, int Element) HighestOfSprings(Dictionary<int, double>? borrowed)
    {
        double SquaredAt(int slot) => _bodyFrequencies.GetValueOrDefault(slot, _springStiffness[slot] * Mobility(slot, borrowed));
        (double Squared, int Element) highest = default;
        foreach (var group in _springs)
        {
            for (int link = 0; link < group.LinkCount; link++)
            {
                var (bottom, top) = group.EndsOf(link);
                double squared = SquaredAt(bottom) + SquaredAt(top);
                highest = Higher(highest, (squared, group.ElementOf(link)));
            }
        }

        return highest;
    }

    private double Mobility(int slot, Dictionary<int, double>? borrowed) =>
        _inertia.Mass[slot] + (borrowed?.GetValueOrDefault(slot) ?? 0) is > 0 and var mass ? 1 / mass : 0;

    // Links with inertia of their own stand beside the solids; those that borrow the solids' mass add to them.
    private void Combine((double Squared, int Element) solids)
    {
        NeedsBallast = InPlane is { Factor: > 1 } && solids.Squared > InPlane.Target;
        var (squared, element) = Higher((solids.Squared + _freeLinks.Squared, Higher(solids, _freeLinks).Element), _stackedLinks);
        (Limit, Element) = (2 * _margin / Math.Sqrt(squared), element);
    }

    // Null for all. Among scalings of one kind, a set's overrides the whole model's, and otherwise the later holds.
    private bool[]? ElementsScaledBy(int index)
    {
        var (all, own) = (_procedure.MassScalings, _procedure.MassScalings[index]);
        bool Overrides(MassScaling other, int place) => other.IsVariable == own.IsVariable
            && ((other.Elements is null) == (own.Elements is null) ? place > index : own.Elements is null);
        MassScaling[] overriding = [.. all.Where(Overrides)];
        if (own.Elements is null && overriding.Length == 0)
        {
            return null;
        }

        bool[] isChosen = new bool[_space.Mesh.ElementCount];
        Array.Fill(isChosen, own.Elements is null && Array.TrueForAll(overriding, other => other.Elements is not null));
        Array.ForEach(own.Elements ?? [], element => isChosen[element] = true);
        foreach (int element in overriding.SelectMany(other => other.Elements ?? []))
        {
            isChosen[element] = false;
        }

        return isChosen;
    }

    private void Scale(int index, Survey survey, bool isRepeat = false)
    {
        var scaling = _procedure.MassScalings[index];
        var isChosen = _scaledSets[index];
        double? target = Math.Pow(2 * _margin, 2) / (scaling.TargetIncrement * scaling.TargetIncrement);
        double factor = isRepeat ? 1 : scaling.Factor, uniform = 0;
        Estimate(survey);

        // Every domain scales the whole mesh's mass, and so needs each element's frequency and whether it is deleted.
        for (int g = 0; g < _frequencies.Length; g++)
        {
            _space.Domain.ShareRows<float>(_frequencies[g], _elements.Continua[g].Tiling, Audience.Everyone);
            _elements.Continua[g].AdoptDeletions();
        }

        for (int pass = 0; pass < 2; pass++)
        {
            for (int g = 0; g < _frequencies.Length; g++)
            {
                var group = _elements.Continua[g];
                foreach (int row in group.Tiling.RowOfItem)
                {
                    if (isChosen?[group.ElementOfRow[row]] == false || !group.IsLive(row))
                    {
                        continue;
                    }

                    var damping = group.Section.Material.Damping;
                    double needed = target is { } undamped ? _frequencies[g][row] / (factor * damping.Lower(undamped)) : 1;
                    uniform = Math.Max(uniform, needed);
                    _inertia.Factors[g][row] *= pass == 0 ? 1 : (float)(factor * scaling.Type switch
                    {
                        MassScalingType.Uniform => uniform,
                        MassScalingType.SetEqual => needed,
                        _ => Math.Max(needed, 1),
                    });
                }
            }
        }

        double common = scaling.Type == MassScalingType.Uniform && uniform > 0 ? factor * uniform : factor;
        _inertia.Scaling.ScaleUndeformable(scaling, isChosen, common);
        _inertia.Lump();
        _inertia.ScaleInterfaces(isRepeat ? 1 : common, isChosen, target, _procedure.ScalesThicknessMass);
    }

    private (double Squared, int Element) Estimate(Survey survey)
    {
        _survey = survey;
        _space.Domain.ShareHalo();
        _space.Domain.ForEachPart(_estimatePart);
        _space.Domain.ShareByPart(_highestOfPart.AsSpan());
        (double Squared, int Element) highest = default;
        foreach (var part in _highestOfPart)
        {
            highest = Higher(highest, part);
        }

        return highest;
    }

    private void EstimatePart(int part)
    {
        long start = Profile.Now;
        _highestOfPart[part] = default;

        // A longer increment must not make the material more viscous.
        double slowing = InPlane?.Factor ?? 1;
        for (int g = 0; g < _frequencies.Length; g++)
        {
            var group = _elements.Continua[g];
            for (var (tile, end) = group.Tiling.TilesOf(part); tile < end; tile++)
            {
                double leastStrain = _survey == Survey.Strained ? LargeStrain : -1;
                int tilted = _survey == Survey.Strained ? InPlane?.RaiseTilts(g, tile) ?? 0 : 0;
                for (int lanes = tilted | group.LanesStrainedBeyond(tile, leastStrain); lanes != 0; lanes &= lanes - 1)
                {
                    int row = tile * group.Tiling.Lanes + int.TrailingZeroCount(lanes);
                    bool isRigidThrough = _survey == Survey.InPlane && _inertia.IsStacked(group, row);
                    var inertia = isRigidThrough ? new(_inertia.MassOf(g, row), double.PositiveInfinity) : _inertia.OfRow(g, row);
                    double squared = group.FrequencySquared(row, inertia, out double viscousShare);
                    double damped = group.Section.Material.Damping.Raise(squared);
                    _highestOfPart[part] = Higher(_highestOfPart[part], (damped, group.ElementOfRow[row]));

                    // Softening must not lengthen the transit time, or the viscosity would set the increment.
                    squared = _survey == Survey.Strained ? Math.Max(squared, _frequencies[g][row]) : squared;
                    _frequencies[g][row] = (float)squared;
                    group.SetTransitTime(row, viscousShare * 2 / Math.Sqrt(squared * slowing));
                }
            }
        }

        _space.Profile.Add(Phase.StableIncrement, start, part);
    }
}
