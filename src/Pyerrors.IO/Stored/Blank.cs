namespace Pyerrors.IO;

/// <summary>
/// What an element of an array holds until it is written: zero, or the fill value that a file declares.
/// </summary>
internal sealed record Blank(double Real, double Imaginary)
{
    public static Blank Zero { get; } = new(0, 0);

    public bool IsZero => this == Zero;

    /// <summary>For messages.</summary>
    public string Name
    {
        get
        {
            if (IsZero)
            {
                return "zeros";
            }

            return Imaginary == 0
                ? Sentence.Of($"the fill value {Real}")
                : Sentence.Of($"the fill value ({Real}, {Imaginary})");
        }
    }
}
