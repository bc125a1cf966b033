package org.chladni.results;

import java.util.Map;
import org.chladni.figure.canvas.Styling;
import org.chladni.figure.plots.Curve;
import org.chladni.figure.plots.HeatMap;
import org.chladni.io.formats.Archive;
import org.chladni.io.formats.DenseArray;

/** The results that exist to be drawn: the user's curves and heat maps, and several results in one picture. */
final class FigureResults {
    static final ResultKind<Composition> COMPOSITION = new ResultKind<>(Composition.class, "composition")
            .filesNamed("plot")
            .drawn((all, view) -> all.draw(view.scale(), Styling.NONE))
            .saved(Composition::contents);

    static final ResultKind<Curve> CURVE = new ResultKind<>(Curve.class, "curve")
            .filesNamed("line")
            .drawn((curve, view) -> alone(curve).draw(view.scale(), Styling.NONE))
            .saved(curve -> alone(curve).contents());

    static final ResultKind<HeatMap> HEAT_MAP = new ResultKind<>(HeatMap.class, "heatMap")
            .filesNamed("heatmap")
            .mapped((map, view) -> HeatMap.sheet(map, view))
            .saved(map -> Contents.arrays("values", pagesLast -> arrays(map)));

    private FigureResults() {}

    private static Map<String, DenseArray> arrays(HeatMap map) {
        Map<String, DenseArray> arrays = Archive.versioned();
        arrays.put("values", DenseArray.of(map.values()));
        arrays.put("x", DenseArray.vector(map.x()));
        arrays.put("y", DenseArray.vector(map.y()));
        return arrays;
    }

    private static Composition alone(Curve curve) {
        return Composition.of(curve);
    }
}
