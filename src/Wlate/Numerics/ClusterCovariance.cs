using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Wlate.Numerics;

/// <summary>The covariance Σ = U U′ of some estimates, where row j of U holds that estimate's total in each cluster.</summary>
/// <remarks>Neither Σ nor U is stored: with many cells and clusters, both are huge.</remarks>
internal sealed class ClusterCovariance
{
    // Σ's entries off the diagonal are all found if that takes at most so many products, and otherwise in so many rows.
    private const long MostProducts = 1 << 26;
    private const int SampledRows = 16;

    private readonly int[][] _clustersOf;
    private readonly Writer _write;
    private readonly double[] _totals;
    private readonly int _clusters;

    /// <param name="clustersOf">The codes of each estimate's clusters.</param>
    /// <param name="write">Gives its totals in them.</param>
    public ClusterCovariance(int[][] clustersOf, Writer write) =>
        (_clustersOf, _write, _totals, _clusters) = (
            clustersOf,
            write,
            new double[clustersOf.Max(codes => codes.Length)],
            clustersOf.Max(Enumerable.Max) + 1
        );

    /// <summary>Writes one estimate's totals.</summary>
    public delegate void Writer(int estimate, Span<double> totals);

    /// <summary>Projects a direction off Σ, whose entries become Σ_jk − q_j s_k − s_j q_k with s = Σq − (q′Σq) q / 2.</summary>
    /// <remarks>
    /// With hundreds of cells and clusters, the squares off the diagonal are scaled up from rows taken evenly in the order of
    /// their variances. They set only a test's degrees of freedom.
    /// </remarks>
    public Projection Projected(double[] direction)
    {
        double[] q = Projection.Unit(direction),
            diagonal = new double[q.Length],
            sigmaQ = Times(q, diagonal);
        double along = Sums.Dot(q, sigmaQ);
        double[] s = [.. sigmaQ.Select((entry, j) => entry - along * q[j] / 2)],
            variances = [.. diagonal.Select((entry, j) => entry - 2 * q[j] * s[j])];

        int count = q.Length,
            taken = count * _clustersOf.Sum(codes => (long)codes.Length) <= MostProducts ? count : Math.Min(count, SampledRows);
        int[] ranked = [.. Enumerable.Range(0, count).OrderBy(j => variances[j])],
            rows = [.. Enumerable.Range(0, taken).Select(at => ranked[(int)((2L * at + 1) * count / (2 * taken))])];
        int[] slots = new int[_clusters];
        double trace = Sums.Total(variances),
            seen = rows.Sum(j => variances[j]),
            offDiagonal = rows.Chunk(Lanes.Count).Sum(four => SquaredCovariances(four, slots, q, s));
        return new Projection(
            Sums.Total(diagonal),
            trace,
            Sums.Dot(variances, variances) + (seen > 0 ? offDiagonal * trace / seen : 0)
        );
    }

    /// <summary>Row j of U, until the next call.</summary>
    private Span<double> TotalsOf(int j)
    {
        Span<double> totals = _totals.AsSpan(0, _clustersOf[j].Length);
        _write(j, totals);
        return totals;
    }

    /// <summary>Returns Σ v, and writes Σ's diagonal.</summary>
    [MethodImpl(Lanes.Hot)]
    private double[] Times(double[] vector, double[] diagonal)
    {
        double[] byCluster = new double[_clusters],
            product = new double[vector.Length];
        for (int j = 0; j < vector.Length; j++)
        {
            ReadOnlySpan<double> totals = TotalsOf(j);
            (int[] clusters, double scale, diagonal[j]) = (_clustersOf[j], vector[j], Sums.Dot(totals, totals));
            for (int g = 0; g < clusters.Length; g++)
                byCluster[clusters[g]] += scale * totals[g];
        }
        for (int j = 0; j < vector.Length; j++)
        {
            ReadOnlySpan<double> totals = TotalsOf(j);
            (int[] clusters, double sum) = (_clustersOf[j], 0);
            for (int g = 0; g < clusters.Length; g++)
                sum += byCluster[clusters[g]] * totals[g];
            product[j] = sum;
        }
        return product;
    }

    /// <summary>The squared entries off the diagonal in up to four rows, one in each lane.</summary>
    /// <remarks>
    /// Only the columns of U that those rows touch are laid out, so that they stay in the cache. A cluster's slot tells where,
    /// and is 0 before and after, as it is for every other cluster.
    /// </remarks>
    [MethodImpl(Lanes.Hot)]
    private double SquaredCovariances(int[] rows, int[] slots, double[] q, double[] s)
    {
        var columns = new Vector256<double>[1 + Math.Min(rows.Sum(row => _clustersOf[row].Length), _clusters)];
        (Vector256<double> ownQ, Vector256<double> ownS, Vector256<double> squares) = (default, default, default);
        for (int lane = 0, used = 0; lane < rows.Length; lane++)
        {
            (ownQ, ownS) = (ownQ.WithElement(lane, q[rows[lane]]), ownS.WithElement(lane, s[rows[lane]]));
            ReadOnlySpan<double> totals = TotalsOf(rows[lane]);
            for (int g = 0; g < totals.Length; g++)
            {
                ref int slot = ref slots[_clustersOf[rows[lane]][g]];
                slot = slot == 0 ? ++used : slot;
                columns[slot] = columns[slot].WithElement(lane, totals[g]);
            }
        }
        for (int j = 0; j < q.Length; j++)
        {
            ReadOnlySpan<double> totals = TotalsOf(j);
            (int[] clusters, Vector256<double> covariances) = (_clustersOf[j], -(ownQ * s[j] + ownS * q[j]));
            for (int g = 0; g < clusters.Length; g++)
                covariances += columns[slots[clusters[g]]] * totals[g];
            if (Array.IndexOf(rows, j) is >= 0 and int own)
                covariances = covariances.WithElement(own, 0);
            squares += covariances * covariances;
        }
        Array.Clear(slots);
        return Lanes.Sum(squares);
    }
}
