using Wlate.Cells;
using Wlate.Fitting;
using Wlate.Jumps;
using Wlate.Messages;
using Wlate.Numerics;
using Wlate.Sorting;
using Wlate.Variance;

namespace Wlate.Bandwidth;

/// <summary>The paper's selector: the mserd steps with s = g_j, a weighted estimand's gradient, summed over the cells.</summary>
/// <remarks>
/// The gradient is taken at h = b = c. Unlike the paper's equation (33), one d serves both variables and both sides.
/// </remarks>
internal sealed class TargetSelector
{
    private readonly Settings _settings;
    private readonly PlugInSelector _steps;
    private readonly Sides<SideRows[]> _cells;
    private readonly Pair[] _gradient;

    /// <param name="sample">The data.</param>
    /// <param name="settings">The options.</param>
    /// <param name="steps">The pilot and the steps.</param>
    /// <param name="estimand">What to tune the bandwidth to.</param>
    /// <param name="linearize">Its value and gradient.</param>
    public TargetSelector(
        RdSample sample,
        Settings settings,
        PlugInSelector steps,
        Estimand estimand,
        Func<WeightedCells, Linearized> linearize
    )
    {
        (_settings, _steps) = (settings, steps);
        var cells = new CellSystem(
            sample.Columns,
            settings,
            settings.Plan(new SidePair(_steps.Pilot), new SidePair(_steps.Pilot))
        );
        try
        {
            if (cells.Count == 0)
                throw new EstimationException($"every cell is thin within the pilot bandwidth {Words.Number(_steps.Pilot)}.");
            WeightedCells weighted = cells.For(estimand);
            Linearized atPilot = linearize(weighted);
            if (weighted.HidesNoiseOf(atPilot))
                throw new EstimationException("its cells lie within single clusters, so their noise cannot be measured.");

            // The steps fit the outcome itself, whereas the gradient is for its scaled jump.
            (double ofOutcome, double ofTreatment) = (settings.Options.Scale, settings.Options.SharpBandwidth ? 0 : 1);
            _gradient =
            [
                .. atPilot.Gradient.Select(cell => new Pair(ofOutcome * cell.ReducedForm, ofTreatment * cell.FirstStage)),
            ];
        }
        catch (EstimationException failure)
        {
            throw new EstimationException(
                $"{Option.Set(BandwidthSelector.Target)} cannot tune the bandwidth to {estimand}: {failure.Message} {Remedy}"
            );
        }
        _cells = settings.Workers.Both(side => cells.Split(sample.Rows[side]));
    }

    private static string Remedy => $"Choose {Option.Set(BandwidthSelector.MseRd)}, or coarsen the cells.";

    public (SidePair Main, SidePair Bias) Select() => _steps.Run(Measure, eachSideAlone: false);

    private Sides<StepSums> Measure(SelectorStep step, SidePair pilot)
    {
        VarianceRule rule = _settings.Variance.ForCells;
        Sides<StepTerms>?[] cells = _settings.Workers.Map(_gradient.Length, cell =>
            Measure(_cells.Left[cell], step, pilot.Left) is { } left
            && Measure(_cells.Right[cell], step, pilot.Right) is { } right
                ? new Sides<StepTerms>(left, right)
                : null
        );
        if (Array.TrueForAll(cells, cell => cell is null))
        {
            throw new EstimationException(
                $"{Option.Set(BandwidthSelector.Target)} needs fits of order {step.PilotOrder} within each cell, and "
                    + $"every cell has too few distinct scores. {Remedy}"
            );
        }

        NoiseSum noise = new(),
            biasNoise = new();
        double bias = 0;
        for (int cell = 0; cell < cells.Length; cell++)
        {
            if (cells[cell] is not { } sides)
                continue;
            foreach (
                (StepTerms terms, Pair s) in (ReadOnlySpan<(StepTerms, Pair)>)
                    [(sides.Left, -1 * _gradient[cell]), (sides.Right, _gradient[cell])]
            )
            {
                noise.Add(s, default, terms.Noise);
                bias += terms.Leak * s.Dot(terms.Derivative);
                biasNoise.Add(terms.Leak * s, default, terms.DerivativeNoise);
            }
        }
        var sums = new StepSums(Variance(noise.Finish()), bias, Variance(biasNoise.Finish()));
        return new(sums, sums);

        double Variance(Noise terms) =>
            terms.Clusters.Length == 1
                ? throw new EstimationException(
                    "Near the cutoff, all rows lie in one cluster, so their noise cannot be measured. Cluster at a finer level."
                )
                : rule.ClusterFactor(terms.Clusters.Length) * terms.Covariance().YY;
    }

    private StepTerms? Measure(SideRows rows, SelectorStep step, double pilotBandwidth) =>
        LocalFit.ForCell(rows, _steps.WindowOf(_steps.Pilot), step.Order) is { } main
        && LocalFit.ForCell(rows, _steps.WindowOf(pilotBandwidth), step.PilotOrder) is { } pilot
            ? step.Measure(main, pilot, _settings.Variance.ForCells)
            : null;
}
