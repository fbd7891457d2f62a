using System.Globalization;
using System.Runtime.InteropServices;
using Reproduce.Cli;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
Console.OutputEncoding = new System.Text.UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

// SIGHUP must not cancel: a Slurm job outlives its login session. It ends this process, and OrphanGuard its children.
using var interrupted = new CancellationTokenSource();
using PosixSignalRegistration onInterrupt = CancelOn(PosixSignal.SIGINT);
using PosixSignalRegistration onTerminate = CancelOn(PosixSignal.SIGTERM);
return CliApplication.Run(args, interrupted.Token);

PosixSignalRegistration CancelOn(PosixSignal signal) => PosixSignalRegistration.Create(signal, context =>
{
    context.Cancel = true;
    interrupted.Cancel();
});
