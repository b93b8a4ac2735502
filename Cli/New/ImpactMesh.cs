using FeSolver.Solver.Checks;

namespace FeSolver.Cli.New;

/// <summary>What <see cref="MeshRules"/> give for one impact, as pieces of its deck.</summary>
internal sealed class ImpactMesh
{
    private readonly List<string> _rules = [];
    private readonly bool _isLoadedLater;

    public ImpactMesh(ImpactTest test, bool isLoadedLater)
    {
        _isLoadedLater = isLoadedLater;
        var (length, width) = test.Plate;
        double size = test.Elements is var (nx, ny)
            ? Math.Min(length / nx, width / ny)
            : GradedSide.Rounded(test.Diameter / MeshRules.Of(test.Quality).ElementsPerBall);
        var laminate = new LaminateTrial(test.Stacking, size, test.Usual.MergesPlies);
        var (parameters, geometry) = test.Elements is { } counts ? Uniform(test, counts) : Graded(test, laminate, size);
        _rules.AddRange(laminate.Rules());
        NeedsUserCode = laminate.PlyStiffness is null;
        int elementsPerPly = laminate.IsLayered ? 1 : test.Usual.ElementsPerPlainPly;
        Parameters = $"{parameters}\n elements_per_ply = {elementsPerPly}   # through each layer";
        Laminate = laminate.Keyword($"{geometry}, elements per ply=<elements_per_ply>", "<friction>");
        if (laminate.StableIncrement() is { } natural)
        {
            double perSize = GradedSide.Rounded(MeshRules.IncrementShare * natural / size);
            Parameters += $"\n increment = {perSize} * element_size   # s, {MeshRules.IncrementShare} of the stable one";
            ScalesMass = true;
            _rules.Add($"Elements gain mass only if their increment falls below {perSize * size:G3} s.");
        }

        if (laminate is { ShearToughness: { } toughness, BendingStiffness: { } stiffness })
        {
            _rules.Add($"Olsson's threshold for delamination is {PlateBending.DelaminationForce(stiffness, toughness):F0} N.");
        }
    }

    /// <summary>Lines of *Parameter.</summary>
    public string Parameters { get; }

    /// <summary>The keyword.</summary>
    public string Laminate { get; }

    /// <summary>The parameters include the increment.</summary>
    public bool ScalesMass { get; }

    /// <summary>Such code may keep data between calls, which gauging a dent on a copy of the plate would disturb.</summary>
    public bool NeedsUserCode { get; }

    /// <summary>The choices, in sentences.</summary>
    public IReadOnlyList<string> Rules => _rules;

    private (string Parameters, string Geometry) Uniform(ImpactTest test, (double X, double Y) counts)
    {
        var (length, width) = test.Plate;
        _rules.Add($"The mesh is {counts.X} x {counts.Y} equal elements, as --mesh asks.");
        string parameters = $"""
             nx = {counts.X}   # elements along x
             ny = {counts.Y}
             element_size = min({length} / float(nx), {width} / float(ny))   # mm
            """;
        return (parameters, $"length={length}, width={width}, nx=<nx>, ny=<ny>");
    }

    private (string Parameters, string Geometry) Graded(ImpactTest test, LaminateTrial laminate, double size)
    {
        var zone = DamageEstimate.FineZone(test, laminate);
        var x = GradedSide.Covering("x", "length", test.Plate.Length, zone.Length, size);
        var y = GradedSide.Covering("y", "width", test.Plate.Width, zone.Width, size);
        string quality = test.Quality.ToString().ToLowerInvariant();
        _rules.Add($"At {quality} quality the elements are {size} mm in a fine zone of {x.Zone ?? x.Side} x {y.Zone ?? y.Side} mm, "
            + $"and grow by about {MeshRules.GrowthRatio} beyond it.");
        _rules.Add($"That zone allows for damage of about {DamageEstimate.Diameter(test, laminate):F0} mm in diameter at {test.Energy} J.");

        // A later load breaks the plate across its whole width, and that crack needs short elements along the load.
        string transitions = _isLoadedLater || (x.Zone is null && y.Zone is null) ? "" : ", transitions";
        return (GradedSide.Parameter(size, x, y), GradedSide.Geometry(x, y) + transitions);
    }
}
