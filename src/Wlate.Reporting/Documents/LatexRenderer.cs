using System.Text;

namespace Wlate.Reporting;

/// <summary>LaTeX tables that need only the booktabs package. Everything that is not a table becomes a comment.</summary>
internal static class LatexRenderer
{
    public static string Render(IEnumerable<Block> blocks) =>
        string.Join(
            "\n",
            blocks
                .Select(block => string.Concat(Lines(block).Select(line => line + "\n")))
                .Prepend("% Needs \\usepackage{booktabs}.\n")
        );

    private static IEnumerable<string> Lines(Block block) =>
        block switch
        {
            Paragraph paragraph => [Comment(paragraph.Text)],
            Facts facts => facts.Items.Select(fact => Comment($"{fact.Name}: {fact.Value}")),
            Bullets bullets => bullets.Items.Prepend($"{bullets.Title}:").Select(Comment),
            _ => Lines((Table)block),
        };

    private static IEnumerable<string> Lines(Table table)
    {
        int characters = table.Columns.Sum(column => 2 + table.Rows.Append(table.Header).Max(row => row[column].Length));
        yield return @"\begin{table}[htbp]";
        yield return @"\centering"
            + characters switch
            {
                > 95 => @"\scriptsize\setlength{\tabcolsep}{3pt}",
                > 70 => @"\footnotesize\setlength{\tabcolsep}{4pt}",
                _ => "",
            };
        if (table.Title.Length > 0)
            yield return $@"\caption{{{Escape(table.Title)}}}";
        yield return $@"\begin{{tabular}}{{{string.Concat(table.Columns.Select(column => table.TextColumns.Contains(column) ? 'l' : 'c'))}}}";
        yield return @"\toprule";
        yield return Row(table.Header.Select(Escape));
        yield return @"\midrule";
        foreach ((int index, IReadOnlyList<string> row) in table.Rows.Index())
        {
            if (table.Breaks.Contains(index))
                yield return @"\addlinespace";
            yield return Row(row.Select((text, column) => table.TextColumns.Contains(column) ? Escape(text) : Number(text)));
        }
        yield return @"\bottomrule";
        yield return @"\end{tabular}";
        if (table.Notes.Count > 0)
            yield return $@"\par\smallskip\begin{{minipage}}{{\linewidth}}\footnotesize {Escape(string.Join(" ", table.Notes))}\end{{minipage}}";
        yield return @"\end{table}";
    }

    private static string Comment(string text) => $"% {Show.OneLine(text).Replace("^^", "^ ^", StringComparison.Ordinal)}";

    private static string Row(IEnumerable<string> cells) => string.Join(" & ", cells) + @" \\";

    /// <summary>Our own text of a number, with true minus signs, raised stars and the sign for infinity.</summary>
    private static string Number(string text) =>
        new StringBuilder(text)
            .Replace("-inf", @"$-\infty$")
            .Replace(" inf", @" $\infty$")
            .Replace("-", "$-$")
            .Replace("$$-$", "$-")
            .Replace("%", @"\%")
            .Replace("<", "$<$")
            .Replace("*", "$^{*}$")
            .Replace("}$$^{", "")
            .ToString();

    /// <summary>Brackets and stars are braced, as the \\ that ends the line before would take them as its arguments.</summary>
    private static string Escape(string text) =>
        string.Concat(
            Show.OneLine(text)
                .Select(
                    (c, at) =>
                        c switch
                        {
                            '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{c}",
                            '\\' => @"\textbackslash{}",
                            '~' => @"\textasciitilde{}",
                            '^' => @"\textasciicircum{}",
                            '<' => @"\textless{}",
                            '>' => @"\textgreater{}",
                            '|' => @"\textbar{}",
                            '`' => @"\textasciigrave{}",
                            '"' => @"\texttt{""}",
                            '\uFFFD' => "?",
                            '[' or ']' or '*' => $"{{{c}}}",
                            '(' when at == 0 => "{(}",
                            '-' or '\'' or ',' when at + 1 < text.Length && text[at + 1] == c => $"{c}{{}}",
                            _ => c.ToString(),
                        }
                )
        );
}
