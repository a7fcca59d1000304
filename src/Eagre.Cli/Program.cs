using System.Runtime.InteropServices;
using System.Text;
using Eagre.Cli;
using Eagre.Numerics;

// The first signal asks the run to save itself and stop. A second one ends the process at once.
using var interruption = new CancellationTokenSource();
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
}
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);

if (OperatingSystem.IsWindows())
    Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
Team team;
try
{
    team = Launcher.Join();
}
catch (Eagre.SetupException e)
{
    // The others wait, or the launcher could end the one that speaks.
    if (Launcher.IsFirstOnItsMachine)
        Console.Error.WriteLine("error: " + e.Message);
    else
        Thread.Sleep(1000);
    return ExitStatus.BadInput;
}
(TextWriter output, TextWriter errors) = team.IsLeader ? (Console.Out, Console.Error) : (TextWriter.Null, TextWriter.Null);
return CommandLine.Run(args, new Terminal(output, errors, !Console.IsErrorRedirected, interruption.Token) { Team = team });
