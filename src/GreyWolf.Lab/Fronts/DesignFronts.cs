using static GreyWolf.Lab.FrontEntry;

namespace GreyWolf.Lab;

/// <summary>
/// Ten problems of Tanabe and Ishibuchi 2020, Applied Soft Computing 89, 106078, with their corrections up to May 2021.
/// The RE ideal and nadir points are theirs. RE21's nadir and the CRE points are the extent of the best known fronts.
/// </summary>
internal static class DesignFronts
{
    private static readonly double[] WireGauges =
    [
        .. new[] { 0.092, 0.105, 0.12, 0.135, 0.148, 0.162, 0.177, 0.192, 0.207, 0.225 },
        .. new[] { 0.244, 0.263, 0.283, 0.307, 0.331, 0.362, 0.394, 0.4375, 0.5 },
    ];

    private static readonly Design Truss = new(
        "four-bar truss",
        DesignModels.FourBarTruss,
        Conditions: 0,
        Reals((1, 3), (Math.Sqrt(2), 3), (Math.Sqrt(2), 3), (1, 3))
    );

    private static readonly Design Vessel = new(
        "pressure vessel",
        DesignModels.PressureVessel,
        Conditions: 3,
        [
            Variable.Integer("x1", 1, 100),
            Variable.Integer("x2", 1, 100),
            Variable.Real("x3", 10, 200),
            Variable.Real("x4", 10, 240),
        ]
    );

    private static readonly Design Spring = new(
        "coil spring",
        DesignModels.CoilSpring,
        Conditions: 5,
        [Variable.Integer("x1", 1, 70), Variable.Real("x2", 0.6, 3), Variable.Choice("x3", WireGauges)]
    );

    private static readonly Design Beam = new(
        "welded beam",
        DesignModels.WeldedBeam,
        Conditions: 4,
        Reals((0.125, 5), (0.1, 10), (0.1, 10), (0.125, 5))
    );

    private static readonly Design Crash = new(
        "vehicle crashworthiness",
        DesignModels.Crashworthiness,
        Conditions: 0,
        Reals((1, 3), (1, 3), (1, 3), (1, 3), (1, 3))
    );

    private static readonly Design Reducer = new(
        "speed reducer",
        DesignModels.SpeedReducer,
        Conditions: 11,
        [
            .. Reals((2.6, 3.6), (0.7, 0.8), (17, 28), (7.3, 8.3), (7.3, 8.3), (2.9, 3.9), (5, 5.5))
                .Select(variable => variable.Name == "x3" ? Variable.Integer("x3", 17, 28) : variable),
        ]
    );

    private static readonly Design Impact = new(
        "car side impact",
        DesignModels.SideImpact,
        Conditions: 10,
        Reals((0.5, 1.5), (0.45, 1.35), (0.5, 1.5), (0.5, 1.5), (0.875, 2.625), (0.4, 1.2), (0.4, 1.2))
    );

    private delegate void Model(ReadOnlySpan<double> x, Span<double> f, Span<double> g);

    public static BenchmarkEntry[] Entries { get; } =
    [
        Free("re21", Truss, [1237.841423, 0.00276142374916], [2886.36956, 0.04]),
        Free("re23", Vessel, [15.9018007813, 0], [5852.05896876, 1288669.78054]),
        Free("re25", Spring, [0.0375913492429, 0], [0.40397042546, 2224669.22419]),
        Free("re32", Beam, [0.010205496875, 0.00043904, 0], [37.7831517014, 17561.6, 425062976.628]),
        Free("re34", Crash, [1661.7078225, 6.14280000608, 0.0394], [1695.2002035, 10.7454, 0.26399999965]),
        Free("re35", Reducer, [2352.34611145, 694.233587469, 0], [6634.56208, 1695.96387746, 397.358927317]),
        Free(
            "re41",
            Impact,
            [15.576004, 3.58525, 10.61064375, 0],
            [39.2905121788, 4.42725, 13.09138125, 9.49401929991]
        ),
        Constrained("cre22", Beam, [1.7254, 0.00043904], [35.346, 0.014465]),
        Constrained("cre24", Reducer, [2771.9, 694.71], [5760.4, 1300]),
        Constrained("cre31", Impact, [23.586, 3.5852, 10.611], [42.768, 4, 12.483]),
    ];

    /// <summary>An RE problem has no constraints: its last objective is the total violation of the g's.</summary>
    private static BenchmarkEntry Free(string name, Design design, double[] ideal, double[] nadir)
    {
        return Of(name, design.Subject, new SearchSpace(design.Variables), Score, ideal, nadir);

        void Score(Evaluation evaluation)
        {
            Span<double> conditions = stackalloc double[design.Conditions];
            design.Model(evaluation.Point, evaluation.Objectives, conditions);
            if (conditions.IsEmpty)
                return;

            double violation = 0;
            foreach (double g in conditions)
                violation += Math.Max(0, -g);
            evaluation.Objectives[^1] = violation;
        }
    }

    private static BenchmarkEntry Constrained(string name, Design design, double[] ideal, double[] nadir)
    {
        SearchSpace space = new SearchSpace(design.Variables).SubjectTo(
            Enumerable.Range(1, design.Conditions).Select(i => Constraint.ReportedInequality($"g{i}"))
        );
        return Of(name, design.Subject, space, Score, ideal, nadir);

        void Score(Evaluation evaluation)
        {
            design.Model(evaluation.Point, evaluation.Objectives, evaluation.Constraints);

            // An excess is met when it is at most 0.
            foreach (ref double g in evaluation.Constraints)
                g = -g;
        }
    }

    private sealed record Design(string Subject, Model Model, int Conditions, Variable[] Variables);
}
