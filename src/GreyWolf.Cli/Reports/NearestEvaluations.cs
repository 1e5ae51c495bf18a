namespace GreyWolf.Cli;

/// <summary>The evaluations of a stream that lie nearest to an answer, for judging which of its constraints bind.</summary>
internal sealed class NearestEvaluations(Solution answer)
{
    private const int Count = 200;

    private readonly double[] steps = Binding.Steps(answer);
    private readonly Shortlist<double> nearest = new(Count);

    public IEnumerable<Neighbour> Neighbours =>
        nearest.Evaluations.Select(evaluation => new Neighbour(evaluation.Point, evaluation.Constraints));

    public void Offer(RecordedEvaluation evaluation)
    {
        if (evaluation.HasValue && answer.HasValue && answer.Constraints.Count > 0)
            nearest.Offer(evaluation, Binding.Distance(answer.Point, evaluation.Point, steps));
    }
}
