namespace GreyWolf;

/// <summary>
/// The searches of a parallel run. They share its <see cref="RunContext"/>, and the others take their turns while one
/// waits for its scores.
/// </summary>
/// <param name="Lead">Goes on whenever its points are scored. The run ends with it.</param>
/// <param name="StartSpare">Starts one more search for workers that would be idle, or gives null if there is none.</param>
internal sealed record Team(IEnumerable<Candidates> Lead, Func<IEnumerable<Candidates>?> StartSpare)
{
    /// <summary>False while the lead needs the rest of the budget for itself.</summary>
    public Func<bool> WantsSpares { get; init; } = () => true;
}
