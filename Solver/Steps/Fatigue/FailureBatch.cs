namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>Points that fail together, by their least and greatest lives from now.</summary>
internal readonly record struct FailureBatch(double FirstLife, double LastLife)
{
    public static FailureBatch None => new(double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>A batch fails at the middle of its lives, so that it is neither early nor late on the whole.</summary>
    public double Cycles => (FirstLife + LastLife) / 2;

    /// <summary>The greatest life that a jump ends. The earliest batch goes whole, and takes along what is due of the others.</summary>
    public double LastLifeEndedBy(double jump) => jump < Cycles ? jump : LastLife;
}

/// <summary>Elements whose lives, counted from the start, differ by less than a tolerance fail together.</summary>
/// <param name="Elapsed">Cycles so far.</param>
/// <param name="Tolerance">Relative.</param>
internal readonly record struct BatchWindow(double Elapsed, double Tolerance)
{
    /// <summary>Whether the latest jump left the specimen's stiffness all but unchanged.</summary>
    public bool IsQuiet { get; init; }

    public double EndFrom(double cycles) => cycles + Tolerance * (Elapsed + cycles);
}
