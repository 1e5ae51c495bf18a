using System.Text;
using System.Text.RegularExpressions;

namespace GreyWolf.Tests.Robustness;

/// <summary>Damaged copies of a valid sample, the same in every run.</summary>
internal static partial class Mutants
{
    private static readonly string[] Words =
    [
        "",
        "0",
        "-1",
        "0.5",
        "1e308",
        "-1e308",
        "1e999",
        "5e-324",
        "2147483647",
        "9223372036854775807",
        "99999999999999999999",
        "nan",
        "inf",
        "NaN",
        "null",
        "true",
        "\"\"",
        "\"a\\nb\\nc\"",
        "\"\\ud800\"",
        "\"\\u0000\"",
        "[]",
        "[null]",
        "{}",
        "1979-05-27",
        "😀",
        .. "\"'`\\[]{}(),;.:=#-^ \t\r\n\0\uFEFF".Select(sign => sign.ToString()),
        "\"\"\"",
        "\\\n",
    ];

    public static T Pick<T>(this RandomSource random, params IReadOnlyList<T> items) =>
        items[random.NextIndex(items.Count)];

    /// <summary>Requires that each mutant is read or clearly refused, and that both happen.</summary>
    /// <param name="sample">The valid input.</param>
    /// <param name="count">How many mutants to try.</param>
    /// <param name="read">Reads one mutant.</param>
    public static void AreReadOrRefusedWith<TRefusal>(byte[] sample, int count, Action<byte[]> read)
        where TRefusal : Exception
    {
        read(sample);
        List<string> faults = [];
        int refused = 0;
        foreach (byte[] mutant in Of(sample, count))
        {
            if (Record.Exception(() => read(mutant)) is not { } fault)
                continue;
            refused++;
            Exception[] mistakes = fault is InputException input ? [.. input.Parts] : [fault];
            if (fault is not TRefusal || !mistakes.All(mistake => IsClear(mistake.Message)))
                faults.Add(
                    $"{fault.GetType().Name}: {fault.Message}\n{fault.StackTrace?.Split('\n')[0]}\nfrom {Convert.ToBase64String(mutant)}"
                );
        }

        Assert.True(
            faults.Count == 0,
            $"{faults.Count} faults:\n{string.Join('\n', faults.DistinctBy(fault => fault[..40]).Take(8))}"
        );
        Assert.InRange(refused, 1, count - 1);
    }

    public static bool IsClear(string message) =>
        message.Length is > 0 and < 600 && !message.Any(char.IsControl) && !FrameworkWords().IsMatch(message);

    public static IEnumerable<byte[]> Of(byte[] sample, int count)
    {
        var random = new RandomSource(1);
        for (int i = 0; i < count; i++)
            yield return Enumerable
                .Range(0, 1 + random.NextIndex(3))
                .Aggregate(sample, (bytes, _) => Change(bytes, random));
    }

    private static byte[] Change(byte[] bytes, RandomSource random)
    {
        if (bytes.Length == 0)
            return bytes;
        int start = random.NextIndex(bytes.Length),
            end = Math.Min(bytes.Length, start + random.NextIndex(20));
        byte[] word = Encoding.UTF8.GetBytes(random.Pick(Words));
        return random.NextIndex(12) switch
        {
            0 => bytes[..start],
            1 => [.. bytes[..start], .. bytes[end..]],
            2 => [.. bytes[..end], .. bytes[start..]],
            3 or 4 => [.. bytes[..start], (byte)random.NextIndex(256), .. bytes[(start + 1)..]],
            5 or 6 => [.. bytes[..start], .. word, .. bytes[start..]],
            _ => Value().Matches(Encoding.Latin1.GetString(bytes)) is [_, ..] values
            && random.Pick<Match>(values) is var value
                ? [.. bytes[..value.Index], .. word, .. bytes[(value.Index + value.Length)..]]
                : bytes,
        };
    }

    [GeneratedRegex(
        """
            "[^"\n]*"|[-\w.]+
            """
    )]
    private static partial Regex Value();

    [GeneratedRegex(
        @"\(Parameter|System\.|GreyWolf\.\w|BytePosition|JSON value|Exception|Object reference|Index was|unexpectedly"
    )]
    private static partial Regex FrameworkWords();
}
