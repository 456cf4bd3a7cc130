using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Wlate.Fitting;
using Wlate.Numerics;
using Wlate.Sorting;

namespace Wlate.Variance;

/// <summary>
/// How a fit's cluster totals would covary if the errors were independent with variance 1. It needs no outcome.
/// </summary>
/// <remarks>
/// A cluster's total is w_g′ ê_g, where ê = (I − Q Q′ K) ε are plain residuals, and w is the estimate's row weights ℓ
/// plus, for cr2, K_g Q_g f(L_g) Q_g′ ℓ_g. With u_g = Q_g′ w_g and v_g = Q_g′ K_g w_g − ½ Q′ K² Q u_g, two totals have the
/// covariance P_gh = 1{g = h} ‖w_g‖² − u_g · v_h − v_g · u_h. See <see cref="Satterthwaite"/> for its use.
/// </remarks>
/// <param name="Clusters">The clusters.</param>
/// <param name="Variances">P_gg for each of them.</param>
/// <param name="SquaredCovariances">Σ P_gh² over g ≠ h, within each fit.</param>
/// <param name="TrueVariance">Σ ℓ²: the variance that the sum of the squared totals estimates.</param>
/// <param name="Heavy">For each fit, the clusters whose covariances are kept one by one.</param>
internal sealed record ClusterDesign(
    int[] Clusters,
    double[] Variances,
    double SquaredCovariances,
    double TrueVariance,
    HeavyClusters[] Heavy
)
{
    /// <summary>Whether it is of two fits that have a cluster in common.</summary>
    public bool FitsShareClusters { get; private init; }

    /// <param name="hat">The leverage in the fit that gives the residuals.</param>
    /// <param name="rows">The rows on which the weights are not 0.</param>
    /// <param name="weights">ℓ.</param>
    /// <param name="isCr2">Whether the residuals are adjusted for leverage.</param>
    public static ClusterDesign Of(ClusterHat hat, SideRows rows, RowWeights weights, bool isCr2)
    {
        var sums = new RowSums(hat.NewSums(1)[0], hat.NewSums(hat.Size), hat.NewSums(hat.Size), new double[hat.Size * hat.Size]);
        double truth = SumRows(hat, rows, weights, isCr2 ? Adjustment(hat, rows, weights) : null, sums),
            squaredCovariances = Complete(sums);
        double[] variances = sums.Variances;
        return new(
            hat.Numbers.Clusters,
            variances,
            squaredCovariances,
            truth,
            HeavyClusters.Of(hat.Numbers.Clusters, variances, sums.U, sums.V)
        );
    }

    /// <summary>The design of a jump whose two sides' totals are added within each cluster.</summary>
    /// <param name="sides">Their clusters are positions in <paramref name="clusters"/>.</param>
    /// <param name="clusters">The clusters of both sides.</param>
    public static ClusterDesign Join(Sides<ClusterDesign> sides, int[] clusters)
    {
        (ClusterDesign left, ClusterDesign right) = sides;
        double[] variances = new double[clusters.Length];
        foreach (ClusterDesign side in sides.All)
        {
            for (int g = 0; g < side.Clusters.Length; g++)
                variances[side.Clusters[g]] += side.Variances[g];
        }
        HeavyClusters[] heavy =
        [
            .. left
                .Heavy.Concat(right.Heavy)
                .Select(fit => fit with { Clusters = Array.ConvertAll(fit.Clusters, g => clusters[g]) }),
        ];
        return new(
            clusters,
            variances,
            left.SquaredCovariances + right.SquaredCovariances,
            left.TrueVariance + right.TrueVariance,
            heavy
        )
        {
            FitsShareClusters = clusters.Length < left.Clusters.Length + right.Clusters.Length,
        };
    }

    /// <summary>f(L_g) Q_g′ ℓ_g for each cluster.</summary>
    private static double[][] Adjustment(ClusterHat hat, SideRows rows, RowWeights weights)
    {
        double[][] sums = hat.NewSums(hat.Size);
        var blocks = new Blocks(rows.Count);
        Span<double> w = stackalloc double[blocks.Size],
            q = stackalloc double[blocks.Size * hat.Size];
        foreach ((int start, int count) in blocks)
        {
            weights.Fill(rows, start, w[..count]);
            hat.FillColumns(start, count, q);
            hat.Gather(start, w[..count], q, sums);
        }
        hat.Inflate(VarianceEstimator.CR2, sums);
        return sums;
    }

    /// <summary>Fills the sums, and returns Σ ℓ².</summary>
    [MethodImpl(Lanes.Hot)]
    private static double SumRows(ClusterHat hat, SideRows rows, RowWeights weights, double[][]? adjustment, RowSums sums)
    {
        (var blocks, int size) = (new Blocks(rows.Count), hat.Size);
        Span<double> kernel = stackalloc double[blocks.Size],
            adjusted = stackalloc double[blocks.Size],
            scratch = stackalloc double[blocks.Size],
            q = stackalloc double[blocks.Size * size];
        double squares = 0;
        foreach ((int start, int count) in blocks)
        {
            Span<double> k = kernel[..count],
                w = adjusted[..count],
                product = scratch[..count];
            hat.Fill(start, k, q);
            weights.Fill(rows, start, w);
            squares += Sums.Dot(w, w);
            if (adjustment is not null)
            {
                product.Clear();
                hat.Spread(start, adjustment, q, product);
                Sums.Multiply(k, product, product);
                Sums.Subtract(-1, product, w);
            }
            ClusterHat.AddByCluster(hat.Numbers.OfRow.AsSpan(start, count), w, w, sums.Variances);
            hat.Gather(start, w, q, sums.U);
            Sums.Multiply(k, w, product);
            hat.Gather(start, product, q, sums.V);

            Sums.Multiply(k, k, k);
            for (int a = 0; a < size; a++)
            {
                Sums.Multiply(k, q.Slice(a * count, count), product);
                for (int b = 0; b < size; b++)
                    sums.Metric[a * size + b] += Sums.Dot(product, q.Slice(b * count, count));
            }
        }
        return squares;
    }

    /// <summary>
    /// Finishes v and P_gg, and returns Σ P_gh² over g ≠ h, from ‖U V′ + V U′‖² = 2 tr(U′U V′V) + 2 tr((U′V)²).
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private static double Complete(RowSums sums)
    {
        (double[] variances, double[][] u, double[][] v, double[] metric) = sums;
        double sum = 0;
        for (int a = 0; a < u.Length; a++)
        {
            for (int b = 0; b < u.Length; b++)
                Sums.Subtract(metric[a * u.Length + b] / 2, u[b], v[a]);
        }
        for (int a = 0; a < u.Length; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                double both = Sums.Dot(u[a], u[b]) * Sums.Dot(v[a], v[b]) + Sums.Dot(u[a], v[b]) * Sums.Dot(u[b], v[a]);
                sum += (a == b ? 2 : 4) * both;
            }
        }
        Vector256<double> onDiagonal = default;
        for (int g = 0; g < variances.Length; g += Lanes.Count)
        {
            Vector256<double> fitted = default;
            for (int a = 0; a < u.Length; a++)
                fitted += 2 * Lanes.Load(u[a], g) * Lanes.Load(v[a], g);
            Lanes.Store(Vector256.Max(Lanes.Load(variances, g) - fitted, default), variances, g);
            onDiagonal += fitted * fitted;
        }
        return Math.Max(0, sum - Lanes.Sum(onDiagonal));
    }

    /// <summary>‖w_g‖², Q_g′ w_g and Q_g′ K_g w_g for each cluster, and Q′ K² Q.</summary>
    private readonly record struct RowSums(double[] Variances, double[][] U, double[][] V, double[] Metric);
}
