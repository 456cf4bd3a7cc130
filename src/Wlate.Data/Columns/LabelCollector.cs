using System.Buffers;
using System.Buffers.Binary;
using System.IO.Hashing;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Wlate.Data;

/// <summary>Numbers the distinct spellings of a column in the order in which they come, without making a string of any.</summary>
/// <remarks>
/// An open-addressed table. A spelling of up to seven bytes is its own key, so finding it touches one place in memory.
/// </remarks>
internal sealed class LabelCollector(string column)
{
    private const int LongestKey = 7,
        FitInCache = 1 << 13;
    private const ulong Hashed = 0xFFUL << 56,
        GoldenRatio = 0x9E3779B97F4A7C15;

    private readonly Growing<byte> _bytes = new();
    private readonly Growing<int> _ends = new();
    private Slot[] _slots = new Slot[4];

    public int Count => _ends.Count;

    public ReadOnlySpan<byte> this[int code]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _bytes.Span[(code == 0 ? 0 : _ends[code - 1]).._ends[code]];
    }

    /// <summary>Writes the codes of many fields at once, and −1 for any that <see cref="CodeOf"/> must be asked about.</summary>
    /// <remarks>Each short loop waits for many places in memory at once, where whole lookups would wait in turn. Two of them
    /// only bring a large table into the cache for the next.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindKnown(ReadOnlySpan<byte> text, ReadOnlySpan<Field> fields, int stride, Span<int> codes)
    {
        ulong[] keys = ArrayPool<ulong>.Shared.Rent(codes.Length);
        (Slot[] slots, ulong all) = (_slots, 0);
        for (int row = 0; row < codes.Length; row++)
            all |= keys[row] = KeyOf(text[fields[row * stride].Start..fields[row * stride].End]);
        for (int row = 0; Count > FitInCache && row < codes.Length; row++)
            codes[row] = slots[Home(keys[row], slots.Length)].Code;
        for (int row = 0; row < codes.Length; row++)
        {
            int at = Home(keys[row], slots.Length);
            while (slots[at].Key != keys[row] && slots[at].Key != 0)
                at = (at + 1) & (slots.Length - 1);
            codes[row] = slots[at].Key == 0 ? -1 : slots[at].Code;
        }

        // Two long spellings may share a key.
        for (int row = 0; all >= Hashed && Count > FitInCache && row < codes.Length; row++)
            keys[row] = codes[row] >= 0 && this[codes[row]] is [byte first, .., byte last] ? (ulong)(first + last) : 0;
        for (int row = 0; all >= Hashed && row < codes.Length; row++)
        {
            if (codes[row] >= 0 && !text[fields[row * stride].Start..fields[row * stride].End].SequenceEqual(this[codes[row]]))
                codes[row] = -1;
        }
        ArrayPool<ulong>.Shared.Return(keys);
    }

    /// <summary>The spelling's code. A new spelling gets the next one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CodeOf(ReadOnlySpan<byte> text)
    {
        (ulong key, Slot[] slots) = (KeyOf(text), _slots);
        for (int at = Home(key, slots.Length); ; at = (at + 1) & (slots.Length - 1))
        {
            Slot slot = slots[at];
            if (slot.Key == key && (text.Length <= LongestKey || text.SequenceEqual(this[slot.Code])))
                return slot.Code;
            if (slot.Key == 0)
                return Add(text, key, at);
        }
    }

    /// <summary>Never 0, as the top byte holds the length plus one. Overlapping reads gather the bytes without a loop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong KeyOf(ReadOnlySpan<byte> text)
    {
        if (text.Length > LongestKey)
            return XxHash3.HashToUInt64(text) | Hashed;
        ulong length = (ulong)(text.Length + 1) << 56;
        if (text.Length < 4)
            return text.IsEmpty ? length : length | (uint)(text[0] | (text[text.Length / 2] << 8) | (text[^1] << 16));
        ulong last = BinaryPrimitives.ReadUInt32LittleEndian(text[^4..]);
        return length | BinaryPrimitives.ReadUInt32LittleEndian(text) | (last << (8 * (text.Length - 4)));
    }

    private static int Home(ulong key, int slots) => (int)((key * GoldenRatio) >> (64 - BitOperations.Log2((uint)slots)));

    private int Add(ReadOnlySpan<byte> text, ulong key, int at)
    {
        if (Count == Limits.Labels || _bytes.Count + text.Length > Limits.LabelBytes)
        {
            throw new InputException(
                $"Column '{column}' has more than {Words.Count(Limits.Labels, "distinct label")}, or more than "
                    + $"{Limits.LabelBytes} bytes in them, which is the limit. Choose a coarser column."
            );
        }
        _slots[at] = new Slot(key, Count);
        text.CopyTo(_bytes.Extend(text.Length));
        _ends.Add(_bytes.Count);
        if (Count > _slots.Length / 8 * 5)
            Enlarge();
        return Count - 1;
    }

    private void Enlarge()
    {
        Slot[] larger = LargeArray.Zeros<Slot>(2 * _slots.Length);
        foreach (Slot slot in _slots)
        {
            if (slot.Key == 0)
                continue;
            int at = Home(slot.Key, larger.Length);
            while (larger[at].Key != 0)
                at = (at + 1) & (larger.Length - 1);
            larger[at] = slot;
        }
        _slots = larger;
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Slot(ulong Key, int Code);
}
