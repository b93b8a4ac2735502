using FeSolver.Solver.Core.Mpi;
using FeSolver.Solver.Discretisation;
using FeSolver.Solver.Discretisation.Distributed;
using FeSolver.Solver.Model;
using FeSolver.Solver.Registry;
using FeSolver.Solver.User;

namespace FeSolver.Solver.Assembly;

/// <summary>How to compute; nothing here belongs to the model.</summary>
internal sealed record SolverOptions
{
    /// <summary>The results do not depend on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>512, 256 or 128. Results differ between widths by round-off.</summary>
    public int VectorBits { get; init; } = LaneFormat.WidestBits;

    /// <summary>Runs every kernel in double precision. Nodal values always are.</summary>
    public bool DoublePrecision { get; init; }

    /// <summary>In explicit steps, tiles that are far from damage take shorter kernels, whose series suit single precision alone.</summary>
    public bool LeanKernels { get; init; } = true;

    /// <summary>The code of the user materials. A deck cannot name any.</summary>
    public UserFile? User { get; init; }

    /// <summary>
    /// A slender part turns far more than it strains, so single precision limits how closely equilibrium can be found.
    /// Models that are only static, or that ask for more than the static default, run in double.
    /// </summary>
    public SolverOptions FittedTo(AnalysisModel model)
    {
        const double Usual = StaticEquilibrium.DefaultTolerance;
        var procedures = model.Steps.Select(step => step.Procedure).ToList();
        bool isOnlyStatic = procedures.All(one => one is StaticEquilibrium);
        bool isStrict = procedures.Any(one => one is StaticEquilibrium { Tolerance: < Usual } or FatigueCycling { Tolerance: < Usual });
        return this with { DoublePrecision = DoublePrecision || isOnlyStatic || isStrict };
    }

    /// <summary>How many parts to cut the mesh into; null for what suits it. Results differ between counts by round-off.</summary>
    public int? Parts { get; init; }

    /// <summary>The other ranks of a run under MPI; null for a single process. The results do not depend on it.</summary>
    public Communicator? World { get; init; }

    /// <summary>With another catalogue, a family can be tried before it is registered.</summary>
    public ElementCatalogue Catalogue { get; init; } = ElementCatalogue.Registered;

    public KernelFormats Formats => new(VectorBits, DoublePrecision) { LeanKernels = LeanKernels && !DoublePrecision };

    public Domain DomainOf(FeSpace space) => World is null ? new Domain(space, Threads) : new RankDomain(space, Threads, World);
}
