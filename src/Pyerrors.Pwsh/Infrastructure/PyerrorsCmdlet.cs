using System.Diagnostics;
using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>The base of every cmdlet: errors, cancellation and progress in one place.</summary>
public abstract class PyerrorsCmdlet : PSCmdlet, IDisposable
{
    /// <summary>Multiplications that take some milliseconds, beside which starting a thread costs nothing.</summary>
    private const double WorthAThread = 2e7;

    /// <summary>About how many times n^3 multiplications an eigendecomposition takes.</summary>
    private const double DecompositionFactor = 20;

    /// <summary>Work that ends sooner shows no progress bar, which would only flicker.</summary>
    private const int FirstProgressMilliseconds = 500;

    /// <summary>PowerShell redraws a progress bar no more often than this.</summary>
    private const int ProgressMilliseconds = 200;

    private readonly CancellationTokenSource cancellation = new();
    private long lastProgress = Stopwatch.GetTimestamp();
    private bool showsProgress;

    private protected PyerrorsCmdlet() { }

    /// <summary>Set by Ctrl+C.</summary>
    private protected CancellationToken Cancellation => cancellation.Token;

    /// <summary>
    /// Whether any pipeline item was refused. A cmdlet that joins its input into one result then gives none.
    /// </summary>
    private protected bool HadErrors { get; private set; }

    /// <summary>The item at hand, for error records.</summary>
    private protected virtual object? Target => null;

    public void Dispose()
    {
        cancellation.Dispose();
        GC.SuppressFinalize(this);
    }

    protected sealed override void BeginProcessing() => Run(Begin, terminating: true);

    protected sealed override void ProcessRecord() => Run(Process, terminating: false);

    protected sealed override void EndProcessing()
    {
        Run(End, terminating: false);
        if (showsProgress)
        {
            WriteProgress(new(0, MyInvocation.MyCommand.Name, "Done") { RecordType = ProgressRecordType.Completed });
        }
    }

    protected sealed override void StopProcessing() => cancellation.Cancel();

    /// <summary>Checks the parameters. A fault here ends the command.</summary>
    private protected virtual void Begin() { }

    /// <summary>Handles one pipeline item. A fault here is a non-terminating error.</summary>
    private protected virtual void Process() { }

    /// <summary>Runs after the last item. A fault here is a non-terminating error.</summary>
    private protected virtual void End() { }

    /// <summary>Runs one of several pieces of work, and turns its fault into a non-terminating error.</summary>
    private protected void Try(object? target, Action work) => Run(work, terminating: false, target);

    /// <summary>
    /// Runs a computation that cannot watch <see cref="Cancellation"/> itself. A costly one gets a thread of its own,
    /// so that Ctrl+C returns at once and leaves it to finish unseen. It must therefore change nothing, and not call
    /// PowerShell.
    /// </summary>
    /// <param name="cost">Roughly the number of multiplications.</param>
    /// <param name="work">The computation.</param>
    private protected T Compute<T>(double cost, Func<T> work)
    {
        if (cost < WorthAThread)
        {
            return work();
        }

        Task<T> task = Task.Factory.StartNew(
            work,
            Cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        while (Task.WaitAny([task], ProgressMilliseconds, Cancellation) < 0)
        {
            Progress("Computing", null);
        }

        return task.GetAwaiter().GetResult();
    }

    /// <summary>As <see cref="Compute"/>, for each item of a sequence.</summary>
    private protected IEnumerable<T> ComputeEach<T>(double cost, IEnumerable<T> sequence)
    {
        IEnumerator<T> items = sequence.GetEnumerator();
        try
        {
            while (Compute(cost, items.MoveNext))
            {
                yield return items.Current;
            }
        }
        finally
        {
            // After Ctrl+C another thread may still be inside it.
            if (!cancellation.IsCancellationRequested)
            {
                items.Dispose();
            }
        }
    }

    /// <summary>The cost of correlating observables with each other, and decomposing the matrix.</summary>
    private protected static double MatrixCost(int count, int samples) =>
        (double)count * count * (samples + (DecompositionFactor * count));

    /// <summary>
    /// Shows progress once the work has taken a while, a few times a second at most. Only from the pipeline's thread.
    /// </summary>
    private protected void Progress(string status, double? fraction)
    {
        int pause = showsProgress ? ProgressMilliseconds : FirstProgressMilliseconds;
        if (Stopwatch.GetElapsedTime(lastProgress).TotalMilliseconds <= pause)
        {
            return;
        }

        lastProgress = Stopwatch.GetTimestamp();
        showsProgress = true;
        ProgressRecord record = new(0, MyInvocation.MyCommand.Name, ControlCharacters.Show(status));
        if (fraction is not null)
        {
            record.PercentComplete = Math.Clamp((int)(fraction.Value * 100), 0, 100);
        }

        WriteProgress(record);
    }

    /// <summary>Hides PowerShell's method, so that no warning passes control characters to the terminal.</summary>
    private protected new void WriteWarning(string text) => base.WriteWarning(ControlCharacters.Show(text));

    /// <inheritdoc cref="WriteWarning"/>
    private protected new void WriteVerbose(string text) => base.WriteVerbose(ControlCharacters.Show(text));

    /// <inheritdoc cref="WriteWarning"/>
    private protected new bool ShouldProcess(string target, string action) =>
        base.ShouldProcess(ControlCharacters.Show(target), action);

    private protected bool IsBound(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

    private void Run(Action work, bool terminating, object? target = null)
    {
        try
        {
            cancellation.Token.ThrowIfCancellationRequested();
            work();
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
        catch (Exception fault) when (ErrorRecords.IsExpected(fault))
        {
            HadErrors = true;
            ErrorRecord record = ErrorRecords.From(fault, target ?? Target);
            if (terminating)
            {
                ThrowTerminatingError(record);
            }

            WriteError(record);
        }
    }
}
