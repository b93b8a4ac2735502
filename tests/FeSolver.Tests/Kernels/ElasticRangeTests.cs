using FeSolver.Materials;
using FeSolver.Materials.Simd;
using FeSolver.Solver.Registry;
using static FeSolver.Tests.Plies.PlyDecks;
using Lanes = FeSolver.Materials.Simd.Lanes128<double>;

namespace FeSolver.Tests.Kernels;

/// <summary>The stress and the bound of a lean ply, against the full law, along seeded directions of strain and bending.</summary>
public sealed unsafe class ElasticRangeTests
{
    private const int Directions = 2000, MostStates = 32;

    public static TheoryData<string> Plies => [Woven, Woven + Yielding, Tape, Tape + Yielding, Tape + "*In Situ, thickness=0.25\n",
        Tape + Yielding + "*In Situ, thickness=0.25\n"];

    [Theory]
    [MemberData(nameof(Plies))]
    public void At_the_edge_of_the_range_the_full_law_has_the_same_stress_and_no_state_at_either_face(string material)
    {
        var law = (SolidLaw)DeckReader.ReadText(Element(material, 1) + Pull(1, 0.001)).Model.Sections[0].Material.Law;
        var (kernel, stiffness, random) = (law.CreateKernel<Lanes>(), law.SecantStiffness(new double[law.StateCount]), new Random(7));
        int nearOnset = 0;
        for (int direction = 0; direction < Directions; direction++)
        {
            Lanes Draw() => random.Next(3) == 0 ? 0 : random.NextDouble() - 0.5;
            WideSymmetric<Lanes> green = new(Draw(), Draw(), Draw(), Draw(), Draw(), Draw() + 1e-3);
            var bending = direction % 2 == 0 ? default : (Lanes)0.3 * new Wide3<Lanes>(Draw(), Draw(), Draw());
            var lean = AtEdge(kernel, green, bending);
            var stress = FullStress(kernel, lean.Green, out bool hasState);
            var miss = stress - lean.Stress;
            Assert.InRange(Math.Sqrt(miss.Contract(miss)[0] / stress.Contract(stress)[0]), 0, 5e-3);
            foreach (double side in (double[])[-1, 1])
            {
                var k = (Lanes)side * lean.Bending;
                var thickening = -(stiffness[2, 0] * k.X + stiffness[2, 1] * k.Y) / stiffness[2, 2];
                FullStress(kernel, lean.Green + new WideSymmetric<Lanes>(2.0 * k.X, 2.0 * k.Y, 2.0 * thickening, k.Z, 0, 0), out hasState);
                Assert.False(hasState);
            }

            FullStress(kernel, (Lanes)1.3 * lean.Green, out hasState);
            nearOnset += hasState ? 1 : 0;
        }

        // The range is not so narrow that the test could not fail.
        Assert.InRange(nearOnset, Directions / 20, Directions);
    }

    private static ElasticPoints<Lanes> AtEdge(SolidKernel<Lanes> kernel, WideSymmetric<Lanes> green, Wide3<Lanes> bending)
    {
        ElasticPoints<Lanes> within = default;
        double low = 0, high = ElasticPoints<Lanes>.LargestGreen / Math.Sqrt(green.Contract(green)[0]);
        for (int halving = 0; halving < 16; halving++)
        {
            Lanes scale = (low + high) / 2;
            var points = new ElasticPoints<Lanes> { Green = scale * green, Bending = scale * bending, IsBent = true };
            points.MatrixMayCrack = scale > 0.0;
            (low, high, within) = kernel.UpdateElastic(ref points) != 0 ? (scale[0], high, points) : (low, scale[0], within);
        }

        return within;
    }

    // With a unit stretch and volume, the Cauchy stress that the law returns is the second Piola stress.
    private static WideSymmetric<Lanes> FullStress(SolidKernel<Lanes> kernel, WideSymmetric<Lanes> green, out bool hasState)
    {
        var points = new SolidPoints<Lanes> { Green = green, Stretch = new(1, 1, 1, 0, 0, 0), VolumeRatio = 1 };
        var widths = new Wide3<Lanes>(1, 1, 0.25);
        Lanes* state = stackalloc Lanes[MostStates];
        new Span<Lanes>(state, MostStates).Clear();
        kernel.Update(new() { Tiles = 1, Points = &points, State = state, BandWidths = &widths });
        hasState = new Span<double>(state, MostStates * Lanes.Count).ContainsAnyExcept(0);
        return points.Stress;
    }
}
