using System.Runtime.CompilerServices;
using Wlate.Fitting;
using Wlate.Numerics;

namespace Wlate.Variance;

/// <summary>Each row's own terms in a fit, ℓ g · e and ℓᵇᶜ g · eᵇᶜ, signed by side.</summary>
/// <remarks>
/// They take each fit's own residuals, whatever the rule. A row has other neighbours in its cell than in the whole sample,
/// so neighbours' residuals would understate the correlation of two estimates by a quarter.
/// </remarks>
internal static class RowTerms
{
    /// <param name="terms">What to add them to.</param>
    /// <param name="fit">The fit.</param>
    /// <param name="rule">The variance estimator.</param>
    /// <param name="gradient">g.</param>
    /// <param name="places">Where a cell's rows stand among the side's; null if the fit is of all rows.</param>
    public static void Add(Influence terms, SideFit fit, VarianceRule rule, Pair gradient, int[]? places)
    {
        rule = rule.HasResidualsPerFit ? rule : rule with { Estimator = VarianceEstimator.HC1 };
        Add(terms.Conventional, fit.Weights, rule.Residuals(fit, fit.Main), fit.Main.Rows.Count);
        Add(terms.Robust, fit.CorrectedWeights, rule.Residuals(fit, fit.Bias), fit.Rows.Count);

        [MethodImpl(Lanes.Hot)]
        void Add(float[] all, RowWeights weights, Residuals residuals, int rows)
        {
            var blocks = new Blocks(rows);
            Span<double> own = stackalloc double[blocks.Size],
                y = stackalloc double[blocks.Size],
                x = stackalloc double[blocks.Size];
            foreach ((int start, int count) in blocks)
            {
                weights.Fill(fit.Rows, start, own[..count]);
                residuals.Fill(start, y[..count], x[..count]);
                Sums.Scale(gradient.Y, y, y[..count]);
                Sums.Subtract(-gradient.X, x[..count], y);
                Sums.Multiply(own, y, own[..count]);
                Influence.Add(all, fit.Rows.Side, places, start, own[..count], fit.Rows.Sign);
            }
        }
    }
}
