namespace Pyerrors.IO;

/// <summary>An external input, and an observable's gradient with respect to it.</summary>
internal sealed record InputShare(ExternalInput Input, double[] Gradient)
{
    /// <summary>Writes the gradient into an observable's vector.</summary>
    public void CopyTo(Layout layout, double[] data) =>
        Gradient.CopyTo(data, layout.InputStart(layout.FindInput(Input.Name)));
}
