using System.Globalization;
using Wlate.Cells;
using Wlate.Estimands;
using Wlate.Messages;
using Wlate.Numerics;
using Wlate.Sorting;

namespace Wlate.Validity;

/// <summary>
/// The checks that estimate the finding's row again without some rows, and ask whether it moves by more than noise.
/// </summary>
/// <remarks>
/// The difference has the variance V_main + V − 2 C. Both estimates weigh the rows that they share alike, so C ≥ 0, and a
/// donut takes it as 0. Leaving out a cell of weight ω gives C = (1 − ω) V. The variance is never taken to be below V, so
/// that a move within the new estimate's own interval is never flagged.
/// </remarks>
internal sealed class Stability
{
    private const int MostCells = 1000,
        MostCellsRefitted = 5;

    private readonly RdSample _sample;
    private readonly RdResult _result;
    private readonly Fits _fits;
    private readonly EstimateRow _main;
    private readonly RdOptions _options;

    public Stability(RdSample sample, RdResult result, Fits fits)
    {
        (_sample, _result, _fits) = (sample, result, fits);
        _main =
            result.Headline.Variance == fits.Pooled.Careful.Settings.Variance.Estimator
                ? result.Headline
                : Refit.Row(fits, result.Headline.Estimand, []);

        // Guessed bounds are not guessed again from fewer rows.
        Curvature? curvature = fits.Pooled.Settings.Bounds is { } bounds ? Curvature.Of(bounds.Y, bounds.X) : null;
        _options = Refit.AtBandwidthsOf(result) with { Curvature = curvature };
    }

    private string Method =>
        "Each estimate is tested against the main one, allowing for the "
        + $"noise{(_main.Honest is null ? "" : " and the largest bias")} of both.";

    /// <summary>The rows that a refit needs: those in the windows, unless the shares are the whole sample's.</summary>
    private Sides<int> End => (_main.Shares == ShareRule.Sample ? _sample.Rows : _fits.Pooled.Rows).Select(side => side.Count);

    public CheckPlan Donuts(IReadOnlyList<double>? radii) =>
        Plan(
            "donut",
            $"Donut: {_main.Term} without the nearest rows",
            "An estimate that moves when the nearest rows are left out rests on the rows most open to manipulation or heaping.",
            (radii ?? DefaultRadii()).Select(radius => Refitted($"radius {Words.Number(radius)}", Beyond(radius))),
            "No radius was named."
        );

    public CheckPlan SingleCells() =>
        Plan(
            "leave_one_out",
            $"Leaving out one cell at a time: {_main.Term}",
            "An estimate that moves when one cell is left out describes that cell more than the others.",
            _sample.Columns.Cells is not { Levels.Length: > 1 } cells ? []
                : _main.Estimand is { NeedsCells: true, WeighsByCompliance: true } ? WithoutEachShare()
                : WithoutLargest(cells),
            _sample.HasCells ? "It needs two or more usable cells." : $"It needs cells. Give {Option.Cells}."
        );

    private CheckPlan Plan(string name, string title, string meaning, IEnumerable<CheckLine> lines, string whyNotRun) =>
        _main.Estimate is null || !_result.Finding.IsBounded
            ? new(name, title, meaning) { WhyNotRun = "The finding has no bounded set, so no move could be told from noise." }
            : new(name, title, meaning)
            {
                Method = Method,
                Lines = lines,
                WhyNotRun = whyNotRun,
            };

    /// <summary>Parts of the bandwidth that each leave out more rows. With a coarse score, just past the nearest value.</summary>
    private IEnumerable<double> DefaultRadii()
    {
        double h = Math.Min(_result.Bandwidth.Main.Left, _result.Bandwidth.Main.Right),
            nearest = _sample.Rows.All.Max(side => Math.Abs(side.Z(0)));
        return ((double[])[0.05, 0.1, 0.2])
            .Select(part => double.Parse(Words.Number(Math.Max(part * h, 1.1 * nearest), 2), CultureInfo.InvariantCulture))
            .DistinctBy(Within);
    }

    private Sides<int> Within(double radius) =>
        _sample.Rows.Select(side => Math.Min(side.CountWithin(new Window(Kernel.Triangular, radius)), End[side.Side]));

    private RowSelection Beyond(double radius) => RowSelection.Between(Within(radius), End);

    private CheckLine Refitted(string label, RowSelection rows) =>
        CheckPlan.Attempt(label, _ =>
            Refit.Line(label, _sample.Part(rows), _options, _main.Estimand, row => Against(row, weight: 1))
        );

    /// <summary>The cells' fits are reused: one cell's share is set to 0, and the others are scaled up.</summary>
    private CheckLine[] WithoutEachShare()
    {
        int[] heaviest =
        [
            .. _main.CellWeights.Index().OrderByDescending(cell => cell.Item.Weight).Select(cell => cell.Index).Take(MostCells),
        ];
        if (heaviest.Length < 2)
            return [];
        WeightedCells cells = _fits.CellsFor(_main.Estimand);
        return _fits.Pooled.Settings.Workers.Map(heaviest.Length, rank =>
        {
            (int cell, CellFit fit) = (heaviest[rank], cells.Fits[heaviest[rank]]);
            Fits without = _fits with { CellsFor = _ => cells.Without(cell) };
            return Refit.Line($"without {fit.Cell}", without, _main.Estimand, row =>
                Against(row, _main.CellWeights[cell].Weight)
            ) with
            {
                RowsLeft = _main.RowsLeft - fit.RowsLeft,
                RowsRight = _main.RowsRight - fit.RowsRight,
            };
        });
    }

    /// <summary>Any other row is estimated afresh, so only the cells with the most rows in the windows are left out.</summary>
    private IEnumerable<CheckLine> WithoutLargest(SortedFactor cells) =>
        _fits
            .Pooled.Rows.All.SelectMany(side => cells.Codes[side.Side][..side.Count].ToArray())
            .CountBy(cell => cell)
            .OrderByDescending(cell => cell.Value)
            .Take(MostCellsRefitted)
            .Select(cell =>
                Refitted(
                    $"without {cells.Levels[cell.Key]}",
                    RowSelection.Where(End, (side, row) => cells.Codes[side].Span[row] != cell.Key)
                )
            );

    /// <param name="row">The estimate from fewer rows.</param>
    /// <param name="weight">ω, or 1 if it is not known.</param>
    private double? Against(EstimateRow row, double weight)
    {
        (double? move, double? main, double? own) =
            _main.Honest is { } whole && row.Honest is { } part
                ? (Size(row.Estimate - _main.Estimate) - whole.MaxBias - part.MaxBias, whole.StdError, part.StdError)
                : (Size(row.EstimateBiasCorrected - _main.EstimateBiasCorrected), _main.StdErrorRobust, row.StdErrorRobust);
        if (move is null || main is null || own is not > 0 || row.Status != EstimateStatus.Estimated)
            return null;
        double variance = Math.Max(
            own.Value * own.Value,
            main.Value * main.Value + (2 * Math.Clamp(weight, 0, 1) - 1) * own.Value * own.Value
        );
        return Tails.TwoSided(
            Math.Max(move.Value, 0) / Math.Sqrt(variance),
            ((double?[])[_main.DegreesOfFreedom, row.DegreesOfFreedom]).Min()
        );

        static double? Size(double? difference) => difference < 0 ? -difference : difference;
    }
}
