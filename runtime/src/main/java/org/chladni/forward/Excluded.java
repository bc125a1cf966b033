package org.chladni.forward;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.chladni.geometry.Shape;
import org.chladni.support.ChladniException;
import org.chladni.waves.Edge;
import org.chladni.waves.Obstacle;

/** Finds a wavenumber near that of a scene at which the factorization theorem does not apply. */
public final class Excluded {
    /** An image darkens within about this share of an excluded wavenumber. */
    private static final double NEAR = 0.02;

    private Excluded() {}

    /** The nearest one, to about four digits. Plates are searched only if all edges are clamped, as the theorem has them. */
    public static OptionalDouble near(Scene scene) {
        List<Tension> tensions = new ArrayList<>();
        double wavenumber = scene.medium().wavenumber();
        double effort = EigenvalueSearch.QUICK_EFFORT;
        if (scene.medium().isThick() || scene.obstacles().stream().anyMatch(obstacle -> obstacle.inside() != null)) {
            return OptionalDouble.empty();
        }
        try {
            if (scene.obstacles().stream().allMatch(obstacle -> obstacle.edge() == Edge.CLAMPED)) {
                tensions.add(new Tension(scene.shapes(), Resonance.TRANSMISSION, wavenumber, effort));
            }
            for (Obstacle obstacle : scene.obstacles()) {
                if (obstacle.edge() == Edge.CLAMPED || !scene.medium().isPlate()) {
                    tensions.add(new Tension(
                            List.of(obstacle.shape()), Resonance.CLAMPED, obstacle.edge(), wavenumber, effort));
                }
            }
        } catch (ChladniException tooLarge) {
            // A remark on an image is not worth a search of that size.
            return OptionalDouble.empty();
        }
        double radius = scene.shapes().stream()
                .mapToDouble(Shape::equivalentRadius)
                .max()
                .orElseThrow();
        return tensions.stream()
                .flatMapToDouble(
                        tension -> EigenvalueSearch.nearest(tension, radius, wavenumber, NEAR * wavenumber).stream())
                .boxed()
                .min(Comparator.comparingDouble(value -> Math.abs(value - wavenumber)))
                .map(OptionalDouble::of)
                .orElse(OptionalDouble.empty());
    }
}
