namespace Wlate.Reporting;

/// <summary>A result in plain words, for the top of a report.</summary>
internal static class Finding
{
    public static IEnumerable<Block> Of(CheckedResult checks)
    {
        RdResult result = checks.Result;
        yield return new Paragraph(Effect(result));
        if (Context(result) is { Length: > 0 } context)
            yield return new Paragraph(context);

        string[] warnings =
        [
            .. result
                .Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Warning)
                .Select(diagnostic => diagnostic.Message),
            .. checks
                .Checks.Where(check => check.Status == CheckStatus.Failed)
                .Select(check => $"A check failed: {check.Title}. {check.Finding} {check.Meaning}"),
        ];
        yield return warnings.Length > 0
            ? new Bullets("Warnings", warnings)
            : new Paragraph(
                $"No warning was raised, and none of the {checks.Checks.Count(check => check.Status == CheckStatus.Passed)} validity checks that were run failed."
            );
    }

    private static string Effect(RdResult result)
    {
        EstimateRow row = result.Headline;
        var show = Show.For([row]);
        string level = ResultFacts.Level(result);
        if (row.Estimate is not { } estimate)
            return $"The data does not pin the effect down. The {level} Anderson-Rubin set of {row.Term} is {show.Set(row.AndersonRubinSet)}.";

        string cause = result.Sample.Treatment is { } treatment
            ? $"For those whose treatment the cutoff changes, one more unit of {treatment}"
            : "At the cutoff, being on its upper side";
        string effect =
            $"{cause} is estimated to {(estimate < 0 ? "lower" : "raise")} {result.Sample.Outcome} by {show.Number(Math.Abs(estimate))} ({row.Term}).";
        if (row is not { ConfLow: { } low, ConfHigh: { } high })
            return $"{effect} No interval can be given for it, for the reason below.";
        string interval =
            $"{effect} The robust {level} interval for the effect runs from {show.Number(low)} to {show.Number(high)}";
        return row.HasUnboundedSet
            ? $"{interval}, but the first stage is too weak to trust it: the Anderson-Rubin set is {show.Set(row.AndersonRubinSet)}."
            : $"{interval}, which {(low > 0 || high < 0 ? "excludes" : "includes")} zero.";
    }

    private static string Context(RdResult result)
    {
        var show = Show.For([result.Headline]);
        string?[] sentences =
        [
            result.Headline.NoiseShare is null
                ? null
                : $"This averages the effects in {Words.Count(result.CellsUsed, "cell")}{(result.Sample.Treatment is null ? "" : ", with more weight where the cutoff changes treatment more")}.",
            result.Estimates.FirstOrDefault(row => row.Term == Estimand.Standard.Term && row != result.Headline)
                is { Estimate: not null } standard
                ? $"The standard estimate, without covariates, is {show.Number(standard.Estimate)} with interval {show.Interval(standard)}."
                : null,
            result.Sample.Treatment is { } treatment
                ? $"At the cutoff, {treatment} is {Show.For([result.FirstStage]).Number(Math.Abs(result.FirstStage.Estimate!.Value))} higher on the {Words.Of(result.TreatedSide)}."
                : null,
            $"The fits use the {Words.Count(result.RowsLeft + result.RowsRight, "row")} nearest the cutoff.",
        ];
        return string.Join(" ", sentences.OfType<string>());
    }
}
