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
        SideRows rows = fit.Rows;
        ClusterNumbers? numbers = rule.Clustered ? new(rows.Cluster.Span) : null;
        (Conventional, Robust, Mixed) = (new(numbers?.Clusters), new(numbers?.Clusters), new(inCell ? numbers?.Clusters : null));
        ClusterHat? biasHat = rule.UsesClusterLeverage ? new(fit.Bias, rows, numbers!) : null;
        Residuals main = rule.Residuals(fit, fit.Main, rule.UsesClusterLeverage ? new(fit.Main, rows, numbers!) : null);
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
            int inMain = Math.Clamp(fit.Main.Rows.Count - start, 0, count);
            bool isMixed = inCell && rule.Clustered;
            fit.Weights.Fill(rows, start, weights[..inMain]);
            fit.CorrectedWeights.Fill(rows, start, corrected[..count]);
            if (inMain > 0 || isMixed || ofBiasFit is null)
                main.Fill(start, y[..count], x[..count]);
            ofBiasFit?.Fill(start, robustY[..count], robustX[..count]);

            Conventional.Add(numbers, start, weights[..inMain], y, x);
            Robust.Add(numbers, start, corrected[..count], robustY, robustX);
            if (isMixed)
                Mixed.Add(numbers, start, corrected[..count], y, x);
            else if (inCell)
                RowProducts += Sums.Products(weights[..inMain], corrected[..inMain], y[..inMain], x[..inMain]);
            SquaredWeights += Sums.Dot(corrected[..count], corrected[..count]);
        }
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
