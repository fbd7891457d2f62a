using Reproduce.Experiments.Adapters;
using Reproduce.Experiments.External;
using Reproduce.Experiments.External.Workers;
using Reproduce.Imaging;
using static Reproduce.Experiments.Tests.Programs.WorkerFixture;

namespace Reproduce.Experiments.Tests.Programs;

/// <summary>The rules of Windows, macOS and MATLAB, tried on files and scripts that stand in for theirs.</summary>
public sealed class PlatformTests : IDisposable
{
    private static readonly Dictionary<string, ParameterValue> NoArguments = [];

    private readonly WorkerFixture fixture = new();

    private TempFolder Folder => fixture.Folder;

    public void Dispose() => fixture.Dispose();

    [SkippableTheory]
    [InlineData("./mine", "mine.exe")]
    [InlineData("mine", "mine.exe")]
    [InlineData("bin/mine-1.2", "bin/mine-1.2.exe")]
    [InlineData("./mine.exe", "mine.exe")]
    public void On_Windows_a_commands_exe_is_run_and_is_in_its_key_once(string written, string file)
    {
        Folder.Write("mine", "The same program, built for Linux.");
        string program = WriteScript(file, "cp \"$1\" \"$2\"");
        CommandAdapter adapter = Command(written, Platform.Windows);

        Assert.Single(adapter.DataFiles(NoArguments), path => Path.GetFullPath(path) == program);
        TestImages.AssertClose(Observed, adapter.Restore(new(Observed, Kernels.None), NoArguments, new()).Image, 0);
    }

    [Fact]
    public void Elsewhere_a_commands_key_has_its_program_once_and_no_exe()
    {
        string program = Folder.Write("mine", "");
        Folder.Write("mine.exe", "");
        Assert.Equal([program], Command("./mine", Platform.Linux).DataFiles(NoArguments).Select(Path.GetFullPath));
    }

    [Fact]
    public void On_Windows_a_named_interpreter_needs_no_extension()
    {
        string python = Write(".venv/Scripts/python.exe");
        WorkerSpec spec = Spec(WorkerLanguage.Python) with { Interpreter = [".venv/Scripts/python", "-O"] };
        Assert.Equal([python, "-O"], Interpreters.Find(spec, _ => null, Platform.Windows));
    }

    [Fact]
    public void On_Windows_any_real_Python_comes_before_the_Stores_stub()
    {
        Dictionary<string, string> variables =
            new() { ["PATH"] = $"{Folder.PathOf("WindowsApps")};{Folder.PathOf("Windows")};{Folder.PathOf("Python")}" };
        void Expect(params string[] command) =>
            Assert.Equal(
                command,
                Interpreters.Find(Spec(WorkerLanguage.Python), variables.GetValueOrDefault, Platform.Windows)
            );

        string alias = Write("WindowsApps/python.exe");
        Write("WindowsApps/python3.exe");
        Expect(alias);
        Expect(Write("Windows/py.exe"), "-3");
        Expect(Write("Python/python.exe"));
        Write("WindowsApps/PythonSoftwareFoundation.Python.3.12_qbz5n2kfra8p0/python.exe");
        Expect(alias);
        variables["CONDA_PREFIX"] = Folder.PathOf("conda");
        Expect(Write("conda/python.exe"));
        variables["VIRTUAL_ENV"] = Folder.PathOf("venv");
        Expect(Write("venv/Scripts/python.exe"));
    }

    [SkippableFact]
    public void On_macOS_the_newest_installed_MATLAB_comes_after_one_on_the_path_and_before_Octave()
    {
        Skip.If(OperatingSystem.IsWindows());
        Platform mac = Platform.MacOS with { ApplicationsFolder = Folder.Root + Platform.MacOS.ApplicationsFolder };
        void Expect(string path) =>
            Assert.Equal([Write(path)], Interpreters.Find(Spec(WorkerLanguage.Matlab), _ => Folder.PathOf("bin"), mac));

        Expect("bin/octave-cli");
        Expect("Applications/MATLAB_R2023b.app/bin/matlab");
        Write("Applications/MATLAB_R2025a.app/left-by-the-uninstaller");
        Write("Applications/MATLAB_R2024a.app/bin/matlab");
        Expect("Applications/MATLAB_R2024b.app/bin/matlab");
        Expect("bin/matlab");
    }

