namespace Wlate;

/// <summary>The paper's selector: the mserd steps with s = g_j, a weighted estimand's gradient, summed over the cells.</summary>
/// <remarks>The gradient is taken at h = b = c. Unlike the paper, one d serves both variables and both sides.</remarks>
internal sealed class TargetSelector
{
    private const string Remedy = "Choose --bwselect mserd, or coarsen the cells.";

    private readonly Settings _settings;
    private readonly PlugInSelector _steps;
    private readonly Sides<Rows[]> _cells;
    private readonly Pair[] _gradient;

    public TargetSelector(RdSample sample, Settings settings)
    {
        (_settings, _steps) = (settings, new PlugInSelector(sample, settings));
        WeightedEstimand estimand = settings.Estimands.OfType<WeightedEstimand>().First();
        var cells = new CellSystem(sample, settings, settings.Plan(new SidePair(_steps.Pilot), new SidePair(_steps.Pilot)));
        try
        {
            if (cells.Count == 0)
                throw new EstimationException($"every cell is thin within the pilot bandwidth {Words.Number(_steps.Pilot)}.");
            Linearized atPilot = estimand.Linearize(cells, cells.Shares(settings.SharesOf(estimand)));
            if (cells.HidesNoiseOf(atPilot))
                throw new EstimationException("its cells lie within single clusters, so their noise cannot be measured.");
            _gradient = [.. atPilot.Gradient.Select(cell => cell.Jumps)];
        }
        catch (EstimationException failure)
        {
            throw new EstimationException(
                $"--bwselect target cannot tune the bandwidth to {estimand}: {failure.Message} {Remedy}"
            );
        }
        _cells = settings.Workers.Both(side => cells.Partition(sample.Rows[side]));
    }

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
                $"--bwselect target needs fits of order {step.PilotOrder} within each cell, and every cell has too few distinct scores. {Remedy}"
            );
        }

        Noise noise = new(rule.Clustered),
            biasNoise = new(rule.Clustered);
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
        var sums = new StepSums(Variance(noise), bias, Variance(biasNoise));
        return new(sums, sums);

        double Variance(Noise terms) =>
            terms.Clusters.Length == 1
                ? throw new EstimationException(
                    "Near the cutoff, all rows lie in one cluster, so their noise cannot be measured. Cluster at a finer level."
                )
                : rule.ClusterFactor(terms.Clusters.Length) * terms.Covariance().YY;
    }

    private StepTerms? Measure(Rows rows, SelectorStep step, double pilotBandwidth) =>
        LocalFit.ForCell(rows, _steps.WindowOf(_steps.Pilot), step.Order) is { } main
        && LocalFit.ForCell(rows, _steps.WindowOf(pilotBandwidth), step.PilotOrder) is { } pilot
            ? step.Measure(main, pilot, _settings.Variance.ForCells)
            : null;
}
