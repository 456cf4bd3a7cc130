using Wlate.Messages;

namespace Wlate.Learning;

/// <summary>
/// Finds a column that cannot be a covariate, because it is the outcome, the treatment or a function of the score.
/// </summary>
/// <remarks>
/// Each would absorb the jump itself. They are told by their values, so a copy, a logarithm or a recoding is found too.
/// </remarks>
internal static class Forbidden
{
    public const string FixedByScoreCode = "cell_fixed_by_score";

    // A pattern counts once it has held this many times where chance would have broken it.
    private const int Convincing = 25;
    private const int FewChanges = 4;

    // A function of the score changes its value, or its direction, at most this often beside an unrelated column.
    private const double Seldom = 0.05;

    /// <summary>The fault's code, and what the column is, in words; null if it may be used.</summary>
    public static (string Code, string Reason)? Why(Covariate column, LearningRows rows, SampleSummary sample)
    {
        if (column.Name == sample.Outcome || MovesWith(column, rows.Outcome))
            return ("covariate_is_outcome", $"is the outcome '{sample.Outcome}', or a recoding of it");
        if (column.Name == sample.Treatment || MovesWith(column, rows.Treatment))
            return ("covariate_is_treatment", $"is the treatment '{sample.Treatment}', or a recoding of it");
        if (IsMissingWith(column, rows.Treatment))
            return ("covariate_is_treatment", $"reveals the treatment '{sample.Treatment}' by where it is missing");
        if (column.Name != sample.Score && !IsFixedByScore(column, rows))
            return null;
        string units =
            rows.Cluster is null && rows.Z.Zip(rows.Z.Skip(1)).Any(pair => pair.First == pair.Second)
                ? $" (if rows share a score because they belong to one unit, such as a school, name the unit in {Option.Cluster})"
                : "";
        return (FixedByScoreCode, $"is a function of the score '{sample.Score}' near the cutoff{units}");
    }

    /// <summary>
    /// Whether, from each row to the next, the column changes just when the variable does, and a number always the same way.
    /// </summary>
    private static bool MovesWith(Covariate column, double[] variable)
    {
        (int together, int apart, int still, int last) = (0, 0, 0, -1);
        for (int row = 0; row < variable.Length; row++)
        {
            if (column.IsMissing(row))
                continue;
            (int own, int other) =
                last < 0 ? (0, 0) : (Math.Sign(column.Compare(row, last)), variable[row].CompareTo(variable[last]));
            (together, apart) = (together + (own * other > 0 ? 1 : 0), apart + (own * other < 0 ? 1 : 0));
            (still, last) = (still + (own == 0 ? 1 : 0), row);
            if ((own == 0) != (other == 0) || (column is NumberCovariate && together > 0 && apart > 0))
                return false;
        }

        // A factor has no direction, so only a variable with two values can vouch for it.
        return variable.Distinct().Take(3).Count() == 2
            ? together + apart >= FewChanges && still >= Convincing
            : column is NumberCovariate && together + apart >= Convincing;
    }

    /// <summary>Whether the column has a value for just the treated, or just the untreated.</summary>
    private static bool IsMissingWith(Covariate column, double[] treatment) =>
        column.MissingCount > 0
        && MovesWith(
            new NumberCovariate(column.Name, new(treatment.Select((_, row) => column.IsMissing(row) ? 1.0 : 0).ToArray())),
            treatment
        );

    /// <summary>
    /// Tied scores always agree in it, and either that is no accident, or it seldom changes or turns along the score.
    /// </summary>
    private static bool IsFixedByScore(Covariate column, LearningRows rows)
    {
        (int tied, int untied, int changes, int turns, int direction) = (0, 0, 0, 0, 0);
        for (int row = 1; row < rows.Count; row++)
        {
            int step = Math.Sign(column.Compare(row, row - 1));
            if (rows.Z[row] != rows.Z[row - 1])
                untied++;
            else if (step != 0)
                return false;
            else if (rows.Cluster is null || rows.Cluster[row] != rows.Cluster[row - 1])
                tied++;
            if (step != 0)
                (changes, turns, direction) = (changes + 1, turns + (step == -direction ? 1 : 0), step);
            if (turns > Seldom * rows.Count && tied == 0 && rows.Cluster is null)
                return false;
        }

        double differ = ChanceOfDiffering(column, rows.Count);
        return (changes > 0 && tied * differ >= Convincing && tied > untied)
            || (changes > 0 && untied * differ >= Convincing && changes <= Seldom * untied * differ)
            || (changes >= Convincing && turns <= Seldom * changes);
    }

    /// <summary>The share of unrelated pairs of rows that differ in the column.</summary>
    private static double ChanceOfDiffering(Covariate column, int count)
    {
        const int Pairs = 2000;
        const long Stride = 1_000_003;
        return Enumerable
                .Range(0, Pairs)
                .Count(pair => column.Compare((int)((long)pair * count / Pairs), (int)(pair * Stride % count)) != 0)
            / (double)Pairs;
    }
}
