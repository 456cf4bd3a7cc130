using Wlate.Cells;
using Wlate.Estimands;
using Wlate.Jumps;
using Wlate.Numerics;

namespace Wlate.Diagnostics;

/// <summary>How well the cells bear fits of their own. It looks at the cells alone, whichever rows were asked for.</summary>
internal sealed class CellHealth
{
    private readonly UsableCells _cells;
    private readonly Strength _strength;
    private readonly double _inflation;

    /// <param name="cells">The usable cells, at least one, with the plain CWLATE's shares.</param>
    /// <param name="cwlate">The plain CWLATE's row.</param>
    /// <param name="pooled">The jumps of all rows.</param>
    public CellHealth(WeightedCells cells, EstimateRow cwlate, Jump pooled)
    {
        (_cells, _strength, NoiseShare) = (cells.Usable, cwlate.Strength, cells.NoiseShare);
        MomentRatio corrected = CorrectedCwlateEstimand.Moments(cells);
        double? drift =
            corrected.Denominator.Value > 0
                ? (corrected.Quotient().Corrected - (cwlate.EstimateBiasCorrected ?? cwlate.Estimate))
                    / (cwlate.Honest?.StdError ?? cwlate.StdErrorRobust ?? cwlate.StdError)
                : null;
        IsNoisy = cells.Count > 1 && (NoiseShare > Thresholds.NoiseShare || drift is > Thresholds.Shift or < -Thresholds.Shift);

        // Σ π² Σ (ℓᵇᶜ)² over the same sum for all rows: what the scores alone say that separate fits cost.
        _inflation =
            cells.Fits.Select((fit, j) => Math.Pow(cells.Shares.Value[j], 2) / fit.DesignPrecision).Sum()
            / pooled.Noise.All.Sum(side => side.SquaredWeights);
        IsNested = cells.HidesNoise;
    }

    public double? NoiseShare { get; }

    /// <summary>Whether much of the CWLATE's denominator is noise, or taking the noise out would move it by much.</summary>
    public bool IsNoisy { get; }

    /// <summary>Why the cells are too small for their own fits, as a clause; null if they are not.</summary>
    public string? Strain =>
        _cells.Count < 2 ? null
        : IsNested ? "some cells lie within one cluster"
        : NoiseShare > Thresholds.LearningNoiseShare || _strength != Strength.Strong ? "the cells' own first stages are too noisy"
        : _inflation > Thresholds.Inflation ? "the cells have too few scores for precise fits of their own"
        : null;

    private bool IsNested { get; }

    /// <summary>The cells in which treatment clearly rises (1) and clearly falls (−1).</summary>
    public static ILookup<int, Cell> BySign(UsableCells cells)
    {
        var each = new Confidence(Tails.SizeOfEach(10 * Thresholds.Size, cells.Count));
        Func<CellFit, double?> error = FlooredError(cells, Pair.OnlyX);
        return cells
            .Fits.Where(fit => Math.Abs(fit.Corrected.X) > each.With(fit.DegreesOfFreedom).Critical * error(fit))
            .ToLookup(fit => Math.Sign(fit.Corrected.X), fit => fit.Cell);
    }

    /// <summary>The cells whose outcome clearly jumps, though their treatment clearly jumps by little or nothing.</summary>
    /// <remarks>The outcome's jump must also be more than the first stage could explain at the CWLATE.</remarks>
    public static Cell[] JumpsWithoutFirstStage(UsableCells cells, double cwlate, Confidence level)
    {
        Func<CellFit, double?> ofOutcome = FlooredError(cells, Pair.OnlyY, ofOthers: 0.5),
            ofResidual = FlooredError(cells, new Pair(1, -cwlate), ofOthers: 0.5);
        double strongest = cells.Fits.Max(fit => Reach(fit, -1)) ?? 0;
        CellFit[] idle = Array.FindAll(cells.Fits, fit => Reach(fit, -1) <= 0 && Reach(fit, 1) < strongest);
        var each = new Confidence(Tails.SizeOfEach(2 * Thresholds.Size, Math.Max(1, idle.Length)));
        return
        [
            .. from fit in idle
            let critical = each.With(fit.DegreesOfFreedom).Critical
            where Math.Abs(fit.Corrected.Y) > critical * ofOutcome(fit)
            where Math.Abs(fit.Corrected.Y - cwlate * fit.Corrected.X) > level.Critical * ofResidual(fit)
            select fit.Cell,
        ];

        // The nearer (−1) or farther (1) end of the first stage's interval, from zero.
        double? Reach(CellFit fit, int end) =>
            fit.Alone(cells.Rule).Robust is { } robust
                ? Math.Abs(fit.Corrected.X) + end * level.Critical * Math.Sqrt(robust.XX)
                : null;
    }

    /// <summary>
    /// A small cell may see no noise by chance, so its variance is taken as no less than its scores and the other cells
    /// imply.
    /// </summary>
    private static Func<CellFit, double?> FlooredError(UsableCells cells, Pair a, double ofOthers = 1)
    {
        double typical = ofOthers * cells.Fits.Average(fit => fit.DesignPrecision * fit.RobustCovariance.VarianceOf(a));
        return fit =>
            fit.Alone(cells.Rule).Robust is { } robust
                ? Math.Sqrt(Math.Max(robust.VarianceOf(a), typical / fit.DesignPrecision))
                : null;
    }
}
