using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// Finds a <see cref="ModelStructure"/> from long steps at one point. A mistake costs only evaluations, since every
/// point that is solved for is also evaluated.
/// </summary>
internal sealed class StructureProbe(Parameter[] parameters, FitPoint centre)
{
    // Loose enough for residuals of six digits.
    private const double Tolerance = 1e-4;

    // Not a half, where an odd function would pass for a line.
    private const double InnerShare = 0.37;
    private const double ShapeStepOverSize = 0.05;

    private readonly List<(Parameter Parameter, FitPoint Probe)> linear = [];

    public ModelStructure Structure { get; private set; } = ModelStructure.Unknown(parameters);

    public IEnumerable<FitPoint[]> FindLinear()
    {
        Parameter[] byValue = [.. parameters.Select(parameter => parameter with { IsLogarithm = false })];
        FitPoint joint = centre;
        double[] steps = [.. byValue.Select(parameter => LinearSolve.Step(parameter, centre))];
        FitPoint[] outer = [.. byValue.Select((parameter, j) => centre.Moved(parameter, steps[j]))];
        FitPoint[] inner = [.. byValue.Select((parameter, j) => centre.Moved(parameter, InnerShare * steps[j]))];
        yield return [.. outer, .. inner];
        for (int j = 0; j < byValue.Length; j++)
        {
            double[] change = outer[j].ChangeFrom(centre);
            if (!Agree(inner[j].ChangeFrom(centre), change, InnerShare))
                continue;

            // In a·b each is linear, but not both at once.
            FitPoint together = linear.Count == 0 ? outer[j] : joint.Moved(byValue[j], steps[j]);
            if (linear.Count > 0)
                yield return [together];
            if (!Agree(together.ChangeFrom(joint), change, 1))
                continue;
            joint = together;
            linear.Add((byValue[j], outer[j]));
        }

        Structure = new ModelStructure(
            [.. linear.Select(found => found.Parameter)],
            [.. parameters.Where(parameter => linear.All(found => found.Parameter.Index != parameter.Index))],
            []
        );
    }

    /// <summary>A parameter shapes a term if moving it changes the column of that term's linear parameter.</summary>
    public IEnumerable<FitPoint[]> FindTerms()
    {
        Parameter[] others = Structure.Nonlinear;
        FitPoint[] reshaped = [.. others.Select(other => Reshape(centre, other))];
        yield return reshaped;

        List<ModelTerm> terms = [];
        foreach (var (amplitude, probe) in linear)
        {
            FitPoint[] both = [.. others.Select(other => Reshape(probe, other))];
            yield return both;
            double[] column = probe.ChangeFrom(centre);
            Parameter[] shape =
            [
                .. others.Where((_, k) => reshaped[k].IsFailed || !Agree(both[k].ChangeFrom(reshaped[k]), column, 1)),
            ];
            if (shape.Length > 0)
                terms.Add(new ModelTerm(amplitude, shape));
        }

        Structure = Structure with { Terms = [.. terms] };
    }

    private static FitPoint Reshape(FitPoint point, Parameter parameter) =>
        point.Moved(parameter, parameter.StepInside(point, ShapeStepOverSize * parameter.SizeAt(point)));

    private static bool Agree(double[] change, double[] expected, double share)
    {
        Vectors.AddScaled(-share, expected, change);
        return Vectors.Norm(change) < Tolerance * Vectors.Norm(expected);
    }
}
