namespace FeSolver.Materials;

/// <summary>The energy per area that a crack in an interface costs.</summary>
internal interface IMixedModeToughness
{
    /// <param name="mix">The shear share of G: 0 in mode I and 1 in mode II.</param>
    double ToughnessAt(double mix);
}

/// <summary>How cycles move a crack in an interface. The law's first state variable is the share of a point that it has crossed.</summary>
internal interface ICrackGrowth
{
    IGrowthCurve CurveAt(double mix);

    /// <summary>How far a mode mix lies outside the measured ones.</summary>
    double Extrapolation(double mix);
}

/// <summary>da/dN at one mode mix.</summary>
internal interface IGrowthCurve
{
    /// <summary>The growth in one cycle between two values of G; infinite if the crack runs.</summary>
    double Rate(double peak, double trough);
}

/// <summary>The plies on either side of an interface, which set the length of its cohesive zone.</summary>
/// <param name="Stiffness">In the axes of a ply.</param>
/// <param name="Thickness">Of all plies on one side.</param>
internal readonly record struct Adherend(Stiffness Stiffness, double Thickness);

/// <summary>
/// How cycles start cracks in an interface, and move those for which it has no measured curve. The law's first state variable is the
/// share of a point's life that is used. A load ratio is the local one, from -1 to 1.
/// </summary>
internal interface IInterfaceFatigue : IMixedModeToughness
{
    /// <summary>No cycle at a smaller share of the strength does any harm.</summary>
    double LeastEndurance { get; }

    /// <summary>Each traction over its measured strength. Pressure gives no normal component.</summary>
    ByMode RelativeTraction(ByMode traction);

    /// <summary>The failure index of a relative traction, and the shear share of its energy.</summary>
    (double Index, double Mix) IndexOf(ByMode relativeTraction);

    /// <summary>The cycles that an undamaged point lasts at a failure index; infinite below the endurance limit.</summary>
    double CyclesToOnset(double index, double mix, double ratio);

    /// <summary>Of the cohesive zone in mode I and in mode II.</summary>
    (double Opening, double Shear) ZoneLengths(Adherend adherend);

    /// <summary>da/dN over the length of the cohesive zone, at a peak of G over the toughness.</summary>
    double ZonesPerCycle(double relativeReleaseRate, double mix, double ratio);
}
