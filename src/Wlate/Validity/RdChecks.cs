namespace Wlate;

/// <summary>The checks of a design that referees ask for.</summary>
public static class RdChecks
{
    /// <summary>Estimates, then checks balance, cell shares, placebo cutoffs, donuts, single cells and bunching.</summary>
    /// <inheritdoc cref="Rd.Estimate(RdSample, RdOptions)" path="/exception"/>
    public static CheckedResult Run(RdData data, RdOptions options, CheckOptions checks)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(checks);
        if (
            checks.DonutRadii?.All(radius => radius is > 0 and < double.PositiveInfinity) == false
            || checks.PlaceboCutoffs?.All(double.IsFinite) == false
        )
        {
            throw new InputException("--donuts must be positive distances from the cutoff, and --placebos finite scores.");
        }

        RdSample sample = RdSample.Create(data, options.MaxThreads);
        var run = new Estimation(sample, new Settings(sample, options with { EstimatesOnly = false }));
        RdResult result = run.Result();
        var refits = new Refits(data, run, result);
        string term = result.Headline.Term;
        return new CheckedResult(
            sample,
            result,
            [
                Check(
                    "balance",
                    "Balance of covariates",
                    "A covariate that jumps at the cutoff means the two sides differ in more than treatment, unless it is one of the cells.",
                    (checks.Covariates.Count > 0 ? checks.Covariates : data.Controls).Select(refits.Balance),
                    "No covariate was named. Give --balance."
                ),
                Check(
                    "cell_shares",
                    "Balance of cell shares",
                    "A jump in cell shares threatens the standard estimate, but not the CWLATE, which compares within cells.",
                    result
                        .Tests.Where(test => test is { Name: CellTests.ContinuousShares, PValue: not null })
                        .Select(test => new CheckLine("all cells")
                        {
                            PValue = test.PValue,
                            RowsLeft = result.RowsLeft,
                            RowsRight = result.RowsRight,
                        }),
                    "It needs two or more cells. Give --cells."
                ),
                Check(
                    "placebo",
                    "Placebo cutoffs",
                    "A jump in the outcome where treatment does not change means the local fit can find effects that are not there.",
                    (checks.PlaceboCutoffs ?? [.. sample.Rows.All.Select(side => side.Score.Span[side.Count / 2])]).Select(
                        refits.Placebo
                    ),
                    "No placebo cutoff was named."
                ),
                Check(
                    "donut",
                    $"Donut: {term} without the nearest rows",
                    "An estimate that moves when the nearest rows are left out rests on the rows most open to manipulation or heaping.",
                    (checks.DonutRadii ?? DefaultRadii(sample, result)).Select(refits.Donut),
                    "No radius was named."
                ),
                Check(
                    "leave_one_out",
                    $"Leaving out one cell at a time: {term}",
                    "An estimate that moves when one cell is left out describes that cell more than the others.",
                    LeaveOneOut(run, result.Headline),
                    "It needs the CWLATE and two or more usable cells. Give --cells."
                ),
                Check(
                    "bunching",
                    "Bunching at the cutoff",
                    "More rows just on one side than the other suggests that people chose their score, or that a coarse score is unevenly spread.",
                    Bunching.Lines(sample.Rows, result.RowsLeft + result.RowsRight),
                    "There are too few rows near the cutoff."
                ),
            ]
        );

        CheckResult Check(string name, string title, string meaning, IEnumerable<CheckLine> lines, string whyNotRun)
        {
            CheckLine[] all = [.. lines];
            double size = run.Settings.Size / all.Count(line => line.PValue is not null);
            return new CheckResult(
                name,
                title,
                meaning,
                all.Select(line => line with { IsFlagged = line.PValue < size }),
                whyNotRun
            );
        }
    }

    /// <summary>Parts of the bandwidth that each leave out more rows. With a coarse score, just past the nearest value.</summary>
    private static IEnumerable<double> DefaultRadii(RdSample sample, RdResult result)
    {
        double h = Math.Min(result.Bandwidth.Main.Left, result.Bandwidth.Main.Right),
            nearest = sample.Rows.All.Max(side => Math.Abs(side.Z(0)));
        return ((double[])[0.05, 0.1, 0.2])
            .Select(part =>
                double.Parse(
                    Words.Number(Math.Max(part * h, 1.1 * nearest), 2),
                    System.Globalization.CultureInfo.InvariantCulture
                )
            )
            .DistinctBy(radius => sample.Rows.All.Sum(side => side.CountWithin(new Window(Kernel.Triangular, radius))));
    }

    /// <summary>The cells' fits are reused: one cell's share is set to 0, and the others are scaled up.</summary>
    private static CheckLine[] LeaveOneOut(Estimation run, EstimateRow main)
    {
        const int MostCells = 1000;
        Estimand estimand = run.Settings.Estimands.First(candidate => candidate.Term == main.Term);
        if (estimand is not CwlateEstimand || main.CellWeights.Length < 2)
            return [];
        int[] heaviest =
        [
            .. Enumerable
                .Range(0, main.CellWeights.Length)
                .OrderByDescending(cell => main.CellWeights[cell].Weight)
                .Take(MostCells),
        ];
        return run.Settings.Workers.Map(heaviest.Length, rank =>
        {
            List<Diagnostic> reasons = [];
            CellFit cell = run.Cells!.Fits[heaviest[rank]];
            EstimateRow row = new RowMaker(run, reasons).Make(estimand, leaveOut: heaviest[rank]);
            return Refits.Against(main, row, $"without {cell.Cell}", reasons) with
            {
                RowsLeft = main.RowsLeft - cell.Jump.RowsLeft,
                RowsRight = main.RowsRight - cell.Jump.RowsRight,
            };
        });
    }
}
