namespace GreyWolf.Tests;

/// <summary>Assertions on numbers and runs.</summary>
internal static class Expect
{
    public static void SameBits(IEnumerable<double> expected, IEnumerable<double> actual) =>
        Assert.Equal(
            expected.Select(BitConverter.DoubleToInt64Bits).ToArray(),
            actual.Select(BitConverter.DoubleToInt64Bits).ToArray()
        );

    public static void SameRun(Result expected, Result actual)
    {
        SameBits(
            [expected.Value, .. expected.Point, .. expected.Constraints],
            [actual.Value, .. actual.Point, .. actual.Constraints]
        );
        Assert.Equal(
            (expected.Evaluations, expected.Failures, expected.Stop),
            (actual.Evaluations, actual.Failures, actual.Stop)
        );
        Assert.Equal(expected.Trace, actual.Trace);
    }

    /// <summary>Within a relative tolerance, which turns absolute below <paramref name="floor"/>.</summary>
    public static void Close(double expected, double actual, double tolerance = 1e-12, double floor = 1) =>
        Assert.Equal(expected, actual, tolerance * Math.Max(floor, Math.Abs(expected)));

    public static void Refused(string words, Func<object?> action) =>
        Assert.Contains(words, Assert.ThrowsAny<ArgumentException>(action).Message, StringComparison.Ordinal);
}
