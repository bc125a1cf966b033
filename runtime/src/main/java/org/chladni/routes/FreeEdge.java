package org.chladni.routes;

import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.linalg.LeastSquares;
import org.chladni.signal.Envelope;
import org.chladni.special.Cylinder;
import org.chladni.waves.Edge;
import org.chladni.waves.Medium;
import org.chladni.waves.Stencil;
import org.chladni.waves.Theory;
import org.chladni.waves.Theory.PoleKind;

/**
 * What a free edge sends back of the travelling wave, in any theory, where the edge is straight or round. Each part of
 * the field then has one outgoing wave, and their sizes follow from the edge's conditions at one point.
 */
public final class FreeEdge {
    /** Cubics through so many angles follow the reflection to 1e-4, except right at grazing incidence. */
    private static final int ANGLES = 100;

    private static final Point ALONG_X = new Point(1, 0);

    private FreeEdge() {}

    /** The reflection coefficient of a plane wave, over the cosine of its angle from the normal. */
    public static Envelope reflection(Medium medium) {
        List<PoleKind> kinds = Theory.of(medium).poles();
        List<Stencil> conditions = Edge.FREE.conditions(medium, new Frame(Point.ORIGIN, ALONG_X, 0, 1));
        return Envelope.of(-1.5 / ANGLES, 1.0 / ANGLES, ANGLES + 5, cosine -> {
            Complex across = new Complex(0, medium.wavenumber() * cosine);
            Complex along = new Complex(1 - cosine * cosine).sqrt().multiply(new Complex(0, medium.wavenumber()));
            return returned(conditions, plane(kinds.get(0), across.negate(), along), kind -> {
                PoleKind part = kinds.get(kind);
                double square = Math.pow(part.wavenumber(), 2) * (part.travels() ? -1 : 1)
                        - along.multiply(along).getReal();
                Complex own = square < 0 ? new Complex(0, Math.sqrt(-square)) : new Complex(-Math.sqrt(square));
                return plane(part, kind == 0 ? across : own, along);
            });
        });
    }

    /** A round hole turns J_m(kr)·exp(imθ) into this multiple of H_m(kr)·exp(imθ). */
    public static Complex hole(Medium medium, double radius, int m) {
        List<PoleKind> kinds = Theory.of(medium).poles();
        return returned(
                Edge.FREE.conditions(medium, new Frame(ALONG_X.times(radius), ALONG_X, 1 / radius, radius)),
                cylinder(Cylinder.J, m, medium.wavenumber() * radius),
                kind -> cylinder(
                        kinds.get(kind).travels() ? Cylinder.H : Cylinder.K,
                        m,
                        kinds.get(kind).wavenumber() * radius));
    }

    /** A wave as the powers of a {@link Stencil}'s E read it at the point; negative powers stand for those of conj(E). */
    private interface Powers extends IntFunction<Complex> {}

    /** exp(p·x + q·y) at the origin. */
    private static Powers plane(PoleKind kind, Complex p, Complex q) {
        return power -> {
            Complex factor =
                    p.add(q.multiply(new Complex(0, Math.signum(power)))).divide(-kind.wavenumber());
            Complex product = Complex.ONE;
            for (int i = 0; i < Math.abs(power); i++) {
                product = product.multiply(factor);
            }
            return product;
        };
    }

    /** Z_m(kr)·exp(imθ) on the x axis. E raises the order, and conj(E) lowers it and turns the sign of J and H. */
    private static Powers cylinder(Cylinder function, int m, double x) {
        return power -> function.at((long) m + power, new Complex(x))
                .multiply(power < 0 && power % 2 != 0 && function != Cylinder.K ? -1 : 1);
    }

    private static Complex returned(List<Stencil> conditions, Powers incident, IntFunction<Powers> outgoing) {
        int n = conditions.size();
        ComplexMatrix system =
                ComplexMatrix.of(n, n, (row, kind) -> read(conditions.get(row), kind, outgoing.apply(kind)));
        // A layer that has decayed across a wide hole has a tiny column.
        double[] scales = Kernels.of(n, kind -> 1 / system.block(0, kind, n, 1).maxAbs());
        return LeastSquares.solve(
                        system.scaleColumns(scales),
                        ComplexMatrix.of(n, 1, (row, column) -> read(conditions.get(row), 0, incident)))
                .get(0, 0)
                .multiply(-scales[0]);
    }

    private static Complex read(Stencil operator, int kind, Powers wave) {
        Complex sum = Complex.ZERO;
        for (int power = 0; power <= operator.order(); power++) {
            Point half = operator.coefficient(kind, power).times(0.5);
            Complex a = new Complex(half.x(), half.y());
            sum = sum.add(a.multiply(wave.apply(power))).add(a.conjugate().multiply(wave.apply(-power)));
        }
        return sum;
    }
}
