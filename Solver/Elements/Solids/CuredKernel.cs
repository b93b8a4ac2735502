using System.Runtime.CompilerServices;
using FeSolver.Materials;
using FeSolver.Materials.Simd;
using FeSolver.Solver.Model;

namespace FeSolver.Solver.Elements.Solids;

/// <summary>Shows a law of the total strain the cure's strain on top of the mesh's. The element goes on with the mesh's alone.</summary>
[SkipLocalsInit]
internal sealed unsafe class CuredKernel<TLanes>(SolidLaw law, CureStrain cure) : SolidKernel<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    private readonly SolidKernel<TLanes> _law = law.CreateKernel<TLanes>();
    private readonly bool _usesGreen = law.HasCrackBands;
    private readonly WideSymmetric<TLanes> _strain = new(cure.E11, cure.E22, cure.E33, cure.G12 / 2, cure.G23 / 2, cure.G31 / 2);
    private readonly WideSymmetric<TLanes> _green = new(Green(cure.E11), Green(cure.E22), Green(cure.E33), cure.G12, cure.G23, cure.G31);

    [MethodImpl(Jit.Stage)]
    public override void Update(in SolidBlock<TLanes> block)
    {
        Unsafe.SkipInit(out InlineArray4<WideSymmetric<TLanes>> ofMesh);
        for (int tile = 0; tile < block.Tiles; tile++)
        {
            ref var strain = ref StrainOf(block.Points + tile);
            ofMesh[tile] = strain;
            strain += _usesGreen ? _green : _strain;
        }

        _law.Update(block);
        for (int tile = 0; tile < block.Tiles; tile++)
        {
            StrainOf(block.Points + tile) = ofMesh[tile];
        }
    }

    [MethodImpl(Jit.Stage)]
    public override int UpdateElastic(ref ElasticPoints<TLanes> points)
    {
        points.Green += _green;
        return _law.UpdateElastic(ref points);
    }

    // (1 + e)^2 - 1
    private static double Green(double strain) => strain * (2 + strain);

    [MethodImpl(Jit.Inline)]
    private ref WideSymmetric<TLanes> StrainOf(SolidPoints<TLanes>* points) => ref _usesGreen ? ref points->Green : ref points->Strain;
}
