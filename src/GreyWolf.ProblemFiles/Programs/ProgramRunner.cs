using static GreyWolf.Names;

namespace GreyWolf.ProblemFiles;

/// <summary>Runs a problem's program at each point. It is safe on many threads at once, and ends with its problem.</summary>
public sealed class ProgramRunner : IDisposable
{
    /// <summary>A program that fails this often before it ever succeeds is taken to be broken.</summary>
    internal const int GiveUpAfter = 20;

    private const long BaseBudget = 100;
    private const long BudgetPerVariable = 100;

    // A process that a signal ended has the status 128 + its number.
    private const int SignalBase = 128;
    private const int Interrupted = SignalBase + 2;
    private const int Terminated = SignalBase + 15;
    private const int SignalDelayMilliseconds = 200;

    private readonly ProgramSettings settings;
    private readonly IReadOnlyList<Variable> variables;
    private readonly IReadOnlyList<OutsideName> outputs;
    private readonly ProgramInput input;
    private readonly WorkerPool pool;
    private string? fixedFile;

    internal ProgramRunner(ProgramSettings settings, SearchSpace space, IReadOnlyList<OutsideName> outputs)
    {
        this.settings = settings;
        variables = space.Variables;
        this.outputs = outputs;
        input = new ProgramInput(space, isAsciiOnly: OperatingSystem.IsWindows());
        pool = new WorkerPool(settings);
    }

    /// <summary>The budget of a run that is given none: small, since programs are slow.</summary>
    public long DefaultBudget => BaseBudget + BudgetPerVariable * variables.Count;

    /// <summary>Hears of each call as it begins, on the thread that makes it.</summary>
    public Action<ProgramCall>? OnCall { get; set; }

    /// <summary>Refuses a missing program, or more workers than this machine can serve, before any call has begun.</summary>
    /// <exception cref="InputException">
    /// The program cannot be run, the limit on open files is too low, or no scratch folder can be made.
    /// </exception>
    public void RequireReady(int workers)
    {
        RequireExecutable();
        pool.RequireRoomFor(workers);
        ProgramWorker.CreateScratch().Delete();
    }

    /// <summary>Ends every process at once and lets no other start, for a caller that is about to die. Safe on any thread.</summary>
    public void Abort() => pool.Abort();

    /// <summary>Lets a persistent program finish, and ends every process that is left.</summary>
    public void Dispose() => pool.Dispose();

    /// <summary>The objective that gives <paramref name="formulas"/> the point and then the program's outputs.</summary>
    internal Objective Feeding(ProgramFormulas formulas) => evaluation => Run(formulas, evaluation);

    /// <summary>A name that depends on the point can be looked up only at its call.</summary>
    private void RequireExecutable()
    {
        if (fixedFile is null && !input.HasPlaceholder(settings.Command[0]))
            fixedFile = Executable.Find(settings.Command[0], settings);
    }

    private double Run(ProgramFormulas formulas, Evaluation evaluation)
    {
        RequireExecutable();
        double[] point = [.. evaluation.Point];
        CancellationToken cancellation = evaluation.CancellationToken;
        string[] command =
        [
            fixedFile ?? Executable.Find(input.Fill(settings.Command[0], point), settings),
            .. settings.Command.Skip(1).Select(word => input.Fill(word, point)),
        ];
        ProgramWorker worker = pool.Take();
        bool keepsProcess = false;
        try
        {
            var (child, isInTime) = Call(worker, command, input.Line(point), evaluation.Seed, cancellation);
            var reply = new ProgramOutput[outputs.Count];
            string? cause = Fault(child, isInTime) ?? ResultLine.Read(child.Result, outputs, reply);
            if (cause is null)
            {
                try
                {
                    double value = formulas.Evaluate(reply, evaluation);
                    keepsProcess = settings.IsPersistent;
                    return value;
                }
                catch (EvaluationFailedException misfit)
                {
                    cause = misfit.Message;
                }
            }

            worker.Retire();
            throw Failure(cause, child, cancellation);
        }
        finally
        {
            if (!keepsProcess)
                worker.Retire();
            pool.Return(worker);
        }
    }

    private (ChildProcess Child, bool IsInTime) Call(
        ProgramWorker worker,
        string[] command,
        string line,
        int seed,
        CancellationToken cancellation
    )
    {
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            ChildProcess child = worker.Prepare(command, seed);
            var deadline = new Deadline(settings.TimeoutSeconds, cancellation);
            OnCall?.Invoke(new ProgramCall(command, settings.Folder, worker.Variables, line, child));
            child.Send(line);
            bool isInTime = settings.IsPersistent ? child.AwaitAnswer(deadline) : child.AwaitExit(deadline);
            if (child.IsExitStatusLost)
                throw new InputException(
                    "The program's exit status was lost, since other code in this process collects every child that ends."
                );

            // A persistent program that retires of its own accord after some points has not failed at the next one.
            if (child is not { Points: > 1, ExitStatus: 0, Result: null })
                return (child, isInTime);
            worker.Retire();
        }
    }

    private string? Fault(ChildProcess child, bool isInTime) =>
        (isInTime, child.ExitStatus) switch
        {
            (false, null) when settings.IsPersistent => Invariant(
                $"The program gave no result within the timeout of {settings.TimeoutSeconds} s. It must flush its output after each result."
            ),
            (false, null) => Invariant(
                $"The program did not finish within the timeout of {settings.TimeoutSeconds} s."
            ),
            (false, _) => Invariant(
                $"The program exited, but a child of it still held its output open at the timeout of {settings.TimeoutSeconds} s."
            ),
            (_, > SignalBase and <= SignalBase + 64 and int status) when !OperatingSystem.IsWindows() => Invariant(
                $"The program exited with status {status} (signal {status - SignalBase})."
            ),
            (_, not 0 and int status) => Invariant($"The program exited with status {status}."),
            _ => child.IsOutOfStep
                ? "The program printed two results for one point. Its log must have no line that is a number or a JSON object."
                : null,
        };

    private static Exception Failure(string cause, ChildProcess child, CancellationToken cancellation)
    {
        // A signal sent to every process can end the program before the tool hears of it. That is no fault of the point.
        if (child.ExitStatus is Interrupted or Terminated || (child.ExitStatus is not null && !ProcessTree.HasOwnGroup))
            cancellation.WaitHandle.WaitOne(SignalDelayMilliseconds);
        if (cancellation.IsCancellationRequested)
            return new OperationCanceledException(cancellation);
        string ending = child.Error.Ending();
        return new EvaluationFailedException(ending == "" ? cause : $"{cause} Its error output ends: {ending}");
    }
}
