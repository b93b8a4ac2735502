using FeSolver.Mesh;
using FeSolver.Tests.Structural;

namespace FeSolver.Tests.Ranks;

/// <summary>Small decks, each of which leans on some part of the solver that looks beyond one part of the mesh.</summary>
internal static class RankDecks
{
    public const string Woven = """
        *Include, input=models/materials/3238a-ew250f.inp
        *Laminate, name=Plate, layup=[(45/-45)/(0/90)]s, material=3238A-EW250F, length=36, width=24, ply thickness=0.3, nx=12, ny=8,
         interface material=3238A-interface, interface friction=0.3

        """;

    public const string Impact = """
        *Impactor, diameter=8, mass=1e-5, energy=5000, friction=0.3
        *Window Support, length=30, width=18, edge radius=1, friction=0.3
        *Boundary
         Plate.Edges, ENCASTRE
        *Step, name=Impact
        *Dynamic, Explicit
         , 1.5e-4
        *Thickness Mass Scaling
        *Output, field, number interval=2
        *Output, history, number interval=10
        *Node Output, nset=Plate.XMax
         RF3
        *Node Output, nset=Plate.BottomCentre
         U, V
        *End Step

        """;

    public const string ClampedImpact = """
        *Impactor, diameter=8, mass=2e-5, energy=1500, friction=0.3
        *Window Support, length=30, width=18, edge radius=1, friction=0.3
        *Clamps, x=12, y=10.5, tip diameter=3, stiffness=100, preload=50
        *Step, name=Impact
        *Dynamic, Explicit
         , 2e-3
        *Thickness Mass Scaling
        *Stop At Rebound, dent radius=7
        *Output, field, number interval=2
        *End Step

        """;

    /// <summary>A short cantilever, whose interface cracks in shear.</summary>
    public const string TiringBeam = """
        *Material, name=Ply
        *Density
         1.6e-9
        *Elastic
         50000, 0.3
        *Material, name=Bond
        *Elastic, type=TRACTION
         1e5, 1e5, 1e5
        *Damage Initiation, criterion=QUADS
         60, 60, 60
        *Damage Evolution, type=ENERGY
         0.2
        *Interface Fatigue
        *Laminate, name=Beam, layup=[0]2, material=Ply, ply thickness=1, length=16, width=3, nx=16, ny=3, interface material=Bond
        *Boundary
         Beam.XMin, 1, 3
        *Step
        *Fatigue, blocks=PEAK RATIO, failure stiffness=0.7, jump tolerance=1e-4
         100, -0.5
        *Actuator, force=1
         Beam.XMax, 3, 1
        *Output, field, number interval=1
        *End Step
        """;

    // The plate tilts so far that it needs ballast, and the scaling is lessened.
    public const string InPlaneImpact = """
        *Impactor, diameter=8, mass=1e-4, energy=6000, friction=0.3
        *Window Support, length=30, width=18, edge radius=1, friction=0.3
        *Boundary
         Plate.XMin, 3
        *Step, name=Impact
        *Dynamic, Explicit
         , 8e-4
        *In-Plane Mass Scaling
        *Output, field, number interval=2
        *End Step

        """;

    public const string Fatigue = """
        *Step, name=Fatigue
        *Fatigue, blocks=PEAK RATIO, jump tolerance=0.1
         130, -1
        *Grips, length=3
        *Output, field, number interval=2
        *End Step

        """;

    private const string Block = """
        *Material, name=Solid
        *Density
         1e-9
        *Elastic
         1000, 0.3
        *Section Controls, name=Brittle, deletion strain=0.25
        *Laminate, name=Block, layup=[0], material=Solid, length=12, width=6, ply thickness=2, nx=12, ny=6, elements per ply=2,
         controls=Brittle,
         fine length=4, fine size=0.7

        """;

