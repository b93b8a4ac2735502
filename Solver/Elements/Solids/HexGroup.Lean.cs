using FeSolver.Solver.Core;
using FeSolver.Solver.Discretisation;

namespace FeSolver.Solver.Elements.Solids;

// Which groups have lean tiles, and what those add to a checkpoint.
internal sealed unsafe partial class HexGroup
{
    // No lean tile comes near these, so distortion control and deletion by strain need the full kernels only beyond them.
    private const double LeanVolumeRatio = 0.9, LeanStrain = 0.04;

    /// <summary>See <see cref="HexLean{TLanes}"/>. It has no columns in a group without lean tiles.</summary>
    public LaneTable Lean { get; }

    private bool MayBeLean => Law.HasElasticRange && Points == 1 && Section.Material.Damping.Beta == 0
        && CrushedRatio < LeanVolumeRatio && Section.Controls.DeletionStrain > LeanStrain;

    private void KeepLean(StateArchive archive)
    {
        if (Lean.Columns == 0)
        {
            return;
        }

        KeepTable(archive, "lean", Lean);
        bool[] isLean = KeepTileFlags(archive, "is_lean", tile => Tiles[tile].IsLean);
        for (int tile = 0; tile < isLean.Length && archive.IsLoading; tile++)
        {
            Tiles[tile].IsLean = isLean[tile];
        }
    }
}
