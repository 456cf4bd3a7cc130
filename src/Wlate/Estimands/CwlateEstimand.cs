namespace Wlate;

/// <summary>β = Σ π δ_X δ_Y / τ with τ = Σ π δ_X² (Caetano, Caetano and Escanciano 2026, section 2).</summary>
internal class CwlateEstimand(string term = "cwlate", ShareRule shares = ShareRule.Window) : WeightedEstimand(term, shares)
{
    /// <summary>Σ π Var(δ_X) / Σ π δ_X²: the part of τ that is sampling noise.</summary>
    public static double? NoiseShare(CellSystem cells, CellShares shares)
    {
        double noise = 0,
            total = 0;
        for (int j = 0; j < cells.Count; j++)
        {
            noise += shares.Value[j] * cells.Fits[j].Covariance.XX;
            total += shares.Value[j] * cells.Fits[j].Jump.Value.X * cells.Fits[j].Jump.Value.X;
        }
        return total > 0 && !cells.HidesNoiseOf(shares) ? noise / total : null;
    }

    public override double Evaluate(ReadOnlySpan<CellJump> cells, Span<CellGradient> gradient)
    {
        double numerator = 0,
            tau = 0;
        foreach ((_, double share, double dy, double dx) in cells)
            (numerator, tau) = (numerator + share * dx * dy, tau + share * dx * dx);
        if (!(tau > 0))
        {
            throw new EstimationException(
                "no cell with a positive share has a jump in treatment. Check --treatment and --cutoff."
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
}

/// <summary>The CWLATE from moments whose sampling noise is taken out: β = M_XY / M_XX with M = Σ π (δ δ′ − Σ).</summary>
/// <remarks>
/// E[δ̂ δ̂′] = δ δ′ + Σ, so with many cells the plug-in CWLATE drifts toward least squares, as two-stage least squares
/// does with many instruments. This goes beyond the paper. Its cell weights and its bandwidth use the plug-in gradient.
/// </remarks>
internal sealed class CorrectedCwlateEstimand() : CwlateEstimand("cwlate_corrected", ShareRule.Precision)
{
    /// <summary>With N = δ δ′ − Σ and P = δ δᵇᶜ′ − Σˣ: Mᵇᶜ = Σ π (P + P′ − N) + Σ (πᵇᶜ − π) N.</summary>
    internal override MomentRatio Moments(CellSystem cells, CellShares shares)
    {
        PairMatrix moment = default,
            corrected = default;
        CellGradient[] ofXY = new CellGradient[cells.Count],
            ofXX = new CellGradient[cells.Count];
        for (int j = 0; j < cells.Count; j++)
        {
            (CellFit cell, double share) = (cells.Fits[j], shares.Value[j]);
            Pair delta = cell.Jump.Value;
            PairMatrix n = PairMatrix.Outer(delta, delta) - cell.Covariance,
                p = PairMatrix.Outer(delta, cell.Jump.Corrected) - cell.CrossCovariance;
            moment += share * n;
            corrected += share * (2 * p - n) + (shares.Corrected[j] - share) * n;
            ofXY[j] = new CellGradient(share * delta.X, share * delta.Y, n.XY);
            ofXX[j] = new CellGradient(0, 2 * share * delta.X, n.XX);
        }
        return new MomentRatio(new Linearized(moment.XY, corrected.XY, ofXY), new Linearized(moment.XX, corrected.XX, ofXX));
    }
}
