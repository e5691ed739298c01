namespace Pyerrors;

/// <summary>The four operations of arithmetic.</summary>
internal enum Operation
{
    Add,
    Subtract,
    Multiply,
    Divide,
}
