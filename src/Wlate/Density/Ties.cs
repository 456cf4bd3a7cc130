using Wlate.Numerics;
using Wlate.Sorting;

namespace Wlate.Density;

/// <summary>One side's rows, grouped by their score, nearest the cutoff first.</summary>
internal sealed class Ties
{
    // Where each group starts; null if each row is a group.
    private readonly List<int>? _starts;

    /// <param name="side">The rows.</param>
    /// <param name="most">The most distinct scores to take.</param>
    public Ties(SideRows side, int most = int.MaxValue)
    {
        (Side, Count) = (side, side.Count);
        if (most >= side.Count && Sums.Spread(side.Score.Span, 0).Distinct == side.Count)
            return;
        _starts = [0];
        for (ReadOnlySpan<double> rest = side.Score.Span; !rest.IsEmpty && _starts.Count <= most;)
        {
            rest = SideRows.AfterTies(rest);
            _starts.Add(side.Count - rest.Length);
        }
        Count = _starts.Count - 1;
    }

    public SideRows Side { get; }

    /// <summary>The number of distinct scores.</summary>
    public int Count { get; }

    public double Score(int tie) => Side.Score.Span[Start(tie)];

    public double Distance(int tie) => Math.Abs(Score(tie) - Side.Cutoff);

    public int Size(int tie) => Start(tie + 1) - Start(tie);

    /// <summary>The rows' weights added up, or their number.</summary>
    public double Weight(int tie) => Side.Weight.IsEmpty ? Size(tie) : Sums.Total(Side.Weight.Span.Slice(Start(tie), Size(tie)));

    public ReadOnlySpan<int> Clusters(int tie) => Side.ClustersOf(Start(tie), Size(tie));

    /// <summary>Adds each row's weight, times a coefficient, to its cluster's total.</summary>
    public void AddTo(ClusterTotals totals, int tie, double coefficient)
    {
        ReadOnlySpan<int> clusters = Side.Cluster.Span;
        ReadOnlySpan<double> weights = Side.Weight.Span;
        for (int row = Start(tie); row < Start(tie + 1); row++)
            totals.Add(clusters[row], new Pair(weights.IsEmpty ? coefficient : coefficient * weights[row], 0));
    }

    /// <summary>The distinct scores as rows of their own, for a fit that uses the score alone.</summary>
    public SideRows AsRows()
    {
        double[] scores = new double[Count];
        for (int tie = 0; tie < scores.Length; tie++)
            scores[tie] = Score(tie);
        return new SideRows(Side.Side, Side.Cutoff, scores, scores, scores);
    }

    private int Start(int tie) => _starts?[tie] ?? tie;
}
