using System.CommandLine;
using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary><c>greywolf eval</c>: the value and constraints at one point.</summary>
internal static class EvalCommand
{
    public static Command Create(Terminal terminal, CancellationToken cancellation)
    {
        Option<string?> at = OptionFactory.Text(
            "--at",
            "V1,V2,…",
            "A value for each variable, in order, as in --at=1.5,-2,steel."
        );
        at.Required = true;
        Option<long?> seed = OptionFactory.Whole(
            "--seed",
            "The seed of a noisy problem. The default is 0.",
            long.MinValue
        );
        Option<bool> json = OptionFactory.Json();
        var command = new Command("eval", "Show the value and constraints at one point.") { at, seed, json };
        var problem = new ProblemOptions(command);
        command.SetAction(parsed =>
        {
            using LoadedProblem loaded = problem.Load(parsed, terminal);
            double[] point = ReadPoint(parsed.GetValue(at)!, loaded.Problem.Space.Variables);
            var (solution, failure, call) = Evaluate(
                loaded,
                point,
                parsed.GetValue(seed) ?? 0,
                parsed.GetValue(json) ? TextWriter.Null : terminal.Error,
                cancellation
            );
            if (parsed.GetValue(json))
            {
                JsonOutput.Print(terminal.Out, fields =>
                {
                    fields.WriteSolution(solution);
                    if (failure is not null)
                        fields.WriteString("failure", failure);
                    if (call is not null)
                        fields.WriteCall(call);
                });
            }
            else
            {
                ResultText.PrintSolution(terminal.Out, solution, loaded.Benchmark.BestKnown);
            }

            if (solution.HasValue)
                return ExitStatus.Done;
            terminal.Complain(
                failure ?? Invariant($"The objective has no finite value at this point: it is {solution.Value}.")
            );
            return ExitStatus.NoAnswer;
        });
        return command;
    }

    /// <summary>What is sent to a program is shown before it runs, and what came back even after Ctrl+C, since it may hang.</summary>
    private static (Solution Solution, string? Failure, ProgramCall? Call) Evaluate(
        LoadedProblem loaded,
        double[] point,
        long seed,
        TextWriter log,
        CancellationToken cancellation
    )
    {
        ProgramCall? call = null;
        loaded.Program?.OnCall = begun => ProgramCallReport.PrintSent(log, call = begun);
        try
        {
            return (loaded.Problem.Evaluate(point, seed, cancellation), null, call);
        }
        catch (EvaluationFailedException failure)
        {
            return (Solution.Failed(loaded.Problem.Space, point), failure.Message, call);
        }
        finally
        {
            // A persistent program has said everything only when it has ended.
            loaded.Dispose();
            if (call is not null)
                ProgramCallReport.PrintReceived(log, call);
        }
    }

    private static double[] ReadPoint(string text, IReadOnlyList<Variable> variables)
    {
        string[] words = text.Split(',', StringSplitOptions.TrimEntries);
        if (words.Length == variables.Count)
            return [.. variables.Zip(words, ReadValue)];
        string names = Shorten(string.Join(", ", variables.Select(variable => variable.Name)));
        throw new InputException(
            $"--at needs one value for each variable ({names}): {variables.Count} in all, but found {words.Length}."
        );
    }

    private static double ReadValue(Variable variable, string word)
    {
        double? value =
            variable.Labels.Count > 0 ? variable.Labels.ToList().IndexOf(word) : OptionFactory.ReadNumber(word);
        return variable.AsLegal(value ?? double.NaN)
            ?? throw OptionFactory.Needs(
                "--at",
                $"a value of '{variable.Name}' that is {Shorten(variable.Describe(), 200)}",
                word
            );
    }
}
