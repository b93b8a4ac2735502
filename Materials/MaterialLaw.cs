using FeSolver.Materials.Simd;

namespace FeSolver.Materials;

/// <summary>A constitutive law with its constants.</summary>
internal abstract record MaterialLaw : IFingerprinted
{
    /// <summary>Why the constants are impossible, with the remedy; null if they are sound.</summary>
    public abstract string? Defect { get; }

    /// <summary>The state variables, SDV1 and on. They start at zero.</summary>
    public virtual IReadOnlyList<string> StateNames => [];

    /// <summary>The named state variables, and those behind them that the law keeps for itself.</summary>
    public virtual int StateCount => StateNames.Count;

    /// <summary>The law adds up increments. It runs in double precision; a law of the total strain may run in single.</summary>
    public virtual bool IsIncremental => false;

    /// <summary>The law cannot be computed until the user's code is bound to it.</summary>
    public virtual bool NeedsUserCode => false;

    /// <summary>The law must be told of its elements, by <see cref="BoundTo"/> or along with the user's code.</summary>
    public virtual bool NeedsSites => false;

    /// <summary>By which the units of a deck are recognised; null if the law does not say.</summary>
    public virtual double? LargestModulus => null;

    /// <summary>Null unless the law works out its own wear under cycles.</summary>
    public virtual CycleVariables? CycleVariables => null;

    /// <summary>The law for the elements of one section.</summary>
    /// <param name="sites">Of the whole mesh.</param>
    /// <param name="allowsDeletion">Whether the section removes elements that the law gives up.</param>
    public virtual MaterialLaw BoundTo(ElementSites sites, bool allowsDeletion) => this;

    /// <summary>Null for a law that reports no dissipation.</summary>
    public virtual DissipatedEnergy? DissipationAt(double density) => null;

    /// <summary>The output fields that hold a state variable.</summary>
    public virtual IEnumerable<string> FieldNamesOf(int variable) => [FormattableString.Invariant($"SDV{variable + 1}")];

    public abstract string StoredKind { get; }

    public abstract void Describe(Fingerprint fingerprint);
}

/// <summary>A law for solid elements.</summary>
internal abstract record SolidLaw : MaterialLaw
{
    /// <summary>
    /// The kernel needs <see cref="SolidBlock{TLanes}.BandWidths"/> and <see cref="SolidPoints{TLanes}.Green"/>. It must take its
    /// strains from Green alone, and use the stretch and the volume ratio only to turn its stress into Cauchy's.
    /// </summary>
    public virtual bool HasCrackBands => false;

    /// <summary>The law has crack bands, and its kernel has <see cref="SolidKernel{TLanes}.UpdateElastic"/> for lean tiles.</summary>
    public virtual bool HasElasticRange => false;

    /// <summary>Whether its wave speed may rise at small strains too, so that the increment must follow every element.</summary>
    public virtual bool StiffensAtAnyStrain => false;

    /// <summary>If no law can, the summary has no figures of damage.</summary>
    public virtual bool CanFail => StateCount > 0;

    /// <summary>The stress is linear in the strain, whatever the load.</summary>
    public virtual bool IsLinear => false;

    /// <summary>The strength under compression across the fibres; null if the law has none.</summary>
    public virtual double? CrushStrength => null;

    /// <summary>If positive, matrix cracks keep to lines this far apart. Elements off them get a negative band width.</summary>
    public virtual double CrackSpacing => 0;

    public virtual RecoverableEnergy Recoverable => RecoverableEnergy.Secant;

    /// <summary>Null for a law that does not wear. It is made on each call, so keep it.</summary>
    public virtual WearLaw? Wear => null;

    /// <summary>For each mode that softens in a crack band.</summary>
    public virtual IReadOnlyList<CrackBandLimit> CrackBandLimits => [];

    public abstract SolidKernel<TLanes> CreateKernel<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes>;

    /// <summary>The secant stiffness in a state, for bending and for preconditioning. Must not allocate.</summary>
    public abstract Stiffness SecantStiffness(ReadOnlySpan<double> state);

    /// <summary>The most stiffness that a small strain can meet in a state, for the stable increment. Must not allocate.</summary>
    public virtual Stiffness WaveStiffness(ReadOnlySpan<double> state) => SecantStiffness(state);

    public virtual FailureModes FailureOf(ReadOnlySpan<double> state) => FailureModes.None;

    /// <summary>Why the law gives an element up, for the log of deletions.</summary>
    public virtual string DeletionCriterion => "the material's own criterion";

    /// <summary>SDEG: the largest share of a modulus that is lost.</summary>
    public virtual double DegradationOf(ReadOnlySpan<double> state) => 0;
}

/// <summary>A law for cohesive elements.</summary>
internal abstract record InterfaceLaw : MaterialLaw
{
    /// <summary>Undamaged traction per unit nominal strain.</summary>
    public abstract ByMode InitialModulus { get; }

    /// <summary>Any damage lowers the integrity, so the faces of a whole point are known to be together.</summary>
    public virtual bool ReportsAllDamage => false;

    /// <summary>
    /// Tractions within whose ellipsoid a point with no state and whole neighbours is linear, for lean tiles. Null if there are none.
    /// </summary>
    public virtual ByMode? ElasticLimit => null;

    /// <summary>A point that has separated never carries tension or shear again.</summary>
    public virtual bool StaysSeparated => false;

    /// <summary>Null if the law never fails, or does not say.</summary>
    public virtual IMixedModeToughness? Toughness => null;

    /// <summary>The law suits its softening zone to any mesh, so the mesh is not checked against <see cref="ZoneLength"/>.</summary>
    public virtual bool ResolvesOwnZone => false;

    /// <summary>The shortest softening zone of any mode, between plies of a transverse modulus. Null if the law does not say.</summary>
    public virtual double? ZoneLength(double plyModulus) => null;

    /// <summary>Null for an interface that has no measured curves of growth by fatigue.</summary>
    public virtual ICrackGrowth? CrackGrowth => null;

    /// <summary>Null for an interface in which cycles start no cracks.</summary>
    public virtual IInterfaceFatigue? Tiring => null;

    /// <summary>Cycles act on it, and its first state variable is the share of a point's life that they have used.</summary>
    public bool IsCycled => CrackGrowth is not null || Tiring is not null;

    /// <summary>The state variable that is the share of a point's area with friction; null if only a separated point rubs.</summary>
    public virtual int? RubbingVariable => null;

    /// <summary>The kernel needs <see cref="InterfacePoints{TLanes}.NeighbourOpening"/>, from which it suits itself to the mesh.</summary>
    public virtual bool WatchesNeighbours => false;

    /// <summary>The share of its toughness that a point has dissipated.</summary>
    public virtual double DissipatedShare(in InterfaceDamage point) => point.Integrity == 0 ? 1 : 0;

    /// <summary>For a law that can bond surfaces, whose stiffness may have to be taken from the elements beside them.</summary>
    public virtual InterfaceLaw WithModulus(ByMode modulus) => throw new NotSupportedException("This law cannot bond surfaces.");

    public abstract InterfaceKernel<TLanes> CreateKernel<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes>;

    /// <summary>Why the law cannot work at this constitutive thickness, with the remedy; null if it can.</summary>
    public virtual string? DefectAt(double thickness) => null;
}
