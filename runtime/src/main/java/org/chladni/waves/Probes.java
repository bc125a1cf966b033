package org.chladni.waves;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.chladni.geometry.Point;

/**
 * Points at which a field is read, each with the same number of operators. As rows of a matrix, the first operator
 * comes at all points, then the second.
 */
public final class Probes {
    private final List<Point> points;
    private final List<List<Stencil>> operators;

    public Probes(List<Point> points, IntFunction<List<Stencil>> operatorsAt) {
        this.points = List.copyOf(points);
        this.operators = new ArrayList<>(points.size());
        for (int i = 0; i < points.size(); i++) {
            operators.add(operatorsAt.apply(i));
        }
    }

    /** Reads the field's value. */
    public static Probes values(Medium medium, List<Point> points) {
        List<Stencil> value = List.of(Stencil.value(medium));
        return new Probes(points, i -> value);
    }

    public List<Point> points() {
        return points;
    }

    List<Stencil> operators(int point) {
        return operators.get(point);
    }

    public int rows() {
        return points.size() * operators.get(0).size();
    }

    int row(int point, int operator) {
        return operator * points.size() + point;
    }
}
