namespace Wlate.Simulation;

/// <summary>What a study found.</summary>
public sealed class StudyResult
{
    internal StudyResult(Study study, IReadOnlyList<Block> blocks)
    {
        Study = study;
        ILookup<int, Block> ofScenario = blocks.OrderBy(block => block.First).ToLookup(block => block.Scenario);
        DrawRecorder[] recorders = [.. study.Scenarios.Select(scenario => new DrawRecorder(scenario))];
        Scenarios =
        [
            .. study.Scenarios.Select(
                (scenario, index) =>
                    new ScenarioResult(
                        scenario,
                        [.. recorders[index].Terms.Select(term => Summarise(index, term, study.AgainstUnconditional))],
                        [
                            .. recorders[index]
                                .Events.Select(
                                    (name, at) =>
                                        new EventRate(
                                            name,
                                            Measured.Mean(
                                                Column(index, DrawRecorder.PerEstimand * recorders[index].Terms.Length + at)
                                            )
                                        )
                                ),
                        ],
                        ofScenario[index].Select(block => block.Failure).FirstOrDefault(failure => failure is not null)
                    )
            ),
        ];
        Comparisons = study.PaperTables.Count == 0 ? [] : [.. Paper.Compare(study, Summarise)];

        EstimatorSummary Summarise(int scenario, string term, bool againstUnconditional)
        {
            int index = Array.IndexOf(recorders[scenario].Terms, term),
                at = DrawRecorder.PerEstimand * index;
            double own = recorders[scenario].Targets[index],
                truth = againstUnconditional ? recorders[scenario].TargetOf(Estimand.Standard) : own;
            return new EstimatorSummary(
                term,
                truth,
                Column(scenario, at),
                Column(scenario, at + 1),
                Column(scenario, at + 2),
                truth == own ? Column(scenario, at + 3) : []
            );
        }

        double[] Column(int scenario, int at)
        {
            int width = recorders[scenario].Width;
            return
            [
                .. ofScenario[scenario]
                    .SelectMany(block =>
                        Enumerable.Range(0, block.Values.Length / width).Select(draw => block.Values[draw * width + at])
                    ),
            ];
        }
    }

    /// <summary>The study.</summary>
    public Study Study { get; }

    /// <summary>One result per scenario, in the study's order.</summary>
    public IReadOnlyList<ScenarioResult> Scenarios { get; }

    /// <summary>For a replication, each of the paper's figures beside ours.</summary>
    public IReadOnlyList<PaperComparison> Comparisons { get; }
}

/// <summary>What one scenario's draws gave.</summary>
/// <param name="Scenario">The scenario.</param>
/// <param name="Estimators">One summary per estimand.</param>
/// <param name="Events">How often each test rejected and each warning was given, if that was recorded.</param>
/// <param name="FirstFailure">Why the first draw that lacks an estimate lacks it.</param>
public sealed record ScenarioResult(
    Scenario Scenario,
    IReadOnlyList<EstimatorSummary> Estimators,
    IReadOnlyList<EventRate> Events,
    string? FirstFailure
);

/// <summary>How often something happened.</summary>
/// <param name="Name">A test's name, a diagnostic's code, or <c>any_warning</c>.</param>
/// <param name="Share">The share of the draws in which it could be judged; null if there were none.</param>
public sealed record EventRate(string Name, Measured? Share);
