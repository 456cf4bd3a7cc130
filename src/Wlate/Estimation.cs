using System.Collections.Immutable;
using Wlate.Bandwidth;
using Wlate.Cells;
using Wlate.Comparisons;
using Wlate.Diagnostics;
using Wlate.Estimands;
using Wlate.Honest;
using Wlate.Intervals;
using Wlate.Jumps;
using Wlate.Learning;
using Wlate.Numerics;

namespace Wlate;

/// <summary>
/// One run, step by step: the bandwidths, the jumps, a look at the cells, a row per estimand, the finding, the advice.
/// </summary>
internal sealed class Estimation
{
    private readonly RdSample _sample;
    private readonly Settings _settings;
    private readonly Bandwidths _bandwidths;
    private readonly PooledFit _pooled;
    private readonly CellSystem? _cells;
    private readonly Diagnostic? _fixedByScore;
    private readonly CellHealth? _health;
    private readonly Circumstances _circumstances;
    private readonly List<Diagnostic> _diagnostics = [];
    private readonly Dictionary<Estimand, (EstimateRow Row, List<Diagnostic> Notes)> _made = [];

    public Estimation(RdSample sample, RdOptions options)
    {
        (_sample, _settings) = (sample, SettingsFor(sample, options));
        _diagnostics.AddRange(sample.Summary.Notes);
        _bandwidths = ChooseBandwidths(sample, _settings, _diagnostics);
        _pooled = new PooledFit(
            sample.Columns,
            _settings.Plan(_bandwidths.Main, _bandwidths.Bias),
            options.IsCareful ? _settings.Careful : _settings
        );
        Fits = new Fits(_pooled, estimand => _cells!.For(estimand), new(() => new LearnedFit(_pooled.Careful, sample.Summary)));

        bool needsCells = _settings.Options.Estimands!.Any(estimand => estimand.NeedsCells) || options.Policies.Count > 0;
        if (sample.HasCells && (needsCells || InFull))
            _cells = new CellSystem(sample.Columns, _settings, _pooled.Plan, _pooled.Jump.Fits);
        if (_cells is not null && (InFull || _cells.Count == 0))
            _fixedByScore = FixedByScore.Check(sample, _pooled.Plan);
        if (_cells is { Count: > 0 })
            _health = new CellHealth(_cells.For(Estimand.Cwlate), Make(Estimand.Cwlate).Row, _pooled.Jump);
        _circumstances = Survey.Of(sample, _pooled, _cells, _health);

        bool learns = options.Estimands is null && sample.HasCells && CanLearn && _circumstances.CallsForLearning;
        Estimands = learns ? [.. _settings.Options.Estimands!.Union(EstimandList.Learned)] : _settings.Options.Estimands!;
        if (needsCells)
            CheckThinCells(_cells!, isTheEnd: options.Estimands is null && !learns);
        if (!_pooled.Plan.CorrectsBias || _cells is { Usable.AreUncorrected: true })
            _diagnostics.Add(HonestAdvice.NoBiasFit(_pooled.Plan, cellsOnly: _pooled.Plan.CorrectsBias));
    }

    /// <summary>What the estimands are handed.</summary>
    public Fits Fits { get; }

    /// <summary>Those asked for, or the default ones with the learned ones if the cells call for them.</summary>
    public IReadOnlyList<Estimand> Estimands { get; }

    private Confidence Level => _settings.Confidence;

    private bool InFull => !_settings.Options.EstimatesOnly;

    /// <summary>The learner models a jump, and a covariate that the score fixes would absorb it.</summary>
    private bool CanLearn => _pooled.Plan is { Derivative: 0, CorrectsBias: true } && _fixedByScore is null;

    /// <summary>The options checked, with every default filled in, the estimands included.</summary>
    public static Settings SettingsFor(RdSample sample, RdOptions options) =>
        new(sample.Summary, options with { Estimands = EstimandList.For(sample.Summary, options).AsReadOnly() })
        {
            Bounds = options.Curvature is { } curvature ? RuleOfThumb.Bounds(curvature, sample.Rows) : null,
        };

    public static Bandwidths ChooseBandwidths(RdSample sample, Settings settings, List<Diagnostic> diagnostics)
    {
        Estimand? target = settings.Options.Estimands!.FirstOrDefault(estimand => estimand.NeedsCells);
        bool isTargeted = settings.Options is { Selector: BandwidthSelector.Target, Bandwidth: null };
        try
        {
            Bandwidths chosen = BandwidthChoice.Make(sample, settings, Selector, diagnostics);
            return isTargeted ? chosen with { Target = target } : chosen;
        }
        catch (EstimationException) when (isTargeted && FixedByScore.Check(sample, null) is { } cause)
        {
            throw new EstimationException(cause.Message);
        }

        TargetSelector Selector(PlugInSelector steps) => new(sample, settings, steps, target!, target!.OnCells!);
    }

