package org.chladni.results;

import java.util.List;
import org.chladni.figure.canvas.Styling;
import org.chladni.figure.plots.Curve;

/** The results that exist to be drawn: the user's curves, and several results in one picture. */
final class FigureResults {
    static final ResultKind<Composition> COMPOSITION = new ResultKind<>(Composition.class, "composition")
            .filesNamed("plot")
            .drawn((all, view) -> all.draw(view.scale(), Styling.NONE))
            .saved(Composition::contents);

    static final ResultKind<Curve> CURVE = new ResultKind<>(Curve.class, "curve")
            .filesNamed("line")
            .drawn((curve, view) -> alone(curve).draw(view.scale(), Styling.NONE))
            .saved(curve -> alone(curve).contents());

    private FigureResults() {}

    private static Composition alone(Curve curve) {
        return Composition.of(List.of(curve), Composition.Wishes.NONE);
    }
}
