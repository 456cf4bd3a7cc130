using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Wlate;

/// <summary>e_i = √(J / (J + 1)) · (V_i − the mean of its J neighbours), in time linear in the rows.</summary>
/// <remarks>
/// A row's neighbours start as the other rows with its score. While they are too few, the nearest group of tied scores
/// joins them whole, and both groups join if they are exactly equally near. Row weights play no part.
/// </remarks>
internal sealed class NeighborResiduals(Rows rows, int neighbors) : Residuals
{
    private readonly int _wanted = Math.Min(neighbors, rows.Count - 1);

    // The group of tied scores last met, kept because a group may span many blocks.
    private int _groupStart, _groupEnd;
    private Pair _groupOrigin, _groupMean;
    private double _groupScale;

    [MethodImpl(Lanes.Hot)]
    public override void Fill(int start, Span<double> y, Span<double> x)
    {
        ReadOnlySpan<double> score = rows.Score.Span, outcome = rows.Outcome.Span, treatment = rows.Treatment.Span;
        int end = start + y.Length, wanted = _wanted;
        for (int i = start; i < end;)
        {
            if (i + Lanes.Count <= end && HasNoTiesAround(score, i, wanted))
            {
                // The k-th row before is a neighbour unless the (J + 1 − k)-th row after is strictly nearer, and conversely.
                Vector256<double> own = Lanes.Load(score, i), ownY = Lanes.Load(outcome, i), ownX = Lanes.Load(treatment, i);
                Vector256<double> count = default, sumY = default, sumX = default, one = Vector256<double>.One;
                for (int before = i - 1, after = i + wanted; after > i; before--, after--)
                {
                    Vector256<double> gapBefore = Vector256.Abs(own - Lanes.Load(score, before)), gapAfter = Vector256.Abs(own - Lanes.Load(score, after));
                    Vector256<double> takeBefore = Vector256.LessThanOrEqual(gapBefore, gapAfter), takeAfter = Vector256.LessThanOrEqual(gapAfter, gapBefore);
                    count += (takeBefore & one) + (takeAfter & one);
                    sumY += (takeBefore & (ownY - Lanes.Load(outcome, before))) + (takeAfter & (ownY - Lanes.Load(outcome, after)));
                    sumX += (takeBefore & (ownX - Lanes.Load(treatment, before))) + (takeAfter & (ownX - Lanes.Load(treatment, after)));
                }
                Vector256<double> scale = one / Vector256.Sqrt(count * (count + one));
                Lanes.Store(sumY * scale, y, i - start);
                Lanes.Store(sumX * scale, x, i - start);
                i += Lanes.Count;
                continue;
            }

            if (i < _groupStart || i >= _groupEnd) FindGroup(score, outcome, treatment, i);
            for (int stop = Math.Min(_groupEnd, end); i < stop; i++)
            {
                y[i - start] = _groupScale * (outcome[i] - _groupOrigin.Y - _groupMean.Y);
                x[i - start] = _groupScale * (treatment[i] - _groupOrigin.X - _groupMean.X);
            }
        }
    }

    /// <summary>Whether four rows from <paramref name="i"/>, and the J + 1 on either side of them, exist and all differ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasNoTiesAround(ReadOnlySpan<double> score, int i, int wanted)
    {
        int first = i - wanted - 1, last = i + wanted;
        if (first < 0 || last + Lanes.Count >= score.Length) return false;
        Vector256<double> tied = Vector256.Equals(Lanes.Load(score, last), Lanes.Load(score, last + 1));
        for (int at = first; at < last; at += Lanes.Count) tied |= Vector256.Equals(Lanes.Load(score, at), Lanes.Load(score, at + 1));
        return tied.ExtractMostSignificantBits() == 0;
    }

    /// <summary>With m the mean over a row and its J neighbours together, the residual is √((J + 1) / J) · (V_i − m).</summary>
    [MethodImpl(Lanes.Hot)]
    private void FindGroup(ReadOnlySpan<double> score, ReadOnlySpan<double> outcome, ReadOnlySpan<double> treatment, int row)
    {
        int low = _groupStart = StartOfTies(score, row), high = _groupEnd = EndOfTies(score, row);
        while (high - low - 1 < _wanted)
        {
            double gapBefore = low > 0 ? Math.Abs(score[row] - score[low - 1]) : double.PositiveInfinity;
            double gapAfter = high < score.Length ? Math.Abs(score[row] - score[high]) : double.PositiveInfinity;
            if (gapBefore <= gapAfter) low = StartOfTies(score, low - 1);
            if (gapAfter <= gapBefore) high = EndOfTies(score, high);
        }

        double originY = outcome[row], originX = treatment[row], sumY = 0, sumX = 0, size = high - low;
        for (int i = low; i < high; i++)
        {
            sumY += outcome[i] - originY;
            sumX += treatment[i] - originX;
        }
        (_groupOrigin, _groupMean, _groupScale) = (new Pair(originY, originX), new Pair(sumY / size, sumX / size), Math.Sqrt(size / (size - 1)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int StartOfTies(ReadOnlySpan<double> score, int row)
    {
        while (row > 0 && score[row - 1] == score[row]) row--;
        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EndOfTies(ReadOnlySpan<double> score, int row)
    {
        while (row + 1 < score.Length && score[row + 1] == score[row]) row++;
        return row + 1;
    }
}
