namespace FeSolver.Materials.Plies;

/// <summary>Where a layer of tape lies in its laminate, which decides when and where its matrix cracks.</summary>
/// <param name="Thickness">Of the whole layer of one angle.</param>
/// <param name="IsOuter">It has a free face.</param>
/// <param name="CrackSpacing">Matrix cracks run along lines this far apart, in the direction of the fibres; 0 for anywhere.</param>
internal sealed record InSitu(double Thickness, bool IsOuter, double CrackSpacing) : IFingerprinted
{
    /// <summary>
    /// Fibres soften by the sum of two linear laws (Davila, Rose and Camanho, 2009). The long one, of pull-out and bridging, has
    /// these shares of the strength and the toughness, as NASA assumes for carbon/epoxy.
    /// </summary>
    public const double BridgingStrengthShare = 0.2, BridgingToughnessShare = 0.5;

    /// <summary>Below this share of their compressive strength, sheared fibres split and do not kink (Pinho and others, 2012).</summary>
    public const double LeastKinkingShare = 0.5;

    // A datasheet's shear strength is the stress at this strain (ASTM D3518). Epoxies leave their elastic line at about this share.
    private const double StrainAtShearStrength = 0.05, ShearYieldShare = 0.55;

    /// <summary>Debris keeps this share of a matrix crack's widest opening, which leaves the dent. Assumed, after Bouvet's model.</summary>
    public const double JammedOpeningShare = 0.3;

    /// <summary>For tape that has no shear curve of its own; null if it reaches its strength on the elastic line.</summary>
    public static ShearYield? UsualYield(SofteningPly tape) => tape.ElasticShearStrain < StrainAtShearStrength
        ? new(ShearYieldShare * tape.Strengths.X12, StrainAtShearStrength)
        : null;

    /// <summary>
    /// The stresses at which a crack through the layer runs along the fibres (Camanho, Davila, Pinho, Iannucci and Robinson, 2006).
    /// The shear strengths are those of a linear ply that has done the same work. None is below the coupon's.
    /// </summary>
    public PlyStrengths CrackingStrengths(PlyModuli moduli, PlyStrengths coupon, PlyToughness toughness)
    {
        // A crack that opens to a free face releases more energy than one between two neighbours.
        double opening = IsOuter ? 1.79 * 1.79 : 8, sliding = IsOuter ? 4 : 8;
        double compliance = 2 * (1 / moduli.E2t - moduli.Nu12 * moduli.Nu12 / moduli.E1t);
        double Shear(double modulus) => Math.Sqrt(sliding * modulus * toughness.G2c / (Math.PI * Thickness));
        return coupon with
        {
            X2t = Math.Max(coupon.X2t, Math.Sqrt(opening * toughness.G2t / (Math.PI * Thickness * compliance))),
            X12 = Math.Max(coupon.X12, Shear(moduli.G12)),
            X13 = Math.Max(coupon.X13, Shear(moduli.G13)),
            X23 = Math.Max(coupon.X23, Shear(moduli.G23)),
        };
    }

    public void Describe(Fingerprint fingerprint) => fingerprint
        .Add("Thickness", Thickness)
        .Add("IsOuter", IsOuter)
        .Add("CrackSpacing", CrackSpacing);
}
