using MathNet.Numerics;
using Wlate.Numerics;
using Wlate.Sorting;

namespace Wlate.Density;

/// <summary>
/// Tests of bunching for a score that is not on a grid. Rows that share a score count once, at their mean weight.
/// </summary>
/// <remarks>
/// Off a grid, a tie is one draw of the score: a school's students, or a heap at a round number. Every test here adds up
/// a signed term for each distinct score. The terms are added within clusters, if any, into independent totals d.
/// </remarks>
internal sealed class DistinctScores(Sides<SideRows> rows)
{
    private readonly Sides<Ties> _ties = rows.Select(side => new Ties(side));

    public Sides<int> Count => _ties.Select(side => side.Count);

    public bool HasTies => _ties.All.Any(side => side.Count < side.Side.Count);

    /// <summary>Whether there are no weights, no clusters, and about as few ties as rounding would make by chance.</summary>
    /// <remarks>
    /// Ties of sizes m have Σ m² / Σ m = 1 + λ by chance, with λ rows for each unit that the score is rounded to.
    /// </remarks>
    public bool IsPlain()
    {
        if (rows.Left is not { Weight.IsEmpty: true, Cluster.IsEmpty: true })
            return false;
        if (!HasTies)
            return true;
        (double squares, double unit, double count) = (0, double.PositiveInfinity, rows.Left.Count + rows.Right.Count);
        foreach (Ties side in _ties.All)
        {
            for (int tie = 0; tie < side.Count; tie++)
            {
                squares += (double)side.Size(tie) * side.Size(tie);
                unit = tie == 0 ? unit : Math.Min(unit, Math.Abs(side.Score(tie) - side.Score(tie - 1)));
            }
        }
        return squares / count <= 1.02 + 1.3 * count * unit / _ties.All.Sum(side => side.Distance(side.Count - 1));
    }

    /// <summary>The least distance that holds a number of distinct scores, and how many are on each side.</summary>
    public (double Distance, Sides<int> Count) Nearest(int scores)
    {
        (double distance, int left, int right) = (0, 0, 0);
        while (left + right < scores || Math.Min(Next(_ties.Left, left), Next(_ties.Right, right)) == distance)
        {
            distance = Next(_ties.Left, left) < Next(_ties.Right, right) ? Next(_ties.Left, left++) : Next(_ties.Right, right++);
        }

        return (distance, new(left, right));

        static double Next(Ties side, int tie) => tie < side.Count ? side.Distance(tie) : double.PositiveInfinity;
    }

    /// <summary>The binomial test that the nearest scores are as likely to be on either side.</summary>
    /// <remarks>
    /// It is exact when every |d| is the same. Otherwise it has n = (Σ |d|)² / Σ d² trials, which gives Σ d the variance
    /// that it has under random signs. Twice P(Binomial(n, ½) ≥ k) is twice the incomplete beta function I_½(k, n − k + 1).
    /// </remarks>
    public double EvenSplit(Sides<int> nearest)
    {
        var totals = new Totals();
        foreach (Ties side in _ties.All)
        {
            for (int tie = 0; tie < nearest[side.Side.Side]; tie++)
                totals.Add(side, tie, side.Side.Sign);
        }

        (double sum, double sizes, double squares) = totals.Finish();
        if (sum == 0)
            return 1;
        double trials = sizes * sizes / squares,
            larger = (trials + Math.Abs(sum) * sizes / squares) / 2;
        return Math.Min(1, 2 * SpecialFunctions.BetaRegularized(larger, trials - larger + 1, 0.5));
    }

    /// <summary>The density test on the distinct scores, at its bandwidths: Σ d / √Σ d², with the terms ± T.</summary>
    /// <exception cref="EstimationException">A window holds too few distinct scores.</exception>
    public double Continuity(DensityJump jump)
    {
        var totals = new Totals();
        foreach (Ties side in _ties.All)
        {
            double scale = side.Side.Sign / jump.Bandwidth[side.Side.Side];
            jump.Slope(side.AsRows(), jump.BiasOrder)
                .Walk(
                    (start, terms) =>
                    {
                        for (int i = 0; i < terms.Length; i++)
                            totals.Add(side, start + i, scale * terms[i]);
                    }
                );
        }

        (double sum, _, double squares) = totals.Finish();
        return sum == 0 ? 1 : Tails.TwoSided(sum / Math.Sqrt(squares));
    }

    /// <summary>Σ d, Σ |d| and Σ d².</summary>
    private sealed class Totals
    {
        private readonly ClusterTotals _clusters = new();
        private (double Sum, double Sizes, double Squares) _sums;

        public void Add(Ties side, int tie, double term)
        {
            if (side.Side.Cluster.IsEmpty)
                Add(term * side.Weight(tie) / side.Size(tie));
            else
                side.AddTo(_clusters, tie, term / side.Size(tie));
        }

        public (double Sum, double Sizes, double Squares) Finish()
        {
            foreach (Pair total in _clusters.Finish().Totals)
                Add(total.Y);
            return _sums;
        }

        private void Add(double d) => _sums = (_sums.Sum + d, _sums.Sizes + Math.Abs(d), _sums.Squares + d * d);
    }
}
