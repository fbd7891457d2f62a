using Reproduce.Experiments.Planning;
using Reproduce.Experiments.Solving;

namespace Reproduce.Experiments.Exporting;

/// <summary>Writes what a method is given for each case, to be restored elsewhere. No clean image is written.</summary>
internal static class InputExport
{
    public const string ListName = "cases.csv";

    public static void Write(IEnumerable<Input> inputs, ExportFolder folder, CancellationToken cancellation)
    {
        foreach (Input input in inputs.DistinctBy(input => (input.Case, input.Recipe)))
        {
            cancellation.ThrowIfCancellationRequested();
            var observation = Observation.Of(input);
            string id = InputId.Of(input.Case, observation.Facts());
            bool isFound = input.Condition.EstimatesBlur;
            string blur = InputId.Safe(isFound ? observation.FoundBlur : input.Condition.ToldBlur.Name);
            string kernel = $"{blur}_{Hashes.Of(observation.Kernel.Weights)[..8]}";
            folder.AddLine(
            [
                ("id", id),
                ("input", folder.WriteImage($"inputs/{id}", "observed", observation.Observed)),
                ("kernel", folder.WriteNumbers($"kernels/{kernel}", "kernel", observation.Kernel.Weights)),
                .. ExportFolder.ColumnsOf(input.Case),
            ]);
        }

        folder.WriteList(ListName);
    }
}
