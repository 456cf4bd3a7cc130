using Wlate.Jumps;
using Wlate.Numerics;
using Wlate.Sorting;

namespace Wlate.Honest;

/// <summary>One group's part in a pair of statistics.</summary>
/// <param name="Jump">The group.</param>
/// <param name="First">The first statistic's derivatives with respect to the group's (δ_Y, δ_X).</param>
/// <param name="Second">The second's.</param>
internal readonly record struct BoundedTerm(BoundedJump Jump, Pair First, Pair Second)
{
    /// <summary>g_j for the combination of the two statistics with the given coefficients.</summary>
    public Pair Gradient(Pair combination) => combination.Y * First + combination.X * Second;

    /// <summary>D_j (|g_Yj|, |g_Xj|).</summary>
    public Pair BiasPerUnit(Pair combination) =>
        new(Jump.BiasPerUnit.Y * Math.Abs(Gradient(combination).Y), Jump.BiasPerUnit.X * Math.Abs(Gradient(combination).X));
}

/// <summary>A numerator and a denominator as functions of the groups' jumps, ready for bias-aware inference.</summary>
/// <param name="Terms">Each group's part.</param>
/// <param name="Covariance">The pair's, with residuals from the h window alone.</param>
/// <param name="Settings">The options, which hold the bounds and the level.</param>
internal sealed record BoundedPair(BoundedTerm[] Terms, PairMatrix Covariance, Settings Settings)
{
    /// <summary>Whether the pair is only close to a fixed linear function of the jumps, which the guarantee needs.</summary>
    public bool IsApproximate { get; init; }

    /// <summary>The jumps of all rows; null without bounds, and if their noise cannot be seen.</summary>
    /// <param name="jump">The fits.</param>
    /// <param name="rows">The whole sample.</param>
    /// <param name="settings">The options.</param>
    /// <param name="isAdjusted">Whether its variables were made with estimates from the same rows.</param>
    public static BoundedPair? Pooled(Jump jump, Sides<SideRows> rows, Settings settings, bool isAdjusted) =>
        settings.Bounds is null || jump.HasSideInOneCluster
            ? null
            : Alone(new BoundedJump(jump.Fits.Select(side => side.Uncorrected), rows, settings)) with
            {
                IsApproximate = isAdjusted,
            };

    /// <summary>One group's own jumps. Its terms are added within each cluster across the sides.</summary>
    public static BoundedPair Alone(BoundedJump jump) =>
        new([new BoundedTerm(jump, Pair.OnlyY, Pair.OnlyX)], jump.Covariance, jump.Settings);

    /// <summary>The inference for one function of the pair; null if it has neither noise nor bias.</summary>
    /// <param name="estimate">Its value; null for a ratio whose denominator is 0.</param>
    /// <param name="gradient">Its derivatives with respect to the pair.</param>
    /// <param name="moments">The pair itself, if the function is their ratio and each is a sum of one variable's jumps.</param>
    /// <param name="degreesOfFreedom">Those of its standard error, where clusters are few.</param>
    public HonestInference? Infer(double? estimate, Pair gradient, Pair? moments, double? degreesOfFreedom = null)
    {
        Pair bounds = Settings.Bounds!.Value;
        LinearEstimate? linear = estimate is { } value
            ? new LinearEstimate(value, Math.Sqrt(Covariance.VarianceOf(gradient)), BiasPerUnit(gradient))
            : null;
        if (linear is { StdError: 0 } exact && exact.BiasPerUnit.Dot(bounds) == 0)
            return null;
        var bounded = new BoundedEstimate(
            linear,
            moments is { } pair ? new WaldMoments(pair, Covariance, BiasPerUnit(new Pair(1, 1))) : null,
            new BiasAware(Settings.Confidence.Size, degreesOfFreedom),
            Facts(gradient) with
            {
                IsApproximate = IsApproximate || Settings.Options.Curvature!.IsRuleOfThumb,
            }
        );
        return bounded.WithSensitivity(bounds);
    }

    private Pair BiasPerUnit(Pair gradient) => Terms.Aggregate(default(Pair), (sum, term) => sum + term.BiasPerUnit(gradient));

    /// <summary>
    /// With o = g_Yj ℓ and Q = Σ o² / a: the leverage max(o² / a²) / Q, and the effective rows Σ a · Q_uniform / Q.
    /// </summary>
    private HonestInference Facts(Pair gradient)
    {
        // A first stage has no outcome in it, so its own weights serve.
        Pair which = Array.Exists(Terms, term => term.Gradient(gradient).Y != 0) ? Pair.OnlyY : Pair.OnlyX;
        (WeightSums own, WeightSums uniform) = (default, default);
        foreach (BoundedTerm term in Terms)
        {
            double g = which.Dot(term.Gradient(gradient));
            (own, uniform) = (own + term.Jump.Weights.Times(g), uniform + term.Jump.Uniform.Times(g));
        }
        return own.Variance > 0
            ? new HonestInference
            {
                EffectiveRows = uniform.Rows * uniform.Variance / own.Variance,
                MaxLeverage = own.Largest / own.Variance,
                HeaviestRow = own.LargestSquare / own.Squares,
            }
            : new HonestInference();
    }
}
