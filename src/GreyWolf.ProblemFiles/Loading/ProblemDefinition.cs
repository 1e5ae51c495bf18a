namespace GreyWolf.ProblemFiles;

/// <summary>The parts of a problem, read but not yet compiled.</summary>
internal sealed record ProblemDefinition(string Name, SearchSpace Space, Goal Goal, IReadOnlyList<Formula> Objectives)
{
    public IReadOnlyList<Formula> Constraints { get; init; } = [];

    public IReadOnlyDictionary<string, Formula> Definitions { get; init; } = new Dictionary<string, Formula>();

    public ProgramSettings? Program { get; init; }

    public InputTable? Table { get; init; }

    public IReadOnlyList<string> InputFiles { get; init; } = [];

    public LoadedProblem Compile()
    {
        CompiledFormulas formulas = CompileFormulas(outputLengths: null);
        ProgramRunner? runner = Program is null ? null : new ProgramRunner(Program, Space, formulas.Outputs);
        Objective objective = runner?.Feeding(new ProgramFormulas(formulas.Outputs, CompileFormulas))
            ?? OfPointAlone(formulas.Sized);
        SearchSpace space = WithResiduals(Space.SubjectTo(formulas.Constraints), formulas.Squares);
        Problem problem =
            Objectives.Count > 1
                ? Problem.OfSeveral(space, evaluation => objective(evaluation))
                : new Problem(space, objective, Goal);
        string identity = ProblemIdentity.Of(Space, Objectives, Constraints, formulas, Program?.Command ?? []);
        return new LoadedProblem(Name, problem, identity)
        {
            InputFiles = InputFiles,
            Notices = Table?.Notices ?? [],
            Program = runner,
            Curve = formulas.Curve,
            Squares = formulas.Squares,
        };
    }

    // Formulas can give their residuals again at any point, but a program's come only with its reply.
    private SearchSpace WithResiduals(SearchSpace space, SumOfSquares? squares) =>
        squares is null
            ? space
            : space.WithResiduals(Program is null ? squares.Write : null, squares.TotalSumOfSquares());

    private CompiledFormulas CompileFormulas(int?[]? outputLengths) =>
        CompiledFormulas.Compile(
            Space,
            Definitions,
            Objectives,
            Constraints,
            Table,
            Program is not null,
            outputLengths,
            Goal
        );

    private static Objective OfPointAlone(SizedFormulas formulas) =>
        evaluation => formulas.Evaluate(evaluation.Point, evaluation);
}
