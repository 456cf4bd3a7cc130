using Wlate.Numerics;

namespace Wlate.Learning;

/// <summary>Chooses the interactions that are worth trying, from a fit's training residuals.</summary>
internal sealed class PairSearch(TermLibrary library, Fold fold)
{
    // Every two of the leading features in use are tried, and this many further pairs with a factor.
    private const int LeadingFeatures = 4;
    private const int FactorPairs = 24;

    // Products of numbers are cheap to screen, so a pair can be found even if neither number matters alone.
    private const int ScreenedProducts = 800;
    private const int ChosenProducts = 3;

    /// <param name="ranking">The features, strongest first.</param>
    /// <param name="inUse">How many of them the fit uses.</param>
    /// <param name="residuals">The fit's residuals.</param>
    public IEnumerable<TermFit> Candidates(int[] ranking, int inUse, WeightedResiduals residuals)
    {
        (int, int)[] leading = [.. Pairs(ranking[..Math.Min(inUse, LeadingFeatures)])],
            withFactor = [.. Pairs(ranking).Where(pair => !AreNumbers(pair)).Except(leading).Take(FactorPairs)],
            products = [.. Pairs(ranking).Where(AreNumbers).Except(leading).Take(ScreenedProducts)];
        return
        [
            .. Start(leading, leading.Length, 0.1),
            .. Start(withFactor, withFactor.Length, 0.02),
            .. Start(products.Length == 0 ? [] : Screen(products, residuals), products.Length, 0.02),
        ];
    }

    private IEnumerable<TermFit> Start(IEnumerable<(int First, int Second)> pairs, int candidates, double chance)
    {
        var hurdles = new Hurdles(Math.Max(candidates, 2), chance);
        return pairs.Select(pair => library.Pair(pair.First, pair.Second).Start(fold, hurdles));
    }

    /// <summary>All pairs, in the order of the product of their ranks, so that the strongest features meet every other.</summary>
    private IEnumerable<(int, int)> Pairs(int[] ranking)
    {
        PriorityQueue<(int First, int Second), (long, int)> next = new();
        for (int first = 0; first + 1 < ranking.Length; first++)
            Enqueue(first, first + 1);
        while (next.TryDequeue(out (int First, int Second) pair, out _))
        {
            if (library.CanPair(ranking[pair.First], ranking[pair.Second]))
                yield return (ranking[pair.First], ranking[pair.Second]);
            if (pair.Second + 1 < ranking.Length)
                Enqueue(pair.First, pair.Second + 1);
        }

        void Enqueue(int first, int second) => next.Enqueue((first, second), ((first + 1L) * (second + 1), first));
    }

    private bool AreNumbers((int First, int Second) pair) =>
        library.Features[pair.First].IsOrdered && library.Features[pair.Second].IsOrdered;

    /// <summary>The pairs whose product moves the level or the jump of the residuals most.</summary>
    private IEnumerable<(int, int)> Screen((int First, int Second)[] pairs, WeightedResiduals residuals)
    {
        TrainingRows training = fold.Training;
        (double[] weighted, double[] scaled) = (residuals.Column, new double[training.Count]);

        // Each rank column has mean square 1 / Σ w. A pair whose χ² is under 9 is not worth making a term for.
        double total = Sums.Total(training.Weight),
            least = 9 * Sums.Dot(weighted, weighted) / (total * total);
        List<((int, int) Pair, double Size)> found = [];
        foreach (IGrouping<int, (int First, int Second)> partners in pairs.GroupBy(pair => pair.First))
        {
            Sums.Multiply(weighted, library.Ranks(partners.Key), scaled);
            foreach ((int First, int Second) pair in partners)
            {
                (double[] ranks, int left) = (library.Ranks(pair.Second), training.LeftCount);
                Lines sums = new(Sums.Dot(scaled.AsSpan(..left), ranks), 0, Sums.Dot(scaled.AsSpan(left), ranks.AsSpan(left)), 0);
                (double level, double jump) = (
                    training.Shapes[TrainingRows.Level].Dot(sums),
                    training.Shapes[TrainingRows.Jump].Dot(sums)
                );
                found.Add((pair, level * level + jump * jump));
            }
        }
        return found
            .Where(one => one.Size > least)
            .OrderByDescending(one => one.Size)
            .Take(ChosenProducts)
            .Select(one => one.Pair);
    }
}
