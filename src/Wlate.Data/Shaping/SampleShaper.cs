namespace Wlate.Data;

/// <summary>Reads the columns that a spec names, filters the rows, and gives each column its role.</summary>
internal sealed class SampleShaper
{
    private const string MissingLevel = "(missing)";
    private const int MostIndicators = 50;

    private readonly SampleSpec _spec;
    private readonly ColumnNames _names;
    private readonly CutoffSpec _cutoff;
    private readonly Table _table;
    private readonly List<ExcludedRows> _excluded = [];

    public SampleShaper(SampleSpec spec, Filter? filter, ITableReader reader, ReadContext context)
    {
        (_spec, _names, _cutoff) = (spec, reader.Names, new CutoffSpec(spec.Cutoff, reader.Names));
        CheckSpec();
        _table = new Table(reader, context, [.. Uses(filter)]);
        if (_table.Refusal is { } refusal)
            throw new InputException(refusal);
        if (_table.Rows == 0)
            throw new InputException("The table has a header but no rows. Check that it was saved whole.");
        if (filter is not null)
            ApplyFilter(filter);
        if (spec.Donut > 0)
            ApplyDonut();
    }

    public LoadedSample Shape()
    {
        (Variable score, double cutoff) = _cutoff.Apply(_table, _table[_spec.Score]);
        var data = new RdData
        {
            Outcome = Numbers(_spec.Outcome),
            Score = score,
            Cutoff = cutoff,
            Treatment = _spec.Treatment is null ? null : Numbers(_spec.Treatment),
            Weights = _spec.Weights is null ? null : Numbers(_spec.Weights),
            Cluster = _spec.Cluster is null ? null : _table[_spec.Cluster].Labels(),
            Cells = [.. _spec.Cells.Select(Levels)],
            Controls = [.. _spec.Controls.Where(name => !IsCategorical(name)).Select(NumericControl)],
            CategoricalControls = [.. _spec.Controls.Where(IsCategorical).Select(Levels)],
            Excluded = _excluded,
        };
        Variable[] covariates =
        [
            .. _spec.Covariates.SelectMany(name => IsCategorical(name) ? Indicators(Levels(name)) : [Numbers(name)]),
        ];
        return new LoadedSample(data with { Notes = [.. _table.Context.Notes.Distinct()] }, covariates);
    }

    private static IEnumerable<Variable> Indicators(Factor factor)
    {
        if (factor.Levels.Length > MostIndicators)
        {
            throw new InputException(
                $"The covariate '{factor.Name}' has {factor.Levels.Length} levels, and at most {MostIndicators} are checked one by one. Coarsen it."
            );
        }

        int[] codes = factor.Codes.ToArray();
        return Enumerable
            .Range(0, factor.Levels.Length)
            .Skip(factor.Levels.Length == 2 ? 1 : 0)
            .Select(level => new Variable($"{factor.Name}={factor.Levels[level]}", Array.ConvertAll(codes, code => code < 0
                        ? double.NaN
                    : code == level ? 1.0
                    : 0)));
    }

    /// <summary>The name without Stata's prefix for a categorical variable, unless a column really has that prefix.</summary>
    private string Bare(string name) => name.StartsWith("i.", StringComparison.Ordinal) && !_names.Has(name) ? name[2..] : name;

    private int PositionOf(string name) => _names.Find(Bare(name));

    private Coarsening? CoarseningOf(string name) =>
        _spec.Coarsenings.FirstOrDefault(rule => PositionOf(rule.Column) == PositionOf(name));

    private bool IsCategorical(string name) =>
        Bare(name) != name || CoarseningOf(name) is not null || _table[name].Type == ColumnType.Text;

    private void CheckSpec()
    {
        if (!(_spec.Donut is >= 0 and < double.PositiveInfinity))
            throw new InputException("--donut must be a distance of 0 or more, in the score's units.");
        string[] responses = _spec.Treatment is null ? [_spec.Outcome] : [_spec.Outcome, _spec.Treatment];
        RefuseRepeats("the outcome, the treatment and the score", [.. responses, _spec.Score]);
        RefuseRepeats("--cells", _spec.Cells);
        RefuseRepeats("the rules for coarsening", _spec.Coarsenings.Select(rule => rule.Column));

        HashSet<int> covariates = [.. _spec.Cells.Concat(_spec.Controls).Select(PositionOf)];
        foreach (string name in responses)
        {
            if (covariates.Contains(PositionOf(name)))
            {
                throw new InputException(
                    $"Column '{name}' is the outcome or the treatment, so it cannot also be among --cells or --controls. Use covariates that are set before treatment."
                );
            }
        }
        covariates.UnionWith(_spec.Covariates.Select(PositionOf));
        foreach (string name in _spec.Coarsenings.Select(rule => rule.Column).Concat(_spec.MissingAsLevel))
        {
            if (!covariates.Contains(PositionOf(name)))
            {
                throw new InputException(
                    $"Column '{name}' is given levels, but is not a covariate. Add it to --cells or --controls."
                );
            }
        }
    }

