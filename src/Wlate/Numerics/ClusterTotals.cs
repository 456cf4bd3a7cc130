using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Wlate.Numerics;

/// <summary>A cluster's number, and the sum of its terms.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct ClusterTotal(int Cluster, Pair Total);

/// <summary>Sums terms by cluster, in time linear in the terms however many clusters there are.</summary>
/// <remarks>
/// While terms are added it borrows a table with a place for every cluster, and it wipes and returns the table when the totals
/// are read. So a small cell never pays for the clusters that it lacks. A dictionary took several times as long.
/// </remarks>
internal sealed class ClusterTotals
{
    [ThreadStatic]
    private static Stack<Table>? t_idle;

    private Table? _open;
    private ClusterTotal[] _finished = [];

    /// <summary>One entry per cluster, in the order of first appearance.</summary>
    public ReadOnlySpan<ClusterTotal> Totals
    {
        get
        {
            Finish();
            return _finished;
        }
    }

    /// <summary>Adds w_i (y_i, x_i) to each row's cluster.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Add(ReadOnlySpan<int> clusters, ReadOnlySpan<double> w, ReadOnlySpan<double> y, ReadOnlySpan<double> x)
    {
        clusters = clusters[..w.Length];
        y = y[..w.Length];
        x = x[..w.Length];
        Pair[] sums = Open().Meet(clusters);
        for (int i = 0; i < w.Length; i++)
        {
            ref Pair sum = ref sums[clusters[i]];
            sum = new Pair(sum.Y + w[i] * y[i], sum.X + w[i] * x[i]);
        }
    }

    /// <summary>Adds other totals, each turned into (a · total, b · total).</summary>
    [MethodImpl(Lanes.Hot)]
    public void Add(Pair a, Pair b, ReadOnlySpan<ClusterTotal> totals)
    {
        Table table = Open();
        foreach (ref readonly ClusterTotal entry in totals)
            table.Meet([entry.Cluster])[entry.Cluster] += new Pair(a.Dot(entry.Total), b.Dot(entry.Total));
    }

    public void Add(int cluster, Pair term) => Open().Meet([cluster])[cluster] += term;

    /// <summary>Keeps the totals alone. Reading them then changes nothing, so threads may share them.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Finish()
    {
        if (_open is not { } table)
            return;
        ClusterTotal[] finished = _finished = LargeArray.Of<ClusterTotal>(table.Count);
        (int[] met, Pair[] sums, byte[] isMet) = (table.Met, table.Sums, table.IsMet);
        for (int g = 0; g < finished.Length; g++)
        {
            int cluster = met[g];
            finished[g] = new ClusterTotal(cluster, sums[cluster]);
            (sums[cluster], isMet[cluster]) = (default, 0);
        }
        Release(table);
    }

    private Table Open()
    {
        if (_open is not null)
            return _open;
        (_open, ClusterTotal[] earlier, _finished) = (t_idle is { Count: > 0 } idle ? idle.Pop() : new Table(), _finished, []);
        Add(Pair.OnlyY, Pair.OnlyX, earlier);
        return _open;
    }

    private void Release(Table table)
    {
        (table.Count, _open) = (0, null);
        (t_idle ??= []).Push(table);
    }

    /// <summary>A sum and a mark for every cluster, all zero while idle, and the clusters met so far.</summary>
    private sealed class Table
    {
        public Pair[] Sums = [];
        public byte[] IsMet = [];
        public int[] Met = [];
        public int Count;

        /// <summary>Lists the clusters that are new, and returns sums that have a place for them all.</summary>
        /// <remarks>It takes no branch on whether one is new, which lets the processor wait for many places at once.</remarks>
        [MethodImpl(Lanes.Hot)]
        public Pair[] Meet(ReadOnlySpan<int> clusters)
        {
            (byte[] isMet, int[] met, int count) = (IsMet, Met, Count);
            foreach (int cluster in clusters)
            {
                if ((uint)cluster >= (uint)isMet.Length)
                    (isMet, met) = Reach(cluster);
                met[count] = cluster;
                (count, isMet[cluster]) = (count + 1 - isMet[cluster], 1);
            }
            Count = count;
            return Sums;
        }

        private (byte[], int[]) Reach(int cluster)
        {
            int size = cluster + cluster / 4 + 64;
            Pair[] larger = LargeArray.Zeros<Pair>(size);
            Sums.CopyTo(larger, 0);
            Sums = larger;
            Array.Resize(ref IsMet, size);
            Array.Resize(ref Met, size + 1);
            return (IsMet, Met);
        }
    }
}
