using Wlate.Numerics;

namespace Wlate.Learning;

/// <summary>One variable's models: one for each fold of each of its splits.</summary>
/// <param name="splits">Each row's fold in each split. There may be more splits than this has models for.</param>
/// <param name="folds">The folds in a split.</param>
/// <param name="workers">The threads.</param>
internal sealed class Ensemble(List<int[]> splits, int folds, Workers workers)
{
    /// <summary>By split, and then by the fold that was held out.</summary>
    public List<Model> Models { get; } = [];

    /// <summary>Whether nothing was found to predict the variable.</summary>
    public bool IsEmpty => Models.TrueForAll(model => model.IsEmpty);

    /// <summary>A row's prediction by the model of one split that did not see it.</summary>
    public Lines At(int row, int split) => Models[split * folds + splits[split][row]].At(row);

    /// <summary>A row's mean prediction over the splits.</summary>
    public Lines At(int row)
    {
        (Lines sum, int count) = (default, Models.Count / folds);
        for (int split = 0; split < count; split++)
            sum += At(row, split);
        return 1.0 / count * sum;
    }

    /// <summary>Some part of each row's mean prediction.</summary>
    public double[] Predict(Func<Lines, double> part)
    {
        double[] parts = LargeArray.Of<double>(splits[0].Length);
        Predict((row, lines) => parts[row] = part(lines));
        return parts;
    }

    /// <summary>Hands each row's mean prediction to a reader, which several threads call at once.</summary>
    public void Predict(Action<int, Lines> read) => workers.EachRange(splits[0].Length, (start, end) =>
        {
            for (int row = start; row < end; row++)
                read(row, At(row));
        });
}
