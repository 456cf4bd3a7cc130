using Wlate.Fitting;
using Wlate.Numerics;
using Wlate.Sorting;

namespace Wlate.Cells;

/// <summary>The shares π_j = Σ t_i over each usable cell's rows, with the t_i of all usable cells summing to 1.</summary>
/// <param name="Rule">The rule for t_i.</param>
/// <param name="Value">π.</param>
/// <param name="Corrected">πᵇᶜ, which differs from π only under <see cref="ShareRule.Cutoff"/>.</param>
/// <param name="Terms">The terms t; null where their noise is of smaller order.</param>
/// <param name="CorrectedTerms">The terms tᵇᶜ.</param>
/// <param name="Scales">Each cell's factor on those terms.</param>
internal sealed record CellShares(
    ShareRule Rule,
    double[] Value,
    double[] Corrected,
    ShareTerms? Terms,
    ShareTerms? CorrectedTerms,
    double[] Scales
)
{
    /// <summary>π_j in proportion to the cell's total weight: the shares of the paper's equation (7).</summary>
    public static CellShares OfSample(double[] totals)
    {
        double sum = totals.Sum();
        double[] shares = [.. totals.Select(total => total / sum)];
        return new CellShares(ShareRule.Sample, shares, shares, null, null, new double[shares.Length]);
    }

    /// <summary>t_i is the row's weight, within h.</summary>
    public static CellShares InWindow(UsableCells cells, Workers workers) =>
        Normalized(ShareRule.Window, new ShareTerms(cells, workers, _ => RowWeight), null, _ => 1);

    /// <summary>t_i = (ℓ_i² / k_i) · v_j² with v_j = 1 / Σ ℓ_i² / k_i, so that π_j ∝ v_j.</summary>
    public static CellShares ByPrecision(UsableCells cells, Workers workers) =>
        Normalized(ShareRule.Precision, new ShareTerms(cells, workers, Imprecision), null, total => 1 / (total * total));

    /// <summary>t_i and tᵇᶜ_i are the unsigned ℓ and ℓᵇᶜ of the fit pooled over the usable cells.</summary>
    public static CellShares AtCutoff(UsableCells cells, Sides<SideFit> pooled, Workers workers) =>
        Normalized(
            ShareRule.Cutoff,
            new ShareTerms(cells, workers, _ => (rows, start, t) => pooled[rows.Side].Weights.Fill(rows, start, t)),
            new ShareTerms(
                cells,
                workers,
                _ => (rows, start, t) => pooled[rows.Side].CorrectedWeights.Fill(rows, start, t),
                inWiderWindow: true
            ),
            _ => 1
        );

    /// <summary>The shares with one cell's set to 0, and the others scaled to sum to 1 again.</summary>
    public CellShares Without(int cell)
    {
        return this with
        {
            Value = Rescale(Value, Value),
            Corrected = Rescale(Corrected, Corrected),
            Scales = Rescale(Scales, Value),
        };

        double[] Rescale(double[] values, double[] shares) =>
            [.. values.Select((value, j) => j == cell ? 0 : value / (1 - shares[cell]))];
    }

    private static void RowWeight(SideRows rows, int start, Span<double> terms)
    {
        if (rows.Weight.IsEmpty)
            terms.Fill(1);
        else
            rows.Weight.Span.Slice(start, terms.Length).CopyTo(terms);
    }

    private static CellRows.Writer Imprecision(CellFit fit) =>
        (rows, start, terms) =>
        {
            terms.Clear();
            fit.Influence[rows.Side].AddWeighted(rows, start, fit.Plan.MainWindow(rows.Side), terms);
            fit.Influence[rows.Side].Multiply(rows, start, terms);
        };

    /// <param name="rule">The rule's name.</param>
    /// <param name="plain">The terms t, up to scale.</param>
    /// <param name="corrected">The terms tᵇᶜ on the same scale; null if they are t.</param>
    /// <param name="scaleOf">A cell's own factor, from the total of its terms.</param>
    private static CellShares Normalized(ShareRule rule, ShareTerms plain, ShareTerms? corrected, Func<double, double> scaleOf)
    {
        double all = plain.Totals.Sum(total => scaleOf(total) * total);
        double[] scales = Array.ConvertAll(plain.Totals, total => scaleOf(total) / all);
        corrected ??= plain;
        return new CellShares(rule, Scaled(plain), Scaled(corrected), plain, corrected, scales);

        double[] Scaled(ShareTerms terms) => [.. terms.Totals.Select((total, j) => scales[j] * total)];
    }
}
