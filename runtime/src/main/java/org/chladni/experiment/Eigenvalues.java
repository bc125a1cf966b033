package org.chladni.experiment;

import java.util.AbstractList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.stream.Collectors;
import org.chladni.forward.Resonance;
import org.chladni.geometry.Polygons;
import org.chladni.geometry.Shape;
import org.chladni.resonance.EigenvalueSearch;
import org.chladni.stated.Physics;
import org.chladni.support.ChladniException;
import org.chladni.support.Summaries;
import org.chladni.support.Text;
import org.chladni.waves.Edge;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Waves;

/** The wavenumbers that the theory excludes, as a sorted list in which each stands as often as its multiplicity. */
public final class Eigenvalues extends AbstractList<Double> implements Result, RandomAccess {
    private final String subject;
    private final EigenvalueSearch.Found found;

    Eigenvalues(List<Shape> shapes, Resonance kind, double from, double to) {
        if (shapes.stream().anyMatch(Shape::isOpen)) {
            throw new ChladniException(
                    "Eigenvalues belong to the inside of an obstacle, and a crack has none. State closed shapes only.");
        }
        this.found = EigenvalueSearch.within(shapes, kind, from, to);
        this.subject = kind + " eigenvalues of "
                + Text.list(shapes.stream().map(Shape::toString).toList(), "and") + " in [" + Text.number(from, 4)
                + ", " + Text.number(to, 4) + "]";
    }

    /** Up to the wavenumber at which a disk as large as the largest shape has about half a dozen. */
    static Eigenvalues firstFew(List<Shape> shapes, Resonance kind) {
        double area = shapes.stream().mapToDouble(Shape::area).max().orElseThrow();
        return new Eigenvalues(shapes, kind, 0, 6.5 / Polygons.equivalentRadius(area));
    }

    @Override
    public Double get(int index) {
        return found.values().get(index);
    }

    @Override
    public int size() {
        return found.values().size();
    }

    /** An estimate of the largest relative error. */
    public double error() {
        return Math.max(1e-9, found.error());
    }

    @Override
    public List<String> summary() {
        int digits = (int) Math.max(3, Math.min(9, Math.ceil(-Math.log10(error()))));
        return List.of(
                Summaries.line("search", subject, isEmpty() ? "" : "relative error about " + Text.number(error(), 1)),
                Summaries.line(
                        "found",
                        isEmpty()
                                ? "none"
                                : stream()
                                        .map(value -> Text.number(value, digits))
                                        .collect(Collectors.joining(", "))));
    }

    @Override
    public List<String> warnings() {
        return error() < 1e-4
                ? List.of()
                : List.of("These eigenvalues are good only to about " + Text.number(error(), 1)
                        + ", and close ones may be merged. Round the obstacle's corners.");
    }

    @Override
    public Map<String, Double> numbers() {
        Map<String, Double> numbers = new LinkedHashMap<>();
        forEach(value -> numbers.put("eigenvalue" + (numbers.size() + 1), value));
        return numbers;
    }

    /** The shapes of obstacles that have such eigenvalues. */
    static List<Shape> resonators(List<Obstacle> obstacles, Physics physics) {
        if (physics.isStretching()) {
            throw new ChladniException(
                    "The eigenvalues are those of bending waves, and say nothing of S0. Say mode A0, or mode auto.");
        }
        if (physics.isThick() || obstacles.stream().anyMatch(obstacle -> obstacle.inside() != null)) {
            throw new ChladniException(
                    "The eigenvalues are those of clamped obstacles in a thin plate, and say nothing of thick plates, inclusions or points. Give the bare shapes, with theory kirchhoff.");
        }
        if (physics.waves() != Waves.FLEXURAL
                || obstacles.stream()
                        .anyMatch(obstacle -> obstacle.edge() != null && obstacle.edge() != Edge.CLAMPED)) {
            throw new ChladniException(
                    "The eigenvalues are those of clamped obstacles in a thin plate, and say nothing of acoustic waves or other edges. Give the bare shapes, with waves flexural.");
        }
        return Obstacle.shapes(obstacles);
    }
}