    private void RefuseRepeats(string among, IEnumerable<string> names)
    {
        if (names.GroupBy(PositionOf).FirstOrDefault(group => group.Count() > 1) is { } repeated)
            throw new InputException($"Column '{_names[repeated.Key]}' is named twice among {among}. Name it once.");
    }

    private IEnumerable<(int, ColumnUse)> Uses(Filter? filter)
    {
        string?[] numbers = [_spec.Outcome, _spec.Score, _spec.Treatment, _spec.Weights, _cutoff.Column];
        foreach (string name in numbers.OfType<string>())
            yield return (_names.Find(name), ColumnUse.Numbers);
        if (_spec.Cluster is not null)
            yield return (_names.Find(_spec.Cluster), ColumnUse.Labels);
        foreach (string name in _spec.Cells)
            yield return (PositionOf(name), CoarseningOf(name) is null ? ColumnUse.Labels : ColumnUse.Numbers);
        foreach (string name in _spec.Controls.Concat(_spec.Covariates))
            yield return (PositionOf(name), Bare(name) != name ? ColumnUse.Labels : ColumnUse.Either);
        foreach (Lexeme operand in filter?.Operands ?? [])
        {
            if (_names.Has(operand.Text) || operand.Kind == LexemeKind.Name)
                yield return (_names.Find(operand.Text), ColumnUse.Either);
        }
    }

    private void ApplyFilter(Filter filter)
    {
        Truth[] truth = filter.Evaluate(_table);
        int unknown = truth.Count(value => value == Truth.Unknown),
            removed = _table.Keep(Array.ConvertAll(truth, value => value == Truth.True));
        if (_table.Rows == 0)
        {
            throw new InputException(
                $"--where \"{_spec.Where}\" keeps none of the {Words.Count(truth.Length, "row")}. Check it against wlate describe."
            );
        }

        _excluded.Add(new ExcludedRows($"--where {_spec.Where}", removed - unknown));
        if (unknown > 0)
            _excluded.Add(new ExcludedRows("a missing value in --where", unknown));
    }

    private void ApplyDonut()
    {
        Column column = _table[_spec.Score];
        (Variable score, double cutoff) = _cutoff.Apply(_table, column);

        // A row whose distance is the donut's, as written in decimals, is kept whichever way rounding fell.
        double inner = _spec.Donut - (Math.Abs(cutoff) + _spec.Donut) * (column.IsSingle ? 2e-7 : 1e-13);
        int removed = _table.Keep(
            Array.ConvertAll(score.Values.ToArray(), value => value != cutoff && !(Math.Abs(value - cutoff) < inner))
        );
        if (_table.Rows == 0)
        {
            throw new InputException(
                $"--donut {Words.Number(_spec.Donut)} leaves out every row. Give a smaller distance, in the score's units."
            );
        }

        _excluded.Add(new ExcludedRows($"--donut {Words.Number(_spec.Donut, 15)}", removed));
    }

    private Variable Numbers(string name) => new(_table[name].Name, _table[name].Numbers());

    private Variable NumericControl(string name)
    {
        Column column = _table[name];
        if (
            _spec.MissingAsLevel.Any(level => PositionOf(level) == PositionOf(name))
            && !_spec.Cells.Any(cell => PositionOf(cell) == PositionOf(name))
        )
        {
            throw new InputException(
                $"The control '{column.Name}' is numeric, so missing cannot be one of its levels. Write it as i.{column.Name}, or coarsen it."
            );
        }

        if (column.Problem is { } problem)
            throw new InputException($"{problem} If the column is categorical, write it as i.{column.Name}.");
        if (column.ValueLabels is { Count: > 2 })
        {
            _table.Context.Note(
                "labelled_control",
                Severity.Warning,
                $"The control '{column.Name}' has value labels, but enters as a number, as it would in Stata. Write i.{column.Name} to make it categorical."
            );
        }

        return Numbers(name);
    }

    private Factor Levels(string name)
    {
        Column column = _table[PositionOf(name)];
        Factor factor = CoarseningOf(name)?.Apply(column) ?? column.Labels();
        if (!_spec.MissingAsLevel.Any(level => PositionOf(level) == PositionOf(name)))
            return factor;

        string label = MissingLevel;
        while (factor.Levels.Contains(label))
            label = $"({label})";
        return new Factor(
            factor.Name,
            Array.ConvertAll(factor.Codes.ToArray(), code => code < 0 ? factor.Levels.Length : code),
            [.. factor.Levels, label]
        );
    }
}
