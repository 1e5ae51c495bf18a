using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>x' = (w1·X1 + w2·X2 + w3·X3) / (w1 + w2 + w3), with weights that depend on the progress alone.</summary>
internal sealed class WeightedMove(string name, Func<double, (double, double, double)> weights) : Move
{
    public override string Name => name;

    public override void Apply(Hunt hunt, Candidates moved) => Apply(hunt, moved, clamps: false);

    internal override void ApplyForLoop(Hunt hunt, Candidates moved)
    {
        Apply(hunt, moved, clamps: true);
        moved.IsClamped = true;
    }

    private void Apply(Hunt hunt, Candidates moved, bool clamps)
    {
        var (w1, w2, w3) = weights(hunt.Progress);
        double sum = w1 + w2 + w3;
        int stride = moved.Points.Stride;
        var kernel = new Kernel
        {
            First = new Chase(hunt),
            Weights = (w1 / sum, w2 / sum, w3 / sum),
            State = hunt.Context.Random.LaneState,
            Lower = hunt.Context.Lower,
            Upper = hunt.Context.Upper,
            Clamps = clamps,
            Stride = stride,

            // Wolves that share their step sizes move in one pass, with the generator in registers throughout.
            Count = hunt.DrawsStepSizes ? 1 : moved.Count,
        };
        for (int first = 0; first < moved.Count; first += kernel.Count)
        {
            kernel.First.Aim(hunt, first);
            kernel.Moved = moved.Points.All.Slice(first * stride, kernel.Count * stride);
            Lanes.Run(ref kernel);
        }
    }

    private ref struct Kernel : IKernel
    {
        public Chase First;
        public (double Alpha, double Beta, double Delta) Weights;
        public Row State;
        public Row Lower;
        public Row Upper;
        public Row Moved;
        public bool Clamps;
        public int Stride;
        public int Count;

        [MethodImpl(Lanes.Hot)]
        public readonly void Run<T>(int lane)
            where T : unmanaged, ILanes<T>
        {
            var random = new LaneRandom<T>(State, lane);
            T w1 = Weights.Alpha;
            T w2 = Weights.Beta;
            T w3 = Weights.Delta;
            Chase chase = First;
            Row row = Moved;
            Row lower = Lower;
            Row upper = Upper;
            int width = Stride;
            for (int left = Count; left > 0; left--)
            {
                for (int i = lane; i < width; i += Lanes.Width)
                {
                    chase.Steps(i, ref random, out T x1, out T x2, out T x3);
                    T x = w1 * x1 + w2 * x2 + w3 * x3;
                    if (Clamps)
                        x = T.Lesser(T.Greater(x, lower.At<T>(i)), upper.At<T>(i));
                    row.Set(i, x);
                }

                chase.Wolf = chase.Wolf.From(width);
                row = row.From(width);
            }

            random.Save(State, lane);
        }
    }
}
