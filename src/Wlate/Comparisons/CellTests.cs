using Wlate.Cells;
using Wlate.Estimands;
using Wlate.Intervals;
using Wlate.Numerics;

namespace Wlate.Comparisons;

/// <summary>The tests that compare cells, each with its finding in words.</summary>
/// <param name="inWindow">The usable cells, with their shares of the window.</param>
/// <param name="level">The confidence level.</param>
internal sealed class CellTests(WeightedCells inWindow, Confidence level)
{
    private const string HiddenNoise = "Not run: some cells lie within one cluster, so their noise cannot be measured.";

    private bool IsNested => inWindow.HidesNoise;

    /// <summary>
    /// β_CW − β_U has the sign of the covariance of δ_X and β, weighted by δ_X. The corrected CWLATE stands in for β_CW,
    /// because with many cells the plug-in one would differ from β_U by its bias alone.
    /// </summary>
    public HypothesisTest SelectionOnGains(WeightedCells cells)
    {
        const string Name = "selection_on_gains",
            Hypothesis = "The CWLATE equals the unconditional LATE";
        if (IsNested)
            return new(Name, Hypothesis, HiddenNoise);
        MomentRatio weighted = CorrectedCwlateEstimand.Moments(cells),
            unconditional = new UnconditionalEstimand().Moments(cells);
        if (weighted.Denominator.Value <= 0 || unconditional.Denominator.Value == 0)
            return new(Name, Hypothesis, "Not run: the first stage is too weak to estimate both.");
        if (cells.Fits.All(fit => fit.Value.X == cells.Fits[0].Value.X))
            return new(Name, Hypothesis, "Not run: every cell has the same first stage, so the two are the same.");

        Linearized late = unconditional.Quotient();
        double leftover = Leftover(cells, unconditional, late.Value) / weighted.Denominator.Value;
        PairEstimate noisiest = Noisiest(cells, Variants(weighted, late, cells));
        Inference difference = (noisiest with { Robust = noisiest.Robust + new PairMatrix(leftover * leftover, 0, 0) }).Numerator(
            level
        );
        if (difference.PValue is not { } p)
            return new(Name, Hypothesis, "Not run: the difference has no measurable noise.");
        string conclusion =
            p >= level.Size ? "No evidence that cells with more compliers have higher or lower effects."
            : difference.EstimateBiasCorrected > 0
                ? "Cells with more compliers have higher effects: positive selection on gains, if a higher outcome is a gain."
            : "Cells with more compliers have lower effects: negative selection on gains, if a higher outcome is a gain.";
        return new(Name, Hypothesis, conclusion)
        {
            Statistic = difference.Statistic * difference.Statistic,
            DegreesOfFreedom = 1,
            DenominatorDegreesOfFreedom = difference.DegreesOfFreedom,
            PValue = p,
            Difference = difference,
        };
    }

    /// <summary>Cov(mean δ_X, mean δ_Y − β_U mean δ_X): the noise that the corrected CWLATE takes out and β_U keeps.</summary>
    /// <remarks>
    /// It is of second order, and matters where the cells are alike and share their shocks, as the difference then has almost
    /// no other noise. Its square is added to the variance.
    /// </remarks>
    private static double Leftover(WeightedCells cells, MomentRatio means, double late) =>
        cells.RobustCovariance(means.Numerator, means.Denominator)?.Between(Pair.OnlyX, new Pair(1, -late)) ?? 0;

    /// <summary>The one of three variants with the largest robust variance.</summary>
    private static PairEstimate Noisiest(WeightedCells cells, Linearized[] variants)
    {
        PairMatrix? parts = cells.RobustCovariance(variants[1], variants[2]);
        double?[] variances = [cells.RobustCovariance(variants[0], variants[0])?.YY, parts?.YY, parts?.XX];
        return cells.Joint(variants[Array.IndexOf(variances, variances.Max())]);
    }

