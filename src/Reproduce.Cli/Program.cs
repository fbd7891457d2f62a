using System.CommandLine;
using System.CommandLine.Invocation;
using System.Globalization;
using System.Runtime.InteropServices;
using Reproduce.Cli;
using Reproduce.Cli.Commands;
using Reproduce.Imaging;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
Console.OutputEncoding = new System.Text.UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

using var interrupted = new CancellationTokenSource();
using PosixSignalRegistration onInterrupt = Interrupt(PosixSignal.SIGINT);
using PosixSignalRegistration onTerminate = Interrupt(PosixSignal.SIGTERM);

const string Purpose = """
    Compares methods that remove blur and impulse noise, regenerates two papers on them, and restores your frames.
    To begin, try 'reproduce run examples/quick', or 'reproduce new' for an experiment of your own.
    """;
var root = new RootCommand(Purpose)
{
    new RunCommand(interrupted.Token),
    new ReportCommand(interrupted.Token),
    new CompareCommand(),
    new ExportCommand(interrupted.Token),
    new VerifyCommand(interrupted.Token),
    new RestoreCommand(interrupted.Token),
    new DegradeCommand(),
    new ScoreCommand(),
    new NewCommand(),
    new MethodsCommand(),
    new DatasetsCommand(interrupted.Token),
    new StoreCommand(),
};

var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
ParseResult parsed = root.Parse(args.Length == 0 ? ["--help"] : args, configuration);
string? unknownOption = UnknownOptions.Find(parsed);
if (unknownOption is not null || parsed.Action is ParseErrorAction)
{
    foreach (string error in unknownOption is null ? parsed.Errors.Select(error => error.Message) : [unknownOption])
        Console.Error.WriteLine($"error: {error}");
    string command = parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ";
    Console.Error.WriteLine($"See 'reproduce {command}--help'.");
    return ExitCodes.BadInput;
}

// The work has its own thread, so that an interrupt ends the program even inside a step that does not look for one.
Task<int> work = Task.Factory.StartNew(
    () => parsed.Invoke(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }),
    TaskCreationOptions.LongRunning
);
try
{
    work.Wait(interrupted.Token);
    return work.Result;
}
catch (Exception) when (interrupted.IsCancellationRequested)
{
    Task.WaitAny([work], TimeSpan.FromSeconds(1));
    bool canGoOn = parsed.CommandResult.Command is RunCommand;
    string advice = canGoOn ? " Finished cells are kept: run the same command again to go on." : "";
    Console.Error.WriteLine($"\nInterrupted.{advice}");
    return ExitCodes.Interrupted;
}
catch (AggregateException failure) when (CureFor(failure.InnerException) is { } cure)
{
    foreach (string line in (failure.InnerException!.Message + cure).Split('\n'))
        Console.Error.WriteLine($"error: {line}");
    return ExitCodes.BadInput;
}

// Null for a fault of ours, which is left to show its stack.
static string? CureFor(Exception? error) =>
    error switch
    {
        BadInputException => "",
        OutOfMemoryException => " Use fewer --jobs or a smaller image.",
        IOException or UnauthorizedAccessException => " Check the path, its permissions and the free space.",
        _ => null,
    };

PosixSignalRegistration Interrupt(PosixSignal signal) => PosixSignalRegistration.Create(signal, context =>
{
    context.Cancel = true;
    interrupted.Cancel();
});
