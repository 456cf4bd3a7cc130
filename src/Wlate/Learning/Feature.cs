using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Wlate.Numerics;

namespace Wlate.Learning;

/// <summary>
/// A covariate as the learner sees it: each row in a bin. Bins depend on neither the outcome nor the treatment.
/// </summary>
/// <remarks>
/// A factor's bins are its levels. A number's bins follow its ranks and are finer in the tails, so that no scale, skew or
/// outlier matters. Missing values have a bin of their own.
/// </remarks>
internal sealed class Feature
{
    private const int NumberBins = 48;
    private const int CoarseBins = 10;

    private Feature(int[] sources, int[] bins, int binCount) => (Sources, Bins, BinCount) = (sources, bins, binCount);

    /// <summary>The covariates that it is made from, by position: one, or all the columns of the cells.</summary>
    public int[] Sources { get; }

    /// <summary>The bin of each of the <see cref="LearningRows"/>.</summary>
    public int[] Bins { get; }

    public int BinCount { get; }

    /// <summary>For a number, each bin's rank u on the scale asin(2u − 1) · 2/π, or NaN if missing; null for a factor.</summary>
    /// <remarks>That scale is close to linear both in a uniform covariate and in a normal one.</remarks>
    public double[]? Position { get; private init; }

    /// <summary>For a number, each bin's mean value over the largest absolute value; NaN if missing.</summary>
    public double[]? Mean { get; private init; }

    public bool IsOrdered => Position is not null;

    /// <summary>A factor whose labels are numbers, such as age, is also a number. One with two levels is only that.</summary>
    public static IEnumerable<Feature> Of(LearningRows rows, int source, TrainingRows training)
    {
        Covariate covariate = rows.Covariates[source];
        if (covariate is NumberCovariate number)
            return [NetOfScore(number.Values)];
        var factor = (FactorCovariate)covariate;
        if (factor.Levels.Length <= 2)
            return [OfNumber(source, factor.AsNumber([0, 1]).Values, training)];
        var levels = new Feature(
            [source],
            Array.ConvertAll(factor.Codes, code => Math.Max(code + 1, 0)),
            factor.Levels.Length + 1
        );
        return factor.Levels.Length > 3 && factor.AsNumber() is { } labels ? [NetOfScore(labels.Values), levels] : [levels];

        Feature NetOfScore(WindowValues values)
        {
            Feature plain = OfNumber(source, values, training);
            return ScoreDrift.Remove(values, plain, rows.Z, training) is { } net ? OfNumber(source, new(net), training) : plain;
        }
    }

    /// <summary>The factor whose levels are the combinations of several covariates' levels.</summary>
    public static Feature OfCells(LearningRows rows, int[] sources)
    {
        (int[] bins, int count) = (new int[rows.Count], 1);
        foreach (FactorCovariate factor in sources.Select(source => rows.Covariates[source]).Cast<FactorCovariate>())
        {
            long width = factor.Levels.Length + 1;
            (bins, count) = Renumber([.. rows.Order.Select((row, i) => bins[i] * width + Math.Max(factor.Codes[row] + 1, 0))]);
        }
        int[] byRow = new int[rows.Count];
        for (int i = 0; i < byRow.Length; i++)
            byRow[rows.Order[i]] = bins[i];
        return new Feature(sources, byRow, count);
    }

    /// <summary>Numbers the distinct keys from 0, as they first appear.</summary>
    public static (int[] Numbers, int Count) Renumber(long[] keys)
    {
        Dictionary<long, int> seen = [];
        int[] numbers = new int[keys.Length];
        for (int i = 0; i < keys.Length; i++)
        {
            ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(seen, keys[i], out bool exists);
            numbers[i] = exists ? number : number = seen.Count - 1;
        }
        return (numbers, seen.Count);
    }

    /// <summary>The group of each bin in an interaction: a factor's own level, or one of a few ranges of a number.</summary>
    public int[] Groups(int ranges = CoarseBins)
    {
        if (Position is null || BinCount <= ranges)
            return [.. Enumerable.Range(0, BinCount)];
        return Renumber([.. Position.Select(x => double.IsNaN(x) ? -1 : (long)((x + 1) / 2 * ranges))]).Numbers;
    }

    private static Feature OfNumber(int source, WindowValues values, TrainingRows training)
    {
        double[] sample = Array.ConvertAll(training.Rows, row => values[row]);
        (double low, double high, bool lacksSome) = Sums.Extremes(sample);
        double[] sorted =
            low > high
                ? []
                : new ScoreSort(
                    sample,
                    new(low, high),
                    lacksSome ? Array.ConvertAll(sample, double.IsNaN) : null,
                    default
                ).Sorted;
        int[] starts = BinStarts(sorted);
        int count = starts.Length - 1;
        double[] position = [.. Enumerable.Repeat(double.NaN, count + 1)],
            mean = [.. position];
        double largest = sorted.Length == 0 ? 0 : Math.Max(-sorted[0], sorted[^1]);
        for (int bin = 0; bin < count; bin++)
        {
            (int start, int end) = (starts[bin], starts[bin + 1]);
            position[bin] = Math.Asin((double)(start + end) / sorted.Length - 1) * 2 / Math.PI;
            mean[bin] = 0;
            foreach (double value in sorted.AsSpan(start..end))
                mean[bin] += largest > 0 ? value / largest / (end - start) : 0;
        }
        double[] lowest = [.. starts[..^1].Select(start => sorted[start])];
        return new Feature([source], Assign(values, lowest), count + 1) { Position = position, Mean = mean };
    }

    /// <summary>Where each bin starts, and then the length. Tied values share a bin; few distinct values get one each.</summary>
    private static int[] BinStarts(double[] sorted)
    {
        List<int> changes = [];
        for (int i = 0; i < sorted.Length; i++)
        {
            if (i == 0 || sorted[i] != sorted[i - 1])
                changes.Add(i);
        }
        changes.Add(sorted.Length);
        if (changes.Count <= NumberBins + 1)
            return [.. changes];

        // Both ends of the run of ties at each quantile start a bin if the run is long, so that a heap stands alone.
        SortedSet<int> starts = [0, sorted.Length];
        for (int step = 1; step < NumberBins; step++)
        {
            int quantile = (int)(sorted.Length * (1 - Math.Cos(Math.PI * step / NumberBins)) / 2 + 0.25),
                found = changes.BinarySearch(Math.Min(quantile, sorted.Length - 1)),
                run = found < 0 ? ~found - 1 : found;
            starts.Add(changes[run]);
            if (changes[run + 1] - changes[run] > sorted.Length / NumberBins)
                starts.Add(changes[run + 1]);
        }
        return [.. starts];
    }

    /// <summary>The last bin whose lowest value is at most the row's, by a binary search without branches.</summary>
    [MethodImpl(Lanes.Hot)]
    private static int[] Assign(WindowValues values, double[] lowest)
    {
        int width = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)lowest.Length);
        double[] edges = [.. lowest, .. Enumerable.Repeat(double.NaN, width - lowest.Length)];
        int[] bins = LargeArray.Of<int>(values.Length);
        for (int row = 0; row < values.Length; row++)
        {
            (double value, int bin) = (values[row], 0);
            for (int step = width >> 1; step > 0; step >>= 1)
                bin += step & -(value >= edges[bin + step] ? 1 : 0);
            bins[row] = double.IsNaN(value) ? lowest.Length : bin;
        }
        return bins;
    }
}
