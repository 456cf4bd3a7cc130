using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Wlate.Numerics;

/// <summary>A cluster's number, and the sum of its terms.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal record struct ClusterTotal(int Cluster, Pair Total);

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
        var adder = new Adder(Open());
        for (int i = 0; i < w.Length; i++)
            adder.Add(clusters[i], w[i] * y[i], w[i] * x[i]);
        adder.Close();
    }

    /// <summary>Adds scale · (each value, 0) to its cluster.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Add(ReadOnlySpan<int> clusters, ReadOnlySpan<double> values, double scale)
    {
        var adder = new Adder(Open());
        for (int i = 0; i < values.Length; i++)
            adder.Add(clusters[i], scale * values[i], 0);
        adder.Close();
    }

    /// <summary>Adds other totals, each turned into (a · total, b · total).</summary>
    [MethodImpl(Lanes.Hot)]
    public void Add(Pair a, Pair b, ReadOnlySpan<ClusterTotal> totals)
    {
        var adder = new Adder(Open());
        foreach (ref readonly ClusterTotal entry in totals)
            adder.Add(entry.Cluster, a.Dot(entry.Total), b.Dot(entry.Total));
        adder.Close();
    }

    public void Add(int cluster, Pair term)
    {
        var adder = new Adder(Open());
        adder.Add(cluster, term.Y, term.X);
        adder.Close();
    }

    /// <summary>Keeps the totals alone. Reading them then changes nothing, so threads may share them.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Finish()
    {
        if (_open is not { } table)
            return;
        _finished = GC.AllocateUninitializedArray<ClusterTotal>(table.Count);
        for (int g = 0; g < _finished.Length; g++)
            _finished[g] = new ClusterTotal(table.Met[g], table.Take(table.Met[g]));
        Release(table);
    }

    /// <summary>Σ T and Σ T T′ over the totals T, and their number, without keeping them. It is empty afterwards.</summary>
    [MethodImpl(Lanes.Hot)]
    public (Pair Sum, PairMatrix Squares, int Count) Spend()
    {
        Table table = Open();
        (double y, double x, double yy, double xy, double xx, int count) = (0, 0, 0, 0, 0, table.Count);
        foreach (int cluster in table.Met.AsSpan(0, count))
        {
            Pair total = table.Take(cluster);
            (y, x, yy, xy, xx) = (
                y + total.Y,
                x + total.X,
                yy + total.Y * total.Y,
                xy + total.Y * total.X,
                xx + total.X * total.X
            );
        }
        Release(table);
        return (new Pair(y, x), new PairMatrix(yy, xy, xx), count);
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

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Pair Take(int cluster)
        {
            Pair total = Sums[cluster];
            (Sums[cluster], IsMet[cluster]) = (default, 0);
            return total;
        }

        public void Reach(int cluster)
        {
            int size = cluster + cluster / 4 + 64;
            Array.Resize(ref Sums, size);
            Array.Resize(ref IsMet, size);
            Array.Resize(ref Met, size);
        }
    }

    /// <summary>Holds a table's count in a register for the length of a loop.</summary>
    private ref struct Adder(Table table)
    {
        private int _count = table.Count;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int cluster, double y, double x)
        {
            if (cluster >= table.Sums.Length)
                table.Reach(cluster);
            ref Pair sum = ref table.Sums[cluster];
            sum = new Pair(sum.Y + y, sum.X + x);
            if (table.IsMet[cluster] == 0)
                (table.Met[_count++], table.IsMet[cluster]) = (cluster, 1);
        }

        public readonly void Close() => table.Count = _count;
    }
}
