using GreyWolf.Lab;

namespace GreyWolf.Cli;

/// <summary>The verdicts on a paper's cells, in words and counted.</summary>
internal static class PaperVerdicts
{
    public const string Rule =
        "A cell matches when the two means agree to five digits; or differ by at most three standard errors, reckoned from the smaller "
        + "of the two deviations; or when their errors (mean less the known minimum) are within a factor of 2, or within a tenth of the "
        + "published error's exponent. Otherwise ours is better or worse. An error of 0 counts as the least double, 5e-324. "
        + "A match of the first two kinds is within the statistical error; one of the last is only of the same order.";

    public static IEnumerable<PaperCell> Rerun(IEnumerable<PaperCell> cells) =>
        cells.Where(cell => cell.Verdict != Verdict.NotRerun);

    /// <summary>The <c>verdict</c> field, which does not tell the two kinds of match apart.</summary>
    public static string Word(Verdict verdict) =>
        verdict switch
        {
            Verdict.WithinError or Verdict.SameOrder => "matches",
            Verdict.Better => "better",
            Verdict.Worse => "worse",
            _ => "not rerun",
        };

    /// <summary>The kind of a match; null for any other verdict.</summary>
    public static string? Grade(Verdict verdict) =>
        verdict switch
        {
            Verdict.WithinError => "within error",
            Verdict.SameOrder => "same order",
            _ => null,
        };

    public static TableCell Cell(Verdict verdict) =>
        verdict switch
        {
            Verdict.WithinError or Verdict.SameOrder => $"matches: {Grade(verdict)}",
            Verdict.Better => new TableCell(Word(verdict), Mark.Good),
            Verdict.Worse => new TableCell(Word(verdict), Mark.Bad),
            _ => Word(verdict),
        };

    public static int Count(IEnumerable<PaperCell> cells, Verdict verdict) =>
        cells.Count(cell => cell.Verdict == verdict);

    public static int Matches(IEnumerable<PaperCell> cells) => cells.Count(cell => Grade(cell.Verdict) is not null);

    public static string Tally(IReadOnlyList<PaperCell> cells)
    {
        string[] sentences =
        [
            Sentence("The authors' own algorithm", cells.Where(cell => cell.IsOwn)),
            Sentence("Baselines and other columns", cells.Where(cell => !cell.IsOwn)),
            Count(cells, Verdict.NotRerun) is > 0 and var left ? $"Another {left} are not rerun." : "",
        ];
        return string.Join(' ', sentences.Where(sentence => sentence.Length > 0));
    }

    public static ReportTable Table(string title, IEnumerable<IGrouping<string, PaperCell>> groups) =>
        new(
            [title, "Cells", "Match", "within error", "same order", "Ours better", "Ours worse"],
            groups.Select(cells =>
                (TableCell[])
                    [
                        cells.Key,
                        cells.Count(),
                        Matches(cells),
                        Count(cells, Verdict.WithinError),
                        Count(cells, Verdict.SameOrder),
                        Count(cells, Verdict.Better),
                        Count(cells, Verdict.Worse),
                    ]
            )
        );

    private static string Sentence(string subject, IEnumerable<PaperCell> all)
    {
        PaperCell[] cells = [.. Rerun(all)];
        if (cells.Length == 0)
            return "";
        return $"{subject}: {Matches(cells)} of {cells.Length} published means match, {Count(cells, Verdict.WithinError)} within the statistical error; "
            + $"ours is better in {Count(cells, Verdict.Better)} and worse in {Count(cells, Verdict.Worse)}.";
    }
}
