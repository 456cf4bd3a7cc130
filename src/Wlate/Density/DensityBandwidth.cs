using Wlate.Numerics;
using Wlate.Sorting;

namespace Wlate.Density;

/// <summary>The density test's plug-in bandwidths (Cattaneo, Jansson and Ma 2020), from normal-reference pilots.</summary>
/// <remarks>
/// On each side V = c · Var[f̂ at (p, c)], and B = λ times the coefficient of z^(p+1) in the (p + 2, b) fit, with the sign
/// (−1)^p on the left. A rule's bandwidth is (V / (2p B²))^(1/(2p+1)). V and B are kept in units of b and of N − 1 rows.
/// </remarks>
internal sealed class DensityBandwidth
{
    // The pilots' constants for p = 1 to 5. They are the uniform kernel's, whichever kernel is used.
    private static readonly double[] BiasPilots = [25884.4444445, 3430865.45512, 845007948.043, 330631733667, 1.87774809656e14],
        VariancePilots = [4.8, 548.571428572, 100800, 29558225.4581, 12896196859.6];

    private readonly int _order;
    private readonly double _biasPilot;
    private readonly SidePair _reach,
        _floor;
    private readonly Sides<(double Variance, double Bias)> _terms;

    /// <exception cref="EstimationException">A side has too few distinct scores for the pilots.</exception>
    public DensityBandwidth(Sides<SideRows> rows, DensityOptions options, Workers workers)
    {
        int p = _order = options.Order;
        _reach = DistanceTo(rows, int.MaxValue);
        _floor = DistanceTo(rows, FloorScores(p));
        (int n, double mean, double deviation) = Moments(rows);
        double b = _biasPilot = Pilot((2 * p + 1) * BiasPilots[p - 1] / 4, p + 2, DistanceTo(rows, FloorScores(p + 2))),
            c = Pilot(VariancePilots[p - 1] / (2 * p), p, _floor),
            leak = Leak(options.Kernel, p);
        string remedy =
            $"The density test's bandwidth selector needs this fit. Give {OptionNames.Of("DensityOptions.Bandwidth")}, "
            + $"or lower {OptionNames.Of("DensityOptions.Order")}.";
        _terms = workers.Both(side =>
            (b / c * Totals(side, c, p, 1).Squares, Math.Pow(rows[side].Sign, p) * leak * Totals(side, b, p + 2, p + 1).Sum)
        );

        // s · (constant / (N He_k(t)² φ(t)))^(1/(2k+1)) with t = mean / s, capped at max |z| and then raised to the floor.
        double Pilot(double constant, int derivative, SidePair floor)
        {
            double t = mean / deviation,
                curvature = Math.Pow(Hermite(derivative, t), 2) * Math.Exp(-t * t / 2) / Math.Sqrt(2 * Math.PI);
            return Bounded(deviation * Math.Pow(constant / (n * curvature), 1.0 / (2 * derivative + 1)), floor);
        }

        (double Sum, double Squares) Totals(Side side, double bandwidth, int order, int power) =>
            new DistributionFit(rows[side], new Window(options.Kernel, bandwidth), order, power, remedy)
            {
                SharesTies = options.AdjustForMassPoints,
            }.Totals();
    }

    /// <summary>The distinct scores that a chosen bandwidth reaches at least, for a fit of some order.</summary>
    public static int FloorScores(int order) => order + 21;

    public SidePair Select(DensitySelector rule)
    {
        var each = new SidePair(Alone(Side.Left), Alone(Side.Right));
        (double difference, double sum) = (Common(leftSign: -1), Common(leftSign: 1));
        return rule switch
        {
            DensitySelector.Each => each,
            DensitySelector.Diff => new SidePair(difference),
            DensitySelector.Sum => new SidePair(sum),
            _ => new SidePair(Median(each.Left), Median(each.Right)),
        };

        double Median(double own) => Math.Clamp(own, Math.Min(difference, sum), Math.Max(difference, sum));
    }

    /// <summary>Each side's distance to its <paramref name="rank"/>th nearest distinct score, or to its last.</summary>
    public static SidePair DistanceTo(Sides<SideRows> rows, int rank)
    {
        return new SidePair(Of(rows.Left), Of(rows.Right));

        double Of(SideRows side) =>
            rank >= side.Count ? side.Farthest() : Distances.ToDistinct(side.Score.Span, side.Cutoff, rank);
    }

    private static (int Count, double Mean, double Deviation) Moments(Sides<SideRows> rows)
    {
        double cutoff = rows.Left.Cutoff;
        var (left, right) = (Sums.Spread(rows.Left.Score.Span, cutoff), Sums.Spread(rows.Right.Score.Span, cutoff));
        int n = rows.Left.Count + rows.Right.Count;
        double mean = (left.Sum + right.Sum) / n;
        return (n, mean, Math.Sqrt((left.Squares + right.Squares - n * mean * mean) / (n - 1)));
    }

    /// <summary>The probabilists' polynomial, by He_(k+1) = t He_k − k He_(k−1).</summary>
    private static double Hermite(int degree, double t)
    {
        (double current, double previous) = (1, 0);
        for (int k = 0; k < degree; k++)
            (current, previous) = (t * current - k * previous, current);
        return current;
    }

    /// <summary>λ: the coefficient of u when u^(p+1) is projected on 1, …, u^p over [0, 1] with the kernel as weight.</summary>
    private static double Leak(Kernel kernel, int order)
    {
        int size = order + 1;
        double[] gram = [.. Enumerable.Range(0, size * size).Select(entry => Moment(entry / size + entry % size))],
            projection = [.. Enumerable.Range(size, size).Select(Moment)];
        new Cholesky(gram, [.. Enumerable.Range(0, size).Select(power => Moment(2 * power))]).Solve(projection);
        return projection[1];

        // ∫ u^k K(u) du, up to the kernel's constant.
        double Moment(int k) =>
            kernel switch
            {
                Kernel.Triangular => 1.0 / ((k + 1) * (k + 2)),
                Kernel.Uniform => 1.0 / (k + 1),
                _ => 1.0 / ((k + 1) * (k + 3)),
            };
    }

    private double Alone(Side side) =>
        Math.Max(Math.Min(Optimum(_terms[side].Variance, _terms[side].Bias), _reach[side]), _floor[side]);

    private double Common(int leftSign) =>
        Bounded(Optimum(_terms.Right.Variance + _terms.Left.Variance, _terms.Right.Bias + leftSign * _terms.Left.Bias), _floor);

    private double Optimum(double variance, double bias) =>
        _biasPilot * Math.Pow(variance / (2 * _order * bias * bias), 1.0 / (2 * _order + 1));

    private double Bounded(double bandwidth, SidePair floor) =>
        Math.Max(Math.Min(bandwidth, Math.Max(_reach.Left, _reach.Right)), Math.Max(floor.Left, floor.Right));
}
