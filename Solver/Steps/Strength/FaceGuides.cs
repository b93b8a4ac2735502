using System.Runtime.CompilerServices;
using FeSolver.Materials.Simd;
using FeSolver.Solver.Core;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Steps.Strength;

/// <summary>Knife edges and slide plates, set against the faces at rest. They only push, so they tie no ply to another.</summary>
internal sealed unsafe class FaceGuides : IStateful
{
    // What a spring adds to (frequency x increment)^2. A node may have two, and the increment's safety margin leaves 0.67.
    private const double StabilityShare = 0.3;

    private readonly FeSpace _space;
    private readonly int _axis;
    private readonly int[] _slots;
    private readonly Spring[] _springs;
    private double _energy;

    public FaceGuides(FeSpace space, Grips grips, Func<int, double> massAt, double increment)
    {
        (_space, _axis) = (space, grips.GuideAxis);
        int[] slotOf = space.Layout.SlotOfNode;
        _slots = [.. grips.GuidePoints.SelectMany(point => (int[])[slotOf[point.First], slotOf[point.Second]]).Distinct().Order()];
        space.Domain.ShareAt(_slots, space.Displacement);
        _springs = Array.ConvertAll(grips.GuidePoints, point =>
        {
            var (first, second) = (slotOf[point.First], slotOf[point.Second]);
            double stiffness = StabilityShare * Math.Min(massAt(first), massAt(second)) / (increment * increment);
            var spring = new Spring(first, second, point.Outward * (1 - point.Share), point.Outward * point.Share, stiffness, Rest: 0);
            return spring with { Rest = Advance(spring) };
        });
    }

    /// <summary>Adds the forces of the guides, and returns their work since the previous call.</summary>
    [MethodImpl(Jit.Stage)]
    public double Push()
    {
        _space.Domain.ShareAt(_slots, _space.Displacement);
        double before = _energy;
        _energy = 0;
        foreach (var spring in _springs)
        {
            double overlap = Math.Max(Advance(spring) - spring.Rest, 0), force = spring.Stiffness * overlap;
            _space.Force[spring.First][_axis] -= _space.Partition.OwnsSlot(spring.First) ? spring.FirstWeight * force : 0;
            _space.Force[spring.Second][_axis] -= _space.Partition.OwnsSlot(spring.Second) ? spring.SecondWeight * force : 0;
            _energy += force * overlap / 2;
        }

        return before - _energy;
    }

    public void Exchange(StateArchive archive) => _energy = archive.Keep("energy", _energy);

    // Of the face towards the guide.
    private double Advance(in Spring spring) =>
        spring.FirstWeight * _space.Displacement[spring.First][_axis] + spring.SecondWeight * _space.Displacement[spring.Second][_axis];

    private readonly record struct Spring(int First, int Second, double FirstWeight, double SecondWeight, double Stiffness, double Rest);
}
