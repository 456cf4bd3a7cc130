using System.Collections.Immutable;

namespace Wlate.Tables;

/// <summary>A table's diagnostics: its own, and its entries' with each kind said once.</summary>
internal static class TableNotices
{
    private const int MostPlaces = 6;

    public static Diagnostic NoSubgroup(string column, int rows) =>
        new(
            "missing_values",
            Severity.Info,
            $"Left {Words.Count(rows, "row")} out of every subgroup for a missing value in '{column}'."
        );

    public static ImmutableArray<Diagnostic> Of(
        IReadOnlyList<TableEntry> entries,
        IReadOnlyList<TableDifference> differences,
        IEnumerable<Diagnostic> notes
    )
    {
        // Entries that fail do so for reasons of their own, so those are not merged.
        IEnumerable<Diagnostic> merged =
            from entry in entries
            from diagnostic in entry.Result?.Diagnostics ?? [Failure(entry), .. entry.JumpAlone?.Diagnostics ?? []]
            group (Entry: entry, diagnostic.Message) by (diagnostic.Code, diagnostic.Severity, entry.Failure) into kind
            select new Diagnostic(kind.Key.Code, kind.Key.Severity, Merge([.. kind], entries));
        return
        [
            .. merged
                .Concat(WeakDifferences(differences))
                .Concat(UnlikeEstimators(entries))
                .Concat(notes.Distinct())
                .OrderByDescending(each => each.Severity),
        ];
    }

    private static Diagnostic Failure(TableEntry entry) =>
        new(
            "not_estimated",
            Severity.Warning,
            entry.Failure + (entry.JumpAlone is null ? "" : " Only the jump in the outcome is given.")
        );

    private static string Merge((TableEntry Entry, string Message)[] given, IReadOnlyList<TableEntry> entries)
    {
        (TableEntry first, string message) = given[0];
        if (given.Count(each => each.Message == message) == entries.Count)
            return message;
        string[] others = [.. given.Select(each => each.Entry).Distinct().Skip(1).Select(entry => Place(entry, entries))];
        string likewise = others.Length switch
        {
            0 => "",
            _ when others.Length > 1 && others.Length == entries.Count - 1 => " (likewise for all others)",
            <= MostPlaces => $" (likewise for {string.Join("; ", others)})",
            _ => $" (likewise for {others.Length} others)",
        };
        return $"For {Place(first, entries)}{likewise}: {message}";
    }

    /// <summary>What tells an entry from the others.</summary>
    private static string Place(TableEntry entry, IReadOnlyList<TableEntry> entries)
    {
        string?[] parts =
        [
            entries.Any(other => other.Outcome != entry.Outcome) ? entry.Outcome : null,
            entry.Group is null ? (entries.Any(other => other.Group is not null) ? "all rows" : null) : $"subgroup {entry.Group}",
            entry.Specification,
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    /// <summary>By default an entry has the learned rows only if its own cells call for them.</summary>
    private static IEnumerable<Diagnostic> UnlikeEstimators(IReadOnlyList<TableEntry> entries) =>
        from term in entries
            .Where(entry => entry.Result is not null)
            .GroupBy(entry => entry.Specification, entry => entry.Result!)
            .SelectMany(results =>
                results
                    .Select(result => result.Finding.Term)
                    .Where(term => !results.All(result => result.Estimates.Any(row => row.Term == term)))
            )
            .Distinct()
        select new Diagnostic(
            "estimators_differ",
            Severity.Info,
            $"{term} is the finding of some entries, and was not estimated for the others. To compare them all by it, "
                + $"name it in {OptionNames.Of("RdOptions.Estimands")}."
        );

    private static IEnumerable<Diagnostic> WeakDifferences(IReadOnlyList<TableDifference> differences)
    {
        string[] pairs = [.. differences.Where(each => each.IsWeak).Select(each => $"{each.Group} minus {each.Base}").Distinct()];
        if (pairs.Length == 0)
            yield break;
        yield return new Diagnostic(
            "weak_difference",
            Severity.Warning,
            $"A first stage is weak in the difference of effects {Words.List(pairs)}, so its interval may be too short, "
                + "and is withheld "
                + "where that first stage may be zero. The differences of the jumps hold either way."
        );
    }
}
