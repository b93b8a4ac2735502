namespace FeSolver.Materials.Plies;

/// <summary>The wear of a ply that softens. It follows the mean stress near a notch, and weakens the ply under static loads too.</summary>
internal sealed class SofteningWear(SofteningPly ply, PlyFatigue laws) : HashinWear(laws)
{
    private const int Shear = 2;

    public override int? FirstWornVariable => SofteningPly.FirstWear;

    public override double? AveragingRadius => ply.FatigueRadius;

    public override double NotchLength => ply.NotchLength;

    public override double CarryingShare(ReadOnlySpan<double> failureVariables, int component, double stress)
    {
        double share = component == Shear ? ShearShare(failureVariables) : NormalShare(failureVariables, 2 * component, stress);
        return share > 1 - SofteningPly.FailedLoss ? share : 0;
    }

    protected override FailureModes FlagOf(int mode) => ply.FlagOf(mode);

    private static double ShearShare(ReadOnlySpan<double> state) => (1 - state[SofteningPly.ShearMode])
        * SofteningPly.StrengthLeft(state, SofteningPly.Direction1)
        * SofteningPly.StrengthLeft(state, SofteningPly.Direction2);

    // The cracks of a unidirectional ply close under compression.
    private double NormalShare(ReadOnlySpan<double> state, int tensionMode, double stress) =>
        stress < 0 && !ply.IsWoven ? 1 - state[tensionMode + 1] : SofteningPly.StrengthLeft(state, tensionMode);
}
