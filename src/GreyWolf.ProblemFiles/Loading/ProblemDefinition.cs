namespace GreyWolf.ProblemFiles;

/// <summary>The parts of a problem, read but not yet compiled.</summary>
internal sealed record ProblemDefinition(string Name, SearchSpace Space, Goal Goal, Formula Objective)
{
    public IReadOnlyList<Formula> Constraints { get; init; } = [];

    public IReadOnlyDictionary<string, Formula> Definitions { get; init; } = new Dictionary<string, Formula>();

    public ProgramSettings? Program { get; init; }

    public InputTable? Table { get; init; }

    public IReadOnlyList<string> InputFiles { get; init; } = [];

    public LoadedProblem Compile()
    {
        bool hasProgram = Program is not null;
        var formulas = CompiledFormulas.Compile(Space, Definitions, Objective, Constraints, Table, hasProgram);
        ProgramRunner? runner = Program is null ? null : new ProgramRunner(Program, Space, formulas.Outputs);
        Objective objective = runner?.Feeding(formulas.Sized) ?? OfPointAlone(formulas.Sized);
        var problem = new Problem(Space.SubjectTo(formulas.Constraints), objective, Goal);
        string identity = ProblemIdentity.Of(Space, Objective, Constraints, formulas, Program?.Command ?? []);
        return new LoadedProblem(Name, problem, identity)
        {
            InputFiles = InputFiles,
            Notices = Table?.Notices ?? [],
            Program = runner,
            Curve = formulas.Curve,
        };
    }

    private static Objective OfPointAlone(SizedFormulas formulas) =>
        evaluation => formulas.Evaluate(evaluation.Point, evaluation);
}
