using System.Globalization;
using System.Text;

namespace Wlate.Reporting;

/// <summary>Plain text, the same on a terminal as in a log file.</summary>
internal static class TextRenderer
{
    private const int LineWidth = 100,
        Gap = 2;

    public static string Render(IEnumerable<Block> blocks) =>
        string.Join("\n", blocks.Select(block => string.Concat(Lines(block).Select(line => line.TrimEnd() + "\n"))));

    private static IEnumerable<string> Lines(Block block) =>
        block switch
        {
            Paragraph paragraph => Wrap("", paragraph.Text),
            Facts facts => facts.Items.SelectMany(fact =>
                Wrap(Pad(fact.Name, facts.Items.Max(item => item.Name.Length) + Gap, left: true), fact.Value)
            ),
            Bullets bullets => [bullets.Title, .. bullets.Items.SelectMany(item => Wrap("- ", item))],
            _ => Lines((Table)block),
        };

    /// <summary>A table too wide for the line continues below, with its first column repeated.</summary>
    private static IEnumerable<string> Lines(Table table)
    {
        string[][] rows = [.. table.Rows.Prepend(table.Header).Select(row => row.Select(Show.OneLine).ToArray())];
        int[] widths = [.. table.Columns.Select(column => rows.Max(row => Width(row[column])))];
        List<List<int>> parts =
        [
            [0],
        ];
        foreach (int column in table.Columns.Skip(1))
        {
            if (parts[^1].Count > 1 && parts[^1].Sum(shown => widths[shown] + Gap) + widths[column] > LineWidth + 20)
                parts.Add([0]);
            parts[^1].Add(column);
        }

        if (table.Title.Length > 0)
            yield return Show.OneLine(table.Title);
        foreach (List<int> part in parts)
        {
            string rule = new('-', part.Sum(column => widths[column] + Gap) - Gap);
            for (int row = 0; row < rows.Length; row++)
            {
                if (row <= 1)
                    yield return rule;
                else if (table.Breaks.Contains(row - 1))
                    yield return "";
                yield return string.Concat(
                    part.Select(column =>
                        Pad(rows[row][column], widths[column], table.TextColumns.Contains(column)) + new string(' ', Gap)
                    )
                );
            }
            if (part == parts[^1])
                yield return rule;
        }
        foreach (string line in table.Notes.SelectMany(note => Wrap("", note)))
            yield return line;
    }

    private static IEnumerable<string> Wrap(string lead, string text)
    {
        var line = new StringBuilder(lead);
        foreach (string word in Show.OneLine(text).Split(' '))
        {
            if (line.Length > lead.Length && line.Length + word.Length > LineWidth)
            {
                yield return line.ToString();
                line.Clear().Append(' ', lead.Length);
            }
            line.Append(word).Append(' ');
        }
        yield return line.ToString();
    }

    private static string Pad(string text, int width, bool left) =>
        left ? text + new string(' ', width - Width(text)) : new string(' ', width - Width(text)) + text;

    /// <summary>Columns on a terminal: none for an accent, and two for East Asian characters and emoji.</summary>
    private static int Width(string text) =>
        Ascii.IsValid(text)
            ? text.Length
            : text.EnumerateRunes()
                .Sum(rune =>
                    Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format ? 0
                    : rune.Value
                        is (>= 0x2E80 and <= 0xA4CF)
                            or (>= 0xAC00 and <= 0xD7A3)
                            or (>= 0xFF01 and <= 0xFF60)
                            or >= 0x1F300
                        ? 2
                    : 1
                );
}
