namespace GreyWolf;

/// <summary>Turns points into values, wherever that is done: on a cluster, on a GPU, in a laboratory.</summary>
public interface IEvaluator
{
    /// <summary>Reports every point of the batch that is not yet reported. Once cancelled it may leave some out.</summary>
    /// <remarks>With <see cref="RunOptions.Parallel"/> each batch has one point, and up to <see cref="RunOptions.Workers"/> are evaluated at once.</remarks>
    Task EvaluateAsync(Batch batch, CancellationToken cancellationToken);
}
