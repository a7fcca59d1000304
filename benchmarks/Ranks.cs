namespace Eagre.Benchmarks;

/// <summary>What the ranks under a launcher send each other in a step, on 1,024² cells. Two ranks are also timed beside one.</summary>
internal static class Ranks
{
    private const int Steps = 16;

    public static void Report(Team team)
    {
        TextWriter output = team.IsLeader ? Console.Out : TextWriter.Null;
        output.WriteLine($"A reduction over {team.Size} ranks takes {Clock.Each(team.Meet, 200) / 1000:F1} µs.\n");
        output.WriteLine("| The busiest rank, in a step | Messages | kB | Reductions | Times as fast as one rank |\n|---|---|---|---|---|");
        foreach (Sea sea in Sea.All.Select(each => each with { Side = 1024 }))
        {
            BasinSimulation run = Sea.Advanced(sea.Begin(new() { Team = team }), 2);
            (long messages, long bytes, long reductions) = (team.Traffic.Messages, team.Traffic.Bytes, team.Traffic.Reductions);
            Sea.Advanced(run, Steps);
            double[] sent = [team.Traffic.Messages - messages, team.Traffic.Bytes - bytes, team.Traffic.Reductions - reductions];
            team.Max(sent);
            string gain = team.Size == 2 ? $"{Gain(sea, team):F2}" : "";
            output.WriteLine($"| {sea.Name} | {sent[0] / Steps:F0} | {sent[1] / Steps / 1000:F0} | {sent[2] / Steps:F0} | {gain} |");
        }
        team.Leave();
    }

    // The other rank waits asleep while the leader runs alone.
    private static double Gain(Sea sea, Team team)
    {
        double alone = team.Max(team.IsLeader ? sea.Cost(new()) : 0);
        return alone / sea.Cost(new() { Team = team });
    }
}
