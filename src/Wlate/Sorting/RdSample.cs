using Wlate.Numerics;
using Wlate.Sorting;

namespace Wlate;

/// <summary>Checked data, copied and sorted once. It is immutable, so any number of estimates may share it.</summary>
public sealed class RdSample
{
    private readonly Lazy<ScoreSpread> _spread;
    private readonly bool[]? _incomplete;

    private RdSample(SampleSummary summary, SortedColumns columns, Lazy<ScoreSpread> spread, bool[]? incomplete) =>
        (Summary, Columns, _spread, _incomplete) = (summary, columns, spread, incomplete);

    /// <summary>The columns, and the rows read, used and dropped.</summary>
    public SampleSummary Summary { get; }

    internal SortedColumns Columns { get; }

    internal Sides<SideRows> Rows => Columns.Rows;

    internal ScoreSpread Spread => _spread.Value;

    internal int ZeroWeightRows => Summary.RowsUsed - Columns.Order.Count;

    internal bool HasCells => Columns.Cells is not null;

    internal bool HasControls => Columns.Controls.Length + Columns.CategoricalControls.Length > 0;

    /// <summary>Checks the columns, drops incomplete rows and sorts the rest.</summary>
    /// <param name="data">The columns. They are copied, and may change afterwards.</param>
    /// <param name="maxThreads">The most threads to use; null means all cores.</param>
    /// <exception cref="InputException">A value is not valid, or the cutoff lies outside the scores.</exception>
    /// <exception cref="EstimationException">The outcome or the treatment is constant.</exception>
    public static RdSample Create(RdData data, int? maxThreads = null)
    {
        ArgumentNullException.ThrowIfNull(data);
        return Create(data, new RowChecks(data, maxThreads), maxThreads);
    }

    /// <summary>As <see cref="Create(RdData, int?)"/>, but in about half the memory.</summary>
    /// <param name="data">The columns. The numeric ones are overwritten and kept: never use them again.</param>
    /// <param name="maxThreads">The most threads to use; null means all cores.</param>
    /// <inheritdoc cref="Create(RdData, int?)" path="/exception"/>
    public static RdSample CreateInPlace(RdData data, int? maxThreads = null)
    {
        ArgumentNullException.ThrowIfNull(data);
        return Create(data, new RowChecks(data, maxThreads), maxThreads, inPlace: true);
    }

    /// <summary>The sample of <paramref name="data"/>, which differs from this one's data in its outcome alone.</summary>
    /// <remarks>
    /// The sort is shared unless the outcome has rows that this sample lacks. With the same rows, so is every column.
    /// </remarks>
    internal RdSample WithOutcome(RdData data, int? maxThreads)
    {
        var rows = new RowChecks(data, maxThreads);
        bool isSame = rows.Incomplete.AsSpan().SequenceEqual(_incomplete);
        var outcome = SortedVariable.Of(data.Outcome, Columns.Order);
        if (isSame)
        {
            return new(
                new SampleSummary(data, Summary.RowsUsed, rows.Missing),
                Columns.WithOutcome(outcome),
                _spread,
                _incomplete
            );
        }

        var kept = RowSelection.Where(Rows.Select(side => side.Count), (side, row) =>
            !double.IsNaN(outcome.Values[side].Span[row])
        );
        SortedColumns part = Columns.Part(kept);
        int complete = data.Score.Values.Length - rows.Incomplete.AsSpan().Count(true);
        return part.Order.Count == complete && part.Rows.All.All(side => side.Count > 0)
            ? new(
                new SampleSummary(data, complete, rows.Missing),
                part.WithOutcome(outcome.Part(kept)),
                SpreadOf(part),
                rows.Incomplete
            )
            : Create(data, rows, maxThreads);
    }

    /// <summary>Some of the rows, for an estimate alone: the summary still counts them all.</summary>
    /// <exception cref="EstimationException">A side has none.</exception>
    internal RdSample Part(RowSelection selection) => Of(Summary, Columns.Part(selection));

    /// <summary>
    /// Some of the rows as a sharp design with the same weights and clusters, for the jump of a variable alone.
    /// </summary>
    /// <exception cref="EstimationException">A side has none.</exception>
    internal RdSample Sharp(RowSelection selection, double cutoff, SortedVariable outcome)
    {
        // A summary takes only the columns' names.
        var names = new RdData
        {
            Outcome = new(outcome.Name, default),
            Score = new(Summary.Score, default),
            Cutoff = cutoff,
            AtCutoff = Summary.AtCutoff,
            Weights = Summary.Weights is null ? null : new(Summary.Weights, default),
            Cluster = Summary.Cluster is null ? null : new(Summary.Cluster, default, []),
        };
        SortedColumns columns = Columns.Sharp(selection, cutoff, outcome);
        return Of(new SampleSummary(names, columns.Order.Count, []), columns);
    }

    private static RdSample Of(SampleSummary summary, SortedColumns columns) =>
        Array.Find(columns.Rows.All, side => side.Count == 0) is { } empty
            ? throw new EstimationException($"No rows are left on the {Words.Of(empty.Side)} of {Words.Number(summary.Cutoff)}.")
            : new(summary, columns, SpreadOf(columns), null);

    private static Lazy<ScoreSpread> SpreadOf(SortedColumns columns) =>
        new(() => new ScoreSpread(columns.Order.Scores, columns.Rows.Left.Cutoff));

    private static RdSample Create(RdData data, RowChecks rows, int? maxThreads, bool inPlace = false)
    {
        var workers = new Workers(maxThreads, data.Score.Values.Length);
        var complete = new RowOrder(data, rows.ScoreRange, rows.Incomplete, workers);

        // Rows of zero weight are in no window. As in rdrobust, their scores still count in the selectors' pilot.
        RowOrder weighted = rows.IncompleteOrWeightless is { } mask
            ? new RowOrder(data, rows.ScoreRange, mask, workers)
            : complete;
        (Sides<ReadOnlyMemory<double>> scores, double cutoff) = (complete.Scores, data.Cutoff);
        return new RdSample(
            new SampleSummary(data, complete.Count, rows.Missing),
            SortedColumns.Of(data, weighted, workers, inPlace),
            new(() => new ScoreSpread(scores, cutoff)),
            rows.Incomplete
        );
    }
}
