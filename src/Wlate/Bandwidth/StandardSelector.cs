using System.Buffers;
using Wlate.Controls;
using Wlate.Fitting;
using Wlate.Jumps;
using Wlate.Messages;
using Wlate.Numerics;
using Wlate.Sorting;
using Wlate.Variance;

namespace Wlate.Bandwidth;

/// <summary>rdrobust's ten bandwidth rules (Calonico, Cattaneo and Titiunik 2014; with Farrell 2019 and 2020).</summary>
internal sealed class StandardSelector
{
    private const int Smallest = 0,
        Median = 1;

    private readonly RdSample _sample;
    private readonly Settings _settings;
    private readonly PilotControls? _controls;
    private readonly PlugInSelector _steps;
    private readonly Sides<ClusterNumbers>? _numbers;
    private readonly bool _usesOutcomeAlone;
    private readonly Dictionary<(SelectorStep, SidePair), Sides<StepSums>> _measured = [];

    public StandardSelector(RdSample sample, Settings settings, PlugInSelector steps, List<Diagnostic> diagnostics)
    {
        (_sample, _settings, _steps) = (sample, settings, steps);
        _controls = ControlSet.Of(sample.Columns) is { } controls
            ? new PilotControls(controls, steps.WindowOf(steps.Pilot))
            : null;
        _numbers = settings.Variance.Clustered
            ? settings.Workers.Both(side => new ClusterNumbers(sample.Rows[side].Cluster.Span))
            : null;
        _usesOutcomeAlone = settings.Options.SharpBandwidth || sample.Rows.All.Any(side => side.HasConstantTreatment());
        if (!_usesOutcomeAlone && sample.Rows.All.Select(FixedTreatment).Max() is { } how)
        {
            _usesOutcomeAlone = true;
            diagnostics.Add(ConstantTreatmentInPilot(how));
        }
    }

    private static string Remedy =>
        $"The bandwidth selector needs this fit. Give {Option.Bandwidth}, lower {Option.Order}, or drop outlying scores "
        + $"with {Option.Filter}. If the score takes few values, bound the bias with {Option.Curvature}.";

    private static Diagnostic ConstantTreatmentInPilot(string how) =>
        new(
            "constant_treatment_in_pilot",
            Severity.Info,
            $"Treatment is {how} near the cutoff on one side, so the bandwidth was chosen for the outcome's jump alone. "
                + $"Compare other bandwidths with {Option.Sweep}."
        );

    public (SidePair Main, SidePair Bias) Select(BandwidthSelector rule) =>
        rule switch
        {
            BandwidthSelector.MseRd => Common(leftSign: -1),
            BandwidthSelector.MseSum => Common(leftSign: 1),
            BandwidthSelector.MseTwo => _steps.Run(Measure, eachSideAlone: true),
            BandwidthSelector.MseComb1 => Ranked(Smallest, BandwidthSelector.MseRd, BandwidthSelector.MseSum),
            BandwidthSelector.MseComb2 => Ranked(
                Median,
                BandwidthSelector.MseRd,
                BandwidthSelector.MseSum,
                BandwidthSelector.MseTwo
            ),
            BandwidthSelector.CerRd => ForCoverage(Select(BandwidthSelector.MseRd)),
            BandwidthSelector.CerTwo => ForCoverage(Select(BandwidthSelector.MseTwo)),
            BandwidthSelector.CerSum => ForCoverage(Select(BandwidthSelector.MseSum)),
            BandwidthSelector.CerComb1 => ForCoverage(Select(BandwidthSelector.MseComb1)),
            BandwidthSelector.CerComb2 => ForCoverage(Select(BandwidthSelector.MseComb2)),
            _ => throw new ArgumentOutOfRangeException(nameof(rule)),
        };

    /// <summary>How the treatment lacks the higher coefficients that s divides by, within c; null if it has them.</summary>
    private string? FixedTreatment(SideRows side)
    {
        Window window = _steps.WindowOf(_steps.Pilot);
        if (side.Within(window).HasConstantTreatment())
            return "constant";

        // A schedule named as the treatment of a kink design leaves them as rounding error.
        return
            _settings.Options.Derivative > 0
            && LocalFit.IfPossible(side, window, _settings.BiasOrder) is { } fit
            && Math.Abs(fit.Treatment.Coefficients[^1]) <= 1e-10 * _sample.Columns.TreatmentRange
            ? "an exact function of the score"
            : null;
    }

    private (SidePair, SidePair) Common(int leftSign) =>
        _steps.Run(
            (step, pilot) =>
            {
                StepSums both = StepSums.Join(Measure(step, pilot), leftSign);
                return new(both, both);
            },
            eachSideAlone: false
        );

