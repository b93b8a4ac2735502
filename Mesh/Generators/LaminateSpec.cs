namespace FeSolver.Mesh.Generators;

/// <summary>A flat laminate, centred on x = y = 0 with its bottom face at z = 0. Plies count from 1 at the bottom.</summary>
internal sealed record LaminateSpec(double[] Angles, double Length, double Width, double PlyThickness, int Nx, int Ny)
{
    /// <summary>Elements through each ply, or through each group of merged plies.</summary>
    public int ElementsPerPly { get; init; } = 1;

    /// <summary>Makes one layer of neighbouring plies of equal angle, unless the starter crack lies between them.</summary>
    public bool MergesPlies { get; init; }

    public FineZone? FineX { get; init; }

    public FineZone? FineY { get; init; }

    /// <summary>The grid beyond the fine zone coarsens along the zone's sides too. See <see cref="PlanTransitions"/>.</summary>
    public bool HasTransitions { get; init; }

    public double HoleDiameter { get; init; }

    /// <summary>Degrees by which the middle of the mesh is turned under the plate.</summary>
    public double Turn { get; init; }

    /// <summary>Null if the plies share their nodes and have no cohesive elements between them.</summary>
    public double? InterfaceThickness { get; init; }

    /// <summary>The starter crack lies above this ply; 0 for none.</summary>
    public int CrackInterface { get; init; }

    /// <summary>Measured from the end at the least x.</summary>
    public double CrackLength { get; init; }

    /// <summary>The longer side of the finest elements, away from any hole.</summary>
    public double FineSize => Math.Max(FineX?.ElementSize ?? Length / Nx, FineY?.ElementSize ?? Width / Ny);

    /// <summary>Each layer's first ply, counted from 0, and its number of plies.</summary>
    public List<(int First, int Count)> Layers()
    {
        List<(int First, int Count)> layers = [];
        for (int ply = 0; ply < Angles.Length; ply++)
        {
            if (MergesPlies && ply > 0 && ply != CrackInterface && (Angles[ply] - Angles[ply - 1]) % 180 == 0)
            {
                layers[^1] = (layers[^1].First, layers[^1].Count + 1);
            }
            else
            {
                layers.Add((ply, 1));
            }
        }

        return layers;
    }

    /// <summary>The run of plies of one angle that a ply, from 0, is in, whether or not they are merged.</summary>
    public (int First, int Count) LayerOfOneAngle(int ply)
    {
        bool IsAlike(int other) => other >= 0 && other < Angles.Length && (Angles[other] - Angles[ply]) % 180 == 0;
        int first = ply, end = ply + 1;
        while (IsAlike(first - 1))
        {
            first--;
        }

        while (IsAlike(end))
        {
            end++;
        }

        return (first, end - first);
    }

    /// <summary>The plate's mesh seen from above.</summary>
    public PlanMesh Plan()
    {
        var plan = StraightPlan();
        if (Turn == 0)
        {
            return plan;
        }

        double reach = Math.Min(Length, Width) / 2;
        if (CrackInterface > 0 && Math.Abs(CrackLength - Length / 2) < reach)
        {
            throw new GeneratorException(
                "the mesh turn would bend the starter crack's front",
                $"End the crack at least {reach:G3} from the centre, or remove the turn");
        }

        MeshTurn.Apply(plan, Turn, reach);
        return plan;
    }

    private PlanMesh StraightPlan()
    {
        if (HoleDiameter >= Math.Min(Length, Width))
        {
            throw new GeneratorException("the hole is as wide as the plate", "Make it smaller");
        }

        double[] xs = FineX is { } alongX ? GridLines.Graded(Length, Nx, alongX) : GridLines.Uniform(Length, Nx);
        double[] ys = FineY is { } alongY ? GridLines.Graded(Width, Ny, alongY) : GridLines.Uniform(Width, Ny);
        if (HasTransitions)
        {
            return WithTransitions(new(xs, ys, HoleDiameter), FineLines.Of(xs, FineX), FineLines.Of(ys, FineY));
        }

        if (CrackInterface == 0)
        {
            return new(xs, ys, HoleDiameter);
        }

        if (CrackInterface >= Angles.Length || CrackLength >= Length || Nx < 2 || InterfaceThickness is null)
        {
            throw new GeneratorException(
                "the starter crack does not fit",
                $"It needs an interface material, an interface from 1 to {Angles.Length - 1}, "
                + "a length below the plate's, and nx of 2 or more");
        }

        var plan = new PlanMesh(GridLines.Through(xs, CrackLength - Length / 2), ys, HoleDiameter);
        return CrackLength - Length / 2 <= plan.RingsStart
            ? plan
            : throw new GeneratorException(
                "the starter crack reaches the mesh around the hole",
                "End it at least a diameter before the hole's centre");
    }

    private PlanMesh WithTransitions(PlanMesh plan, FineLines x, FineLines y)
    {
        if (CrackInterface > 0)
        {
            throw new GeneratorException("transitions would break the starter crack's straight front", "Remove transitions");
        }

        if (!plan.HasRingsWithin(x, y))
        {
            throw new GeneratorException(
                "the mesh around the hole reaches the transitions",
                "Let the fine zone cover a diameter on each side of the hole's centre, or remove transitions");
        }

        PlanTransitions.Apply(plan, x, y);
        return plan;
    }
}
