using System.CommandLine;

namespace GreyWolf.Cli;

/// <summary>The problem file and the journal, which <c>ask</c> and <c>tell</c> share.</summary>
internal sealed class ExperimentArguments
{
    private readonly Argument<string> problem = new("PROBLEM") { Description = "A problem file." };
    private readonly Option<string?> journal = OptionFactory.Journal();

    public void AddTo(Command command)
    {
        journal.Required = true;
        journal.Description = "The record of what was asked and told. It is made if it is not there.";
        command.Add(problem);
        command.Add(journal);
    }

    public LoadedProblem Load(ParseResult parsed, Terminal terminal)
    {
        ChosenProblem chosen = new ProblemSource(parsed.GetRequiredValue(problem)).Load();
        chosen.AttachTo(terminal);
        return chosen.File
            ?? throw new InputException($"ask and tell need a problem file, but {chosen.Benchmark.Name} is built in.");
    }

    public string Journal(ParseResult parsed) => parsed.GetRequiredValue(journal)!;

    public Experiment Open(
        ParseResult parsed,
        LoadedProblem file,
        Action<string> notify,
        long? seed = null,
        long? evaluations = null
    ) =>
        new(file.Problem.Space, Journal(parsed), file.Problem.Goal)
        {
            ProblemId = file.Identity,
            Seed = seed,
            Evaluations = evaluations,
            Notify = notify,
        };
}
