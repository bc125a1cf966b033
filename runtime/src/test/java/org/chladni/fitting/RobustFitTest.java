package org.chladni.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Envelope;
import org.junit.jupiter.api.Test;

class RobustFitTest {
    private static final int SIGNALS = 12;
    private static final Envelope AXIS = Envelope.axis(0, 29, 1);

    /** Each signal is exp(i·(rate·t + its own phase)), with noise of this power and perhaps a burst on the first. */
    private static RobustFit fit(long seed, boolean local, double burst) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Envelope> data = IntStream.range(0, SIGNALS)
                .mapToObj(s -> {
                    double phase = 0.1 * random.nextGaussian();
                    return AXIS.with(t -> new Complex(0, 0.02 * t + phase)
                            .exp()
                            .add(new Complex(random.nextGaussian(), random.nextGaussian()).multiply(0.05))
                            .add(s == 0 && t > 20 ? burst : 0));
                })
                .toList();
        Unknowns unknowns = new Unknowns();
        unknowns.add(1, 1);
        Unknowns.Group phases = unknowns.add(SIGNALS, 1, 0, local);
        return RobustFit.of(
                unknowns,
                x -> IntStream.range(0, SIGNALS)
                        .mapToObj(s -> {
                            Envelope model = AXIS.with(t -> new Complex(0, x[0] * t + x[phases.at(s)]).exp());
                            return new Term()
                                    .slope(model.times(Kernels.of(AXIS.size(), t -> t)))
                                    .by(0, Complex.I)
                                    .slope(model)
                                    .by(phases.at(s), Complex.I)
                                    .leaving(data.get(s).minus(model));
                        })
                        .toList(),
                1e-12,
                30);
    }

    @Test
    void theStatedErrorHoldsTheTruth() {
        long held = IntStream.range(0, 300)
                .mapToObj(seed -> fit(seed, true, 0))
                .filter(fit -> Math.abs(fit.value(0) - 0.02) < 1.96 * Math.sqrt(fit.covariance(0, 0)))
                .count();
        assertThat(held / 300.0).isBetween(0.9, 0.99);
    }

    @Test
    void localUnknownsGiveTheSameFitAsSharedOnes() {
        assertThat(fit(1, true, 0).values()).containsExactly(fit(1, false, 0).values(), within(1e-3));
    }

    /** In plain least squares this burst would move the rate by hundreds of its errors. */
    @Test
    void aBurstThatTheModelLacksHardlyMovesIt() {
        RobustFit clean = fit(2, true, 0);
        assertThat(fit(2, true, 50).value(0)).isCloseTo(clean.value(0), within(2 * Math.sqrt(clean.covariance(0, 0))));
    }
}
