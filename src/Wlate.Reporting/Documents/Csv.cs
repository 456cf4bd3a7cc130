using System.Globalization;

namespace Wlate.Reporting;

/// <summary>Comma-separated values, as RFC 4180 describes them. A missing value is an empty field.</summary>
internal static class Csv
{
    public static string Text(TidyTable table) =>
        Line(table.Columns.Select(Inert))
        + string.Concat(
            table.Rows.Select(row => Line(row.Select(value => value is string text ? Inert(text) : TidyTable.TextOf(value))))
        );

    /// <summary>The notes follow in the first column, so that every line has the same number of fields.</summary>
    public static string Text(Table table) =>
        string.Concat(
            table
                .Rows.Select(row => row.Select((text, column) => table.TextColumns.Contains(column) ? Inert(text) : text))
                .Prepend(table.Header.Select(Inert))
                .Concat(table.Notes.Select(note => table.Columns.Select(column => column == 0 ? Inert(note) : "")))
                .Select(Line)
        );

    /// <summary>Text that a spreadsheet would run as a formula gets the apostrophe that marks it as text.</summary>
    private static string Inert(string text) =>
        text.TrimStart() is ['=' or '+' or '-' or '@', ..]
        && !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _)
            ? $"'{text}"
            : text;

    private static string Line(IEnumerable<string> fields) => string.Join(',', fields.Select(Quoted)) + "\n";

    private static string Quoted(string text) =>
        text.Any(c => c is ',' or ';' or '"' or < ' ') ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
}
