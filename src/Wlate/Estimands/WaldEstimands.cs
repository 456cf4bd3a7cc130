namespace Wlate;

/// <summary>A Wald ratio over cells: β = Σ c δ_Y / τ with τ = Σ c δ_X, where c is π b, or b alone (the paper's theorem 1).</summary>
internal abstract class WaldEstimand(string term, ShareRule shares, bool usesShares) : WeightedEstimand(term, shares)
{
    public override double Evaluate(ReadOnlySpan<CellJump> cells, Span<CellGradient> gradient)
    {
        double[] b = Instrument(cells);
        Pair sums = Totals(cells, b);
        if (sums.X == 0)
        {
            throw new EstimationException(
                "the first stages of its cells add up to no jump in treatment. Use cwlate, which allows first stages of either sign."
            );
        }

        (double beta, double tau) = (sums.Y / sums.X, sums.X);
        for (int j = 0; j < cells.Length; j++)
        {
            double c = Coefficient(cells[j], b[j]);
            gradient[j] = new CellGradient(
                c / tau,
                -beta * c / tau,
                usesShares ? b[j] * (cells[j].ReducedForm - beta * cells[j].FirstStage) / tau : 0
            );
        }
        return beta;
    }

    internal override MomentRatio Moments(CellSystem cells, CellShares shares)
    {
        CellJump[] jumps = Jumps(cells, shares);
        double[] b = Instrument(jumps);
        Pair sums = Totals(jumps, b);
        return new MomentRatio(
            Linearized.Of(
                sums.Y,
                [
                    .. jumps.Select(
                        (cell, j) => new CellGradient(Coefficient(cell, b[j]), 0, usesShares ? b[j] * cell.ReducedForm : 0)
                    ),
                ],
                cells,
                shares
            ),
            Linearized.Of(
                sums.X,
                [
                    .. jumps.Select(
                        (cell, j) => new CellGradient(0, Coefficient(cell, b[j]), usesShares ? b[j] * cell.FirstStage : 0)
                    ),
                ],
                cells,
                shares
            )
        );
    }

    internal override IEnumerable<double> OneSigned(CellJump[] cells) =>
        Instrument(cells).Zip(cells, (b, cell) => b * cell.FirstStage);

    /// <summary>b for each cell.</summary>
    protected abstract double[] Instrument(ReadOnlySpan<CellJump> cells);

    private double Coefficient(CellJump cell, double b) => usesShares ? cell.Share * b : b;

    /// <summary>Σ c δ. A denominator that has cancelled to rounding error is exactly 0.</summary>
    private Pair Totals(ReadOnlySpan<CellJump> cells, double[] b)
    {
        (Pair sums, double size) = (default, 0);
        for (int j = 0; j < cells.Length; j++)
        {
            Pair term = Coefficient(cells[j], b[j]) * new Pair(cells[j].ReducedForm, cells[j].FirstStage);
            (sums, size) = (sums + term, size + Math.Abs(term.X));
        }
        return Math.Abs(sums.X) <= 1e-11 * size ? sums with { X = 0 } : sums;
    }
}

/// <summary>b = 1.</summary>
internal sealed class UnconditionalEstimand() : WaldEstimand("unconditional", ShareRule.Cutoff, usesShares: true)
{
    protected override double[] Instrument(ReadOnlySpan<CellJump> cells) => [.. Enumerable.Repeat(1.0, cells.Length)];
}

/// <summary>The user's b.</summary>
internal sealed class InstrumentEstimand(CellTable table) : WaldEstimand("instrument", ShareRule.Window, usesShares: true)
{
    private readonly CellLookup _values = new(table, CellLookup.Kind.Instrument);

    protected override double[] Instrument(ReadOnlySpan<CellJump> cells) => _values.For(cells);
}

/// <summary>c is the user's distribution p. The denominator is then the chance of reaching a complier, and the numerator the APE.</summary>
internal sealed class PolicyEstimand(CellTable table) : WaldEstimand("policy", ShareRule.Window, usesShares: false)
{
    private readonly CellLookup _distribution = new(table, CellLookup.Kind.Distribution);

    protected override double[] Instrument(ReadOnlySpan<CellJump> cells) => _distribution.For(cells);
}
