using FeSolver.Input.Syntax;
using FeSolver.Solver.Deck.Building;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Deck.Keywords;

/// <summary>Steps, the explicit and static procedures, and their controls.</summary>
internal static class StepKeywords
{
    public static void Step(DeckBuilder deck, KeywordBlock block)
    {
        var history = deck.History;
        string name = block.Text("name") ?? $"Step-{history.Steps.Count + 1}";
        history.Begin(new(name, block.Source));
        block.Choice("amplitude", "RAMP");
        history.Step!.AsksForRamp = block.Has("amplitude");
        if (!block.Flag("nlgeom", absent: true))
        {
            deck.Log.Warn(
                block.Source,
                "nlgeom=NO is not followed: every step allows for large motion",
                "The results differ only if strains or rotations are large");
        }

        if (history.Steps.Exists(step => step.Name.Equals(name, StringComparison.OrdinalIgnoreCase)))
        {
            throw block.Fault($"step {name} is defined twice", "Rename one of them");
        }
    }

    public static void EndStep(DeckBuilder deck, KeywordBlock block)
    {
        var step = deck.History.Step ?? throw DeckFault.FollowOn();
        deck.History.End(deck);
        if (deck.Failed(Phase.History) || deck.HasUnknownKeywords)
        {
            return;
        }

        if (step.Procedure is null)
        {
            throw new DeckFault(step.Source, $"step {step.Name} has no procedure", "Add *Dynamic, Explicit or *Static or *Fatigue");
        }

        if (deck.History.Steps[^1] is { Grips: not null, Actuator: not null })
        {
            throw new DeckFault(
                step.Source,
                $"step {step.Name} has both grips and an actuator",
                "Remove one; grips last from an earlier step until an explicit one");
        }

        var cycling = deck.History.Steps[^1];
        if (cycling is { Procedure: Model.FatigueCycling, Grips: null, Actuator: null, Loads: [], Pressures: [], Gravities: [] }
            && cycling.Boundaries.All(boundary => boundary.Magnitude.Value == 0))
        {
            throw new DeckFault(
                step.Source,
                $"fatigue step {step.Name} has no load to cycle",
                "Add *Grips, or a load or a displacement for the blocks to scale");
        }
    }

    public static void Dynamic(DeckBuilder deck, KeywordBlock block)
    {
        if (!block.Has("explicit"))
        {
            throw block.Fault("implicit dynamics is not supported", "Use *Dynamic, Explicit");
        }

        block.Flag("improved dt method");
        var (row, before) = (block.SingleRow(4), deck.History.LastDynamics ?? new(0));
        WarnOfUnusedControls(deck, block, row);
        SetProcedure(deck, block, new ExplicitDynamics(row.Positive(1, "the step's duration (the second value)"))
        {
            FixedIncrement = block.Flag("direct user control") ? row.Positive(0, "the increment") : null,
            MaximumIncrement = row.Positive(3, "the largest increment", double.PositiveInfinity),
            IsAdiabatic = block.Flag("adiabatic"),
            LinearBulkViscosity = before.LinearBulkViscosity,
            QuadraticBulkViscosity = before.QuadraticBulkViscosity,
            IncrementScale = block.Positive("scale factor", 1),
        });
    }

    public static void Static(DeckBuilder deck, KeywordBlock block)
    {
        var row = block.SingleRow(4);
        double duration = row.NotNegative(1, "the step's duration", 0) is > 0 and var period ? period : 1;
        double increment = Math.Min(row.NotNegative(0, "the increment", 0) is > 0 and var given ? given : duration, duration);
        if (duration / increment > DeckLimits.OutputIntervals)
        {
            throw row.Fault(
                $"the step would take more than {DeckLimits.OutputIntervals} increments, since they do not grow",
                "Raise the first value");
        }

        row.NotNegative(2, "the smallest increment", 0);
        if (row.NotNegative(3, "the largest increment", 0) is > 0 and var largest && largest < increment)
        {
            deck.Log.Warn(row.Source, "the increment is above the largest one, which is not used", "Lower the first value");
        }

        var procedure = new StaticEquilibrium(duration, increment);
        SetProcedure(deck, block, procedure with
        {
            Tolerance = block.Fraction("equilibrium tolerance", procedure.Tolerance),
            MaximumIterations = block.Integer("iterations", procedure.MaximumIterations),
        });
    }

    public static void BulkViscosity(DeckBuilder deck, KeywordBlock block)
    {
        var (dynamics, row) = (Dynamics(deck, block), block.SingleRow(2));
        var usual = new ExplicitDynamics(0);
        deck.History.Step!.Procedure = dynamics with
        {
            LinearBulkViscosity = row.NotNegative(0, "the linear viscosity", usual.LinearBulkViscosity),
            QuadraticBulkViscosity = row.NotNegative(1, "the quadratic viscosity", usual.QuadraticBulkViscosity),
        };
    }

    public static void StopAtRebound(DeckBuilder deck, KeywordBlock block) => Current(deck, block).Procedure = Dynamics(deck, block) with
    {
        EndsAtRebound = true,
        DentRadius = block.Has("dent radius") ? block.Positive("dent radius") : null,
    };