    /// <summary>Of several rules' bandwidths, the one of a given rank, for h and b and each side separately.</summary>
    private (SidePair, SidePair) Ranked(int rank, params BandwidthSelector[] rules)
    {
        (SidePair Main, SidePair Bias)[] choices = [.. rules.Select(Select)];
        return (Pick(choices.Select(choice => choice.Main)), Pick(choices.Select(choice => choice.Bias)));

        SidePair Pick(IEnumerable<SidePair> pairs) =>
            new(
                pairs.Select(pair => pair.Left).Order().ElementAt(rank),
                pairs.Select(pair => pair.Right).Order().ElementAt(rank)
            );
    }

    /// <summary>h · N^(−p / ((3 + p)(3 + 2p))), with N the rows, or the two sides' clusters added.</summary>
    private (SidePair, SidePair) ForCoverage((SidePair Main, SidePair Bias) mse)
    {
        int units = _settings.Variance.Clustered ? _sample.Rows.All.Sum(side => side.CountClusters()) : _sample.Spread.Count;
        double p = _settings.Order,
            shrink = Math.Pow(units, -p / ((3 + p) * (3 + 2 * p)));
        return (mse.Main.Times(shrink), mse.Bias);
    }

    private Sides<StepSums> Measure(SelectorStep step, SidePair pilot)
    {
        if (!_measured.TryGetValue((step, pilot), out Sides<StepSums>? sums))
        {
            _measured[(step, pilot)] = sums = _settings.Workers.Both(side =>
                MeasureWithControls(_sample.Rows[side], step, pilot[side])
            );
        }

        return sums;
    }

    /// <summary>Each side and step takes the controls out with its own γ, from its (o, c) fit.</summary>
    private StepSums MeasureWithControls(SideRows rows, SelectorStep step, double pilot)
    {
        if (_controls is not { } controls)
            return Measure(rows, step, pilot);

        LocalFit.RequireRows(rows, _steps.WindowOf(_steps.Pilot), step.Order, Remedy);
        rows = rows.Within(_steps.WindowOf(Math.Max(pilot, _steps.Pilot)));
        double[] y = ArrayPool<double>.Shared.Rent(rows.Count),
            x = ArrayPool<double>.Shared.Rent(rows.Count);
        StepSums sums = Measure(controls.Apply(rows, step.Order, y, x), step, pilot);
        ArrayPool<double>.Shared.Return(y);
        ArrayPool<double>.Shared.Return(x);
        return sums;
    }

    private StepSums Measure(SideRows rows, SelectorStep step, double pilotBandwidth)
    {
        LocalFit main = LocalFit.Create(rows, _steps.WindowOf(_steps.Pilot), step.Order, Remedy);
        LocalFit pilot = LocalFit.Create(rows, _steps.WindowOf(pilotBandwidth), step.PilotOrder, Remedy);
        if (main.Rows.LiesInOneCluster() || pilot.Rows.LiesInOneCluster())
        {
            throw new EstimationException(
                $"Near the cutoff, all rows on the {Words.Of(rows.Side)} lie in one cluster, so their noise cannot be "
                    + "measured. Cluster at a finer level."
            );
        }

        StepTerms terms = step.Measure(main, pilot, _settings.Variance, _numbers?[rows.Side]);
        Pair s = _usesOutcomeAlone ? Pair.OnlyY : RatioGradient(main, step.Power);
        return new StepSums(
            Variance(main, terms.Noise),
            terms.Leak * s.Dot(terms.Derivative),
            terms.Leak * terms.Leak * Variance(pilot, terms.DerivativeNoise)
        );

        double Variance(LocalFit fit, Noise noise) =>
            _settings.Variance.SideFactor(fit, fit.Rows.Count, noise.Clusters.Length) * noise.Covariance().VarianceOf(s);
    }

    /// <summary>
    /// s = (1 / t_X, −t_Y / t_X²), with t this side's own coefficient. So the outcome's level moves h, as in rdrobust.
    /// </summary>
    private static Pair RatioGradient(LocalFit fit, int power)
    {
        Pair t = fit.Coefficient(power, fit.Window.Bandwidth) + (power == 0 ? fit.Rows.Origin : default);
        return t.X != 0
            ? new Pair(1 / t.X, -t.Y / t.X / t.X)
            : throw new EstimationException(
                "The bandwidth cannot be chosen from the data, because a coefficient of the treatment on the "
                    + $"{Words.Of(fit.Rows.Side)} is exactly 0. Give {Option.Bandwidth}."
            );
    }
}
