using System.Runtime.InteropServices;

namespace FatigueMonitor.Recordings.Files;

/// <summary>Plays blocks several times while reading their source once, as a pipe demands.</summary>
internal static class Replay
{
    /// <param name="blocks">The first pass.</param>
    /// <param name="passes">How many in all.</param>
    /// <param name="onPass">Is told how many are done.</param>
    public static IEnumerable<FrameBlock> Of(IEnumerable<FrameBlock> blocks, int passes, Action<int> onPass)
    {
        const int MostKeptValues = 1 << 20;
        var kept = new List<FrameBlock>();
        var spilled = new List<(int Values, int Steps, int Intervals)>();
        FileStream? spill = null;
        try
        {
            long count = 0;
            foreach (var block in blocks)
            {
                count += block.Values.Length;
                if (count <= MostKeptValues || kept.Count == 0)
                {
                    kept.Add(
                        new FrameBlock(
                            block.Values.ToArray(),
                            block.Channels,
                            block.Steps.ToArray(),
                            block.Intervals.ToArray()
                        )
                    );
                }
                else
                {
                    spill ??= ScratchFile.Create();
                    spill.Write(MemoryMarshal.AsBytes(block.Values.Span));
                    spill.Write(MemoryMarshal.AsBytes(block.Steps.Span));
                    spill.Write(MemoryMarshal.AsBytes(block.Intervals.Span));
                    spilled.Add((block.Values.Length, block.Steps.Length, block.Intervals.Length));
                }

                yield return block;
            }

            int largest = spilled.Select(size => size.Values + size.Steps + size.Intervals).DefaultIfEmpty().Max();
            double[] buffer = new double[largest];
            for (int pass = 1; pass < passes; pass++)
            {
                onPass(pass);
                foreach (var block in kept)
                    yield return block;

                spill?.Position = 0;
                foreach (var (values, steps, intervals) in spilled)
                {
                    spill!.ReadExactly(MemoryMarshal.AsBytes(buffer.AsSpan(0, values + steps + intervals)));
                    int channels = kept[0].Channels;
                    yield return new FrameBlock(
                        buffer.AsMemory(0, values),
                        channels,
                        buffer.AsMemory(values, steps),
                        buffer.AsMemory(values + steps, intervals)
                    );
                }
            }
        }
        finally
        {
            spill?.Dispose();
        }
    }
}
