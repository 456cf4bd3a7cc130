namespace Wlate.Data;

/// <summary>Parses <c>--where</c>.</summary>
/// <remarks>
/// <code>
/// filter     = all { "or" all }
/// all        = factor { "and" factor }
/// factor     = "not" factor | "(" filter ")" | "missing" "(" column ")" | comparison
/// comparison = operand ( relation operand | [ "not" ] "in" "(" operand { "," operand } ")" | "is" [ "not" ] "missing" )
/// </code>
/// </remarks>
internal sealed class FilterParser
{
    private readonly string _filter;
    private readonly List<Lexeme> _lexemes;
    private int _next;

    private FilterParser(string filter) => (_filter, _lexemes) = (filter, FilterLexer.Split(filter));

    private Lexeme Next => _lexemes[_next];

    public static Filter Parse(string filter)
    {
        var parser = new FilterParser(filter);
        Filter parsed = parser.Any(0);
        return parser.Next.Kind == LexemeKind.End ? parsed : throw parser.Expected("'and', 'or' or the end");
    }

    public static InputException Mistake(string filter, int position, string detail) =>
        new(
            $"Cannot read --where \"{Spelling.Shorten(filter)}\" at character {position + 1}: {detail}. A filter looks like: age >= 18 and region in ('coast', 'hills')."
        );

    private Filter Any(int depth) =>
        Join(isAll: false, () => Join(isAll: true, () => Factor(depth), "and", "&", "&&"), "or", "|", "||");

    private Filter Join(bool isAll, Func<Filter> part, params ReadOnlySpan<string> operators)
    {
        List<Filter> parts = [part()];
        while (Accept(operators))
            parts.Add(part());
        return parts is [Filter only] ? only : new Junction(isAll, parts);
    }

    private Filter Factor(int depth)
    {
        if (depth > Limits.FilterDepth)
            throw Mistake(_filter, Next.Position, $"it nests more than {Limits.FilterDepth} levels deep, which is the limit");
        if (Accept("not", "!", "~"))
            return new Negation(Factor(depth + 1));
        if (Accept("("))
            return Closed(Any(depth + 1), ")");
        if (Next.Is("missing") && _lexemes[_next + 1].Is("("))
        {
            _next += 2;
            return Closed(new IsMissing(Operand()), ")");
        }

        Lexeme left = Operand();
        bool asksMissing = Accept("is"),
            negated = Accept("not");
        Filter test =
            asksMissing ? Closed(new IsMissing(left), "missing")
            : Accept("in", "%in%") ? List(left)
            : !negated && Next.Is("==", "=", "!=", "~=", "<>", "<", "<=", ">", ">=")
                ? new Comparison(left, _lexemes[_next++].Text, Operand())
            : throw Expected("a comparison such as ==, != or <, 'in' or 'is missing'");
        return negated ? new Negation(test) : test;
    }

    private Filter List(Lexeme left)
    {
        string close =
            Accept("[") ? "]"
            : Accept("(") ? ")"
            : throw Expected("'('");
        List<Filter> equalities = [];
        do equalities.Add(new Comparison(left, "==", Operand()));
        while (Accept(","));
        return Closed(new Junction(IsAll: false, equalities), close);
    }

    private Lexeme Operand() =>
        Next.Kind is LexemeKind.Symbol or LexemeKind.End || Next.Is("and", "or", "not")
            ? throw Expected("a column or a value")
            : _lexemes[_next++];

    private Filter Closed(Filter filter, string close) => Accept(close) ? filter : throw Expected($"'{close}'");

    private bool Accept(params ReadOnlySpan<string> choices)
    {
        if (!Next.Is(choices))
            return false;
        _next++;
        return true;
    }

    private InputException Expected(string what) =>
        Mistake(
            _filter,
            Next.Position,
            $"expected {what}, but {(Next.Kind == LexemeKind.End ? "it ends" : $"found '{Spelling.Shorten(Next.Text)}'")}"
        );
}
