using System.Text;

namespace Wlate.Data;

/// <summary>How a delimited file is laid out, as judged from its first lines.</summary>
/// <param name="Delimiter">The character between fields.</param>
/// <param name="Header">The header's fields, with an empty one first for an index that R wrote without a name.</param>
/// <param name="HeaderLine">The header's position among the lines, counting from 0.</param>
/// <param name="DataStart">Where in the text the line after the header starts.</param>
internal sealed record Layout(char Delimiter, string[] Header, int HeaderLine, int DataStart)
{
    // In order of preference when several fit equally, as commas also occur inside numbers and titles.
    private const string Delimiters = "\t;|,";

    /// <param name="head">The start of the text.</param>
    /// <param name="isWhole">Whether that is all of it.</param>
    /// <param name="context">This reading's options and notes.</param>
    /// <param name="wanted">Names that the header should hold.</param>
    public static Layout Detect(string head, bool isWhole, ReadContext context, IReadOnlyCollection<string> wanted)
    {
        if (head.Contains('\0', StringComparison.Ordinal))
        {
            throw new InputException(
                "The file is not delimited text, Stata, Parquet or Excel, or it is damaged. Save it again in one of these formats."
            );
        }

        // Excel's own hint, on a first line of its own.
        char? given = context.Options.Delimiter ?? (head is ['s', 'e', 'p', '=', char hinted, '\r' or '\n', ..] ? hinted : null);
        if (
            given is '"' or '\r' or '\n' or '.' or '-' or > '~' or '\0'
            || (given is { } letter && char.IsAsciiLetterOrDigit(letter))
        )
        {
            throw new InputException(
                $"'{given}' cannot be the delimiter. Give --delimiter as comma, semicolon, tab, bar or space."
            );
        }

        Candidate best = (given?.ToString() ?? Delimiters)
            .Select(delimiter => new Candidate(head, isWhole, delimiter, context.Options.SkipLines, wanted))
            .MaxBy(candidate => candidate.Merit)!;
        if (best.HeaderLine < 0)
            throw new InputException("The file has no header line. It needs the columns' names, then a line per row.");
        HeaderFinder.NoteTitles(best.Rows, best.HeaderLine, context);
        string[] header = best.Rows[best.HeaderLine];
        if (best.HasRowNames(head))
        {
            context.Note(
                "row_names",
                Severity.Info,
                "The rows have one more field than the header, so the first was read as R's row names. Check the columns with wlate describe."
            );
            header = ["", .. header];
        }
        return new Layout(best.Delimiter, header, best.HeaderLine, best.Ends[best.HeaderLine]);
    }

    /// <summary>The first lines as one delimiter would split them.</summary>
    private sealed class Candidate
    {
        public Candidate(string head, bool isWhole, char delimiter, int? skipped, IReadOnlyCollection<string> wanted)
        {
            Delimiter = delimiter;
            for (int at = 0; at < head.Length && Rows.Count < (long)HeaderFinder.Rows + (skipped ?? 0);)
            {
                string[] row = ReadRow(head, ref at);
                if (at >= head.Length && !isWhole)
                    break;
                Rows.Add(row);
                Ends.Add(at);
            }
            HeaderLine = HeaderFinder.Find(Rows, skipped, wanted);
            if (HeaderLine < 0)
                return;

            string[] header = Rows[HeaderLine];
            bool hasNames = header.Any(field => Token.Read(field).Kind == TokenKind.Text);
            double fitting = Data.Select(row => row.Length - header.Length is 0 or 1 ? 1.0 : 0).DefaultIfEmpty(1).Average();
            Merit = (
                header.Length > 1,
                wanted.Count > 0 && HeaderFinder.NamesAll(header, wanted),
                hasNames,
                Math.Round(fitting, 1),
                -HeaderLine
            );
        }

        public char Delimiter { get; }

        public List<string[]> Rows { get; } = [];

        public List<int> Ends { get; } = [];

        public int HeaderLine { get; }

        public (bool Splits, bool NamesWanted, bool HasNames, double Fitting, int Earliness) Merit { get; } =
            (false, false, false, -1, 0);

        private IEnumerable<string[]> Data => Rows.Skip(HeaderLine + 1).Where(row => row.Any(text => text.Trim().Length > 0));

        /// <summary>Whether every row has one more field than the header, the first counting upward as R's row names do.</summary>
        /// <remarks>Between commas the names must be quoted, as an unquoted decimal comma also adds a field to every row.</remarks>
        public bool HasRowNames(string head)
        {
            if (Delimiter == ',' && !head.AsSpan(Ends[HeaderLine]).StartsWith('"'))
                return false;
            string[][] data = [.. Data];
            Token[] first = [.. data.Select(row => Token.Read(row[0]))];
            return data.Length > 1
                && data.All(row => row.Length == Rows[HeaderLine].Length + 1)
                && data.Any(row => row[^1].Trim().Length > 0)
                && first.All(token => token is { Kind: TokenKind.Number, Value: >= 0 })
                && first.Zip(first.Skip(1)).All(pair => pair.First.Value < pair.Second.Value);
        }

        /// <summary>A forgiving split, since a title may hold stray quotes. The data itself is parsed strictly, later.</summary>
        private string[] ReadRow(string text, ref int at)
        {
            List<string> fields = [];
            var field = new StringBuilder();
            while (at < text.Length && text[at] is not ('\r' or '\n'))
            {
                if (text[at] == '"' && field.Length == 0 && EndOfQuote(text, at) is > 0 and int end)
                {
                    field.Append(text[(at + 1)..end].Replace("\"\"", "\"", StringComparison.Ordinal));
                    at = end + 1;
                }
                else if (text[at++] == Delimiter)
                {
                    fields.Add(field.ToString());
                    field.Clear();
                    Limits.CheckColumns(fields.Count);
                }
                else
                {
                    field.Append(text[at - 1]);
                }
            }
            at += text.AsSpan(at).StartsWith("\r\n") ? 2 : Math.Min(1, text.Length - at);
            return [.. fields, field.ToString()];
        }

        /// <summary>The closing quote, if a delimiter or the line's end follows it; otherwise −1.</summary>
        private int EndOfQuote(string text, int opening)
        {
            int at = text.IndexOf('"', opening + 1);
            while (at > 0 && at + 1 < text.Length && text[at + 1] == '"')
                at = text.IndexOf('"', at + 2);
            return at > 0 && (at + 1 == text.Length || text[at + 1] == Delimiter || text[at + 1] is '\r' or '\n') ? at : -1;
        }
    }
}
