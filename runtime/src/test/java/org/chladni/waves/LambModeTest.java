package org.chladni.waves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.chladni.testing.Oracles;
import org.junit.jupiter.api.Test;

class LambModeTest {
    private static final Material OF_ORACLE = new Material("aluminium", 69e9, 2710, 0.33);

    @Test
    void theSpeedsAreThoseOfTheDispersionCalculator() {
        Plate plate = new Plate(OF_ORACLE, 3e-3);
        assertThat(Oracles.rows("lamb.csv")).hasSize(22).allSatisfy(row -> {
            LambMode mode = LambMode.valueOf(row[0]);
            double frequency = Double.parseDouble(row[1]) / plate.thickness();
            assertThat(mode.phaseSpeed(plate, frequency)).isCloseTo(Double.parseDouble(row[2]), withinPercentage(1e-6));
            assertThat(mode.groupSpeed(plate, frequency)).isCloseTo(Double.parseDouble(row[3]), withinPercentage(0.1));
        });
    }

    @Property(tries = 40, seed = "7")
    void longWavesAreThoseOfAThinPlateAndShortOnesRayleighs(
            @ForAll @DoubleRange(min = -0.5, max = 0.49) double poisson) {
        Plate plate = new Plate(new Material("solid", 70e9, 2500, poisson), 1e-3);
        assertThat(LambMode.A0.wavenumber(plate, 0.01)).isCloseTo(plate.wavenumber(0.01), withinPercentage(1e-5));
        assertThat(LambMode.A0.groupSpeed(plate, 0.01))
                .isCloseTo(2 * LambMode.A0.phaseSpeed(plate, 0.01), withinPercentage(1e-4));
        assertThat(LambMode.S0.phaseSpeed(plate, 10))
                .isCloseTo(Math.sqrt(70e9 / 2500 / (1 - poisson * poisson)), withinPercentage(1e-5));
        for (LambMode mode : LambMode.values()) {
            // Rayleigh's equation in x = (c/c_T)².
            double x = Math.pow(mode.phaseSpeed(plate, 1e9) / (2 * plate.thickness() * LambMode.cutOff(plate)), 2);
            assertThat(Math.pow(2 - x, 2))
                    .isCloseTo(4 * Math.sqrt((1 - x) * (1 - x * (1 - 2 * poisson) / (2 - 2 * poisson))), within(1e-9));
        }
    }

    /** The formula for long waves takes over from the equation without a step. */
    @Test
    void theGroupSpeedRisesSmoothly() {
        Plate plate = new Plate(Material.STEEL, 1e-3);
        for (double f = 400; f < 900; f *= 1.0005) {
            assertThat(LambMode.A0.groupSpeed(plate, 1.0005 * f) / LambMode.A0.groupSpeed(plate, f))
                    .isCloseTo(1.00025, within(2e-4));
        }
    }
}
