using System.CommandLine;
using System.Text.Json;
using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary><c>greywolf eval</c>: the value and constraints at one point.</summary>
internal sealed class EvalCommand(Terminal terminal, CancellationToken cancellation)
{
    private readonly Option<string?> at = OptionFactory.Text(
        "--at",
        "V1,V2,…",
        "A value for each variable, in order, as in --at=1.5,-2,steel. A list may be in [ ]."
    );
    private readonly Option<long?> seed = OptionFactory.Whole(
        "--seed",
        "The seed of a noisy problem. The default is 0.",
        long.MinValue
    );
    private readonly Option<bool> json = OptionFactory.Json();
    private readonly ProblemOptions problem = new();

    public Command Create()
    {
        at.Required = true;
        var command = new Command("eval", "Show the value and constraints at one point.") { at, seed, json };
        problem.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        using ChosenProblem chosen = problem.Load(parsed, terminal);
        double[] point = PointArgument.Read(parsed.GetValue(at)!, chosen.Problem.Space);
        bool isJson = parsed.GetValue(json);
        TextWriter log = isJson ? TextWriter.Null : terminal.Error;

        Outcome outcome = Evaluate(chosen, point, parsed.GetValue(seed) ?? 0, log);
        Solution solution = outcome.Solution;
        if (isJson)
            JsonOutput.Print(terminal.Out, fields =>
            {
                outcome.WriteFields(fields);
                fields.WriteNotices(chosen.File?.Notices ?? []);
            });
        else
            ResultText.PrintSolution(terminal.Out, solution, chosen.Benchmark.BestKnown, Vicinity.Of(chosen));

        if (solution.HasValue)
            return ExitStatus.Done;
        terminal.Complain(outcome.Failure ?? ExplainNoValue(solution));
        return ExitStatus.NoAnswer;
    }

    private static string ExplainNoValue(Solution solution)
    {
        if (solution.Objectives.Count == 0)
            return Invariant($"The objective has no finite value at this point: it is {solution.Value}.");
        var (objective, value) = solution
            .Space.Objectives.Zip(solution.Objectives)
            .First(pair => !double.IsFinite(pair.Second));
        return Invariant(
            $"The objective '{Shorten(objective.Name)}' has no finite value at this point: it is {value}."
        );
    }

    /// <summary>What is sent to a program is shown before it runs, and what came back even after Ctrl+C, since it may hang.</summary>
    private Outcome Evaluate(ChosenProblem chosen, double[] point, long noiseSeed, TextWriter log)
    {
        ProgramCall? call = null;
        chosen.Program?.OnCall = Begin;
        try
        {
            Solution solution = chosen.Problem.Evaluate(point, noiseSeed, cancellation);
            return new Outcome(solution, null, call);
        }
        catch (EvaluationFailedException failure)
        {
            return new Outcome(Solution.Failed(chosen.Problem.Space, point), failure.Message, call);
        }
        finally
        {
            // A persistent program has said everything only when it has ended.
            chosen.Dispose();
            if (call is not null)
                ProgramCallReport.PrintReceived(log, call);
        }

        void Begin(ProgramCall begun)
        {
            call = begun;
            ProgramCallReport.PrintSent(log, begun);
        }
    }

    private sealed record Outcome(Solution Solution, string? Failure, ProgramCall? Call)
    {
        public void WriteFields(Utf8JsonWriter fields)
        {
            fields.WriteSolution(Solution);
            if (Failure is not null)
                fields.WriteString("failure", Failure);
            if (Call is not null)
                fields.WriteCall(Call);
        }
    }
}
