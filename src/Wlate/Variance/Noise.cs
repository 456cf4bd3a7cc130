using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Wlate;

/// <summary>The sampling noise of a weighted sum Σ w_i V_i, gathered from its terms w_i e_i.</summary>
/// <remarks>Its covariance is the sum of the terms' squares, or with clusters the sum of the clusters' squared totals.</remarks>
internal sealed class Noise(bool clustered)
{
    private PairMatrix _squares;

    /// <summary>The total of each cluster met; null without clusters.</summary>
    public Dictionary<int, Pair>? Clusters { get; } = clustered ? [] : null;

    public int ClusterCount => Clusters?.Count ?? 0;

    /// <summary>The noise of one of a fit's coefficients, with residuals from the fit's own window.</summary>
    public static Noise OfCoefficient(LocalFit fit, int power, double unit, VarianceRule rule)
    {
        var noise = new Noise(rule.Clustered);
        (RowWeights weights, Residuals residuals) = (fit.Weights(power, unit), rule.Residuals(fit, fit.Rows));
        var blocks = new Blocks(fit.Rows.Count);
        Span<double> w = stackalloc double[blocks.Size], y = stackalloc double[blocks.Size], x = stackalloc double[blocks.Size];
        foreach ((int start, int count) in blocks)
        {
            weights.Fill(fit.Rows, start, w[..count]);
            residuals.Fill(start, y[..count], x[..count]);
            noise.Add(fit.Rows.ClustersOf(start, count), w[..count], y, x);
        }
        return noise;
    }

    /// <summary>Adds a term for each weight in <paramref name="w"/>.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Add(ReadOnlySpan<int> clusters, ReadOnlySpan<double> w, ReadOnlySpan<double> y, ReadOnlySpan<double> x)
    {
        if (Clusters is null)
        {
            _squares += Sums.Products(w, w, y[..w.Length], x[..w.Length]);
            return;
        }
        for (int i = 0; i < w.Length; i++) Total(clusters[i]) += new Pair(w[i] * y[i], w[i] * x[i]);
    }

    /// <summary>Adds the terms of other rows, times <paramref name="scale"/>.</summary>
    public void Add(double scale, Noise other)
    {
        _squares += scale * scale * other._squares;
        if (other.Clusters is null) return;
        foreach ((int cluster, Pair total) in other.Clusters) Total(cluster) += scale * total;
    }

    /// <summary>Adds the terms of other rows, each term e turned into (a · e, b · e).</summary>
    public void Add(Pair a, Pair b, Noise other)
    {
        _squares += new PairMatrix(other._squares.Between(a, a), other._squares.Between(a, b), other._squares.Between(b, b));
        if (other.Clusters is null) return;
        foreach ((int cluster, Pair total) in other.Clusters) Total(cluster) += new Pair(a.Dot(total), b.Dot(total));
    }

    public Noise Times(double scale)
    {
        var scaled = new Noise(Clusters is not null);
        scaled.Add(scale, this);
        return scaled;
    }

    public PairMatrix Covariance() => Clusters is null ? _squares : ClusterProducts(this);

    /// <summary>Σ over clusters of this total times the other's, symmetrised. The other must hold every cluster of this.</summary>
    public PairMatrix ClusterProducts(Noise other)
    {
        PairMatrix sum = default;
        foreach ((int cluster, Pair total) in Clusters!) sum += PairMatrix.Outer(total, other.Clusters![cluster]);
        return sum;
    }

    private ref Pair Total(int cluster) => ref CollectionsMarshal.GetValueRefOrAddDefault(Clusters!, cluster, out _);
}
