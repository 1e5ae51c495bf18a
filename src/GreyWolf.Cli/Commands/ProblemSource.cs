using GreyWolf.Lab;

namespace GreyWolf.Cli;

/// <summary>A problem as the command line names it: a built-in one with its options, or else a file.</summary>
internal sealed record ProblemSource(string Name, int? Dimension = null, int? Instance = null, long? Shift = null)
{
    /// <summary>A built-in name wins over a file of the same name, which ./name reaches.</summary>
    public bool IsBuiltIn =>
        Benchmarks.All.Any(entry => string.Equals(entry.Name, Name, StringComparison.OrdinalIgnoreCase));

    private bool LooksLikePath =>
        Path.Exists(Name) || Path.GetFileName(Name) != Name || Path.GetExtension(Name).Any(char.IsLetter);

    /// <summary>No process starts until the first evaluation.</summary>
    public LoadedProblem Load()
    {
        if (IsBuiltIn)
        {
            Benchmark builtIn = Benchmarks.Create(Name, Dimension, Instance, Shift);
            return new LoadedProblem(builtIn, ProblemIdentity.OfBuiltIn(builtIn));
        }

        if (!LooksLikePath)
        {
            var known = Benchmarks
                .All.Select(entry => entry.Name)
                .Concat(File.Exists(Name + ".toml") ? [Name + ".toml"] : []);
            throw new InputException(
                $"There is no file or built-in problem '{Names.Shorten(Name)}'. {Names.Suggest(Name, known)}"
            );
        }

        LoadedProblem problem = ProblemFile.Read(Name);
        string? option =
            Dimension is not null ? "--dimension"
            : Instance is not null ? "--instance"
            : Shift is not null ? "--shift"
            : null;
        return option is null
            ? problem
            : throw new InputException($"{option} is for built-in problems, but {Name} is a file.");
    }
}
