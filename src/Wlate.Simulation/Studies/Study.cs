namespace Wlate.Simulation;

/// <summary>Some scenarios, each drawn the same number of times from the same seed. It fixes every number of a run.</summary>
public sealed record Study
{
    /// <summary>The designs and how each is estimated.</summary>
    public required IReadOnlyList<Scenario> Scenarios { get; init; }

    /// <summary>The draws of each scenario.</summary>
    public int Draws { get; init; } = 1000;

    /// <summary>With a draw's index, it fixes that draw's random numbers.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Judges every estimator against the unconditional LATE, not against its own target.</summary>
    public bool AgainstUnconditional { get; init; }

    /// <summary>The paper's tables that the scenarios reproduce; empty for any other study.</summary>
    public IReadOnlyList<string> PaperTables { get; init; } = [];

    internal void Check()
    {
        if (Scenarios.Count == 0 || Draws < 1)
            throw new InputException("A study needs at least one design and one draw. Give --reps 1 or more.");
        if (Scenarios.Sum(scenario => (double)Draws * new DrawRecorder(scenario).Width) > 5e8)
        {
            throw new InputException(
                "The study's results would take more than 4 GB of memory. Lower --reps, or run fewer designs at a time."
            );
        }
    }
}

/// <summary>A design and how its samples are estimated.</summary>
/// <param name="Name">Its name in tables.</param>
/// <param name="Design">Where samples come from.</param>
/// <param name="Method">What is done with each.</param>
public sealed record Scenario(string Name, Design Design, Method Method)
{
    /// <summary>Every setting, as shard files and results store it.</summary>
    public string ToJson() => System.Text.Json.JsonSerializer.Serialize(this, ShardJson.Default.Scenario);
}
