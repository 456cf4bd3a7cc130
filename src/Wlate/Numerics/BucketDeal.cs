using System.Buffers;
using System.Runtime.CompilerServices;

namespace Wlate.Numerics;

/// <summary>
/// Deals rows into buckets of neighbouring scores, each small enough for the cache. A bucket keeps the rows' order.
/// </summary>
/// <remarks>
/// Writing to hundreds of places in main memory at once is slow. So a chunk of rows is first dealt within the cache, and each
/// bucket's run of it is then copied whole. Chunks are independent, so threads share them.
/// </remarks>
internal sealed class BucketDeal
{
    private const int ChunkRows = 1 << 15,
        RowsPerBucket = 1 << 11,
        MostBuckets = 1 << 10,
        SampledPerBucket = 8,
        RadixBits = 18;

    private readonly int _rows;

    // Each row's place in its dealt chunk, where those left out come last; null if no row moves.
    private readonly ushort[]? _places;

    // For each chunk and bucket: how many rows it has, and where they go.
    private readonly int[][] _counts = [],
        _destinations = [];

    /// <inheritdoc cref="ScoreSort(ReadOnlyMemory{double}, Interval, bool[], Workers)"/>
    public BucketDeal(ReadOnlyMemory<double> scores, Interval range, bool[]? leaveOut, Workers workers)
    {
        (_rows, Starts) = (scores.Length, [0, scores.Length]);
        if (_rows <= ChunkRows && leaveOut is null)
            return;
        var buckets = new Buckets(
            scores.Span,
            range,
            leaveOut,
            _rows <= ChunkRows ? 1 : Math.Min(_rows / RowsPerBucket, MostBuckets)
        );
        _places = LargeArray.Of<ushort>(_rows);
        _counts = workers.Map((_rows + ChunkRows - 1) / ChunkRows, chunk =>
            Place(
                buckets,
                scores.Span[Rows(chunk)],
                leaveOut is null ? default : leaveOut.AsSpan(Rows(chunk)),
                _places.AsSpan(Rows(chunk))
            )
        );
        (_destinations, Starts) = (Array.ConvertAll(_counts, _ => new int[buckets.Count]), new int[buckets.Count + 1]);
        for (int bucket = 0, total = 0; bucket < buckets.Count; Starts[++bucket] = total)
        {
            for (int chunk = 0; chunk < _counts.Length; chunk++)
                (_destinations[chunk][bucket], total) = (total, total + _counts[chunk][bucket]);
        }
    }

    /// <summary>Where each bucket starts, and then the number of rows kept.</summary>
    public int[] Starts { get; }

    /// <summary>Deals a column into room for the kept rows.</summary>
    public void Deal<T>(ReadOnlyMemory<T> column, Memory<T> dealt, Workers workers)
        where T : unmanaged
    {
        if (_places is null)
            column.CopyTo(dealt);
        workers.Each(_counts.Length, chunk => Deal(column.Span[Rows(chunk)], chunk, dealt.Span));
    }

    /// <summary>Writes a chunk's places, and returns how many of its rows each bucket has.</summary>
    [MethodImpl(Lanes.Hot)]
    private static int[] Place(Buckets buckets, ReadOnlySpan<double> scores, ReadOnlySpan<bool> leaveOut, Span<ushort> places)
    {
        int[] counts = new int[buckets.Count + 1];
        for (int row = 0; row < places.Length; row++)
            counts[places[row] = !leaveOut.IsEmpty && leaveOut[row] ? (ushort)buckets.Count : buckets.Of(scores[row])]++;
        Span<int> next = stackalloc int[counts.Length];
        for (int bucket = 1; bucket < next.Length; bucket++)
            next[bucket] = next[bucket - 1] + counts[bucket - 1];
        foreach (ref ushort place in places)
            place = (ushort)next[place]++;
        return counts;
    }

    private Range Rows(int chunk) => (chunk * ChunkRows)..(int)Math.Min((chunk + 1L) * ChunkRows, _rows);

    [MethodImpl(Lanes.Hot)]
    private void Deal<T>(ReadOnlySpan<T> values, int chunk, Span<T> dealt)
        where T : unmanaged
    {
        ReadOnlySpan<ushort> places = _places.AsSpan(chunk * ChunkRows, values.Length);
        T[] buffer = ArrayPool<T>.Shared.Rent(values.Length);
        for (int row = 0; row < values.Length; row++)
            buffer[places[row]] = values[row];
        (int[] counts, int[] destinations) = (_counts[chunk], _destinations[chunk]);
        for (int bucket = 0, start = 0; bucket < destinations.Length; start += counts[bucket++])
            buffer.AsSpan(start, counts[bucket]).CopyTo(dealt[destinations[bucket]..]);
        ArrayPool<T>.Shared.Return(buffer);
    }

    /// <summary>
    /// The bucket for each value of a score's leading bits. A sample of the rows makes them about equally full.
    /// </summary>
    private readonly struct Buckets
    {
        private readonly ushort[] _ofDigit;
        private readonly ulong _lowest;
        private readonly int _shift;

        public Buckets(ReadOnlySpan<double> scores, Interval range, bool[]? leaveOut, int most)
        {
            _lowest = Key(range.Low);
            ulong span = Key(range.High) - _lowest;
            _shift = Math.Max(0, 64 - (int)ulong.LeadingZeroCount(span) - (most == 1 ? 1 : RadixBits));
            _ofDigit = new ushort[(int)(span >> _shift) + 1];

            // Steps of the golden ratio spread the sample evenly, and no period in the file can keep in step with them.
            List<int> digits = [];
            for (uint draw = 0; most > 1 && draw < most * SampledPerBucket; draw++)
            {
                int row = (int)(((ulong)(draw * 0x9E3779B9) * (ulong)scores.Length) >> 32);
                if (leaveOut?[row] != true)
                    digits.Add(Digit(scores[row]));
            }
            digits.Sort();
            int start = 0;
            for (int rank = SampledPerBucket; rank < digits.Count; rank += SampledPerBucket)
            {
                if (digits[rank] > start)
                    _ofDigit.AsSpan(start..(start = digits[rank])).Fill((ushort)Count++);
            }
            _ofDigit.AsSpan(start).Fill((ushort)Count++);
        }

        public int Count { get; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ushort Of(double score) => _ofDigit[Digit(score)];

        /// <summary>An unsigned integer that orders as the double does.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static ulong Key(double score)
        {
            long bits = BitConverter.DoubleToInt64Bits(score + 0.0);
            return (ulong)(bits ^ ((bits >> 63) | long.MinValue));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private int Digit(double score) => (int)((Key(score) - _lowest) >> _shift);
    }
}
