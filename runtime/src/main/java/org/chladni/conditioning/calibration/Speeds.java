package org.chladni.conditioning.calibration;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.chladni.fitting.Unknowns;
import org.chladni.routes.Propagation;
import org.chladni.routes.Route;
import org.chladni.routes.SlownessCurve;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;

/**
 * One wave's speeds as unknowns of a fit. An isotropic plate has the change and the lag of {@link Propagation}. A composite
 * has the three functions of {@link SlownessCurve#changed}, each as its mean and its even harmonics of the direction.
 */
record Speeds(
        Propagation stated,
        Unknowns.Group change,
        Unknowns.Group lag,
        Unknowns.Group slower,
        Unknowns.Group later,
        Unknowns.Group louder) {
    /**
     * Tabulated constants give the group speed beside the phase speed only to about this share. Were it exact, the fit would
     * rather scale the whole plate and its array, which changes all speeds alike.
     */
    private static final double LAG = 0.02;

    /** A composite's wavenumber and size are corrected by harmonics of the direction up to this one. */
    private static final int HARMONICS = 8;

    /** The share by which a survey's wavenumbers may be off. */
    private static final double SURVEYED = 0.005;

    /** Fibres focus a wave, so that its size varies with the direction by a factor of two or so. */
    private static final double FOCUSING = 0.3;

    /** A plate's stiffness has the harmonics up to this one, and each pair beyond it is expected to be half as large. */
    private static final int OF_STIFFNESS = 4;

    /** Without phases, crests and pulses cannot be told apart. */
    static Speeds add(Unknowns unknowns, Propagation stated, boolean phased) {
        boolean round = stated.directions().isEmpty();
        double lag = phased ? LAG : 0;
        return new Speeds(
                stated,
                unknowns.add(1, round ? stated.tolerance() : 0),
                unknowns.add(1, round ? lag : 0),
                harmonics(unknowns, round ? 0 : HARMONICS + 1, SURVEYED),
                harmonics(unknowns, round ? 0 : OF_STIFFNESS + 1, lag),
                harmonics(unknowns, round ? 0 : HARMONICS + 1, FOCUSING));
    }

    private static Unknowns.Group harmonics(Unknowns unknowns, int count, double deviation) {
        Unknowns.Group group = unknowns.add(count, deviation);
        for (int i = 0; i < count; i++) {
            unknowns.deviation(group.at(i), deviation / Math.pow(2, Math.max(0, order(i) - OF_STIFFNESS) / 2.0));
        }
        return group;
    }

    private static int order(int index) {
        return index + index % 2;
    }

    /** 1, sin 2φ, cos 2φ, sin 4φ and so on. */
    private static double harmonic(int index, double angle) {
        return index % 2 == 0 ? Math.cos(order(index) * angle) : Math.sin(order(index) * angle);
    }

    private static DoubleUnaryOperator sum(Unknowns.Group group, double[] values) {
        return angle -> Samples.sum(group.count(), i -> values[group.at(i)] * harmonic(i, angle));
    }

    /** The unknown that changes the speeds in all directions. */
    int overall() {
        return slower.count() == 0 ? change.first() : slower.first();
    }

    Propagation wave(double[] values) {
        // A wild step must not reach a plate that has no waves.
        return stated.directions()
                .map(curve -> new Propagation(
                        stated.mode(),
                        stated.plate(),
                        stated.band(),
                        curve.changed(sum(slower, values), sum(later, values), sum(louder, values))))
                .orElseGet(() -> stated.adjusted(Math.max(-1, Math.min(1, values[change.first()])))
                        .lagging(Math.max(-0.5, values[lag.first()])));
    }

    /** The derivatives of a route's spectrum by the harmonics. Its phase is stationary in the normal, so that stays as it is. */
    Map<Integer, Envelope> slopes(Propagation wave, Route route, Envelope spectrum) {
        Map<Integer, Envelope> slopes = new HashMap<>();
        if (slower.count() > 0) {
            Envelope delayed = spectrum.times(
                    spectrum.with(f -> new Complex(0, (wave.wavenumber(f) - wave.wavenumber()) * route.length())));
            Envelope turned =
                    delayed.plus(new Complex(0, route.phase() + wave.wavenumber() * route.length()), spectrum);
            Map.of(slower, turned, later, delayed, louder, spectrum).forEach((group, slope) -> {
                for (int i = 0; i < group.count(); i++) {
                    double mean = (harmonic(i, route.leaving().angle())
                                    + harmonic(i, route.back().angle()))
                            / 2;
                    slopes.put(group.at(i), slope.times(new Complex(mean)));
                }
            });
        }
        return slopes;
    }
}