    public static void ThicknessMassScaling(DeckBuilder deck, KeywordBlock block)
    {
        MassScalings(deck, block);
        deck.History.Step!.ScalesThicknessMass = true;
    }

    public static void InPlaneMassScaling(DeckBuilder deck, KeywordBlock block)
    {
        double? factor = block.Has("factor") ? block.Positive("factor") : null;
        if (factor < 1)
        {
            throw block.Fault("a factor below 1 would take mass away", "Give 1 or more, or leave it out");
        }

        InPlaneMassScaling? scaling = factor == 1 ? null : new(factor);
        if (deck.History.Step?.Procedure is StrengthTest test)
        {
            deck.History.Step.Procedure = test with { InPlaneScaling = scaling };
            return;
        }

        ThicknessMassScaling(deck, block);
        deck.History.Step!.InPlaneScaling = scaling;
    }

    /// <summary>Fixed and variable scaling. With no parameters, either ends those of its kind.</summary>
    public static void MassScaling(DeckBuilder deck, KeywordBlock block)
    {
        var scalings = MassScalings(deck, block);
        var type = block.Choice("type", "BELOW MIN", "UNIFORM", "SET EQUAL DT") switch
        {
            "UNIFORM" => MassScalingType.Uniform,
            "SET EQUAL DT" => MassScalingType.SetEqual,
            _ => MassScalingType.BelowMinimum,
        };
        bool isVariable = block.Is("Variable Mass Scaling");
        int[]? members = block.Has("elset")
            ? deck.NotEmpty(deck.ElementsAndPoints(block.Required("elset"), block.Source), $"set {block.Text("elset")}", block.Source)
            : null;
        if (!block.Has("factor") && !block.Has("dt") && !block.Has("type") && !block.Has("frequency") && !block.Has("number interval"))
        {
            scalings.Add(new(isVariable, null, members, block.Source));
            return;
        }

        double? target = block.Has("dt") || !block.Has("factor") ? block.Positive("dt") : null;
        int[]? elements = members is null ? null : Array.FindAll(members, element => element >= 0);
        if (target is not null && elements is [])
        {
            deck.Log.Warn(block.Source, "the set has no element with a stable increment, so dt scales nothing", "Give a factor");
        }

        if (block.Has("frequency") && block.Has("number interval"))
        {
            deck.Log.Warn(block.Source, "frequency is not used beside number interval", "Give one of them");
        }

        // Scaled to the target, the step takes duration / dt increments, which turns intervals of time into increments.
        double IncrementsPerInterval() => deck.History.Step!.Duration / block.Positive("dt") / block.Integer("number interval");
        int? every = !isVariable ? null
            : block.Has("number interval") ? (int)Math.Clamp(Math.Round(IncrementsPerInterval()), 1, int.MaxValue)
            : block.Integer("frequency");
        var scaling = new MassScaling(elements, block.Positive("factor", 1), target, type) { RepeatEvery = every };
        scalings.Add(new(isVariable, scaling, members, block.Source));
    }

    /// <summary>The open step, whose procedure is known.</summary>
    public static StepDraft Current(DeckBuilder deck, KeywordBlock block) => deck.History.Step is { Procedure: not null } step
        ? step
        : throw (deck.Failed(Phase.History) || deck.HasUnknownKeywords
            ? DeckFault.FollowOn()
            : block.Fault(
                $"*{block.Name} comes before the step's procedure",
                "Put *Dynamic, Explicit or *Static or *Fatigue straight after *Step"));

    public static void SetProcedure(DeckBuilder deck, KeywordBlock block, Procedure procedure)
    {
        var step = deck.History.Step ?? throw DeckFault.FollowOn();
        step.Procedure = step.Procedure is null
            ? procedure
            : throw block.Fault($"step {step.Name} already has a procedure", "Give each procedure its own step");
    }

    private static void WarnOfUnusedControls(DeckBuilder deck, KeywordBlock block, Row row)
    {
        bool isDirect = block.Flag("direct user control");
        if (!isDirect && row.Real(0, "the increment", 0) != 0)
        {
            deck.Log.Warn(row.Source, "the increment is automatic, so the first value is not used", "Add direct user control to fix it");
        }

        if (row.Real(2, "the third value", 0) != 0)
        {
            deck.Log.Warn(row.Source, "the third value is not used, as in Abaqus", "The largest increment is the fourth");
        }

        if (isDirect && (block.Positive("scale factor", 1) != 1 || row.Has(3)))
        {
            deck.Log.Warn(block.Source, "a fixed increment takes no scale factor and no largest value", "Change the increment itself");
        }

        if (deck.History.Step is { AsksForRamp: true } step)
        {
            deck.Log.Warn(step.Source, "an explicit step applies its loads at once, as in Abaqus", "Give them an *Amplitude to ramp them");
        }
    }

    public static ExplicitDynamics Dynamics(DeckBuilder deck, KeywordBlock block) =>
        Current(deck, block).Procedure as ExplicitDynamics
            ?? throw block.Fault($"*{block.Name} acts only in an explicit step", "Remove it");

    private static List<MassScalingDraft> MassScalings(DeckBuilder deck, KeywordBlock block)
    {
        Dynamics(deck, block);
        return deck.History.Step!.MassScalings ??= [];
    }
}
