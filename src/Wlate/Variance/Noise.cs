using System.Runtime.CompilerServices;
using Wlate.Fitting;
using Wlate.Numerics;

namespace Wlate.Variance;

/// <summary>The sampling noise of a weighted sum Σ w_i V_i, gathered from its terms w_i e_i.</summary>
/// <remarks>Its covariance is the sum of the terms' squares, or with clusters the sum of the clusters' squared totals.</remarks>
internal sealed class Noise(bool clustered)
{
    private readonly ClusterTotals? _clusters = clustered ? new ClusterTotals() : null;
    private PairMatrix _squares;

    /// <summary>The total of each cluster, in the order in which they were first met; empty without clusters.</summary>
    public ReadOnlySpan<ClusterTotal> Clusters => _clusters is null ? default : _clusters.Totals;

    /// <summary>The noise of one of a fit's coefficients, with residuals from the fit's own window.</summary>
    public static Noise OfCoefficient(LocalFit fit, int power, double unit, VarianceRule rule)
    {
        var noise = new Noise(rule.Clustered);
        (RowWeights weights, Residuals residuals) = (fit.Weights(power, unit), rule.Residuals(fit, fit.Rows));
        var blocks = new Blocks(fit.Rows.Count);
        Span<double> w = stackalloc double[blocks.Size],
            y = stackalloc double[blocks.Size],
            x = stackalloc double[blocks.Size];
        foreach ((int start, int count) in blocks)
        {
            weights.Fill(fit.Rows, start, w[..count]);
            residuals.Fill(start, y[..count], x[..count]);
            noise.Add(fit.Rows.ClustersOf(start, count), w[..count], y, x);
        }
        return noise.Finished();
    }

    /// <summary>A weighted sum of noises of different rows. It is finished, so threads may share it.</summary>
    public static Noise Sum(params ReadOnlySpan<(double Scale, Noise Noise)> parts)
    {
        var sum = new Noise(parts[0].Noise._clusters is not null);
        foreach ((double scale, Noise part) in parts)
            sum.Add(new Pair(scale, 0), new Pair(0, scale), part);
        return sum.Finished();
    }

    /// <summary>Ends the adding of terms, and frees the room that it took.</summary>
    public Noise Finished()
    {
        _clusters?.Finish();
        return this;
    }

    /// <summary>Adds a term for each weight in <paramref name="w"/>.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Add(ReadOnlySpan<int> clusters, ReadOnlySpan<double> w, ReadOnlySpan<double> y, ReadOnlySpan<double> x)
    {
        if (_clusters is null)
            _squares += Sums.Products(w, w, y[..w.Length], x[..w.Length]);
        else
            _clusters.Add(clusters, w, y, x);
    }

    /// <summary>Adds the terms of other rows, each term e turned into (a · e, b · e).</summary>
    [MethodImpl(Lanes.Hot)]
    public void Add(Pair a, Pair b, Noise other)
    {
        _squares += other._squares.Of(a, b);
        _clusters?.Add(a, b, other.Clusters);
    }

    [MethodImpl(Lanes.Hot)]
    public PairMatrix Covariance()
    {
        PairMatrix sum = _squares;
        foreach (ref readonly ClusterTotal entry in Clusters)
            sum += PairMatrix.Outer(entry.Total, entry.Total);
        return sum;
    }
}
