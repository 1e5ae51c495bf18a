namespace GreyWolf.ProblemFiles;

/// <summary>The parts of a problem, read but not yet compiled.</summary>
internal sealed record ProblemDefinition(string Name, SearchSpace Space, Goal Goal, IReadOnlyList<Formula> Objectives)
{
    public IReadOnlyList<Formula> Constraints { get; init; } = [];

    public IReadOnlyDictionary<string, Formula> Definitions { get; init; } = new Dictionary<string, Formula>();

    public ProgramSettings? Program { get; init; }

    public ExperimentSection? Experiment { get; init; }

    public InputTable? Table { get; init; }

    public IReadOnlyList<string> InputFiles { get; init; } = [];

    private bool HasOutputs => Program is not null || Experiment is not null;

    /// <param name="mistakes">Those found in reading the parts. They are thrown together with those of the formulas.</param>
    public LoadedProblem Compile(Mistakes? mistakes = null)
    {
        CompiledFormulas formulas = CompileFormulas(outputLengths: null, mistakes);
        ProgramRunner? runner = Program is null ? null : new ProgramRunner(Program, Space, formulas.Outputs);
        Experiment?.Check(formulas.Outputs);
        var ofOutputs = new ProgramFormulas(formulas.Outputs, lengths => CompileFormulas(lengths));
        Objective objective = Experiment is { } experiment
            ? _ => throw experiment.Refusal()
            : runner?.Feeding(ofOutputs) ?? OfPointAlone(formulas.Sized);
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
            Experiment = Experiment,
            Measured = HasOutputs ? new MeasuredOutputs(formulas.Outputs, Experiment?.Outputs, ofOutputs) : null,
            Curve = formulas.Curve,
            Squares = formulas.Squares,
        };
    }

    // Formulas can give their residuals again at any point, but a program's come only with its reply.
    private SearchSpace WithResiduals(SearchSpace space, SumOfSquares? squares) =>
        squares is null ? space : space.WithResiduals(HasOutputs ? null : squares.Write, squares.TotalSumOfSquares());

    private CompiledFormulas CompileFormulas(int?[]? outputLengths, Mistakes? mistakes = null) =>
        CompiledFormulas.Compile(
            Space,
            Definitions,
            Objectives,
            Constraints,
            Table,
            HasOutputs,
            outputLengths,
            Goal,
            mistakes
        );

    private static Objective OfPointAlone(SizedFormulas formulas) =>
        evaluation => formulas.Evaluate(evaluation.Point, evaluation);
}
