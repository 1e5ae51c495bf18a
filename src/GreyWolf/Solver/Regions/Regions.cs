namespace GreyWolf;

/// <summary>
/// Chooses what the unit cube stands for. That is the whole box, unless a range is far wider than its variable's start
/// or best value: then a window around that value and the range's orders of magnitude take turns with the box.
/// </summary>
internal sealed class Regions
{
    // The shares were tuned on generated problems with wide ranges, on seeds other than those reported.
    private const double ShareOfAnUnboundedBox = 0.2;
    private const double ShareOfMagnitudes = 0.4;
    private const double ShareOfMagnitudesOnAGuess = 0.15;

    private readonly UnitCube cube;
    private readonly Axis[] box;
    private readonly WideRange?[] ranges;
    private readonly FairShare wholeBox;
    private readonly FairShare window = new(1);
    private readonly FairShare smallerBox = new(1);
    private readonly FairShare magnitudes;
    private readonly FairShare magnitudesOnAGuess = new(ShareOfMagnitudesOnAGuess);

    public Regions(UnitCube cube)
    {
        this.cube = cube;
        box = [.. cube.Axes];
        ranges = [.. box.Select((axis, i) => WideRange.Of(cube, i))];
        IsUnbounded = ranges.Any(range => range is { IsUnbounded: true });
        wholeBox = new FairShare(IsUnbounded ? ShareOfAnUnboundedBox : 1);
        magnitudes = new FairShare(IsUnbounded ? 1 : ShareOfMagnitudes);
    }

    /// <summary>Whether a range is so wide that it says nothing of where the answer is.</summary>
    public bool IsUnbounded { get; }

    public void UseWholeBox() => cube.Use(box);

    /// <summary>Zooms in on the best point wherever a range is far wider than its value. False if none is.</summary>
    public bool TryUseWindow() => TryUse(range => range.Window());

    /// <summary>Widens every window alike around a position of the cube, and returns that point's new position.</summary>
    public double[] GrowWindowAround(double[] position)
    {
        double[] coordinates = [.. cube.Axes.Select((axis, i) => axis.CoordinateAt(position[i]))];
        TryUse(range => range.GrownWindow(coordinates));
        return [.. cube.Axes.Select((axis, i) => axis.PositionOf(coordinates[i]))];
    }

    /// <summary>Whether a position is within a share of the cube of a wall that is no bound.</summary>
    public bool IsNearWindowEdge(double[] position, double share) =>
        Enumerable.Range(0, box.Length).Any(i => IsNearEdge(i, position[i], share));

    /// <summary>As <see cref="TryUseWindow"/>, while a small best value may still be mere chance.</summary>
    public bool TryUseFirstWindow() =>
        TryUse(range => range.IsUnbounded || range.HasSmallStart ? range.Window() : null);

    /// <summary>Spreads each range that is far wider than its best value by orders of magnitude. False if none is.</summary>
    public bool TryUseMagnitudes() =>
        TryUse(range => range.IsUnbounded || range.HasSmallBest ? range.Magnitudes() : null);

    /// <summary>As <see cref="TryUseMagnitudes"/>, with discrete variables of a huge range kept near 0.</summary>
    public bool TryUseFirstGuess() =>
        TryUse(range => range.IsUnbounded || range.HasSmallBest ? range.FirstGuess() : null);

    /// <summary>Spreads every range that ends at 0 by orders of magnitude. False if there is none.</summary>
    public bool TryUseMagnitudesFromZero() => TryUse(range => range.EndsAtZero ? range.Magnitudes() : null);

    /// <summary>Runs a stage in the region whose turn it is.</summary>
    public IEnumerable<Candidates> InNext(Func<IEnumerable<Candidates>> stage)
    {
        FairShare region = UseNext();
        var progress = new Progress(cube);
        foreach (Candidates batch in stage())
        {
            yield return batch;
            if (IsUnbounded && region == window && HasBestOutgrownAGrid())
                break;
        }

        region.Charge(progress.Spent, progress.HasGained);
    }

    /// <summary>Runs a stage that may take much of the budget: in the whole box, unless that stands for no bound.</summary>
    public IEnumerable<Candidates> InLikeliest(Func<IEnumerable<Candidates>> stage)
    {
        if (IsUnbounded && !IsMerelyLarge())
            return InNext(stage);

        UseWholeBox();
        return stage();
    }

    // No descent takes a discrete variable past the edge of its window, so only a new window can.
    private bool HasBestOutgrownAGrid()
    {
        for (int i = 0; i < box.Length && !cube.BestScore.IsFailed; i++)
        {
            Axis axis = cube.Axes[i];
            if (axis.Levels > 0 && IsNearEdge(i, axis.PositionOf(cube.BestCoordinate(i)), share: 1.0 / axis.Levels))
                return true;
        }

        return false;
    }

    private bool IsNearEdge(int i, double position, double share) =>
        (position < share && cube.Axes[i].Lower > box[i].Lower)
        || (position > 1 - share && cube.Axes[i].Upper < box[i].Upper);

    // A huge range that the best point fills is a true one in a small unit.
    private bool IsMerelyLarge()
    {
        WideRange[] huge = [.. ranges.OfType<WideRange>().Where(range => range.IsUnbounded)];
        return huge.All(range => !range.HasSmallBest && !range.HasSmallStart);
    }

    private FairShare UseNext()
    {
        FairShare[] regions = IsUnbounded
            ? [window, smallerBox, magnitudes, wholeBox]
            : [wholeBox, window, magnitudes, magnitudesOnAGuess];
        FairShare next = regions.OrderBy(region => region.SpentPerShare).First(TryUse);

        // A region that does not apply must not save up turns.
        foreach (FairShare region in regions)
            region.SpentPerShare = Math.Max(region.SpentPerShare, next.SpentPerShare);
        return next;
    }

    private bool TryUse(FairShare region)
    {
        if (region == window)
            return TryUseWindow();
        if (region == magnitudes)
            return TryUseMagnitudes();

        if (region == smallerBox)
        {
            double depth = cube.Random.NextDouble();
            return TryUse(range => range.IsUnbounded ? range.SmallerBox(depth) : null);
        }

        // A positive quantity whose range reaches down to 0 may be tiny, on a plateau that hides it from every descent.
        if (region == magnitudesOnAGuess)
            return TryUse(range => range.EndsAtZero && cube.Random.NextDouble() < 0.5 ? range.Magnitudes() : null);

        UseWholeBox();
        return true;
    }

    private bool TryUse(Func<WideRange, Axis?> special)
    {
        Axis[]? axes = null;
        for (int i = 0; i < box.Length; i++)
        {
            if (ranges[i] is not { } range || special(range) is not { } axis)
                continue;

            axes ??= [.. box];
            axes[i] = axis;
        }

        cube.Use(axes ?? box);
        return axes is not null;
    }
}
