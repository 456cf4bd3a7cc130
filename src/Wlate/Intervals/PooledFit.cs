using Wlate.Fitting;
using Wlate.Honest;
using Wlate.Jumps;
using Wlate.Numerics;
using Wlate.Sorting;
using Wlate.Variance;

namespace Wlate.Intervals;

/// <summary>The fit of all rows, whatever their cells. It is what an estimand that works on rows is handed.</summary>
internal sealed class PooledFit
{
    // With this many clusters of equal size on each side, no leverage can shorten an interval to speak of.
    private const int AmpleClusters = 400;

    private readonly double? _degreesOfFreedom;
    private readonly Lazy<double?> _coverage;

    public PooledFit(SortedColumns columns, FitPlan plan, Settings settings)
    {
        (Columns, Plan, Settings) = (columns, settings.Bounds is null ? plan : plan.FeasibleFor(columns.Rows), settings);
        Jump = Jump.Pooled(columns.Rows, Plan, settings, columns.TreatmentRange);
        _degreesOfFreedom = DegreesOfFreedom(Jump);
        _coverage = new(ExpectedCoverage);
        Estimate = EstimateOf(Jump, isAdjusted: false);
    }

    /// <summary>The sample's columns. A position in <see cref="Rows"/> is the same position in each of them.</summary>
    public SortedColumns Columns { get; }

    public FitPlan Plan { get; }

    public Settings Settings { get; }

    /// <summary>The jumps of the outcome and the treatment themselves.</summary>
    public Jump Jump { get; }

    /// <summary>Those jumps with their variance.</summary>
    public PairEstimate Estimate { get; }

    /// <summary>The rows within the wider of the two windows.</summary>
    public Sides<SideRows> Rows => Jump.Fits.Select(side => side.Rows);

    /// <summary>Each side's fitted outcome at the cutoff, whatever the derivative.</summary>
    public SidePair OutcomeAtCutoff => new(LevelOf(Jump.Fits.Left.Main), LevelOf(Jump.Fits.Right.Main));

    /// <summary>This fit under <see cref="Settings.Careful"/>, for rows that need not match rdrobust.</summary>
    public PooledFit Careful =>
        field ??= Settings.Careful.Variance == Settings.Variance ? this : new(Columns, Plan, Settings.Careful);

    /// <summary>The chance that its robust intervals cover, as far as few clusters bear on it; null if they do not.</summary>
    public double? Coverage => _coverage.Value;

    /// <summary>
    /// The same fit and variance for other variables: <see cref="Rows"/> changed by <see cref="SideRows.With"/>.
    /// </summary>
    public PairEstimate Refit(Sides<SideRows> rows) =>
        EstimateOf(Jump.Pooled(rows, Plan, Settings, Columns.TreatmentRange), isAdjusted: true);

    /// <summary>The same for some of <see cref="Rows"/>, with their own degrees of freedom and no bias-aware inference.</summary>
    public PairEstimate RefitSubset(Sides<SideRows> rows)
    {
        var jump = Jump.Pooled(rows, Plan, Settings, Columns.TreatmentRange);
        return WithSidesIndependent(jump) with { IsUncorrected = !Plan.CorrectsBias, DegreesOfFreedom = DegreesOfFreedom(jump) };
    }

    private static double LevelOf(LocalFit fit) => fit.Rows.Origin.Y + fit.Outcome.At(0);

    private PairEstimate EstimateOf(Jump jump, bool isAdjusted) =>
        WithSidesIndependent(jump) with
        {
            IsUncorrected = !Plan.CorrectsBias,
            Terms = Settings.Options.JointCovariance ? jump.Terms : null,
            DegreesOfFreedom = _degreesOfFreedom,
            Bounded = BoundedPair.Pooled(jump, Columns.Rows, Settings, isAdjusted),
        };

    /// <summary>What the design says of the variance, whose two sides are counted apart.</summary>
    private Satterthwaite DesignOf(Jump jump)
    {
        Sides<Satterthwaite> sides = Settings.Workers.Both(side => Satterthwaite.Of(jump.Noise[side].Design));
        return sides.Left + sides.Right;
    }

    private double? DegreesOfFreedom(Jump jump) =>
        Settings.Variance.CountsDegrees && !jump.HasSideInOneCluster ? DesignOf(jump).DegreesOfFreedom : null;

    private double? ExpectedCoverage()
    {
        VarianceRule rule = Settings.Variance;
        if (!rule.NeedsManyClusters || Jump.HasSideInOneCluster)
            return null;
        Sides<bool> isAmple = Settings.Workers.Both(side => Jump.Fits[side].Main.Rows.EffectiveClusters() >= AmpleClusters);
        if (isAmple.Left && isAmple.Right)
            return null;
        int clusters = Jump.Noise.All.Max(side => side.Robust.Clusters.Length);
        return DesignOf(Jump).Coverage(Settings.Confidence.Critical, rule.ClusterFactor(clusters));
    }

    /// <summary>The standard estimators' variance: the sum of the two sides', as in rdrobust.</summary>
    private PairEstimate WithSidesIndependent(Jump jump)
    {
        if (jump.HasSideInOneCluster)
            return new PairEstimate(jump.Value, jump.Corrected, null, null);
        VarianceRule rule = Settings.Variance;
        PairMatrix conventional = default,
            robust = default;
        foreach (SideFit fit in jump.Fits.All)
        {
            SideNoise noise = jump.Noise[fit.Rows.Side];
            int clusters = noise.Robust.Clusters.Length;
            conventional += rule.SideFactor(fit.Main, fit.Rows.Count, clusters) * noise.Conventional.Covariance();
            robust += rule.SideFactor(fit.Bias, fit.Rows.Count, clusters) * noise.Robust.Covariance();
        }
        return new PairEstimate(jump.Value, jump.Corrected, conventional, robust);
    }
}
