using System.Globalization;
using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace Wlate.Simulation;

/// <summary>A design made ready: the values of W with their probabilities, from which come both samples and true values.</summary>
internal sealed class Population
{
    private readonly Design _design;
    private readonly double[] _w,
        _rightProbability,
        _rightCumulative,
        _jump;
    private readonly int[] _group;
    private readonly string[] _groupNames,
        _clusterNames;

    public Population(Design design)
    {
        design.Check();
        (_design, int cells) = (design, design.Cells);
        _w = cells switch
        {
            1 => [0],
            2 => [-1, 1],
            10 => [.. Enumerable.Range(-5, 11).Where(third => third != 0).Select(third => third / 3.0)],
            _ => [.. Enumerable.Range(0, cells).Select(cell => 5.0 * (2 * cell - (cells - 1)) / (3.0 * (cells - 1)))],
        };
        _jump = [.. _w.Select((w, cell) => cell == 0 && design.Defiers > 0 ? -design.Defiers : design.Jump + design.Alpha * w)];
        _rightProbability = [.. _w.Select(w => (1 + (w == 0 ? 0 : design.ShareJump * w / _w[^1])) / cells)];
        double total = 0;
        _rightCumulative = [.. _rightProbability.Select(probability => total += probability)];

        int groups = design.Coarsen > 0 ? design.Coarsen : cells;
        _group = [.. Enumerable.Range(0, cells).Select(cell => (int)((long)cell * groups / cells))];
        _groupNames = [.. Enumerable.Range(1, groups).Select(Name)];
        _clusterNames = [.. Enumerable.Range(1, design.Clusters).Select(Name)];

        static string Name(int number) => number.ToString(CultureInfo.InvariantCulture);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RdData Draw(long seed, long index)
    {
        Design d = _design;
        var random = new RandomStream(seed, index);
        double[] y = New<double>(d.N),
            x = New<double>(d.N),
            z = New<double>(d.N),
            w = New<double>(d.N),
            shocks = New<double>(3 * d.Clusters);
        int[] cells = New<int>(d.N),
            clusters = New<int>(d.Clusters > 0 ? d.N : 0);
        foreach (ref double shock in shocks.AsSpan())
            shock = Math.Sqrt(d.ClusterCorrelation) * random.Normal();
        double own = Math.Sqrt(1 - d.ClusterCorrelation),
            scoreSd = Math.Sqrt(d.ScoreVariance),
            residualSd = Math.Sqrt(d.ErrorVariance - d.ErrorCovariance * d.ErrorCovariance);

        for (int row = 0; row < d.N; row++)
        {
            double ofScore = random.Normal(),
                ofTakeUp = random.Normal(),
                ofOutcome = random.Normal();
            if (d.Clusters > 0)
            {
                int at = 3 * (clusters[row] = (int)(random.Uniform() * d.Clusters));
                (ofScore, ofTakeUp, ofOutcome) = (
                    own * ofScore + shocks[at],
                    own * ofTakeUp + shocks[at + 1],
                    own * ofOutcome + shocks[at + 2]
                );
            }
            double score = z[row] = scoreSd * ofScore,
                right = score >= 0 ? 1 : 0,
                u = random.Uniform();
            int cell = d.ShareJump != 0 && score >= 0 ? CellOnRight(u) : (int)(u * _w.Length);
            double treated = x[row] =
                d.TakeUpIntercept + d.TakeUpSlope * score + right * (d.TakeUpRightSlope * score + _jump[cell]) + ofTakeUp > 0
                    ? 1
                    : 0;
            (w[row], cells[row]) = (_w[cell], _group[cell]);
            y[row] =
                d.Intercept
                + d.Slope * score
                + d.CovariateEffect * w[row]
                + treated * (d.Effect + d.TreatedSlope * score + d.Beta * w[row])
                + d.ErrorCovariance * ofTakeUp
                + residualSd * ofOutcome;
        }
        return new RdData
        {
            Outcome = new("y", y),
            Treatment = new("x", x),
            Score = new("z", z),
            Cells = [new Factor("w", cells, _groupNames)],
            Controls = [new("w", w)],
            Cluster = d.Clusters > 0 ? new Factor("cluster", clusters, _clusterNames) : null,
        };

        static T[] New<T>(int length) => GC.AllocateUninitializedArray<T>(length);
    }

    /// <summary>At the cutoff, P(X = 1 | w) is Φ of the index, and E[Y | w] is linear in it. A group's jump compares its two mixes of w.</summary>
    public double TrueValue(Estimand estimand, ShareRule? rule)
    {
        ArgumentNullException.ThrowIfNull(estimand);
        WeightedEstimand weighted = estimand as WeightedEstimand ?? (WeightedEstimand)Estimand.Unconditional;
        bool isHarmonic = estimand is WeightedEstimand && (rule ?? weighted.DefaultShares) == ShareRule.Precision;
        CellJump[] jumps =
        [
            .. from cell in Enumerable.Range(0, _w.Length)
            group cell by estimand is WeightedEstimand ? _group[cell] : cell into members
            let left = Mix(members, _ => 1.0 / _w.Length, _ => 0)
            let right = Mix(members, cell => _rightProbability[cell], cell => _jump[cell])
            let share = isHarmonic ? 2 / (1 / left.Share + 1 / right.Share) : (left.Share + right.Share) / 2
            select new CellJump(
                new Cell([(members.Key + 1).ToString(CultureInfo.InvariantCulture)]),
                share,
                right.Outcome - left.Outcome,
                right.Treated - left.Treated
            ),
        ];
        double total = jumps.Sum(jump => jump.Share);
        return weighted.Evaluate(
            Array.ConvertAll(jumps, jump => jump with { Share = jump.Share / total }),
            new CellGradient[jumps.Length]
        );
    }

    private (double Share, double Outcome, double Treated) Mix(
        IEnumerable<int> cells,
        Func<int, double> probability,
        Func<int, double> jump
    )
    {
        double share = cells.Sum(probability),
            outcome = 0,
            treated = 0;
        foreach (int cell in cells)
        {
            double weight = probability(cell) / share,
                takeUp = Normal.CDF(0, 1, _design.TakeUpIntercept + jump(cell));
            treated += weight * takeUp;
            outcome += weight * (_design.CovariateEffect * _w[cell] + takeUp * (_design.Effect + _design.Beta * _w[cell]));
        }
        return (share, outcome, treated);
    }

    private int CellOnRight(double u) =>
        Math.Min(Array.BinarySearch(_rightCumulative, u) is var found && found < 0 ? ~found : found, _w.Length - 1);
}
