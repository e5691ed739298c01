namespace Pyerrors;

internal sealed partial class Layout
{
    /// <summary>
    /// All sources of all observables, with the larger settings. Where that is one of their layouts, it is usually
    /// returned itself.
    /// </summary>
    public static Layout Union(ReadOnlySpan<Obs> operands)
    {
        Layout common = Empty;
        foreach (Obs operand in operands)
        {
            Layout next = Fault.NotNull(operand).Layout;
            if (next == Empty || common.Equivalent(next))
            {
                continue;
            }

            if (common != Empty)
            {
                return operands.Length == 2 ? common.Union(next) : Union(Distinct(operands));
            }

            common = next;
        }

        return common;
    }

    private static Layout[] Distinct(ReadOnlySpan<Obs> operands)
    {
        HashSet<Layout> seen = [];
        List<Layout> layouts = [];
        foreach (Obs operand in operands)
        {
            if (seen.Add(Fault.NotNull(operand).Layout))
            {
                layouts.Add(operand.Layout);
            }
        }

        return [.. layouts];
    }
}
