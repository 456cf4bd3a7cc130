using Wlate.Fitting;
using Wlate.Jumps;
using Wlate.Numerics;
using Wlate.Sorting;
using Wlate.Variance;

namespace Wlate.Honest;

/// <summary>What bias-aware inference needs of the jumps of one group: all rows, or a cell. It uses ℓ, never ℓᵇᶜ.</summary>
internal sealed class BoundedJump
{
    private readonly Sides<SideFit> _fits;

    /// <param name="fits">The group's (p, h) fits alone.</param>
    /// <param name="around">Its rows, at least those with |z| ≤ h. Only their scores and weights are read.</param>
    /// <param name="settings">The options.</param>
    public BoundedJump(Sides<SideFit> fits, Sides<SideRows> around, Settings settings)
    {
        _fits = fits;
        (FitPlan plan, VarianceRule rule, Settings) = (_fits.Left.Plan, settings.Variance, settings);
        Noise = NoiseUnder(rule.ForCells);
        Covariance = (
            rule.Estimator == VarianceEstimator.CR1 ? NoiseUnder(rule with { Estimator = VarianceEstimator.HC0 }) : Noise
        ).Covariance();
        Weights = WeightSums.Of(_fits.Left) + WeightSums.Of(_fits.Right);
        Uniform = Flat(around.Left) + Flat(around.Right);
        BiasPerUnit = Weights.Bias * new Pair(Math.Abs(plan.Scale), 1);

        WeightSums Flat(SideRows side) => WeightSums.Of(SideFit.Create(side, plan with { Kernel = Kernel.Uniform }));
    }

    public Settings Settings { get; }

    /// <summary>The terms ℓ e, signed by side, for sums over cells. The residuals come from the h window alone.</summary>
    public Noise Noise { get; }

    /// <summary>The covariance of δ on its own. As in RDHonest, cr1 then has plain residuals and no factor.</summary>
    public PairMatrix Covariance { get; }

    /// <summary>The largest bias of (δ_Y, δ_X) per unit of each one's bound.</summary>
    public Pair BiasPerUnit { get; }

    public WeightSums Weights { get; }

    /// <summary>The same sums under the uniform kernel, whose window includes its edge.</summary>
    public WeightSums Uniform { get; }

    private Noise NoiseUnder(VarianceRule rule) =>
        NoiseSum.Of((-1, new SideNoise(_fits.Left, rule).Conventional), (1, new SideNoise(_fits.Right, rule).Conventional));
}
