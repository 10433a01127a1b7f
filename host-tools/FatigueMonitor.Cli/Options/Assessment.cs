using FatigueMonitor.Analysis.Models;

namespace FatigueMonitor.Cli.Options;

/// <summary>The host's models on one recording.</summary>
/// <param name="Results">Lives are in repeats of the recording.</param>
/// <param name="Choices">The options that they ran with, in words.</param>
/// <param name="Cautions">What a user should know of them.</param>
internal sealed record Assessment(IReadOnlyList<ModelResult> Results, string Choices, IReadOnlyList<string> Cautions);
