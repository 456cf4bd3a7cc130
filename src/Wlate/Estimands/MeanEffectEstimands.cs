namespace Wlate;

/// <summary>A mean of the cell effects β_j = δ_Yj / δ_Xj: β = Σ f β_j with f = π ω / T, or ω / T, and T their sum.</summary>
internal abstract class MeanEffectEstimand(string term, bool usesShares) : WeightedEstimand(term)
{
    public override double Evaluate(ReadOnlySpan<CellJump> cells, Span<CellGradient> gradient)
    {
        CellJump[] all = cells.ToArray();
        Cell[] unidentified = [.. Divisors(all).Where(j => all[j].FirstStage == 0).Select(j => all[j].Cell)];
        if (unidentified.Length > 0)
        {
            throw new EstimationException(
                $"it needs the effect in {Words.Cells(unidentified)}, where treatment has no jump. Use cwlate, which gives such cells no weight."
            );
        }

        double[] omega = Omega(cells),
            f = [.. all.Select((cell, j) => usesShares ? cell.Share * omega[j] : omega[j])];
        double total = f.Sum();
        if (!(total > 0))
            throw new EstimationException(NoWeight);

        double beta = all.Select((cell, j) => omega[j] == 0 ? 0 : f[j] * Effect(cell)).Sum() / total;
        for (int j = 0; j < cells.Length; j++)
        {
            double onReducedForm = f[j] / total / cells[j].FirstStage,
                effect = Effect(cells[j]);
            gradient[j] =
                omega[j] == 0
                    ? default
                    : new CellGradient(
                        onReducedForm,
                        -effect * onReducedForm,
                        usesShares ? omega[j] * (effect - beta) / total : 0
                    );
        }
        return beta;
    }

    internal override IEnumerable<int> Divisors(CellJump[] cells) =>
        Omega(cells).Index().Where(cell => cell.Item != 0).Select(cell => cell.Index);

    /// <summary>Why there is no estimate when no cell has weight.</summary>
    protected virtual string NoWeight => "it gives no weight to any usable cell. Check its table and --shares.";

    protected static double Effect(CellJump cell) => cell.ReducedForm / cell.FirstStage;

    /// <summary>ω for each cell.</summary>
    protected abstract double[] Omega(ReadOnlySpan<CellJump> cells);
}

/// <summary>ω = 1.</summary>
internal sealed class AverageEstimand() : MeanEffectEstimand("average", usesShares: true)
{
    protected override double[] Omega(ReadOnlySpan<CellJump> cells) => [.. Enumerable.Repeat(1.0, cells.Length)];
}

/// <summary>The user's ω.</summary>
internal sealed class OmegaEstimand(CellTable table) : MeanEffectEstimand("omega", usesShares: true)
{
    private readonly CellLookup _weights = new(table, CellLookup.Kind.Weights);

    protected override double[] Omega(ReadOnlySpan<CellJump> cells) => _weights.For(cells);
}

/// <summary>f is the user's distribution.</summary>
internal sealed class CounterfactualEstimand(CellTable table) : MeanEffectEstimand("counterfactual", usesShares: false)
{
    private readonly CellLookup _distribution = new(table, CellLookup.Kind.Distribution);

    protected override double[] Omega(ReadOnlySpan<CellJump> cells) => _distribution.For(cells);
}

/// <summary>ω = 1{β_j ≥ 0}, or 1{β_j ≤ 0} where lower is better. Inference treats that choice of cells as fixed.</summary>
internal sealed class WelfareEstimand(bool lowerIsBetter) : MeanEffectEstimand("welfare", usesShares: true)
{
    public bool LowerIsBetter => lowerIsBetter;

    protected override string NoWeight =>
        lowerIsBetter
            ? "treatment lowers the outcome in no cell, so a planner would treat nobody. Leave out --lower-is-better if a higher outcome is the gain."
            : "treatment raises the outcome in no cell, so a planner would treat nobody. Give --lower-is-better if a lower outcome is the gain.";

    /// <summary>Every cell's effect decides whether it is treated, including the cells that end with no weight.</summary>
    internal override IEnumerable<int> Divisors(CellJump[] cells) => Enumerable.Range(0, cells.Length);

    internal override IEnumerable<double> OneSigned(CellJump[] cells) => cells.Select(cell => cell.FirstStage);

    protected override double[] Omega(ReadOnlySpan<CellJump> cells) =>
        Array.ConvertAll(cells.ToArray(), cell => (lowerIsBetter ? -Effect(cell) : Effect(cell)) >= 0 ? 1.0 : 0.0);
}
