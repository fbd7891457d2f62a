using Reproduce.Experiments.Common;
using Reproduce.Experiments.External.Workers;
using Reproduce.Imaging;
using Reproduce.Imaging.Storage;
using static Reproduce.Experiments.Tests.Programs.WorkerFixture;

namespace Reproduce.Experiments.Tests.Programs;

public sealed class OctaveWorkerTests : IDisposable
{
    private const string Evaluator = "function x = mine(x, kernel, p)\n  eval(p.code);\nend";

    private readonly WorkerFixture fixture = new();

    public void Dispose() => fixture.Dispose();

    [SkippableFact]
    public void Arrays_parameters_and_reports_pass_exactly()
    {
        // The worker has a function of this name too.
        WorkerPool pool = fixture.Pool(fixture.Octave("""
            function restored = report(observed, kernel, p, context)
              fprintf('%s %d %s [%s%s] %s %s', class(p.steps), p.steps, class(p.on), p.tag, p.none, ...
                context.boundary, mat2str(kernel));
              context.report([], 8);
              context.report(observed + 1);
              pause(0.05);
              context.report([], 2);
              restored = observed * p.weight;
            end
            """, "report.m"));
        Assert.StartsWith("Octave", pool.Start(default).Version);
        List<(int, double?, double?)> seen = [];
        void Record(int iteration, double seconds, Image? estimate, double? objective)
        {
            seen.Add((iteration, estimate?[0, 0], objective));
            Thread.Sleep(estimate is null ? 0 : 700);
        }

        WorkerCall call = Call(("steps", 7L), ("weight", 0.1 + 0.2), ("on", true), ("tag", "\n0'7 é%s"), ("none", ""));
        WorkerResult answer = pool.Restore(call with { OnIterate = Record });
        TestImages.AssertClose(Observed.Map(pixel => pixel * (0.1 + 0.2)), answer.Result.Values, 0);
        Assert.Equal("double 7 logical [\n0'7 é%s] periodic [0.25 0.75]", answer.Log);
        Assert.Equal([(1, null, 8), (2, 1, null), (3, null, 2)], seen);
        Assert.InRange(answer.Seconds, 0.04, 0.7);
        Assert.Equal(3, pool.Restore(call).Iterations);
    }

    [SkippableFact]
    public void A_result_keeps_its_type_and_an_error_keeps_the_worker()
    {
        WorkerPool pool = fixture.Pool(fixture.Octave(Evaluator));
        WorkerResult Run(string code) => pool.Restore(Call(("code", code)));
        CallFailedException Fail(string code) => Assert.Throws<CallFailedException>(() => Run(code));
        string id = Run("disp(getpid())").Log;

        StoredImage bytes = Run("x = reshape(uint8(77 * x), [1 3 5]);").Result;
        Assert.Equal(SampleType.Byte, bytes.Type);
        TestImages.AssertClose(Observed.Map(pixel => Math.Round(77 * pixel)), bytes.Values, 0);
        Assert.Equal(SampleType.Float32, Run("x = single(x);").Result.Type);
        Assert.Equal(1, Run("x = sparse(x > 0);").Result.Values[2, 4]);
        Assert.Contains("complex", Fail("x = x + 1i;").Message);
        Assert.Contains("[3 5 3]", Fail("x = cat(3, x, x, x);").Message);
        Assert.Contains("cell", Fail("x = {x};").Message);
        CallFailedException error = Fail("disp('so far'); error('too %s', 'größe')");
        Assert.Equal("too größe (mine.m, line 2)", error.Message);
        Assert.Matches(@"(?s)^so far\n.*mine\.m, line 2", error.Log);
        Assert.Equal(id, Run("disp(getpid()); fclose all; clear all; cd ..; x = 1;").Log);
        Assert.Equal(id, Run("disp(getpid())").Log);

        Assert.Contains("exit code 5", Fail("exit(5)").Message);
        Assert.NotEqual(id, Run("disp(getpid())").Log);
    }

    [SkippableTheory]
    [InlineData("function x = mine(x, k)\n  x = (;\nend", "(?s)parse error.*line 2")]
    [InlineData("x = 1;", "must be a function")]
    [InlineData("function mine(a, b, c, d)\nend", "must be declared")]
    public void A_file_that_cannot_be_loaded_is_bad_input(string source, string cause)
    {
        WorkerPool pool = fixture.Pool(fixture.Octave(source));
        Assert.Matches(cause, Assert.Throws<BadInputException>(() => pool.Start(default)).Message);
    }

    [SkippableFact]
    public void Every_loaded_file_is_listed_and_an_edited_one_has_an_unknown_hash()
    {
        foreach (string name in new[] { "near", "unused", "lib/far", "private/hidden", "+kit/packed" })
            fixture.Folder.Write(name + ".m", $"function x = {Path.GetFileName(name)}(x)\nend");
        fixture.Folder.Write("settings.m", "y = 1;");
        fixture.Folder.Write("Model.m", "classdef Model\nend");
        fixture.Folder.Write("@Net/Net.m", "classdef Net\nmethods\napply(net)\nend\nend");
        fixture.Folder.Write("@Net/apply.m", "function apply(net)\nend");
        WorkerPool pool = fixture.Pool(fixture.Octave(Evaluator));
        IReadOnlyDictionary<string, string> Files(string code) => pool.Restore(Call(("code", code))).Usage.Sources;

        Assert.Equal(["mine.m"], fixture.Names(Files("mean(x);")));
        Assert.Equal(["mine.m", "near.m"], fixture.Names(Files("near(x);")));
        Assert.Equal(
            ["+kit/packed.m", "@Net/Net.m", "@Net/apply.m", "Model.m", "lib/far.m", "mine.m", "near.m", "settings.m"],
            fixture.Names(Files("addpath lib; feval('far', 1); kit.packed(1); settings; Model(); apply(Net());"))
        );
        Assert.Contains("private/hidden.m", fixture.Names(Files("hidden(1);")));

        string near = fixture.Folder.Write("near.m", "function x = near(x)\n  x = 2;\nend");
        Assert.Equal(Usage.UnknownHash, Files("near(x);")[near]);
        Assert.Equal(Hashes.OfFile(near), Files("assert(near(x), 2);")[near]);
    }
}
