namespace FeSolver.Solver.Elements;

/// <summary>The inertia of one element in an explicit step.</summary>
/// <param name="Mass">In every direction, as scaled.</param>
/// <param name="EdgeMass">Against relative motion along each thickness edge; may be infinite.</param>
/// <param name="InPlaneMass">Added in the plane of the undeformed wall alone; may be infinite.</param>
/// <param name="Tilt">The sine of the largest angle that the element may have to that plane.</param>
internal readonly record struct RowInertia(double Mass, double EdgeMass, double InPlaneMass = 0, double Tilt = 0);
