package org.chladni.refine.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Shape;
import org.chladni.spine.Spine;

/**
 * The nodes at which a shape derivative is integrated.
 *
 * @param frames the curve at the nodes, with the speed taken along a variable in which they are equally spaced
 * @param parameters the curve's parameter at each node; empty if they are at equal steps of it
 */
record EdgeNodes(List<Frame> frames, List<Double> parameters) {
    /** A slender curve has this many nodes for each harmonic that its fields or its movements hold. */
    private static final double PER_HARMONIC = 2.5;
    /** The steps from one node to the next, by the Runge–Kutta rule. */
    private static final int SUBSTEPS = 4;
    /** The crowding adds this share of the mean speed over the speed to the density of the nodes. */
    private static final double CROWDING = 0.5;

    /** At equal steps of the parameter. */
    static EdgeNodes even(Shape shape, int count) {
        return new EdgeNodes(shape.frames(count), List.of());
    }

    /**
     * Crowded at the tips of a slender curve. There the speed |z'| falls to the half-width, and the kernel rises as
     * 1/|z'|², so equal steps would have to be shorter than the width over the length.
     */
    static EdgeNodes crowded(Shape shape, double harmonics) {
        double mean = shape.perimeter() / (2 * Math.PI);
        DoubleUnaryOperator rate = t -> 1 + CROWDING * mean / shape.frame(t).speed();
        int samples = Math.max(shape.outline().size(), (int) (2 * Math.PI * Spine.aspect(shape)));
        double total = 2
                * Math.PI
                * IntStream.range(0, samples)
                        .mapToDouble(i -> rate.applyAsDouble(2 * Math.PI * i / samples))
                        .average()
                        .orElseThrow();
        int count = (int) Math.ceil(PER_HARMONIC * harmonics * total / (2 * Math.PI));
        List<Frame> frames = new ArrayList<>();
        List<Double> parameters = new ArrayList<>();
        double h = total / count / SUBSTEPS;
        double t = 0;
        for (int i = 0; i < count; i++) {
            Frame at = shape.frame(t);
            frames.add(new Frame(
                    at.point(),
                    at.normal(),
                    at.curvature(),
                    at.speed() * total / (2 * Math.PI * rate.applyAsDouble(t))));
            parameters.add(t);
            for (int step = 0; step < SUBSTEPS; step++) {
                double a = h / rate.applyAsDouble(t);
                double b = h / rate.applyAsDouble(t + a / 2);
                double c = h / rate.applyAsDouble(t + b / 2);
                t += (a + 2 * b + 2 * c + h / rate.applyAsDouble(t + c)) / 6;
            }
        }
        return new EdgeNodes(frames, parameters);
    }
}
