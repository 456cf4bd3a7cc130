namespace Wlate.Simulation;

/// <summary>One of several equal parts of a study: a run of each scenario's draws.</summary>
/// <param name="Index">Which part, counting from 1.</param>
/// <param name="Count">How many parts there are.</param>
public readonly record struct Shard(int Index, int Count)
{
    /// <summary>The unit of saving. All threads share a block, so an interruption loses no more than this many draws.</summary>
    private const int DrawsPerBlock = 250;

    /// <summary>The whole study.</summary>
    public static Shard Whole => new(1, 1);

    /// <summary>The blocks that make up this part, in the order in which they are run and stored.</summary>
    internal IEnumerable<(int Scenario, int First, int Count)> Blocks(Study study)
    {
        int start = (int)((long)study.Draws * (Index - 1) / Count),
            end = (int)((long)study.Draws * Index / Count);

        // Scenarios take turns, so that the time so far predicts the time left.
        for (int first = start; first < end; first += DrawsPerBlock)
        {
            for (int scenario = 0; scenario < study.Scenarios.Count; scenario++)
                yield return (scenario, first, Math.Min(DrawsPerBlock, end - first));
        }
    }

    internal void Check()
    {
        if (Index < 1 || Index > Count)
            throw new InputException($"--shard {Index}/{Count} is not a part of the study. Give I/N with I from 1 to N.");
    }
}

/// <summary>Some consecutive draws of one scenario.</summary>
/// <param name="Scenario">The scenario's position in the study.</param>
/// <param name="First">The index of the first draw.</param>
/// <param name="Values">A <see cref="DrawRecorder"/> row for each draw.</param>
/// <param name="Failure">Why the first draw that failed did so.</param>
internal sealed record Block(int Scenario, int First, double[] Values, string? Failure);
