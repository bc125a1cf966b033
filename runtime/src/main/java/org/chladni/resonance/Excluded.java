package org.chladni.resonance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.chladni.forward.Resonance;
import org.chladni.forward.Scene;
import org.chladni.geometry.Shape;
import org.chladni.support.ChladniException;
import org.chladni.waves.Edge;
import org.chladni.waves.Obstacle;

/** Finds a wavenumber near that of a scene at which the factorization theorem does not apply. */
public final class Excluded {
    /** An image darkens within about this share of an excluded wavenumber. */
    private static final double NEAR = 0.02;

    /** Of all membranes of one area with a fixed edge, the disk has the lowest κ·radius, the first zero of J0. A clamped plate's is higher. */
    private static final double LOWEST_HELD = 2.404;

    /** The transmission eigenvalues of several obstacles take one system for all. With this many poles that takes seconds. */
    private static final int MOST_JOINT_POLES = 1200;

    /** So many obstacles have more poles than that, whatever their shapes. */
    private static final int MOST_JOINT_OBSTACLES = 100;

    private Excluded() {}

    /** The nearest one, to about four digits. Plates are searched only if all edges are clamped, as the theorem has them. */
    public static OptionalDouble near(Scene scene) {
        List<Tension> tensions = new ArrayList<>();
        double wavenumber = scene.medium().wavenumber();
        double effort = EigenvalueSearch.QUICK_EFFORT;
        if (scene.medium().isThick()
                || scene.medium().isStretching()
                || scene.obstacles().stream().anyMatch(obstacle -> obstacle.inside() != null)) {
            return OptionalDouble.empty();
        }
        try {
            if (scene.obstacles().stream().allMatch(obstacle -> obstacle.edge() == Edge.CLAMPED)) {
                transmission(scene.shapes(), wavenumber).ifPresent(tensions::add);
            }
            for (Obstacle obstacle : scene.obstacles()) {
                boolean tooSmall = obstacle.edge() != Edge.HARD
                        && (1 + NEAR) * wavenumber * obstacle.shape().equivalentRadius() < LOWEST_HELD;
                if (!tooSmall
                        && (obstacle.edge() == Edge.CLAMPED || !scene.medium().isPlate())) {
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

    private static Optional<Tension> transmission(List<Shape> shapes, double wavenumber) {
        if (shapes.size() > MOST_JOINT_OBSTACLES) {
            return Optional.empty();
        }
        return Optional.of(new Tension(shapes, Resonance.TRANSMISSION, wavenumber, EigenvalueSearch.QUICK_EFFORT))
                .filter(tension -> shapes.size() == 1 || tension.poles() <= MOST_JOINT_POLES);
    }
}
