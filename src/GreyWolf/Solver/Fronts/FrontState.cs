namespace GreyWolf;

/// <summary>What the searches of a front share. Any of them may change it while another waits for its scores.</summary>
internal sealed class FrontState
{
    private readonly Axis[] box;
    private readonly WideRange?[] ranges;

    public FrontState(RunContext context)
    {
        Context = context;
        Cube = new UnitCube(context);
        box = [.. Cube.Axes];
        Region = box;
        ranges = [.. box.Select((_, i) => WideRange.Of(Cube, i))];
        Roles = new CoordinateRoles(Cube);
        Samples = FrontModel.Suits(Cube, Roles) ? new Samples(Cube, Roles) : null;
        Merits = new MoveMerits(Cube, Roles, hasModel: Samples is not null);
        Spreads = [.. Enumerable.Repeat(1.0, ObjectiveCount)];
        Precision = Cube.Precision;
    }

    public RunContext Context { get; }

    /// <summary>Spans the whole box. It is for looking at, and evaluates nothing.</summary>
    public UnitCube Cube { get; }

    public FrontIndex Front => Context.Front!.Members;

    public int ObjectiveCount => Context.Space.Objectives.Count;

    public CoordinateRoles Roles { get; }

    /// <summary>Null where the problem is too large to model.</summary>
    public Samples? Samples { get; }

    public MoveMerits Merits { get; }

    /// <summary>Made when first asked for, by which time the front must have a point.</summary>
    public Parents Parents => field ??= new Parents(this);

    /// <summary>How much each objective varied in the survey, which stands for its range on a front that has none.</summary>
    public double[] Spreads { get; }

    /// <summary>The relative error of the roughest objective.</summary>
    public double Precision { get; set; }

    /// <summary>The evaluations that the plan is now laid out for.</summary>
    public long Horizon { get; private set; }

    /// <summary>What the growers' cubes span: the box, but a window where a range is far wider than the front's values.</summary>
    public Axis[] Region { get; private set; }

    /// <summary>Lets the model learn from a search's points.</summary>
    public IEnumerable<Candidates> Sampled(IEnumerable<Candidates> search)
    {
        foreach (Candidates batch in search)
        {
            yield return batch;
            Samples?.Add(batch);
        }
    }

    public void PlanFor(long horizon)
    {
        Horizon = horizon;
        Merits.PlanFor(horizon);
    }

    public void FitRegionTo(FrontPoint[] points)
    {
        Region = [.. box.Select((axis, i) => WindowFor(i) ?? axis)];

        Axis? WindowFor(int i) =>
            ranges[i]?.WindowUpTo(0) is null
                ? null
                : ranges[i]!.WindowUpTo(points.Max(point => Math.Abs(point.Coordinates[Cube.Free[i]])));
    }
}
