using System.Collections;
using System.Diagnostics;
using System.Reflection;
using Pyerrors.IO;
using Pyerrors.IO.Wire;

namespace Pyerrors.Fuzz;

/// <summary>What came of reading one input.</summary>
/// <param name="IsRefused">Whether it gave one of our own errors.</param>
/// <param name="Fault">
/// In a few words, what was not allowed. The same bug gives the same words. Null if all is well.
/// </param>
/// <param name="Details">More about the fault.</param>
internal sealed record Verdict(bool IsRefused, string? Fault = null, string? Details = null);

/// <summary>
/// Reads inputs and uses the results. The only outcomes allowed are a result or our own error, in little memory.
/// </summary>
/// <param name="kind">The kind of the inputs.</param>
/// <param name="allocatedBytes">Counts what was allocated so far.</param>
internal sealed class Judge(InputKind kind, Func<long> allocatedBytes) : IDisposable
{
    /// <summary>All allocations of one reading together, for an input of at most 64 kB. The analysis of the result does
    /// not count, since a long window on a sparse history may rightly take more.</summary>
    public const long MaxAllocation = 128 << 20;

    private static readonly Obs Other = Originals.Mixed;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("fuzz");
    private readonly Dictionary<Seed, HashSet<string>> originals = [];

    /// <summary>Where the input at hand is. Readers take the names of the ensemble and the replica from it.</summary>
    public string InputPath => Path.Combine(folder.FullName, "Ar1.dat");

    public Verdict Try(Seed seed, byte[] input)
    {
        bool isProtected = kind == InputKind.Checksummed && seed.HasChecksums(input);
        HashSet<string>? original = isProtected ? OriginalOf(seed) : null;
        Store(input);
        long before = allocatedBytes();
        long? afterReading = null;
        Verdict verdict;
        try
        {
            object[] results = [.. Leaves(seed.Read(InputPath))];
            afterReading = allocatedBytes();
            Array.ForEach(results, Use);
            if (results.OfType<Quantity>().FirstOrDefault() is { } first)
            {
                WorkOn(first);
            }

            bool isChanged = original is not null && !original.IsSupersetOf(results.Select(Fingerprint));
            verdict = new(IsRefused: false, isChanged ? $"a changed result from {seed.Name}" : null);
        }
        catch (PyerrorsException refusal)
        {
            // A result that was handed over must be usable.
            string? fault = afterReading is null ? null : $"{refusal.Id} from a result, in {OwnMethodOf(refusal)}";
            verdict = new(IsRefused: true, fault, fault is null ? refusal.Message : refusal.ToString());
        }
        catch (Exception fault)
        {
            return new(IsRefused: false, $"{fault.GetType().Name} in {OwnMethodOf(fault)}", fault.ToString());
        }

        long allocated = (afterReading ?? allocatedBytes()) - before;
        if (allocated > seed.MaxAllocation)
        {
            return new(verdict.IsRefused, $"too much memory for {seed.Name}", $"{allocated} bytes. {verdict.Details}");
        }

        return verdict;
    }

    public void Dispose() => folder.Delete(recursive: true);

    private static IEnumerable<object> Leaves(object? result) =>
        result switch
        {
            null => [],
            Quantity or string => [result],
            ObsJsonDocument document => Leaves(document.Data),
            KeyValuePair<string, object?> cell => Leaves(cell.Value),
            IEnumerable list => list.Cast<object?>().SelectMany(Leaves),
            _ => [result],
        };

    /// <summary>Does what PowerShell does to show a result. It would hide an exception in a property.</summary>
    private static void Use(object result)
    {
        _ = result.ToString();
        if (result is Quantity quantity)
        {
            _ = quantity.Observables.Sum(obs => obs.Error);
        }

        foreach (PropertyInfo property in result.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance))
        {
            if (property.GetIndexParameters().Length == 0 && !property.PropertyType.IsByRefLike)
            {
                property.GetValue(result, BindingFlags.DoNotWrapExceptions, binder: null, index: null, culture: null);
            }
        }
    }

    /// <summary>A reader that lets a broken invariant through shows only when the result meets others.</summary>
    private static void WorkOn(Quantity quantity)
    {
        _ = ObsWire.Decode(ObsWire.Encode(quantity));
        try
        {
            _ = quantity.Check();
            _ = quantity.Observables.Take(2).Aggregate(Other, (sum, obs) => sum + obs).Error;
        }
        catch (PyerrorsException)
        {
            // Its sources may contradict those of the other observable.
        }
    }

    private static string Fingerprint(object result) =>
        result is Quantity ? Convert.ToBase64String(ObsWire.Encode(result)) : $"{result}";

    private static string OwnMethodOf(Exception fault)
    {
        MethodBase? method = new StackTrace(fault)
            .GetFrames()
            .Select(frame => frame.GetMethod())
            .FirstOrDefault(own =>
                own?.DeclaringType?.Namespace?.StartsWith("Pyerrors", StringComparison.Ordinal) == true
            );
        return $"{method?.DeclaringType?.Name}.{method?.Name}";
    }

    /// <summary>
    /// Some file systems flush a file to disk when it is emptied and written again, so it is only cut.
    /// </summary>
    private void Store(byte[] input)
    {
        using FileStream file = new(InputPath, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read, bufferSize: 0);
        file.Write(input);
        file.SetLength(input.Length);
    }

    private HashSet<string> OriginalOf(Seed seed)
    {
        if (!originals.TryGetValue(seed, out HashSet<string>? fingerprints))
        {
            Store(seed.Content);
            fingerprints = [.. Leaves(seed.Read(InputPath)).Select(Fingerprint)];
            originals[seed] = fingerprints;
        }

        return fingerprints;
    }
}
