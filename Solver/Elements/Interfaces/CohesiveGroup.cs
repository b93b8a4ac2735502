using FeSolver.Materials;
using FeSolver.Materials.Simd;
using FeSolver.Mesh;
using FeSolver.Solver.Core;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Elements.Interfaces;

/// <summary>The cohesive elements of one section, computed as links between pairs of nodes.</summary>
internal sealed unsafe class CohesiveGroup : InterfaceGroup, ILaneFactory<Pipeline>
{
    // Cracked faces meet with this multiple of the plies' own stiffness, until they have slid this many element sizes.
    private const double ClosureFactor = 2, SlidingReach = 2;

    private readonly int[] _linkOfCorner;
    private readonly LaneTable _separatedAt;
    private readonly Pipeline _pipeline;
    private readonly ByMode _modulus;
    private bool[]? _wasOpen;

    public CohesiveGroup(Section section, FeSpace space, Func<int, double> backingOf)
        : base(section, space)
    {
        var (x, layout, arena) = (space.Mesh.Coordinates, space.Layout, space.Arena);
        _modulus = Law.InitialModulus;
        Links = CohesiveLinks.Build(space.Mesh, section, backingOf, out _linkOfCorner);
        double thinnest = Links.Min(link => link.Thickness);
        string? defect = thinnest > 0
            ? Law.DefectAt(Links.Max(link => link.Thickness))
            : "its constitutive thickness is zero. Specify one";
        if (defect is not null)
        {
            throw new BadInputException($"{section.Source}: error: in cohesive section {section.Name}, {defect}.");
        }

        // With a gap between the faces, a separation is the small difference of two rotated offsets.
        var format = space.Formats.For(needsDouble: Law.IsIncremental || Links.Any(link => x[link.Top] != x[link.Bottom]));
        Tiling = new([.. Links.Select(link => layout.SlotOfNode[link.Bottom])], layout, format.Count);
        int tiles = Tiling.TileCount;
        History = new(arena, format, tiles, LinkColumns.HistoryCount);
        Cracks = new(arena, format, tiles, LinkColumns.CrackCount);
        Springs = new(arena, format, tiles, LinkColumns.SpringCount);
        State = new(arena, format, tiles, StateCount);
        Normals = new(arena, format, tiles, Law.ElasticLimit is not null && _modulus.FirstShear == _modulus.SecondShear ? 3 : 0);
        _separatedAt = new(arena, format, tiles, 2);
        Tiles = arena.Allocate<LinkTile>(tiles);
        ElementOfRow = arena.Allocate<int>(Tiling.ItemOfRow.Length);

        var connections = new Connections(space, Tiling, LinkTile.Corners, (link, corner) => layout.SlotOfNode[NodeAt(link, corner)]);
        var shapes = new TilePool(arena, format, tiles, LinkColumns.ShapeCount);
        for (int tile = 0; tile < tiles; tile++)
        {
            for (int lane = 0, row = tile * format.Count; lane < format.Count; lane++, row++)
            {
                var link = Links[Tiling.ItemOrStandIn(row)];
                ElementOfRow[row] = Tiling.ItemOfRow[row] < 0 ? -1 : section.Elements[link.Owner];
                History.Write(row, LinkColumns.Integrity, connections.Nodes(tile) == null ? [] : [section.StartsCracked ? 0 : 1]);
                Shape(shapes.Draft, lane, Tiling.ItemOfRow[row] < 0 ? link with { Area = 0 } : link);
                Tiles[tile].Used |= ElementOfRow[row] >= 0 ? 1 << lane : 0;
                Tiles[tile].IsGeneral |= section.StartsCracked || !Law.ReportsAllDamage || x[link.Top] != x[link.Bottom];
            }

            Tiles[tile].Shape = shapes.Keep();
            Tiles[tile].Nodes = connections.Nodes(tile);
            Tiles[tile].Targets = connections.Targets(tile);
            Tiles[tile].WritesPairs = connections.Pairing(tile, twin: LinkTile.Top).Writes;
        }

        ConnectStarterCracks();
        _pipeline = format.Create(this);
        space.Domain.ReleaseGarbage();
    }

    public override Link[] Links { get; }

    public override Tiling Tiling { get; }

    public LinkTile* Tiles { get; }

    public int* ElementOfRow { get; }

    public LaneTable History { get; }

    public LaneTable Cracks { get; }

    public LaneTable Springs { get; }

