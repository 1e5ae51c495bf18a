namespace GreyWolf.ProblemFiles;

/// <summary>Something the user gave is wrong. The message is all they see, and the exit status is 2.</summary>
internal sealed class InputException(string message) : Exception(Names.Shorten(message.TrimEnd(), LongestMessage))
{
    // A message may quote any name in a file, and must stay one line that is safe to print.
    private const int LongestMessage = 2000;

    public InputException(Place place, string message)
        : this($"{place}: {message}") { }
}
