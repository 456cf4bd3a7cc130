using System.Runtime.CompilerServices;

namespace Wlate.Data;

/// <summary>A list whose spare room is never touched, and so costs no memory, and whose array can be handed on without a copy.</summary>
internal sealed class Growing<T>
    where T : unmanaged
{
    private T[] _items = [];

    public int Count { get; private set; }

    public Memory<T> Memory => _items.AsMemory(0, Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (Count == _items.Length)
            Grow();
        _items[Count++] = item;
    }

    public void Reserve(int capacity)
    {
        if (capacity <= _items.Length)
            return;
        T[] larger = LargeArray.Of<T>(capacity);
        Memory.Span.CopyTo(larger);
        _items = larger;
    }

    private void Grow()
    {
        Limits.CheckRows(Count + 1L);
        Reserve((int)Math.Clamp(2L * Count, 64, Limits.Rows));
    }
}
