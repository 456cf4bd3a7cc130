using System.Collections.Concurrent;

namespace Wlate;

/// <summary>The cells at one pair of bandwidths: which are usable, their jumps, and their shares under each rule.</summary>
/// <remarks>The paper's stacked regression is block-diagonal by cell, so each cell is fitted alone.</remarks>
internal sealed class CellSystem
{
    private readonly SortedFactor _factor;
    private readonly int[] _groupOfCell;
    private readonly ConcurrentDictionary<ShareRule, CellShares> _shares = new(concurrencyLevel: 1, capacity: 4);

    public CellSystem(RdSample sample, Settings settings, FitPlan plan)
    {
        (Sample, Plan, Rule, Workers, _factor) = (
            sample,
            plan,
            settings.Variance.ForCells,
            settings.Workers,
            sample.Columns.Cells!
        );
        Cell[] cells = _factor.Levels;
        Sides<Rows[]> rows = WindowRows([.. Enumerable.Range(0, cells.Length)], cells.Length);
        CellFit?[] fits = Workers.Map(cells.Length, cell => Fit(cells[cell], rows, cell));

        int[] thin = [.. Enumerable.Range(0, cells.Length).Where(cell => fits[cell] is null)];
        Thin = [.. thin.Select(cell => new ThinCell(cells[cell], InMainWindow(rows.Left[cell]), InMainWindow(rows.Right[cell])))];
        CellFit? pool =
            thin.Length > 1 && settings.Options.ThinCells == ThinCellRule.Pool
                ? Fit(Cell.Pool(Thin.Select(cell => cell.Cell)), WindowRows([.. fits.Select(fit => fit is null ? 0 : -1)], 1), 0)
                : null;
        Fits = [.. fits.Append(pool).OfType<CellFit>()];
        IsPooled = pool is not null;
        ClusterCount = Rule.Clustered && Count > 0 ? Noise.Sum([.. Fits.Select(fit => (1.0, fit.Robust))]).Clusters.Length : 0;

        int next = 0;
        _groupOfCell =
        [
            .. fits.Select(fit =>
                fit is not null ? next++
                : IsPooled ? Count - 1
                : -1
            ),
        ];

        int InMainWindow(Rows side) => side.CountWithin(plan.MainWindow(side.Side));
    }

    public RdSample Sample { get; }

    public FitPlan Plan { get; }

    public VarianceRule Rule { get; }

    public Workers Workers { get; }

    /// <summary>The usable cells, the pool of thin ones last.</summary>
    public CellFit[] Fits { get; }

    public int Count => Fits.Length;

    /// <summary>The cells that cannot be fitted alone, whether or not they were then pooled.</summary>
    public ThinCell[] Thin { get; }

    public bool IsPooled { get; }

    public ThinCell[] Dropped => IsPooled ? [] : Thin;

    /// <summary>For each of the sample's cells, its position in <see cref="Fits"/>, or −1.</summary>
    public ReadOnlySpan<int> GroupOfCell => _groupOfCell;

    /// <summary>G: the clusters within the wider window of any usable cell.</summary>
    public int ClusterCount { get; }

    public CellShares Shares(ShareRule rule) => _shares.GetOrAdd(rule, CellShares.Of, this);

    /// <summary>A prefix of a side's rows, split among <see cref="Fits"/>.</summary>
    public Rows[] Partition(Rows rows) => Wlate.Partition.Split(rows, _factor.Codes[rows.Side].Span, _groupOfCell, Count);

    /// <summary>The rows of all usable cells together, within the wider window.</summary>
    public Sides<Rows> UsableRows() =>
        Dropped.Length == 0
            ? Sample.Rows
            : WindowRows([.. _groupOfCell.Select(group => Math.Min(group, 0))], 1).Select(side => side[0]);

    private Sides<Rows[]> WindowRows(int[] groupOfCell, int groups) =>
        Workers.Both(side =>
            Wlate.Partition.Split(Sample.Rows[side].Within(Plan.WiderWindow(side)), _factor.Codes[side].Span, groupOfCell, groups)
        );

    private CellFit? Fit(Cell cell, Sides<Rows[]> rows, int group) =>
        CellFit.TryCreate(cell, rows.Select(side => side[group]), Plan, Rule, Sample.Columns.TreatmentRange);
}
