using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>How a search differs when its objective is a program.</summary>
internal static class ProgramDefaults
{
    /// <summary>The options with a budget that suits a slow objective, unless one is given. Says what was chosen.</summary>
    public static RunOptions Apply(RunOptions options, ProgramRunner program, TextWriter notices)
    {
        if (options is { Evaluations: null, Iterations: null })
            options = options with { Evaluations = Budget([program], notices) };
        return options with { GiveUpAfter = ProgramRunner.GiveUpAfter };
    }

    public static long Budget(IEnumerable<ProgramRunner> programs, TextWriter notices)
    {
        long budget = programs.Max(program => program.DefaultBudget);
        notices.WriteLine(
            Invariant(
                $"The budget is {budget:N0} evaluations, the default for a program. Set another with --evaluations."
            )
        );
        return budget;
    }
}
