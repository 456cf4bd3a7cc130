namespace Wlate;

/// <summary>Compares names as a person would.</summary>
internal static class Spelling
{
    private const int Longest = 80;

    /// <summary>The same for texts that differ only by case or spaces.</summary>
    public static string Fold(string text) =>
        string.Join(' ', text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries)).ToUpperInvariant();

    public static string Shorten(string text) => text.Length <= Longest ? text : $"{text[..Longest]}...";

    /// <summary>The choice that the fewest edits turn into <paramref name="typed"/>, unless none is close.</summary>
    public static string? Nearest(string typed, IEnumerable<string> choices)
    {
        string key = Fold(Shorten(typed));
        (string Choice, int Edits)[] close =
        [
            .. from choice in choices
            let folded = Fold(Shorten(choice))
            let edits = Edits(key, folded)
            where
                2 * edits <= Math.Max(key.Length, folded.Length)
                || (key.Length > 2 && folded.Contains(key, StringComparison.Ordinal))
            select (choice, edits),
        ];
        return close.Length == 0 ? null : close.MinBy(candidate => candidate.Edits).Choice;
    }

    /// <summary>Levenshtein's distance.</summary>
    private static int Edits(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = row[0]++;
            for (int j = 1; j < row.Length; j++)
            {
                (diagonal, row[j]) = (
                    row[j],
                    Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == to[j - 1] ? 0 : 1))
                );
            }
        }
        return row[^1];
    }
}
