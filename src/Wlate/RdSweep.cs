using Wlate.Jumps;

namespace Wlate;

/// <summary>Estimates at several bandwidths from one sorted sample.</summary>
public static class RdSweep
{
    // Each bandwidth costs as much as the estimate itself, and with this many rows the curve between them is smooth.
    private const int ManyRows = 250_000;

    private static readonly double[] Multiples = [0.5, 0.625, 0.75, 0.875, 1, 1.25, 1.5, 1.75, 2];

    /// <summary>Estimates at each bandwidth. One that fails is reported, and leaves the others standing.</summary>
    /// <param name="sample">The data.</param>
    /// <param name="options">As for one estimate.</param>
    /// <param name="bandwidths">
    /// The values of h, each used as if given alone. Null takes half to twice the bandwidths that
    /// <paramref name="options"/> give or select, h and b together.
    /// </param>
    /// <exception cref="EstimationException">Nothing can be estimated at any of them.</exception>
    public static IReadOnlyList<SweepPoint> Run(RdSample sample, RdOptions options, IReadOnlyList<double>? bandwidths = null)
    {
        ArgumentNullException.ThrowIfNull(sample);
        ArgumentNullException.ThrowIfNull(options);
        if (bandwidths is [])
            throw new InputException("The list of bandwidths is empty. Give at least one, or none for an automatic range.");

        Settings settings = Estimation.SettingsFor(sample, options);
        Bandwidths? centre = bandwidths is null ? Estimation.ChooseBandwidths(sample, settings, []) : null;
        options = settings.Options with
        {
            Estimands = options.Estimands ?? DefaultEstimands(sample, options, bandwidths) ?? settings.Options.Estimands,
        };
        (SidePair Main, SidePair Bias)[] places = centre is null
            ? [.. bandwidths!.Select(h => (new SidePair(h), options.BiasBandwidthFor(new SidePair(h)) ?? new SidePair(h)))]
            : [.. Multiples.Select(multiple => (centre.Main.Times(multiple), centre.Bias.Times(multiple)))];
        SweepPoint[] points = Array.ConvertAll(places, place => At(sample, options, place.Main, place.Bias));
        return points.Any(point => point.Result is not null) ? points : throw new EstimationException(points[^1].Failure!);
    }

    /// <summary>Estimates from half to twice a result's bandwidths: at nine values, or at five with over 250,000 rows.</summary>
    /// <param name="sample">The sample of <paramref name="main"/>.</param>
    /// <param name="main">Gives the options and the bandwidths, and is itself the middle point.</param>
    public static IReadOnlyList<SweepPoint> Around(RdSample sample, RdResult main)
    {
        ArgumentNullException.ThrowIfNull(sample);
        ArgumentNullException.ThrowIfNull(main);
        (SidePair h, SidePair b) = (main.Bandwidth.Main, main.Bandwidth.Bias);
        RdOptions options = main.Options with { JointCovariance = false };
        return
        [
            .. Multiples
                .Where((_, at) => main.Sample.RowsUsed <= ManyRows || at % 2 == 0)
                .Select(times =>
                    times == 1 ? new SweepPoint(h, b, main, null) : At(sample, options, h.Times(times), b.Times(times))
                ),
        ];
    }

    /// <summary>Each kind of warning of a sweep once, with the bandwidths at which it was given.</summary>
    public static IReadOnlyList<Diagnostic> Warnings(IReadOnlyList<SweepPoint> sweep) =>
        [
            .. from point in sweep
            from diagnostic in point.Result?.Diagnostics ?? [new Diagnostic("not_estimated", Severity.Warning, point.Failure!)]
            where diagnostic.Severity == Severity.Warning
            group (Bandwidth: Words.Number(point.Bandwidth.Right, 4), diagnostic.Message) by diagnostic.Code into kind
            let others = string.Join(", ", kind.Select(given => given.Bandwidth).Distinct().Skip(1))
            select new Diagnostic(
                kind.Key,
                Severity.Warning,
                $"At h = {kind.First().Bandwidth}{(others.Length > 0 ? $" (likewise at {others})" : "")}: {kind.First().Message}"
            ),
        ];

    /// <summary>The note on rows dropped for missing values, which every bandwidth shares, and then the warnings.</summary>
    public static IReadOnlyList<Diagnostic> Diagnostics(IReadOnlyList<SweepPoint> sweep) =>
        [
            .. sweep.SelectMany(point => point.Result?.Diagnostics ?? []).Where(note => note.Code == "missing_values").Take(1),
            .. Warnings(sweep),
        ];

    private static SweepPoint At(RdSample sample, RdOptions options, SidePair h, SidePair b)
    {
        try
        {
            return new SweepPoint(h, b, Rd.Estimate(sample, options.AtBandwidths(h, b)), null);
        }
        catch (EstimationException failure)
        {
            return new SweepPoint(h, b, null, failure.Message);
        }
    }

    /// <summary>
    /// The rows of one estimate, at the narrowest bandwidth if they are listed; null if it fails or has no cells to look at.
    /// With the estimands named, every bandwidth has the same rows, and one at which every cell is thin still gives the others.
    /// </summary>
    private static IReadOnlyList<Estimand>? DefaultEstimands(
        RdSample sample,
        RdOptions options,
        IReadOnlyList<double>? bandwidths
    )
    {
        try
        {
            SidePair? bandwidth = bandwidths is null ? options.Bandwidth : new SidePair(bandwidths.Min());
            return sample.HasCells ? new Estimation(sample, options with { Bandwidth = bandwidth }).Estimands : null;
        }
        catch (EstimationException)
        {
            return null;
        }
    }
}

/// <summary>The outcome at one bandwidth of a sweep.</summary>
/// <param name="Bandwidth">h.</param>
/// <param name="BiasBandwidth">b.</param>
/// <param name="Result">The estimates; null if there are none.</param>
/// <param name="Failure">Why there are none.</param>
public sealed record SweepPoint(SidePair Bandwidth, SidePair BiasBandwidth, RdResult? Result, string? Failure);
