using FeSolver.Solver.Core;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Elements;
using FeSolver.Solver.Model;
using static System.FormattableString;

namespace FeSolver.Solver.Contact;

/// <summary>What the choice of a node's penalty may depend on.</summary>
/// <param name="Slot">The node.</param>
/// <param name="BodyMass">Infinite if the rigid body is driven.</param>
/// <param name="Candidates">Nodes that may touch it.</param>
/// <param name="MostAtOnce">How many of those fit on it.</param>
/// <param name="ElementSize">Of a mean element.</param>
internal readonly record struct ContactSite(int Slot, double BodyMass, double Candidates, double MostAtOnce, double ElementSize);

/// <summary>All of a step's contact with rigid bodies.</summary>
internal sealed class ContactSet : IPartLoads, IStateful
{
    private readonly FeSpace _space;
    private readonly Exterior? _exterior;
    private readonly double[] _reachOfBody;
    private readonly List<bool[]> _eroding = [];

    /// <param name="space">The nodes.</param>
    /// <param name="elements">The elements on them.</param>
    /// <param name="rigid">The rigid bodies.</param>
    /// <param name="step">Gives the contacts.</param>
    /// <param name="stiffnessOf">The penalty.</param>
    /// <param name="marginInElements">How near a node must be to be watched, in element sizes.</param>
    public ContactSet(
        FeSpace space,
        ElementSet elements,
        RigidBodySet rigid,
        AnalysisStep step,
        Func<ContactSite, double> stiffnessOf,
        double marginInElements)
    {
        _space = space;
        _exterior = step.Contacts.Any(contact => contact.Nodes is null || !contact.IsNodeBased || step.ErodesNodes) ? new(space) : null;
        ElementSize = step.Contacts.Count == 0 ? 1 : elements.MeanSize();
        int[] cover = step.Contacts.All(contact => contact.IsNodeBased) ? [] : FaceCover.Of(space.Model, space.IsDeformable);
        Pairs = [.. LaunchPlan.ActingContacts(space.Model, step).Select(contact =>
        {
            var mayTouch = contact.Nodes is null ? _exterior!.Without(contact.Except) : new bool[space.Layout.SlotCount];
            Array.ForEach(contact.Nodes ?? [], node => mayTouch[space.Layout.SlotOfNode[node]] = true);
            _eroding.AddRange(step.ErodesNodes ? [mayTouch] : []);
            var body = rigid.Bodies[contact.Body];
            double candidates = mayTouch.Count(may => may);
            double bodyMass = IsFree(body, step) ? body.Mass : double.PositiveInfinity;
            double mostAtOnce = Math.Min(candidates, NodesThatFit(space, body, ElementSize));
            var site = new ContactSite(0, bodyMass, candidates, mostAtOnce, ElementSize);
            double margin = marginInElements * ElementSize;
            var faces = contact.IsNodeBased ? null : new ExposedFaces(space, cover, mayTouch);
            return new RigidContactPair(space, body, contact, mayTouch, faces, slot => stiffnessOf(site with { Slot = slot }), margin);
        })];
        Erode();
        _reachOfBody = [.. Pairs.Select(pair => space.Mesh.Coordinates.Max(point => (point - pair.Body.Origin).Length))];
    }

    public RigidContactPair[] Pairs { get; }

    public int PairCount => Pairs.Length;

    public double ElementSize { get; }

    public IEnumerable<string> Warnings =>
        from pair in Pairs
        where pair.LargestOverlap > 0.01 * ElementSize
        let body = pair.Body.Body
        select Invariant($"{body.Source}: warning: the mesh starts up to {pair.LargestOverlap:G3} inside rigid body {body.Name}. ")
            + "That overlap is kept, without force. Move the body clear if it is not meant.";

