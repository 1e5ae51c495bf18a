namespace GreyWolf;

/// <summary>
/// Learns an additive model, solves it without spending evaluations, and evaluates its optimum. That settles a problem
/// that is a sum throughout, and gives a feasible point where only the constraints are.
/// </summary>
/// <param name="cube">The run.</param>
/// <param name="lattice">Its discrete coordinates.</param>
/// <param name="moves">Is told of each model.</param>
/// <param name="descend">Lets the continuous coordinates of a point follow.</param>
internal sealed class ModelSearch(
    UnitCube cube,
    Lattice lattice,
    Moves moves,
    Func<double[], IEnumerable<Candidates>> descend
)
{
    // In units of DualSimplex.Work, of which some 300 million take a second.
    private const long WorkIfExact = 200_000_000;
    private const long WorkIfInexact = 5_000_000;
    private const long MostWorkInAll = 3 * WorkIfExact;
    private const int MostRuns = 20;

    private const int MostAttempts = 3;
    private const double FirstMargin = 1e-7;
    private const double MarginGrowth = 300;
    private const double ShareOfBand = 1 - 1e-6;

    private int runs;
    private long workGranted;

    // Another run can only help once the best score differs from this, or to go on with an unfinished tree.
    private Score? settledAt;

    public IEnumerable<Candidates> Run()
    {
        if (settledAt == cube.BestScore || runs == MostRuns || workGranted >= MostWorkInAll)
            yield break;

        runs++;
        var probes = new AxisProbes(cube, lattice);
        foreach (Candidates batch in probes.Run())
            yield return batch;

        settledAt = cube.BestScore;
        if (probes.Model is not { } model)
            yield break;

        moves.Learn(model);
        foreach (Candidates batch in Solve(model))
            yield return batch;
    }

    // Equalities are first met exactly, since a band around each makes the tree far larger.
    private IEnumerable<Candidates> Solve(AdditiveModel model)
    {
        foreach (Candidates batch in Solve(model, tolerance: 0))
            yield return batch;

        bool hasBand = cube.Space.Tolerance > 0 && cube.Space.Constraints.Any(constraint => constraint.IsEquality);
        bool needsBand = cube.BestScore.Violation > 0 || (cube.Space.StatesTolerance && model.IsExact);
        foreach (Candidates batch in hasBand && needsBand ? Solve(model, ShareOfBand * cube.Space.Tolerance) : [])
            yield return batch;
    }

    private IEnumerable<Candidates> Solve(AdditiveModel model, double tolerance)
    {
        var program = new ModelProgram(cube, model);
        long work = model.IsExact ? WorkIfExact : WorkIfInexact;
        var margins = new double[model.Objective];
        for (int attempt = 0; attempt < MostAttempts && program.IsTractable; attempt++)
        {
            var tree = new BranchAndBound(program.Build(margins, tolerance), cube.Random);
            tree.Offer(program.Centre);
            if (!tree.Solve(work))
            {
                workGranted += work;
                settledAt = model.IsExact ? null : settledAt;
            }

            if (tree.Best is null)
                yield break;

            double[] state = program.StateOf(tree.Best);
            foreach (Candidates batch in lattice.Evaluate(state))
                yield return batch;

            double promised = cube.Scores[0].Value;
            bool shouldRetry = model.IsExact && TryWiden(margins);
            foreach (Candidates batch in cube.Continuous.Length > 0 ? descend(lattice.PointAt(state)) : [])
                yield return batch;
            if (!shouldRetry || HasReached(promised))
                yield break;
        }
    }

    private bool HasReached(double value) =>
        cube.BestScore.Violation == 0 && cube.BestScore.Value <= value + FirstMargin * Math.Abs(value);

    // A sum that exactly meets its limit in the model may pass it by a rounding error in the objective's own arithmetic.
    private bool TryWiden(double[] margins)
    {
        bool hasWidened = false;
        for (int r = 0; r < margins.Length && !cube.Scores[0].IsFailed; r++)
        {
            if (cube.Space.Constraints[r].IsEquality || cube.Excesses(0)[r] <= 0)
                continue;

            margins[r] = Math.Max(FirstMargin, MarginGrowth * margins[r]);
            hasWidened = true;
        }

        return hasWidened;
    }
}