    /// <summary>Of the links of lean tiles, at their last review. It has no columns in a group that can have none.</summary>
    public LaneTable Normals { get; }

    public override LaneTable State { get; }

    public override IReadOnlyList<(string Name, LaneTable Table)> Tables =>
        [("history", History), ("cracks", Cracks), ("state", State), ("separated_at", _separatedAt)];

    public override bool Holds(int row) => Tiles[row / Tiling.Lanes].Nodes != null;

    public Pipeline Create<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes> => new CohesivePipeline<TLanes>(this);

    public override int SubtractForces(int part, in Pass pass, NodeVector* displacement, NodeVector* force)
    {
        var (first, end) = Tiling.TilesOf(part);
        return _pipeline.SubtractForces(first, end, pass, displacement, force);
    }

    public override ElementEnergy Energy(int part)
    {
        var (first, end) = Tiling.TilesOf(part);
        double dashpotWork = Cracks.Sum(LinkColumns.DashpotWork, first, end);
        double frictionWork = Cracks.Sum(LinkColumns.FrictionWork, first, end);
        return new(History.Sum(LinkColumns.Work, first, end), 0, dashpotWork, frictionWork);
    }

    public override EnergySplit SplitEnergy(int part)
    {
        double stored = 0;
        for (var (row, end) = Tiling.RowsOf(part); row < end; row++)
        {
            double area = Tiling.ItemOfRow[row] is >= 0 and var link ? Links[link].Area : 0;
            stored += area * History.Vector(row, LinkColumns.Traction).Dot(History.Vector(row, LinkColumns.Separation)) / 2;
        }

        return new(stored, Energy(part).Internal - DissipatedIn(part) - stored);
    }

    public override void Share(Audience audience) =>
        Space.Domain.ShareTables(Tiling, Tables.Select(entry => entry.Table).Append(Springs), audience);

    public override void Read(int index, ref ElementValues values)
    {
        ReadOnlySpan<int> components = [4, 5, 2];
        var links = LinksOf(index);
        foreach (int link in links)
        {
            int row = Tiling.RowOfItem[link];
            for (int axis = 0; axis < 3; axis++)
            {
                values.Stress[components[axis]] += History[row, LinkColumns.Traction + axis] / links.Length;
                values.Strain[components[axis]] += History[row, LinkColumns.Separation + axis] / (links.Length * Links[link].Thickness);
            }

            for (int variable = 0; variable < StateCount; variable++)
            {
                values.State[variable] += State[row, variable] / links.Length;
            }

            values.Degradation += (1 - IntegrityOf(link)) / links.Length;
        }

        values.Delamination = SeparatedShare(index);
        values.IsActive = values.Delamination < 1;
    }

    public override void Refresh()
    {
        for (int link = 0; link < Links.Length; link++)
        {
            HasSeparated |= IntegrityOf(link) == 0 && Holds(Tiling.RowOfItem[link]);
        }
    }

    public override void Exchange(StateArchive archive)
    {
        KeepTable(archive, "springs", Springs);
        bool[] isGeneral = [.. Enumerable.Range(0, Tiling.ItemOfRow.Length).Select(row => Tiles[row / Tiling.Lanes].IsGeneral)];
        archive.KeepByRow(Space, "is_general", Tiling, isGeneral);
        for (int row = 0; row < isGeneral.Length; row++)
        {
            Tiles[row / Tiling.Lanes].IsGeneral |= isGeneral[row];
        }

        KeepTable(archive, "normals", Normals);
        bool[] isLean = KeepTileFlags(archive, "is_lean", tile => Tiles[tile].IsLean);
        for (int tile = 0; tile < isLean.Length && archive.IsLoading; tile++)
        {
            Tiles[tile].IsLean = isLean[tile];
        }
    }

    public override double IntegrityOf(int link) => History[Tiling.RowOfItem[link], LinkColumns.Integrity];

    public override double SeparatedShare(int index)
    {
        double share = 0;
        foreach (int link in Space.Partition.OwnsElement(Section.Elements[index]) ? LinksOf(index) : [])
        {
            share += IntegrityOf(link) > 0 ? 0 : 1;
        }

        return share / LinksOf(index).Length;
    }

    public override double CScanShare(int index)
    {
        double share = 0;
        foreach (int link in Space.Partition.OwnsElement(Section.Elements[index]) ? LinksOf(index) : [])
        {
            share += DissipatedShareOf(link) >= 0.5 ? 1 : 0;
        }

        return share / LinksOf(index).Length;
    }

