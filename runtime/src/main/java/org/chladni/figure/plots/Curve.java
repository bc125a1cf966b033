package org.chladni.figure.plots;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chladni.experiment.Result;
import org.chladni.support.ChladniException;
import org.chladni.support.Text;

/** Points of the user's own, to be joined in their order. */
public final class Curve implements Result {
    private final double[] x;
    private final double[] y;
    private final String label;
    private final boolean joined;

    /** The label may be empty. A curve that is not joined is drawn as dots. */
    public Curve(double[] x, double[] y, String label, boolean joined) {
        if (x.length != y.length) {
            throw new ChladniException("A curve needs one y for each x, but x has " + Text.count(x.length, "value")
                    + " and y has " + y.length + ".");
        }
        if (x.length == 0) {
            throw new ChladniException("A curve needs at least one point, but x and y are empty.");
        }
        this.x = x.clone();
        this.y = y.clone();
        this.label = label;
        this.joined = joined;
    }

    public double[] x() {
        return x.clone();
    }

    public double[] y() {
        return y.clone();
    }

    public String label() {
        return label;
    }

    boolean joined() {
        return joined;
    }

    Curve labelled(String other) {
        return new Curve(x, y, other, joined);
    }

    int size() {
        return x.length;
    }

    /** Whether a point has a place on axes of this scale. */
    boolean shows(int i, AxisScale scale) {
        return Double.isFinite(x[i])
                && Double.isFinite(y[i])
                && (scale == AxisScale.LINEAR || y[i] > 0)
                && (scale != AxisScale.LOG_LOG || x[i] > 0);
    }

    IntStream hidden(AxisScale scale) {
        return IntStream.range(0, size()).filter(i -> !shows(i, scale));
    }

    /** Says which points have no place, and why, of the curve with that name. */
    List<String> gaps(AxisScale scale, String name) {
        return Stream.of(
                        gap(hidden(AxisScale.LINEAR).toArray(), name, "being NaN or infinite"),
                        gap(
                                hidden(scale)
                                        .filter(i -> shows(i, AxisScale.LINEAR))
                                        .toArray(),
                                name,
                                "since a logarithmic axis has no place for zero or less"))
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<String> gap(int[] points, String name, String reason) {
        return points.length == 0
                ? Optional.empty()
                : Optional.of(points.length + " of " + Text.count(size(), "point") + " of " + name
                        + (points.length == 1 ? " is" : " are") + " not drawn, " + reason + ". The first is x = "
                        + Text.number(x[points[0]]) + ", y = " + Text.number(y[points[0]]) + ".");
    }

    @Override
    public List<String> summary() {
        return List.of("line       " + (label.isEmpty() ? "" : label + "; ") + Text.count(size(), "point"));
    }

    @Override
    public String toString() {
        return summary().get(0);
    }
}
