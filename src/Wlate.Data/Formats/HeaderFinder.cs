namespace Wlate.Data;

/// <summary>Finds the header among the first rows of a text file or a sheet, below any titles and blank rows, and spots a total at the end.</summary>
internal static class HeaderFinder
{
    /// <summary>How many rows are looked at.</summary>
    public const int Rows = 100;

    /// <returns>The header's position, or −1 if every row is blank.</returns>
    public static int Find(IReadOnlyList<string[]> rows, int? skipped, IReadOnlyCollection<string> wanted)
    {
        int[] filled = [.. rows.Select((row, at) => at < skipped ? 0 : row.Count(field => !Token.Trim(field).IsEmpty))];
        int first = Array.FindIndex(filled, count => count > 0);
        if (first < 0 || skipped is not null)
            return first;
        if (
            wanted.Count > 1
            && Enumerable.Range(first, rows.Count - first).FirstOrDefault(at => NamesAll(rows[at], wanted), -1)
                is >= 0
                    and int named
        )
        {
            return named;
        }

        // A title fills few fields. The header fills as many as the rows below do, but for an unnamed index.
        int[] sorted = [.. filled.Where(count => count > 0).Order()];
        int typical = sorted[sorted.Length * 3 / 4];
        return Array.FindIndex(filled, count => count >= Math.Max(Math.Min(typical, 2), typical - Math.Max(1, typical / 4)));
    }

    public static bool NamesAll(string[] row, IReadOnlyCollection<string> wanted)
    {
        HashSet<string> fields = [.. row.Select(field => Spelling.Fold(Token.Trim(field).ToString()))];
        return wanted.All(name => fields.Contains(Spelling.Fold(name)));
    }

    /// <summary>Whether a row's first field marks it as a spreadsheet's summary of the rows above.</summary>
    public static bool IsTotal(ReadOnlySpan<char> first) =>
        first is "Total" or "TOTAL" or "total" or "Totals" or "Grand Total" or "Sum" or "Mean" or "Average";

    public static void NoteTotal(ReadContext context) =>
        context.Note(
            "total_row",
            Severity.Warning,
            "The last row looks like a total, and was read as data. Remove it from the file, or leave it out with --where."
        );

    /// <summary>Announces the rows with text that were passed over.</summary>
    public static void NoteTitles(IReadOnlyList<string[]> rows, int header, ReadContext context)
    {
        int titles = rows.Take(header).Count(row => row.Any(field => !Token.Trim(field).IsEmpty));
        if (titles > 0 && context.Options.SkipLines is null)
        {
            context.Note(
                "title_rows",
                Severity.Info,
                $"Passed over {Words.Count(titles, "line")} of text above the header, which is on line {header + 1}. Give --skip to choose another header."
            );
        }
    }
}
