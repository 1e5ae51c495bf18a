using System.Runtime.CompilerServices;

namespace GreyWolf.Numerics;

/// <summary>Vector arithmetic whose sums run in one fixed order, so that every processor gives the same bits.</summary>
internal static class Vectors
{
    /// <summary>Σ x[i]·y[i], over the length of x.</summary>
    [MethodImpl(Lanes.Hot)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        y = y[..x.Length];
        int whole = x.Length & -Lanes.Width;
        double sum = 0;
        if (whole > 0)
        {
            LaneValues sums = default;
            var kernel = new DotKernel(x, y, whole, (Span<double>)sums);
            Lanes.Run(ref kernel);
            sum = sums.Sum();
        }

        for (int i = whole; i < x.Length; i++)
            sum += x[i] * y[i];
        return sum;
    }

    public static double Norm(ReadOnlySpan<double> x) => Math.Sqrt(Dot(x, x));

    /// <summary>The greatest absolute value; NaN if there is one.</summary>
    public static double Largest(ReadOnlySpan<double> x)
    {
        double largest = 0;
        foreach (double value in x)
            largest = Math.Max(largest, Math.Abs(value));
        return largest;
    }

    public static void Scale(double factor, Span<double> x) => Scale(factor, x, x);

    /// <summary>destination[i] = factor·x[i], over the length of x.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void Scale(double factor, ReadOnlySpan<double> x, Span<double> destination)
    {
        destination = destination[..x.Length];
        int whole = x.Length & -Lanes.Width;
        var kernel = new ScaleKernel(factor, x, destination, whole);
        Lanes.RunOnce(ref kernel);
        for (int i = whole; i < x.Length; i++)
            destination[i] = factor * x[i];
    }

    /// <summary>destination[i] += factor·x[i], over the length of x.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void AddScaled(double factor, ReadOnlySpan<double> x, Span<double> destination)
    {
        destination = destination[..x.Length];
        int whole = x.Length & -Lanes.Width;
        var kernel = new AddScaledKernel(factor, x, destination, whole);
        Lanes.RunOnce(ref kernel);
        for (int i = whole; i < x.Length; i++)
            destination[i] += factor * x[i];
    }

    private readonly ref struct DotKernel(Row x, Row y, int length, Row sums) : IKernel
    {
        private readonly Row x = x;
        private readonly Row y = y;
        private readonly Row sums = sums;

        [MethodImpl(Lanes.Inline)]
        public void Run<T>(int lane)
            where T : unmanaged, ILanes<T>
        {
            T sum = 0;
            for (int i = lane; i < length; i += Lanes.Width)
                sum += x.At<T>(i) * y.At<T>(i);
            sums.Set(lane, sum);
        }
    }

    private readonly ref struct ScaleKernel(double factor, Row x, Row destination, int length) : IOnePassKernel
    {
        private readonly Row x = x;
        private readonly Row destination = destination;

        [MethodImpl(Lanes.Inline)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            T scale = factor;
            for (int i = 0; i < length; i += T.Count)
                destination.Set(i, scale * x.At<T>(i));
        }
    }

    private readonly ref struct AddScaledKernel(double factor, Row x, Row destination, int length) : IOnePassKernel
    {
        private readonly Row x = x;
        private readonly Row destination = destination;

        [MethodImpl(Lanes.Inline)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            T scale = factor;
            for (int i = 0; i < length; i += T.Count)
                destination.Set(i, destination.At<T>(i) + scale * x.At<T>(i));
        }
    }
}
