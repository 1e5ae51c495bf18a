using GreyWolf.Reservoir;

namespace GreyWolf.Tests.Reservoir;

/// <summary>The series of examples/mackey-glass.csv: x′ = 0.2·x(t − 17) / (1 + x(t − 17)¹⁰) − 0.1·x, from x = 1.2.</summary>
internal static class MackeyGlass
{
    public static double[] Series(int count)
    {
        // Euler steps of 0.1, with one row for each unit of time.
        const int steps = 10,
            delay = 17 * steps,
            settling = 200;
        List<double> x = [.. Enumerable.Repeat(1.2, delay + 1)];
        while (x.Count < (settling + count) * steps)
        {
            double past = x[^(delay + 1)],
                square = past * past,
                fourth = square * square;
            x.Add(x[^1] + (0.2 * past / (1 + fourth * fourth * square) - 0.1 * x[^1]) / steps);
        }

        return [.. Enumerable.Range(settling, count).Select(time => Math.Round(x[time * steps], 5))];
    }

    public static Dataset Data(int count, int horizon) => new([], new Signal("x", Series(count)), horizon);

    public static string Csv(int count) =>
        "time,x\n" + string.Concat(Series(count).Select((x, time) => Names.Invariant($"{time},{x}\n")));
}
