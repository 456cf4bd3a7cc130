using System.Collections.Immutable;
using Wlate.Intervals;
using Wlate.Numerics;

namespace Wlate.Learning;

/// <summary>The first stage and the effect by quantile of the compliance score.</summary>
/// <remarks>
/// A row is ranked by its own fold's model, against that model's predictions for the other rows. Ranking the out-of-fold
/// scores against each other would split like rows by their fold's noise, which runs against their own treatment.
/// </remarks>
internal static class ScoreGroups
{
    private const double WeakF = 10;
    private const int MostGroups = 5;
    private const int RowsPerGroup = 150;
    private const int RowsToRankAgainst = 2000;

    public static ImmutableArray<ScoreGroup> Of(LearnedFit fit)
    {
        int[] near = Array.FindAll(fit.Rows.Order, row => fit.NearCutoff[row] > 0),
            groupOf = Assign(fit, near, Math.Clamp(near.Length / RowsPerGroup, 2, MostGroups));
        double total = near.Sum(row => fit.NearCutoff[row]);
        ScoreGroup[] groups =
        [
            .. from index in Enumerable.Range(0, MostGroups)
            let rows = Array.FindAll(fit.Rows.Order, row => groupOf[row] == index)
            where rows.Any(row => fit.NearCutoff[row] > 0)
            select Estimate(fit, rows, total),
        ];
        return groups.Length > 1 ? [.. groups] : [];
    }

    /// <summary>Whether a first stage is too weak for the usual interval, before or after the bias correction.</summary>
    public static bool IsWeak(PairEstimate jumps, Confidence level) =>
        jumps.Value.X == 0 || jumps.DenominatorF < WeakF || jumps.SetAlone(level).HasUnboundedSet;

    private static int[] Assign(LearnedFit fit, int[] near, int groups)
    {
        int stride = (near.Length - 1) / RowsToRankAgainst + 1,
            direction = fit.Given is null ? fit.Predictions.Direction
            : fit.Rows.Mean(row => fit.Score[row]) < 0 ? -1
            : 1;
        int[] reference = [.. near.Where((_, position) => position % stride == 0)],
            folds = fit.Models.FirstSplit,
            groupOf = new int[folds.Length];
        Model[] models = [.. fit.Models.Score.Models.Take(fit.Models.Folds)];
        double[][] bounds = [.. models.Select(model => Bounds([.. reference.Select(row => Strength(model, row))], groups))];
        fit.Pooled.Settings.Workers.EachRange(folds.Length, (start, end) =>
        {
            for (int row = start; row < end; row++)
            {
                double strength = Strength(models[folds[row]], row);
                foreach (double bound in bounds[folds[row]])
                    groupOf[row] += strength >= bound ? 1 : 0;
            }
        });
        return groupOf;

        // A term that moves only the level leaves rounding error in the jump, which must not split rows that are tied.
        double Strength(Model model, int row) =>
            direction * (fit.Given?.Values[row] ?? Math.Round(1e9 * model.At(row).Jump / fit.Scale));
    }

    /// <summary>The least score of each group after the first. Tied scores all go where their middle rank does.</summary>
    private static double[] Bounds(double[] scores, int groups)
    {
        Array.Sort(scores);
        double[] bounds = [.. Enumerable.Repeat(double.PositiveInfinity, groups - 1)];
        for (int start = 0, end = 1; start < scores.Length; start = end++)
        {
            while (end < scores.Length && scores[end] == scores[start])
                end++;
            for (int passed = 0; passed < (start + end) * groups / (2 * scores.Length); passed++)
                bounds[passed] = Math.Min(bounds[passed], start == 0 ? double.NegativeInfinity : scores[start]);
        }
        return bounds;
    }

    private static ScoreGroup Estimate(LearnedFit fit, int[] rows, double total)
    {
        (double weight, double score, int left, int right) = (0, 0, 0, 0);
        double[] scores = fit.Given is null ? fit.Predictions.FirstStage : fit.Score;
        foreach (int row in rows)
        {
            (weight, score) = (weight + fit.NearCutoff[row], score + fit.NearCutoff[row] * scores[row]);
            if (fit.NearCutoff[row] > 0)
                (row < fit.Columns.LeftCount ? ref left : ref right)++;
        }
        PairEstimate? jumps = left > 0 && right > 0 ? Jumps(fit, rows) : null;
        Confidence level = fit.Pooled.Settings.Confidence;
        Inference effect = jumps?.Ratio(level) ?? Inference.None;
        return new ScoreGroup
        {
            Share = weight / total,
            MeanScore = score / weight,
            RowsLeft = left,
            RowsRight = right,
            FirstStage = jumps?.Denominator(level) ?? Inference.None,
            Effect = jumps is { } pair && IsWeak(pair, level) ? effect.WithoutInterval() : effect,
        };
    }

    /// <summary>Null if the rows have too few distinct scores.</summary>
    private static PairEstimate? Jumps(LearnedFit fit, int[] rows)
    {
        try
        {
            return fit.Pooled.RefitSubset(fit.Columns.Select(rows, fit.Adjusted));
        }
        catch (EstimationException)
        {
            return null;
        }
    }
}
