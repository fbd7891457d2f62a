using Reproduce.Imaging;

namespace Reproduce.Methods.Tests;

internal static class Allocations
{
    private const int Iterations = 300;

    /// <summary>Runs a long solve on each boundary, of which only the first iteration may allocate.</summary>
    public static void AssertNone(Image observed, Kernel kernel, Func<Problem, int, Restoration> solve)
    {
        foreach (Boundary boundary in new[] { Boundary.Periodic, Boundary.Open })
        {
            var allocated = new long[Iterations + 1];
            var problem = new Problem(observed, kernel)
            {
                Boundary = boundary,
                Observer = (iteration, _) => allocated[iteration] = GC.GetAllocatedBytesForCurrentThread(),
                ObjectiveObserver = (_, _) => { },
            };

            // The runtime allocates when it first meets a piece of code.
            solve(problem, 40);
            Assert.Equal(Iterations, solve(problem, Iterations).Iterations);
            Assert.Equal(allocated[1], allocated[Iterations]);
        }
    }
}
