using Wlate.Numerics;

namespace Wlate.Sorting;

/// <summary>What the selectors need to know of the scores alone. Row weights play no part.</summary>
internal sealed class ScoreSpread
{
    private readonly Sides<ReadOnlyMemory<double>> _scores;
    private readonly int _distinct;
    private readonly double _cutoff,
        _scale;

    public ScoreSpread(Sides<ReadOnlyMemory<double>> scores, double cutoff)
    {
        (_scores, _cutoff) = (scores, cutoff);
        Count = scores.Left.Length + scores.Right.Length;
        Reach = new SidePair(cutoff - scores.Left.Span[^1], scores.Right.Span[^1] - cutoff);

        double median = Ranked(Count / 2);
        var (left, right) = (Sums.Spread(scores.Left.Span, median), Sums.Spread(scores.Right.Span, median));
        double sum = left.Sum + right.Sum,
            deviation = Math.Sqrt((left.Squares + right.Squares - sum * sum / Count) / (Count - 1));
        _scale = Math.Min(deviation, (Quartile(3) - Quartile(1)) / 1.349);
        _distinct = left.Distinct + right.Distinct;
        HasMassPoints = 5L * left.Distinct <= 4L * scores.Left.Length || 5L * right.Distinct <= 4L * scores.Right.Length;
    }

    public int Count { get; }

    /// <summary>The greatest |z| on each side.</summary>
    public SidePair Reach { get; }

    public bool HasTies => _distinct < Count;

    /// <summary>Whether the distinct scores are at most 80% of the rows on either side.</summary>
    public bool HasMassPoints { get; }

    /// <summary>On each side, a bandwidth that just holds so many of the nearest distinct scores.</summary>
    public SidePair Holding(int distinct) => new(Holding(_scores.Left.Span, distinct), Holding(_scores.Right.Span, distinct));

    /// <summary>C_K · min(sd, IQR / 1.349) · M^(−1/5), with M the number of distinct scores or of rows.</summary>
    public double RuleOfThumb(Kernel kernel, bool countDistinct)
    {
        double constant = kernel switch
        {
            Kernel.Triangular => 2.576,
            Kernel.Uniform => 1.843,
            _ => 2.34,
        };
        return constant * _scale * Math.Pow(countDistinct ? _distinct : Count, -0.2);
    }

    private double Holding(ReadOnlySpan<double> side, int distinct)
    {
        // The margin is rdrobust's 1e-8 for scores of ordinary size. Bounding it keeps the score's unit from mattering.
        double distance = Distances.ToDistinct(side, _cutoff, distinct);
        return distance + Math.Clamp(1e-8, 1e-12 * distance, 1e-7 * distance);
    }

    /// <summary>Hyndman and Fan's type 2: the inverse of the empirical distribution, averaged at its steps.</summary>
    private double Quartile(int quarters)
    {
        (long rank, long remainder) = Math.DivRem((long)Count * quarters, 4);
        return remainder == 0 ? (Ranked((int)rank - 1) + Ranked((int)rank)) / 2 : Ranked((int)rank);
    }

    private double Ranked(int rank) =>
        rank < _scores.Left.Length ? _scores.Left.Span[^(rank + 1)] : _scores.Right.Span[rank - _scores.Left.Length];
}
