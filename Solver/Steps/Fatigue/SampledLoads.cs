using FeSolver.Mesh;
using FeSolver.Solver.Core;

namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>
/// The loads at which a mechanism has sampled its points: up to two of each sign, and rest. A point keeps a value in the slot of each,
/// and its value at any other load is linear between them.
/// </summary>
internal sealed class SampledLoads : IStateful
{
    public const int Rest = 0, Slots = 5;

    private const int Tension = 1, Compression = 3;

    // Zero in a slot that is not in use. The first slot of a sign fills first.
    private readonly double[] _loads = new double[Slots];
    private readonly bool[] _isStale = new bool[Slots];

    /// <summary>Cycles have passed, so the next sample of each sign replaces all of that sign.</summary>
    public void Age() => _isStale[Tension] = _isStale[Compression] = true;

    /// <summary>Notes a load, and returns its slot. A third load of a sign replaces the nearer one.</summary>
    public int Add(double load)
    {
        if (load == 0)
        {
            return Rest;
        }

        int first = load > 0 ? Tension : Compression, second = first + 1;
        if (_isStale[first])
        {
            (_loads[first], _loads[second], _isStale[first]) = (0, 0, false);
        }

        bool isSecondNearer = _loads[second] == 0 || Math.Abs(_loads[second] - load) < Math.Abs(_loads[first] - load);
        int slot = _loads[first] != 0 && _loads[first] != load && isSecondNearer ? second : first;
        _loads[slot] = load;
        return slot;
    }

    /// <summary>Beyond the largest load of a sign, the value goes on along the line from rest.</summary>
    public Blend At(double load)
    {
        int first = load > 0 ? Tension : Compression;
        var (large, small) = Math.Abs(_loads[first]) >= Math.Abs(_loads[first + 1]) ? (first, first + 1) : (first + 1, first);
        if (_loads[large] == 0)
        {
            return new(Rest, Rest, 0);
        }

        var (from, to) = _loads[small] == 0 || Math.Abs(load) > Math.Abs(_loads[large]) ? (Rest, large)
            : Math.Abs(load) < Math.Abs(_loads[small]) ? (Rest, small)
            : (small, large);
        return new(from, to, (load - _loads[from]) / (_loads[to] - _loads[from]));
    }

    public void Exchange(StateArchive archive)
    {
        archive.KeepAll<double>("loads", _loads);
        archive.KeepAll<bool>("is_stale", _isStale);
    }

    /// <summary>A load as a share of the way from one slot to another.</summary>
    internal readonly record struct Blend(int From, int To, double Share)
    {
        public Vec3 Of(ReadOnlySpan<Vec3> slots) => slots[From] + Share * (slots[To] - slots[From]);
    }
}
