using System.Text.Json.Serialization;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Results;

internal enum RunStatus
{
    [JsonStringEnumMemberName("running")]
    Running,

    [JsonStringEnumMemberName("completed")]
    Completed,

    [JsonStringEnumMemberName("failed")]
    Failed,

    [JsonStringEnumMemberName("interrupted")]
    Interrupted,
}

/// <summary>The content of summary.json, in the deck's units.</summary>
internal sealed record RunSummary(
    [property: JsonPropertyName("status")] RunStatus Status,
    [property: JsonPropertyName("elements")] int Elements,
    [property: JsonPropertyName("nodes")] int Nodes,
    [property: JsonPropertyName("steps")] IReadOnlyList<StepSummary> Steps)
{
    [JsonPropertyName("format")]
    public int Format { get; init; } = 1;

    [JsonPropertyName("title")]
    public string Title { get; init; } = "";

    /// <summary>Why the run failed.</summary>
    [JsonPropertyName("message")]
    public string? Message { get; init; }

    /// <summary>That of the step in which the specimen failed.</summary>
    [JsonPropertyName("total_cycles_to_failure")]
    public double? TotalCyclesToFailure => Steps.Select(step => step.TotalCyclesToFailure).LastOrDefault(cycles => cycles is not null);

    [JsonPropertyName("warnings")]
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Null in results that were stored without the list.</summary>
    [JsonPropertyName("checks")]
    public IReadOnlyList<TrustCheck>? Checks { get; init; }

    /// <summary>The set of units, where it is evident.</summary>
    [JsonPropertyName("units")]
    public string? Units { get; init; }

    [JsonPropertyName("inputs")]
    public IReadOnlyList<InputRecord> Inputs { get; init; } = [];
}

