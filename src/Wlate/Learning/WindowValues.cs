using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Wlate.Learning;

/// <summary>
/// A number for each of the <see cref="LearningRows"/>, read where it lies: a copy of many would double the memory.
/// </summary>
internal readonly struct WindowValues(ReadOnlyMemory<double> left, ReadOnlyMemory<double> right = default)
{
    private readonly ArraySegment<double> _left = Segment(left),
        _right = Segment(right);

    public int Length => _left.Count + _right.Count;

    public int MissingCount => Missing(_left) + Missing(_right);

    public double this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => row < _left.Count ? _left.Array![_left.Offset + row] : _right.Array![_right.Offset + row - _left.Count];
    }

    public double[] ToArray() => [.. _left.AsSpan(), .. _right.AsSpan()];

    private static ArraySegment<double> Segment(ReadOnlyMemory<double> values) =>
        MemoryMarshal.TryGetArray(values, out ArraySegment<double> segment) ? segment : values.ToArray();

    private static int Missing(ReadOnlySpan<double> values) =>
        Numerics.Sums.Extremes(values).HasNaN ? values.Count(double.NaN) : 0;
}