    /// <summary>
    /// The difference with its whole gradient, and with only the part that runs through each of its two factors.
    /// </summary>
    /// <remarks>
    /// β_CW − β_U = Σ π (δ_X − mean δ_X)(δ_Y − β_U δ_X) / τ is 0 when either factor is, and only that factor's noise then
    /// counts. The whole gradient, estimated, can cancel and reject twice too often, so the largest variance is used.
    /// </remarks>
    private static Linearized[] Variants(MomentRatio weighted, Linearized unconditional, WeightedCells cells)
    {
        Linearized whole = Linearized.Sum(1, weighted.Quotient(), -1, unconditional);
        var residual = new Pair(1, -unconditional.Value);
        return
        [
            whole,
            whole with
            {
                Gradient =
                [
                    .. cells.Fits.Select(
                        (fit, j) =>
                            new CellGradient(0, cells.Shares.Value[j] * residual.Dot(fit.Value) / weighted.Denominator.Value, 0)
                    ),
                ],
            },
            whole with
            {
                Gradient =
                [
                    .. whole.Gradient.Select(cell => new CellGradient(cell.ReducedForm, residual.X * cell.ReducedForm, 0)),
                ],
            },
        ];
    }

    public HypothesisTest EqualFirstStages()
    {
        UsableCells cells = inWindow.Usable;
        double mean = cells.Fits.Sum(fit => fit.DesignPrecision * fit.Corrected.X) / cells.Fits.Sum(fit => fit.DesignPrecision);
        return Verdict.Of(
            level,
            "equal_first_stages",
            "All cells have the same first stage",
            IsNested ? null : Dispersion.Test(cells, Pair.OnlyX, fit => fit.Corrected.X - mean, _ => 1),
            IsNested ? HiddenNoise : "Not run: the first stages have no noise.",
            "First stages differ across cells, so weighting by compliance matters.",
            "No evidence that first stages differ across cells."
        );
    }

    /// <summary>Tests δ_Y = β δ_X in every cell. It divides by no first stage, so weak cells do no harm.</summary>
    public HypothesisTest EqualEffects()
    {
        UsableCells cells = inWindow.Usable;
        PairMatrix signal = default,
            noise = default;
        foreach (CellFit fit in cells.Fits)
        {
            signal += fit.DesignPrecision * PairMatrix.Outer(fit.Corrected, fit.Corrected);
            noise += fit.DesignPrecision * fit.RobustCovariance;
        }
        Pair a = LeastDispersed(signal, noise);
        return Verdict.Of(
            level,
            "equal_effects",
            "All cells have the same effect",
            IsNested ? null : Dispersion.Test(cells, a, fit => a.Dot(fit.Corrected), fit => fit.Corrected.X),
            IsNested ? HiddenNoise : "Not run: the effects have no noise.",
            "Effects differ across cells, so the choice of estimand matters.",
            "No evidence that effects differ across cells."
        );
    }

    /// <summary>The a ∝ (1, −β) that minimises a′ S a / a′ N a, as limited-information maximum likelihood does.</summary>
    private static Pair LeastDispersed(PairMatrix signal, PairMatrix noise)
    {
        // The smaller root of det(S − λ N) = 0, in the form that also holds when N is singular.
        double middle = signal.YY * noise.XX + signal.XX * noise.YY - 2 * signal.XY * noise.XY;
        double ofSignal = signal.YY * signal.XX - signal.XY * signal.XY,
            ofNoise = noise.YY * noise.XX - noise.XY * noise.XY;
        double lambda =
            middle > 0 ? 2 * ofSignal / (middle + Math.Sqrt(Math.Max(0, middle * middle - 4 * ofSignal * ofNoise))) : 0;
        PairMatrix singular = signal - lambda * noise;
        return singular.XX > 0 ? new Pair(1, -singular.XY / singular.XX) : Pair.OnlyY;
    }
}
