using System.Collections;
using Pyerrors.Formulas;
using Pyerrors.Plotting;

namespace Pyerrors.Pwsh;

/// <summary>Turns the hashtables of Export-ObsFigure into layers. A key that would have no effect is refused.</summary>
internal static class LayerArguments
{
    private static readonly string[] PointStyle = ["Open", "Marker", "Shift"];

    /// <summary>None for a table that only has options for its panel, and several for a list of lines.</summary>
    public static Layer[] ToLayers(LayerTable table)
    {
        if (table.KeysBeside([]).Length == 0)
        {
            return [];
        }

        return [.. Unstyled(table).Select(layer => Styled(layer, table))];
    }

    private static IEnumerable<Layer> Unstyled(LayerTable table)
    {
        if (table.Has("Fit") || table.Has("Average"))
        {
            return [ToModel(table)];
        }

        if (table.Has("Vertical"))
        {
            CheckKeys(table, "A vertical line", "Vertical", "Dashed");
            return Values(table, "Vertical").Select(Layer.Vertical);
        }

        if (table.Has("Horizontal"))
        {
            CheckKeys(table, "A horizontal line", "Horizontal", "Range", "Dashed");
            return Values(table, "Horizontal").Select(y => Layer.Horizontal(y, Range(table)));
        }

        if (table["Y"] is Corr corr && table.Has("X"))
        {
            CheckKeys(table, "A correlator with its slices as X", ["X", "Y", .. PointStyle]);
            int[] times = FitData.DefinedTimes(
                corr,
                Arguments.ToIntegers(table["X"], "With a correlator as Y, each X")
            );
            Layer slices = Layer.Points([.. times.Select(t => (Obs)t)], [.. times.Select(t => corr[t]!)]);
            return [slices with { Label = corr.Tag }];
        }

        if (table["Y"] is ICorrelator || table.Has("Corr"))
        {
            string key = table.Has("Corr") ? "Corr" : "Y";
            CheckKeys(table, "A correlator", [key, "Range", .. PointStyle]);
            return [Layer.Correlator(Arguments.To<ICorrelator>(table[key], key), Range(table))];
        }

        if (table.Has("Band") || (table["Y"] is Obs && !table.Has("X")))
        {
            string key = table.Has("Band") ? "Band" : "Y";
            CheckKeys(table, "A band", key, "Range", "Dashed");
            return Values(table, key).Select(value => Layer.Band(value, Range(table)));
        }

        if (table.Has("X") && table.Has("Y"))
        {
            return [ToPoints(table)];
        }

        throw Fault.Argument(
            "WrongInput",
            $"A layer needs X and Y, a correlator as Y, or one of Fit, Average, Band, Vertical and Horizontal. "
                + $"This one has {Fault.List(table.KeysBeside([]))}."
        );
    }

    private static Layer Styled(Layer layer, LayerTable table)
    {
        string? colour = table.Text("Colour");
        if (colour is not null)
        {
            // Refused here, the message can name the layer.
            _ = Ink.Parse(colour);
        }

        return layer with
        {
            Label = table.Has("Label") ? table.Text("Label") ?? "" : layer.Label,
            Colour = colour,
            Panel = table.Panel,
            IsOpen = table.Flag("Open") ?? false,
            Marker = table.Choice<Marker>("Marker"),
            Shift = table.Has("Shift") ? Arguments.ToNumber(table["Shift"], "Shift") : 0,
            IsDashed = table.Flag("Dashed"),
        };
    }

    private static Layer ToPoints(LayerTable table)
    {
        if (table.Flag("Line") == true)
        {
            CheckKeys(table, "A curve", "X", "Y", "YError", "Line", "Dashed");
            return Layer.Line(Values(table, "X"), WithErrors(table, "Y"));
        }

        CheckKeys(table, "A layer of points", ["X", "Y", "XError", "YError", "Line", .. PointStyle]);
        return Layer.Points(WithErrors(table, "X"), WithErrors(table, "Y"));
    }

