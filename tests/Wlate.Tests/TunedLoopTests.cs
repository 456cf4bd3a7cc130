using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using Wlate.Numerics;
using Wlate.Sorting;
using Wlate.Variance;

namespace Wlate.Tests;

/// <summary>The tuned loops against the plainest code that does the same.</summary>
public class TunedLoopTests
{
    private static readonly Func<Random, double>[] Distributions =
    [
        random => random.NextDouble() - 0.5,
        random => random.Next(-4, 5),
        random => 1000 + Math.Round(random.NextDouble(), 3),
        random => Math.Tan(Math.PI * (random.NextDouble() - 0.5)),
        random => Math.ScaleB(random.Next(2) - 0.5, random.Next(-1070, 150)),
        random =>
            random.Next(100) == 0 ? 1e40
            : random.Next(3) == 0 ? -0.0
            : random.NextDouble() * 1e-9,
    ];

    [Fact]
    public void The_sort_orders_the_kept_rows_and_carries_columns_along() =>
        Seeded.Check(
            Gen.Select(Gen.Int, Gen.OneOf(Gen.Int[1, 200], Gen.Int[200, 90_000]), Gen.Int[0, Distributions.Length - 1], Gen.Bool),
            setting =>
            {
                (int seed, int rows, int distribution, bool leavesOut) = setting;
                var random = new Random(seed);
                double[] scores = Samples.Make(rows, _ => Distributions[distribution](random));
                bool[]? leaveOut = leavesOut ? Samples.Make(rows, row => row % 5 == 1) : null;
                var sort = new ScoreSort(scores, new Interval(scores.Min(), scores.Max()), leaveOut, new Workers(2, rows));

                int[] kept = [.. Enumerable.Range(0, rows).Where(row => leaveOut?[row] != true)],
                    order = sort.Arrange<int>(Samples.Make(rows, row => row));
                Assert.True(kept.Select(row => scores[row]).Order().SequenceEqual(sort.Sorted));
                Assert.True(order.Select(row => scores[row]).SequenceEqual(sort.Sorted));
                Assert.True(order.Order().SequenceEqual(kept));
            },
            cases: 60
        );

    [Fact]
    public void Neighbour_residuals_match_a_search_of_all_rows() =>
        Seeded.Check(
            Gen.Select(
                Gen.Int,
                Gen.OneOf(Gen.Int[2, 30], Gen.Int[30, 1200]),
                Gen.Int[1, 7],
                Seeded.Among(0.01, 0.5, 4, 40, 1e6),
                Gen.Bool
            ),
            setting =>
            {
                // Whole scores give both tied rows and equal gaps, more or fewer as they are spread.
                (int seed, int count, int wanted, double spread, bool isLeft) = setting;
                var random = new Random(seed);
                double[] score =
                [
                    .. Samples
                        .Make(count, _ => Math.Floor(random.NextDouble() * count * spread) + 1)
                        .Order()
                        .Select(z => isLeft ? -z : z),
                ];
                double[] y = Samples.Make(count, _ => random.NextDouble()),
                    x = Samples.Make(count, _ => (double)random.Next(2)),
                    ey = new double[count],
                    ex = new double[count];
                var residuals = new NeighborResiduals(new SideRows(isLeft ? Side.Left : Side.Right, 0, score, y, x), wanted);
                foreach ((int start, int size) in new Blocks(count))
                    residuals.Fill(start, ey.AsSpan(start, size), ex.AsSpan(start, size));

                for (int row = 0; row < count; row++)
                {
                    int[] others = [.. Enumerable.Range(0, count).Where(other => other != row)];
                    double reach = others
                        .Select(other => Math.Abs(score[other] - score[row]))
                        .Order()
                        .ElementAt(Math.Min(wanted, count - 1) - 1);
                    int[] near = [.. others.Where(other => Math.Abs(score[other] - score[row]) <= reach)];
                    double scale = Math.Sqrt(near.Length / (near.Length + 1.0));
                    Assert.Equal(scale * (y[row] - near.Average(other => y[other])), ey[row], 1e-12);
                    Assert.Equal(scale * (x[row] - near.Average(other => x[other])), ex[row], 1e-12);
                }
            },
            cases: 80
        );

