using Reproduce.Experiments.Common;
using Reproduce.Experiments.External;
using Reproduce.Experiments.External.Workers;
using Reproduce.Imaging;
using Reproduce.Imaging.Storage;
using static Reproduce.Experiments.Tests.Programs.WorkerFixture;

namespace Reproduce.Experiments.Tests.Programs;

public sealed class PythonWorkerTests : IDisposable
{
    private readonly WorkerFixture fixture = new();

    public void Dispose() => fixture.Dispose();

    [SkippableFact]
    public void Arguments_arrive_exactly_and_all_output_goes_to_the_log()
    {
        WorkerPool pool = fixture.Pool(fixture.Python("""
            import os, sys
            print("loading")
            def restore(observed, kernel, steps, boundary, weight=1, **others):
                print(repr((steps, weight, boundary, others)), kernel.tolist())
                os.write(2, b"from C \xff <\n")
                print("é", end="", file=sys.stderr)
                observed *= 2
                return observed
            """));
        WorkerInfo info = pool.Start(default);
        Assert.Equal(["steps", "boundary", "weight"], info.ParameterNames!);
        Assert.Equal(["steps"], info.RequiredNames);
        Assert.True(info.TakesAnyParameter);
        Assert.Equal("loading\n", info.Log);
        Assert.StartsWith("Python 3", info.Version);

        WorkerCall call = Call(("steps", 9007199254740993), ("weight", 2.0), ("tag", "007 é\n"), ("on", true));
        WorkerResult answer = pool.Restore(call with { Boundary = Boundary.Open });
        TestImages.AssertClose(Observed.Map(pixel => 2 * pixel), answer.Result.Values, 0);
        Assert.Equal(
            "(9007199254740993, 2.0, 'open', {'tag': '007 é\\n', 'on': True}) [[0.25, 0.75]]\nfrom C \uFFFD <\né",
            answer.Log
        );
        Assert.Null(answer.Iterations);
        Assert.StartsWith("(1, 1, 'mine', {})", pool.Restore(Call(("steps", 1L), ("boundary", "mine"))).Log);
    }

    [SkippableFact]
    public void Any_array_is_accepted_with_its_type_and_other_results_are_rejected()
    {
        WorkerPool pool = fixture.Pool(fixture.Python("""
            import numpy as np
            class Tensor:
                def __init__(self, values, steps): self.values, self.steps = values, steps
                def detach(self): return Tensor(self.values, self.steps + 1)
                def cpu(self): return Tensor(self.values, self.steps + 1)
                def __array__(self, *_, **__): return self.values if self.steps == 2 else 1 / 0
            def restore(observed, kernel, code):
                return eval(code, {"x": np.round(77 * observed), "np": np, "Tensor": Tensor})
            """));
        (string Code, SampleType Type)[] accepted =
        [
            ("x.tolist()", SampleType.Float64),
            ("np.asfortranarray(x)[:, :, None].astype('>f4')", SampleType.Float32),
            ("Tensor(x[None, None].astype('u1'), 0)", SampleType.Byte),
            ("x.astype('f2')", SampleType.Of(SampleKind.Float, 16)),
            ("x.astype('i8')", SampleType.Of(SampleKind.Signed, 64)),
        ];
        foreach ((string code, SampleType type) in accepted)
        {
            StoredImage result = pool.Restore(Call(("code", code))).Result;
            Assert.Equal(type, result.Type);
            TestImages.AssertClose(Observed.Map(pixel => Math.Round(77 * pixel)), result.Values, 0);
        }

        (string Code, string Cause)[] refused =
        [
            ("None", "return statement"),
            ("x + 1j", "complex"),
            ("x.ravel()", "shape (15,)"),
            ("np.stack([x, x, x])", "shape (3, 3, 5)"),
            ("(x, 7)", "tuple of 2"),
            ("{'x': x}", "dict"),
        ];
        foreach ((string code, string cause) in refused)
        {
            WorkerCall call = Call(("code", code));
            Assert.Contains(cause, Assert.Throws<CallFailedException>(() => pool.Restore(call)).Message);
        }
    }