    private static Layer ToModel(LayerTable table)
    {
        string key = table.Has("Fit") ? "Fit" : "Average";
        CheckKeys(table, "The band of a fit", key, "Variable", "At", "Range", "DataSet", "Dashed");
        FitResult[] fits = [.. Arguments.Flatten(table[key]).Select(fit => Arguments.To<FitResult>(fit, key))];
        if (fits.Length == 0 || (key == "Fit" && fits.Length > 1))
        {
            throw Fault.Argument(
                "WrongInput",
                $"{key} has {fits.Length} fits. Fit takes one, and Average draws the model average of several."
            );
        }

        if (table["At"] is not (null or IDictionary))
        {
            throw Fault.Argument("WrongInput", $"At must be a hashtable, such as @{{ a2 = 0 }}.");
        }

        Dictionary<string, Obs> at = Arguments.ToDictionary((IDictionary?)table["At"], "At", ToValue);
        string? variable = table.Text("Variable");
        int[] places = table["DataSet"] is { } set ? [.. fits.Select(fit => PlaceOf(set, fit)).Distinct()] : [];
        if (places.Length > 1)
        {
            throw Fault.Argument("WrongInput", $"The data set must have the same place in all the fits.");
        }

        int? place = places.Length == 0 ? null : places[0];
        return key == "Fit"
            ? Layer.Fit(fits[0], variable, at, Range(table), place)
            : Layer.Average(fits, variable, at, Range(table), place ?? 0);
    }

    private static int PlaceOf(object dataSet, FitResult fit)
    {
        if (dataSet is not string name)
        {
            return Arguments.ToInteger(dataSet, "DataSet");
        }

        string[] names = [.. fit.DataSets.Select(set => set.Name ?? "")];
        if (NameMatching.Find(name, names) is not { Length: > 0 } found)
        {
            string known = names.Any(other => other.Length > 0) ? Fault.List(names) : "no names; give a number from 0";
            throw Fault.Argument("UnknownName", $"The fit has no data set '{name}'. It has {known}.");
        }

        return Array.IndexOf(names, found);
    }

    private static void CheckKeys(LayerTable table, string what, params string[] own)
    {
        string[] known = [.. own, "Label", "Colour"];
        string[] unknown = table.KeysBeside(known);
        if (unknown.Length > 0)
        {
            throw Fault.Argument(
                "WrongInput",
                $"{what} takes no {Fault.List(unknown)}. Its keys are {string.Join(", ", known)}, and for its panel "
                    + $"{string.Join(", ", LayerTable.PanelKeys)}."
            );
        }
    }

    /// <summary>The ends may be observables, such as the physical point.</summary>
    private static (double Min, double Max)? Range(LayerTable table) =>
        table["Range"] switch
        {
            null => null,
            SliceRange slices => (slices.First, slices.Last),
            _ => PlotArguments.ToEnds(Array.ConvertAll(Values(table, "Range"), end => end.Value), "Range"),
        };

    private static Obs[] Values(LayerTable table, string key)
    {
        List<object?> items = Arguments.Flatten(table[key]);
        if (items.Count == 0)
        {
            throw Fault.Argument("NoInput", $"{key} is empty.");
        }

        return [.. items.Select((item, k) => ToValue(item, Sentence.Of($"{key}, item {k + 1},")))];
    }

    /// <summary>Text such as 0.52(3) serves for a result from another paper.</summary>
    private static Obs ToValue(object? item, string role) =>
        Arguments.Unwrap(item) is string text && !Arguments.TryNumber(text, out _)
            ? Obs.FromExternal(text, role)
            : Arguments.ToObs(item, role);

    /// <summary>The values of an axis, with the errors that a key such as YError gives to plain numbers.</summary>
    private static Obs[] WithErrors(LayerTable table, string axis)
    {
        Obs[] values = Values(table, axis);
        string key = axis + "Error";
        if (!table.Has(key))
        {
            return values;
        }

        double[] errors = Arguments.ToNumbers(table[key], key);
        if (errors.Length != values.Length)
        {
            throw Fault.Argument(
                "ShapeMismatch",
                $"There are {values.Length} values of {axis}, but {errors.Length} of {key}."
            );
        }

        if (values.Any(value => value.Error > 0))
        {
            throw Fault.Argument(
                "ConflictingOptions",
                $"{key} is for plain numbers, but {axis} has errors of its own."
            );
        }

        return [.. values.Zip(errors, (value, error) => Obs.FromExternal(value.Value, error, axis))];
    }
}