    [SkippableTheory]
    [InlineData(true, "-nojvm", "-nojvm -wait -batch", 5)]
    [InlineData(true, "-wait", "-wait -batch", 5)]
    [InlineData(false, "-nojvm", "-nojvm -batch", 0)]
    public void MATLAB_is_told_to_wait_on_Windows_alone(bool isWindows, string own, string options, int exitCode)
    {
        // Like matlab.exe, it gives MATLAB's exit code only with -wait.
        string matlab = WriteScript("matlab.exe", """echo "$*"; case " $* " in *' -wait '*) exit 5;; esac""");
        using var scripts = ScratchFolder.Create();
        Platform platform = isWindows ? Platform.Windows : Platform.MacOS;
        string[] command = Interpreters.Command(WorkerLanguage.Matlab, [matlab, own], scripts, platform);

        ProcessResult result = ChildProcess.Run(command, Folder.Root, TimeSpan.FromMinutes(1), default);
        Assert.StartsWith($"{options} addpath(", result.Output);
        Assert.Equal(exitCode, result.ExitCode);
        Assert.DoesNotContain("-wait", Interpreters.Command(WorkerLanguage.Matlab, ["octave-cli"], scripts, platform));
    }

    [SkippableFact]
    public void Values_whose_first_byte_is_13_reach_MATLAB_intact()
    {
        // MATLAB's fgetl and fgets read the bytes 10, 13 as one newline. Octave's do not.
        foreach (string name in new[] { "fgetl", "fgets" })
        {
            Folder.Write($"shadows/{name}.m", $"""
                function line = {name}(file)
                  line = builtin('{name}', file);
                  next = fread(file, 1, 'uint8');
                  if ~isempty(next) && next ~= 13
                    fseek(file, -1, 'cof');
                  end
                end
                """);
        }

        string matlab = WriteScript("matlab", """
            [ $# = 2 ] && [ "$1" = -batch ] || exit 9
            exec octave-cli --norc --no-history --quiet --path shadows --eval "$2"
            """);
        WorkerSpec spec = fixture.Octave("""
            function x = mine(x, kernel, p)
              assert(~isempty(strfind(which('fgetl'), 'shadows')));
              x = x + p.steps + 100 * double(p.tag(1));
            end
            """);
        Image observed = Observed.Map(_ => BitConverter.Int64BitsToDouble(0x3FE0_0000_0000_000D));
        WorkerCall call = new(observed, Kernels.None) { Parameters = Call(("steps", 13L), ("tag", "\r\n")).Parameters };

        WorkerResult answer = fixture.Pool(spec with { Interpreter = [matlab] }).Restore(call);
        TestImages.AssertClose(observed.Map(pixel => pixel + 13 + 1300), answer.Result.Values, 0);
    }

    private WorkerSpec Spec(WorkerLanguage language) => new(language, "mine", null, Folder.Root);

    private CommandAdapter Command(string program, Platform platform) =>
        new(new([program, "{input}", "{output}"]), "npy", [], new(Folder.Root, TimeSpan.FromMinutes(1), [], new()))
        {
            Platform = platform,
        };

    private string Write(string name) => Path.GetFullPath(Folder.Write(name, ""));

    /// <summary>A child copies the script: if another test forked while it was open here, it could not run.</summary>
    private string WriteScript(string name, string body)
    {
        Skip.If(OperatingSystem.IsWindows());
        string source = Folder.Write(name + ".source", $"#!/bin/sh\n{body}\n");
        ChildProcess.Run(["install", source, name], Folder.Root, TimeSpan.FromMinutes(1), default);
        return Folder.PathOf(name);
    }
}
