using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;

namespace Pyerrors.IO;

/// <summary>Builds the content of a record, as <see cref="RecordCursor"/> reads it.</summary>
internal sealed class RecordBuilder
{
    private readonly ArrayBufferWriter<byte> content = new();

    public void Put<T>(params ReadOnlySpan<T> numbers)
        where T : unmanaged => content.Write(MemoryMarshal.AsBytes(numbers));

    public void PutEach<T>(IEnumerable<T> numbers)
        where T : unmanaged => Put<T>(numbers.ToArray());

    public void PutText(string text)
    {
        if (text.Contains('\0'))
        {
            throw Fault.Data("BadName", $"BDIO cannot hold the null character in '{text.Replace('\0', '?')}'.");
        }

        content.Write(Encoding.UTF8.GetBytes(text + '\0'));
    }

    public byte[] ToArray() => content.WrittenSpan.ToArray();
}
