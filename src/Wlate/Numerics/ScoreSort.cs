using System.Buffers;
using System.Runtime.CompilerServices;

namespace Wlate.Numerics;

/// <summary>Sorts the scores once, then puts any other column in the same order.</summary>
/// <remarks>
/// <see cref="BucketDeal"/> deals the rows into buckets that fit in the processor's cache, and <see cref="BucketSort"/> orders
/// each bucket. A column follows the same two moves, so nothing is ever fetched at random from main memory, and the time per
/// row hardly grows with the rows.
/// </remarks>
internal sealed class ScoreSort
{
    private readonly BucketDeal _deal;
    private readonly int[] _orderInBucket;
    private readonly Workers _workers;

    /// <param name="scores">Finite wherever the row is kept.</param>
    /// <param name="range">Bounds on the kept scores.</param>
    /// <param name="leaveOut">The rows to leave out; null keeps all.</param>
    /// <param name="workers">Threads for the chunks and the buckets.</param>
    public ScoreSort(ReadOnlyMemory<double> scores, Interval range, bool[]? leaveOut, Workers workers)
    {
        (_deal, _workers) = (new BucketDeal(scores, range, leaveOut, workers), workers);
        (_orderInBucket, Sorted) = (LargeArray.Of<int>(Count), LargeArray.Of<double>(Count));
        _deal.Deal(scores, Sorted, workers);
        workers.Each(Buckets, bucket => BucketSort.Sort(Sorted.AsSpan(Rows(bucket)), _orderInBucket.AsSpan(Rows(bucket))));
    }

    /// <summary>The kept scores, in increasing order.</summary>
    public double[] Sorted { get; }

    private int Count => _deal.Starts[^1];

    private int Buckets => _deal.Starts.Length - 1;

    /// <summary>A copy of the column's kept rows, in the order of <see cref="Sorted"/>.</summary>
    public T[] Arrange<T>(ReadOnlyMemory<T> column)
        where T : unmanaged
    {
        T[] arranged = LargeArray.Of<T>(Count);
        Arrange(column, arranged, arranged);
        return arranged;
    }

    /// <param name="column">The column.</param>
    /// <param name="spare">Room for the kept rows, apart from the column.</param>
    /// <param name="arranged">Receives them. It may be the spare room, or the column itself.</param>
    public void Arrange<T>(ReadOnlyMemory<T> column, Memory<T> spare, Memory<T> arranged)
        where T : unmanaged
    {
        _deal.Deal(column, spare, _workers);
        _workers.Each(Buckets, bucket =>
            Order(spare.Span[Rows(bucket)], _orderInBucket.AsSpan(Rows(bucket)), arranged.Span[Rows(bucket)])
        );
    }

    [MethodImpl(Lanes.Hot)]
    private static void Order<T>(ReadOnlySpan<T> dealt, ReadOnlySpan<int> order, Span<T> arranged)
        where T : unmanaged
    {
        T[] copy = ArrayPool<T>.Shared.Rent(dealt.Length);
        dealt.CopyTo(copy);
        arranged = arranged[..order.Length];
        for (int i = 0; i < order.Length; i++)
            arranged[i] = copy[order[i]];
        ArrayPool<T>.Shared.Return(copy);
    }

    private Range Rows(int bucket) => _deal.Starts[bucket].._deal.Starts[bucket + 1];
}
