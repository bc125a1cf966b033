package org.chladni.special;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.chladni.testing.Oracles;
import org.junit.jupiter.api.Test;

class BesselTest {
    @Test
    void matchesTheHighPrecisionTable() {
        for (String[] row : Oracles.rows("bessel.csv")) {
            int m = Integer.parseInt(row[0]);
            double[] v = Arrays.stream(row).mapToDouble(Double::parseDouble).toArray();
            double x = v[1];
            double envelope = x > m ? Math.hypot(v[2], v[3]) : 0;
            String where = "order " + m + " at " + x;
            assertThat(Bessel.j(m, x)[m]).as(where).isCloseTo(v[2], within(1e-13 * Math.max(envelope, Math.abs(v[2]))));
            assertThat(Bessel.y(m, x)[m]).as(where).isCloseTo(v[3], within(1e-13 * Math.max(envelope, Math.abs(v[3]))));
            assertThat(Bessel.scaledI(m, x)[m]).as(where).isCloseTo(v[4], within(1e-13 * v[4]));
            assertThat(Bessel.scaledK(m, x)[m]).as(where).isCloseTo(v[5], within(1e-13 * v[5]));
        }
    }

    @Property(seed = "1", tries = 2000)
    void onePassAgreesWithTheRecurrenceAndTheWronskians(@ForAll @IntRange(min = 1, max = 60_000) int thousandths) {
        double x = thousandths / 1000.0;
        LowOrderBessel b = new LowOrderBessel();
        b.evaluate(x);
        double[] j = Bessel.j(1, x);
        double[] i = Bessel.scaledI(1, x);
        assertThat(b.j0).isCloseTo(j[0], within(3e-15));
        assertThat(b.j1).isCloseTo(j[1], within(3e-15));
        assertThat((b.j1 * b.y0 - b.j0 * b.y1) * Math.PI * x / 2).isCloseTo(1, within(2e-14));
        assertThat((i[0] * b.k1 + i[1] * b.k0) * Math.exp(x) * x).isCloseTo(1, within(2e-14));
    }

    @Test
    void highOrdersGiveNoNan() {
        assertThat(Bessel.j(400, 0.01)[400]).isZero();
        assertThat(Bessel.y(400, 0.01)[400]).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(Bessel.kRatios(400, 0.01)[400]).isCloseTo(80_000, within(1e-3));
    }

    @Test
    void aPhaseHasTheCosineAndTheSineToRoundingError() {
        SplittableRandom random = new SplittableRandom(1);
        Phase phase = new Phase();
        for (int i = 0; i < 20_000; i++) {
            double angle = random.nextDouble(-1, 1) * Math.pow(10, random.nextDouble(-3, 8));
            phase.evaluate(angle);
            assertThat(Math.hypot(phase.cos - StrictMath.cos(angle), phase.sin - StrictMath.sin(angle)))
                    .isLessThan(4e-16);
        }
        phase.evaluate(Double.NaN);
        assertThat(phase.cos).isNaN();
    }

    /** J1·Y0 - J0·Y1 = 2/(πx), on both sides of each change of method. */
    @Test
    void theWronskianHoldsFarOut() {
        LowOrderBessel z = new LowOrderBessel();
        for (double x = 30; x < 3e6; x *= 1.01) {
            z.evaluate(x, true, false);
            assertThat(Math.abs((z.j1 * z.y0 - z.j0 * z.y1) * Math.PI * x / 2 - 1))
                    .isLessThan(3e-15);
        }
    }
}
