using System.CommandLine;

namespace GreyWolf.Cli;

/// <summary>The PROBLEM argument and the options that shape a built-in problem.</summary>
internal sealed class ProblemOptions
{
    private readonly Argument<string> problem = new("PROBLEM")
    {
        Description = "A problem file, or a built-in name from 'greywolf list'.",
    };
    private readonly Option<int?> dimension = OptionFactory.Count(
        "--dimension",
        "The number of variables of a scalable built-in problem."
    );
    private readonly Option<int?> instance = OptionFactory.Count("--instance", "The instance of a BBOB function.");
    private readonly Option<long?> shift = OptionFactory.Whole(
        "--shift",
        "A seed that moves a classic function's minimum off centre.",
        long.MinValue,
        "SEED"
    );

    public void AddTo(Command command)
    {
        command.Add(problem);
        command.Add(dimension);
        command.Add(instance);
        command.Add(shift);
    }

    /// <summary>Loads the problem, and tells the user what they should know about its data.</summary>
    public ChosenProblem Load(ParseResult parsed, Terminal terminal)
    {
        var source = new ProblemSource(
            parsed.GetRequiredValue(problem),
            parsed.GetValue(dimension),
            parsed.GetValue(instance),
            parsed.GetValue(shift)
        );
        ChosenProblem chosen = source.Load();
        chosen.AttachTo(terminal);
        return chosen;
    }
}
