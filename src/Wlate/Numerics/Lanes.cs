using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Wlate.Numerics;

/// <summary>Loads and stores four doubles at a time, safely at the end of a span.</summary>
/// <remarks>
/// Every tuned loop works on exactly four lanes and never fuses a multiply with an add. The runtime emulates four lanes on
/// narrower hardware, so sums are taken in the same order, and give the same bits, with or without vector instructions.
/// The hottest loops first cut their spans to one length, take the whole vectors unchecked, and then take the last few rows.
/// </remarks>
internal static class Lanes
{
    public const int Count = 4;

    /// <summary>
    /// Per-row quantities exist only a block at a time, which keeps them in the fastest cache and off the heap.
    /// </summary>
    public const int BlockRows = 512;

    /// <summary>
    /// Tuned loops are compiled with full optimisation at their first call, as a command calls each only briefly.
    /// </summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    /// <summary>Four values from <paramref name="index"/> on, with <paramref name="fill"/> past the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Load(ReadOnlySpan<double> values, int index, double fill = 0)
    {
        if ((ulong)(uint)index + Count <= (uint)values.Length)
            return Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(values), (uint)index);
        int left = values.Length - index;
        return Vector256.Create(values[index], left > 1 ? values[index + 1] : fill, left > 2 ? values[index + 2] : fill, fill);
    }

    /// <summary>Four values that the caller knows to be there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> LoadWhole(ReadOnlySpan<double> values, int index) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(values), (uint)index);

    /// <summary>Stores four values where the caller knows there is room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreWhole(Vector256<double> lanes, Span<double> values, int index) =>
        lanes.StoreUnsafe(ref MemoryMarshal.GetReference(values), (uint)index);

    /// <summary>Up to three last values, or none, with <paramref name="fill"/> after them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> LoadRest(ReadOnlySpan<double> values, int index, double fill) =>
        index < values.Length ? Load(values, index, fill) : Vector256.Create(fill);

    /// <summary>Stores the lanes that fit from <paramref name="index"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector256<double> lanes, Span<double> values, int index)
    {
        if ((ulong)(uint)index + Count <= (uint)values.Length)
        {
            lanes.StoreUnsafe(ref MemoryMarshal.GetReference(values), (uint)index);
            return;
        }
        values[index] = lanes[0];
        if (index + 1 < values.Length)
            values[index + 1] = lanes[1];
        if (index + 2 < values.Length)
            values[index + 2] = lanes[2];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Vector256<double> lanes) => lanes[0] + lanes[1] + (lanes[2] + lanes[3]);
}