    public RdResult Result()
    {
        ImmutableArray<EstimateRow> rows = Rows(),
            asAsked = [.. Estimands.Select(estimand => Make(estimand).Row)];
        Finding finding = new FindingRule(_circumstances, Fits).Of(rows);
        ImmutableArray<PolicyEffect> policies = Policies();
        Cell[] idle = InFull ? JumpsWithoutFirstStage() : [];
        if (idle.Length > 0)
        {
            _diagnostics.Add(CellAdvice.JumpWithoutFirstStage(idle));
            finding = finding.But($"The design is in doubt: the outcome jumps without a first stage in {Words.Cells(idle)}.");
        }
        ImmutableArray<HypothesisTest> tests = InFull ? [.. Tests(idle)] : [];
        LearnedScore? learned = InFull && Fits.Learned.IsValueCreated ? LearnedReport.Of(Fits.Learned.Value) : null;
        if (InFull)
            _diagnostics.AddRange(Advise(rows, finding, tests, learned).OfType<Diagnostic>());
        return new RdResult(_settings.Options with { Estimands = Estimands }, _sample.Summary, _bandwidths)
        {
            RowsLeft = _pooled.Jump.RowsLeft,
            RowsRight = _pooled.Jump.RowsRight,
            FirstStage = _pooled.Estimate.Denominator(Level),
            ReducedForm = _pooled.Estimate.Numerator(Level),
            OutcomeAtCutoff = _pooled.OutcomeAtCutoff,
            Estimates = asAsked,
            Covariance = _settings.Options.JointCovariance ? new JointCovariance(asAsked, _settings.Workers) : null,
            Finding = finding,
            Learned = learned,
            Cells = InFull && _cells is not null ? CellResults.Of(_cells.Usable, Level, _settings.Workers) : [],
            CellsUsed = _cells?.Count ?? 0,
            DroppedCells = [.. _cells?.Thin.Dropped ?? []],
            Policies = policies,
            Tests = tests,
            Diagnostics = [.. _diagnostics.Distinct().OrderByDescending(diagnostic => diagnostic.Severity)],
        };
    }

    private (EstimateRow Row, List<Diagnostic> Notes) Make(Estimand estimand)
    {
        if (!_made.TryGetValue(estimand, out (EstimateRow Row, List<Diagnostic> Notes) made))
        {
            List<Diagnostic> notes = [];
            _made[estimand] = made = (estimand.RowOrEmpty(Fits, notes), notes);
        }
        return made;
    }

    private void CheckThinCells(CellSystem cells, bool isTheEnd)
    {
        if (cells.Thin.All.Length == 0)
            return;
        if (cells.Count == 0 && isTheEnd)
        {
            throw new EstimationException(
                $"The weighted estimands cannot be estimated: {_fixedByScore?.Message ?? cells.Thin.NoneUsable}"
            );
        }

        if (_settings.Options.ThinCells == ThinCellRule.Error)
            throw new EstimationException(_fixedByScore?.Message ?? cells.Thin.Refusal);
        Estimand? keptBy = Estimands.FirstOrDefault(estimand => estimand is { WeighsByCompliance: true, NeedsCells: false });
        _diagnostics.Add(cells.Thin.Notice(_pooled.Jump.RowsLeft + _pooled.Jump.RowsRight, keptBy));
    }

    /// <summary>The rows by name, so that the order in which they were asked for changes no advice.</summary>
    /// <exception cref="EstimationException">Every row is empty.</exception>
    private ImmutableArray<EstimateRow> Rows()
    {
        (EstimateRow Row, List<Diagnostic> Notes)[] made =
        [
            .. Estimands.OrderBy(estimand => estimand.Term, StringComparer.Ordinal).Select(Make),
        ];
        if (made.All(one => one.Row.WhyEmpty is not null))
        {
            throw new EstimationException(
                (_cells is { Count: 0 } ? _fixedByScore?.Message : null) ?? Make(Estimands[0]).Row.WhyEmpty!
            );
        }

        _diagnostics.AddRange(made.SelectMany(one => one.Notes));
        return [.. made.Select(one => one.Row)];
    }

    private ImmutableArray<PolicyEffect> Policies() =>
        PolicyEffects.Of(
            _settings.Options.Policies,
            () => _cells!.With(ShareRule.Window),
            _pooled.Jump.Value.X,
            Level,
            _diagnostics
        );

    private Cell[] JumpsWithoutFirstStage() =>
        _cells is { Count: > 1, Usable.AreUncorrected: false }
            ? CellHealth.JumpsWithoutFirstStage(_cells.Usable, Make(Estimand.Cwlate).Row.Estimate ?? 0, Level)
            : [];

    private HypothesisTest[] Tests(Cell[] idle)
    {
        if (_cells is null || !_pooled.Plan.CorrectsBias || _sample.Columns.Cells is not { Levels.Length: > 1 })
            return [];
        if (_cells is not { Count: > 1, Usable.AreUncorrected: false })
            return OfShares();

        (var tests, var jobs) = (new CellTests(_cells.With(ShareRule.Window), Level), new Jobs());
        Func<HypothesisTest[]> ofShares = jobs.Add(OfShares);
        Func<HypothesisTest> gains = jobs.Add(() => tests.SelectionOnGains(_cells.For(Estimand.CwlateCorrected))),
            firstStages = jobs.Add(tests.EqualFirstStages),
            effects = jobs.Add(tests.EqualEffects);
        jobs.Run(_settings.Workers);
        return [.. Coherence.Of(gains(), firstStages(), effects(), idle, Level), .. ofShares()];

        HypothesisTest[] OfShares() => _fixedByScore is null ? [ShareJump.Test(_cells.RowsOfAll, _pooled.Jump, _settings)] : [];
    }

    private IEnumerable<Diagnostic?> Advise(
        ImmutableArray<EstimateRow> rows,
        Finding finding,
        ImmutableArray<HypothesisTest> tests,
        LearnedScore? learned
    ) =>
        [
            ClusterAdvice.On(_pooled.Jump, _cells?.Usable, _settings, rows),
            .. Advice.On(_sample, _pooled, rows, finding),
            _fixedByScore,
            .. _health is null ? [] : new CellAdvice(_cells!.Usable, _cells.With, rows, finding).All(_health, tests),
            .. learned is null ? [] : LearnedReport.Advice(Fits.Learned.Value, learned),
        ];
}
