using FeSolver.Materials;
using FeSolver.Materials.Simd;
using FeSolver.Mesh;
using FeSolver.Solver.Core;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Elements.Solids;

/// <summary>
/// Solid elements of one section: their tiles, and what happens to single elements between increments. A row is a
/// material point, so an element has <see cref="Points"/> consecutive rows, and as many items of the tiling.
/// </summary>
internal sealed unsafe partial class HexGroup : ContinuumGroup, IMaterialPoints, ILaneFactory<HexPipeline>
{
    private readonly LaneTable _ownHourglassStiffness;
    private readonly nint[] _intactHourglassStiffness;
    private readonly HexPipeline _pipeline;
    private readonly Stiffness _intactStiffness;

    public HexGroup(Section section, FeSpace space)
        : base(section, space)
    {
        Law = (SolidLaw)section.Material.Law;
        _intactStiffness = Law.WaveStiffness(new double[StateCount]);
        Modulus = _intactStiffness.LargestModulus;
        Points = space.Mesh.Types[section.Elements[0]] == ElementType.C3D8 ? 8 : 1;

        // The ratio of two volumes would leave single precision too little of a small strain.
        var format = space.Formats.For(needsDouble: Law.IsIncremental || Points > 1);
        var (mesh, layout, arena) = (space.Mesh, space.Layout, space.Arena);
        int FirstSlotOf(int item) => layout.SlotOfNode[mesh.NodesOf(section.Elements[item / Points])[0]];
        Tiling = new([.. Enumerable.Range(0, Points * section.Elements.Length).Select(FirstSlotOf)], layout, format.Count);
        int tiles = Tiling.TileCount;
        History = new(arena, format, tiles, HexColumns.HistoryCount);
        Memory = new(arena, format, tiles, Law.IsIncremental ? HexColumns.MemoryCount : 0);
        State = new(arena, format, tiles, StateCount);
        Transit = new(arena, format, tiles, 1);
        BandWidths = new(arena, format, tiles, Law.HasCrackBands ? 3 : 0);
        Lean = new(arena, format, tiles, MayBeLean ? HexColumns.LeanCount : 0);
        HourglassLost = new(arena, format, tiles, 1);
        DampingStress = new(arena, format, tiles, section.Material.Damping.Beta > 0 ? 6 : 0);
        _ownHourglassStiffness = new(arena, format, tiles, HexHourglass.Count);
        Revisions = new int[Tiling.ItemOfRow.Length];
        Tiles = arena.Allocate<HexTile>(tiles);
        ElementOfRow = arena.Allocate<int>(Tiling.ItemOfRow.Length);
        for (int row = 0; row < Tiling.ItemOfRow.Length; row++)
        {
            ElementOfRow[row] = Tiling.ItemOfRow[row] < 0 ? -1 : section.Elements[Tiling.ItemOfRow[row] / Points];
        }

        for (int row = 0; row < Revisions.Length && Law.HasCrackBands; row++)
        {
            BandWidths.Write(row, 0, BandWidthsAt(row));
        }

        int SlotOf(int item, int corner) => layout.SlotOfNode[mesh.NodeAtCorner(section.Elements[item / Points], corner)];
        Connections = new(space, Tiling, 8, SlotOf);
        Thickness = mesh.Types[section.Elements[0]] == ElementType.C3D8L ? new(this, space) : null;
        Connect();
        Shape(format);
        _intactHourglassStiffness = [.. Enumerable.Range(0, tiles).Select(tile => (nint)Tiles[tile].HourglassStiffness)];
        _pipeline = format.Create(this);
        if (section.CureStrain is not null)
        {
            StartCured();
        }
    }

    public SolidLaw Law { get; }

    /// <summary>Material points in each element: 8 in a group of C3D8, else 1.</summary>
    public int Points { get; }

    /// <summary>Null unless the elements are C3D8L, each of which has one row for all its points.</summary>
    public ThicknessPoints? Thickness { get; }

    public override IReadOnlyList<IMaterialPoints> Layers => [this];

    public override int SlotsPerRow => 8;

    public override int ThicknessEdges => 4;

    public override Tiling Tiling { get; }

    public HexTile* Tiles { get; }

    public Connections Connections { get; }

    public override int* ElementOfRow { get; }

    public LaneTable History { get; }

    public LaneTable Stress => History;

    public LaneTable? Wear { get; private set; }

    public LaneTable Memory { get; }

    public override LaneTable State { get; }

    /// <summary>The time that a wave takes to cross each element, which scales its bulk viscosity; less across a ply.</summary>
    public LaneTable Transit { get; }

    /// <summary>For a law with crack bands.</summary>
    public LaneTable BandWidths { get; }

    /// <summary>Hourglass energy that softening has released.</summary>
    public LaneTable HourglassLost { get; }

    /// <summary>Of stiffness-proportional damping; it has no columns if there is none.</summary>
    public LaneTable DampingStress { get; }

