using FeSolver.Materials;
using FeSolver.Mesh;
using FeSolver.Solver.Elements;

namespace FeSolver.Solver.Steps.Fatigue;

/// <summary>Finds what an interface bonds.</summary>
internal static class Adherends
{
    /// <summary>
    /// The plies of the stack through the section's first element. Each side counts as half of the stack, which gives the longest
    /// cohesive zone and so the fastest growth. An interface in no stack counts as lying between half-spaces of the stiffest solid.
    /// </summary>
    public static Adherend Of(InterfaceGroup group, LaminateTopology laminate, ElementSet elements)
    {
        int start = group.Section.Elements[0];
        HashSet<int> stack = [start];
        foreach (var next in (Func<int, int>[])[laminate.Above, laminate.Below])
        {
            int element = next(start);
            while (element >= 0 && stack.Add(element))
            {
                element = next(element);
            }
        }

        var inStack = Array.FindAll(elements.Layers, layer => layer.Section.Elements.Any(stack.Contains));
        var stiffness = (inStack.Length > 0 ? inStack : elements.Layers)
            .Select(layer => layer.Law.SecantStiffness(new double[layer.Law.StateCount]))
            .DefaultIfEmpty(Stiffness.Isotropic(group.Law.InitialModulus.Normal, 0))
            .MaxBy(candidate => candidate.LargestModulus);
        return new(stiffness, inStack.Length > 0 ? stack.Sum(laminate.ThicknessOf) / 2 : double.PositiveInfinity);
    }
}
