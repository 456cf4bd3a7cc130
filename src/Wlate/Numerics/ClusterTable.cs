using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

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
        Span<Vector128<double>> sums = MemoryMarshal.Cast<Pair, Vector128<double>>(_sums.AsSpan());
        (Vector128<double> ofY, Vector128<double> ofX) = (Vector128.Create(a.Y, b.Y), Vector128.Create(a.X, b.X));
        totals = totals[..clusters.Length];
        for (int g = 0; g < clusters.Length; g++)
        {
            ref Vector128<double> sum = ref sums[clusters[g]];
            sum += ofY * totals[g].Y + ofX * totals[g].X;
        }
    }

    /// <summary>Adds total · scale to each of some clusters.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Add(ReadOnlySpan<int> clusters, ReadOnlySpan<double> totals, Pair scale)
    {
        Span<Vector128<double>> sums = MemoryMarshal.Cast<Pair, Vector128<double>>(_sums.AsSpan());
        var both = Vector128.Create(scale.Y, scale.X);
        totals = totals[..clusters.Length];
        for (int g = 0; g < clusters.Length; g++)
        {
            ref Vector128<double> sum = ref sums[clusters[g]];
            sum += both * totals[g];
        }
    }

    /// <summary>Σ T and Σ T T′ over the clusters' totals T. The table must not be used afterwards.</summary>
    [MethodImpl(Lanes.Hot)]
    public (Pair Sum, PairMatrix Squares) Spend()
    {
        (Vector128<double> sum, Vector128<double> squares, double products) = (default, default, 0);
        foreach (ref Vector128<double> total in MemoryMarshal.Cast<Pair, Vector128<double>>(_sums.AsSpan(0, _clusters)))
            (sum, squares, products, total) = (sum + total, squares + total * total, products + total[0] * total[1], default);
        t_idle = _sums;
        return (new Pair(sum[0], sum[1]), new PairMatrix(squares[0], products, squares[1]));
    }
}
