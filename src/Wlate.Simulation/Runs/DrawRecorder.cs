namespace Wlate.Simulation;

/// <summary>Runs one draw of a scenario, and writes what is kept of it as a row of numbers. NaN marks what it did not give.</summary>
/// <remarks>Each estimand takes <see cref="PerEstimand"/> numbers, and each event one: 1 if it happened, 0 if not.</remarks>
internal sealed class DrawRecorder
{
    /// <summary>The estimate, the interval's two ends, and whether the Anderson–Rubin set holds the estimand's own target.</summary>
    public const int PerEstimand = 4;

    private const string AnyWarning = "any_warning";

    private static readonly string[] Tests = ["selection_on_gains", "equal_first_stages", "equal_effects", "continuous_shares"];

    private static readonly string[] Warnings =
    [
        "weak_first_stage",
        "high_noise_share",
        "opposite_first_stages",
        "cell_share_jump",
        "share_rule_matters",
        "dominant_cell",
        "few_clusters",
        "thin_cells",
    ];

    private readonly Population _population;
    private readonly RdOptions _options;
    private readonly bool _followsPaper;

    public DrawRecorder(Scenario scenario)
    {
        (_population, _options, _followsPaper) = (
            new Population(scenario.Design),
            scenario.Method.ToOptions(),
            scenario.Method.FollowsPaper
        );
        Terms = [.. _options.Estimands!.Select(estimand => estimand.Term)];
        Events = scenario.Method.RecordsDiagnostics ? [.. Tests, .. Warnings, AnyWarning] : [];
        Targets = [.. _options.Estimands!.Select(TargetOf)];
    }

    public string[] Terms { get; }

    /// <summary>Each estimand's own true value.</summary>
    public double[] Targets { get; }

    public string[] Events { get; }

    public int Width => PerEstimand * Terms.Length + Events.Length;

    public double TargetOf(Estimand estimand)
    {
        try
        {
            return _population.TrueValue(estimand, _options.Shares);
        }
        catch (EstimationException failure)
        {
            throw new InputException(
                $"In this design {estimand} has no true value: {failure.Message} Or change the design: a weak first stage needs a small --jump, not 0."
            );
        }
    }

    /// <returns>Why an estimate is missing, if one is.</returns>
    public string? Record(long seed, int index, Span<double> row)
    {
        row.Fill(double.NaN);
        RdData data = _population.Draw(seed, index);
        if (!_followsPaper)
            return Record(data with { Controls = [] }, _options, row);

        Estimand[] others = [.. _options.Estimands!.Where(estimand => estimand != Estimand.Standard)];
        RdOptions alone = _options with
        {
            Estimands = [Estimand.Standard],
            EstimatesOnly = true,
            Selector = _options.Selector == BandwidthSelector.Target ? default : _options.Selector,
        };
        string? first = others.Length < Terms.Length ? Record(data with { Controls = [], Cells = [] }, alone, row) : null;
        string? second = others.Length > 0 ? Record(data, _options with { Estimands = others }, row) : null;
        return first ?? second;
    }

    private string? Record(RdData data, RdOptions options, Span<double> row)
    {
        RdSample? sample = null;
        try
        {
            sample = RdSample.Create(data, maxThreads: 1);
            RdResult result = Rd.Estimate(sample, options);
            foreach (EstimateRow estimate in result.Estimates)
            {
                int term = Array.IndexOf(Terms, estimate.Term);
                double target = Targets[term],
                    covers = Flag(estimate.AndersonRubinSet?.Any(part => part.Contains(target)));
                (
                    (ReadOnlySpan<double>)
                        [estimate.Estimate ?? double.NaN, estimate.ConfLow ?? double.NaN, estimate.ConfHigh ?? double.NaN, covers]
                ).CopyTo(row[(PerEstimand * term)..]);
            }
            for (int at = 0; at < Events.Length && !options.EstimatesOnly; at++)
                row[PerEstimand * Terms.Length + at] = Flag(Happened(Events[at], result));
            return result.Estimates.Any(estimate => estimate.Estimate is null)
                ? result
                    .Diagnostics.Last(diagnostic =>
                        diagnostic.Severity == Severity.Warning
                        && diagnostic.Code is "not_identified" or "first_stages_all_noise" or "cells_nested_in_clusters"
                    )
                    .Message
                : null;
        }
        catch (WlateException failure) when (failure is EstimationException || sample is null)
        {
            // A bad option would fail every draw, so it is not counted as a failed draw but stops the run.
            return failure.Message;
        }
    }

    private static bool? Happened(string name, RdResult result) =>
        Tests.Contains(name)
            ? result.Tests.FirstOrDefault(test => test.Name == name)?.PValue is { } p
                ? p < 1 - result.Options.Level / 100
                : null
            : result.Diagnostics.Any(diagnostic =>
                diagnostic.Severity == Severity.Warning && (name == AnyWarning || diagnostic.Code == name)
            );

    private static double Flag(bool? happened) =>
        happened is null ? double.NaN
        : happened.Value ? 1
        : 0;
}
