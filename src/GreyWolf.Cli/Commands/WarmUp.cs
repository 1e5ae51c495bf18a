namespace GreyWolf.Cli;

/// <summary>
/// Most of a short run goes on loading the solver's types and compiling what could not be precompiled. A throwaway
/// search has that done on a second core, while the first reads the arguments and the problem.
/// </summary>
internal static class WarmUp
{
    public static void StartFor(string[] args)
    {
        if (args is ["solve", ..] && Environment.ProcessorCount > 1)
            new Thread(Search) { IsBackground = true }.Start();
    }

    // Real and whole variables under a constraint bring in most stages.
    private static void Search()
    {
        var space = new SearchSpace(Variable.Real("x", -1, 2), Variable.Real("y", -1, 2), Variable.Integer("k", 0, 9));
        SearchSpace constrained = space.SubjectTo(Constraint.AtLeast("product", x => x[0] * x[1], 1));
        Optimizer.Minimize(x => x[0] * x[0] + x[1] * x[1] + x[2], constrained, new RunOptions { Seed = 0 });
    }
}
