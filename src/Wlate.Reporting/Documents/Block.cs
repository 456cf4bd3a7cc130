namespace Wlate.Reporting;

/// <summary>A piece of a printed result. All its text is plain: each renderer escapes it for its own format.</summary>
internal abstract record Block;

internal sealed record Paragraph(string Text) : Block;

/// <summary>Named facts, such as the rows used.</summary>
internal sealed record Facts(IReadOnlyList<(string Name, string Value)> Items) : Block;

internal sealed record Bullets(string Title, IReadOnlyList<string> Items) : Block;

/// <summary>A table whose first column names its rows.</summary>
internal sealed record Table(string Title, IReadOnlyList<string> Header, IReadOnlyList<IReadOnlyList<string>> Rows) : Block
{
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The columns that hold words and are set flush left. The others hold numbers.</summary>
    public IReadOnlyCollection<int> TextColumns { get; init; } = [0];

    /// <summary>The rows before which a gap or a rule is set.</summary>
    public IReadOnlyCollection<int> Breaks { get; init; } = [];

    public IEnumerable<int> Columns => Enumerable.Range(0, Header.Count);

    /// <summary>The table without the rows that have nothing past their name.</summary>
    public static Table OfGroups(
        string title,
        IReadOnlyList<string> header,
        params IEnumerable<IEnumerable<IReadOnlyList<string>>> groups
    )
    {
        List<IReadOnlyList<string>> rows = [];
        List<int> breaks = [];
        foreach (IEnumerable<IReadOnlyList<string>> group in groups)
        {
            IReadOnlyList<string>[] filled = [.. group.Where(row => row.Skip(1).Any(text => text.Length > 0))];
            if (rows.Count > 0 && filled.Length > 0)
                breaks.Add(rows.Count);
            rows.AddRange(filled);
        }
        return new Table(title, header, rows) { Breaks = breaks };
    }
}
