using FeSolver.Mesh;
using FeSolver.Solver.Core;

namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>
/// The loads at which a mechanism has sampled its points: a peak and a trough of each sign, and rest. A point keeps a value in the slot
/// of each, and its value at any other load is linear between them.
/// </summary>
internal sealed class SampledLoads : IStateful
{
    public const int Rest = 0, Slots = 5;

    private const int Tension = 1, Compression = 3;

    // Zero in a slot that is not in use. The slot of a trough follows that of its peak.
    private readonly double[] _loads = new double[Slots];

    /// <summary>Notes a load, and returns its slot.</summary>
    public int Add(double load, bool isTrough = false)
    {
        int slot = load == 0 ? Rest : PeakOf(load) + (isTrough ? 1 : 0);
        _loads[slot] = load;
        return slot;
    }

    /// <summary>Beyond the peak, the value goes on along the line from rest.</summary>
    public Blend At(double load)
    {
        int peak = PeakOf(load), trough = peak + 1;
        if (_loads[peak] == 0)
        {
            return new(Rest, Rest, 0);
        }

        double share = load / _loads[peak], troughShare = _loads[trough] / _loads[peak];
        var (from, to) = share > 1 || troughShare is 0 or >= 1 ? (Rest, peak) : share < troughShare ? (Rest, trough) : (trough, peak);
        return new(from, to, (load - _loads[from]) / (_loads[to] - _loads[from]));
    }

    public void Exchange(StateArchive archive) => archive.KeepAll<double>("loads", _loads);

    private static int PeakOf(double load) => load > 0 ? Tension : Compression;

    /// <summary>A load as a share of the way from one slot to another.</summary>
    internal readonly record struct Blend(int From, int To, double Share)
    {
        public Vec3 Of(ReadOnlySpan<Vec3> slots) => slots[From] + Share * (slots[To] - slots[From]);
    }
}
