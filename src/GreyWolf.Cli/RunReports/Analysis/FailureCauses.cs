using System.Text.RegularExpressions;

namespace GreyWolf.Cli;

/// <summary>The calls that failed in one way, with the first of them.</summary>
internal sealed record FailureCause(string Reason, long FirstNumber, long Count);

/// <summary>Counts failed calls by their reason. Reasons that differ only in their decimal numbers are one.</summary>
internal sealed partial class FailureCauses
{
    private const int MostCauses = 200;
    private const int LongestReason = 400;
    private const string NoReason = "The value is not a finite number.";
    private readonly Dictionary<string, FailureCause> causes = [];

    public long Count { get; private set; }

    /// <summary>The most frequent first. Beyond some hundreds, new reasons are only counted in <see cref="Count"/>.</summary>
    public IEnumerable<FailureCause> Causes =>
        causes.Values.OrderByDescending(cause => cause.Count).ThenBy(cause => cause.FirstNumber);

    public void Add(RecordedEvaluation failed)
    {
        Count++;
        string reason = failed.Failure is { } given ? Ends(given) : NoReason;
        string kind = Particulars().Replace(reason, "#");
        if (causes.TryGetValue(kind, out FailureCause? known))
            causes[kind] = known with { Count = known.Count + 1 };
        else if (causes.Count < MostCauses)
            causes[kind] = new(reason, failed.Number, 1);
    }

    // A reason begins with the cause, and ends with the program's own last words.
    private static string Ends(string reason) =>
        reason.Length <= LongestReason ? reason : $"{reason[..(LongestReason / 2)]} … {reason[^(LongestReason / 2)..]}";

    // Short whole numbers stay, since an exit status tells causes apart.
    [GeneratedRegex(@"-?\d+\.\d+([eE][-+]?\d+)?|\d{4,}")]
    private static partial Regex Particulars();
}
