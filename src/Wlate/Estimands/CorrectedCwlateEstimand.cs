using Wlate.Cells;
using Wlate.Intervals;
using Wlate.Numerics;

namespace Wlate.Estimands;

/// <summary>The CWLATE from moments whose sampling noise is taken out: β = M_XY / M_XX with M = Σ π (δ δ′ − Σ).</summary>
/// <remarks>
/// E[δ̂ δ̂′] = δ δ′ + Σ, so with many cells the plug-in CWLATE drifts toward least squares, as two-stage least squares
/// does with many instruments. This goes beyond the paper. Its cell weights and its bandwidth use the plug-in gradient.
/// </remarks>
internal sealed class CorrectedCwlateEstimand() : WeightedEstimand("cwlate_corrected", ShareRule.Precision)
{
    public override string Title => "CWLATE, corrected";

    public override bool WeighsByCompliance => true;

    public override bool HasSet => true;

    internal override Estimand WeightsOf => Cwlate;

    public override double Evaluate(ReadOnlySpan<CellJump> cells, Span<CellGradient> gradient) =>
        CwlateEstimand.PlugIn(cells, gradient);

    internal override Preference PreferenceGiven(Circumstances circumstances) =>
        circumstances.HasNoisyCells ? Preference.Remedy : Preference.Spare;

    /// <summary>With N = δ δ′ − Σ and P = δ δᵇᶜ′ − Σˣ: Mᵇᶜ = Σ π (P + P′ − N) + Σ (πᵇᶜ − π) N.</summary>
    internal static MomentRatio Moments(WeightedCells cells)
    {
        CellShares shares = cells.Shares;
        PairMatrix moment = default,
            corrected = default;
        CellGradient[] ofXY = new CellGradient[cells.Count],
            ofXX = new CellGradient[cells.Count];
        for (int j = 0; j < cells.Count; j++)
        {
            (CellFit cell, double share) = (cells.Fits[j], shares.Value[j]);
            Pair delta = cell.Value;
            PairMatrix n = PairMatrix.Outer(delta, delta) - cell.Covariance,
                p = PairMatrix.Outer(delta, cell.Corrected) - cell.CrossCovariance;
            moment += share * n;
            corrected += share * (2 * p - n) + (shares.Corrected[j] - share) * n;
            ofXY[j] = new CellGradient(share * delta.X, share * delta.Y, n.XY);
            ofXX[j] = new CellGradient(0, 2 * share * delta.X, n.XX);
        }
        return new MomentRatio(
            new Linearized(moment.XY, corrected.XY, cells.Centred(ofXY)),
            new Linearized(moment.XX, corrected.XX, cells.Centred(ofXX))
        );
    }

    private protected override EstimateRow Infer(WeightedCells cells, Linearized plain, Confidence level, List<Diagnostic> notes)
    {
        if (cells.HidesNoise || cells.HidesNoiseOf(plain))
            return Empty(cells.Usable.NestedNotice, notes);

        // Its moments are products of jumps, whose bias no bound on curvature limits.
        PairEstimate moments = cells.Joint(Moments(cells)) with { Bounded = null };
        if (moments.Value.X > 0)
        {
            Inference ratio = moments.Ratio(level);
            Strength strength = ratio.HasUnboundedSet
                ? Strength.Weak
                : CwlateEstimand.StrengthOf(cells, level, moments.DegreesOfFreedom);
            return Row(cells, ratio, notes, moments: moments, strength: strength);
        }

        notes.Add(
            new(
                "first_stages_all_noise",
                Severity.Warning,
                $"{Term} has no estimate, because the cells' first stages are no larger than their noise. Report its "
                    + "Anderson-Rubin set, or coarsen the cells."
            )
        );
        return Row(cells, moments.SetAlone(level), notes, EstimateStatus.NotEstimated, moments, Strength.Weak);
    }
}
