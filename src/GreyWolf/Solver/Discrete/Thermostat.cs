namespace GreyWolf;

/// <summary>
/// Sets an annealing's temperature so that a wanted share of the recent uphill moves would be accepted. The objective's
/// units then play no part.
/// </summary>
/// <param name="memory">How many rises it remembers.</param>
internal sealed class Thermostat(int memory)
{
    private const int Bisections = 12;

    private readonly double[] rises = new double[memory];
    private long count;

    public double Temperature { get; private set; }

    public void Record(double rise) => rises[count++ % memory] = rise;

    public void Aim(double acceptance)
    {
        if (count == 0)
            return;

        // At T = rise / −ln(acceptance) that rise is accepted just as often as wanted.
        double[] recent = rises[..(int)Math.Min(count, memory)];
        double cold = recent.Min() / -Math.Log(acceptance);
        double hot = recent.Max() / -Math.Log(acceptance);
        for (int step = 0; step < Bisections; step++)
        {
            Temperature = Math.Sqrt(cold) * Math.Sqrt(hot);
            if (recent.Average(rise => Math.Exp(-rise / Temperature)) > acceptance)
                hot = Temperature;
            else
                cold = Temperature;
        }
    }
}
