namespace Wlate;

/// <summary>What one incentive achieves under a targeting policy (the paper's appendix A).</summary>
/// <remarks>The incentive is what rows get on <see cref="RdResult.TreatedSide"/>, whichever side that is.</remarks>
public sealed class PolicyEffect
{
    internal PolicyEffect(string name) => Name = name;

    /// <summary>The name of the policy's table.</summary>
    public string Name { get; }

    /// <summary>The chance that an incentive reaches a complier; with a non-binary treatment, the mean rise in it.</summary>
    public Inference Reach { get; internal init; } = Inference.None;

    /// <summary>The average policy effect: the change in the outcome per incentive offered.</summary>
    public Inference Ape { get; internal init; } = Inference.None;

    /// <summary>The local average policy effect: the change per complier reached.</summary>
    public Inference Lape { get; internal init; } = Inference.None;

    /// <summary>This policy's three effects less the first policy's, with their joint variance. Null for the first.</summary>
    public PolicyEffect? VersusFirst { get; internal init; }
}
