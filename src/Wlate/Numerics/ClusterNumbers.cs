using System.Runtime.CompilerServices;

namespace Wlate.Numerics;

/// <summary>Numbers the clusters of some rows from 0, in the order in which they are first met.</summary>
internal sealed class ClusterNumbers
{
    // A slot for each cluster, all zero between calls, so that a small cell never pays for the clusters that it lacks.
    [ThreadStatic]
    private static int[]? t_slots;

    /// <param name="clusterOfRow">The rows.</param>
    /// <param name="more">Any rows that follow them.</param>
    public ClusterNumbers(ReadOnlySpan<int> clusterOfRow, ReadOnlySpan<int> more = default)
    {
        List<int> met = [];
        OfRow = LargeArray.Of<int>(clusterOfRow.Length + more.Length);
        Number(clusterOfRow, OfRow, met);
        int[] slots = Number(more, OfRow.AsSpan(clusterOfRow.Length), met);
        Clusters = [.. met];
        foreach (int cluster in Clusters)
            slots[cluster] = 0;
    }

    /// <summary>Each row's number.</summary>
    public int[] OfRow { get; }

    /// <summary>The cluster that each number stands for.</summary>
    public int[] Clusters { get; }

    /// <summary>The clusters of the first so many rows. They are the first clusters.</summary>
    [MethodImpl(Lanes.Hot)]
    public ReadOnlyMemory<int> Among(int rows)
    {
        int count = rows == OfRow.Length ? Clusters.Length : 0;
        for (int row = 0; row < rows && count < Clusters.Length; row++)
            count += OfRow[row] == count ? 1 : 0;
        return Clusters.AsMemory(0, count);
    }

    /// <summary>How many of the rows each of their clusters holds.</summary>
    public static int[] Sizes(ReadOnlySpan<int> clusterOfRow)
    {
        int[] slots = Count(clusterOfRow, out List<int> met),
            sizes = [.. met];
        foreach (ref int entry in sizes.AsSpan())
            (slots[entry], entry) = (0, slots[entry]);
        return sizes;
    }

    /// <summary>Leaves each cluster's number plus one in its slot, which the caller must clear.</summary>
    [MethodImpl(Lanes.Hot)]
    private static int[] Number(ReadOnlySpan<int> clusterOfRow, Span<int> numbers, List<int> met)
    {
        int[] slots = t_slots ?? [];
        for (int row = 0; row < clusterOfRow.Length; row++)
        {
            int cluster = clusterOfRow[row];
            if (cluster >= slots.Length)
                slots = Reach(cluster);
            if (slots[cluster] == 0)
            {
                met.Add(cluster);
                slots[cluster] = met.Count;
            }
            numbers[row] = slots[cluster] - 1;
        }
        return slots;
    }

    private static int[] Reach(int cluster)
    {
        Array.Resize(ref t_slots, cluster + cluster / 4 + 64);
        return t_slots;
    }

    /// <summary>Counts the rows into the slots, which the caller must clear.</summary>
    [MethodImpl(Lanes.Hot)]
    private static int[] Count(ReadOnlySpan<int> clusterOfRow, out List<int> met)
    {
        int[] slots = t_slots ?? [];
        met = [];
        foreach (int cluster in clusterOfRow)
        {
            if (cluster >= slots.Length)
                slots = Reach(cluster);
            if (slots[cluster]++ == 0)
                met.Add(cluster);
        }
        return slots;
    }
}
