using Wlate.Numerics;
using Wlate.Sorting;

namespace Wlate.Plotting;

/// <summary>The means of one bin's rows, with the row weights a.</summary>
internal sealed class BinMeans(SideRows bin)
{
    public double Score => Mean(bin.Score);

    public double Outcome => Mean(bin.Outcome);

    public double Treatment => Mean(bin.Treatment);

    private double TotalWeight { get; } = bin.Weight.IsEmpty ? bin.Count : Sums.Total(bin.Weight.Span);

    /// <summary>
    /// The standard errors of the outcome's and the treatment's means, and Student's intervals at a level in percent.
    /// </summary>
    /// <remarks>
    /// se² = G / (G − 1) · Σ_g (Σ_i∈g a_i (V_i − mean))² / (Σ a)², over G clusters or rows, with G − 1 degrees of freedom.
    /// Without weights or clusters that is sd² / n.
    /// </remarks>
    /// <returns>Null if G is 1.</returns>
    public (Pair StdError, Interval Outcome, Interval Treatment)? Precision(double level)
    {
        var mean = new Pair(Outcome, Treatment);
        (PairMatrix squares, int groups) = bin.Cluster.IsEmpty ? (SquaresOfRows(mean), bin.Count) : SquaresOfClusters(mean);
        if (groups < 2)
            return null;
        double factor = groups / (groups - 1.0);
        Pair error = 1 / TotalWeight * new Pair(Math.Sqrt(factor * squares.YY), Math.Sqrt(factor * squares.XX)),
            half = Tails.Critical((100 - level) / 100, groups - 1) * error;
        return (error, new Interval(mean.Y - half.Y, mean.Y + half.Y), new Interval(mean.X - half.X, mean.X + half.X));
    }

    private double Mean(ReadOnlyMemory<double> values) =>
        (bin.Weight.IsEmpty ? Sums.Total(values.Span) : Sums.Dot(values.Span, bin.Weight.Span)) / TotalWeight;

    private Pair Term(int row, Pair mean) =>
        (bin.Weight.IsEmpty ? 1 : bin.Weight.Span[row]) * (new Pair(bin.Outcome.Span[row], bin.Treatment.Span[row]) - mean);

    private PairMatrix SquaresOfRows(Pair mean)
    {
        PairMatrix squares = default;
        for (int row = 0; row < bin.Count; row++)
            squares += Square(Term(row, mean));
        return squares;
    }

    private (PairMatrix, int) SquaresOfClusters(Pair mean)
    {
        var clusters = new ClusterTotals();
        for (int row = 0; row < bin.Count; row++)
            clusters.Add(bin.Cluster.Span[row], Term(row, mean));
        Pair[] totals = clusters.Finish().Totals;
        return (totals.Aggregate(default(PairMatrix), (squares, total) => squares + Square(total)), totals.Length);
    }

    private static PairMatrix Square(Pair term) => PairMatrix.Outer(term, term);
}
