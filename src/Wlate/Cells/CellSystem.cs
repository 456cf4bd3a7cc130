using System.Collections.Concurrent;
using Wlate.Fitting;
using Wlate.Honest;
using Wlate.Jumps;
using Wlate.Numerics;
using Wlate.Sorting;

namespace Wlate.Cells;

/// <summary>The cells at one pair of bandwidths: which are usable, their jumps, and their shares under each rule.</summary>
/// <remarks>The paper's stacked regression, equation (8), is block-diagonal by cell, so each cell is fitted alone.</remarks>
internal sealed class CellSystem
{
    private const int LeftOut = -1;

    private readonly SortedColumns _columns;
    private readonly SortedFactor _factor;
    private readonly Settings _settings;
    private readonly FitPlan _plan;
    private readonly Sides<SideFit>? _pooled;
    private readonly ConcurrentDictionary<ShareRule, WeightedCells> _weighted = new(concurrencyLevel: 1, capacity: 4);

    // For each of the sample's cells, its position among the usable ones, or LeftOut.
    private readonly int[] _groupOfCell;

    /// <param name="columns">The sample.</param>
    /// <param name="settings">The options.</param>
    /// <param name="plan">The bandwidths and orders.</param>
    /// <param name="pooled">That plan's fits of all rows, if they have been made.</param>
    public CellSystem(SortedColumns columns, Settings settings, FitPlan plan, Sides<SideFit>? pooled = null)
    {
        settings = settings.Careful;
        (_columns, _factor, _settings, _plan, _pooled) = (columns, columns.Cells!, settings, plan, pooled);
        Cell[] cells = _factor.Levels;
        int[] eachAlone = [.. Enumerable.Range(0, cells.Length)];
        CellRows[] rows = RowsOfAll = RowsOf(eachAlone, cells.Length);
        CellFit?[] fits = settings.Workers.Map(cells.Length, cell => Fit(cells[cell], rows[cell]));
        if (settings.Bounds is not null && plan.CorrectsBias && Array.TrueForAll(fits, fit => fit is null))
        {
            _plan = plan.Uncorrected;
            rows = RowsOf(eachAlone, cells.Length);
            fits = settings.Workers.Map(cells.Length, cell => Fit(cells[cell], rows[cell]));
        }

        ThinCell[] thin =
        [
            .. from cell in eachAlone
            where fits[cell] is null
            select new ThinCell(cells[cell], InMainWindow(rows[cell].Left), InMainWindow(rows[cell].Right)),
        ];
        CellRows? thinRows = thin.Length > 1 ? RowsOf([.. fits.Select(fit => fit is null ? 0 : LeftOut)], 1)[0] : null;
        CellFit? pool =
            thinRows is not null && settings.Options.ThinCells == ThinCellRule.Pool
                ? Fit(Cell.Pool(thin.Select(cell => cell.Cell)), thinRows)
                : null;
        Usable = new UsableCells([.. fits.Append(pool).OfType<CellFit>()], settings.Variance.ForCells)
        {
            Workers = settings.Variance.Clustered ? settings.Workers : default,
            Places = settings.Options.JointCovariance ? new(() => Sides.Of(Places)) : null,
        };
        Thin = new ThinCells(thin, pool is not null, cells.Length, _plan)
        {
            CouldBePooled =
                pool is null
                && thinRows is not null
                && SideFit.ForCell(thinRows.Left, _plan) is not null
                && SideFit.ForCell(thinRows.Right, _plan) is not null,
        };

        int next = 0,
            ofThin = pool is null ? LeftOut : Count - 1;
        _groupOfCell = [.. fits.Select(fit => fit is null ? ofThin : next++)];
        if (settings.Bounds is not null)
            Bound();

        int InMainWindow(SideRows side) => side.CountWithin(plan.MainWindow(side.Side));
    }

    public UsableCells Usable { get; }

    /// <summary>The rows within the wider window of every cell of the sample, thin or not.</summary>
    public CellRows[] RowsOfAll { get; }

    public int Count => Usable.Count;

    public ThinCells Thin { get; }

    /// <summary>The usable cells with an estimand's shares: those of the options, or else its own.</summary>
    /// <exception cref="EstimationException">Every cell is thin.</exception>
    public WeightedCells For(Estimand estimand) => With(_settings.Options.Shares ?? estimand.ShareRuleByDefault!.Value);

