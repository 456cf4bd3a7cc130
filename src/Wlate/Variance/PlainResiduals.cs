using Wlate.Fitting;
using Wlate.Numerics;

namespace Wlate.Variance;

/// <summary>The noise of a fit's rows themselves, for models that give every row, or every cluster, the same variance.</summary>
internal static class PlainResiduals
{
    /// <summary>The noise whose terms are the fit's hc0 residuals, unweighted.</summary>
    public static Noise Of(LocalFit fit, bool clustered)
    {
        ClusterNumbers? numbers = clustered ? new(fit.Rows.Cluster.Span) : null;
        var noise = new Noise(numbers?.Clusters);
        var residuals = new FitResiduals(fit, fit.Rows, VarianceEstimator.HC0);
        var blocks = new Blocks(fit.Rows.Count);
        Span<double> ones = stackalloc double[blocks.Size],
            y = stackalloc double[blocks.Size],
            x = stackalloc double[blocks.Size];
        ones.Fill(1);
        foreach ((int start, int count) in blocks)
        {
            residuals.Fill(start, y[..count], x[..count]);
            noise.Add(numbers, start, ones[..count], y, x);
        }
        return noise;
    }
}
