using FeSolver.Solver.Core;

namespace FeSolver.Solver.Steps.Strength;

/// <summary>
/// Sets the grip's speed: v = top / (1 + (own / (share x top))^2), where own is the speed of the specimen's own motion. The grip
/// thus runs while the specimen only stretches, and all but waits while it buckles or cracks. Every speed scales with 1 / slower.
/// </summary>
/// <param name="grip">With the transit time of the masses as they are scaled.</param>
/// <param name="own">Of the specimen.</param>
internal sealed class RateControl(GripMotion grip, OwnMotion own) : IStateful
{
    // In transits. A change of speed that is spread over this long sends no wave through the specimen.
    private const double Smoothing = 4, Window = 2;

    // Shares of the top speed. The least bounds the time that a ringing specimen can take.
    private const double OwnShare = 0.25, LeastShare = 0.06;

    private double _readAt, _speedAtReading, _target;

    public double SpeedAt(double time) => _target + (_speedAtReading - _target) * Math.Exp((_readAt - time) / (Smoothing * grip.Transit));

    /// <summary>Whether the specimen's own motion has at least halved the speed.</summary>
    public bool IsHoldingBack(double strain) => _target > 0 && _target < grip.TopSpeedAt(strain) / 2;

    public bool IsDue(double time) => time >= _readAt + grip.ReadingInterval;

    /// <param name="time">Step time.</param>
    /// <param name="travel">Of the grip, from rest.</param>
    /// <param name="isPastPeak">The load is so far below its peak that only the end of the test is still to be found.</param>
    public void Update(double time, double travel, bool isPastPeak)
    {
        double top = grip.TopSpeedAt(Math.Abs(travel) / grip.Length);
        double excess = own.Speed(travel, time - _readAt, Window * grip.Transit) / (OwnShare * top);
        (_speedAtReading, _readAt) = (SpeedAt(time), time);
        _target = isPastPeak ? top : top * Math.Max(1 / (1 + excess * excess), LeastShare);
    }

    public void Exchange(StateArchive archive)
    {
        _readAt = archive.Keep("read_at", _readAt);
        (_speedAtReading, _target) = (archive.Keep("speed", _speedAtReading), archive.Keep("target", _target));
        archive.Include("own_motion", own);
    }
}
