using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>Yang and Pan 2025: x' = k1·(w1·X1 + w2·X2 + w3·X3) + (1 − k1)·(0.002·G + k3·(L1 − x)).</summary>
/// <remarks>G = Σ Ri·xi with Ri = (1 − fi/Σf) / (N − 1). The paper's equation 16 prints Σx for Σf.</remarks>
/// <param name="isPerWolf">Whether k1 is drawn once for a wolf, or for each of its coordinates.</param>
internal sealed class CentroidMove(bool isPerWolf) : Move
{
    public override string Name => isPerWolf ? "centroid-per-wolf" : "centroid";

    public override void Apply(Hunt hunt, Candidates moved)
    {
        // G = Σ Ri·xi, with Ri = (1 − fi/Σf) / (N − 1).
        Candidates wolves = hunt.Wolves;
        Span<double> centroid = hunt.Scratch;
        centroid.Clear();
        double total = Total(wolves.Scores);
        for (int i = 0; i < wolves.Count; i++)
            Vectors.AddScaled(
                (1 - Share(wolves.Scores, i, total)) / (wolves.Count - 1),
                wolves.Points.Padded(i),
                centroid
            );

        Span<Score> leaders = hunt.Leaders.Scores;
        total = Total(leaders);
        double w1 = Share(leaders, 0, total);
        double w2 = Share(leaders, 1, total);
        double w3 = Share(leaders, 2, total);
        var chase = new Chase(hunt);
        for (int i = 0; i < moved.Count; i++)
        {
            chase.Aim(hunt, i);
            double? k1 = isPerWolf ? hunt.Context.Random.NextDouble() : null;
            hunt.Context.Random.Fill(new Formula(chase, centroid, w1, w2, w3, k1), moved.Points.Padded(i));
        }
    }

    private static double Total(ReadOnlySpan<Score> scores)
    {
        double total = 0;
        foreach (Score score in scores)
            total += Math.Abs(score.Value);
        return total;
    }

    // The paper assumes positive values; these shares are defined for all.
    private static double Share(ReadOnlySpan<Score> scores, int index, double total) =>
        total > 0 && double.IsFinite(total) ? Math.Abs(scores[index].Value) / total : 1.0 / scores.Length;

    private readonly ref struct Formula(Chase chase, Row centroid, double w1, double w2, double w3, double? wolfK1)
        : IRandomFormula
    {
        private readonly Chase chase = chase;
        private readonly Row centroid = centroid;

        [MethodImpl(Lanes.Inline)]
        public T At<T>(int index, ref LaneRandom<T> random)
            where T : unmanaged, ILanes<T>
        {
            chase.Steps(index, ref random, out T x1, out T x2, out T x3);
            random.Next(out T k1, out T k3);
            if (wolfK1.HasValue)
                k1 = wolfK1.GetValueOrDefault();
            T pull = 0.002 * centroid.At<T>(index) + k3 * (chase.Alpha.At<T>(index) - chase.Wolf.At<T>(index));
            return k1 * (w1 * x1 + w2 * x2 + w3 * x3) + (1 - k1) * pull;
        }
    }
}
