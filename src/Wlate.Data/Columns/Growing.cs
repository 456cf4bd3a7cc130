using System.Runtime.CompilerServices;

namespace Wlate.Data;

/// <summary>
/// A list whose spare room is never touched, and so costs no memory, and whose array can be handed on without a copy.
/// </summary>
internal sealed class Growing<T>
    where T : unmanaged
{
    // A list this short grows by doubling whatever is expected, as many are given up before they get longer.
    private const int Short = 1 << 13;

    private T[] _items = [];

    public int Count { get; private set; }

    /// <summary>How many items there will probably be, which saves growing step by step.</summary>
    public int Expected { get; set; }

    public Memory<T> Memory => _items.AsMemory(0, Count);

    public Span<T> Span => _items.AsSpan(0, Count);

    public T this[int index] => _items[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (Count == _items.Length)
            Grow(Count + 1L);
        _items[Count++] = item;
    }

    /// <summary>Adds items that the caller must fill.</summary>
    public Span<T> Extend(int count)
    {
        Span<T> added = Room(count);
        Count += count;
        return added;
    }

    /// <summary>The places of the next items. <see cref="Extend"/> then adds those that were filled.</summary>
    public Span<T> Room(int count)
    {
        if (count > _items.Length - Count)
            Grow((long)Count + count);
        return _items.AsSpan(Count, count);
    }

    public void Clear() => Count = 0;

    private void Grow(long needed)
    {
        Limits.CheckRows(needed);
        long capacity = needed > Short && needed <= Expected ? Expected : Math.Max(needed, Math.Max(2L * Count, 4));
        T[] larger = LargeArray.Of<T>((int)Math.Min(capacity, Limits.Rows));
        Span.CopyTo(larger);
        _items = larger;
    }
}
