using System.Collections.Immutable;

namespace Wlate;

/// <summary>One run, step by step: the bandwidths, the pooled jumps, the cells' jumps, a row per estimand, then the advice.</summary>
internal sealed class Estimation
{
    private readonly List<Diagnostic> _diagnostics = [];

    public Estimation(RdSample sample, Settings settings)
    {
        (Sample, Settings) = (sample, settings);
        _diagnostics.AddRange(sample.Summary.Notes);
        Bandwidths = ChooseBandwidths(sample, settings, _diagnostics);
        Plan = settings.Plan(Bandwidths.Main, Bandwidths.Bias);
        Pooled = Jump.Pooled(sample.Rows, Plan, settings, sample.Columns.TreatmentRange);
        bool needsCells = settings.Estimands.Any(estimand => estimand is WeightedEstimand) || settings.Options.Policies.Count > 0;
        if (sample.HasCells && (needsCells || !settings.Options.EstimatesOnly))
            Cells = new CellSystem(sample, settings, Plan);
        if (needsCells)
            CheckThinCells(Cells!);
    }

    public RdSample Sample { get; }

    public Settings Settings { get; }

    public Bandwidths Bandwidths { get; }

    public FitPlan Plan { get; }

    /// <summary>The jumps over all rows, without controls.</summary>
    public Jump Pooled { get; }

    public CellSystem? Cells { get; }

    public RdResult Result()
    {
        var rows = new RowMaker(this, _diagnostics);
        ImmutableArray<EstimateRow> estimates = [.. Settings.Estimands.Select(estimand => rows.Make(estimand))];
        if (rows.Failures.Count == estimates.Length)
            throw new EstimationException(rows.Failures[0].Message);

        PairEstimate pooled = Pooled.WithSidesIndependent(Settings.Variance);
        bool inFull = !Settings.Options.EstimatesOnly;
        ImmutableArray<PolicyEffect> policies = Cells is null ? [] : PolicyEffects.Of(Cells, Settings, Pooled, _diagnostics);
        ImmutableArray<HypothesisTest> tests = inFull && Cells is not null ? CellTests.Run(this, Cells) : [];
        if (inFull)
            _diagnostics.AddRange(Advice.On(this, estimates, tests));
        return new RdResult(Settings.Options, Sample.Summary, Bandwidths)
        {
            RowsLeft = Pooled.RowsLeft,
            RowsRight = Pooled.RowsRight,
            FirstStage = pooled.Denominator(Settings.Critical),
            ReducedForm = pooled.Numerator(Settings.Critical),
            Estimates = estimates,
            Cells = inFull && Cells is not null ? CellResults(Cells) : [],
            CellsUsed = Cells?.Count ?? 0,
            DroppedCells = [.. Cells?.Dropped ?? []],
            Policies = policies,
            Tests = tests,
            Diagnostics = [.. _diagnostics.Distinct().OrderByDescending(diagnostic => diagnostic.Severity)],
        };
    }

    public static Bandwidths ChooseBandwidths(RdSample sample, Settings settings, List<Diagnostic> diagnostics)
    {
        RdOptions options = settings.Options;
        if (options.Bandwidth is { } given)
            return new Bandwidths(given, options.BiasBandwidth ?? given, null);
        (SidePair main, SidePair bias) =
            options.Selector == BandwidthSelector.Target
                ? new TargetSelector(sample, settings).Select()
                : new StandardSelector(sample, settings, diagnostics).Select(options.Selector);
        return new Bandwidths(main, options.BiasBandwidth ?? bias, options.Selector);
    }

    private void CheckThinCells(CellSystem cells)
    {
        if (cells.Thin.Length == 0)
            return;
        if (cells.Count == 0 && Settings.EstimandsAreDefault)
            throw new EstimationException($"The weighted estimands cannot be estimated: {Notices.EveryCellThin(cells)}");
        if (Settings.Options.ThinCells == ThinCellRule.Error)
            throw new EstimationException(Notices.ThinCellsRefused(cells));
        _diagnostics.Add(Notices.ThinCells(cells, Pooled));
    }

    private ImmutableArray<CellResult> CellResults(CellSystem cells)
    {
        double critical = Settings.Critical,
            forAll = Tails.CriticalForAll(Settings.Size, Math.Max(cells.Count, 1));
        return
        [
            .. cells.Fits.Select(fit =>
            {
                PairEstimate jumps = fit.Alone(cells.Rule);
                Inference effect = jumps.Ratio(critical);
                return new CellResult(fit.Cell)
                {
                    RowsLeft = fit.Jump.RowsLeft,
                    RowsRight = fit.Jump.RowsRight,
                    FirstStage = jumps.Denominator(critical),
                    ReducedForm = jumps.Numerator(critical),
                    Effect = effect,
                    SimultaneousInterval = effect is { EstimateBiasCorrected: { } centre, StdErrorRobust: { } error }
                        ? new Interval(centre - forAll * error, centre + forAll * error)
                        : null,
                };
            }),
        ];
    }
}
