namespace GreyWolf;

/// <summary>One of several objectives; see <see cref="SearchSpace.WithObjectives"/>.</summary>
public sealed class Criterion
{
    private Criterion(string name, Goal goal)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Name = name;
        Goal = goal;
    }

    /// <summary>Its name in results and journals.</summary>
    public string Name { get; }

    /// <summary>Which way is better.</summary>
    public Goal Goal { get; }

    /// <summary>The factor that makes lower better.</summary>
    internal double Sign => Goal == Goal.Maximize ? -1 : 1;

    /// <summary>An objective whose lower values are better.</summary>
    public static Criterion Minimize(string name) => new(name, Goal.Minimize);

    /// <summary>An objective whose higher values are better.</summary>
    public static Criterion Maximize(string name) => new(name, Goal.Maximize);
}
