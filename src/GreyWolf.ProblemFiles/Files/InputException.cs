namespace GreyWolf.ProblemFiles;

/// <summary>Something that the user gave is wrong. The message has one line for each mistake, with its place where there is one.</summary>
public sealed class InputException : Exception
{
    // A message may quote any name in a file, and must stay one line that is safe to print.
    private const int LongestMessage = 2000;
    private readonly InputException[]? parts;

    /// <summary>One mistake.</summary>
    /// <param name="message">What is wrong, and what is needed.</param>
    public InputException(string message)
        : base(Names.Shorten(message.TrimEnd(), LongestMessage)) { }

    internal InputException(Place? place, string message)
        : this(place is null ? message : $"{place}: {message}") => Place = place;

    internal InputException(InputException[] parts, string? remark)
        : base(string.Join('\n', parts.Select(part => part.Message).Append(remark).OfType<string>())) =>
        this.parts = parts;

    internal Place? Place { get; }

    /// <summary>The single mistakes that it stands for.</summary>
    internal InputException[] Parts => parts ?? [this];
}
