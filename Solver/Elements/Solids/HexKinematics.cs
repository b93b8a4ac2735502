using System.Runtime.CompilerServices;
using FeSolver.Materials;
using FeSolver.Materials.Simd;

namespace FeSolver.Solver.Elements.Solids;

/// <summary>From nodal displacements to the strain at the centre of a hexahedron, in the corotated material axes.</summary>
[SkipLocalsInit]
internal static unsafe class HexKinematics<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>The signed sums of the corners, by butterflies along zeta, xi and eta, from corner 0 less each of the others.</summary>
    [MethodImpl(Jit.Stage)]
    public static void Modes(Wide3<TLanes>* corners, WideModes<TLanes>* modes)
    {
        for (TLanes* u = (TLanes*)corners, m = (TLanes*)modes, end = u + 3; u < end; u++, m++)
        {
            TLanes sum0 = u[12], sum1 = u[15] + u[3], sum2 = u[18] + u[6], sum3 = u[21] + u[9];
            TLanes rise1 = u[3] - u[15], rise2 = u[6] - u[18], rise3 = u[9] - u[21];
            TLanes front = sum0 - sum1, back = sum3 - sum2, riseFront = rise1 + sum0, riseBack = rise2 - rise3;
            TLanes near = rise1 - sum0, far = rise2 + rise3;
            m[0] = back + front;
            m[3] = sum0 + sum1 - (sum2 + sum3);
            m[6] = far + near;
            m[9] = far - near;
            m[12] = riseBack + riseFront;
            m[15] = back - front;
            m[18] = riseBack - riseFront;
        }
    }

    /// <summary>The mean displacement gradient H, left in place of the deformation gradient.</summary>
    [MethodImpl(Jit.Stage)]
    public static void Gradient(HexShape<TLanes>* shape, WideModes<TLanes>* modes, WideMatrix<TLanes>* gradient)
    {
        ref var b = ref shape->Gradient;
        gradient->X = modes->Linear.Times(b.X.X, b.X.Y, b.X.Z);
        gradient->Y = modes->Linear.Times(b.Y.X, b.Y.Y, b.Y.Z);
        gradient->Z = modes->Linear.Times(b.Z.X, b.Z.Y, b.Z.Z);
    }

    /// <summary>Completes H for a warped element, and takes from the hourglass modes what H explains.</summary>
    [MethodImpl(Jit.Stage)]
    public static void Unwarp(HexWarp<TLanes>* warp, WideModes<TLanes>* modes, WideMatrix<TLanes>* gradient)
    {
        for (Wide3<TLanes>* b = (Wide3<TLanes>*)&warp->Gradient, column = (Wide3<TLanes>*)gradient, end = b + 3; b < end; b++, column++)
        {
            *column += modes->Bilinear.Times(b->X, b->Y, b->Z);
        }

        for (Wide3<TLanes>* x = (Wide3<TLanes>*)&warp->Bilinear, mode = (Wide3<TLanes>*)&modes->Bilinear, end = x + 4; x < end; x++, mode++)
        {
            *mode -= gradient->Times(x->X, x->Y, x->Z);
        }
    }

    /// <summary>Turns H into F, and gives the volume ratio, and Green's strain times two in place of the strain.</summary>
    [MethodImpl(Jit.Stage)]
    public static void Deform(HexShape<TLanes>* shape, SolidPoints<TLanes>* points)
    {
        var f = &points->Deformation;
        Green(shape, f, &points->Strain);
        points->VolumeRatio = f->X.Dot(f->Y.Cross(f->Z));
    }

    /// <summary>
    /// Turns H into F = Q + H, and gives Green's strain times two. Formed from H, it keeps its precision when it is small.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    public static void Green(HexShape<TLanes>* shape, WideMatrix<TLanes>* m, WideSymmetric<TLanes>* green)
    {
        // 2E = Q'H + H'F. Each column of H is replaced when its last product is done.
        var q = &shape->Axes;
        Wide3<TLanes> h = m->Z, f = q->Z + h;
        green->ZZ = (q->Z + f).Dot(h);
        green->YZ = q->Y.Dot(h) + m->Y.Dot(f);
        green->ZX = q->X.Dot(h) + m->X.Dot(f);
        m->Z = f;
        h = m->Y;
        f = q->Y + h;
        green->YY = (q->Y + f).Dot(h);
        green->XY = q->X.Dot(h) + m->X.Dot(f);
        m->Y = f;
        h = m->X;
        f = q->X + h;
        green->XX = (q->X + f).Dot(h);
        m->X = f;
    }

    /// <summary>
    /// U, its inverse and ln U as cubics in A = 2E, with no root or division. Returns false, with the strain as it was,
    /// unless every strain is below 2%, where the error in ln U is 1.6e-5 of it at most.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    public static bool TrySmallStrain(SolidPoints<TLanes>* points, WideSymmetric<TLanes>* inverse, HexHistory<TLanes>* history)
    {
        // The stretch and its inverse hold A^2 and A^3 until their turn comes.
        var a = &points->Strain;
        points->Stretch = a->TimesCoaxial(*a);
        if (TLanes.Bits(points->Stretch.Trace > 0.04 * 0.04) != 0)
        {
            return false;
        }

        *inverse = a->TimesCoaxial(points->Stretch);
        TLanes* strain = (TLanes*)a, stretch = (TLanes*)&points->Stretch, inverted = (TLanes*)inverse;
        TLanes* increment = (TLanes*)&points->StrainIncrement, old = (TLanes*)&history->Strain;
        TLanes half = 0.5, lnSquare = -0.25, lnCube = 1.0 / 6;
        TLanes rootSquare = -0.125, rootCube = 0.0625;
        TLanes inverseSquare = 0.375, inverseCube = -0.3125;
        for (nint i = 0; i < 6; i++)
        {
            TLanes first = half * strain[i], square = stretch[i], cube = inverted[i];
            var logarithm = TLanes.Fma(lnCube, cube, TLanes.Fma(lnSquare, square, first));
            strain[i] = logarithm;
            increment[i] = logarithm - old[i];
            stretch[i] = TLanes.Fma(rootCube, cube, TLanes.Fma(rootSquare, square, first));
            inverted[i] = TLanes.Fma(inverseCube, cube, inverseSquare * square) - first;
        }

        TLanes one = 1.0;
        for (nint i = 0; i < 3; i++)
        {
            stretch[i] += one;
            inverted[i] += one;
        }

        return true;
    }

    /// <summary>U and its inverse from C = U U by the Cayley-Hamilton theorem, with no eigenvectors and no stored rotation.</summary>
    [MethodImpl(Jit.Stage)]
    public static void Stretch(SolidPoints<TLanes>* points, WideSymmetric<TLanes>* inverse)
    {
        var c = points->Strain.PlusIdentity(1.0);
        var adjugate = c.Adjugate();
        TLanes traceC = c.Trace, secondC = adjugate.Trace, j = points->VolumeRatio;

        // The trace i of U solves ((i^2 - tr C) / 2)^2 = II(C) + 2 J i. Newton's method descends to it from sqrt(3 tr C).
        TLanes trace = TLanes.Sqrt(3.0 * traceC), half = 0.5, twiceJ = j + j, step;
        int iterations = 0;
        do
        {
            var guess = half * (trace * trace - traceC);
            step = (guess * guess - TLanes.Fma(twiceJ, trace, secondC)) / ((guess + guess) * trace - twiceJ);
            trace -= step;
        }
        while (TLanes.Bits(step > (TLanes.IsSingle ? 3e-4 : 1e-8)) != 0 && ++iterations < 40);

        var second = half * (trace * trace - traceC);
        var scale = 1.0 / (trace * second - j);
        var u = ((scale * second) * c).Plus(-scale, adjugate).PlusIdentity(scale * TLanes.Fma(trace, j, secondC));
        points->Stretch = u;
        *inverse = (1.0 / j) * c.Plus(-trace, u).PlusIdentity(second);
    }

    /// <summary>ln U = 3 (C - I) (C + 4 U + I)^-1: a Pade form that is within 0.04% up to a strain of 0.5.</summary>
    [MethodImpl(Jit.Stage)]
    public static void TotalStrain(SolidPoints<TLanes>* points, HexHistory<TLanes>* history)
    {
        var denominator = points->Strain.PlusIdentity(2.0).Plus(4.0, points->Stretch);
        var adjugate = denominator.Adjugate();
        var strain = (3.0 / denominator.Determinant(adjugate)) * points->Strain.TimesCoaxial(adjugate);
        points->Strain = strain;
        points->StrainIncrement = strain - history->Strain;
    }

    /// <summary>The Green-Naghdi increment at mid-step, sym(dU U^-1), with the old stress for the law to add to.</summary>
    [MethodImpl(Jit.Stage)]
    public static void IncrementalStrain(SolidPoints<TLanes>* points, HexHistory<TLanes>* history, HexMemory<TLanes>* memory)
    {
        var old = memory->StretchLessIdentity.PlusIdentity(1.0);
        WideSymmetric<TLanes> change = points->Stretch - old, sum = points->Stretch + old, adjugate = sum.Adjugate();
        points->StrainIncrement = (1.0 / sum.Determinant(adjugate)) * SymmetricProduct(&change, &adjugate);
        points->Strain = history->Strain + points->StrainIncrement;
        ref var stress = ref history->Stress;
        points->Stress = new(stress.XX, stress.YY, stress.ZZ, stress.XY, stress.YZ, stress.ZX);
        points->HourglassShare = 1.0 - memory->HourglassShareLost;
    }

    // a b + b a.
    [MethodImpl(Jit.Stage)]
    private static WideSymmetric<TLanes> SymmetricProduct(WideSymmetric<TLanes>* a, WideSymmetric<TLanes>* b) =>
        a->TimesCoaxial(*b) + b->TimesCoaxial(*a);
}
