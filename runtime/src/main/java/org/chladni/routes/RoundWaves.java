package org.chladni.routes;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.special.Bessel;
import org.chladni.waves.Medium;
import org.chladni.waves.Stencil;
import org.chladni.waves.Theory;

/** The cylinder waves Z_m(kr)·exp(imθ) of a medium on a circle about the origin, as operators read them on the x axis. */
public final class RoundWaves {
    /** No operator of an edge has more derivatives. */
    private static final int DERIVATIVES = 3;

    public final Frame frame;
    private final List<Theory.PoleKind> kinds;

    /** For each kind the two parts of H, or K times exp(kr), and after those J of the first kind: [function][part][order]. */
    private final double[][][] radial;

    public RoundWaves(Medium medium, double radius, int order) {
        frame = new Frame(new Point(radius, 0), new Point(1, 0), 1 / radius, radius);
        kinds = Theory.of(medium).poles();
        int top = order + DERIVATIVES;
        radial = new double[kinds.size() + 1][][];
        for (int kind = 0; kind < kinds.size(); kind++) {
            double x = kinds.get(kind).wavenumber() * radius;
            radial[kind] = kinds.get(kind).travels()
                    ? new double[][] {Bessel.j(top, x), Bessel.y(top, x)}
                    : new double[][] {Bessel.scaledK(top, x), new double[top + 1]};
        }
        radial[kinds.size()] = new double[][] {radial[0][0], new double[top + 1]};
    }

    /** The outgoing wave of each kind, one a column. Those that decay have a scale of their own. */
    public ComplexMatrix outgoing(List<Stencil> operators, int m) {
        return ComplexMatrix.of(
                operators.size(), kinds.size(), (row, kind) -> read(operators.get(row), kind, radial[kind], m));
    }

    /** The regular wave of the first kind. */
    public ComplexMatrix regular(List<Stencil> operators, int m) {
        return ComplexMatrix.of(
                operators.size(), 1, (row, column) -> read(operators.get(row), 0, radial[kinds.size()], m));
    }

    /** The E of {@link Stencil} raises the order, and conj(E) lowers it and turns the sign of J and H. */
    private Complex read(Stencil operator, int kind, double[][] function, int m) {
        return operator.applied(kind, power -> {
            int order = m + power;
            int turns = kinds.get(kind).travels() ? Math.min(0, power) + Math.min(0, order) : 0;
            return new Complex(function[0][Math.abs(order)], function[1][Math.abs(order)])
                    .multiply(turns % 2 == 0 ? 1 : -1);
        });
    }
}
