using static GreyWolf.Names;

namespace GreyWolf.ProblemFiles;

/// <summary>
/// The formulas that read a program's outputs. Only a reply shows which of those are lists, and how long, so they are
/// compiled then. The first reply that gives a value settles the lengths. Safe on many threads at once.
/// </summary>
/// <param name="outputs">The names that the program must give.</param>
/// <param name="compile">Compiles the formulas for the outputs' lengths, in which null stands for a number.</param>
internal sealed class ProgramFormulas(IReadOnlyList<OutsideName> outputs, Func<int?[], CompiledFormulas> compile)
{
    private readonly Lock compiling = new();
    private Compilation? latest;
    private Compilation? settled;

    /// <exception cref="EvaluationFailedException">The reply does not fit the formulas, or the replies before it.</exception>
    public double Evaluate(ProgramOutput[] reply, Evaluation evaluation)
    {
        Compilation compilation = Volatile.Read(ref settled) ?? CompileFor(reply);
        RequireLengths(reply, compilation.Lengths);

        var inputs = new double[evaluation.Point.Length + reply.Sum(output => output.Numbers.Length)];
        evaluation.Point.CopyTo(inputs);
        int next = evaluation.Point.Length;
        foreach (ProgramOutput output in reply)
        {
            output.Numbers.CopyTo(inputs, next);
            next += output.Numbers.Length;
        }

        double value = compilation.Formulas.Sized.Evaluate(inputs, evaluation);
        if (!double.IsFinite(value))
            RequireFiniteLists(reply);
        else if (Interlocked.CompareExchange(ref settled, compilation, null) is { } earlier)
            RequireLengths(reply, earlier.Lengths);
        if (evaluation.Residuals is { } residuals)
            compilation.Formulas.Squares?.Write(inputs, residuals);
        return value;
    }

    private static string Describe(int? length) => length is null ? "one number" : Invariant($"a list of {length:N0}");

    private Compilation CompileFor(ProgramOutput[] reply)
    {
        int?[] lengths = [.. reply.Select(output => output.Length)];
        lock (compiling)
        {
            try
            {
                if (latest is null || !latest.Lengths.SequenceEqual(lengths))
                    latest = new Compilation(lengths, compile(lengths));
                return latest;
            }
            catch (InputException misfit)
            {
                var given = outputs.Zip(lengths, (output, length) => $"'{Shorten(output.Name)}' as {Describe(length)}");
                throw new EvaluationFailedException(
                    $"The program gave {Shorten(string.Join(", ", given), 200)}, which the formulas cannot use. {misfit.Parts[0].Message}"
                );
            }
        }
    }

    private void RequireLengths(ProgramOutput[] reply, int?[] lengths)
    {
        for (int i = 0; i < reply.Length; i++)
        {
            if (reply[i].Length != lengths[i])
                throw new EvaluationFailedException(
                    $"The program's output '{Shorten(outputs[i].Name)}' is {Describe(reply[i].Length)}, but was {Describe(lengths[i])} before. It must keep its length."
                );
        }
    }

    private void RequireFiniteLists(ProgramOutput[] reply)
    {
        for (int i = 0; i < reply.Length; i++)
        {
            int place = Array.FindIndex(reply[i].Numbers, number => !double.IsFinite(number));
            if (reply[i].IsList && place >= 0)
                throw new EvaluationFailedException(
                    Invariant(
                        $"The program's output '{Shorten(outputs[i].Name)}' has {reply[i].Numbers[place]} in place {place + 1:N0}."
                    )
                );
        }
    }

    private sealed record Compilation(int?[] Lengths, CompiledFormulas Formulas);
}
