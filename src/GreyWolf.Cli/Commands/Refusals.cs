namespace GreyWolf.Cli;

/// <summary>
/// Turns a library's refusal of what the user gave into bad input. Wrap only the one call that checks it:
/// an <see cref="ArgumentException"/> from anywhere else is a fault of ours.
/// </summary>
internal static class Refusals
{
    public static T AsBadInput<T>(Func<T> check, string? option = null)
    {
        try
        {
            return check();
        }
        catch (ArgumentException refusal)
        {
            string reason = Names.Reason(refusal);
            throw new InputException(option is null ? reason : $"{option}: {reason}");
        }
    }

    public static void AsBadInput(Action check) =>
        AsBadInput(() =>
        {
            check();
            return true;
        });
}