    public override int[] Revisions { get; }

    public override double Modulus { get; }

    /// <summary>The volume ratio below which distortion control acts.</summary>
    public double CrushedRatio => Section.Controls.DistortionControl ? Section.Controls.LengthRatio : 0;

    public override IReadOnlyList<(string Name, LaneTable Table)> Tables =>
    [
        ("history", History), ("memory", Memory), ("state", State), ("hourglass_lost", HourglassLost), ("damping", DampingStress),
        .. Thickness is null ? [] : new[] { ("outer_states", Thickness.OuterStates), ("bending", Thickness.Bending) },
    ];

    public override bool Holds(int row) => Tiles[row / Tiling.Lanes].Nodes != null;

    public HexPipeline Create<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes> => new HexPipeline<TLanes>(this);

    public override int SubtractForces(int part, in Pass pass, NodeVector* displacement, NodeVector* force)
    {
        var (first, end) = Tiling.TilesOf(part);
        int row = _pipeline.SubtractForces(first, end, pass, displacement, force);
        return row < 0 ? -1 : ElementOfRow[row];
    }

    public override ElementEnergy Energy(int part)
    {
        var (first, end) = Tiling.TilesOf(part);
        double hourglass = History.Sum(HexColumns.Hourglass, first, end) + HourglassLost.Sum(0, first, end);
        return new(History.Sum(HexColumns.Work, first, end), hourglass, History.Sum(HexColumns.PressureWork, first, end), 0);
    }

    public override void Read(int index, ref ElementValues values)
    {
        int first = Tiling.RowOfItem[Points * index];
        ReadOnlySpan<int> columns = [0, 1, 2, 3, 5, 4];
        values.IsActive = IsLive(first);
        for (int row = first; row < first + Points; row++)
        {
            for (int i = 0; i < 6; i++)
            {
                values.Stress[i] += History[row, HexColumns.Stress + columns[i]] / Points;
                values.Strain[i] += (i < 3 ? 1 : 2) * History[row, HexColumns.Strain + columns[i]] / Points;
            }

            for (int i = 0; i < StateCount; i++)
            {
                values.State[i] += State[row, i] / Points;
            }
        }

        ResolvedAt(first)?.ReadWorstState(first, values.State[..StateCount]);
        values.Degradation = values.IsActive ? Law.DegradationOf(values.State) : 1;
    }

    public override void Refresh()
    {
        for (int row = 0; row < Revisions.Length; row++)
        {
            if (ElementOfRow[row] < 0 || !Holds(row))
            {
                continue;
            }

            Thickness?.Refresh(row);
            bool hasFailed = Space.Failures.Modes[ElementOfRow[row]] != FailureModes.None;
            if (Revisions[row] > 0 || hasFailed || HasState(row) || ResolvedAt(row) is not null)
            {
                Restiffen(row);
            }
        }
    }

    // The bending stiffness is that of an element's last softening, which its present state may no longer give.
    public override void Exchange(StateArchive archive)
    {
        const int Count = HexHourglass.Count;
        KeepTable(archive, "transit", Transit);
        archive.KeepByRow(Space, "revisions", Tiling, Revisions);
        KeepLean(archive);
        bool IsKept(int row) => archive.IsLoading || Space.Partition.OwnsElement(ElementOfRow[row]);
        int[] softened = [.. Tiling.RowOfItem.Where(row => Revisions[row] > 0 && IsKept(row))];
        var coefficients = new double[Count * softened.Length];
        for (int i = 0; i < softened.Length; i++)
        {
            ReadHourglassStiffness(softened[i], coefficients.AsSpan(Count * i, Holds(softened[i]) ? Count : 0));
        }

        archive.KeepSomeRows(Space, "hourglass_stiffness", Tiling, softened, coefficients);
        for (int tile = 0; tile < Tiling.TileCount && archive.IsLoading; tile++)
        {
            Tiles[tile].HourglassStiffness = (void*)_intactHourglassStiffness[tile];
        }

        for (int i = 0; i < softened.Length && archive.IsLoading; i++)
        {
            if (Holds(softened[i]))
            {
                WriteHourglassStiffness(softened[i], coefficients.AsSpan(Count * i, Count));
            }
        }
    }

    public override bool IsLive(int row) =>
        ((Tiles[row / Tiling.Lanes].Used & ~Tiles[row / Tiling.Lanes].Deleted) >> (row % Tiling.Lanes) & 1) != 0;

    public override int LanesStrainedBeyond(int tile, double limit) =>
        _pipeline.LanesStrainedBeyond(tile, Law.StiffensAtAnyStrain ? -1 : limit) & Tiles[tile].Used & ~Tiles[tile].Deleted;

    public override int SlotAt(int row, int corner) => Tiles[row / Tiling.Lanes].Nodes is not null and var nodes
        ? nodes[corner * Tiling.Lanes + row % Tiling.Lanes]
        : Space.Layout.SlotOfNode[Space.Mesh.NodeAtCorner(Section.Elements[Tiling.ItemOrStandIn(row) / Points], corner)];

