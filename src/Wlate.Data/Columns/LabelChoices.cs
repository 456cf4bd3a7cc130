namespace Wlate.Data;

/// <summary>Decides which spellings in a column are missing values, and which are the same label.</summary>
internal sealed class LabelChoices(MissingCodes missing, MissingCodes notMissing, bool formatMarksMissing, ReadContext context)
{
    // An NA in more of a text column's rows than this may well be a category.
    private const double CommonShare = 0.15;

    // Longer runs of digits are identifiers that a double cannot tell apart.
    private const int ExactDigits = 15;

    /// <returns>The level of each spelling, or −1 for missing; and the levels in order.</returns>
    public (int[] LevelOf, string[] Levels) Group(Column column, RawLabel[] spellings)
    {
        Spelled[] all = [.. spellings.Select((raw, code) => new Spelled(code, raw, Token.Trim(raw.Text).ToString()))];
        bool isNumeric = column.Problem is null && column.Type is ColumnType.Number or ColumnType.Date;
        Spelled[] labels = [.. all.Where(label => !IsMissing(column, label, all, isNumeric))];

        var groups = labels
            .GroupBy(label =>
                isNumeric && IsPlainNumber(label)
                    ? column.Show(label.Raw.Value)
                    : Spelling.Fold(isNumeric ? label.Trimmed.TrimStart('0') : label.Trimmed)
            )
            .SelectMany(group => Split(column, [.. group], isNumeric))
            .OrderBy(group =>
                isNumeric && !double.IsNaN(group.Members[0].Raw.Value) ? group.Members[0].Raw.Value : double.PositiveInfinity
            )
            .ThenBy(group => group.Name, StringComparer.Ordinal)
            .ToArray();
        int[] levelOf = [.. Enumerable.Repeat(-1, spellings.Length)];
        for (int level = 0; level < groups.Length; level++)
        {
            foreach (Spelled member in groups[level].Members)
                levelOf[member.Code] = level;
        }

        return (levelOf, [.. groups.Select(group => group.Name)]);
    }

    private static bool IsPlainNumber(Spelled label) =>
        !double.IsNaN(label.Raw.Value)
        && !(label.Trimmed.Length > ExactDigits && label.Trimmed.TrimStart('-').All(char.IsAsciiDigit));

    private static bool HasLeadingZero(Spelled label) =>
        label.Raw.Kind == TokenKind.Number && label.Trimmed is ['0', >= '0' and <= '9', ..];

    private bool IsMissing(Column column, Spelled label, Spelled[] all, bool isNumeric)
    {
        if (notMissing.Has(label.Trimmed))
            return false;
        if (missing.Has(label.Trimmed) || Token.IsMissingMark(label.Trimmed))
            return true;
        if (!Token.IsMissingWord(label.Trimmed))
            return label.Raw.Kind != TokenKind.Text && double.IsNaN(label.Raw.Value);
        if (isNumeric || column.Type != ColumnType.Text)
            return true;
        if (formatMarksMissing)
            return false;

        string settle = $"Give --na {label.Trimmed} if it means missing, or --not-na {label.Trimmed} if it is a label.";
        if (label.Trimmed == "NA" && LooksLikeALabel(label, all))
        {
            throw new InputException(
                $"In the text column '{column.Name}', 'NA' ({Words.Count(label.Raw.Rows, "row")}) may be a label, such as North America, or a missing value. {settle}"
            );
        }

        // Beside blanks, the word would be a second way to say missing, which is less likely.
        bool hasBlanks = all.Any(other => other.Trimmed.Length == 0);
        context.Note(
            "text_read_as_missing",
            hasBlanks ? Severity.Warning : Severity.Info,
            $"In the text column '{column.Name}', '{label.Trimmed}' ({Words.Count(label.Raw.Rows, "row")}) was read as missing. {settle}"
        );
        return true;
    }

    /// <summary>NA is in doubt when it is common, or when the other labels are abbreviations too.</summary>
    private static bool LooksLikeALabel(Spelled na, Spelled[] all)
    {
        Spelled[] others = [.. all.Where(label => label.Raw.Kind == TokenKind.Text)];
        return na.Raw.Rows > CommonShare * all.Sum(label => (double)label.Raw.Rows)
            || 2 * others.Count(label => label.Trimmed.Length is >= 2 and <= 5 && label.Trimmed.All(char.IsAsciiLetterUpper))
                > others.Length;
    }

    /// <summary>The levels that some nearly equal spellings make. 1 and 1.0 are one number; 1 and 01 may be two codes.</summary>
    private IEnumerable<(string Name, Spelled[] Members)> Split(Column column, Spelled[] alike, bool isNumeric)
    {
        Spelled commonest = alike
            .OrderByDescending(label => label.Raw.Rows)
            .ThenBy(label => label.Raw.Text, StringComparer.Ordinal)
            .First();
        string name =
            isNumeric && IsPlainNumber(commonest) && !HasLeadingZero(commonest)
                ? column.Show(commonest.Raw.Value)
                : commonest.Trimmed;
        if (alike.Length > 1 && context.Options.Labels == LabelRule.Exact)
            return alike.Select(label => (label.Raw.Text, new[] { label }));

        bool isOneValue =
            column.Type == ColumnType.Boolean
            || (isNumeric && (!alike.Any(HasLeadingZero) || alike.All(label => label.Trimmed == commonest.Trimmed)));
        if (alike.Length == 1 || isOneValue || context.Options.Labels == LabelRule.Merge)
            return [(name, alike)];
        throw new InputException(
            $"Column '{column.Name}' has labels that differ only by {(isNumeric ? "leading zeros" : "case or spaces")}: {Words.List(alike.Select(label => Spelling.Shorten(label.Raw.Text)))}. "
                + "Give --labels merge if they are the same, or --labels exact if they are not."
        );
    }

    private sealed record Spelled(int Code, RawLabel Raw, string Trimmed);
}
