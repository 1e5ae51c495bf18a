namespace GreyWolf.ProblemFiles;

/// <summary>Gathers the mistakes of one file, and what they leave in doubt, so that one does not bring on others.</summary>
internal sealed class Mistakes
{
    private const int Most = 50;
    private readonly List<InputException> found = [];

    public int Count => found.Count;

    /// <summary>Names whose declaration is wrong. No use of them is a mistake.</summary>
    public HashSet<string> BrokenNames { get; } = [];

    /// <summary>Whether a part that declares names could not be read, so that any name may have a meaning.</summary>
    public bool HidesNames { get; set; }

    /// <summary>Whether to stop looking: such a file is hardly a problem file, and each suggestion takes time.</summary>
    public bool IsFull => found.Count >= Most;

    public void Add(InputException mistake) =>
        found.AddRange(mistake.Parts.Where(part => found.All(known => known.Message != part.Message)).ToArray());

    /// <summary>Whether a step succeeds. If not, its mistake is kept.</summary>
    public bool Try(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (InputException mistake) when (!IsFull)
        {
            Add(mistake);
            return false;
        }
    }

    /// <summary>What a step reads, or null once its mistake is kept.</summary>
    public T? Read<T>(Func<T> step)
        where T : class
    {
        T? result = null;
        Try(() => result = step());
        return result;
    }

    /// <summary>What is read of the items that have no mistake.</summary>
    public T[] ReadEach<TItem, T>(IEnumerable<TItem> items, Func<TItem, T> read)
        where T : class => [.. items.Select(item => Read(() => read(item))).OfType<T>()];

    /// <summary>Does all the work, and throws the mistakes that were kept together with one that ended it.</summary>
    public T Gather<T>(Func<T> work)
    {
        try
        {
            T result = work();
            ThrowIfAny();
            return result;
        }
        catch (InputException last)
        {
            Add(last);
            throw Together();
        }
    }

    public void ThrowIfAny()
    {
        if (found.Count > 0)
            throw Together();
    }

    private InputException Together()
    {
        if (found is [var only])
            return only;
        InputException[] inOrder = [.. found.Take(Most).OrderBy(Position)];
        return new InputException(
            inOrder,
            IsFull ? $"The first {Most} mistakes are shown, and there may be more." : null
        );

        // A mistake without a place is one in the data, and comes last.
        static (int, int) Position(InputException mistake) =>
            mistake.Place is { } place ? (place.Line, place.Column) : (int.MaxValue, 0);
    }
}
