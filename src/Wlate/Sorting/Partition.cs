using System.Buffers;
using System.Runtime.CompilerServices;
using Wlate.Numerics;

namespace Wlate.Sorting;

/// <summary>
/// Deals a side's rows into groups of cells. It is a stable counting sort, so each group stays sorted by score.
/// </summary>
internal static class Partition
{
    /// <param name="rows">A prefix of one side.</param>
    /// <param name="cellOfRow">The cell of each row of that side.</param>
    /// <param name="groupOfCell">The group of each cell; a negative group leaves the cell out.</param>
    /// <param name="groups">The number of groups.</param>
    public static SideRows[] Split(SideRows rows, ReadOnlySpan<int> cellOfRow, int[] groupOfCell, int groups)
    {
        int[] rented = ArrayPool<int>.Shared.Rent(rows.Count);
        Span<int> places = rented.AsSpan(0, rows.Count);
        int[] starts = Place(cellOfRow[..rows.Count], groupOfCell, groups, places);
        int kept = starts[groups];
        var dealt = new SideRows(
            rows.Side,
            rows.Cutoff,
            Deal(rows.Score, places, kept),
            Deal(rows.Outcome, places, kept),
            Deal(rows.Treatment, places, kept)
        )
        {
            Weight = Deal(rows.Weight, places, kept),
            Cluster = Deal(rows.Cluster, places, kept),
        };
        ArrayPool<int>.Shared.Return(rented);
        var parts = new SideRows[groups];
        for (int group = 0; group < groups; group++)
            parts[group] = dealt.Slice(starts[group], starts[group + 1] - starts[group]);
        return parts;
    }

    /// <summary>Writes where each row goes, and returns where each group starts. The rows left out come last.</summary>
    [MethodImpl(Lanes.Hot)]
    private static int[] Place(ReadOnlySpan<int> cellOfRow, int[] groupOfCell, int groups, Span<int> places)
    {
        int[] starts = new int[groups + 1];
        for (int row = 0; row < places.Length; row++)
            starts[places[row] = (int)Math.Min((uint)groupOfCell[cellOfRow[row]], (uint)groups)]++;
        for (int group = 0, total = 0; group < starts.Length; group++)
            (starts[group], total) = (total, total + starts[group]);
        int[] next = [.. starts];
        foreach (ref int place in places)
            place = next[place]++;
        return starts;
    }

    [MethodImpl(Lanes.Hot)]
    private static T[] Deal<T>(ReadOnlyMemory<T> column, ReadOnlySpan<int> places, int kept)
        where T : unmanaged
    {
        if (column.IsEmpty)
            return [];
        ReadOnlySpan<T> values = column.Span[..places.Length];
        T[] dealt = LargeArray.Of<T>(kept);
        for (int row = 0; row < places.Length; row++)
        {
            if ((uint)places[row] < (uint)dealt.Length)
                dealt[places[row]] = values[row];
        }
        return dealt;
    }
}