    public static IReadOnlyDictionary<string, string> All { get; } = new Dictionary<string, string>
    {
        ["impact and fatigue"] = Woven + Impact + Fatigue,
        ["clamps, a load drop and a dent"] = Woven + ClampedImpact,
        ["in-plane mass scaling"] = Woven + InPlaneImpact,
        ["a second launch"] = Woven + Impact + "*Step\n*Dynamic, Explicit\n, 2e-5\n*Launch\n4, 1\n*End Step\n",
        ["deletion under contact and variable mass scaling"] = Block + """
            *Impactor, diameter=4, mass=1e-6, energy=3000, friction=0.2
            *Boundary
             Block.Edges, ENCASTRE
            *Step
            *Dynamic, Explicit
             , 8e-5
            *Variable Mass Scaling, dt=5e-7, type=BELOW MIN, frequency=20
            *Dsload
             Block.Top, P, 2
            *Output, field, number interval=2
            *Output, history, number interval=5
            *End Step
            """,
        ["loads and prescribed motion"] = Block + """
            *Elset, elset=Some, generate
             1, 144, 31
            *Boundary
             Block.XMin, ENCASTRE
            *Step
            *Static
             0.5, 1
            *Cload
             Block.XMax, 3, 0.2
            *Dsload
             Block.Top, P, 0.05
            *Output, history
            *Node Output, nset=Block.XMin
             RF1
            *Element Output, elset=Some
             S11
            *End Step
            *Step
            *Dynamic, Explicit
             , 1e-5
            *Fixed Mass Scaling, dt=8e-7, type=UNIFORM
            *Dload
             , GRAV, 1e7, 0, 1, 0
            *Boundary, type=VELOCITY
             Block.YMax, 2, 2, 1000
            *Output, field, number interval=1
            *End Step
            *Step
            *Dynamic, Explicit
             , 1e-5
            *Boundary, type=ACCELERATION
             Block.YMax, 2, 2, 1e7
            *End Step
            """,
        ["a rigid body on the mesh"] = Block + """
            *Node, nset=Handle
             9001, 8, 0, 1
            *Rigid Body, ref node=9001, tie nset=Block.XMax
            *Boundary
             Block.XMin, ENCASTRE
            *Step
            *Dynamic, Explicit
             , 2e-5
            *Cload
             Handle, 3, 20
             Handle, 4, 30
            *Output, field, number interval=1
            *Output, history, number interval=5
            *Node Output, nset=Handle
             U, UR, RF
            *End Step
            *Step
            *Static
             1, 1
            *Boundary
             Handle, 1, 6, 0.01
            *End Step
            """,
        ["static indentation"] = Block + """
            *Impactor, diameter=6, mass=1e-6, velocity=1, friction=0.2
            *Boundary
             Block.Edges, ENCASTRE
            *Step
            *Static
             0.5, 1
            *Boundary
             Impactor, 1, 2
             Impactor, 4, 6
             Impactor, 3, 3, -0.3
            *End Step
            """,
        ["ties, equations and damping on wedges and full bricks"] =
            Blocks.Box("A", default, new(6, 2, 1), (6, 3, 2), ElementType.C3D8, jitter: 0.2)
            + Blocks.Box("B", new(6, 0, 0), new(6, 2, 1), (8, 4, 3), ElementType.C3D6, offset: 1000)
            + Blocks.Material(0.3, "*Damping, alpha=2, beta=1e-4") + "*Node, nset=Far\n900, 15, 1, 0.5\n"
            + "*Equation\n2\nBX1, 1, 1, Far, 1, -1\n*Tie, name=Joint\nBX0, AX1\n*Boundary\nAX0, ENCASTRE\n"
            + Blocks.Explicit(0.15, "*Cload\nFar, 1, 10\n*Output, field, number interval=1\n*Node Output\nA, RF\n"
                + "*Output, history, number interval=5\n*Energy Output\nALLSE")
            + Blocks.Static("*Cload\nFar, 1, 20\n" + Blocks.History("Far", "U1")),
        ["contact between deformable bodies, with deletion"] = "*Section Controls, name=Erodes, deletion strain=0.1\n"
            + Blocks.Box("A", new(0, 0, -1), new(8, 4, 1), (8, 4, 2), section: "material=M, controls=Erodes")
            + Blocks.Box("B", new(2.5, 1.1, 0.01), new(3, 2, 1), (3, 2, 2), ElementType.C3D4, offset: 1000) + Blocks.Material()
            + "*Surface Interaction, name=Rough\n*Friction\n0.3\n*Contact\n*Contact Inclusions, all exterior\n"
            + "*Contact Property Assignment\n, , Rough\n" + "*Boundary\nAZ0, ENCASTRE\n"
            + "*Initial Conditions, type=VELOCITY\nB, 1, 8\nB, 3, -16\n"
            + Blocks.Explicit(0.08, "*Output, field, number interval=2\n*Contact Output\nCFORCE\n*Output, history, number interval=10\n"
                + "*Contact Output, surface=AZ1\nCFN"),
        ["compression to failure"] = Woven + """
            *Step
            *Static
             0.25, 1
            *Grips, length=3, travel=-0.7
            *Output, field, number interval=1
            *End Step
            """,
        ["a nonlinear fatigue response without grips"] = Plies.PlyDecks.Woven + Plies.PlyDecks.WovenWear
            + Tests.Fatigue.NonlinearResponseTests.Notched + """
            *Step
            *Fatigue, response=NONLINEAR, jump tolerance=0.02
             140, 50
            *Boundary
             Plate.XMin, 1, 3
             Plate.XMax, 2, 3
            *Actuator, force=24
             Plate.XMax, 1, 1
            *Output, field, number interval=1
            *End Step
            """,
        ["notch averaging and a strength test"] = Plies.PlyDecks.Woven + Plies.PlyDecks.WovenWear + """
            *Notch Averaging, radius=4
            *Laminate, layup=[0], material=Ply, length=24, width=24, ply thickness=1, nx=12, ny=12, hole diameter=6
            *Step
            *Fatigue, jump tolerance=0.3
             120, 12, 3000
            *Grips, length=0
            *Output, field, number interval=1
            *End Step
            *Step
            *Strength Test, load=TENSION, speed=10000
            *Grips, length=0
            *Output, field, number interval=1
            *End Step
            """,
        ["a controlled strength test between knives"] = Plies.QuasiStaticTests.DelaminatingCoupon,
        ["strength samples"] = Woven + """
            *Step
            *Fatigue, blocks=PEAK RATIO, jump tolerance=0.5
             230, 0.05
            *Grips, length=3
            *Strength Scatter, samples=2, shape=25, patch shape=25, patch size=6
            *Output, field, number interval=1
            *End Step
            """,
        ["cracks that cycles start"] = TiringBeam,
        ["fatigue delamination"] = """
            *Include, input=models/materials/im7-8552.inp
            *Laminate, name=Beam, layup=[0]4, material=IM7-8552, ply thickness=0.5, length=24, width=3, nx=24, ny=3, merge plies,
             interface material=IM7-8552-interface, crack interface=2, crack length=9
            *Boundary
             Beam.XMax, 1, 3
            *Step
            *Fatigue, blocks=PEAK RATIO, failure stiffness=0.3
             8, 0.1
            *Actuator, force=1
             Beam.UpperArm, 3, 1
             Beam.LowerArm, 3, -1
            *Output, field, number interval=1
            *End Step
            """,
    };
}
