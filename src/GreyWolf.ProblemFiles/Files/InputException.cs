namespace GreyWolf.ProblemFiles;

/// <summary>Something that the user gave is wrong. The message is one line, with the place where there is one.</summary>
/// <param name="message">What is wrong, and what is needed.</param>
public sealed class InputException(string message) : Exception(Names.Shorten(message.TrimEnd(), LongestMessage))
{
    // A message may quote any name in a file, and must stay one line that is safe to print.
    private const int LongestMessage = 2000;

    internal InputException(Place? place, string message)
        : this(place is null ? message : $"{place}: {message}") { }
}
