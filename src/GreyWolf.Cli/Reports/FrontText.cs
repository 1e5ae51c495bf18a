using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>A front for people: a short table with the best point of each objective and the balanced one marked.</summary>
internal static class FrontText
{
    private const int MostRows = 11;
    private const int MostVariables = 6;
    private const int LongestName = 24;
    private const int ValueDigits = 5;

    public static void Print(TextWriter output, Result result, Vicinity vicinity)
    {
        IReadOnlyList<Solution> front = result.Front;
        List<string>[] marks = Marks(result);
        int[] shown = Shown(marks);
        string count = Findings.Count(front.Count, "point");
        output.WriteLine(
            shown.Length < front.Count
                ? Invariant($"Front of {count}, of which {shown.Length} are shown; --json has them all")
                : $"Front of {count}"
        );
        IReadOnlyList<Variable> variables = result.Space.Dimension <= MostVariables ? result.Space.Variables : [];
        string[] header =
        [
            .. result.Space.Objectives.Select(objective => Shorten(objective.Name, LongestName)),
            "",
            .. variables.Select(variable => Shorten(variable.Name, LongestName)),
        ];
        double[] widths = ValueText.Widths(result);
        AlignedText.Print(output, [header, .. shown.Select(Row)], "  ");

        string[] Row(int k)
        {
            double[] point = variables.Count > 0 ? RoundedPoint.Of(front[k], result, vicinity) : [];
            return
            [
                .. front[k].Objectives.Select((value, j) => Digits.Text(value, widths[j], ValueDigits)),
                string.Join(", ", marks[k]),
                .. variables.Zip(point, PointText.Text),
            ];
        }
    }

    private static List<string>[] Marks(Result result)
    {
        IReadOnlyList<Solution> front = result.Front;
        List<string>[] marks = [.. front.Select(_ => new List<string>())];
        IEnumerable<int> places = Enumerable.Range(0, front.Count);
        marks[places.First(k => front[k].Objectives.SequenceEqual(result.Objectives))].Add("balanced");
        if (front.Count == 1)
            return marks;
        foreach (var (j, objective) in result.Space.Objectives.Index())
        {
            double sign = objective.Goal == Goal.Maximize ? -1 : 1;
            marks[places.MinBy(k => sign * front[k].Objectives[j])].Add($"best {Shorten(objective.Name, LongestName)}");
        }

        return marks;
    }

    /// <summary>The marked points, and then each time the one that is farthest along the list from those shown.</summary>
    private static int[] Shown(List<string>[] marks)
    {
        IEnumerable<int> places = Enumerable.Range(0, marks.Length);
        List<int> shown = [.. places.Where(k => marks[k].Count > 0)];
        while (shown.Count < Math.Min(MostRows, marks.Length))
            shown.Add(places.MaxBy(k => shown.Min(other => Math.Abs(k - other))));
        return [.. shown.Order()];
    }
}
