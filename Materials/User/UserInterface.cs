using System.Runtime.CompilerServices;
using FeSolver.Materials.Simd;

namespace FeSolver.Materials.User;

/// <summary>A user material in cohesive elements. Its components are 33, 23 and 13, and its shear strains are halved.</summary>
internal sealed record UserInterface : InterfaceLaw
{
    /// <param name="material">Its code is called at time zero.</param>
    /// <param name="element">One of its elements.</param>
    /// <param name="smallStrain">A nominal strain that is surely elastic.</param>
    public UserInterface(BoundMaterial material, int element, double smallStrain) =>
        (Material, InitialModulus) = (material, new StiffnessProbe(material, element).InitialInterface(smallStrain));

    public BoundMaterial Material { get; }

    public override ByMode InitialModulus { get; }

    public override string? Defect => null;

    public override bool IsIncremental => true;

    public override CycleVariables? CycleVariables => Material.Definition.Fatigue;

    public override IReadOnlyList<string> StateNames => Material.Definition.Variables;

    /// <summary>The routine's own last stress is kept too, since contact in a crack changes the element's.</summary>
    public override int StateCount => Material.VariableCount + KeptState<double>.Count + 3;

    public override DissipatedEnergy? DissipationAt(double density) => Material.Definition.InelasticEnergyAt(density);

    public override IEnumerable<string> FieldNamesOf(int variable) => Material.Definition.FieldNamesOf(variable);

    public override InterfaceKernel<TLanes> CreateKernel<TLanes>() => new Kernel<TLanes>(Material, StateCount);

    public override string StoredKind => Material.Definition.StoredKind;

    public override void Describe(Fingerprint fingerprint) => Material.Definition.Describe(fingerprint);

    private sealed unsafe class Kernel<TLanes>(BoundMaterial material, int stateCount) : InterfaceKernel<TLanes>
        where TLanes : unmanaged, ILanes<TLanes>
    {
        [MethodImpl(Jit.Stage)]
        public override void Update(in InterfaceBlock<TLanes> block)
        {
            if (TileExchange<TLanes>.MissedTimeZero(material, block.State, block.Increment))
            {
                Call(block, block.Increment with { StepTime = 0, TotalTime = 0 }, shareOfStrain: 0);
            }

            if (!block.Increment.IsLaterStepStart || !IsAtRest(block))
            {
                Call(block, block.Increment, shareOfStrain: 1);
            }
        }

        [MethodImpl(Jit.Stage)]
        private void Call(in InterfaceBlock<TLanes> block, in MaterialIncrement time, double shareOfStrain)
        {
            int count = TileExchange<TLanes>.CountUsed(block.Elements, block.Tiles);
            var call = new RoutineCall(material, count, isInterface: true, time);
            call.Undeform();
            new Span<double>(call.Density, call.Count).Fill(material.Density);
            for (int index = 0, first = 0; index < block.Tiles; index++)
            {
                var tile = new TileExchange<TLanes>(&call, first, block.Elements + index * TLanes.Count);
                var state = block.State + index * stateCount;
                tile.PutState(material, &call, state, state + stateCount - 3);
                var change = (TileExchange<TLanes>.Active(material, state) & shareOfStrain) * block.Points[index].StrainIncrement;
                var increment = new Wide3<TLanes> { X = change.Z, Y = 0.5 * change.Y, Z = 0.5 * change.X };
                tile.Put(call.StrainIncrement, (TLanes*)&increment, 3);
                first += tile.Used;
            }

            material.Run(&call, watched: 2);
            for (int index = 0, first = 0; index < block.Tiles; index++)
            {
                var tile = new TileExchange<TLanes>(&call, first, block.Elements + index * TLanes.Count);
                TakeResults(tile, &call, block.Points + index, block.State + index * stateCount);
                first += tile.Used;
            }
        }

        private static bool IsAtRest(in InterfaceBlock<TLanes> block)
        {
            int moving = 0;
            for (InterfacePoints<TLanes>* points = block.Points, end = points + block.Tiles; points < end; points++)
            {
                moving |= TLanes.Bits(points->StrainIncrement.Dot(points->StrainIncrement) > 1e-20 * points->Strain.Dot(points->Strain));
            }

            return moving == 0;
        }

        // The faces have separated once the routine deletes the point, or a damage variable reaches 1.
        [MethodImpl(Jit.Stage)]
        private void TakeResults(in TileExchange<TLanes> tile, RoutineCall* call, InterfacePoints<TLanes>* points, TLanes* state)
        {
            var stress = state + stateCount - 3;
            var holds = tile.TakeState(material, call, state, stress);
            foreach (int variable in material.Definition.DamageVariables)
            {
                holds &= state[variable] < 1.0;
            }

            for (int lane = tile.Used; lane < TLanes.Count; lane++)
            {
                ((long*)&holds)[lane] = -1;
            }

            points->Integrity &= holds;
            points->Traction = points->Integrity * new Wide3<TLanes> { X = stress[2], Y = stress[1], Z = stress[0] };
        }
    }
}
