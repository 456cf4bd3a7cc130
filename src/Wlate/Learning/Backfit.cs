namespace Wlate.Learning;

/// <summary>Fits one variable on one fold's training rows: a line on each side, plus the terms that the data supports.</summary>
/// <remarks>
/// Each term in turn is refitted to the others' residuals and shrunk (backfitting; Buja, Hastie and Tibshirani 1989). That
/// takes one pass over the rows a term, so time is linear in the rows, the covariates and a factor's levels. Nothing is
/// chosen with the held-out rows' values: they have no weight here.
/// </remarks>
internal sealed class Backfit
{
    private const int MostRounds = 3;
    private const int MostSweeps = 6;

    // Weak linear effects are judged together when there are at least this many numbers not yet in use.
    private const int EnoughToPool = 8;

    private readonly TermLibrary _library;
    private readonly Fold _fold;
    private readonly WeightedResiduals _residuals;
    private readonly int _shapes;
    private readonly double _floor;
    private readonly List<TermFit> _used = [];
    private ResidualNoise _noise;

    private Backfit(TermLibrary library, Fold fold, double[] values, int shapes)
    {
        (_library, _fold, _residuals, _shapes) = (library, fold, new WeightedResiduals(fold, values), shapes);
        _floor = Math.Max(1e-24 * _residuals.SquaresLess(default).Weight / fold.SquaredTotal.Weight, 1e-300);
        _noise = Refresh();
    }

    /// <param name="library">The terms.</param>
    /// <param name="fold">The rows.</param>
    /// <param name="values">The variable in each of the training rows.</param>
    public static IReadOnlyList<TermFit> Fit(TermLibrary library, Fold fold, double[] values)
    {
        if (!fold.Total.HasBothSides)
            return [];
        var fit = new Backfit(library, fold, values, fold.Training.Shapes.Length);
        (int[] ranking, int inUse) = fit.AddMainTerms();
        fit.AddPairs(ranking, inUse);
        return fit._used;
    }

    /// <summary>Predicts a row's side from its covariates alone, and so finds how their mix differs between the sides.</summary>
    public static IReadOnlyList<TermFit> FitSide(TermLibrary library, Fold fold)
    {
        if (!fold.Total.HasBothSides)
            return [];
        var fit = new Backfit(library, fold, fold.Training.Sides, shapes: 1);
        fit.AddMainTerms();
        return fit._used;
    }

    /// <summary>Returns the features by their strongest evidence, those in use first, and how many are in use.</summary>
    private (int[] Ranking, int InUse) AddMainTerms()
    {
        TermFit[] fits = Array.ConvertAll(_library.Main, term => term.Start(_fold, _library.MainHurdles));
        double[] strongest = new double[fits.Length];
        for (int round = 0; round < MostRounds; round++)
        {
            double[] evidence = Array.ConvertAll(fits, Evidence);
            strongest = [.. strongest.Zip(evidence, Math.Max)];
            if (!Admit(fits, evidence))
                break;
        }
        int[] ranking =
        [
            .. Enumerable.Range(0, fits.Length).OrderByDescending(index => (fits[index].Degrees > 0, strongest[index])),
        ];
        int inUse = _used.Count;
        PoolWeakLines([.. fits.OfType<SmoothFit>().Where(fit => fit.Degrees == 0)]);
        return (ranking, inUse);
    }

    private void AddPairs(int[] ranking, int inUse)
    {
        TermFit[] fits = [.. new PairSearch(_library, _fold).Candidates(ranking, inUse, _residuals)];
        Admit(fits, Array.ConvertAll(fits, Evidence));
    }

    /// <summary>Many numbers may each matter too little to be found alone. Their lines then share one ridge penalty.</summary>
    private void PoolWeakLines(SmoothFit[] unused)
    {
        if (unused.Length < EnoughToPool)
            return;
        var rule = new Shrinkage(0.01);
        double[] kept = [Keep(TrainingRows.Level), Keep(TrainingRows.Jump)];
        if (kept.Max() == 0)
            return;
        foreach (SmoothFit fit in unused)
            fit.LeastKept = kept;
        _used.AddRange(unused);
        Converge();

        double Keep(int shape) => rule.Keep(unused.Sum(fit => fit.LinearEvidence[shape]), unused.Length);
    }

    /// <summary>Tries the terms with enough evidence, and says whether any stayed.</summary>
    /// <remarks>Smooth terms go first, since a factor could take over their part with many more coefficients.</remarks>
    private bool Admit(TermFit[] fits, double[] evidence)
    {
        TermFit[] promising =
        [
            .. from index in Enumerable.Range(0, fits.Length)
            where evidence[index] > 1
            orderby fits[index] is FactorFit, evidence[index] descending
            select fits[index],
        ];
        if (promising.Length == 0)
            return false;
        foreach (TermFit fit in promising)
            Update(fit);
        _used.AddRange(promising);
        Converge();
        return promising.Any(fit => fit.Degrees > 0);
    }

    private void Converge()
    {
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            _noise = Refresh();
            double moved = 0;
            foreach (TermFit fit in _used)
                moved += Update(fit);
            _used.RemoveAll(fit => fit.Degrees == 0);

            // What is left to gain is then small beside the noise in the coefficients.
            if (moved < 1 + Degrees() / 10)
                break;
        }
    }

    private double Degrees() => _shapes + _used.Sum(fit => fit.Degrees);

    private double Evidence(TermFit fit) => fit.Degrees > 0 ? 0 : fit.Evidence(Sum(fit.Term), _noise);

    private double Update(TermFit fit)
    {
        Span<Lines> sums = Sum(fit.Term),
            change = _fold.ChangeOf(fit.Term);
        change.Clear();
        double moved = fit.Update(sums, _noise, change);
        if (moved == 0)
            return 0;
        _residuals.Subtract(fit.Term.Bins, change);
        Lines[] effect = fit.Effect;
        for (int bin = 0; bin < effect.Length; bin++)
            effect[bin] += change[bin];
        return moved;
    }

    private Span<Lines> Sum(Term term)
    {
        Span<Lines> sums = _fold.SumsOf(term);
        _residuals.Sum(term.Bins, sums);
        return sums;
    }

    /// <summary>Takes the line on each side, or just the mean, out of the residuals, and measures their noise.</summary>
    private ResidualNoise Refresh()
    {
        (Lines sums, Lines level) = (_residuals.Total(), _fold.Training.Shapes[TrainingRows.Level]);
        Lines trend = _shapes == 1 ? level.Dot(sums) / _fold.Total.Weight * level : _fold.Total.Fit(sums);
        return new ResidualNoise(_fold, _residuals, _residuals.SquaresLess(trend), _shapes, Degrees(), _floor);
    }
}
