using System.Runtime.CompilerServices;
using Wlate.Fitting;
using Wlate.Numerics;

namespace Wlate.Variance;

/// <summary>The sampling noise of a weighted sum Σ w_i V_i, gathered from its terms w_i e_i.</summary>
/// <remarks>Its covariance is the sum of the terms' squares, or with clusters the sum of the clusters' squared totals.</remarks>
/// <param name="clusters">The codes of the rows' clusters; empty without clusters.</param>
internal sealed class Noise(ReadOnlyMemory<int> clusters = default)
{
    public ReadOnlySpan<int> Clusters => clusters.Span;

    /// <summary>The total of each of <see cref="Clusters"/>.</summary>
    public Pair[] Totals { get; } = clusters.IsEmpty ? [] : LargeArray.Zeros<Pair>(clusters.Length);

    /// <summary>Without clusters, the sum of the terms' squares.</summary>
    public PairMatrix Squares { get; set; }

    /// <summary>The noise of one of a fit's coefficients, with residuals from the fit's own window.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="power">The coefficient.</param>
    /// <param name="unit">The unit of the score.</param>
    /// <param name="rule">The variance estimator.</param>
    /// <param name="numbers">The clusters of rows that begin with the fit's, if they have been numbered.</param>
    public static Noise OfCoefficient(LocalFit fit, int power, double unit, VarianceRule rule, ClusterNumbers? numbers = null)
    {
        numbers ??= rule.Clustered ? new ClusterNumbers(fit.Rows.Cluster.Span) : null;
        var noise = new Noise(numbers?.Among(fit.Rows.Count) ?? default);
        (RowWeights weights, Residuals residuals) = (fit.Weights(power, unit), rule.Residuals(fit, fit.Rows));
        var blocks = new Blocks(fit.Rows.Count);
        Span<double> w = stackalloc double[blocks.Size],
            y = stackalloc double[blocks.Size],
            x = stackalloc double[blocks.Size];
        foreach ((int start, int count) in blocks)
        {
            weights.Fill(fit.Rows, start, w[..count]);
            residuals.Fill(start, y[..count], x[..count]);
            noise.Add(numbers, start, w[..count], y, x);
        }
        return noise;
    }

    /// <summary>Σ a_g b_g′, symmetrised.</summary>
    [MethodImpl(Lanes.Hot)]
    public static PairMatrix Products(Pair[] a, Pair[] b)
    {
        (double yy, double xy, double xx) = (0, 0, 0);
        for (int g = 0; g < a.Length; g++)
            (yy, xy, xx) = (yy + a[g].Y * b[g].Y, xy + (a[g].Y * b[g].X + a[g].X * b[g].Y), xx + a[g].X * b[g].X);
        return new PairMatrix(yy, xy / 2, xx);
    }

    /// <summary>Adds a term for each weight in <paramref name="w"/>, which are those of a block of the numbered rows.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Add(ClusterNumbers? numbers, int start, ReadOnlySpan<double> w, ReadOnlySpan<double> y, ReadOnlySpan<double> x)
    {
        y = y[..w.Length];
        x = x[..w.Length];
        if (numbers is null)
        {
            Squares += Sums.Products(w, w, y, x);
            return;
        }
        ReadOnlySpan<int> ofRow = numbers.OfRow.AsSpan(start, w.Length);
        Pair[] totals = Totals;
        for (int i = 0; i < w.Length; i++)
        {
            ref Pair total = ref totals[ofRow[i]];
            total = new Pair(total.Y + w[i] * y[i], total.X + w[i] * x[i]);
        }
    }

    public PairMatrix Covariance() => Squares + Products(Totals, Totals);
}
