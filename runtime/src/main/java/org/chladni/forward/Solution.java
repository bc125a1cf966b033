package org.chladni.forward;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.chladni.data.Stations;
import org.chladni.geometry.Point;
import org.chladni.geometry.Polygons;
import org.chladni.geometry.Shape;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.waves.Incident;
import org.chladni.waves.Medium;
import org.chladni.waves.Probes;

/** The scattered fields of one scene, one column for each incident field. */
public final class Solution {
    private final Expansion outside;
    /** The total field in each inclusion. */
    private final Map<Shape, Expansion> inside;

    private final Incident incident;
    private final Accuracy accuracy;

    Solution(Expansion outside, Map<Shape, Expansion> inside, Incident incident, Accuracy accuracy) {
        this.outside = outside;
        this.inside = inside;
        this.incident = incident;
        this.accuracy = accuracy;
    }

    Solution with(Accuracy measured) {
        return new Solution(outside, inside, incident, measured);
    }

    Solution withWarning(String warning) {
        return with(new Accuracy(accuracy.residual(), accuracy.sources(), List.of(warning)));
    }

    Expansion outside() {
        return outside;
    }

    /** The same inclusions with every field changed alike, and another scattered field. */
    Solution changed(UnaryOperator<Expansion> change, Expansion scattered, Incident sent) {
        Map<Shape, Expansion> changed = new LinkedHashMap<>();
        inside.forEach((shape, field) -> changed.put(shape, change.apply(field)));
        return new Solution(scattered, changed, sent, accuracy);
    }

    public Medium medium() {
        return outside.basis().medium();
    }

    public Accuracy accuracy() {
        return accuracy;
    }

    /** Outside the obstacles. */
    public ComplexMatrix scattered(Probes probes) {
        return outside.at(probes);
    }

    /** Outside the obstacles. */
    public ComplexMatrix total(Probes probes) {
        return scattered(probes).plus(incident.at(medium(), probes));
    }

    /** The total field in the inclusion of this shape, for probes made for its medium. */
    public ComplexMatrix inside(Shape inclusion, Probes probes) {
        return inside.get(inclusion).at(probes);
    }

    /** The same weighted sum of poles in a slightly different medium, which gives the derivative by a property. */
    public ComplexMatrix inside(Shape inclusion, Medium other, Probes probes) {
        Expansion field = inside.get(inclusion);
        return new Basis(other, field.basis().poles()).field(probes, field.weights());
    }

    /** The displacement at points outside the obstacles or inside an inclusion: one row a point. */
    public ComplexMatrix displacement(List<Point> points, boolean total) {
        Probes probes = Probes.values(medium(), points);
        ComplexMatrix values = total ? total(probes) : scattered(probes);
        for (Map.Entry<Shape, Expansion> own : inside.entrySet()) {
            Predicate<Point> within = Polygons.inside(List.of(own.getKey()));
            if (points.stream().anyMatch(within)) {
                ComplexMatrix field =
                        own.getValue().at(Probes.values(own.getValue().basis().medium(), points));
                ComplexMatrix inner = total ? field : field.minus(incident.at(medium(), probes));
                ComplexMatrix outer = values;
                values = ComplexMatrix.of(
                        points.size(),
                        outer.columns(),
                        (i, j) -> (within.test(points.get(i)) ? inner : outer).get(i, j));
            }
        }
        return values;
    }

    /** What the receivers read of the scattered fields: one row a channel. */
    public ComplexMatrix at(Stations receivers) {
        return receivers.atInfinity()
                ? outside.basis().farField(receivers.positions(), outside.weights())
                : scattered(receivers.probes(medium()));
    }

    /** The solution for the first incident fields alone, to read with receivers. */
    public Solution first(int count) {
        return count == outside.weights().columns()
                ? this
                : changed(field -> field.first(count), outside.first(count), null);
    }
}
