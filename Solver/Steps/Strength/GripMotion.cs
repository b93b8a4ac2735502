using FeSolver.Solver.Assembly;
using FeSolver.Solver.Model;
using FeSolver.Solver.Steps.Static;

namespace FeSolver.Solver.Steps.Strength;

/// <summary>How the grip of a strength test moves. The step, its checks and the estimate of its time all go by this.</summary>
/// <param name="Length">Between the grips.</param>
/// <param name="Transit">The time that sound takes over that length.</param>
/// <param name="Test">With its speed, or the factor on the controlled one.</param>
/// <param name="MayBuckle">It is compressed, and no guides hold all of it flat.</param>
internal sealed record GripMotion(double Length, double Transit, StrengthTest Test, bool MayBuckle)
{
    // The grip's highest speed over that of sound.
    private const double UsualMach = 1.5e-4, TransitsToFullSpeed = 10;

    // A buckle takes many transits to grow. So the strain may rise by only this share of itself in each, counted from the least
    // strain at which a damaged laminate usually fails.
    private const double RisePerTransit = 0.01, LeastStrain = 0.004;

    // A wave along the specimen then takes four transits, which the grip's changes of speed are spread over.
    private const double UsualInPlaneFactor = 16;

    public bool IsControlled => Test.Speed is null;

    /// <summary>The given speed, or the one that the control starts from.</summary>
    public double Speed => Test.Speed ?? UsualMach * Length / Transit;

    public double TimeToFullSpeed => TransitsToFullSpeed * Transit;

    public double ReadingInterval => (IsControlled && MayBuckle ? 0.5 : 0.25) * Transit;

    public static GripMotion Of(Structure structure, AnalysisStep step)
    {
        var test = (StrengthTest)step.Procedure;
        double length = step.Grips!.FreeLength(structure.Mesh);
        double sound = structure.Elements.Continua.Max(group => Math.Sqrt(group.Modulus / group.Density));
        bool mayBuckle = test.Sign < 0 && Strut.Of(structure.Space, step, new(structure.Space, structure.Rigid, step)) is not null;
        return new(length, length / sound, test, mayBuckle);
    }

    /// <summary>The controlled speed of a specimen that does not move on its own.</summary>
    public double TopSpeedAt(double strain) =>
        Math.Min(Speed, MayBuckle ? RisePerTransit * Math.Max(strain, LeastStrain) * Length / Transit : Speed) / Test.Slower;

    /// <summary>At the given speed. For a controlled one it is an estimate, in which buckling halves the top speed.</summary>
    public double TimeTo(double strain) =>
        TimeToFullSpeed / 2 + strain * Length / (IsControlled ? TopSpeedAt(strain / 2) / (MayBuckle ? 2 : 1) : Speed);

    /// <summary>The explicit dynamics that load the specimen up to a strain.</summary>
    public ExplicitDynamics Loading(AnalysisModel model, double strain) => new(TimeTo(strain))
    {
        ScalesThicknessMass = true,
        InPlaneScaling = Test.InPlaneScaling is { } scaling ? new(scaling.Factor ?? UsualInPlaneFactor) : null,
        MassScalings = model.Steps.Select(step => step.Procedure).OfType<ExplicitDynamics>().LastOrDefault()?.MassScalings ?? [],
    };
}
