namespace GreyWolf.ProblemFiles;

/// <summary>Orders definitions so that each comes after those it mentions.</summary>
internal static class DefinitionOrder
{
    /// <summary>The definitions among <paramref name="wanted"/>, and all that they need. A cycle is cut, and added to any <paramref name="mistakes"/>.</summary>
    public static List<string> Of(
        IEnumerable<string> wanted,
        IReadOnlyDictionary<string, Formula> definitions,
        Mistakes? mistakes = null
    )
    {
        List<string> order = [];
        Dictionary<string, bool> isFinished = [];

        // A stack of its own, since a chain of definitions can be deeper than the call stack.
        Stack<(string Name, int NextMention)> path = [];
        foreach (string root in wanted.Where(definitions.ContainsKey))
        {
            if (isFinished.TryAdd(root, false))
                path.Push((root, 0));
            while (path.TryPop(out var step))
            {
                Formula formula = definitions[step.Name];
                if (step.NextMention == formula.Mentions.Count)
                {
                    isFinished[step.Name] = true;
                    order.Add(step.Name);
                    continue;
                }

                path.Push((step.Name, step.NextMention + 1));
                NameSyntax mention = formula.Mentions[step.NextMention];
                if (!definitions.ContainsKey(mention.Name))
                    continue;
                if (isFinished.TryAdd(mention.Name, false))
                    path.Push((mention.Name, 0));
                else if (
                    !isFinished[mention.Name]
                    && mistakes is { IsFull: false }
                    && mistakes.BrokenNames.Add(mention.Name)
                )
                    mistakes.Add(Cycle(path.Reverse().Select(entry => entry.Name), mention, formula.Source));
            }
        }

        return order;
    }

    private static InputException Cycle(IEnumerable<string> path, NameSyntax closing, FormulaText source)
    {
        string cycle = string.Join(" -> ", path.SkipWhile(name => name != closing.Name).Append(closing.Name));
        return source.Error(closing.Offset, $"The definitions form a cycle: {Names.Shorten(cycle, 200)}.");
    }
}
