package org.chladni.series;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;
import org.chladni.refine.FittedCurve;
import org.chladni.sizing.TraceText;
import org.chladni.support.Summaries;
import org.chladni.waves.Inside;

/** Adds what a fit has sized to what was located. */
public final class Sizes {
    private Sizes() {}

    /** Each curve takes the nearest located defect that is left. A defect whose fit has failed stays where it was located. */
    public static Observation of(Observation located, TraceText fitted, List<String> warnings) {
        List<Sighting> left = new ArrayList<>(located.defects());
        List<Sighting> all = new ArrayList<>();
        for (FittedCurve curve : fitted.fit().curves()) {
            if (curve.margins() != null) {
                Point place = curve.shape().centre();
                Sighting.Size size = size(curve, fitted);
                Optional<Sighting> nearest = left.stream()
                        .filter(one ->
                                one.place().distance(place) < size.length() + one.uncertainty() + located.resolution())
                        .min(Comparator.comparingDouble(one -> one.place().distance(place)));
                nearest.ifPresent(left::remove);
                all.add(new Sighting(
                        all.size() + 1,
                        place,
                        curve.margins().place(),
                        nearest.map(Sighting::score).orElse(Double.NaN),
                        nearest.map(Sighting::strength).orElse(Double.NaN),
                        nearest.filter(Sighting::byOnsets).isPresent(),
                        size));
            }
        }
        // A wide defect may be located in parts, which its curve holds.
        left.removeIf(one -> all.stream()
                .anyMatch(sized ->
                        sized.place().distance(one.place()) < sized.size().length() / 2 + located.resolution()));
        left.forEach(one -> all.add(one.numbered(all.size() + 1)));
        return located.with(all, Summaries.joined(located.warnings(), warnings));
    }

    private static Sighting.Size size(FittedCurve curve, TraceText fitted) {
        Shape shape = curve.shape();
        List<Double> widths = curve.widths();
        Inside.Fitted wall = curve.obstacle().inside() instanceof Inside.Fitted found ? found : null;
        return new Sighting.Size(
                fitted.kind(curve.obstacle()).replaceFirst("^an? ", ""),
                shape.isOpen() ? shape.length() : widths.get(0),
                curve.margins().length(),
                shape.isOpen() ? Double.NaN : widths.get(1),
                shape.isOpen() ? Double.NaN : curve.margins().width(),
                wall == null ? Double.NaN : wall.value(),
                wall == null ? Double.NaN : wall.low(),
                wall == null ? Double.NaN : wall.high());
    }
}
