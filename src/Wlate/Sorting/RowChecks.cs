using System.Collections.Immutable;
using Wlate.Messages;
using Wlate.Numerics;

namespace Wlate.Sorting;

/// <summary>Checks every value once, and finds the rows that lack one.</summary>
internal sealed class RowChecks
{
    // Variances hold fourth powers of the data, which must stay within the range of a double.
    private const double Largest = 1e50,
        Smallest = 1e-50;

    private readonly int _rows;
    private readonly bool _isFiltered;
    private readonly List<MissingValues> _missing = [];
    private readonly Variable[] _numbers;
    private readonly (double Min, double Max, bool HasNaN)[] _extremes;

    public RowChecks(RdData data, int? maxThreads = null)
    {
        (_rows, _isFiltered) = (data.Score.Values.Length, data.Excluded.Any(excluded => excluded.Rows > 0));
        if (_rows == 0)
            throw new InputException("The data has no rows. Check the file, and any filter on it.");
        if (!double.IsFinite(data.Cutoff))
            throw new InputException("The cutoff must be a finite number.");
        if (!Enum.IsDefined(data.AtCutoff))
            throw new InputException($"{OptionNames.Of("RdData.AtCutoff")} must be the left side or the right.");

        _numbers = data.Numbers;
        _extremes = new Workers(maxThreads, _rows).Map(_numbers.Length, column => Sums.Extremes(_numbers[column].Values.Span));
        Check(data.Outcome);
        ScoreRange = Check(data.Score);
        if (data.Treatment is not null)
            Check(data.Treatment);
        foreach (Variable control in data.Controls)
            Check(control);
        foreach (Factor factor in data.Cells.Concat(data.CategoricalControls))
            Check(factor);
        if (data.Cluster is not null)
            Check(data.Cluster);
        if (data.Weights is not null)
            CheckWeights(data.Weights);
        if (data.Compliance is not null)
            Check(data.Compliance);
        foreach (Variable covariate in data.Covariates)
            Check(covariate, mayBeMissing: true);
        foreach (Factor covariate in data.CategoricalCovariates)
            Check(covariate, mayBeMissing: true);

        if (Incomplete?.Contains(false) == false)
        {
            string counts = string.Join(
                ", ",
                Missing.Select(column => $"'{column.Column}' lacks {Words.Count(column.Rows, "value")}")
            );
            throw new InputException(
                $"None of the {Words.Count(_rows, "row")} is complete: {counts}. Leave out the column that lacks the most."
            );
        }
    }

    public Interval ScoreRange { get; }

    /// <summary>The rows that lack a value; null if none does.</summary>
    public bool[]? Incomplete { get; private set; }

    /// <summary>Those rows and the rows of zero weight; null if no weight is zero.</summary>
    public bool[]? IncompleteOrWeightless { get; private set; }

    public ImmutableArray<MissingValues> Missing => [.. _missing.DistinctBy(column => column.Column)];

    private static int FirstRow(Variable column, Func<double, bool> isWrong) =>
        Array.FindIndex(column.Values.ToArray(), isWrong.Invoke);

    private string Row(int index) => _isFiltered ? $"row {index + 1} of those that the filters keep" : $"row {index + 1}";

    private Interval Check(Variable column, bool mayBeMissing = false)
    {
        ReadOnlySpan<double> values = column.Values.Span;
        CheckLength(column.Name, values.Length);
        (double min, double max, bool hasNaN) = _extremes[Array.IndexOf(_numbers, column)];
        double magnitude = Math.Max(-min, max);
        if (magnitude > Largest)
        {
            int row = FirstRow(column, value => Math.Abs(value) > Largest);
            throw new InputException(
                double.IsInfinity(values[row])
                    ? $"Column '{column.Name}' is infinite in {Row(row)}, as the logarithm of 0 would be. Correct the "
                        + "value, or mark it as missing."
                    : $"Column '{column.Name}' holds {Words.Number(values[row])} in {Row(row)}, too large to compute "
                        + "with. Rescale the column, or mark the value as missing."
            );
        }
        if (magnitude is > 0 and < Smallest)
        {
            throw new InputException(
                $"The values of column '{column.Name}' are all below 1e-50 in size, too small to compute with. Rescale "
                    + "the column."
            );
        }

        if (hasNaN && !mayBeMissing)
            MarkMissing(column.Name, values, double.IsNaN);
        return new Interval(min, max);
    }

    private void Check(Factor column, bool mayBeMissing = false)
    {
        ReadOnlySpan<int> codes = column.Codes.Span;
        CheckLength(column.Name, codes.Length);
        if (!codes.ContainsAnyExceptInRange(0, Math.Max(0, column.Levels.Length - 1)) && column.Levels.Length > 0)
            return;
        if (codes.IndexOfAnyInRange(column.Levels.Length, int.MaxValue) is >= 0 and int row)
        {
            throw new InputException(
                $"Column '{column.Name}' has code {codes[row]} in {Row(row)}, but only "
                    + $"{Words.Count(column.Levels.Length, "level")}. Codes count from 0."
            );
        }

        if (!mayBeMissing)
            MarkMissing(column.Name, codes, code => code < 0);
    }

    private void CheckWeights(Variable weights)
    {
        double least = Check(weights).Low;
        if (least < 0)
        {
            int row = FirstRow(weights, weight => weight < 0);
            throw new InputException(
                $"The weights '{weights.Name}' are negative in {Row(row)} ({Words.Number(weights.Values.Span[row])}). "
                    + $"Weights must be 0 or more; mark a code for missing with {Option.MissingCode}."
            );
        }
        if (least > 0)
            return;

        IncompleteOrWeightless = Incomplete is null ? new bool[_rows] : [.. Incomplete];
        ReadOnlySpan<double> values = weights.Values.Span;
        for (int row = 0; row < _rows; row++)
            IncompleteOrWeightless[row] |= values[row] == 0;
        if (!IncompleteOrWeightless.Contains(false))
        {
            throw new InputException(
                $"The weights '{weights.Name}' are zero in every complete row. Choose another column, or leave out "
                    + $"{Option.Weights}."
            );
        }
    }

    private void CheckLength(string name, int length)
    {
        if (length != _rows)
        {
            throw new InputException(
                $"Column '{name}' has {Words.Count(length, "value")}, and the score has {_rows}. Give every column one "
                    + "value per row."
            );
        }
    }

    private void MarkMissing<T>(string name, ReadOnlySpan<T> values, Func<T, bool> isMissing)
    {
        Incomplete ??= new bool[_rows];
        int count = 0;
        for (int row = 0; row < values.Length; row++)
        {
            if (!isMissing(values[row]))
                continue;
            Incomplete[row] = true;
            count++;
        }
        _missing.Add(new MissingValues(name, count));
    }
}
