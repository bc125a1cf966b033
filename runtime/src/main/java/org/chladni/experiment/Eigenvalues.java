package org.chladni.experiment;

import java.util.AbstractList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.stream.Collectors;
import org.chladni.forward.Resonance;
import org.chladni.forward.Scene;
import org.chladni.geometry.Shape;
import org.chladni.resonance.EigenvalueSearch;
import org.chladni.stated.Origin;
import org.chladni.stated.Physics;
import org.chladni.stated.Settings;
import org.chladni.support.Summaries;
import org.chladni.support.Text;
import org.chladni.waves.Edge;

/** The wavenumbers that the theory excludes, as a sorted list in which each stands as often as its multiplicity. */
public final class Eigenvalues extends AbstractList<Double> implements Result, RandomAccess {
    private final String subject;
    private final EigenvalueSearch.Found found;

    /** A null kind is that of the obstacles: transmission for inclusions and clamped edges, and otherwise interior. */
    Eigenvalues(Scene scene, Resonance asked, double from, double to) {
        Resonance kind = asked != null
                ? asked
                : scene.obstacles().stream()
                                .allMatch(obstacle -> obstacle.isInclusion() || obstacle.edge() == Edge.CLAMPED)
                        ? Resonance.TRANSMISSION
                        : Resonance.INTERIOR;
        this.found = EigenvalueSearch.within(scene, kind, from, to);
        this.subject = kind + " eigenvalues of "
                + Text.list(
                        scene.obstacles().stream()
                                .map(obstacle -> kind == Resonance.CLAMPED || obstacle.edge() == Edge.CLAMPED
                                        ? obstacle.name()
                                        : obstacle.toString())
                                .toList(),
                        "and")
                + " in [" + Text.number(from, 4) + ", " + Text.number(to, 4) + "]";
    }

    /** Up to the wavenumber at which a disk as large as the largest shape has about half a dozen. */
    static Eigenvalues firstFew(Scene scene, Resonance kind) {
        double radius = scene.shapes().stream()
                .mapToDouble(Shape::equivalentRadius)
                .max()
                .orElseThrow();
        return new Eigenvalues(scene, kind, 0, 6.5 / radius);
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

    /** The stated obstacles, in the waves of the settings or of the loaded file. */
    static Scene resonators(Settings settings) {
        settings.requireObstacle();
        Physics waves = settings.origin() instanceof Origin.LoadedMatrices loaded
                ? settings.physics().under(loaded.recording().header())
                : settings.physics();
        return new Scene(waves.mediumAt(1), settings.obstacles());
    }
}
