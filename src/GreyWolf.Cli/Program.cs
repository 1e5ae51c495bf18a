using System.Runtime.InteropServices;
using System.Text;

namespace GreyWolf.Cli;

internal static class Program
{
    private static int Main(string[] args)
    {
        WarmUp.StartFor(args);
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var interruption = new CancellationTokenSource();
        using var abandonment = new CancellationTokenSource();
        var abandoning = new Lock();
        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);

        // Programs run in groups of their own, which a terminal's signals do not reach.
        using var onHangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => Abandon());
        using var onQuit = PosixSignalRegistration.Create(PosixSignal.SIGQUIT, _ => Abandon());
        Terminal terminal = Terminal.OfProcess() with { Abandonment = abandonment.Token };
        return Tool.Run(args, terminal, interruption.Token);

        // The first signal asks for the best result so far. A second one ends the process at once.
        void Interrupt(PosixSignalContext signal)
        {
            signal.Cancel = !interruption.IsCancellationRequested;
            if (signal.Cancel)
                interruption.Cancel();
            else
                Abandon();
        }

        void Abandon()
        {
            interruption.Cancel();

            // A further signal must not end the process before the programs have been ended.
            lock (abandoning)
                abandonment.Cancel();
        }
    }
}
