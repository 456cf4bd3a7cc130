using BenchmarkDotNet.Attributes;
using Wlate.Simulation;

namespace Wlate.Benchmarks;

/// <summary>Whole estimates from unsorted arrays, bandwidth selection included, on the data of <c>wlate generate --beta 2</c>.</summary>
public class Estimates
{
    private RdData _plain = null!,
        _twoCells = null!;
    private RdOptions _options = null!;

    [Params(5000, 1_000_000, 10_000_000)]
    public int Rows { get; set; }

    [GlobalSetup]
    public void Draw()
    {
        _twoCells = new Design { N = Rows, Beta = 2 }.Draw(seed: 1) with { Controls = [] };
        (_plain, _options) = (_twoCells with { Cells = [] }, new RdOptions { MaxThreads = Rows <= 5000 ? 1 : null });
    }

    [Benchmark]
    public RdResult NN() => Rd.Estimate(_plain, _options);

    [Benchmark]
    public RdResult HC1() => Rd.Estimate(_plain, _options with { Variance = VarianceEstimator.HC1 });

    [Benchmark]
    public RdResult TwoCells() => Rd.Estimate(_twoCells, _options);
}

/// <summary>The default table with as many cells as the paper's application has.</summary>
public class ManyCells
{
    private readonly RdData _data = new Design
    {
        N = 1_000_000,
        Beta = 2,
        Cells = 775,
    }.Draw(seed: 1) with
    {
        Controls = [],
    };

    [Benchmark]
    public RdResult Cells775() => Rd.Estimate(_data);
}

/// <summary>The yardstick: one sort of the scores.</summary>
public class Sorting
{
    private double[][] _samples = [];
    private int _next;

    [Params(5000, 1_000_000, 10_000_000)]
    public int Rows { get; set; }

    /// <summary>A processor learns the branches of one small array sorted again and again, so small samples take turns.</summary>
    [GlobalSetup]
    public void Draw() =>
        _samples = [
            .. Enumerable
                .Range(0, Math.Max(1, 500_000 / Rows))
                .Select(draw =>
                    new Design { N = Rows }
                        .Draw(seed: 1, draw)
                        .Score.Values.ToArray()
                ),
        ];

    [Benchmark]
    public double[] ArraySort()
    {
        double[] scores = [.. _samples[_next++ % _samples.Length]];
        Array.Sort(scores);
        return scores;
    }
}

/// <summary>Whole draws of the paper's tables on one thread: the data, two selectors and three estimators.</summary>
public class Draws
{
    private const int Count = 250;

    private readonly Study _study = new()
    {
        Scenarios =
        [
            new(
                "",
                new Design { N = 5000, Beta = 2 },
                new Method { Estimands = "standard,standard_adjusted,cwlate", FollowsPaper = true }
            ),
        ],
        Draws = Count,
    };

    [Benchmark(OperationsPerInvoke = Count)]
    public StudyResult Draw() => MonteCarlo.Run(_study, new RunOptions { MaxThreads = 1 });
}
