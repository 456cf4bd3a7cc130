using System.Diagnostics.CodeAnalysis;

namespace Wlate;

/// <summary>A smooth function of the cells' jumps and shares. Give its value and gradient; wlate does the inference.</summary>
public abstract class WeightedEstimand : Estimand
{
    /// <summary>Names the estimand.</summary>
    /// <param name="term">The row's name in results.</param>
    /// <param name="defaultShares">The share rule when <see cref="RdOptions.Shares"/> is null.</param>
    [SuppressMessage("ApiDesign", "RS0022", Justification = "The base class has no protected members to expose.")]
    protected WeightedEstimand(string term, ShareRule defaultShares = ShareRule.Window)
        : base(term) => DefaultShares = defaultShares;

    /// <summary>The share rule when <see cref="RdOptions.Shares"/> is null.</summary>
    public ShareRule DefaultShares { get; }

    /// <summary>Computes the estimand. It may be called from several threads at once.</summary>
    /// <param name="cells">The usable cells. Their shares sum to 1.</param>
    /// <param name="gradient">Receives the value's derivatives, one entry per cell.</param>
    /// <returns>The value.</returns>
    /// <exception cref="EstimationException">It is not identified. The message becomes a diagnostic, and other rows stand.</exception>
    public abstract double Evaluate(ReadOnlySpan<CellJump> cells, Span<CellGradient> gradient);

    internal Linearized Linearize(CellSystem cells, CellShares shares)
    {
        var gradient = new CellGradient[cells.Count];
        double value = Evaluate(Jumps(cells, shares), gradient);

        // Shares sum to 1, so only the differences between their derivatives matter.
        double mean = gradient.Select((cell, j) => shares.Value[j] * cell.Share).Sum();
        var linearized = Linearized.Of(
            value,
            Array.ConvertAll(gradient, cell => cell with { Share = cell.Share - mean }),
            cells,
            shares
        );
        return double.IsFinite(linearized.Corrected)
            ? linearized
            : throw new EstimationException("its value or gradient is not a finite number.");
    }

    /// <summary>The numerator and denominator, if it is a ratio of moments.</summary>
    internal virtual MomentRatio? Moments(CellSystem cells, CellShares shares) => null;

    /// <summary>The cells whose first stage it divides by.</summary>
    internal virtual IEnumerable<int> Divisors(CellJump[] cells) => [];

    /// <summary>Numbers, one per cell, that must not differ in sign for it to be an average of the cells' effects.</summary>
    internal virtual IEnumerable<double> OneSigned(CellJump[] cells) => [];

    internal static CellJump[] Jumps(CellSystem cells, CellShares shares) =>
        [.. cells.Fits.Select((fit, j) => new CellJump(fit.Cell, shares.Value[j], fit.Jump.Value.Y, fit.Jump.Value.X))];
}

/// <summary>What an estimand knows of one cell.</summary>
/// <param name="Cell">Which cell.</param>
/// <param name="Share">Its share π.</param>
/// <param name="ReducedForm">Its jump in the outcome, δ_Y.</param>
/// <param name="FirstStage">Its jump in treatment, δ_X.</param>
public readonly record struct CellJump(Cell Cell, double Share, double ReducedForm, double FirstStage);

/// <summary>An estimand's derivatives with respect to one cell's numbers.</summary>
/// <param name="ReducedForm">With respect to δ_Y.</param>
/// <param name="FirstStage">With respect to δ_X.</param>
/// <param name="Share">With respect to π.</param>
public readonly record struct CellGradient(double ReducedForm, double FirstStage, double Share)
{
    internal Pair Jumps => new(ReducedForm, FirstStage);
}
