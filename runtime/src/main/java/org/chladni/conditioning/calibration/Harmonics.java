package org.chladni.conditioning.calibration;

import java.util.function.DoubleUnaryOperator;
import org.chladni.fitting.Unknowns;
import org.chladni.signal.Samples;

/**
 * A function of the direction as unknowns of a fit: its mean, and the cosine and sine of each even multiple of the angle.
 *
 * @param group empty in an isotropic plate
 */
record Harmonics(Unknowns.Group group) {
    /** A plate's stiffness has the harmonics up to this one, and each pair beyond it is expected to be half as large. */
    private static final int OF_STIFFNESS = 4;

    /** Up to a harmonic, which is negative for none at all. */
    static Harmonics add(Unknowns unknowns, int highest, double deviation) {
        Unknowns.Group group = unknowns.add(Math.max(0, highest + 1), deviation);
        for (int i = 0; i < group.count(); i++) {
            unknowns.deviation(group.at(i), deviation / Math.pow(2, Math.max(0, order(i) - OF_STIFFNESS) / 2.0));
        }
        return new Harmonics(group);
    }

    private static int order(int index) {
        return index + index % 2;
    }

    /** The function that an unknown multiplies. */
    static double basis(int index, double angle) {
        return index % 2 == 0 ? Math.cos(order(index) * angle) : Math.sin(order(index) * angle);
    }

    DoubleUnaryOperator at(double[] values) {
        return angle -> Samples.sum(group.count(), i -> values[group.at(i)] * basis(i, angle));
    }
}
