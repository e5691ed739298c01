namespace Pyerrors;

/// <summary>What kind of thing went wrong.</summary>
public enum FaultKind
{
    /// <summary>An argument or option is not acceptable.</summary>
    Argument,

    /// <summary>The data are unsuitable or damaged.</summary>
    Data,

    /// <summary>The result does not exist, or could not be found.</summary>
    Numerical,

    /// <summary>The input is beyond a stated limit.</summary>
    Limit,
}

/// <summary>A refusal to give a result, with a message that names the cause.</summary>
public class PyerrorsException : Exception
{
    internal PyerrorsException(FaultKind kind, string id, string message, Exception? inner = null)
        : base(ControlCharacters.Show(message), inner)
    {
        Kind = kind;
        Id = id;
    }

    /// <summary>What kind of thing went wrong.</summary>
    public FaultKind Kind { get; }

    /// <summary>A name for the cause that stays the same between releases, such as <c>TooFewSamples</c>.</summary>
    public string Id { get; }
}
