namespace GreyWolf;

/// <summary>
/// Chooses what the unit cube stands for. That is the whole box, unless a range is far wider than its variable's start
/// or best value: then a window around that value and the range's orders of magnitude take turns with the box.
/// </summary>
internal sealed class Regions
{
    // A value is small when the range is this many times as large.
    private const double WideRange = 1e3;

    // A range this many times a variable's size stands for "no bound".
    private const double UnboundedRange = 1e6;

    // A window reaches this many times a variable's size to each side.
    private const double WindowReach = 4;

    // With no start to go by, a variable's size is taken to be 1, or this share of its range if that is less.
    private const double UnknownSizeOverRange = 1e-4;

    // Where sinh and a double end.
    private const double MostDecades = 300;
    private const double LeastDecades = 6;
    private const long MostLevelsWithoutWindow = 10_000;

    private readonly UnitCube cube;
    private readonly Axis[] box;
    private readonly double[] startSizes;
    private readonly bool[] isLinear;
    private readonly FairShare wholeBox = new(1);
    private readonly FairShare window = new(1);
    private readonly FairShare magnitudes = new(0.4);

    public Regions(UnitCube cube)
    {
        this.cube = cube;
        box = [.. cube.Axes];
        double[]? start = cube.Space.StartPoint;
        startSizes = [.. cube.Free.Select(variable => start is null ? 0 : Math.Abs(start[variable]))];
        isLinear =
        [
            .. cube.Free.Select(variable =>
                cube.Space.Variables[variable].Kind is VariableKind.Real or VariableKind.Integer or VariableKind.Stepped
            ),
        ];
    }

    /// <summary>Whether a range is so wide that it says nothing of where the answer is.</summary>
    public bool IsUnbounded => Coordinates.Any(i => isLinear[i] && box[i].HalfRange >= UnboundedRange / 2 * Size(i));

    private IEnumerable<int> Coordinates => Enumerable.Range(0, box.Length);

    public void UseWholeBox() => cube.Use(box);

    /// <summary>Zooms in on the best point wherever a range is far wider than its value. False if none is.</summary>
    public bool TryUseWindow() => TryUse(Window);

    /// <summary>Spreads each range that is far wider than its best value by orders of magnitude. False if none is.</summary>
    public bool TryUseMagnitudes() => TryUse(Magnitudes);

    /// <summary>Runs a stage in the region whose turn it is.</summary>
    public IEnumerable<Candidates> InNext(Func<IEnumerable<Candidates>> stage)
    {
        FairShare region = UseNext();
        var progress = new Progress(cube);
        foreach (Candidates batch in stage())
            yield return batch;

        // A box that stands for no bound gets a fifth of its usual share.
        int weight = region == wholeBox && IsUnbounded ? 5 : 1;
        region.Charge(weight * progress.Spent, progress.HasGained);
    }

    private FairShare UseNext()
    {
        FairShare[] inTurn = [.. new[] { window, wholeBox, magnitudes }.OrderBy(region => region.SpentPerShare)];
        foreach (FairShare region in inTurn)
        {
            if (region == wholeBox || (region == window ? TryUseWindow() : TryUseMagnitudes()))
            {
                if (region == wholeBox)
                    UseWholeBox();

                // A region that does not apply must not save up turns.
                foreach (FairShare other in inTurn)
                    other.SpentPerShare = Math.Max(other.SpentPerShare, region.SpentPerShare);
                return region;
            }
        }

        throw new System.Diagnostics.UnreachableException();
    }

    private bool TryUse(Func<int, Axis?> special)
    {
        Axis[]? axes = null;
        for (int i = 0; i < box.Length; i++)
        {
            if (!isLinear[i] || special(i) is not { } axis)
                continue;

            axes ??= [.. box];
            axes[i] = axis;
        }

        cube.Use(axes ?? box);
        return axes is not null;
    }

    // The best value so far; before there is one, the start or the value nearest to 0.
    private double Centre(int i)
    {
        if (!cube.BestScore.IsFailed)
            return cube.BestCoordinate(i);
        return cube.Space.StartPoint?[cube.Free[i]] ?? Math.Clamp(0, box[i].Lower, box[i].Upper);
    }

    // What a variable measures before the search has shown more.
    private double Size(int i)
    {
        if (startSizes[i] > 0)
            return startSizes[i];

        double nearestToZero = Math.Abs(Math.Clamp(0, box[i].Lower, box[i].Upper));
        return Math.Max(nearestToZero, Math.Min(1, 2 * UnknownSizeOverRange * box[i].HalfRange));
    }

    private Axis? Window(int i)
    {
        Axis whole = box[i];
        double centre = Centre(i);
        double size = Math.Max(Math.Abs(centre), Size(i));
        if (!(size < 2 / WideRange * whole.HalfRange))
            return null;

        double reach = WindowReach * size;
        if (whole.Levels == 0)
            return Axis.Linear(Math.Max(whole.Lower, centre - reach), Math.Min(whole.Upper, centre + reach));
        if (whole.Levels <= MostLevelsWithoutWindow)
            return null;

        // Whole cells, and enough of them to move in.
        double step = cube.Space.Variables[cube.Free[i]].Step;
        double cell = Math.Floor((centre - whole.Lower) / step);
        double cells = Math.Ceiling(Math.Max(WindowReach, reach / step));
        double firstCell = Math.Max(0, cell - cells);
        double endCell = Math.Min(whole.Levels, cell + cells + 1);
        return Axis.Linear(whole.Lower + firstCell * step, whole.Lower + endCell * step, (long)(endCell - firstCell));
    }

    private Axis? Magnitudes(int i)
    {
        Axis whole = box[i];
        if (whole.Levels > 0)
            return null;

        double largest = Math.Max(Math.Abs(whole.Lower), Math.Abs(whole.Upper));
        double value = Math.Abs(Centre(i));
        double size = Size(i);
        bool isSmall = value < largest / WideRange;
        if (!isSmall && largest < UnboundedRange * size)
            return null;

        // The axis reaches as far below the value as the value is below the size, so each gain doubles the depth.
        // Nothing says how far 0 is from the answer, so there the depth is drawn.
        double top = Math.Max(size, Math.Min(1, largest));
        double decades =
            value > 0 || cube.BestScore.IsFailed
                ? LeastDecades + 2 * Math.Max(0, Math.Log10(top) - Math.Log10(value > 0 ? value : top))
                : LeastDecades * Math.Pow(MostDecades / LeastDecades, cube.Random.NextDouble());
        double least = Math.Max(1, largest) * Math.Pow(10, -MostDecades);
        return Axis.Logarithmic(whole.Lower, whole.Upper, Math.Max(least, top * Math.Pow(10, -decades)));
    }
}
