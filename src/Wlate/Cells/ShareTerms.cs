using Wlate.Numerics;

namespace Wlate.Cells;

/// <summary>The terms t_i behind the cells' shares, up to a factor for each cell.</summary>
internal sealed class ShareTerms
{
    private readonly Func<CellFit, CellRows.Writer> _writerOf;
    private readonly bool _inWiderWindow;
    private readonly Lazy<double[][]> _byCluster;

    /// <param name="cells">The usable cells.</param>
    /// <param name="workers">Threads for the cells.</param>
    /// <param name="writerOf">Makes a cell's terms.</param>
    /// <param name="inWiderWindow">Whether rows beyond h have terms.</param>
    public ShareTerms(UsableCells cells, Workers workers, Func<CellFit, CellRows.Writer> writerOf, bool inWiderWindow = false)
    {
        (_writerOf, _inWiderWindow) = (writerOf, inWiderWindow);
        (Totals, Squares) = (new double[cells.Count], new double[cells.Count]);
        workers.Each(cells.Count, cell => (Totals[cell], Squares[cell]) = Sum(cells.Fits[cell], null));
        _byCluster = new(() => workers.Map(cells.Count, cell => TotalsByCluster(cells.Fits[cell])));
    }

    /// <summary>Each cell's Σ t_i.</summary>
    public double[] Totals { get; }

    /// <summary>Each cell's Σ t_i².</summary>
    public double[] Squares { get; }

    /// <summary>Each cell's Σ t_i in each of its clusters. They are gathered when first asked for.</summary>
    public double[][] ByCluster => _byCluster.Value;

    /// <summary>Adds a multiple of the terms of one cell's side to those of an <see cref="Influence"/>.</summary>
    public void AddRowTerms(float[] all, CellFit fit, Side side, int[] places, double scale)
    {
        (var blocks, CellRows.Writer write) = (new Blocks(RowsOf(fit, side)), _writerOf(fit));
        Span<double> terms = stackalloc double[blocks.Size];
        foreach ((int start, int count) in blocks)
        {
            write(fit.Rows[side], start, terms[..count]);
            Influence.Add(all, side, places, start, terms[..count], scale);
        }
    }

    private double[] TotalsByCluster(CellFit fit)
    {
        double[] totals = new double[fit.Rows.Clusters.Length];
        Sum(fit, totals);
        return totals;
    }

    private int RowsOf(CellFit fit, Side side) => _inWiderWindow ? fit.Rows[side].Count : fit.RowsOn(side);

    private (double, double) Sum(CellFit fit, double[]? byCluster) =>
        fit.Rows.Sum(RowsOf(fit, Side.Left), RowsOf(fit, Side.Right), _writerOf(fit), byCluster);
}
