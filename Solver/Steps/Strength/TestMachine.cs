using FeSolver.Solver.Assembly;
using FeSolver.Solver.Core;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Model;
using FeSolver.Solver.Output;
using FeSolver.Solver.Steps.Explicit;
using FeSolver.Solver.Steps.Static;

namespace FeSolver.Solver.Steps.Strength;

/// <summary>The drive, the guides and the instruments of a strength test, on a specimen that is at rest in the grips.</summary>
internal sealed unsafe class TestMachine : ITestMachine
{
    // The ringing after a snap dies away in this many transits. Its drag on the steady motion is negligible.
    private const double TransitsToDecay = 40;

    // Below this strain, ringing may pass for a drop of the load.
    private const double SettlingStrain = 7.5e-4;

    // The inertia across a delamination grows with the factor of in-plane scaling, and slows a buckle that has begun.
    private const double LargestBucklingFactor = 6;

    private const double PastPeakShare = 0.9;
    private const int IncrementsPerShedding = 256;

    private readonly Structure _structure;
    private readonly Grips _grips;
    private readonly GripMotion _grip;
    private readonly BucklingOnset? _buckling;
    private readonly BendingGauges? _gauges;
    private readonly double _restTravel, _strainPerFrame;
    private CentralDifferences? _motion;
    private RateControl? _control;
    private FaceGuides? _guides;
    private int _driver, _frames;

    public TestMachine(Structure structure, AnalysisStep step, GripMotion grip)
    {
        (_structure, _grips, _grip) = (structure, step.Grips!, grip);
        var space = structure.Space;
        Cell = new(space, structure.Balance, _grips, grip.Test);
        _buckling = grip.MayBuckle ? new(Strut.Of(space, step, new(space, structure.Rigid, step))!) : null;
        _gauges = _grips.AreEndPlates && grip.Test.Sign < 0 ? new(space, _grips) : null;
        _restTravel = space.Displacement[MovingSlot][_grips.Axis];
        _strainPerFrame = grip.Test.LargestStrain / Math.Max(1, step.Output.FieldIntervals);
    }

    public LoadCell Cell { get; }

    public bool IsControlled => _control is not null;

    /// <summary>Travel over free length, signed, at the latest reading.</summary>
    public double Strain { get; private set; }

    public double? StrainAtPeak { get; private set; }

    public double? PercentBendingAtPeak { get; private set; }

    public double? BucklingStress => _buckling?.Stress;

    public bool HasFinished => Cell.HasBroken || (IsControlled && Math.Abs(Strain) >= _grip.Test.LargestStrain);

    private int MovingSlot => _structure.Space.Layout.SlotOfNode[_grips.MovingNodes[0]];

    public void Mount(CentralDifferences motion)
    {
        (_motion, _driver, motion.Drive) = (motion, motion.Prescribed.DriverOf(MovingSlot, _grips.Axis), Drive);
        if (_grip.Test.Sign < 0 && _grips.GuidePoints.Length > 0)
        {
            // Over a longer increment a spring stays as stiff only by what the node's column lends it.
            double lent = motion.Stable.InPlane is null ? 0 : 0.5;
            double MassAt(int slot) => Math.Max(motion.Inertia.Mass[slot], lent * motion.Inertia.EffectiveMass(slot));
            _guides = new(_structure.Space, _grips, MassAt, motion.Stable.Value);
        }

        if (!_grip.IsControlled)
        {
            return;
        }

        // Scaled mass slows every motion of the specimen, and so must slow the grip.
        var scaled = _grip with { Transit = _grip.Transit * Math.Sqrt(1 + motion.Inertia.AddedMassRatio) };
        _control = new(scaled, new(_structure.Space, motion.Inertia, _grips));
        motion.Damp(_grip.MayBuckle ? 1 / (TransitsToDecay * scaled.Transit) : 0);
        motion.ShedInertia();
    }

    public void Follow(long increments)
    {
        if (IsControlled && increments % IncrementsPerShedding == 0)
        {
            _motion!.ShedInertia();
        }

        bool isHeavy = _grip.MayBuckle && _motion!.Stable.InPlane?.Factor > LargestBucklingFactor;
        if (isHeavy && _control?.IsHoldingBack(Math.Abs(Strain)) != false)
        {
            _motion!.LessenInPlaneScaling();
        }
    }

    public bool IsReadingDue(double time) => _control?.IsDue(time) ?? (_grip.IsControlled && time >= Cell.ReadAt + _grip.ReadingInterval);

    public bool TakeFrame()
    {
        int before = _frames;
        _frames = (int)(Math.Abs(Strain) / _strainPerFrame);
        return _grip.IsControlled && _frames > before;
    }

    public Sample Read(Sample sample, double time)
    {
        double peakBefore = Cell.Peak;
        sample = Cell.Read(sample, time, isLoaded: IsControlled ? Math.Abs(Strain) > SettlingStrain : time > _grip.TimeToFullSpeed);
        double stress = sample.NominalStress!.Value, travel = sample.GripTravel!.Value - _restTravel;
        Strain = travel / _grip.Length;
        if (Cell.Peak != peakBefore)
        {
            (StrainAtPeak, PercentBendingAtPeak) = (Strain, _gauges?.PercentBending());
        }

        _buckling?.Read(stress, Cell.Peak);
        if (_control?.IsDue(time) == true)
        {
            _control.Update(time, travel, isPastPeak: Math.Abs(stress) < PastPeakShare * Math.Abs(Cell.Peak));
        }

        return sample;
    }

    public void Exchange(StateArchive archive)
    {
        Cell.Exchange(archive);
        (Strain, _frames) = (archive.Keep("strain", Strain), archive.Keep("frames", _frames));
        StrainAtPeak = archive.Keep("strain_at_peak", StrainAtPeak);
        PercentBendingAtPeak = archive.Keep("bending_at_peak", PercentBendingAtPeak);

        // A checkpoint of the first release has no control, and goes on at its constant speed.
        _control = archive.Keep("is_controlled", IsControlled && !archive.IsLoading) ? _control : null;
        archive.Include("control", _control);
        archive.Include("guides", _guides);
        archive.Include("buckling", _buckling);
    }

    private void Drive(TimeSteps steps)
    {
        _structure.Balance.ExternalWork += _guides?.Push() ?? 0;
        _motion!.Prescribed.Velocities[_driver] *= _control?.SpeedAt(_motion.Time + steps.After / 2) / _grip.Speed ?? 1;
    }
}
