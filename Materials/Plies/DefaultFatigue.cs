using FeSolver.Materials.Fatigue;

namespace FeSolver.Materials.Plies;

/// <summary>
/// S-N curves for modes that were not tested. Each is a straight line in logarithms from the static strength at one cycle, with no
/// endurance limit. They are assumptions, chosen below what coupons of glass and carbon in epoxy usually give.
/// </summary>
internal static class DefaultFatigue
{
    private const int Shear = 4;
    private const double Decades = 6, StiffFibreRatio = 8;

    /// <summary>The peak stress for a million cycles over the static strength, at a trough of a tenth of the peak.</summary>
    /// <param name="mode">In the order of <see cref="PlyFatigue"/>.</param>
    /// <param name="isWoven">A weave's shear strength is reached only long after its matrix has yielded.</param>
    /// <param name="moduli">Only carbon tape is so much stiffer along its fibres than through its thickness.</param>
    public static double ShareOf(int mode, bool isWoven, PlyModuli moduli) => mode switch
    {
        0 when !isWoven && moduli.E1t > StiffFibreRatio * moduli.E3 => 0.5,
        Shear => isWoven ? 0.13 : 0.3,
        _ => mode % 2 == 0 ? 0.3 : 0.4,
    };

    public static ResidualStrengthLaw Curve(double share, double strength)
    {
        double exponent = -Decades / Math.Log10(share);
        return ResidualStrengthLaw.OfLives(Math.Pow(strength, exponent), exponent, limit: 0, strength, ratio: 0.1);
    }
}