    [SkippableFact]
    public void Reports_arrive_in_order_and_are_excluded_from_the_timing()
    {
        WorkerPool pool = fixture.Pool(fixture.Python("""
            import time
            time.sleep(0.6)
            def restore(observed, kernel, report):
                report(objective=8)
                report(observed + 1)
                time.sleep(0.05)
                report(objective=float("nan"))
                report()
                return observed
            """) with { Timeout = TimeSpan.FromSeconds(1.5) });
        List<(int, double?, double?)> seen = [];
        double latest = 0;
        void Record(int iteration, double seconds, Image? estimate, double? objective)
        {
            seen.Add((iteration, estimate?[0, 0], objective));
            latest = seconds;
            Thread.Sleep(estimate is null ? 0 : 1600);
        }

        WorkerResult answer = pool.Restore(Call() with { OnIterate = Record });
        Assert.Equal([(1, null, 8), (2, 1, null), (3, null, double.NaN), (4, null, null)], seen);
        Assert.InRange(latest, 0.05, answer.Seconds);
        Assert.InRange(answer.Seconds, 0.05, 0.6);
        Assert.Equal(4, pool.Restore(Call()).Iterations);
    }

    [SkippableTheory]
    [InlineData("import numpy\nimport no_such_module", "(?s)No module named 'no_such_module'.*mine.py\", line 2")]
    [InlineData("def restore(:", "(?s)SyntaxError.*line 1")]
    [InlineData("def deblur(a, b): pass", "no function 'restore'.*deblur")]
    [InlineData("def restore(a): pass", "two arrays")]
    [InlineData("import os\nprint('bye')\nos._exit(4)", "exit code 4.\nbye")]
    public void A_file_that_cannot_be_loaded_is_bad_input(string source, string cause)
    {
        WorkerPool pool = fixture.Pool(fixture.Python(source));
        string message = Assert.Throws<BadInputException>(() => pool.Start(default)).Message;
        Assert.Matches(cause, message);
        Assert.DoesNotContain("reproduce_", message);
    }

    [SkippableFact]
    public void A_missing_NumPy_or_interpreter_is_named()
    {
        WorkerSpec spec = fixture.Python("def restore(a, b): return a");
        string ErrorOf(params string[] interpreter) =>
            Assert.Throws<BadInputException>(() => fixture.Pool(spec with { Interpreter = interpreter }).Start(default))
                .Message;
        Assert.Contains("has no NumPy", ErrorOf(PythonPath, "-I", "-S"));
        Assert.Contains("'no-such-python' could not be started", ErrorOf("no-such-python"));
    }

    [SkippableFact]
    public void Local_modules_are_hashed_as_loaded_and_never_come_from_a_stale_pyc()
    {
        string late = fixture.Folder.Write("parts/late.py", "VALUE = 1");
        ChildProcess.Run([PythonPath, "-m", "compileall", "parts"], fixture.Folder.Root, TimeSpan.MaxValue, default);
        Assert.True(Directory.Exists(fixture.Folder.PathOf("parts/__pycache__")));
        DateTime written = File.GetLastWriteTimeUtc(late);
        File.WriteAllText(late, "VALUE = 2");
        File.SetLastWriteTimeUtc(late, written);
        fixture.Folder.Write("unused.py", "");
        fixture.Folder.Write("struct.py", "VALUE = 10");
        fixture.Folder.Write("parts/__init__.py", "");
        WorkerPool pool = fixture.Pool(fixture.Python("""
            import colorsys, struct
            def restore(observed, kernel):
                from . import late
                return 0 * observed + late.VALUE + struct.VALUE
            """, "parts/inspect.py"));
        Assert.Equal(["parts/inspect.py", "struct.py"], fixture.Names(pool.Start(default).Usage.Sources));
        Assert.Equal(12, pool.Restore(Call()).Result.Values[0, 0]);

        File.WriteAllText(late, "VALUE = 3");
        WorkerResult answer = pool.Restore(Call());
        string[] names = fixture.Names(answer.Usage.Sources);
        Assert.Equal(["parts/__init__.py", "parts/inspect.py", "parts/late.py", "struct.py"], names);
        Assert.Equal(Hashes.Of("VALUE = 2"u8), answer.Usage.Sources[late]);
    }

    [SkippableFact]
    public void A_metric_gets_the_reference_first()
    {
        const string Source = "import numpy\ndef gap(reference, restored): return (restored - reference).max()";
        WorkerPool pool = fixture.Pool(fixture.Python(Source, "numpy.py") with { Function = "gap" });
        Assert.Equal(3, pool.Score(Observed.Map(_ => 1), Observed.Map(_ => 4), default).Value);
        Assert.Equal(["numpy.py"], fixture.Names(pool.Score(Observed, Observed, default).Usage.Sources));
    }
}