    public override double VolumeAt(int row) => Holds(row)
        ? new LaneTable(Tiles[row / Tiling.Lanes].Shape, History.Format, HexColumns.ShapeCount)[row % Tiling.Lanes, HexColumns.Volume]
        : ElementOfRow[row] < 0 ? 0 : History.Format.IsSingle ? (float)GeometryAt(row).Volume : GeometryAt(row).Volume;

    public override double ElementVolumeAt(int row) => Points * VolumeAt(row);

    public override double MassShareAt(int row, int corner) => Space.Mesh.Types[ElementOfRow[row]].ShareOfCorner(corner);

    public override void AdoptDeletions()
    {
        foreach (int row in Tiling.RowOfItem)
        {
            Tiles[row / Tiling.Lanes].Deleted |= Space.Failures.IsDeleted(ElementOfRow[row]) ? 1 << row % Tiling.Lanes : 0;
        }
    }

    public LaneTable StartWear() => Wear ??= Tiling.NewDoubleTable(Space, Law.Wear!.StrengthCount);

    public HexGeometry GeometryAt(int row)
    {
        var (index, point) = Math.DivRem(Tiling.ItemOrStandIn(row), Points);
        var whole = new HexGeometry(Space.Mesh, Section.Elements[index], Section.OrientationAt(index));
        return Points == 1 ? whole : whole.AtGaussPoint(point);
    }

    public HexModes ModesAt(int row, NodeVector* nodal)
    {
        Span<Vec3> values = stackalloc Vec3[8];
        for (int corner = 0; corner < 8; corner++)
        {
            values[corner] = nodal[SlotAt(row, corner)].ToVec3();
        }

        return HexModes.Of(values);
    }

    public void ReadHourglassStiffness(int row, Span<double> coefficients) =>
        new LaneTable(Tiles[row / Tiling.Lanes].HourglassStiffness, History.Format, HexHourglass.Count)
            .Read(row % Tiling.Lanes, 0, coefficients);

    /// <summary>Logs an element whose state variables have changed, or deletes it, and lets its bending stiffness follow.</summary>
    public void Soften(int row, FailureModes deletion, in Pass pass)
    {
        Span<double> state = stackalloc double[StateCount];
        ReadWorstState(row, state);
        Space.Failures.Record(ElementOfRow[row], Law.FailureOf(state) | deletion, pass.Increment.TotalTime, pass.Cycle);
        for (int first = row - row % Points, point = 0; point < Points; point++)
        {
            Restiffen(first + point);
        }

        // Points in earlier tiles have accepted a stress, which would do work on the strain that deletion takes back.
        for (int earlier = row - row % Points; earlier < row - row % Tiling.Lanes && deletion != FailureModes.None; earlier++)
        {
            History.Write(earlier, HexColumns.Stress, [0, 0, 0, 0, 0, 0]);
            History.Write(earlier, HexColumns.Pressure, [0]);
        }
    }

    private bool HasState(int row)
    {
        Span<double> state = stackalloc double[StateCount];
        State.Read(row, 0, state);
        return state.ContainsAnyExcept(0);
    }

    private void Restiffen(int row)
    {
        var tile = Tiles + row / Tiling.Lanes;
        int bit = 1 << row % Tiling.Lanes;
        tile->Deleted = Space.Failures.IsDeleted(ElementOfRow[row]) ? tile->Deleted | bit : tile->Deleted & ~bit;
        Span<double> coefficients = stackalloc double[HexHourglass.Count];
        FindHourglassStiffness(GeometryAt(row), SecantStiffnessAt(row), Section.Controls.HourglassScale, coefficients);
        if (ResolvedAt(row) is not null)
        {
            Span<double> intact = stackalloc double[HexHourglass.Count];
            new LaneTable((void*)_intactHourglassStiffness[row / Tiling.Lanes], History.Format, HexHourglass.Count)
                .Read(row % Tiling.Lanes, 0, intact);
            ThicknessPoints.LeaveRemnant(intact, coefficients);
        }

        WriteHourglassStiffness(row, coefficients);
        Revisions[row]++;
    }

    private void WriteHourglassStiffness(int row, ReadOnlySpan<double> coefficients)
    {
        int index = row / Tiling.Lanes;
        var tile = Tiles + index;
        if (tile->HourglassStiffness != _ownHourglassStiffness.Tile(index))
        {
            new Span<byte>(tile->HourglassStiffness, _ownHourglassStiffness.TileBytes).CopyTo(_ownHourglassStiffness.Bytes(index));
            tile->HourglassStiffness = _ownHourglassStiffness.Tile(index);
            tile->HasFreshConstants = true;
        }

        _ownHourglassStiffness.Write(row, 0, coefficients);
    }
}
