namespace GreyWolf;

/// <summary>The middle of some positions: their mean, or the commonest value where a variable is an unordered choice.</summary>
internal static class Centroid
{
    public static double[] Of(Trials trials, IReadOnlyList<double[]> positions)
    {
        var middle = new double[trials.Cube.Dimension];
        for (int i = 0; i < middle.Length; i++)
        {
            IEnumerable<double> values = positions.Select(position => position[i]);
            bool isChoice = trials.ChoiceCounts[i] > 0 && !trials.IsPlace(i);
            middle[i] = isChoice ? values.CountBy(value => value).MaxBy(count => count.Value).Key : values.Average();
        }

        return middle;
    }
}
