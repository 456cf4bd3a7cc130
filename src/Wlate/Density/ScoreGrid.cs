using Wlate.Numerics;
using Wlate.Sorting;

namespace Wlate.Density;

/// <summary>The count at each point of an evenly spaced score, such as an age in months, near the cutoff.</summary>
/// <remarks>
/// Points are listed from the cutoff outwards, the left side first. A point that no row has counts 0, except between the
/// two sides' nearest scores: a gap there is taken to be a donut.
/// </remarks>
internal sealed class ScoreGrid
{
    private const int ScoresInspected = 40,
        MostPoints = 2000,
        FewestBeforeTrimming = 6;

    // Months, measured in days, are up to a tenth uneven.
    private const double Unevenness = 0.15;

    private readonly List<(Ties Side, int Tie, int Point)> _occupied = [];
    private readonly List<GridPoint> _points = [];

    /// <param name="rows">The sample.</param>
    /// <param name="step">The distance between points.</param>
    /// <param name="reach">How far from the cutoff to go.</param>
    public ScoreGrid(Sides<SideRows> rows, double step, double reach)
    {
        int gap = Math.Max(1, (int)Math.Min(MostPoints, Math.Round((rows.Right.Z(0) - rows.Left.Z(0)) / step)));
        Add(new Ties(rows.Left, MostPoints), step, reach, nearest: -gap);
        Add(new Ties(rows.Right, MostPoints), step, reach, nearest: 0);

        int clusters = ClustersWithinScores();
        CountsClusters = clusters > _occupied.Count;
        HasSpanningClusters = !rows.Left.Cluster.IsEmpty && clusters == 0;
        Counts = new double[_points.Count];
        foreach ((Ties side, int tie, int point) in _occupied)
            Counts[point] += side.Weight(tie) * (CountsClusters ? DistinctClusters(side, tie) / (double)side.Size(tie) : 1);
    }

    public IReadOnlyList<GridPoint> Points => _points;

    public int PointsOnShorterSide => _points.CountBy(point => point.Side).Min(side => side.Value);

    /// <summary>For each point, its rows' weights added up, or its clusters at their rows' mean weight.</summary>
    public double[] Counts { get; }

    /// <summary>Whether the score belongs to the cluster. Clusters that are just the scores themselves are ignored.</summary>
    public bool CountsClusters { get; }

    /// <summary>Whether some cluster has rows at several scores.</summary>
    public bool HasSpanningClusters { get; }

    /// <summary>The step of the grid that the nearest scores lie on, if at least half of its points have rows.</summary>
    public static double? StepOf(Sides<SideRows> rows)
    {
        double[] gaps =
        [
            .. from side in rows.All
            let ties = new Ties(side, ScoresInspected)
            from tie in Enumerable.Range(1, ties.Count - 1)
            select Math.Abs(ties.Score(tie) - ties.Score(tie - 1)),
        ];
        if (gaps.Length == 0)
            return null;
        double unit = gaps.Order().ElementAt(gaps.Length / 4);
        double[] steps = Array.ConvertAll(gaps, gap => Math.Max(1, Math.Round(gap / unit)));
        bool isEven = gaps.Zip(steps, (gap, count) => Math.Abs(gap / unit - count)).Max() <= Unevenness;
        return isEven && steps.Order().ElementAt(gaps.Length / 2) == 1 ? gaps.Sum() / steps.Sum() : null;
    }

    /// <summary>The cluster-robust variance of Σ c_k · count_k, for coefficients under which its mean is 0.</summary>
    public double ClusteredVariance(double[] coefficients)
    {
        var totals = new ClusterTotals();
        foreach ((Ties side, int tie, int point) in _occupied)
            side.AddTo(totals, tie, coefficients[point]);
        return totals.Finish().Totals.Sum(total => total.Y * total.Y);
    }

    /// <summary>The rows at a side's nearest points.</summary>
    public int RowsWithin(Side side, int points) =>
        _occupied.Where(at => _points[at.Point].Side == side && _points[at.Point].Rank < points).Sum(at => at.Side.Size(at.Tie));

    private static int DistinctClusters(Ties side, int tie) => new HashSet<int>(side.Clusters(tie).ToArray()).Count;

    /// <summary>
    /// Lists one side's points. Its last score is left out if it can be spared, as it is often cut short or top-coded.
    /// </summary>
    private void Add(Ties side, double step, double reach, int nearest)
    {
        int first = _points.Count,
            ties = side.Count >= FewestBeforeTrimming ? side.Count - 1 : side.Count;
        double rank = 0;
        for (int tie = 0; tie < ties && side.Distance(tie) <= reach; tie++)
        {
            if (tie > 0 && (rank += Math.Round(Math.Abs(side.Score(tie) - side.Score(tie - 1)) / step)) >= MostPoints)
                break;
            for (int next = _points.Count - first; next <= rank; next++)
                _points.Add(new GridPoint(side.Side.Side, next, nearest + (int)side.Side.Sign * next));
            _occupied.Add((side, tie, _points.Count - 1));
        }
    }

    /// <summary>The number of clusters if each has one score, and otherwise 0.</summary>
    private int ClustersWithinScores()
    {
        Dictionary<int, int> pointOf = [];
        foreach ((Ties side, int tie, int point) in _occupied)
        {
            foreach (int cluster in side.Clusters(tie))
            {
                if (!pointOf.TryAdd(cluster, point) && pointOf[cluster] != point)
                    return 0;
            }
        }
        return pointOf.Count;
    }
}

/// <summary>A point of a grid.</summary>
/// <param name="Side">Its side.</param>
/// <param name="Rank">How many of that side's points are nearer to the cutoff.</param>
/// <param name="Position">Its steps from the right side's nearest point.</param>
internal readonly record struct GridPoint(Side Side, int Rank, int Position)
{
    public double Sign => Side == Side.Left ? -1 : 1;
}