    [Fact]
    public void Cluster_totals_match_grouping_the_terms() =>
        Seeded.Check(
            Gen.Select(Gen.Int, Gen.Int[1, 3000], Seeded.Among(1, 40, 100_000)),
            setting =>
            {
                var random = new Random(setting.Item1);
                int[] clusters = Samples.Make(setting.Item2, _ => random.Next(setting.Item3));
                double[] w = Samples.Make(clusters.Length, _ => (double)random.Next(-3, 4));
                (int, Pair)[] expected =
                [
                    .. clusters
                        .Zip(w)
                        .GroupBy(term => term.First, term => term.Second)
                        .Select(terms => (terms.Key, new Pair(terms.Sum(v => v * v), terms.Sum()))),
                ];
                var numbers = new ClusterNumbers(clusters, Samples.Make(50, _ => random.Next(setting.Item3)));
                var byRow = new Noise(numbers.Among(clusters.Length));
                byRow.Add(numbers, 0, w, w, Samples.Make(w.Length, _ => 1.0));
                Assert.All([byRow, NoiseSum.Of((2, byRow), (-1, byRow))], noise =>
                    Assert.Equal(expected, noise.Clusters.ToArray().Zip(noise.Totals))
                );
            },
            cases: 40
        );

    /// <summary>
    /// A cluster has up to four rows, and a few have much leverage, so every way to inflate meets in one block.
    /// </summary>
    [Fact]
    public void Inflated_residuals_match_the_root_of_a_dense_matrix() =>
        Seeded.Check(
            Gen.Select(Gen.Int, Gen.Int[1, 5], Gen.Int[1, 700], Gen.Bool),
            setting =>
            {
                (int seed, int size, int clusters, bool isCr2) = setting;
                var random = new Random(seed);
                Matrix<double>[] q = Samples.Make(clusters, g =>
                    Matrix<double>.Build.Dense(1 + g % 4, size, (_, _) => (random.NextDouble() - 0.5) * (g % 7 == 1 ? 0.44 : 0.1))
                );
                Vector<double>[] e = Array.ConvertAll(q, rows =>
                    Vector<double>.Build.Dense(rows.RowCount, _ => random.NextDouble())
                );
                double[][] lower =

                    [
                        .. from a in Enumerable.Range(0, size)
                        from b in Enumerable.Range(0, a + 1)
                        select Array.ConvertAll(q, rows => rows.Column(a) * rows.Column(b)),
                    ],
                    sums = Samples.Make(size, a => Samples.Make(clusters, g => q[g].Column(a) * e[g]));
                new Inflation(isCr2, lower, size).Apply([sums]);

                for (int g = 0; g < clusters; g++)
                {
                    var eigen = (Matrix<double>.Build.DenseIdentity(q[g].RowCount) - q[g].TransposeAndMultiply(q[g])).Evd(
                        Symmetricity.Symmetric
                    );
                    Vector<double> powers = eigen.D.Diagonal().PointwisePower(isCr2 ? -0.5 : -1),
                        expected = eigen.EigenVectors * powers.PointwiseMultiply(e[g] * eigen.EigenVectors),
                        found = e[g] + q[g] * Vector<double>.Build.Dense(size, a => sums[a][g]);
                    Assert.InRange((expected - found).InfinityNorm(), 0, 1e-12);
                }
            },
            cases: 20
        );

    /// <summary>The second case is large enough to be sampled. In both, the estimates share most of their noise.</summary>
    [Theory]
    [InlineData(7, 30, 1e-9)]
    [InlineData(420, 400, 0.1)]
    public void A_projected_cluster_covariance_matches_dense_matrices(int count, int clusters, double tolerance)
    {
        var random = new Random(1);
        double[] common = Samples.Make(clusters, _ => 5 * random.NextDouble()),
            direction = Samples.Make(count, _ => 1.0);
        Matrix<double> u = Matrix<double>.Build.Dense(count, clusters, (j, g) =>
                common[g] + (1 + j % 3) * (random.NextDouble() - 0.5)
            ),
            left = u - Matrix<double>.Build.DenseOfRowVectors(Enumerable.Repeat(u.ColumnSums() / count, count));
        int[][] all = Samples.Make(count, _ => Samples.Make(clusters, g => g));

        Projection found = new ClusterCovariance(all, (j, totals) => u.Row(j).ToArray().CopyTo(totals)).Projected(direction);
        Close.Equal(Math.Pow(left.FrobeniusNorm(), 2), found.Trace);
        Close.Equal(left.TransposeAndMultiply(left).Enumerate().Sum(entry => entry * entry), found.Squares, tolerance);
    }

    [Fact]
    public void The_standard_estimate_allocates_nothing_per_row()
    {
        long Allocated(int rows)
        {
            var sample = RdSample.Create(Samples.Fuzzy(1, rows) with { Cells = [] });
            long before = GC.GetAllocatedBytesForCurrentThread();
            Rd.Estimate(sample, new RdOptions { MaxThreads = 1 });
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.True((Allocated(200_000) - Allocated(2000)) / 198_000.0 < 0.1);
    }
}
