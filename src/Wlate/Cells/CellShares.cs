namespace Wlate;

/// <summary>The shares π_j = Σ t_i over each usable cell's rows, with the t_i of all usable cells summing to 1.</summary>
/// <param name="Rule">The rule for t_i.</param>
/// <param name="Value">π.</param>
/// <param name="Corrected">πᵇᶜ, which differs from π only under <see cref="ShareRule.Cutoff"/>.</param>
/// <param name="Noise">Each cell's terms (t, tᵇᶜ); null where their noise is of smaller order.</param>
internal sealed record CellShares(ShareRule Rule, double[] Value, double[] Corrected, Noise[]? Noise)
{
    /// <summary>Writes t and tᵇᶜ, up to scale, for a block of one cell's side.</summary>
    private delegate void Terms(SideFit fit, int start, Span<double> terms, Span<double> corrected);

    public static CellShares Of(ShareRule rule, CellSystem cells) =>
        rule switch
        {
            ShareRule.Sample => OfSample(cells),
            ShareRule.Window => Sum(rule, cells, InWindow, fit => fit.Main.Rows, _ => 1),

            // t_i = (ℓ_i² / k_i) · v_j² with v_j = 1 / Σ ℓ_i² / k_i, so that π_j ∝ v_j.
            ShareRule.Precision => Sum(rule, cells, Imprecision, fit => fit.Main.Rows, total => 1 / (total * total)),
            _ => Sum(rule, cells, AtCutoff(cells), fit => fit.Rows, _ => 1),
        };

    /// <summary>The shares with one cell's set to 0, and the others scaled to sum to 1 again.</summary>
    public CellShares Without(int cell)
    {
        return new CellShares(
            Rule,
            Rescale(Value),
            Rescale(Corrected),
            Noise?.Select((noise, j) => Wlate.Noise.Sum((j == cell ? 0 : 1 / (1 - Value[cell]), noise))).ToArray()
        );

        double[] Rescale(double[] shares) => [.. shares.Select((share, j) => j == cell ? 0 : share / (1 - shares[cell]))];
    }

    private static CellShares OfSample(CellSystem cells)
    {
        double[] totals = new double[cells.Count];
        foreach (Rows side in cells.Sample.Rows.All)
        {
            ReadOnlySpan<int> codes = cells.Sample.Columns.Cells!.Codes[side.Side].Span,
                groups = cells.GroupOfCell;
            ReadOnlySpan<double> weights = side.Weight.Span;
            for (int row = 0; row < codes.Length; row++)
            {
                if (groups[codes[row]] >= 0)
                    totals[groups[codes[row]]] += weights.IsEmpty ? 1 : weights[row];
            }
        }
        double sum = totals.Sum();
        double[] shares = [.. totals.Select(total => total / sum)];
        return new CellShares(ShareRule.Sample, shares, shares, null);
    }

    private static void InWindow(SideFit fit, int start, Span<double> terms, Span<double> corrected)
    {
        if (fit.Rows.Weight.IsEmpty)
            terms.Fill(1);
        else
            fit.Rows.Weight.Span.Slice(start, terms.Length).CopyTo(terms);
        terms.CopyTo(corrected);
    }

    private static void Imprecision(SideFit fit, int start, Span<double> terms, Span<double> corrected)
    {
        fit.Weights.Fill(fit.Rows, start, terms);
        fit.Main.Influence(0, 1).Multiply(fit.Rows, start, terms);
        terms.CopyTo(corrected);
    }

    /// <summary>The unsigned ℓ and ℓᵇᶜ of the fit pooled over the usable cells.</summary>
    private static Terms AtCutoff(CellSystem cells)
    {
        Sides<Rows> rows = cells.UsableRows();
        Sides<SideFit> pooled = cells.Workers.Both(side => SideFit.Create(rows[side], cells.Plan));
        return (fit, start, terms, corrected) =>
        {
            pooled[fit.Rows.Side].Weights.Fill(fit.Rows, start, terms);
            pooled[fit.Rows.Side].CorrectedWeights.Fill(fit.Rows, start, corrected);
        };
    }

    private static CellShares Sum(
        ShareRule rule,
        CellSystem cells,
        Terms terms,
        Func<SideFit, Rows> rowsOf,
        Func<double, double> scaleOf
    )
    {
        (Pair Total, Noise Noise)[] sums = cells.Workers.Map(cells.Count, cell =>
            SumCell(cells.Fits[cell], terms, rowsOf, cells.Rule.Clustered)
        );
        double all = sums.Sum(cell => scaleOf(cell.Total.Y) * cell.Total.Y);
        var shares = new CellShares(rule, new double[cells.Count], new double[cells.Count], new Noise[cells.Count]);
        for (int cell = 0; cell < sums.Length; cell++)
        {
            double scale = scaleOf(sums[cell].Total.Y) / all;
            (shares.Value[cell], shares.Corrected[cell]) = scale * sums[cell].Total;
            shares.Noise![cell] = Wlate.Noise.Sum((scale, sums[cell].Noise));
        }
        return shares;
    }

    private static (Pair, Noise) SumCell(CellFit cell, Terms terms, Func<SideFit, Rows> rowsOf, bool clustered)
    {
        (Pair total, var noise) = (default(Pair), new Noise(clustered));
        int size = Math.Min(Lanes.BlockRows, Math.Max(cell.Jump.Fits.Left.Rows.Count, cell.Jump.Fits.Right.Rows.Count));
        Span<double> t = stackalloc double[size],
            corrected = stackalloc double[size],
            ones = stackalloc double[size];
        ones.Fill(1);
        foreach (SideFit fit in cell.Jump.Fits.All)
        {
            foreach ((int start, int count) in new Blocks(rowsOf(fit).Count))
            {
                terms(fit, start, t[..count], corrected[..count]);
                total += new Pair(Sums.Total(t[..count]), Sums.Total(corrected[..count]));
                noise.Add(fit.Rows.ClustersOf(start, count), ones[..count], t, corrected);
            }
        }
        return (total, noise);
    }
}
