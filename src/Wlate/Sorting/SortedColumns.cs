using System.Runtime.InteropServices;
using Wlate.Messages;
using Wlate.Numerics;

namespace Wlate.Sorting;

/// <summary>Every column of a sample, in the order of its rows.</summary>
internal sealed record SortedColumns
{
    private SortedColumns(RowOrder order, Sides<SideRows> rows) => (Order, Rows) = (order, rows);

    /// <summary>Gives each row's identity, and puts any further column in the same order.</summary>
    public RowOrder Order { get; private init; }

    public Sides<SideRows> Rows { get; private init; }

    public SortedFactor? Cells { get; private init; }

    public SortedVariable[] Controls { get; private init; } = [];

    public SortedFactor[] CategoricalControls { get; private init; } = [];

    /// <summary>NaN marks a missing value.</summary>
    public SortedVariable[] Covariates { get; private init; } = [];

    public SortedCodes[] CategoricalCovariates { get; private init; } = [];

    public SortedVariable? Compliance { get; private init; }

    /// <summary>The greatest treatment less the least.</summary>
    public double TreatmentRange { get; private init; }

    /// <summary>Arranges the columns, and checks that there is something to estimate.</summary>
    /// <remarks>
    /// With <paramref name="inPlace"/>, numeric columns that share no memory with another are overwritten. The scores
    /// are sorted already, so theirs is the spare room.
    /// </remarks>
    public static SortedColumns Of(RdData data, RowOrder order, Workers workers, bool inPlace)
    {
        Memory<double> spare = inPlace && HasOwnMemory(data.Score, data) ? MemoryMarshal.AsMemory(data.Score.Values) : default;
        SortedFactor? cells = data.Cells.Count == 0 ? null : SortedFactor.Combine(data.Cells, order);
        if (cells is not null)
            SortedFactor.RefuseContinuous(data.Cells, order.Count, cells);
        SortedVariable outcome = Numbers(data.Outcome);
        RequireVariedOutcome(outcome);
        SortedVariable? treatment = Optional(data.Treatment);
        SortedCodes? cluster = data.Cluster is null ? null : Codes(data.Cluster);
        return new SortedColumns(order, RowsOf(data.Cutoff, order, outcome, treatment, Optional(data.Weights), cluster))
        {
            Cells = cells,
            Controls = [.. data.Controls.Select(Numbers)],
            CategoricalControls = [.. data.CategoricalControls.Select(factor => SortedFactor.Combine([factor], order))],
            Covariates = [.. data.Covariates.Select(Numbers)],
            CategoricalCovariates = [.. data.CategoricalCovariates.Select(Codes)],
            Compliance = Optional(data.Compliance),
            TreatmentRange = treatment is null ? 1 : RangeOfTreatment(treatment, workers),
        };

        SortedVariable? Optional(Variable? column) => column is null ? null : Numbers(column);

        SortedVariable Numbers(Variable column) =>
            !spare.IsEmpty && HasOwnMemory(column, data)
                ? SortedVariable.InPlace(column, order, spare)
                : SortedVariable.Of(column, order);

        SortedCodes Codes(Factor column) => new(column.Name, order.Arrange(column.Codes), column.Levels);
    }

    /// <summary>The same rows with another outcome, which none of them lacks.</summary>
    public SortedColumns WithOutcome(SortedVariable outcome)
    {
        RequireVariedOutcome(outcome);
        return this with { Rows = Rows.Select(side => side with { Outcome = outcome.Values[side.Side] }) };
    }

    /// <summary>Every column on some of the rows.</summary>
    public SortedColumns Part(RowSelection selection)
    {
        RowOrder order = Order.Part(selection);
        Sides<ReadOnlyMemory<double>> outcome = selection.Of(Rows.Select(side => side.Outcome));
        return this with
        {
            Order = order,
            Rows = PartOfRows(selection, order, Rows.Left.Cutoff, outcome, selection.Of(Rows.Select(side => side.Treatment))),
            Cells = Cells is null ? null : Part(Cells, selection),
            Controls = Array.ConvertAll(Controls, column => column.Part(selection)),
            CategoricalControls = Array.ConvertAll(CategoricalControls, factor => Part(factor, selection)),
            Covariates = Array.ConvertAll(Covariates, column => column.Part(selection)),
            CategoricalCovariates = Array.ConvertAll(CategoricalCovariates, column =>
                column with
                {
                    Codes = selection.Of(column.Codes),
                }
            ),
            Compliance = Compliance?.Part(selection),
        };
    }