    public override double DissipatedShareOf(int link)
    {
        int row = Tiling.RowOfItem[link];
        Span<double> state = stackalloc double[StateCount];
        State.Read(row, 0, state);
        double stored = TractionOf(link).Dot(History.Vector(row, LinkColumns.Separation)) / 2;
        double dissipated = History[row, LinkColumns.Work] / Links[link].Area - stored;
        return Law.DissipatedShare(new(IntegrityOf(link), dissipated, Links[link].Thickness, state));
    }

    public override Vec3 TractionOf(int link) => History.Vector(Tiling.RowOfItem[link], LinkColumns.Traction);

    public override void LogSeparatedElements()
    {
        for (int index = 0; index < Section.Elements.Length && HasSeparated && !Section.StartsCracked; index++)
        {
            if (Space.Failures.Modes[Section.Elements[index]] == FailureModes.None && SeparatedShare(index) == 1)
            {
                double time = 0, cycle = 0;
                foreach (int link in _linkOfCorner.AsSpan(4 * index, 4))
                {
                    int row = Tiling.RowOfItem[link];
                    (time, cycle) = (Math.Max(time, _separatedAt[row, 0]), Math.Max(cycle, _separatedAt[row, 1]));
                }

                Space.Failures.Record(Section.Elements[index], FailureModes.Delamination, time, cycle);
            }
        }
    }

    public void RecordSeparation(int row, in Pass pass)
    {
        _separatedAt.Write(row, 0, [pass.Increment.TotalTime, pass.Cycle]);
        HasSeparated = true;
    }

    public override void Separate(int link, in Pass pass)
    {
        int row = Tiling.RowOfItem[link];
        History.Write(row, LinkColumns.Integrity, [0]);
        Tiles[row / Tiling.Lanes].IsGeneral = true;
        RecordSeparation(row, pass);
    }

    public override (Mat3 Axes, Vec3 Separation, Vec3 Traction) StateOf(int link)
    {
        int row = Tiling.RowOfItem[link];
        var first = ShapeAt(row).Vector(row % Tiling.Lanes, LinkColumns.First);
        var second = ShapeAt(row).Vector(row % Tiling.Lanes, LinkColumns.Second);
        var axes = new Mat3(first, second, first.Cross(second));
        return (axes, History.Vector(row, LinkColumns.Separation), History.Vector(row, LinkColumns.Traction));
    }

    public override void ReleaseCracks()
    {
        foreach (int row in Tiling.RowOfItem.Where(row => Holds(row) && History[row, LinkColumns.Integrity] == 0))
        {
            Cracks.Write(row, LinkColumns.Friction, [0, 0, 0]);
            History.Write(row, LinkColumns.Separation, Vec3.Zero);
            History.Write(row, LinkColumns.Traction, Vec3.Zero);
        }
    }

    public override int CountOverslid()
    {
        var (first, end) = Tiling.RowsOf(Space.Partition);
        return Tiling.RowOfItem.Count(row => row >= first && row < end && IsOverslid(row));

        bool IsOverslid(int row)
        {
            var separation = History.Vector(row, LinkColumns.Separation);
            double slidingSquared = separation.X * separation.X + separation.Y * separation.Y;
            return separation.Z < 0 && slidingSquared >= ShapeAt(row)[row % Tiling.Lanes, LinkColumns.SlidingLimitSquared];
        }
    }

    public override Vec3 SpringOf(int link)
    {
        int row = Tiling.RowOfItem[link];
        var modulus = _modulus;
        double normal = modulus.Normal / Links[link].Thickness;
        double shear = Math.Max(modulus.FirstShear, modulus.SecondShear) / Links[link].Thickness;
        if (IntegrityOf(link) < 1 || Springs[row, LinkColumns.Shear] > 0)
        {
            (normal, shear) = (Springs[row, LinkColumns.Normal], Springs[row, LinkColumns.Shear]);
        }

        var shape = ShapeAt(row);
        var n = shape.Vector(row % Tiling.Lanes, LinkColumns.First).Cross(shape.Vector(row % Tiling.Lanes, LinkColumns.Second));
        return Links[link].Area * (shear * new Vec3(1, 1, 1) + (normal - shear) * new Vec3(n.X * n.X, n.Y * n.Y, n.Z * n.Z));
    }

    public override void NoteOpenLinks() => _wasOpen = Section.StartsCracked || HasSeparated
        ? [.. Enumerable.Range(0, Links.Length).Select(link => Section.StartsCracked || IntegrityOf(link) == 0)]
        : null;

