using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Runtime.InteropServices;
using Reproduce.Cli;
using Reproduce.Cli.Commands;
using Reproduce.Imaging;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
Console.OutputEncoding = new System.Text.UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

using var interrupted = new CancellationTokenSource();
using PosixSignalRegistration onInterrupt = Interrupt(PosixSignal.SIGINT),
    onTerminate = Interrupt(PosixSignal.SIGTERM);
var root = new RootCommand("Regenerates the OGSATVLp deblurring paper, sweeps its parameters, and compares other methods with it.")
{
    new RunCommand(interrupted.Token),
    new RestoreCommand(interrupted.Token),
    new DegradeCommand(),
    new ScoreCommand(),
    new MethodsCommand(),
    new DatasetsCommand(interrupted.Token),
    new NewCommand(),
    new VerifyCommand(interrupted.Token),
    new StoreCommand(),
};
ParseResult parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
{
    foreach (ParseError error in parsed.Errors)
        Console.Error.WriteLine($"error: {error.Message}");
    Console.Error.WriteLine(
        $"See 'reproduce {(parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ")}--help'."
    );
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
    Console.Error.WriteLine(
        parsed.CommandResult.Command is RunCommand
            ? "\nInterrupted. Finished cells are kept: run the same command again to go on."
            : "\nInterrupted."
    );
    return ExitCodes.Interrupted;
}
catch (AggregateException failure)
    when (failure.InnerException is BadInputException or IOException or UnauthorizedAccessException or OutOfMemoryException)
{
    string cure = failure.InnerException switch
    {
        BadInputException => "",
        OutOfMemoryException => " Use fewer --jobs or a smaller image.",
        _ => " Check the path, its permissions and the free space.",
    };
    foreach (string line in (failure.InnerException.Message + cure).Split('\n'))
        Console.Error.WriteLine($"error: {line}");
    return ExitCodes.BadInput;
}

PosixSignalRegistration Interrupt(PosixSignal signal) => PosixSignalRegistration.Create(signal, context =>
    {
        context.Cancel = true;
        interrupted.Cancel();
    });
