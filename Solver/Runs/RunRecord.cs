using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using FeSolver.Materials;
using FeSolver.Solver.Assembly;
using FeSolver.Solver.Core;
using FeSolver.Solver.Results;

namespace FeSolver.Solver.Runs;

/// <summary>The content of run.json: what a run began with, so that no other model goes on from its state.</summary>
/// <param name="Deck">As the user named it.</param>
/// <param name="Settings">The values given for its parameters.</param>
/// <param name="VectorBits">See <see cref="SolverOptions"/>.</param>
/// <param name="DoublePrecision">Likewise.</param>
/// <param name="Model">The <see cref="ModelFingerprint"/>.</param>
internal sealed record RunRecord(
    [property: JsonPropertyName("deck")] string Deck,
    [property: JsonPropertyName("settings")] IReadOnlyDictionary<string, string> Settings,
    [property: JsonPropertyName("vector_bits")] int VectorBits,
    [property: JsonPropertyName("double_precision")] bool DoublePrecision,
    [property: JsonPropertyName("model")] IReadOnlyDictionary<string, string> Model)
{
    // Every step's state carries the digest, whose cost grows with the number of steps.
    private static readonly ConditionalWeakTable<IReadOnlyDictionary<string, string>, string> _digests = [];

    [JsonPropertyName("format")]
    public int Format { get; init; } = ResultLayout.Format;

    /// <summary>The full path of the run that it started from.</summary>
    [JsonPropertyName("from")]
    public string? From { get; init; }

    /// <summary>See <see cref="SolverOptions"/>. A run that does not say began without them, and goes on so.</summary>
    [JsonPropertyName("lean_kernels")]
    public bool LeanKernels { get; init; }

    /// <summary>States and checkpoints carry this, which tells one that was copied in from another run.</summary>
    [JsonIgnore]
    public string Digest => _digests.GetValue(Model, DigestOf);

    /// <summary>Null if the folder has none.</summary>
    /// <exception cref="BadInputException">It is damaged.</exception>
    public static RunRecord? Read(string folder)
    {
        string path = Path.Combine(folder, ResultLayout.Record);
        try
        {
            var record = File.Exists(path) ? JsonSerializer.Deserialize<RunRecord>(File.ReadAllText(path), ResultJson.Options) : null;
            StoredFormat.RequireKnown(record?.Format ?? ResultLayout.Format);
            return record;
        }
        catch (NewerFormatException error)
        {
            throw new BadInputException($"{path}: error: {error.Message}. Upgrade FeSolver.");
        }
        catch (Exception error) when (error is JsonException or InvalidDataException or IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{path}: error: the file cannot be read ({error.Message.TrimEnd('.')}). "
                + "Restore it from a copy, or run that analysis again.");
        }
    }

    public void Write(string folder)
    {
        string path = Path.Combine(folder, ResultLayout.Record);
        void Serialize(Stream stream) => JsonSerializer.Serialize(stream, this, ResultJson.Options);
        ResultWriteException.Guard(path, () => AtomicFile.Write(path, Serialize));
    }

    /// <summary>
    /// The paths at which two models differ. A path that only one has shows in the kind or the count above it, unless it lies
    /// in a <see cref="Fingerprint.Extension"/>.
    /// </summary>
    public IEnumerable<string> PathsThatDiffer(RunRecord other)
    {
        bool Counts(string path) => (Model.ContainsKey(path) && other.Model.ContainsKey(path))
            || path.Contains(Fingerprint.ExtensionMark, StringComparison.Ordinal);
        bool Differs(string path) => Model.GetValueOrDefault(path) != other.Model.GetValueOrDefault(path);
        return Model.Keys.Union(other.Model.Keys).Where(path => Differs(path) && Counts(path));
    }

    private static string DigestOf(IReadOnlyDictionary<string, string> model) => Convert.ToHexStringLower(SHA256.HashData(
        Encoding.UTF8.GetBytes(string.Concat(
            model.OrderBy(entry => entry.Key, StringComparer.Ordinal).Select(entry => $"{entry.Key}={entry.Value}\n")))));
}
