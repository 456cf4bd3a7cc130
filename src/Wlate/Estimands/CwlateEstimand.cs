using Wlate.Cells;
using Wlate.Intervals;
using Wlate.Messages;
using Wlate.Numerics;

namespace Wlate.Estimands;

/// <summary>
/// β = Σ π δ_X δ_Y / τ with τ = Σ π δ_X²: the paper's equations (5) to (7), best aligned with the first stage by theorem 2.2.
/// </summary>
internal sealed class CwlateEstimand() : WeightedEstimand("cwlate", ShareRule.Window)
{
    public override string Title => "CWLATE";

    public override bool WeighsByCompliance => true;

    public override double Evaluate(ReadOnlySpan<CellJump> cells, Span<CellGradient> gradient) => PlugIn(cells, gradient);

    internal override Preference PreferenceGiven(Circumstances circumstances) => Preference.Usual;

    /// <summary>The corrected CWLATE at these same shares.</summary>
    internal override EstimateRow StandIn(Fits fits) =>
        CwlateCorrected.RowOrEmpty(fits with { CellsFor = _ => fits.CellsFor(this) }, []);

    /// <summary>Its strength as a Wald ratio with the instrument δ_X: that of the moments Σ π (δ_X δᵇᶜ − Σˣ).</summary>
    internal static Strength StrengthOf(WeightedCells cells, Confidence level, double? degreesOfFreedom)
    {
        (Linearized y, Linearized x) = (Moment(Pair.OnlyY), Moment(Pair.OnlyX));
        PairMatrix? noise = cells.RobustCovariance(y, x);
        var moments = new PairEstimate(new(y.Value, x.Value), new(y.Corrected, x.Corrected), noise, noise)
        {
            DegreesOfFreedom = degreesOfFreedom,
        };
        return moments.Robust is not null && (moments.Value.X <= 0 || moments.Corrected.X <= 0)
            ? Strength.Weak
            : StrengthRule.Squared.Of(moments, level);

        Linearized Moment(Pair which)
        {
            (double value, double corrected, var gradient) = (0, 0, new CellGradient[cells.Count]);
            for (int j = 0; j < cells.Count; j++)
            {
                (CellFit fit, double share) = (cells.Fits[j], cells.Shares.Value[j]);
                Pair instrument = fit.Value.X * which;
                value += share * (instrument.Dot(fit.Value) - fit.Covariance.Between(Pair.OnlyX, which));
                corrected += share * (instrument.Dot(fit.Corrected) - fit.CrossCovariance.Between(Pair.OnlyX, which));
                gradient[j] = new CellGradient(share * instrument.Y, share * instrument.X, 0);
            }
            return new Linearized(value, corrected, gradient);
        }
    }

    /// <summary>β, with g_j = π_j (δ_Xj, δ_Yj − 2 β δ_Xj) / τ and ∂β/∂π_j = δ_Xj (δ_Yj − β δ_Xj) / τ.</summary>
    internal static double PlugIn(ReadOnlySpan<CellJump> cells, Span<CellGradient> gradient)
    {
        double numerator = 0,
            tau = 0;
        foreach ((_, double share, double dy, double dx) in cells)
            (numerator, tau) = (numerator + share * dx * dy, tau + share * dx * dx);
        if (!(tau > 0))
        {
            throw new EstimationException(
                $"no cell with a positive share has a jump in treatment. Check {Option.Treatment} and {Option.Cutoff}."
            );
        }

        double beta = numerator / tau;
        for (int j = 0; j < cells.Length; j++)
        {
            (_, double share, double dy, double dx) = cells[j];
            gradient[j] = new CellGradient(share * dx / tau, share * (dy - 2 * beta * dx) / tau, dx * (dy - beta * dx) / tau);
        }
        return beta;
    }

    private protected override EstimateRow Infer(WeightedCells cells, Linearized plain, Confidence level, List<Diagnostic> notes)
    {
        Inference inference = cells.Infer(plain, level);
        return Row(cells, inference, notes, strength: StrengthOf(cells, level, inference.DegreesOfFreedom));
    }
}
