using MathNet.Numerics.LinearAlgebra;

namespace Wlate.Tests;

public class ClusterTests
{
    [Theory]
    [InlineData(VarianceEstimator.CR2, VarianceEstimator.HC2)]
    [InlineData(VarianceEstimator.CR3, VarianceEstimator.HC3)]
    public void Clusters_of_one_row_give_the_unclustered_variance(VarianceEstimator clustered, VarianceEstimator plain)
    {
        RdData data = Samples.Fuzzy(1);
        RdOptions options = new() { Selector = BandwidthSelector.Target, Estimands = Samples.AllWithoutTables };
        RdResult expected = Rd.Estimate(data, options with { Variance = plain });
        RdResult actual = Rd.Estimate(
            data with
            {
                Cluster = data.Groups("id", row => row),
            },
            options with
            {
                Variance = clustered,
            }
        );
        Close.Equal(expected.Bandwidth.Main.Left, actual.Bandwidth.Main.Left);
        Close.Equal(expected, actual);
        foreach ((HypothesisTest before, HypothesisTest after) in expected.Tests.Zip(actual.Tests))
            Close.Equal(before.PValue, after.PValue, 1e-7, before.Name);
    }

    /// <summary>The cr3 term of a cluster is exactly how much the fits move when that cluster is left out.</summary>
    [Fact]
    public void Cr3_across_cells_is_the_jackknife_over_clusters()
    {
        RdData data = Samples.Fuzzy(2) with { Treatment = null };
        data = data with { Cluster = data.Groups("id", row => row % 25) };
        RdOptions options = Samples.Fixed with
        {
            Variance = VarianceEstimator.CR3,
            Estimands = [Estimand.Policy(Samples.Table(0.5, 0.2, 0.3))],
        };
        EstimateRow full = Rd.Estimate(data, options).Estimates[0];
        double squares = Enumerable
            .Range(0, 25)
            .Sum(left =>
                Math.Pow(
                    Rd.Estimate(data.Where(row => row % 25 != left), options).Estimates[0].Estimate!.Value - full.Estimate!.Value,
                    2
                )
            );
        Close.Equal(Math.Sqrt(squares), full.StdError);
    }

    /// <summary>With equal weights, cr2 multiplies a cluster's residuals by (I − H_gg)^(−½) (Bell and McCaffrey 2002).</summary>
    [Fact]
    public void Cr2_across_cells_matches_dense_matrices()
    {
        RdData data = Samples.Fuzzy(3, 600) with { Treatment = null };
        double[] policy = [0.5, 0.2, 0.3],
            totals = new double[12];
        foreach (
            var part in Enumerable
                .Range(0, data.Count())
                .Where(row => Math.Abs(data.Score.At(row)) <= 0.6)
                .GroupBy(row => (Cell: data.CellOf(row), Sign: Math.Sign(data.Score.At(row))))
        )
        {
            int[] rows = [.. part];
            var design = Matrix<double>.Build.Dense(rows.Length, 2, (i, power) => Math.Pow(data.Score.At(rows[i]), power));
            Matrix<double> solver = design.PseudoInverse(),
                hat = design * solver;
            var y = Vector<double>.Build.Dense(rows.Length, i => data.Outcome.At(rows[i]));
            Vector<double> residuals = y - hat * y;
            foreach (
                int[] members in Enumerable.Range(0, rows.Length).GroupBy(i => rows[i] % 12).Select(cluster => cluster.ToArray())
            )
            {
                var eigen = Matrix<double>
                    .Build.Dense(members.Length, members.Length, (a, b) =>
                        (a == b ? 1 : 0) - (hat[members[a], members[b]] + hat[members[b], members[a]]) / 2
                    )
                    .Evd();
                Matrix<double> inflate =
                    eigen.EigenVectors
                    * eigen.D.Map(value => 1 / Math.Sqrt(value), Zeros.AllowSkip).MapIndexed((a, b, value) => a == b ? value : 0)
                    * eigen.EigenVectors.Transpose();
                Vector<double> adjusted = inflate * Vector<double>.Build.Dense(members.Length, a => residuals[members[a]]);
                totals[rows[members[0]] % 12] +=
                    part.Key.Sign * policy[part.Key.Cell] * members.Select((i, a) => solver[0, i] * adjusted[a]).Sum();
            }
        }

        RdOptions options = new()
        {
            Bandwidth = new(0.6),
            Kernel = Kernel.Uniform,
            Variance = VarianceEstimator.CR2,
            Estimands = [Estimand.Policy(Samples.Table(policy))],
        };
        Close.Equal(
            Math.Sqrt(totals.Sum(total => total * total)),
            Rd.Estimate(data with { Cluster = data.Groups("id", row => row % 12) }, options).Estimates[0].StdError
        );
    }

    [Fact]
    public void Cells_nested_in_clusters_get_no_standard_errors()
    {
        RdData data = Samples.Fuzzy(4);
        RdResult result = Rd.Estimate(data with { Cluster = data.Cells[0] }, Samples.Fixed);
        Close.Equal(Rd.Estimate(data, Samples.Fixed)["cwlate"].Estimate, result["cwlate"].Estimate);
        Assert.Equal(
            (null, null, null, null),
            (
                result["cwlate"].StdError,
                result["cwlate"].ConfLow,
                result["cwlate"].NoiseShare,
                result["cwlate_corrected"].Estimate
            )
        );
        Assert.All(result.Cells, cell => Assert.Null(cell.Effect.StdError));
        Assert.Contains("'a', 'b', 'c'", result.Message("cells_nested_in_clusters"), StringComparison.Ordinal);
        Assert.NotNull(result["standard"].StdError);
    }

    [Fact]
    public void A_nested_cell_of_trifling_weight_leaves_the_errors_standing()
    {
        RdData data = Samples.Fuzzy(5, 8000);
        data = data with
        {
            Cells = [data.Groups("w", row => row < 50 ? 9 : data.CellOf(row))],
            Cluster = data.Groups("id", row => row < 50 ? -1 : row % 60),
        };
        RdResult result = Rd.Estimate(data, Samples.Fixed);
        Assert.NotNull(result["cwlate"].StdError);
        Assert.Null(result.Cells[^1].Effect.StdError);
    }

    [Fact]
    public void A_side_in_one_cluster_gets_no_standard_error()
    {
        RdData data = Samples.Fuzzy(6) with { Cells = [] };
        RdResult result = Rd.Estimate(
            data with
            {
                Cluster = data.Groups("id", row => data.Score.At(row) < 0 ? -1 : row % 40),
            },
            Samples.Fixed
        );
        Assert.Null(result["standard"].StdErrorRobust);
        Assert.Contains("side_in_one_cluster", result.Codes());
    }
}
