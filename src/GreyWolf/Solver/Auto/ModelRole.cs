namespace GreyWolf;

/// <summary>The part that <see cref="BayesianSearch"/> plays in a run of <c>auto</c>.</summary>
internal enum ModelRole
{
    /// <summary>The budget is large, or the problem does not suit a model.</summary>
    None,

    /// <summary>It comes first, since slopes would cost too much of the budget.</summary>
    Opens,

    /// <summary>It takes over once the first descent has ended.</summary>
    Follows,
}
