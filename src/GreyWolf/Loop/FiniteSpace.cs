namespace GreyWolf;

/// <summary>Counts and numbers the points of a space that has no continuous variable.</summary>
internal static class FiniteSpace
{
    /// <summary>+∞ with a continuous variable.</summary>
    public static double Size(SearchSpace space)
    {
        double size = 1;
        foreach (VariableBlock block in space.Blocks)
        {
            for (int k = 0; k < block.Count; k++)
                size *= block.Variable.IsOrdering ? k + 1 : Levels(space.Variables[block.First + k]);
        }

        return size;
    }

    /// <summary>The search coordinates of the point with a number, from 0, read in mixed radix.</summary>
    public static void Write(SearchSpace space, long number, Span<double> coordinates)
    {
        foreach (VariableBlock block in space.Blocks)
        {
            Span<double> own = coordinates.Slice(block.First, block.Count);
            for (int k = 0; k < own.Length; k++)
            {
                Variable variable = space.Variables[block.First + k];
                long radix = block.Variable.IsOrdering ? k + 1 : (long)Levels(variable);
                (number, long digit) = Math.DivRem(number, radix);
                if (block.Variable.IsOrdering)
                {
                    // The digits are the draws of an inside-out shuffle.
                    own[k] = own[(int)digit];
                    own[(int)digit] = block.Variable.Min + k;
                }
                else
                {
                    own[k] = radix == 1 ? variable.Lower : variable.Lower + (digit + 0.5) * variable.Step;
                }
            }
        }
    }

    private static double Levels(Variable variable)
    {
        if (variable.Lower == variable.Upper)
            return 1;
        return variable.Levels > 0 ? variable.Levels : double.PositiveInfinity;
    }
}
