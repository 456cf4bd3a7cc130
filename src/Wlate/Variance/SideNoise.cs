using Wlate.Fitting;
using Wlate.Numerics;
using Wlate.Sorting;

namespace Wlate.Variance;

/// <summary>The noise of a <see cref="SideFit"/>, with residuals computed on the wider of its two windows.</summary>
/// <remarks>
/// e are the residuals of the (p, h) fit, and eᵇᶜ those of the (q, b) fit. The paper's equations (21) and (29).
/// </remarks>
internal sealed class SideNoise
{
    private readonly SideFit _fit;
    private ClusterDesign? _design;

    /// <param name="fit">The fit.</param>
    /// <param name="rule">The variance estimator.</param>
    /// <param name="inCell">Whether it is a cell's, which alone needs <see cref="Mixed"/> and <see cref="RowProducts"/>.</param>
    public SideNoise(SideFit fit, VarianceRule rule, bool inCell = false)
    {
        (_fit, Rule) = (fit, rule);
        (Conventional, Robust, Mixed) = (new Noise(rule.Clustered), new Noise(rule.Clustered), new Noise(rule.Clustered));
        SideRows rows = fit.Rows;
        ClusterNumbers? numbers = rule.UsesClusterLeverage ? new(rows.Cluster.Span) : null;
        ClusterHat? biasHat = numbers is null ? null : new(fit.Bias, rows, numbers);
        Residuals main = rule.Residuals(fit, fit.Main, numbers is null ? null : new(fit.Main, rows, numbers));
        Residuals? ofBiasFit = rule.HasResidualsPerFit ? rule.Residuals(fit, fit.Bias, biasHat) : null;
        _design = inCell && biasHat is not null && rule.JudgesDesign ? DesignFrom(biasHat) : null;

        var blocks = new Blocks(rows.Count);
        Span<double> weights = stackalloc double[blocks.Size],
            corrected = stackalloc double[blocks.Size];
        Span<double> y = stackalloc double[blocks.Size],
            x = stackalloc double[blocks.Size];
        Span<double> robustY = ofBiasFit is null ? y : stackalloc double[blocks.Size],
            robustX = ofBiasFit is null ? x : stackalloc double[blocks.Size];
        foreach ((int start, int count) in blocks)
        {
            ReadOnlySpan<int> clusters = rows.ClustersOf(start, count);
            int inMain = Math.Clamp(fit.Main.Rows.Count - start, 0, count);

            // With clusters the weights outside h count as zeros, so that all three noises list the same clusters.
            int counted = rule.Clustered ? count : inMain;
            fit.Weights.Fill(rows, start, weights[..counted]);
            fit.CorrectedWeights.Fill(rows, start, corrected[..count]);
            if (counted > 0 || ofBiasFit is null)
                main.Fill(start, y[..count], x[..count]);
            ofBiasFit?.Fill(start, robustY[..count], robustX[..count]);

            Conventional.Add(clusters, weights[..counted], y, x);
            Robust.Add(clusters, corrected[..count], robustY, robustX);
            if (inCell && rule.Clustered)
                Mixed.Add(clusters, corrected[..count], y, x);
            else if (inCell)
                RowProducts += Sums.Products(weights[..inMain], corrected[..inMain], y[..inMain], x[..inMain]);
            SquaredWeights += Sums.Dot(corrected[..count], corrected[..count]);
        }
        foreach (Noise noise in (ReadOnlySpan<Noise>)[Conventional, Robust, Mixed])
            noise.Finished();
    }

    public VarianceRule Rule { get; }

    /// <summary>The terms ℓ e.</summary>
    public Noise Conventional { get; }

    /// <summary>The terms ℓᵇᶜ eᵇᶜ.</summary>
    public Noise Robust { get; }

    /// <summary>With clusters, the terms ℓᵇᶜ e.</summary>
    public Noise Mixed { get; }

    /// <summary>Without clusters, Σ ℓ ℓᵇᶜ e e′.</summary>
    public PairMatrix RowProducts { get; }

    /// <summary>With clusters, what the design says of the robust terms. It is worked out when first asked for.</summary>
    public ClusterDesign Design => _design ??= DesignFrom(new ClusterHat(_fit.Bias, _fit.Rows, new(_fit.Rows.Cluster.Span)));

    /// <summary>Σ (ℓᵇᶜ)²: the variance that residuals of size 1 would give.</summary>
    public double SquaredWeights { get; }

    private ClusterDesign DesignFrom(ClusterHat biasHat) =>
        ClusterDesign.Of(biasHat, _fit.Rows, _fit.CorrectedWeights, Rule.Estimator == VarianceEstimator.CR2);
}
