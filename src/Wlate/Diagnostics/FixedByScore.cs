using Wlate.Fitting;
using Wlate.Messages;
using Wlate.Sorting;

namespace Wlate.Diagnostics;

/// <summary>Notices a cell column that is a function of the score, as the quarter of birth is of the date of birth.</summary>
/// <remarks>
/// Such a column never changes between tied scores, or else changes so seldom that its levels are ranges of the score.
/// Either pattern counts only if chance could not have made it. Rows of one cluster may well share a score and a cell, so
/// their agreement is no evidence.
/// </remarks>
internal static class FixedByScore
{
    public const string Code = "cell_fixed_by_score";

    private const double Chance = 1e-9;

    /// <summary>Looks at the rows within the plan's wider window, or at all of them without a plan.</summary>
    public static Diagnostic? Check(RdSample sample, FitPlan? plan)
    {
        if (sample.Columns.Cells is not { } cells)
            return null;
        SideRows[] rows = [.. sample.Rows.All.Select(side => plan is null ? side : side.Within(plan.WiderWindow(side.Side)))];
        string[] names =
        [
            .. sample.Summary.CellColumns.Where((_, column) => IsFixed(rows, cells, column, sample.Spread.HasTies)),
        ];
        return names.Length == 0
            ? null
            : new(
                Code,
                Severity.Warning,
                $"Near the cutoff, the score fixes the value of {Words.List(names)} ({Code}). So its cells share no scores, "
                    + "and their mix changes at the cutoff without any sorting. "
                    + $"No bandwidth mends that: leave it out of {Option.Cells}. If rows share a score because they belong "
                    + $"to one unit, such as a school, name the unit in {Option.Cluster}."
            );
    }

    private static bool IsFixed(SideRows[] sides, SortedFactor cells, int column, bool hasTies)
    {
        string[] labels = [.. cells.Levels.Select(cell => cell.Labels[column])];
        Dictionary<string, int> numbers = labels.Distinct().Index().ToDictionary(level => level.Item, level => level.Index);
        int[] levelOf = Array.ConvertAll(labels, label => numbers[label]);
        var tally = new Tally(numbers.Count, hasTies);
        return Array.TrueForAll(sides, side => tally.Add(side, cells.Codes[side.Side].Span, levelOf)) && tally.RulesOutChance();
    }

    /// <summary>How often neighbours in the order of the score agree in their level.</summary>
    private sealed class Tally(int levels, bool hasTies)
    {
        private readonly int[] _counts = new int[levels];
        private int _tiedPairs,
            _changes;

        /// <summary>
        /// Counts one side's rows. It stops, and is false, if tied rows differ, or if no rows are tied and the levels form no
        /// ranges.
        /// </summary>
        public bool Add(SideRows side, ReadOnlySpan<int> codes, int[] levelOf)
        {
            ReadOnlySpan<double> score = side.Score.Span;
            ReadOnlySpan<int> cluster = side.Cluster.Span;
            for (int row = 1; row < score.Length; row++)
            {
                int level = levelOf[codes[row]];
                bool isTied = score[row] == score[row - 1],
                    changes = level != levelOf[codes[row - 1]];
                if (changes && (isTied || (!hasTies && _changes > 2 * levels)))
                    return false;
                if (isTied && !cluster.IsEmpty && cluster[row] == cluster[row - 1])
                    continue;
                _counts[level]++;
                _tiedPairs += isTied ? 1 : 0;
                _changes += changes ? 1 : 0;
            }
            return true;
        }

        /// <summary>Two unrelated rows agree with probability Σ p², so k agreements have about that to the power k.</summary>
        public bool RulesOutChance()
        {
            double all = _counts.Sum(),
                agreement = _counts.Sum(count => count / all * (count / all));

            // Ranges of the score, or of its distance from the cutoff, start once on each side at most.
            bool formsRanges = _changes < _counts.Count(count => count > 0) * 2 - 1;
            return Math.Pow(agreement, formsRanges ? all - _changes : _tiedPairs) < Chance;
        }
    }
}
