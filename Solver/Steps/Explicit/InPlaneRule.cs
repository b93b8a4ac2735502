using FeSolver.Mesh;
using FeSolver.Solver.Contact;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Elements;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Steps.Explicit;

/// <summary>How much in-plane mass scaling a step may have, and what its impactors need beside it.</summary>
internal static class InPlaneRule
{
    /// <summary>Once the added inertia holds more than this share of the peak energy, the scaling is lessened.</summary>
    public const double LargestEnergyShare = 0.01;

    // Of a ball's radius: how far from its path a node can come to carry much of its force.
    private const double TouchingShare = 0.55;

    /// <summary>The step's own factor, or that at which the walls would be as heavy as the lightest impactor; 1 with none.</summary>
    public static double LargestFactor(FeSpace space, ElementSet elements, RigidBodySet rigid, AnalysisStep step) =>
        ((ExplicitDynamics)step.Procedure).InPlaneScaling switch
        {
            null => 1,
            { Factor: { } factor } => factor,
            _ => Impactors(space, rigid, step).Min(body => (double?)body.Mass) / space.Layout.DeformableMass(elements.TrueMass) ?? 1,
        };

    /// <summary>
    /// A contact spring may be as stiff as its node's inertia over the square of the increment, and what a column lends its face
    /// grows only as the increment. Ballast on the struck face makes up the rest, or the impactor would sink in and spread its load.
    /// </summary>
    public static void StiffenContact(FeSpace space, RigidBodySet rigid, AnalysisStep step, Inertia inertia, double factor)
    {
        var starts = space.Layout.ColumnStarts;
        foreach (var body in Impactors(space, rigid, step).Where(body => body.Velocity.Linear != Vec3.Zero))
        {
            Vec3 centre = body.Origin + body.Displacement.Linear, direction = body.Velocity.Linear.Normalized();
            double reach = TouchingShare * ContactSet.RadiusOf(space, body);
            for (int column = 0; column + 1 < starts.Length && double.IsFinite(reach); column++)
            {
                var (bottom, top) = (starts[column], starts[column + 1] - 1);
                int struck = (space.StartOf(top) - space.StartOf(bottom)).Dot(direction) < 0 ? top : bottom;
                if (top > bottom && (space.StartOf(struck) - centre).Cross(direction).Length <= reach)
                {
                    inertia.AddBallast(struck, (Math.Sqrt(factor) - 1) * inertia.EffectiveMass(struck));
                }
            }
        }
    }

    private static IEnumerable<RigidMotion> Impactors(FeSpace space, RigidBodySet rigid, AnalysisStep step) =>
        from body in step.Contacts.Select(contact => contact.Body).Distinct()
        where LaunchPlan.InitialVelocityOf(space.Model, body) != Vec3.Zero
            || ((ExplicitDynamics)step.Procedure).Launches.Any(launch => launch.Body == body)
        where ContactSet.IsFree(rigid.Bodies[body], step)
        select rigid.Bodies[body];
}
