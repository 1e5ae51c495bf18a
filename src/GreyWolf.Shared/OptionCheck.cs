using System.Runtime.CompilerServices;

namespace GreyWolf;

/// <summary>The check that a property of an options record makes as it is set.</summary>
internal static class OptionCheck
{
    public static T Checked<T>(T value, bool isValid, string needed, [CallerMemberName] string option = "") =>
        isValid
            ? value
            : throw new ArgumentOutOfRangeException(
                option,
                Names.Invariant($"{option} must be {needed}, but is {value}.")
            );
}
