package org.chladni.routes;

import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.LeastSquares;
import org.chladni.signal.Envelope;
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
            IntFunction<IntFunction<Complex>> outgoing = kind -> {
                PoleKind part = kinds.get(kind);
                double square = Math.pow(part.wavenumber(), 2) * (part.travels() ? -1 : 1)
                        - along.multiply(along).getReal();
                Complex own = square < 0 ? new Complex(0, Math.sqrt(-square)) : new Complex(-Math.sqrt(square));
                return plane(part, kind == 0 ? across : own, along);
            };
            return returned(
                    ComplexMatrix.of(
                            kinds.size(),
                            kinds.size(),
                            (row, kind) -> conditions.get(row).applied(kind, outgoing.apply(kind))),
                    ComplexMatrix.of(
                            kinds.size(),
                            1,
                            (row, column) ->
                                    conditions.get(row).applied(0, plane(kinds.get(0), across.negate(), along))));
        });
    }

    /** A round hole turns J_m(kr)·exp(imθ) into this multiple of H_m(kr)·exp(imθ). */
    public static Complex hole(Medium medium, double radius, int m) {
        RoundWaves waves = new RoundWaves(medium, radius, Math.abs(m));
        List<Stencil> conditions = Edge.FREE.conditions(medium, waves.frame);
        return returned(waves.outgoing(conditions, m), waves.regular(conditions, m));
    }

    /** exp(p·x + q·y) at the origin, as the powers of a {@link Stencil}'s E read it. */
    private static IntFunction<Complex> plane(PoleKind kind, Complex p, Complex q) {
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

    private static Complex returned(ComplexMatrix outgoing, ComplexMatrix incident) {
        return LeastSquares.solveScaled(outgoing, incident).get(0, 0).negate();
    }
}