    /// <summary>A sharp design without covariates on some of the rows, for the jump of any variable at any cutoff.</summary>
    public SortedColumns Sharp(RowSelection selection, double cutoff, SortedVariable outcome)
    {
        RowOrder order = Order.Part(selection);
        Sides<ReadOnlyMemory<double>> treatment = Sides.Of(side =>
            (ReadOnlyMemory<double>)SharpTreatment(side, order.Scores[side].Length)
        );
        return new(order, PartOfRows(selection, order, cutoff, selection.Of(outcome.Values), treatment)) { TreatmentRange = 1 };
    }

    private static bool HasOwnMemory(Variable column, RdData data) =>
        data.Numbers.Count(other => other.Values.Span.Overlaps(column.Values.Span)) == 1;

    /// <summary>A factor on some of the rows, without the levels that they lack.</summary>
    private static SortedFactor Part(SortedFactor factor, RowSelection selection)
    {
        Sides<ReadOnlyMemory<int>> codes = selection.Of(factor.Codes);
        bool[] occurs = new bool[factor.Levels.Length];
        foreach (ReadOnlyMemory<int> side in codes.All)
        {
            foreach (int code in side.Span)
                occurs[code] = true;
        }
        if (!occurs.Contains(false))
            return factor with { Codes = codes };

        int next = 0;
        int[] renumbered = Array.ConvertAll(occurs, isThere => isThere ? next++ : -1);
        return factor with
        {
            Codes = codes.Select(side => (ReadOnlyMemory<int>)Array.ConvertAll(side.ToArray(), code => renumbered[code])),
            Levels = [.. factor.Levels.Where((_, level) => occurs[level])],
        };
    }

    private Sides<SideRows> PartOfRows(
        RowSelection selection,
        RowOrder order,
        double cutoff,
        Sides<ReadOnlyMemory<double>> outcome,
        Sides<ReadOnlyMemory<double>> treatment
    )
    {
        Sides<ReadOnlyMemory<double>>? weights = Rows.Left.Weight.IsEmpty ? null : selection.Of(Rows.Select(side => side.Weight));
        Sides<ReadOnlyMemory<int>>? clusters = Rows.Left.Cluster.IsEmpty ? null : selection.Of(Rows.Select(side => side.Cluster));
        return Sides.Of(side => new SideRows(side, cutoff, order.Scores[side], outcome[side], treatment[side])
        {
            Weight = weights?[side] ?? default,
            Cluster = clusters?[side] ?? default,
        });
    }

    private static Sides<SideRows> RowsOf(
        double cutoff,
        RowOrder order,
        SortedVariable outcome,
        SortedVariable? treatment,
        SortedVariable? weights,
        SortedCodes? cluster
    ) =>
        Sides.Of(side => new SideRows(
            side,
            cutoff,
            order.Scores[side],
            outcome.Values[side],
            treatment?.Values[side] ?? SharpTreatment(side, order.Scores[side].Length)
        )
        {
            Weight = weights?.Values[side] ?? default,
            Cluster = cluster?.Codes[side] ?? default,
        });

    private static double[] SharpTreatment(Side side, int rows)
    {
        if (side == Side.Left)
            return new double[rows];
        double[] ones = LargeArray.Of<double>(rows);
        Array.Fill(ones, 1);
        return ones;
    }

    private static void RequireVariedOutcome(SortedVariable column) =>
        RequireVaried(column, "outcome", $"so there is no effect to estimate. Check {Option.Outcome}, and any filter.");

    private static double RangeOfTreatment(SortedVariable column, Workers workers)
    {
        RequireVaried(
            column,
            "treatment",
            $"so it has no jump at the cutoff. Check {Option.Treatment}, or leave it out for a sharp design."
        );
        var (left, right) = workers.Both(side => Sums.Extremes(column.Values[side].Span));
        return Math.Max(left.Max, right.Max) - Math.Min(left.Min, right.Min);
    }

    private static void RequireVaried(SortedVariable column, string role, string remedy)
    {
        double first = column.Values.Left.Span[0];
        if (!Array.Exists(column.Values.All, side => side.Span.ContainsAnyExcept(first)))
            throw new EstimationException($"The {role} '{column.Name}' is constant (always {Words.Number(first)}), {remedy}");
    }
}
