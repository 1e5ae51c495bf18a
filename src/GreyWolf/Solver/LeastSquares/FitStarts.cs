namespace GreyWolf;

/// <summary>Draws the points that least-squares descents start from, in the region that the cube stands for.</summary>
internal sealed class FitStarts(UnitCube cube)
{
    // Bounds are often set generously, so that the answer is some decades inside them.
    private const double DecadesInside = 2.5;
    private const double ShareDrawnByMagnitude = 0.5;
    private const double ShareKeepingTheSign = 0.5;
    private const double ParametersPerHop = 1;

    private RandomSource Random => cube.Random;

    /// <summary>Anywhere. Linear parameters keep their values, since they are solved for.</summary>
    public FitPoint Anywhere(FitPoint best, ModelStructure structure)
    {
        IEnumerable<int> linear = structure.Linear.Select(parameter => parameter.Index);
        return Redraw(best, cube.Free.Except(linear));
    }

    /// <summary>The best point with a few variables drawn again, discrete ones among them.</summary>
    public FitPoint Hop(FitPoint best, ModelStructure structure)
    {
        int[] movable = [.. cube.Free.Except(structure.Linear.Select(parameter => parameter.Index))];
        if (movable.Length == 0)
            return new FitPoint(best.Coordinates);
        int forced = movable[Random.NextIndex(movable.Length)];
        return Redraw(best, movable.Where(i => i == forced || Random.NextDouble() * movable.Length < ParametersPerHop));
    }

    /// <summary>The best point with one term put elsewhere.</summary>
    public FitPoint MoveTerm(FitPoint best, ModelTerm term) =>
        term.Shape.Aggregate(best, (point, parameter) => Redraw(point, [parameter.Index]));

    private FitPoint Redraw(FitPoint best, IEnumerable<int> variables)
    {
        double[] coordinates = [.. best.Coordinates];
        bool isByMagnitude = Random.NextDouble() < ShareDrawnByMagnitude;
        bool keepsSigns = Random.NextDouble() < ShareKeepingTheSign;
        foreach (int variable in variables)
        {
            Axis axis = cube.Axes[Array.BinarySearch(cube.Free, variable)];
            double drawn = axis.CoordinateAt(Random.NextDouble());
            if (cube.Space.Variables[variable].Kind == VariableKind.Real)
            {
                if (isByMagnitude)
                    drawn = Inside(axis, drawn * Math.Pow(10, -DecadesInside * Random.NextDouble()), drawn);
                if (keepsSigns)
                    drawn = Inside(axis, Math.CopySign(drawn, coordinates[variable]), drawn);
            }

            coordinates[variable] = drawn;
        }

        return new FitPoint(coordinates);
    }

    private static double Inside(Axis axis, double wanted, double otherwise) =>
        wanted >= axis.Lower && wanted <= axis.Upper ? wanted : otherwise;
}
