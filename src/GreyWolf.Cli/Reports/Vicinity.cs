namespace GreyWolf.Cli;

/// <summary>
/// What a problem gives near an answer. Formulas and built-in problems are simply evaluated there. A program is never
/// called for this, so its latest calls are remembered.
/// </summary>
/// <param name="problem">The problem; null where nothing is known beyond the answer.</param>
/// <param name="isFree">Whether it may be evaluated outside the budget.</param>
internal sealed class Vicinity(Problem? problem = null, bool isFree = false)
{
    private const int Probes = 12;
    private const int MostRememberedNumbers = 1_000_000;
    private readonly Queue<Neighbour> calls = [];

    public bool CanEvaluate => isFree;

    public static Vicinity Of(ChosenProblem chosen) => new(chosen.Problem, isFree: chosen.Program is null);

    /// <summary>For a problem that may not be evaluated, from the calls that were made near its answer.</summary>
    public static Vicinity Knowing(IEnumerable<Neighbour> known)
    {
        var vicinity = new Vicinity();
        foreach (Neighbour call in known)
            vicinity.calls.Enqueue(call);
        return vicinity;
    }

    /// <summary>For an answer whose calls this process did not make, from the nearest evaluations of its journal.</summary>
    public static Vicinity Recorded(Solution answer, string journal, Goal goal, string identity)
    {
        if (!answer.HasValue || answer.Constraints.Count == 0)
            return new Vicinity();

        var nearest = new NearestEvaluations(answer);
        try
        {
            using var reader = JournalReader.Open(journal, answer.Space, goal, identity);
            foreach (RecordedEvaluation evaluation in reader.ReadEvaluations())
                nearest.Offer(evaluation);
        }
        catch (IOException)
        {
            // The answer must still be printed. Its constraints then show what they have to spare.
        }

        return Knowing(nearest.Neighbours);
    }

    /// <summary>The problem to search, so that its calls are remembered where they are needed.</summary>
    public Problem Watched()
    {
        SearchSpace space = problem!.Space;
        if (isFree || space.Constraints.Count == 0)
            return problem;
        return space.Objectives.Count > 0
            ? Problem.OfSeveral(space, evaluation => Remember(evaluation))
            : new Problem(space, Remember, problem.Goal);
    }

    /// <summary>Null for a point that may not be evaluated, or that has no value.</summary>
    public Solution? Evaluate(double[] point)
    {
        if (!isFree || problem!.Space.Variables.Where((variable, i) => variable.AsLegal(point[i]) is null).Any())
            return null;
        Solution solution = problem.Evaluate(point);
        return solution.HasValue ? solution : null;
    }

    /// <summary>Points near a solution, as far as any are known.</summary>
    public IReadOnlyList<Neighbour> Around(Solution at)
    {
        if (!isFree)
            return [.. calls];

        double[] steps = Binding.Steps(at);
        var random = new RandomSource(0);
        return
        [
            .. Enumerable
                .Range(0, Probes)
                .Select(_ => Evaluate([.. at.Space.Variables.Select(Stepped)]))
                .OfType<Solution>()
                .Select(probe => new Neighbour(probe.Point, probe.Constraints)),
        ];

        double Stepped(Variable variable, int i) =>
            Math.Clamp(at.Point[i] + (random.NextDouble() < 0.5 ? -steps[i] : steps[i]), variable.Min, variable.Max);
    }

    // Every constraint of a problem file is reported, so the evaluation has all the excesses.
    private double Remember(Evaluation evaluation)
    {
        double value = problem!.Objective(evaluation);
        var call = new Neighbour([.. evaluation.Point], [.. evaluation.Constraints]);
        lock (calls)
        {
            calls.Enqueue(call);
            if (calls.Count > MostRememberedNumbers / (call.Point.Count + call.Excesses.Count))
                calls.Dequeue();
        }

        return value;
    }
}
