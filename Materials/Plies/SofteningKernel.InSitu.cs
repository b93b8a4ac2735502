using System.Runtime.CompilerServices;
using FeSolver.Materials.Simd;

namespace FeSolver.Materials.Plies;

// The damage of tape in a laminate. Shear cracks the matrix and helps compressed fibres to kink, but breaks none by itself.
internal sealed unsafe partial class SofteningKernel<TLanes>
{
    [MethodImpl(Jit.Stage)]
    private void FailInSitu(SolidPoints<TLanes>* points, in Wide3<TLanes> widths, State* state, Point* point)
    {
        TLanes zero = default, inTension = point->Effective.XX >= zero;
        var perStrength = TLanes.Select(inTension, _first.Tension.PerStrength, _first.Compression.PerStrength);
        var fibreIndex = TLanes.Abs(point->Effective.XX) * perStrength / TLanes.Select(inTension, point->Share1t, point->Share1c);
        var kinking = TLanes.Select(inTension, 1.0, KinkingShare(point->Effective.XY, point->Effective.ZX, point->Effective.ZZ));
        fibreIndex /= kinking;
        var isOpen = state->Loss2.Tension >= 1.0;
        *CrackGap(state) = TLanes.Max(*CrackGap(state), isOpen & (InSitu.JammedOpeningShare * point->Frame.Strain.Y));
        var cracks = (MatrixBound(state, point) > 1.0) & (widths.Y > zero);
        ref var green = ref points->Green;
        var shear = TLanes.Max(TLanes.Abs(green.XY), TLanes.Max(TLanes.Abs(green.ZX), TLanes.Abs(green.YZ)));
        var isDistorted = (shear > ShearLimit) | (point->Frame.Strain.Z < -SofteningPly.CrushLimit);
        if (TLanes.Bits((fibreIndex > 1.0) | cracks | isDistorted) == 0)
        {
            return;
        }

        var before = Steps(state);
        SoftenFibres(inTension, fibreIndex, kinking, widths.X, state);
        if (TLanes.Bits(cracks) != 0)
        {
            SoftenMatrix(widths, state, point);
        }

        (point->Effective.XY, point->Effective.YZ, point->Effective.ZX) = (point->Carried.X, point->Carried.Y, point->Carried.Z);
        Stress(state, isDamaged: true, point);
        points->Softened = TLanes.Bits(Steps(state) < before);
        points->Deleted = Distorted(green, state, point);
    }

    // Budiansky and Fleck (1993): the matrix that holds fibres straight has only its strength less the applied shear left,
    // so they kink at XC (1 - tau / S). Pressure on the ply adds to S through the thickness.
    [MethodImpl(Jit.Inline)]
    private TLanes KinkingShare(TLanes shear12, TLanes shear13, TLanes stress33)
    {
        TLanes one = 1.0, gain = Puck.Slope * _perX13 * TLanes.Max(-stress33, default);
        TLanes inPlane = shear12 * _perX12, through = shear13 * _perX13 / (one + gain);
        return TLanes.Max(one - TLanes.Sqrt(TLanes.Fma(inPlane, inPlane, through * through)), InSitu.LeastKinkingShare);
    }

    // The strain across the fibres at which a crack's faces meet. It is the last state variable.
    [MethodImpl(Jit.Inline)]
    private TLanes* CrackGap(State* state) => (TLanes*)state + _stateCount - 1;

    // In-situ strengths come from a balance of energy, so a shear that has yielded counts by its work.
    [MethodImpl(Jit.Stage)]
    private TLanes MatrixBound(State* state, Point* point)
    {
        ref var effective = ref point->Effective;
        point->Carried = new(effective.XY, effective.YZ, effective.ZX);
        effective.YY /= TLanes.Select(effective.YY >= default(TLanes), point->Share2t, point->Share2c);
        var plastic = TLanes.Abs(state->Plastic12) + TLanes.Abs(state->Plastic13) + TLanes.Abs(state->Plastic23);
        if (TLanes.Bits(plastic > default(TLanes)) != 0)
        {
            effective.XY = _shear12.OfEqualWork(effective.XY, state->Plastic12);
            effective.ZX = _shear13.OfEqualWork(effective.ZX, state->Plastic13);
            effective.YZ = _shear23.OfEqualWork(effective.YZ, state->Plastic23);
        }

        var worn = effective;
        worn.XY /= point->Share12;
        return _puck.Bound(worn);
    }

    // Breakage and bridging each soften linearly. If the element is too large for breakage's share of the toughness, bridging
    // gives up the excess. Crushed fibres go on carrying the plateau.
    [MethodImpl(Jit.Stage)]
    private void SoftenFibres(TLanes inTension, TLanes failureIndex, TLanes strengthShare, TLanes width, State* state)
    {
        const double Bridging = InSitu.BridgingStrengthShare, Breakage = 1 - Bridging;
        TLanes one = 1.0, index = TLanes.Max(failureIndex, one);
        var largestSize = TLanes.Select(inTension, _first.Tension.LargestSize, _first.Compression.LargestSize);
        var ductility = largestSize / (width * strengthShare * strengthShare);
        var ofBreakage = TLanes.Max((1 - InSitu.BridgingToughnessShare) / Breakage * ductility, LeastDuctility);
        var ofBridging = TLanes.Max((ductility - Breakage * ofBreakage) * (1 / Bridging), LeastDuctility);
        var loss = Breakage * TLanes.Min((index - one) / (ofBreakage - one), one);
        loss = TLanes.Min(loss + Bridging * TLanes.Min((index - one) / (ofBridging - one), one), one);
        var carried = TLanes.Max(one - loss, TLanes.Select(inTension, default, _crushPlateau / strengthShare));
        state->Loss1.Raise(inTension, loss);
        state->Damage1.Raise(inTension, one - carried / index);
    }
}
