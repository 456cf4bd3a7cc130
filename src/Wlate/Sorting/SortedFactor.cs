using System.Collections.Immutable;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Wlate.Messages;
using Wlate.Numerics;

namespace Wlate.Sorting;

/// <summary>The combinations of some factors that occur in a sample, and the combination of each sorted row.</summary>
/// <param name="Name">The factors' names.</param>
/// <param name="Codes">Positions in <paramref name="Levels"/>.</param>
/// <param name="Levels">Ordered by the first factor's levels, then by the next's.</param>
internal sealed record SortedFactor(string Name, Sides<ReadOnlyMemory<int>> Codes, Cell[] Levels)
{
    public static SortedFactor Combine(IReadOnlyList<Factor> factors, RowOrder order)
    {
        int[] codes = order.Ascending(factors[0].Codes);
        ImmutableArray<string>[] labels =
        [
            .. Compact(codes, factors[0].Levels.Length).Select(level => ImmutableArray.Create(factors[0].Levels[level])),
        ];
        foreach (Factor factor in factors.Skip(1))
        {
            long size = factor.Levels.Length;
            ImmutableArray<string>[] earlier = labels;
            labels =
            [
                .. Cross(codes, order.Ascending(factor.Codes), size)
                    .Select(key => earlier[key / size].Add(factor.Levels[(int)(key % size)])),
            ];
        }
        return new SortedFactor(
            Cell.NameOf(factors.Select(factor => factor.Name)),
            order.Split<int>(codes),
            [.. labels.Select(label => new Cell(label))]
        );
    }

    /// <summary>
    /// Refuses a cell column that is a measurement or an identifier, rather than report on hundreds of tiny cells.
    /// </summary>
    public static void RefuseContinuous(IReadOnlyList<Factor> factors, int rows, SortedFactor cells)
    {
        const int ManyLevels = 50,
            FewRowsPerFraction = 12,
            FewRowsPerLabel = 3;
        if (cells.Levels.Length <= ManyLevels || rows >= (long)cells.Levels.Length * FewRowsPerFraction)
            return;
        for (int column = 0; column < factors.Count; column++)
        {
            HashSet<string> levels = [.. cells.Levels.Select(cell => cell.Labels[column])];
            bool fractional =
                2
                    * levels.Count(label =>
                        double.TryParse(label, CultureInfo.InvariantCulture, out double value) && !double.IsInteger(value)
                    )
                > levels.Count;
            if (levels.Count <= ManyLevels || rows >= (long)levels.Count * (fractional ? FewRowsPerFraction : FewRowsPerLabel))
                continue;
            string name = factors[column].Name;
            throw new InputException(
                $"Column '{name}' has {Words.Count(levels.Count, "distinct value")} in {Words.Count(rows, "row")}, so it "
                    + "looks continuous, and cells must be discrete. "
                    + $"Coarsen it, as with {Option.Quantiles}, or give it to {OptionNames.Of("RdData.Covariates")} or "
                    + $"{Option.Controls} instead."
            );
        }
    }

    /// <summary>Renumbers the codes over the levels that occur, and returns those levels.</summary>
    [MethodImpl(Lanes.Hot)]
    private static List<int> Compact(Span<int> codes, int levels)
    {
        int[] renumbered = new int[levels];
        foreach (int code in codes)
            renumbered[code] = 1;
        List<int> present = [];
        for (int level = 0; level < levels; level++)
        {
            if (renumbered[level] == 0)
                continue;
            renumbered[level] = present.Count;
            present.Add(level);
        }
        if (present.Count < levels)
        {
            foreach (ref int code in codes)
                code = renumbered[code];
        }

        return present;
    }

    /// <summary>Renumbers the codes over the pairs that occur, and returns each pair as first · size + second.</summary>
    [MethodImpl(Lanes.Hot)]
    private static long[] Cross(Span<int> first, ReadOnlySpan<int> second, long size)
    {
        var seen = new Dictionary<long, int>();
        for (int row = 0; row < first.Length; row++)
        {
            ref int code = ref CollectionsMarshal.GetValueRefOrAddDefault(seen, first[row] * size + second[row], out bool exists);
            if (!exists)
                code = seen.Count - 1;
            first[row] = code;
        }
        long[] keys = [.. seen.Keys];
        Array.Sort(keys);
        int[] rank = new int[keys.Length];
        for (int i = 0; i < keys.Length; i++)
            rank[seen[keys[i]]] = i;
        foreach (ref int code in first)
            code = rank[code];
        return keys;
    }
}
