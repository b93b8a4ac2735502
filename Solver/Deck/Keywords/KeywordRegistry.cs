using FeSolver.Input.Syntax;
using FeSolver.Solver.Deck.Building;

namespace FeSolver.Solver.Deck.Keywords;

/// <summary>Every keyword but those that an element family brings. A keyword's options run in the order in which they stand here.</summary>
internal static class KeywordRegistry
{
    public static IReadOnlyList<Keyword> All { get; } =
    [
        // The lexer and the outline act on these.
        new("Include", "input", Nothing),
        new("Parameter", "", Nothing),
        new("Part", "name", Nothing) { TakesData = false },
        new("End Part", "", Nothing) { TakesData = false },
        new("Assembly", "name", Nothing) { TakesData = false },
        new("End Assembly", "", Nothing) { TakesData = false },
        new("Instance", "name, part", Nothing),
        new("End Instance", "", Nothing) { TakesData = false },

        new("Heading", "", OutputKeywords.Heading) { OnlyPrints = true },
        new("Provenance", "", OutputKeywords.Provenance) { OnlyPrints = true },
        new("Physical Constants", "absolute zero, stefan boltzmann, universal gas constant", Nothing) { TakesData = false },
        new(
            "Amplitude",
            "name, definition, time, value, smooth, fixed interval, begin, scalex, scaley, shiftx, shifty, input",
            AmplitudeKeyword.Read),
        new(
            "Section Controls",
            "name, distortion control, length ratio, element deletion, deletion strain, hourglass, kinematic split, second "
                + "order accuracy, max degradation",
            SectionKeywords.Controls),

        new("Material", "name", MaterialKeywords.Material) { TakesData = false },
        OfMaterial("Density", "", MaterialKeywords.Density),
        OfMaterial("Damping", "alpha, beta, composite, structural", MaterialKeywords.Damping) with { TakesData = false },
        OfMaterial("Elastic", "type, moduli", MaterialKeywords.Elastic),
        OfMaterial("Woven Ply", "residual stiffness", WovenKeywords.Ply),
        OfMaterial("Woven Fatigue", "", WovenKeywords.Fatigue),
        OfMaterial("Unidirectional Ply", "", PlyKeywords.Unidirectional),
        OfMaterial("Unidirectional Fatigue", "", PlyKeywords.UnidirectionalFatigue),
        OfMaterial("Ply Toughness", "", PlyKeywords.Toughness),
        OfMaterial("Ply Fatigue", "", PlyFatigueKeyword.Read),
        OfMaterial("Nonlinear Shear", "", PlyKeywords.NonlinearShear),
        OfMaterial("Notch Averaging", "radius", PlyKeywords.NotchAveraging) with { TakesData = false },
        OfMaterial("In Situ", "thickness, outer, crack spacing", InSituPlies.Option) with { TakesData = false },
        OfMaterial("User Material", "constants, type, unsymm, effmod", UserMaterialKeywords.Material),
        OfMaterial("Depvar", "delete, damage", UserMaterialKeywords.Depvar),
        OfMaterial("User Fatigue", "jump, ratio, limit", UserMaterialKeywords.Fatigue) with { TakesData = false },
        OfMaterial("Characteristic Length", "definition, components", UserMaterialKeywords.CharacteristicLength) with { TakesData = false },
        OfMaterial("Plastic", "hardening, extrapolation", MetalKeywords.Plastic),
        OfMaterial("Rate Dependent", "type", MetalKeywords.RateDependent),
        OfMaterial("Specific Heat", "", MetalKeywords.SpecificHeat),
        OfMaterial("Inelastic Heat Fraction", "", MetalKeywords.InelasticHeatFraction),
        OfMaterial("Expansion", "type, zero", MetalKeywords.Expansion),
        OfMaterial("Conductivity", "type", Nothing),
        new("Cohesive Behavior", "eligibility, type", ContactKeywords.CohesiveBehavior) { Parent = "Surface Interaction" },
        OfMaterial("Damage Initiation", "criterion", MaterialKeywords.DamageInitiation) with { OtherParent = "Surface Interaction" },
        OfMaterial(
            "Damage Evolution",
            "type, mixed mode behavior, power, softening, mode mix ratio, degradation",
            MaterialKeywords.DamageEvolution) with
        {
            OtherParent = "Surface Interaction",
        },
        OfMaterial("Delamination Growth", "law", DelaminationGrowthKeyword.Read),
        OfMaterial("Interface Fatigue", "endurance, brittleness", DelaminationGrowthKeyword.Fatigue) with { TakesData = false },
        OfMaterial("Resolved Zone", "crush strength", ResolvedInterface.Option) with { TakesData = false },

        new("Surface Interaction", "name", ContactKeywords.SurfaceInteraction),
        new("Friction", "slip tolerance", ContactKeywords.Friction) { Parent = "Surface Interaction" },
        new("Surface Behavior", "pressure-overclosure", ContactKeywords.SurfaceBehavior)
        {
            Parent = "Surface Interaction",
            TakesData = false,
        },

        MeshData(Phase.Nodes, "Node", "nset, system, input", NodeKeywords.Node),
        MeshData(Phase.Nodes, "System", "", NodeKeywords.System),
        MeshData(Phase.Nodes, "Ngen", "line, nset, system", GenerationKeywords.Ngen),
        MeshData(Phase.Nodes, "Nfill", "nset, bias, two step", GenerationKeywords.Nfill),
        MeshData(Phase.Nodes, "Ncopy", "old set, change number, new set, shift, multiple, reflect, pole", GenerationKeywords.Ncopy),
        MeshData(Phase.Elements, "Element", "type, elset, input", ElementKeywords.Element),
        MeshData(Phase.Elements, "Elgen", "elset", GenerationKeywords.Elgen),
        new("Laminate", LaminateKeyword.Parameters, LaminateKeyword.Read)
        {
            Phase = Phase.Laminate,
            Place = Place.Model,
            DefaultName = "Laminate",
            TakesData = false,
        },
        new("Impactor", "name, diameter, mass, energy, velocity, friction, facet size", FixtureKeywords.Impactor)
        {
            Phase = Phase.Fixtures,
            Place = Place.Model,
            DefaultName = "Impactor",
        },
        new("Window Support", "name, length, width, edge radius, friction", FixtureKeywords.WindowSupport)
        {
            Phase = Phase.Fixtures,
            Place = Place.Model,
            DefaultName = "Support",
        },
        new("Clamps", ClampsKeyword.Parameters, ClampsKeyword.Read) { Phase = Phase.Geometry, Place = Place.Model, TakesData = false },
        new("Elset", "elset, generate, instance, internal, unsorted", SetKeywords.Elset) { Phase = Phase.ElementSets },
        new("Nset", "nset, generate, instance, elset, internal, unsorted", SetKeywords.Nset) { Phase = Phase.NodeSets },
        new("Node Box", "nset, within, tolerance", SetKeywords.NodeBox) { Phase = Phase.NodeSets },
        new("Surface", "name, type, combine, internal, trim", SurfaceKeywords.Surface) { Phase = Phase.Geometry },
        MeshData(Phase.Geometry, "Orientation", "name, system, definition", SectionKeywords.Orientation),

        MeshData(Phase.Properties, "Solid Section", "elset, material, orientation, controls, stack direction", SectionKeywords.Solid),
        MeshData(
            Phase.Properties,
            "Cohesive Section",
            "elset, material, response, thickness, stack direction, orientation, controls, cracked",
            SectionKeywords.Cohesive),
        MeshData(
            Phase.Properties,
            "Rigid Body",
            "ref node, elset, pin nset, tie nset, analytical surface, position, isothermal",
            RigidKeywords.RigidBody),
        MeshData(Phase.Properties, "Mass", "elset, type", RigidKeywords.Mass),
        MeshData(Phase.Properties, "Rotary Inertia", "elset, orientation", RigidKeywords.RotaryInertia),
        MeshData(Phase.Properties, "Coupling", "constraint name, ref node, surface, orientation", CouplingKeywords.Coupling) with
        {
            TakesData = false,
        },
        new("Kinematic", "", Nothing) { Parent = "Coupling", Phase = Phase.Properties },
        new("Distributing", "weighting method, coupling, rotational coupling", Nothing) { Parent = "Coupling", Phase = Phase.Properties },
        MeshData(Phase.Properties, "Kinematic Coupling", "ref node, orientation", CouplingKeywords.KinematicCoupling),
        MeshData(Phase.Constraints, "Equation", "input", EquationKeyword.Read),
        MeshData(Phase.Constraints, "Mpc", "input", CouplingKeywords.Mpc),
        MeshData(
            Phase.Constraints, "Tie",
            "name, adjust, position tolerance, tied nset, type, no rotation, no thickness",
            TieKeyword.Read),

        new("Initial Conditions", "type, input, variable", ConditionKeywords.InitialConditions)
        {
            Phase = Phase.History,
            Place = Place.Model,
        },
        new("Boundary", "type, amplitude, op, fixed", ConditionKeywords.Boundary)
        {
            Phase = Phase.History,
            Place = Place.Model | Place.Step,
        },
        new("Contact Pair", "interaction, mechanical constraint, type, op, cpset, weight, small sliding", ContactKeywords.ContactPair)
        {
            Phase = Phase.History,
            Place = Place.Model | Place.Step,
        },
        new("Contact", "op", ContactKeywords.Contact) { Phase = Phase.History, Place = Place.Model | Place.Step, TakesData = false },
        OfContact("Contact Inclusions", "all exterior", ContactKeywords.Inclusions),
        OfContact("Contact Exclusions", "", ContactKeywords.Exclusions),
        OfContact("Contact Controls Assignment", "nodal erosion, type", ContactKeywords.ControlsAssignment),
        OfContact("Contact Formulation", "type", ContactKeywords.Tuning),
        OfContact("Surface Property Assignment", "property", ContactKeywords.SurfaceProperty),
        OfContact("Contact Property Assignment", "", ContactKeywords.PropertyAssignment),

        InStep("Step", "name, nlgeom, inc, amplitude", StepKeywords.Step),
        InStep("End Step", "", StepKeywords.EndStep) with { TakesData = false },
        InStep(
            "Dynamic",
            "explicit, direct user control, scale factor, element by element, fixed time incrementation, improved dt "
                + "method, adiabatic",
            StepKeywords.Dynamic),
        InStep("Static", "direct, equilibrium tolerance, iterations", StepKeywords.Static),
        InStep("Fatigue", FatigueKeyword.Parameters, FatigueKeyword.Read),
        InStep("Strength Scatter", StrengthScatterKeyword.Parameters, StrengthScatterKeyword.Read) with { TakesData = false },
        InStep("Actuator", "force, travel, stiffness, fraction", ActuatorKeyword.Read),
        InStep("Strength Test", "load, speed, slower, strain, drop", PlyKeywords.Strength) with { TakesData = false },
        InStep(
            "Grips",
            "length, guides, knife spacing, window length, window width, fixed, moving, axis, area, guide nset, guide axis, stress, travel",
            GripsKeyword.Read) with
        {
            TakesData = false,
        },
        InStep("Bulk Viscosity", "", StepKeywords.BulkViscosity),
        InStep("Fixed Mass Scaling", "factor, dt, type, elset", StepKeywords.MassScaling) with { TakesData = false },
        InStep("Variable Mass Scaling", "dt, type, elset, frequency, number interval", StepKeywords.MassScaling) with { TakesData = false },
        InStep("In-Plane Mass Scaling", "factor", StepKeywords.InPlaneMassScaling) with { TakesData = false },
        InStep("Thickness Mass Scaling", "", StepKeywords.ThicknessMassScaling) with { TakesData = false },
        InStep("Launch", "impactor, energy, velocity", FixtureKeywords.Launch),
        InStep("Stop At Rebound", "dent radius", StepKeywords.StopAtRebound) with { TakesData = false },
        InStep("Cload", "amplitude, op", ConditionKeywords.Cload),
        InStep("Dload", "amplitude, op", ConditionKeywords.Dload),
        InStep("Dsload", "amplitude, op", ConditionKeywords.Dsload),

        InStep(
            "Output",
            "field, history, number interval, time interval, frequency, variable, time marks, time points, op",
            OutputKeywords.Output) with
        {
            OnlyPrints = true,
        },
        new("Node Output", "nset, variable", OutputKeywords.NodeOutput) { Parent = "Output", OnlyPrints = true },
        new("Element Output", "elset, variable, directions, position", OutputKeywords.ElementOutput)
        {
            Parent = "Output",
            OnlyPrints = true,
        },
        new("Energy Output", "variable", RequestKeywords.EnergyOutput) { Parent = "Output", OnlyPrints = true },
        new("Contact Output", "surface, cpset, variable", RequestKeywords.ContactOutput) { Parent = "Output", OnlyPrints = true },
        new("Incrementation Output", "variable", RequestKeywords.IncrementationOutput) { Parent = "Output", OnlyPrints = true },
        new("Time Points", "name, generate", RequestKeywords.TimePoints) { OnlyPrints = true },
        .. Ignored("Output", "Integrated Output"),
        .. Ignored(null, "Preprint", "Restart", "Monitor", "Print", "Node Print", "El Print", "Contact Print", "Energy Print"),
        .. Ignored(null, "Node File", "El File", "Contact File", "Energy File"),
        .. Ignored(null, "File Format", "File Output", "Diagnostics", "Filter", "Integrated Output Section"),
    ];

    private static Keyword OfMaterial(string name, string parameters, Action<DeckBuilder, KeywordBlock> read) =>
        new(name, parameters, read) { Parent = "Material" };

    private static Keyword OfContact(string name, string parameters, Action<DeckBuilder, KeywordBlock> read) =>
        new(name, parameters, read) { Parent = "Contact", Phase = Phase.History };

    private static Keyword MeshData(Phase phase, string name, string parameters, Action<DeckBuilder, KeywordBlock> read) =>
        new(name, parameters, read) { Phase = phase, Place = Place.Model | Place.Part };

    private static Keyword InStep(string name, string parameters, Action<DeckBuilder, KeywordBlock> read) =>
        new(name, parameters, read) { Phase = Phase.History, Place = Place.Step };

    private static IEnumerable<Keyword> Ignored(string? parent, params string[] names) =>
        names.Select(name => new Keyword(name, "", OutputKeywords.Ignored) { Parent = parent, OnlyPrints = true, IsIgnored = true });

    private static void Nothing(DeckBuilder deck, KeywordBlock block)
    {
    }
}
