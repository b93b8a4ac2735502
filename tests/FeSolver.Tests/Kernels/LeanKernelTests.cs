using FeSolver.Solver.Elements.Interfaces;
using FeSolver.Solver.Elements.Solids;
using FeSolver.Solver.Registry;
using FeSolver.Solver.Speed;
using FeSolver.Tests.Support;
using static System.FormattableString;
using static FeSolver.Tests.Plies.PlyDecks;

namespace FeSolver.Tests.Kernels;

/// <summary>A small struck laminate with the lean kernels, against the same with the full ones.</summary>
public sealed unsafe class LeanKernelTests
{
    private const string Layered = "points per ply=3, cohesive zone=RESOLVED, ply model=IN SITU,";
    private const double Gentle = 15, Damaging = 500;

    [Theory]
    [InlineData(Woven + Yielding, "", 512)]
    [InlineData(Woven + Yielding, "mesh turn=20,", 256)]
    [InlineData(Tape, Layered, 128)]
    [InlineData(Tape + "*Expansion, type=ORTHO\n0, 2e-5, 2e-5\n", "cure drop=100,", 512)]
    public void An_undamaged_plate_has_the_forces_stresses_and_energies_of_the_full_kernels(string ply, string mesh, int bits)
    {
        string deck = Impact(ply, mesh, Gentle);
        var lean = Invariance.RunAtWidth(deck, bits, inDouble: false);
        var full = Invariance.RunAtWidth(deck, bits, inDouble: false, Invariance.OneThread with { LeanKernels = false });
        Assert.NotEqual(full.History("CONTACT_FORCE"), lean.History("CONTACT_FORCE"));
        Within.Share(2e-3, full.History("DEFLECTION"), lean.History("DEFLECTION"));
        Within.Share(2e-3, full.History("ALLIE"), lean.History("ALLIE"));
        Within.Share(0.05, full.History("ALLVD"), lean.History("ALLVD"));
        static double[] Stresses(Solved run) => [.. Enumerable.Range(0, run.Mesh.ElementCount).SelectMany(e => run.Values("S", e))];
        Within.Share(0.02, Stresses(full), Stresses(lean));
    }

    [Theory]
    [InlineData(Woven + Yielding, "")]
    [InlineData(Tape, Layered)]
    public void Tiles_wake_where_there_is_damage_and_the_energy_still_balances(string ply, string mesh)
    {
        string deck = Impact(ply, mesh, Damaging);
        var lean = Solved.Run(deck).Summary.Steps[0];
        var full = Solved.Run(deck, Invariance.OneThread with { LeanKernels = false }).Summary.Steps[0];
        Within.Share(0.01, full.PeakDeflection!.Value, lean.PeakDeflection);
        Within.Share(0.03, full.PeakContactForce!.Value, lean.PeakContactForce);
        Assert.InRange(lean.EnergyError!.Value, 0, full.EnergyError!.Value + 1e-3);

        using var plate = new TrialPlate(DeckReader.ReadText(deck).Model, Invariance.OneThread with { VectorBits = 128 });
        plate.Advance((int)lean.Increments);
        var elements = plate.Analysis.Structure.Elements;
        var solids = elements.Continua.Cast<HexGroup>()
            .SelectMany(group => Enumerable.Range(0, group.Tiling.TileCount).Select(tile => group.Tiles[tile].IsLean));
        var links = (CohesiveGroup)elements.Interfaces[0];
        Assert.Equal(2, solids.Distinct().Count());
        Assert.Equal(2, Enumerable.Range(0, links.Tiling.TileCount).Select(tile => links.Tiles[tile].IsLean).Distinct().Count());
    }

    [Fact]
    public void The_bits_depend_on_neither_the_times_of_output_nor_resuming_nor_ranks()
    {
        string deck = Impact(Tape, Layered, Damaging);
        var (seldom, often) = (Invariance.AssertRanksGiveTheBitsOfOne(deck), Impact(Tape, Layered, Damaging, outputs: 97));
        static IEnumerable<float> Last(Solved run) =>
            run.Frames[^1].NodeFields.Concat(run.Frames[^1].ElementFields).SelectMany(f => f.Values);
        Assert.Equal(Last(seldom), Last(Solved.Run(often, Invariance.OneThread with { Parts = 16 })));
        Invariance.AssertResumesToTheBit(deck);
    }

    private static string Impact(string ply, string mesh, double energy, int outputs = 20) => ply + Invariant($"""
        *Material, name=Glue
        *Elastic, type=TRACTION
         1e6, 4e5, 4e5
        *Damage Initiation, criterion=QUADS
         20, 30, 30
        *Damage Evolution, type=ENERGY, mixed mode behavior=BK, power=1.5
         0.2, 0.6, 0.6
        *Laminate, name=Plate, layup=[45/0]s, material=Ply, length=24, width=20, ply thickness=0.3, nx=12, ny=10, {mesh}
         interface material=Glue, interface friction=0.3
        *Impactor, diameter=16, mass=2e-5, energy={energy}
        *Boundary
         Plate.Edges, ENCASTRE
        *Step
        *Dynamic, Explicit
         , 1.5e-4
        *Thickness Mass Scaling
        *Output, field, number interval=2
        *Output, history, number interval={outputs}
        *End Step
        """);
}
