using Wlate.Messages;
using Wlate.Numerics;

namespace Wlate.Sorting;

/// <summary>
/// Where each row of the data went in a sample: sorted by score, split at the cutoff, each side running away from it.
/// </summary>
internal sealed class RowOrder
{
    private readonly ScoreSort _sort;
    private readonly int _rowsRead,
        _left;
    private readonly RowSelection[] _selections = [];
    private Sides<ReadOnlyMemory<int>>? _identity;

    /// <param name="data">Gives the score and the cutoff.</param>
    /// <param name="range">Bounds on the scores.</param>
    /// <param name="leaveOut">The rows to leave out; null keeps all.</param>
    /// <param name="workers">Threads for the sort.</param>
    /// <exception cref="InputException">One side has no rows.</exception>
    public RowOrder(RdData data, Interval range, bool[]? leaveOut, Workers workers)
    {
        (_sort, _rowsRead) = (new ScoreSort(data.Score.Values, range, leaveOut, workers), data.Score.Values.Length);
        double[] sorted = _sort.Sorted;
        int left = CountBelow(sorted, data.AtCutoff == Side.Left ? Math.BitIncrement(data.Cutoff) : data.Cutoff);
        if (left == 0 || left == sorted.Length)
        {
            Side empty = left == 0 ? Side.Left : Side.Right;
            string place = (empty == data.AtCutoff ? "at or " : "") + (empty == Side.Left ? "below" : "above");
            throw new InputException(
                $"The cutoff {Words.Number(data.Cutoff, 15)} has no rows {place} it: the score '{data.Score.Name}' "
                    + $"runs from {Words.Number(sorted[0], 15)} to {Words.Number(sorted[^1], 15)}. Give a "
                    + $"{Option.Cutoff} inside that range."
            );
        }
        _left = left;
        Scores = Split<double>(sorted);
    }

    private RowOrder(RowOrder whole, RowSelection selection) =>
        (_sort, _rowsRead, _left, _selections, Scores) = (
            whole._sort,
            whole._rowsRead,
            whole._left,
            [.. whole._selections, selection],
            selection.Of(whole.Scores)
        );

    public Sides<ReadOnlyMemory<double>> Scores { get; }

    public int Count => Scores.Left.Length + Scores.Right.Length;

    /// <summary>The rows of the data, with those left out.</summary>
    public int RowsRead => _rowsRead;

    /// <summary>Each sorted row's position in the data. It is worked out when first asked for.</summary>
    public Sides<ReadOnlyMemory<int>> Identity => _identity ??= Arrange<int>(Enumerable.Range(0, _rowsRead).ToArray());

    /// <summary>A copy of any column of the data, in this order.</summary>
    public Sides<ReadOnlyMemory<T>> Arrange<T>(ReadOnlyMemory<T> column)
        where T : unmanaged => _selections.Aggregate(Split<T>(Ascending(column)), (values, selection) => selection.Of(values));

    /// <summary>The same within the column's own memory, which is overwritten. It is not for a <see cref="Part"/>.</summary>
    /// <param name="column">The column.</param>
    /// <param name="spare">Room for <see cref="Count"/> values.</param>
    public Sides<ReadOnlyMemory<T>> ArrangeInPlace<T>(Memory<T> column, Memory<T> spare)
        where T : unmanaged
    {
        _sort.Arrange(column, spare, column);
        return Split(column[..Count]);
    }

    /// <summary>The order of some of these rows.</summary>
    public RowOrder Part(RowSelection selection) => new(this, selection);

    /// <summary>
    /// A copy of all of a column's sorted rows by increasing score, for work on both sides at once before
    /// <see cref="Split{T}(Memory{T})"/>.
    /// </summary>
    public T[] Ascending<T>(ReadOnlyMemory<T> column)
        where T : unmanaged => _sort.Arrange(column);

    /// <summary>Cuts a column in increasing order of score into its sides, turning the left one around in place.</summary>
    public Sides<ReadOnlyMemory<T>> Split<T>(Memory<T> ascending)
    {
        ascending.Span[.._left].Reverse();
        return new(ascending[.._left], ascending[_left..]);
    }

    private static int CountBelow(ReadOnlySpan<double> sorted, double bound)
    {
        int found = sorted.BinarySearch(bound);
        return found < 0 ? ~found : sorted[..found].LastIndexOfAnyExcept(bound) + 1;
    }
}
