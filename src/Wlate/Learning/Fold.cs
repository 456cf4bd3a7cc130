using System.Runtime.CompilerServices;
using Wlate.Numerics;

namespace Wlate.Learning;

/// <summary>The training rows with one fold held out, by giving its rows no weight. It serves one thread.</summary>
internal sealed class Fold
{
    private readonly Dictionary<Term, (LineMoments[], LineMoments[])> _moments = [];
    private Lines[] _sums,
        _change;

    /// <param name="training">The rows.</param>
    /// <param name="folds">The fold of each of them.</param>
    /// <param name="heldOut">The fold that is to be predicted.</param>
    /// <param name="finished">A fold that is no longer used, whose room this one takes over.</param>
    [MethodImpl(Lanes.Hot)]
    public Fold(TrainingRows training, int[] folds, int heldOut, Fold? finished)
    {
        (Training, Weights, Scratch) = (
            training,
            finished?.Weights ?? LargeArray.Of<double>(folds.Length),
            finished?.Scratch ?? LargeArray.Of<double>(folds.Length)
        );
        (_sums, _change) = (finished?._sums ?? [], finished?._change ?? []);
        for (int i = 0; i < folds.Length; i++)
            Weights[i] = (folds[i] == heldOut ? 0 : 1) * training.Weight[i];
        Count = folds.Length - folds.AsSpan().Count(heldOut);
        Sums.Multiply(Weights, Weights, Scratch);
        (Total, SquaredTotal) = (training.Moments(Weights), training.Moments(Scratch));
        Share = Total.Weight / Sums.Total(training.Weight);
    }

    public TrainingRows Training { get; }

    /// <summary>The rows that are not held out.</summary>
    public int Count { get; }

    /// <summary>Their part of the weight.</summary>
    public double Share { get; }

    /// <summary>Each row's w.</summary>
    public double[] Weights { get; }

    /// <summary>Room for one fit's residuals at a time.</summary>
    public double[] Scratch { get; }

    public LineMoments Total { get; }

    public LineMoments SquaredTotal { get; }

    /// <summary>Room for a term's sums, which holds until the next call.</summary>
    public Span<Lines> SumsOf(Term term) => Room(ref _sums, term);

    /// <summary>Room for the change in a term's effect, likewise.</summary>
    public Span<Lines> ChangeOf(Term term) => Room(ref _change, term);

    /// <summary>Each bin's moments under the weights, and under their squares.</summary>
    [MethodImpl(Lanes.Hot)]
    public (LineMoments[] Weighted, LineMoments[] Squared) MomentsOf(Term term)
    {
        if (_moments.TryGetValue(term, out (LineMoments[], LineMoments[]) known))
            return known;
        (LineMoments[] weighted, LineMoments[] squared) = (new LineMoments[term.BinCount], new LineMoments[term.BinCount]);
        (int[] bins, double[] z) = (term.Bins, Training.Z);
        for (int i = 0; i < bins.Length; i++)
        {
            double weight = Weights[i];
            weighted[bins[i]].Add(z[i], weight);
            squared[bins[i]].Add(z[i], weight * weight);
        }
        return _moments[term] = (weighted, squared);
    }

    private static Span<Lines> Room(ref Lines[] buffer, Term term) =>
        (buffer.Length < term.BinCount ? buffer = new Lines[term.BinCount] : buffer).AsSpan(0, term.BinCount);
}
