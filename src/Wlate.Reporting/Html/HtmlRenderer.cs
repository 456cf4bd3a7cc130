using System.Text;
using System.Xml.Linq;

namespace Wlate.Reporting;

/// <summary>Blocks and figures as pieces of an HTML page.</summary>
internal static class HtmlRenderer
{
    public static string Escape(string text) =>
        new StringBuilder(Show.OneLine(text))
            .Replace("&", "&amp;")
            .Replace("<", "&lt;")
            .Replace(">", "&gt;")
            .Replace("\"", "&quot;")
            .ToString();

    public static string Render(IEnumerable<Block> blocks) =>
        string.Concat(
            blocks.Select(block =>
                block switch
                {
                    Paragraph paragraph => Tag("p", paragraph.Text),
                    Facts facts =>
                        $"<dl>{string.Concat(facts.Items.Select(fact => Tag("dt", fact.Name) + Tag("dd", fact.Value)))}</dl>",
                    Bullets bullets =>
                        $"{Tag("h3", bullets.Title)}<ul>{string.Concat(bullets.Items.Select(item => Tag("li", item)))}</ul>",
                    _ => Render((Table)block),
                } + "\n"
            )
        );

    /// <summary>Each panel is an SVG of its own, so that panels stack on a narrow screen.</summary>
    /// <param name="figure">The figure.</param>
    /// <param name="number">Its number on the page.</param>
    /// <param name="warnings">Receives any warning about fonts.</param>
    public static string Render(Figure figure, int number, ICollection<string> warnings)
    {
        IEnumerable<string> panels = figure.Panels.Select(
            (chart, panel) =>
            {
                using var svg = new MemoryStream();
                if (Canvas.Draw([chart], FigureFormat.Svg, svg) is { } warning)
                    warnings.Add(warning);
                svg.Position = 0;
                return Inline(XElement.Load(svg), $"f{number}p{panel}", $"{chart.Title}: {chart.YLabel} against {chart.XLabel}");
            }
        );
        return $"<figure><div class=\"panels\">{string.Concat(panels)}</div><figcaption><b>Figure {number}.</b> {Escape(figure.Caption)}</figcaption></figure>\n";
    }

    private static string Tag(string name, string text, string attributes = "") => $"<{name}{attributes}>{Escape(text)}</{name}>";

    private static string Render(Table table)
    {
        IEnumerable<string> rows = table.Rows.Select(
            (row, index) => $"<tr{(table.Breaks.Contains(index) ? " class=\"break\"" : "")}>{Cells(row, isHeader: false)}</tr>\n"
        );
        return $"<div class=\"table\">{Tag("h3", table.Title)}<div class=\"scroll\" tabindex=\"0\"><table aria-label=\"{Escape(table.Title)}\">\n"
            + $"<thead><tr>{Cells(table.Header, isHeader: true)}</tr></thead>\n<tbody>{string.Concat(rows)}</tbody></table></div>"
            + $"{(table.Notes.Count > 0 ? Tag("p", string.Join(" ", table.Notes), " class=\"note\"") : "")}</div>";

        string Cells(IEnumerable<string> row, bool isHeader) =>
            string.Concat(
                row.Select(
                    (text, column) =>
                        Tag(
                            isHeader || column == 0 ? "th" : "td",
                            text,
                            (
                                isHeader ? " scope=\"col\""
                                : column == 0 ? " scope=\"row\""
                                : ""
                            ) + (table.TextColumns.Contains(column) ? " class=\"text\"" : "")
                        )
                )
            );
    }

    /// <summary>Makes a drawing scale with the page, and keeps its identifiers apart from other drawings'.</summary>
    private static string Inline(XElement svg, string prefix, string description)
    {
        svg.SetAttributeValue("viewBox", $"0 0 {svg.Attribute("width")!.Value} {svg.Attribute("height")!.Value}");
        svg.SetAttributeValue("role", "img");
        svg.SetAttributeValue("aria-label", Show.OneLine(description));
        foreach (XElement element in svg.DescendantsAndSelf())
        {
            // HTML knows SVG's elements without a namespace, and the page then names no address at all.
            element.Name = element.Name.LocalName;
            element.Attributes().Where(attribute => attribute.IsNamespaceDeclaration).Remove();
            if (element.Attribute("id") is { } id)
                id.Value = prefix + id.Value;
            if (element.Attribute("clip-path") is { } clip)
                clip.Value = clip.Value.Replace("#", $"#{prefix}", StringComparison.Ordinal);
            if (element.Attribute("font-family") is { } family)
                family.Value += ", sans-serif";
        }
        return svg.ToString(SaveOptions.DisableFormatting);
    }
}