    public override double SpringShareLeft(int link)
    {
        if (!Law.StaysSeparated || _wasOpen?[link] == true)
        {
            return 1;
        }

        // What is left of the bond, beside the contact and the friction of its faces.
        int row = Tiling.RowOfItem[link];
        double closure = ShapeAt(row)[row % Tiling.Lanes, LinkColumns.Closure];
        return Math.Min(1, IntegrityOf(link) + closure * Links[link].Thickness / Law.InitialModulus.Largest);
    }

    public override double StiffestSpringOf(int link)
    {
        int row = Tiling.RowOfItem[link];
        var shape = ShapeAt(row);
        double slidingLimit = Math.Sqrt(shape[row % Tiling.Lanes, LinkColumns.SlidingLimitSquared]);
        double lever = 1 + SlidingReach * shape.Vector(row % Tiling.Lanes, LinkColumns.Offset).Length / slidingLimit;
        return _wasOpen?[link] == true && Law.StaysSeparated
            ? lever * lever * Links[link].Area * shape[row % Tiling.Lanes, LinkColumns.Closure]
            : lever * lever * Links[link].Area * _modulus.Largest / Links[link].Thickness;
    }

    private ReadOnlySpan<int> LinksOf(int index) =>
        _linkOfCorner.AsSpan(4 * index, _linkOfCorner[4 * index + 2] == _linkOfCorner[4 * index + 3] ? 3 : 4);

    private LaneTable ShapeAt(int row) => new(Tiles[row / Tiling.Lanes].Shape, History.Format, LinkColumns.ShapeCount);

    private void ConnectStarterCracks()
    {
        if (!Law.WatchesNeighbours || Section.StartsCracked || !Space.Model.Sections.Any(section => section.StartsCracked))
        {
            return;
        }

        var beyond = CohesiveLinks.InStarterCracks(Space.Model, Links);
        int SlotAt(int link, int end) => Space.Layout.SlotOfNode[end == 0 ? beyond[link].Bottom : beyond[link].Top];
        var connections = new Connections(Space, Tiling, 2, SlotAt);
        for (int tile = 0; tile < Tiling.TileCount; tile++)
        {
            Tiles[tile].Beyond = connections.Nodes(tile);
        }
    }

    private int NodeAt(int index, int corner)
    {
        var link = Links[index];
        ReadOnlySpan<int> sources = [index, link.East, link.West, link.North, link.South];
        return corner % 2 == 0 ? Links[sources[corner / 2]].Bottom : Links[sources[corner / 2]].Top;
    }

    private void Shape(LaneTable shape, int lane, Link link)
    {
        var x = Space.Mesh.Coordinates;
        Vec3 Middle(int other) => 0.5 * (x[Links[other].Bottom] + x[Links[other].Top]);
        Vec3 east = Middle(link.East) - Middle(link.West), north = Middle(link.North) - Middle(link.South);
        var normal = east.Cross(north).Normalized();

        // The first shear direction is the projection of the local 1-axis; of the 3-axis if the 1-axis is the normal.
        var axes = Section.OrientationAt(link.Owner);
        var along = Math.Abs(axes.X.Dot(normal)) < 0.999998 ? axes.X : axes.Z;
        var first = (along - along.Dot(normal) * normal).Normalized();
        var frame = new Mat3(first, normal.Cross(first), normal);
        var blend = new Mat3(east, north, normal).Inverse() * frame;
        var offset = x[link.Top] - x[link.Bottom];
        var centre = 0.5 * (x[link.Top] + x[link.Bottom]);
        double reach = SlidingReach * Math.Min((Middle(link.East) - centre).Length, (Middle(link.North) - centre).Length);

        shape.Write(lane, LinkColumns.First, frame.X);
        shape.Write(lane, LinkColumns.Second, frame.Y);
        shape.Write(lane, LinkColumns.Blend, [blend.X.X, blend.X.Y, blend.Y.X, blend.Y.Y, link.Area, link.Thickness]);
        shape.Write(lane, LinkColumns.Offset, offset);
        shape.Write(lane, LinkColumns.RestOffset, frame.TransposedTimes(offset));
        double closure = Math.Min(Law.InitialModulus.Normal / link.Thickness, ClosureFactor * link.Backing);
        shape.Write(lane, LinkColumns.Closure, [closure, reach * reach]);
    }
}
