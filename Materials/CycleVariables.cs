namespace FeSolver.Materials;

/// <summary>The state variables, from 0, through which a law that wears by itself and a fatigue step speak.</summary>
/// <param name="Jump">The law reads the cycles that pass in this call; zero in any other call.</param>
/// <param name="Ratio">The law reads the load at the cycle's other end over the present one; -1 if it does not ask.</param>
/// <param name="Limit">The law writes the most cycles that the next jump may take; -1 if it does not.</param>
internal sealed record CycleVariables(int Jump, int Ratio, int Limit) : IFingerprinted
{
    public void Describe(Fingerprint fingerprint) => fingerprint
        .Add("Jump", Jump)
        .Add("Ratio", Ratio)
        .Add("Limit", Limit);
}
