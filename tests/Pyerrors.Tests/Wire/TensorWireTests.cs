using Pyerrors.IO;
using Pyerrors.IO.Wire;

namespace Pyerrors.Tests.Wire;

public class TensorWireTests
{
    [Fact]
    public void A_tensor_keeps_its_entries_and_momenta()
    {
        NprTensor sent = new(
            "leg",
            [2, 2, 1, 1],
            [.. Enumerable.Range(0, 4).Select(k => new CObs(Sampled(k), Sampled(k + 4)))],
            [1, 0, 0, 2],
            null
        );
        NprTensor back = Assert.IsType<NprTensor>(ObsWire.Decode(ObsWire.Encode(sent)));
        Assert.Equal(Sampled(6), back[1, 0, 0, 0].Imaginary);
        Assert.Equal("leg 2x2x1x1, in (1 0 0 2), out none", back.ToString());
    }
}
