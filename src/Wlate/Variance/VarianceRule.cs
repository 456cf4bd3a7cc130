using Wlate.Fitting;
using Wlate.Sorting;

namespace Wlate.Variance;

/// <summary>Which residuals to use, and how their terms add up.</summary>
internal readonly record struct VarianceRule(VarianceEstimator Estimator, int Neighbors, bool Clustered)
{
    /// <summary>Whether intervals take Student's quantiles, with the degrees of freedom of <see cref="Satterthwaite"/>.</summary>
    public bool CountsDegrees { get; init; }

    /// <summary>Whether few clusters would make its intervals too short. cr3 errs the other way.</summary>
    public bool NeedsManyClusters => Clustered && !CountsDegrees && Estimator != VarianceEstimator.CR3;

    /// <summary>
    /// Whether a <see cref="ClusterDesign"/> is needed, to count degrees of freedom or to warn of few clusters.
    /// </summary>
    public bool JudgesDesign => CountsDegrees || NeedsManyClusters;

    /// <summary>Across cells, cr1 scales each fit's residuals as hc1 does, and leaves only G / (G − 1) for the total.</summary>
    public VarianceRule ForCells => Estimator == VarianceEstimator.CR1 ? this with { Estimator = VarianceEstimator.HC1 } : this;

    /// <summary>The estimator as users know it, whether or not this rule is <see cref="ForCells"/>.</summary>
    public VarianceEstimator Name => Clustered && Estimator == VarianceEstimator.HC1 ? VarianceEstimator.CR1 : Estimator;

    /// <summary>Whether the (q, b) fit has residuals of its own. Neighbours and the plug-in use one set for both fits.</summary>
    public bool HasResidualsPerFit => Estimator is not (VarianceEstimator.NN or VarianceEstimator.Plugin);

    public bool UsesClusterLeverage => Estimator is VarianceEstimator.CR2 or VarianceEstimator.CR3;

    /// <summary>The residuals of a fit on <paramref name="rows"/>, which hold its window and may reach beyond it.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="rows">The rows.</param>
    /// <param name="hat">Their clusters' leverage in that fit, if it is already known.</param>
    public Residuals Residuals(LocalFit fit, SideRows rows, ClusterHat? hat = null) =>
        Estimator == VarianceEstimator.NN ? new NeighborResiduals(rows, Neighbors)
        : UsesClusterLeverage
            ? new ClusterResiduals(fit, rows, Estimator, hat ?? new ClusterHat(fit, rows, new(rows.Cluster.Span)))
        : new FitResiduals(fit, rows, Estimator);

    /// <summary>The residuals of one of a side's two fits, on the rows of both, and with the outcome's scale.</summary>
    public Residuals Residuals(SideFit side, LocalFit fit, ClusterHat? hat = null) =>
        ScaledResiduals.Of(Residuals(fit, side.Rows, hat), side.Plan.Scale);

    /// <summary>G / (G − 1) for cr1, with or without cells; 1 otherwise.</summary>
    public double ClusterFactor(int clusters) =>
        Clustered && Estimator is (VarianceEstimator.CR1 or VarianceEstimator.HC1) ? clusters / (clusters - 1.0) : 1;

    /// <summary>The factor on one side's variance in the standard estimators: (n − 1)/(n − κ) · G/(G − 1) for cr1.</summary>
    public double SideFactor(LocalFit fit, int rows, int clusters) =>
        Estimator == VarianceEstimator.CR1 ? (rows - 1.0) / (rows - fit.Size) * ClusterFactor(clusters) : 1;
}
