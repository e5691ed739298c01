namespace Pyerrors;

/// <summary>The time dependence of one state in a built-in model.</summary>
public enum StateShape
{
    /// <summary>A·exp(−E·t).</summary>
    Exp,

    /// <summary>A·(exp(−E·t) + exp(−E·(T − t))).</summary>
    Cosh,

    /// <summary>A·(exp(−E·t) − exp(−E·(T − t))).</summary>
    Sinh,
}