    /// <summary>The usable cells with their shares under a rule.</summary>
    /// <exception cref="EstimationException">Every cell is thin.</exception>
    public WeightedCells With(ShareRule rule) =>
        Count == 0
            ? throw new EstimationException(Thin.NoneUsable)
            : _weighted.GetOrAdd(rule, _ => new WeightedCells(Usable, Shares(rule)));

    /// <summary>A prefix of a side's rows, split among the usable cells.</summary>
    public SideRows[] Split(SideRows rows) => Partition.Split(rows, _factor.Codes[rows.Side].Span, _groupOfCell, Count);

    /// <summary>Readies each usable cell for bias-aware inference, which also counts the rows at the very edge of h.</summary>
    private void Bound()
    {
        Sides<SideRows[]> around = _columns.Rows.Select(side => Split(side.Within(side.Flat(_plan.Bandwidth[side.Side]))));
        _settings.Workers.Each(Count, cell =>
            Usable.Fits[cell].Bounded = new BoundedJump(
                around.Select(side => SideFit.Create(side[cell], _plan.Uncorrected)),
                around.Select(side => side[cell]),
                _settings
            )
        );
    }

    private int[][] Places(Side side)
    {
        int[][] places = Array.ConvertAll(Usable.Fits, fit => new int[fit.Rows[side].Count]);
        int[] filled = new int[Count];
        ReadOnlySpan<int> codes = _factor.Codes[side].Span[.._columns.Rows[side].CountWithin(_plan.WiderWindow(side))];
        for (int row = 0; row < codes.Length; row++)
        {
            if (_groupOfCell[codes[row]] is not LeftOut and int group)
                places[group][filled[group]++] = row;
        }
        return places;
    }

    private CellShares Shares(ShareRule rule) =>
        rule switch
        {
            ShareRule.Sample => CellShares.OfSample(WeightInSample()),
            ShareRule.Window => CellShares.InWindow(Usable, _settings.Workers),
            ShareRule.Precision => CellShares.ByPrecision(Usable, _settings.Workers),
            _ => CellShares.AtCutoff(Usable, FitUsableRows(), _settings.Workers),
        };

    /// <summary>Each usable cell's total weight, at any distance from the cutoff.</summary>
    private double[] WeightInSample()
    {
        double[] totals = new double[Count];
        foreach (SideRows side in _columns.Rows.All)
        {
            ReadOnlySpan<int> codes = _factor.Codes[side.Side].Span;
            ReadOnlySpan<double> weights = side.Weight.Span;
            for (int row = 0; row < codes.Length; row++)
            {
                if (_groupOfCell[codes[row]] is not LeftOut and int group)
                    totals[group] += weights.IsEmpty ? 1 : weights[row];
            }
        }
        return totals;
    }

    /// <summary>One fit of the rows of all usable cells together, for the level even in a kink design.</summary>
    private Sides<SideFit> FitUsableRows()
    {
        if (Thin.Dropped.Length == 0 && _pooled?.Left.Plan == _plan with { Derivative = 0 })
            return _pooled;
        Sides<SideRows> rows =
            Thin.Dropped.Length == 0
                ? _columns.Rows
                : WindowRows([.. _groupOfCell.Select(group => group == LeftOut ? LeftOut : 0)], 1).Select(side => side[0]);
        return _settings.Workers.Both(side => SideFit.Create(rows[side], _plan with { Derivative = 0 }));
    }

    private Sides<SideRows[]> WindowRows(int[] groupOfCell, int groups) =>
        _settings.Workers.Both(side =>
            Partition.Split(_columns.Rows[side].Within(_plan.WiderWindow(side)), _factor.Codes[side].Span, groupOfCell, groups)
        );

    private CellRows[] RowsOf(int[] groupOfCell, int groups)
    {
        (SideRows[] left, SideRows[] right) = WindowRows(groupOfCell, groups);
        return _settings.Workers.Map(groups, group => new CellRows(left[group], right[group]));
    }

    private CellFit? Fit(Cell cell, CellRows rows) =>
        CellFit.TryCreate(cell, rows, _plan, _settings.Variance.ForCells, _columns.TreatmentRange);
}
