namespace GreyWolf.Numerics;

/// <summary>The mean and the spread of a stream of draws, by Welford's method. Equal draws give their value exactly.</summary>
internal sealed class Tally
{
    private double squares;
    private double least = double.PositiveInfinity;
    private double most = double.NegativeInfinity;

    public int Count { get; private set; }

    public double Mean { get; private set; }

    /// <summary>The standard deviation of one draw; 0 until there are two.</summary>
    public double Deviation => Count < 2 ? 0 : Math.Sqrt(squares / (Count - 1));

    /// <summary>How far from the mean the farthest draw lies.</summary>
    public double Reach => Count < 2 ? 0 : Math.Max(most - Mean, Mean - least);

    /// <summary>
    /// s/√n, widened for few draws about as Student's t is, and by what one more draw like the farthest would shift
    /// the mean. That term keeps the error honest where draws are skewed or rare.
    /// </summary>
    public double StandardError =>
        Count < 2 ? 0 : double.Hypot(Deviation * Math.Sqrt((Count + 1.0) / (Count - 1) / Count), Reach / Count);

    public void Add(double draw)
    {
        Count++;
        double surprise = draw - Mean;
        Mean += surprise / Count;
        squares += surprise * (draw - Mean);
        least = Math.Min(least, draw);
        most = Math.Max(most, draw);
    }
}
