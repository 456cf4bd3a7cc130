using System.Runtime.CompilerServices;

namespace Wlate.Numerics;

/// <summary>Adds up the cluster totals of many cells, in one place for each cluster of the sample.</summary>
/// <remarks>
/// It borrows its thread's table, which is zero when idle, until it is spent. Unlike <see cref="ClusterTotals"/>, it keeps no
/// list of the clusters met, so it is the faster where most of them will be.
/// </remarks>
internal readonly struct ClusterTable
{
    [ThreadStatic]
    private static Pair[]? t_idle;

    private readonly Pair[] _sums;
    private readonly int _clusters;

    /// <param name="clusters">One more than the greatest code of a cluster.</param>
    public ClusterTable(int clusters)
    {
        (_clusters, _sums, t_idle) = (clusters, t_idle?.Length >= clusters ? t_idle : LargeArray.Zeros<Pair>(clusters), null);
    }

    /// <summary>By the cluster's code.</summary>
    public ReadOnlySpan<Pair> Totals => _sums.AsSpan(0, _clusters);

    /// <summary>Adds (a · total, b · total) to each of some clusters.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Add(ReadOnlySpan<int> clusters, ReadOnlySpan<Pair> totals, Pair a, Pair b)
    {
        Pair[] sums = _sums;
        totals = totals[..clusters.Length];
        for (int g = 0; g < clusters.Length; g++)
            sums[clusters[g]] += new Pair(a.Dot(totals[g]), b.Dot(totals[g]));
    }

    /// <summary>Adds total · scale to each of some clusters.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Add(ReadOnlySpan<int> clusters, ReadOnlySpan<double> totals, Pair scale)
    {
        Pair[] sums = _sums;
        totals = totals[..clusters.Length];
        for (int g = 0; g < clusters.Length; g++)
            sums[clusters[g]] += totals[g] * scale;
    }

    /// <summary>Σ T and Σ T T′ over the clusters' totals T. The table must not be used afterwards.</summary>
    [MethodImpl(Lanes.Hot)]
    public (Pair Sum, PairMatrix Squares) Spend()
    {
        (Pair sum, PairMatrix squares) = (default, default);
        foreach (ref Pair total in _sums.AsSpan(0, _clusters))
            (sum, squares, total) = (
                sum + total,
                squares + new PairMatrix(total.Y * total.Y, total.Y * total.X, total.X * total.X),
                default
            );
        t_idle = _sums;
        return (sum, squares);
    }
}