    /// <summary>Whether a body has mass, and a translation that no boundary drives.</summary>
    public static bool IsFree(RigidMotion body, AnalysisStep step)
    {
        var driven = step.Boundaries.Where(boundary => boundary.Dof < 3 && boundary.Nodes.Contains(body.Body.ReferenceNode));
        return body.Mass > 0 && driven.DistinctBy(boundary => boundary.Dof).Count() < 3;
    }

    /// <summary>On a square as wide as the body; infinite if its surface has no end.</summary>
    public static double NodesThatFit(FeSpace space, RigidMotion body, double elementSize) =>
        Math.Pow(2 * RadiusOf(space, body) / elementSize + 1, 2);

    /// <summary>Infinite if its surface has no end.</summary>
    public static double RadiusOf(FeSpace space, RigidMotion body) => body.Body.Shape switch
    {
        null => body.Body.Nodes.Select(node => (space.Mesh.Coordinates[node] - body.Origin).Length).DefaultIfEmpty().Max(),
        Sphere sphere => sphere.Radius,
        SweptProfile { IsRevolved: true } profile => profile.Points.Max(point => point.X),
        _ => double.PositiveInfinity,
    };

    /// <summary>For a job of <see cref="Domain.FindForces"/>.</summary>
    public void AddForces(int part, in Pass pass)
    {
        AddFaceForces(part, pass);
        AddNodeForces(part, pass);
    }

    /// <summary>The half of <see cref="AddForces"/> that writes to ghosts, which comes first.</summary>
    public void AddFaceForces(int part, in Pass pass)
    {
        long start = Profile.Now;
        foreach (var pair in Pairs)
        {
            pair.AddFaceForces(part, pass);
        }

        _space.Profile.Add(Phase.Contact, start, part);
    }

    public void AddNodeForces(int part, in Pass pass)
    {
        long start = Profile.Now;
        foreach (var pair in Pairs)
        {
            pair.AddNodeForces(part, pass);
        }

        _space.Profile.Add(Phase.Contact, start, part);
    }

    /// <summary>The latest forces on a part's faces, times their displacements.</summary>
    public double FaceForceTimesDisplacement(int part)
    {
        double sum = 0;
        foreach (var pair in Pairs)
        {
            sum += pair.Faces?.SumsOf(part).ForceTimesDisplacement ?? 0;
        }

        return sum;
    }

    public ref Vec6 LoadFrom(int pair, int part) => ref Pairs[pair].LoadFrom(part);

    public Vec6 LoadOn(RigidMotion body)
    {
        var sum = default(Vec6);
        foreach (var pair in Pairs)
        {
            sum += pair.Body == body ? pair.Load() : default;
        }

        return sum;
    }

    public void Exchange(StateArchive archive)
    {
        if (archive.IsLoading)
        {
            _exterior?.Update();
            Erode();
        }

        archive.IncludeEach("rigid", Pairs);
    }

    /// <summary>Keeps the lists of near nodes valid after an increment.</summary>
    /// <param name="timeIncrement">Its length.</param>
    /// <param name="speedOfPart">The speed of each part's fastest node.</param>
    public void Follow(double timeIncrement, ReadOnlySpan<double> speedOfPart)
    {
        double exposure = _exterior?.Update() == true ? double.PositiveInfinity : 0;
        if (exposure > 0)
        {
            Erode();
        }

        for (int i = 0; i < Pairs.Length; i++)
        {
            var body = Pairs[i].Body;
            double speed = body.Velocity.Linear.Length + body.Velocity.Angular.Length * (_reachOfBody[i] + body.Displacement.Linear.Length);
            for (int part = 0; part < speedOfPart.Length; part++)
            {
                Pairs[i].AddTravel(part, timeIncrement * (speed + speedOfPart[part]) + exposure);
            }
        }
    }

    private void Erode()
    {
        foreach (bool[] mayTouch in _eroding)
        {
            _exterior!.Erode(mayTouch);
        }

        foreach (var pair in Pairs)
        {
            pair.Faces?.Watched.Exposed.Update();
        }
    }
}
