using FeSolver.Solver.Elements;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>A specimen at rest, before its first cycle.</summary>
/// <param name="Context">The fatigue step.</param>
/// <param name="Grips">Null if something else loads it.</param>
/// <param name="StrengthFactorOf">For each element, the factor on its strengths.</param>
internal sealed record Specimen(StepContext Context, Grips? Grips, Func<int, double> StrengthFactorOf)
{
    public CycledInterfaces Interfaces { get; } = new(Context.Structure);
}

/// <summary>What is known of a mechanism before a specimen is cycled.</summary>
/// <param name="Remedy">What to add to a deck for it to act, as in "*Keyword to the ply".</param>
/// <param name="ActsOn">Whether any material has its laws.</param>
/// <param name="Create">Called for every specimen, also one that it does not act on.</param>
internal sealed record FatigueMechanismType(string Remedy, Func<ElementSet, bool> ActsOn, Func<Specimen, IFatigueMechanism> Create)
{
    /// <summary>Whether it heeds <see cref="Specimen.StrengthFactorOf"/>.</summary>
    public bool Scatters { get; init; }
}

/// <summary>The registry of fatigue mechanisms.</summary>
internal static class FatigueMechanisms
{
    private static readonly FatigueMechanismType[] _types =
        [WearingPlies.Type, DelaminationFronts.Type, CrackOnset.Type, SelfWearingLaws.Type];

    public static IFatigueMechanism[] Of(Specimen specimen) => Array.ConvertAll(_types, type => type.Create(specimen));

    /// <summary>Why a structure cannot be cycled, with the remedy; null if it can.</summary>
    public static string? Defect(ElementSet elements, FatigueCycling procedure)
    {
        static string Remedies(IEnumerable<FatigueMechanismType> types) => string.Join(", or ", types.Select(type => type.Remedy));
        var acting = Array.FindAll(_types, type => type.ActsOn(elements));
        if (acting.Length == 0)
        {
            return $"no material has fatigue laws. Add {Remedies(_types)}";
        }

        if (procedure.Scatter is null || acting.Any(type => type.Scatters))
        {
            return null;
        }

        string remedy = Remedies(_types.Where(type => type.Scatters));
        return $"*Strength Scatter acts on plies that wear, and there are none. Remove it, or add {remedy}";
    }
}