/// <summary>One step. Null values are left out of the file, except that a fatigue step always has cycles_to_failure.</summary>
/// <param name="Name">As in the deck.</param>
/// <param name="Procedure">explicit, static or fatigue.</param>
internal sealed record StepSummary(
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("procedure")] string Procedure)
{
    /// <summary>True if an earlier run did the step; the other values are then that run's.</summary>
    [JsonPropertyName("reused")]
    public bool? Reused { get; init; }

    [JsonPropertyName("wall_seconds")]
    public double WallSeconds { get; init; }

    [JsonPropertyName("increments")]
    public long Increments { get; init; }

    [JsonPropertyName("element_updates_per_second")]
    public double? ElementUpdatesPerSecond { get; init; }

    /// <summary>Largest drift of ETOTAL, over the peak energy in the model.</summary>
    [JsonPropertyName("energy_error")]
    public double? EnergyError { get; init; }

    /// <summary>Largest ALLAE, over the peak energy in the model.</summary>
    [JsonPropertyName("hourglass_ratio")]
    public double? HourglassRatio { get; init; }

    /// <summary>The same without the real bending of plies, which ALLAE includes.</summary>
    [JsonPropertyName("artificial_energy_ratio")]
    public double? ArtificialEnergyRatio { get; init; }

    /// <summary>Mass that ordinary scaling added, over the true mass of the deformable elements.</summary>
    [JsonPropertyName("added_mass_ratio")]
    public double? AddedMassRatio { get; init; }

    /// <summary>Largest kinetic energy of the inertia that thickness-wise scaling added, over the peak energy in the model.</summary>
    [JsonPropertyName("thickness_inertia_ratio")]
    public double? ThicknessInertiaRatio { get; init; }

    /// <summary>By which in-plane mass scaling had multiplied the square of the increment at the end; 1 if it was off.</summary>
    [JsonPropertyName("in_plane_mass_factor")]
    public double? InPlaneMassFactor { get; init; }

    /// <summary>Largest kinetic energy of the inertia that in-plane scaling added, over the peak energy in the model.</summary>
    [JsonPropertyName("in_plane_inertia_ratio")]
    public double? InPlaneInertiaRatio { get; init; }

    [JsonPropertyName("peak_contact_force")]
    public double? PeakContactForce { get; init; }

    [JsonPropertyName("peak_deflection")]
    public double? PeakDeflection { get; init; }

    /// <summary>The force at the first load drop that damage caused.</summary>
    [JsonPropertyName("threshold_force")]
    public double? ThresholdForce { get; init; }

    [JsonPropertyName("dent_depth")]
    public double? DentDepth { get; init; }

    /// <summary>The extent of an impact's C-scan area along x.</summary>
    [JsonPropertyName("damage_length")]
    public double? DamageLength { get; init; }

    /// <summary>The same along y.</summary>
    [JsonPropertyName("damage_width")]
    public double? DamageWidth { get; init; }

    /// <summary>Where that area lies.</summary>
    [JsonPropertyName("damage_bounds")]
    public PlanBounds? DamageBounds { get; init; }

    [JsonPropertyName("absorbed_energy")]
    public double? AbsorbedEnergy { get; init; }

    /// <summary>Whether the impactor had turned back and left the target by the end of the step.</summary>
    [JsonPropertyName("rebounded")]
    public bool? Rebounded { get; init; }

    /// <summary>Projected area of full separation.</summary>
    [JsonPropertyName("delamination_area")]
    public double? DelaminationArea { get; init; }

    /// <summary>The same at the start of a step with grips.</summary>
    [JsonPropertyName("initial_delamination_area")]
    public double? InitialDelaminationArea { get; init; }

    /// <summary>The projected area in which an interface has dissipated half of its toughness.</summary>
    [JsonPropertyName("c_scan_area")]
    public double? CScanArea { get; init; }

    /// <summary>Projected area of the plies that have failed in any mode.</summary>
    [JsonPropertyName("ply_damage_area")]
    public double? PlyDamageArea { get; init; }

    [JsonPropertyName("failed_elements")]
    public int? FailedElements { get; init; }

    [JsonPropertyName("deletions")]
    public IReadOnlyList<Deletion>? Deletions { get; init; }

    [JsonPropertyName("peak_nominal_stress")]
    public double? PeakNominalStress { get; init; }

    /// <summary>In a strength test.</summary>
    [JsonPropertyName("time_to_peak")]
    public double? TimeToPeak { get; init; }

    /// <summary>The kinetic energy at that time, over the work of the grips.</summary>
    [JsonPropertyName("kinetic_ratio_at_peak")]
    public double? KineticRatioAtPeak { get; init; }

    /// <summary>Of a strength test that broke the specimen: the grip's travel over the free length, at the peak.</summary>
    [JsonPropertyName("failure_strain")]
    public double? FailureStrain { get; init; }

    /// <summary>The nominal stress at which the plate or a sublaminate first buckled.</summary>
    [JsonPropertyName("buckling_stress")]
    public double? BucklingStress { get; init; }

    /// <summary>At the peak, from the gauges of ASTM D7137.</summary>
    [JsonPropertyName("percent_bending")]
    public double? PercentBending { get; init; }

    /// <summary>Whether the specimen's inertia set the speed of a strength test.</summary>
    [JsonPropertyName("rate_controlled")]
    public bool? IsRateControlled { get; init; }

    [JsonPropertyName("peak_actuator_force")]
    public double? PeakActuatorForce { get; init; }

    /// <summary>The actuator's travel at that force.</summary>
    [JsonPropertyName("travel_at_peak")]
    public double? TravelAtPeak { get; init; }

    /// <summary>Null for a run-out, and when the step did not finish.</summary>
    [JsonPropertyName("cycles_to_failure")]
    public double? CyclesToFailure { get; init; }

    /// <summary>With the cycles of all earlier fatigue steps, also those of a run that this one started from.</summary>
    [JsonPropertyName("total_cycles_to_failure")]
    public double? TotalCyclesToFailure { get; init; }

    [JsonPropertyName("cycles_run")]
    public double? CyclesRun { get; init; }

    [JsonPropertyName("life_distribution")]
    public LifeDistribution? LifeDistribution { get; init; }

    /// <summary>How a fatigue or static step ended, in words.</summary>
    [JsonPropertyName("outcome")]
    public string? Outcome { get; init; }

    [JsonPropertyName("equilibrium_solves")]
    public int? EquilibriumSolves { get; init; }

    [JsonPropertyName("equilibrium_iterations")]
    public long? EquilibriumIterations { get; init; }
}
