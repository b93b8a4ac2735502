using FeSolver.Mesh;

namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>The energy release rate at a point of a delamination's front.</summary>
internal readonly record struct ReleaseRate(double Opening, double Shear)
{
    public double Total => Opening + Shear;

    public double Mix => Total > 0 ? Shear / Total : 1;

    public static ReleaseRate operator *(double factor, ReleaseRate rate) => new(factor * rate.Opening, factor * rate.Shear);

    /// <summary>
    /// Rice's J: the integral of traction over separation along a line from an open point through the process zone. Between
    /// elastic plies the trapezoidal rule gives it exactly, by reciprocity with the state that is one element further on.
    /// So the zone need not be resolved: with no point in it, this is the virtual crack closure technique.
    /// </summary>
    public static ReleaseRate Along(InterfacePoint open, InterfacePoint front)
    {
        var (behind, last, sum) = (open, Bond.At(open), default(ReleaseRate));
        for (var point = front; point is not null; (behind, point) = (point, point.OnwardFrom(behind)))
        {
            // Where the separation rises again, the zone of another front begins.
            var next = Bond.At(point);
            if (point != front && (point.IsOpen || next.Size >= last.Size))
            {
                break;
            }

            (sum, last) = (sum.Plus(last, next), next);
            if (point.IsUndamaged)
            {
                break;
            }
        }

        // What is left is elastic.
        sum = sum.Plus(last, default);
        return new(Math.Max(sum.Opening, 0), Math.Max(sum.Shear, 0));
    }

    private ReleaseRate Plus(in Bond from, in Bond to) => new(
        Opening + (from.Tension + to.Tension) * (from.Gap - to.Gap) / 2,
        Shear + (from.ShearTraction + to.ShearTraction).Dot(from.Slip - to.Slip) / 2);

    /// <summary>A point's accepted state, without pressure or friction. Shear is along the undeformed global axes.</summary>
    private readonly record struct Bond(double Gap, double Tension, Vec3 Slip, Vec3 ShearTraction)
    {
        public double Size => Gap * Gap + Slip.Dot(Slip);

        public static Bond At(InterfacePoint point)
        {
            double area = point.Links.Sum(part => part.Group.Links[part.Link].Area);
            var bond = default(Bond);
            foreach (var (group, link) in point.Links)
            {
                var (axes, separation, traction) = group.StateOf(link);
                traction = group.Links[link].Area / area * traction;
                bond = new(
                    Math.Max(separation.Z, 0), bond.Tension + Math.Max(traction.Z, 0),
                    separation.X * axes.X + separation.Y * axes.Y, bond.ShearTraction + traction.X * axes.X + traction.Y * axes.Y);
            }

            return bond;
        }
    }
}
