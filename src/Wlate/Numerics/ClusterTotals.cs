using System.Runtime.CompilerServices;

namespace Wlate.Numerics;

/// <summary>Sums terms by cluster, in time linear in the terms however many clusters there are.</summary>
/// <remarks>
/// While terms are added it borrows its thread's table, which has a slot for every cluster, and it wipes and returns the table
/// when it is finished. So a few rows never pay for the clusters that they lack. A dictionary took several times as long.
/// </remarks>
internal sealed class ClusterTotals
{
    [ThreadStatic]
    private static Stack<int[]>? t_idle;

    private readonly List<int> _clusters = [];
    private readonly List<Pair> _totals = [];

    // Each cluster's position in the lists, plus one; 0 if it has none.
    private int[] _slots = [];

    [MethodImpl(Lanes.Hot)]
    public void Add(int cluster, Pair term)
    {
        if (_slots.Length == 0 && t_idle is { Count: > 0 } idle)
            _slots = idle.Pop();
        if (cluster >= _slots.Length)
            Array.Resize(ref _slots, cluster + cluster / 4 + 64);
        if (_slots[cluster] > 0)
        {
            _totals[_slots[cluster] - 1] += term;
            return;
        }
        _clusters.Add(cluster);
        _totals.Add(term);
        _slots[cluster] = _totals.Count;
    }

    /// <summary>The clusters in the order of their first terms, and their totals. No term may be added afterwards.</summary>
    public (int[] Clusters, Pair[] Totals) Finish()
    {
        if (_slots.Length > 0)
        {
            foreach (int cluster in _clusters)
                _slots[cluster] = 0;
            (t_idle ??= []).Push(_slots);
            _slots = [];
        }
        return ([.. _clusters], [.. _totals]);
    }
}
