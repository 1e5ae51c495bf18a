namespace GreyWolf;

/// <summary>What the residuals have shown of the model behind them.</summary>
/// <param name="Linear">The parameters that enter linearly, all at once.</param>
/// <param name="Nonlinear">The others.</param>
/// <param name="Terms">Its terms, where they are known.</param>
internal sealed record ModelStructure(Parameter[] Linear, Parameter[] Nonlinear, ModelTerm[] Terms)
{
    public static ModelStructure Unknown(Parameter[] parameters) => new([], parameters, []);
}

/// <summary>A linear parameter and the others that shape its column: a peak's height, with its place and width.</summary>
internal sealed record ModelTerm(Parameter Amplitude, Parameter[] Shape);
