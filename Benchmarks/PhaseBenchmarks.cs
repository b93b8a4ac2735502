using BenchmarkDotNet.Attributes;
using FeSolver.Materials;
using FeSolver.Solver.Assembly;
using FeSolver.Solver.Elements;
using FeSolver.Solver.Registry;
using FeSolver.Solver.Speed;
using FeSolver.Solver.Steps.Explicit;
using FeSolver.Solver.Steps.Fatigue;

namespace FeSolver.Benchmarks;

/// <summary>
/// One pass of each phase over the quick model, 19,872 elements, well into its impact. Run it from the repository's root.
/// </summary>
public unsafe class PhaseBenchmarks : IDisposable
{
    private static readonly LoadBlock[] _cycle = [new(1, 0.05, 1)];

    private readonly Pass _pass = new(new MaterialIncrement(1e-7, 0, 0, HoldsFailure: true)) { IsTrial = true, IsDynamic = true };
    private TrialPlate _plate = null!;
    private Structure _structure = null!;
    private NodeIntegrator _nodes = null!;
    private PlyWear _wear = null!;

    public static IEnumerable<int> Widths => KernelBenchmarks.Widths;

    [ParamsSource(nameof(Widths))]
    public int Bits { get; set; }

    private int Parts => _structure.Space.Layout.PartCount;

    [GlobalSetup]
    public void SetUp()
    {
        _plate = new(DeckReader.Read("models/woven-pif/quick.inp").Model, new SolverOptions { Threads = 1, VectorBits = Bits });
        _plate.Advance(2000);
        _structure = _plate.Analysis.Structure;
        _nodes = new(_structure.Space, _plate.Motion.Inertia, _plate.Motion.Prescribed);
        _wear = new(_structure.Space, _structure.Elements.Layers[0], _ => 1, loadAxis: 0, isNonlinear: false);
        _wear.BeginSample(1, isTrough: false);
        _structure.Space.Domain.ForEachPart(part => _wear.TakeStresses(part, 1, isTrough: false));
    }

    [GlobalCleanup]
    public void Dispose()
    {
        _plate?.Dispose();
        GC.SuppressFinalize(this);
    }

    [Benchmark]
    public void Solids() => Forces(_structure.Elements.Continua[0]);

    [Benchmark]
    public void Interfaces() => Forces(_structure.Elements.Interfaces[0]);

    [Benchmark]
    public void ColumnSolve()
    {
        for (int range = 0; range < 2 * Parts; range++)
        {
            _nodes.Integrate(range, new(1e-7, 0));
        }
    }

    [Benchmark]
    public void Contact()
    {
        for (int part = 0; part < Parts; part++)
        {
            _plate.Motion.Contacts.AddForces(part, _pass);
        }
    }

    [Benchmark]
    public void FatigueUpdate()
    {
        for (int part = 0; part < Parts; part++)
        {
            _wear.SetRates(part, _cycle);
            _wear.Age(part, 1);
        }
    }

    private void Forces(ElementGroup group)
    {
        for (int part = 0; part < Parts; part++)
        {
            group.SubtractForces(part, _pass, _structure.Space.Displacement, _structure.Space.Force);
        }
    }
}
