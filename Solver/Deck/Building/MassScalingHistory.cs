using FeSolver.Input;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Deck.Building;

/// <summary>One keyword of mass scaling. Without a <paramref name="Scaling"/> it only ends those of its kind.</summary>
/// <param name="IsVariable">Its kind.</param>
/// <param name="Scaling">What it asks for.</param>
/// <param name="Members">Its set, with the point elements; null for the whole model.</param>
/// <param name="Source">Its line.</param>
internal sealed record MassScalingDraft(bool IsVariable, MassScaling? Scaling, int[]? Members, SourceLine Source);

/// <summary>Mass scaling from step to step. Fixed and variable scaling each last until a step defines that kind anew.</summary>
internal static class MassScalingHistory
{
    public static ExplicitDynamics Apply(ExplicitDynamics dynamics, StepDraft step, ExplicitDynamics? before, DeckBuilder deck)
    {
        var (own, earlier) = (step.MassScalings, before?.MassScalings ?? []);
        if (own is null)
        {
            return dynamics with
            {
                MassScalings = earlier,
                ScalesThicknessMass = before?.ScalesThicknessMass ?? false,
                InPlaneScaling = before?.InPlaneScaling,
                StartingMass = earlier.Count > 0 || before?.StartingMass > StartingMass.True ? StartingMass.Inherited : StartingMass.True,
            };
        }

        // Thickness scaling is our own, and starts afresh.
        bool keepsFixed = !step.ScalesThicknessMass && own.TrueForAll(draft => draft.IsVariable);
        bool keepsVariable = !step.ScalesThicknessMass && !own.Exists(draft => draft.IsVariable);
        MassScaling[] inherited = [.. earlier.Where(scaling => scaling.IsVariable ? keepsVariable : keepsFixed)];
        if (keepsVariable && inherited.Length > 0)
        {
            deck.Log.Warn(
                own[0].Source,
                "the variable mass scaling of an earlier step goes on in this one",
                "Add *Variable Mass Scaling with no parameters to end it");
        }

        bool wasScaled = earlier.Count > 0 || before?.StartingMass > StartingMass.True;
        var defined = own.Where(draft => Acts(draft, own)).Select(draft => Resolve(draft, own, deck));
        return dynamics with
        {
            MassScalings = [.. inherited, .. defined],
            ScalesThicknessMass = step.ScalesThicknessMass,
            InPlaneScaling = step.InPlaneScaling,
            StartingMass = keepsFixed && wasScaled ? StartingMass.Kept : StartingMass.True,
        };
    }

    // A bare keyword on a set exempts that set from the whole model's scaling.
    private static bool Acts(MassScalingDraft draft, List<MassScalingDraft> all) => draft.Scaling is not null
        || (draft.Members is not null && all.Exists(other => other.IsVariable == draft.IsVariable && other.Scaling is not null));

    private static MassScaling Resolve(MassScalingDraft draft, List<MassScalingDraft> all, DeckBuilder deck)
    {
        var rivals = all.FindAll(other => other.IsVariable == draft.IsVariable && Acts(other, all));
        var later = rivals.SkipWhile(other => !ReferenceEquals(other, draft)).Skip(1).ToList();
        bool Overlaps(MassScalingDraft other) =>
            draft.Members is null ? other.Members is null : other.Members?.Intersect(draft.Members).Any() == true;
        if (later.Find(Overlaps) is { } winner)
        {
            deck.Log.Warn(
                winner.Source,
                $"the mass scaling at {draft.Source} covers some of the same elements, which Abaqus does not allow",
                "The later one holds there; give each element one");
        }

        var scaling = draft.Scaling
            ?? new(Array.FindAll(draft.Members!, element => element >= 0), 1, null, MassScalingType.BelowMinimum)
            {
                RepeatEvery = draft.IsVariable ? int.MaxValue : null,
            };
        if (scaling is { Factor: 1, Type: not MassScalingType.Uniform })
        {
            return scaling;
        }

        int[] everyPoint = [.. Enumerable.Range(0, deck.Draft.Points.Count).Select(index => ~index)];
        var overriding = later.Where(other => draft.Members is null || other.Members is not null)
            .Concat(rivals.Where(other => draft.Members is null && other.Members is not null));
        var points = (draft.Members ?? everyPoint).Where(element => element < 0)
            .Except(overriding.SelectMany(other => other.Members ?? everyPoint))
            .Select(element => deck.Draft.Points[~element])
            .Where(point => point.HasProperty)
            .ToList();
        var bodies = points.Where(point => point.IsRotary).Select(point => deck.Rigid.BodyOf(point.Node)).OfType<int>();
        return points.Count == 0 ? scaling : scaling with
        {
            PointMasses = [.. points.Where(point => !point.IsRotary).Select(point => point.MassIndex)],
            RotaryInertias = [.. bodies.Distinct()],
        };
    }
}
