using System.Collections.Concurrent;
using Wlate.Numerics;

namespace Wlate.Learning;

/// <summary>
/// Fits the models that predict a row's outcome, treatment and side, each fitted and tuned without the row's fold.
/// </summary>
/// <remarks>
/// The rows are split into folds several times and the predictions are averaged, so that the seed matters little. Two splits
/// show how many are needed. The outcome and the treatment each get their own number, so the score never depends on the outcome.
/// </remarks>
internal sealed class CrossFit
{
    // The aim for the standard deviation of the estimate over seeds, in standard errors, from either variable.
    private const double SeedNoise = 0.03;
    private const int MostSplits = 16;
    private const int RowsToCompare = 1000;

    // A model's work is about (rows + 2,000) × (features + 4). All the splits must fit within this much, unless there is one.
    private const double MostWork = 1e7;

    private readonly List<int[]> _splits = [];
    private readonly FoldDealer _dealer;
    private readonly long _seed;
    private readonly Workers _workers;

    /// <param name="rows">The rows.</param>
    /// <param name="folds">The most folds.</param>
    /// <param name="seed">The seed of the splits.</param>
    /// <param name="workers">The threads.</param>
    public CrossFit(LearningRows rows, int folds, long seed, Workers workers)
    {
        (Rows, _dealer, _seed, _workers) = (rows, new FoldDealer(rows, folds), seed, workers);
        Library = new TermLibrary(rows, workers);
        (Outcome, Treatment, Score, Side) = (Begin(), Begin(), Begin(), Begin());
        double affordable = MostWork / (rows.Count + 2000) / (Library.Features.Length + 4) / Folds;
        int most = Folds == _dealer.Units ? 1 : (int)Math.Clamp(affordable, 1, MostSplits);
        Extend(Math.Min(most, 2), Math.Min(most, 2));
        if (most > 2)
            Extend(Needed(OutcomeDisagreement()), Needed(ScoreDisagreement()));

        Ensemble Begin() => new(_splits, Folds, workers);

        int Needed(double disagreement) => (int)Math.Clamp(Math.Ceiling(disagreement / (SeedNoise * SeedNoise)), 2, most);
    }

    public LearningRows Rows { get; }

    public TermLibrary Library { get; }

    public int Folds => _dealer.Folds;

    /// <summary>The most splits that any variable has.</summary>
    public int Splits => _splits.Count;

    /// <summary>Each row's fold in the first split.</summary>
    public int[] FirstSplit => _splits[0];

    public Ensemble Outcome { get; }

    public Ensemble Treatment { get; }

    /// <summary>The models of the compliance score: the treatment's own, unless they have factors to shrink less.</summary>
    public Ensemble Score { get; }

    public Ensemble Side { get; }

    private static double Square(double value) => value * value;

    /// <summary>Adds splits until the outcome has so many, and the treatment and the side so many.</summary>
    private void Extend(int ofOutcome, int ofTreatment)
    {
        int first = Splits,
            added = Math.Max(ofOutcome, ofTreatment) - first;
        _splits.AddRange(_workers.Map(added, split => _dealer.Deal(_seed, first + split)));
        (double[] y, double[] x) = (Library.Training.Gather(Rows.Outcome), Library.Training.Gather(Rows.Treatment));
        int[][] foldsOf = [.. _splits.Skip(first).Select(Library.Training.Gather)];
        ConcurrentQueue<Fold> finished = [];
        (Model? Outcome, (Model Plain, Model Twiced)? Treatment, Model? Side)[] fitted = _workers.Map(added * Folds, job =>
        {
            int split = first + job / Folds;
            var fold = new Fold(
                Library.Training,
                foldsOf[job / Folds],
                job % Folds,
                finished.TryDequeue(out Fold? spare) ? spare : null
            );
            var models = (
                split < ofOutcome ? Model.Of(Backfit.Fit(Library, fold, y)) : null,
                split < ofTreatment ? Both(Backfit.Fit(Library, fold, x)) : null,
                split < ofTreatment ? Model.Of(Backfit.FitSide(Library, fold)) : null
            );
            finished.Enqueue(fold);
            return models;
        });
        Outcome.Models.AddRange(fitted.Select(fold => fold.Outcome).OfType<Model>());
        Side.Models.AddRange(fitted.Select(fold => fold.Side).OfType<Model>());
        Treatment.Models.AddRange(fitted.Select(fold => fold.Treatment?.Plain).OfType<Model>());
        Score.Models.AddRange(fitted.Select(fold => fold.Treatment?.Twiced).OfType<Model>());

        static (Model, Model)? Both(IReadOnlyList<TermFit> terms)
        {
            var plain = Model.Of(terms);
            return (plain, terms.Any(term => term is FactorFit) ? Model.Twiced(terms) : plain);
        }
    }

    /// <summary>Var(m_Y) / E[error²], the variance being over splits.</summary>
    private double OutcomeDisagreement()
    {
        Lines trend = Rows.Trend(row => Rows.Outcome[row]);
        return Disagreement(Outcome, lines => lines.Middle, (row, lines) => Rows.Outcome[row] - (trend + lines).At(Rows.Z[row]));
    }

    /// <summary>Var(b) / E[b²], likewise.</summary>
    private double ScoreDisagreement()
    {
        double level = Rows.Trend(row => Rows.Treatment[row]).Jump;
        return Disagreement(Score, lines => lines.Jump, (_, lines) => level + lines.Jump);
    }

    /// <summary>The seed's share of the estimate's variance with one split, from the gaps between the first two splits.</summary>
    private double Disagreement(Ensemble variable, Func<Lines, double> part, Func<int, Lines, double> size)
    {
        (double gaps, double sizes) = (0, 0);
        for (int place = 0; place < Rows.Count; place += 1 + Rows.Count / RowsToCompare)
        {
            int row = Rows.Order[place];
            Lines lines = variable.At(row, 0);
            (gaps, sizes) = (gaps + Square(part(lines - variable.At(row, 1))), sizes + Square(size(row, lines)));
        }
        return sizes > 0 ? gaps / 2 / sizes : 0;
    }
}
