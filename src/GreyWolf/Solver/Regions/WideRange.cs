namespace GreyWolf;

/// <summary>One variable's range, which may be far wider than its answer, and the narrower axes that would suit it then.</summary>
internal sealed class WideRange
{
    // A value is small when the range is this many times as large.
    private const double RangeOverSmallValue = 1e3;

    // A range this many times a variable's size stands for "no bound".
    private const double UnboundedRangeOverSize = 1e6;

    // With no start to go by, a variable's size is taken to be 1, or this share of its range if that is less.
    private const double UnknownSizeOverRange = 1e-4;

    // A window reaches this many times a variable's size to each side.
    private const double WindowReach = 4;
    private const double WindowGrowth = 3;
    private const long MostLevelsWithoutWindow = 10_000;

    // How far below the top of its range a logarithmic axis reaches: at most to where sinh and a double end.
    private const double LeastDecades = 6;
    private const double MostDecades = 300;

    private readonly UnitCube cube;
    private readonly int coordinate;
    private readonly Axis whole;
    private readonly double step;
    private readonly double? start;
    private readonly double nearestToZero;

    // What the variable measures before the search has shown more.
    private readonly double size;

    private WideRange(UnitCube cube, int coordinate)
    {
        this.cube = cube;
        this.coordinate = coordinate;
        whole = cube.Axes[coordinate];
        step = cube.Space.Variables[cube.Free[coordinate]].Step;
        start = cube.Space.StartPoint?[cube.Free[coordinate]];
        nearestToZero = Math.Clamp(0, whole.Lower, whole.Upper);
        double unknownSize = Math.Max(Math.Abs(nearestToZero), Math.Min(1, 2 * UnknownSizeOverRange * whole.HalfRange));

        // A start in the middle of a wide range is most likely the default one, and says nothing.
        bool startTellsSize = start is { } given && given != 0 && IsSmall(given);
        size = startTellsSize ? Math.Abs(start!.Value) : unknownSize;
        HasSmallStart = startTellsSize;
    }

    public bool HasSmallStart { get; }

    public bool HasSmallBest => IsSmall(Centre);

    public bool IsUnbounded => whole.HalfRange >= UnboundedRangeOverSize / 2 * size;

    public bool EndsAtZero => IsSmall(whole.Lower) || IsSmall(whole.Upper);

    private double Centre => cube.BestScore.IsFailed ? start ?? nearestToZero : cube.BestCoordinate(coordinate);

    /// <summary>Null for a variable whose coordinate is not its value: a logarithm, a choice or a place in an ordering.</summary>
    public static WideRange? Of(UnitCube cube, int coordinate)
    {
        Variable variable = cube.Space.Variables[cube.Free[coordinate]];
        bool isLongGrid =
            variable.Kind is VariableKind.Integer or VariableKind.Stepped && variable.Levels > MostLevelsWithoutWindow;
        return variable.Kind == VariableKind.Real || isLongGrid ? new WideRange(cube, coordinate) : null;
    }

    /// <summary>A linear axis around the best value; null unless that is small.</summary>
    public Axis? Window() => WindowAround(Centre);

    /// <summary>A linear axis that holds every value up to a size, and changes only as that doubles; null unless one is needed.</summary>
    public Axis? WindowUpTo(double largest)
    {
        double scale = Math.ScaleB(2.0, Math.ILogB(Math.Max(largest, size)));
        bool isWide = IsUnbounded || HasSmallStart || size >= 1;
        return whole.Levels == 0 && isWide && IsSmall(scale) ? WindowOf(nearestToZero, WindowReach * scale) : null;
    }

    /// <summary>Where a value is likely if the bounds say nothing: at any magnitude, or if discrete, a few steps from 0.</summary>
    public Axis? FirstGuess() => whole.Levels > 0 && IsUnbounded ? WindowAround(nearestToZero) : Magnitudes();

    /// <summary>The window in use, widened and centred on the value that a whole point has here; null where there is none.</summary>
    public Axis? GrownWindow(double[] coordinates)
    {
        Axis inUse = cube.Axes[coordinate];
        return inUse == whole ? null : WindowOf(coordinates[coordinate], WindowGrowth * inUse.HalfRange);
    }

    private Axis? WindowAround(double centre)
    {
        double scale = Math.Max(Math.Abs(centre), size);
        return IsSmall(scale) ? WindowOf(centre, WindowReach * scale) : null;
    }

    private Axis WindowOf(double centre, double reach)
    {
        if (whole.Levels == 0)
            return Axis.Linear(Math.Max(whole.Lower, centre - reach), Math.Min(whole.Upper, centre + reach));

        // Whole cells, and enough of them to move in.
        double cell = Math.Floor((centre - whole.Lower) / step);
        double cells = Math.Ceiling(Math.Max(WindowReach, reach / step));
        double firstCell = Math.Max(0, cell - cells);
        double endCell = Math.Min(whole.Levels, cell + cells + 1);
        return Axis.Linear(whole.Lower + firstCell * step, whole.Lower + endCell * step, (long)(endCell - firstCell));
    }

    /// <summary>The bounds that the user might have written, at a depth from 0 to 1; null for a discrete variable.</summary>
    public Axis? SmallerBox(double depth)
    {
        if (whole.Levels > 0)
            return null;

        double reach = WindowReach * size * Math.Pow(UnboundedRangeOverSize, depth);
        return Axis.Linear(Math.Max(whole.Lower, nearestToZero - reach), Math.Min(whole.Upper, nearestToZero + reach));
    }

    /// <summary>A logarithmic axis over the whole range; null for a discrete variable.</summary>
    public Axis? Magnitudes()
    {
        if (whole.Levels > 0)
            return null;

        double largest = Math.Max(Math.Abs(whole.Lower), Math.Abs(whole.Upper));
        double top = IsUnbounded ? size : largest;
        double least = Math.Max(1, largest) * Math.Pow(10, -MostDecades);
        double unit = Math.Max(least, top * Math.Pow(10, -DecadesBelow(top)));
        return Axis.Logarithmic(whole.Lower, whole.Upper, unit);
    }

    private bool IsSmall(double value) => Math.Abs(value) < 2 / RangeOverSmallValue * whole.HalfRange;

    // Twice as deep as the best value, so that each gain can double the depth. Where that says nothing, it is drawn.
    private double DecadesBelow(double top)
    {
        double value = Math.Abs(Centre);
        if (value > 0 && (IsUnbounded || HasSmallBest))
            return LeastDecades + 2 * Math.Max(0, Math.Log10(top) - Math.Log10(value));
        if (cube.BestScore.IsFailed)
            return LeastDecades;
        return LeastDecades * Math.Pow(MostDecades / LeastDecades, cube.Random.NextDouble());
    }
}
