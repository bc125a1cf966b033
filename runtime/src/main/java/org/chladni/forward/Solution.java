package org.chladni.forward;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.chladni.coupling.Multipoles;
import org.chladni.data.Stations;
import org.chladni.geometry.Point;
import org.chladni.geometry.Polygons;
import org.chladni.geometry.Shape;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.support.Warning;
import org.chladni.waves.Incident;
import org.chladni.waves.Medium;
import org.chladni.waves.Probes;

/** The scattered fields of one scene, one column for each incident field. */
public final class Solution {
    /** The parts of a field are turned into series where there are this many of them, and of points. */
    private static final int MANY = 8;

    /** The scattered field is the sum of these. */
    private final List<Expansion> outside;

    /** The total field in each inclusion. */
    private final Map<Shape, Expansion> inside;

    private final Incident incident;
    private final Accuracy accuracy;
    /** Made when first needed, since a picture asks for each of its rows in turn. */
    private final Map<Shape, Predicate<Point>> interiors = new ConcurrentHashMap<>();

    private List<Multipoles> series;

    Solution(Expansion outside, Map<Shape, Expansion> inside, Incident incident, Accuracy accuracy) {
        this(List.of(outside), inside, incident, accuracy);
    }

    private Solution(List<Expansion> outside, Map<Shape, Expansion> inside, Incident incident, Accuracy accuracy) {
        this.outside = outside;
        this.inside = inside;
        this.incident = incident;
        this.accuracy = accuracy;
    }

    /** The fields of several obstacles together. The residual is not known yet. */
    static Solution sum(List<Solution> parts) {
        Map<Shape, Expansion> inside = new LinkedHashMap<>();
        parts.forEach(part -> inside.putAll(part.inside));
        int sources = parts.stream().mapToInt(part -> part.accuracy.sources()).sum();
        return new Solution(
                parts.stream().flatMap(part -> part.outside.stream()).toList(),
                inside,
                parts.get(0).incident,
                new Accuracy(Double.NaN, sources, List.of()));
    }

    Solution with(Accuracy measured) {
        return new Solution(outside, inside, incident, measured);
    }

    Solution withWarning(String kind, String text) {
        Warning warning = Warning.atWavenumber(kind, medium().wavenumber(), text);
        return with(new Accuracy(accuracy.residual(), accuracy.sources(), List.of(warning)));
    }

    List<Expansion> outside() {
        return outside;
    }

    /** Every field changed alike, with more added to the scattered one. */
    Solution changed(UnaryOperator<Expansion> change, List<Expansion> more, Incident sent) {
        Map<Shape, Expansion> changed = new LinkedHashMap<>();
        inside.forEach((shape, field) -> changed.put(shape, change.apply(field)));
        return new Solution(
                Stream.concat(outside.stream().map(change), more.stream()).toList(), changed, sent, accuracy);
    }

    public Medium medium() {
        return outside.get(0).basis().medium();
    }

    public Accuracy accuracy() {
        return accuracy;
    }

    /** Outside the obstacles. */
    public ComplexMatrix scattered(Probes probes) {
        return summed(part -> part.at(probes));
    }

    private ComplexMatrix summed(Function<Expansion, ComplexMatrix> reading) {
        return outside.stream().map(reading).reduce(ComplexMatrix::plus).orElseThrow();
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
        ComplexMatrix values =
                Math.min(outside.size(), points.size()) < MANY ? scattered(probes) : Multipoles.sum(series(), points);
        if (total) {
            values = values.plus(incident.at(medium(), probes));
        }
        for (Map.Entry<Shape, Expansion> own : inside.entrySet()) {
            Predicate<Point> within = interiors.computeIfAbsent(own.getKey(), shape -> Polygons.inside(List.of(shape)));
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

    private synchronized List<Multipoles> series() {
        if (series == null) {
            series = outside.stream().map(Crowd::multipoles).toList();
        }
        return series;
    }

    /** What the receivers read of the scattered fields: one row a channel. */
    public ComplexMatrix at(Stations receivers) {
        return receivers.atInfinity()
                ? summed(part -> part.basis().farField(receivers.positions(), part.weights()))
                : scattered(receivers.probes(medium()));
    }

    /** The solution for the first incident fields alone, to read with receivers. */
    public Solution first(int count) {
        return count == outside.get(0).weights().columns()
                ? this
                : changed(field -> field.first(count), List.of(), null);
    }
}
