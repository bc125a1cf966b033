package org.chladni.laminates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.chladni.testing.Oracles;
import org.chladni.waves.LambMode;
import org.chladni.waves.Material;
import org.chladni.waves.Plate;
import org.junit.jupiter.api.Test;

class LaminateTest {
    private static final Ply CARBON = new Ply(130e9, 9e9, 5e9, 0.3, 0.45, 1570);
    private static final double THICKNESS = 2e-3;

    private static double wavenumber(Laminate laminate, GuidedWave wave, double frequency, double direction) {
        return laminate.law(wave, THICKNESS, frequency).wavenumber(frequency, direction);
    }

    @Test
    void theWavesAreThoseOfAnotherCode() {
        List<String[]> rows = Oracles.rows("laminate.csv");
        assertThat(rows).hasSize(48);
        for (String[] cells : rows) {
            Laminate laminate = new Laminate(
                    Arrays.stream(cells[0].split(" ")).map(Double::valueOf).toList(), CARBON);
            double frequency = Double.parseDouble(cells[3]);
            for (GuidedWave wave : GuidedWave.values()) {
                double found = laminate.law(wave, Double.parseDouble(cells[1]), frequency)
                        .wavenumber(frequency, Math.toRadians(Double.parseDouble(cells[2])));
                assertThat(found / Double.parseDouble(cells[4 + wave.ordinal()]))
                        .as(String.join(",", cells))
                        .isCloseTo(1, within(3e-5));
            }
        }
    }

    @Test
    void isotropicPliesHaveTheLambWavesFromLongWavesToBeyondTheCutOff() {
        Plate plate = new Plate(Material.ALUMINIUM, THICKNESS);
        Ply ply = new Ply(69e9, 69e9, 69e9 / 2.66, 0.33, 0.33, 2700);
        for (double frequency : new double[] {1, 300, 5e4, 7e5, 1.2e6}) {
            // The second is not symmetric, so its waves are told apart by their order alone.
            for (List<Double> degrees : frequency < LambMode.cutOff(plate)
                    ? List.of(List.of(0.0), List.of(0.0, 30.0, 75.0))
                    : List.of(List.of(0.0))) {
                Laminate laminate = new Laminate(degrees, ply);
                for (LambMode mode : LambMode.values()) {
                    assertThat(wavenumber(laminate, GuidedWave.valueOf(mode.name()), frequency, 0.4)
                                    / mode.wavenumber(plate, frequency))
                            .as("%s at %s in %s", mode, frequency, degrees)
                            .isCloseTo(1, within(frequency < 1e3 ? 1e-4 : 2e-6));
                }
                assertThat(wavenumber(laminate, GuidedWave.SH0, frequency, 0.4) * laminate.shearSpeed() / frequency)
                        .isCloseTo(2 * Math.PI, within(1e-5));
            }
        }
    }

    @Test
    void turningThePliesTurnsTheWavesAndTheirRaysLeanTowardsTheFibres() {
        Laminate straight = new Laminate(List.of(0.0, 45.0, 0.0, 0.0), CARBON);
        Laminate turned = new Laminate(List.of(20.0, 65.0, 20.0, 20.0), CARBON);
        for (GuidedWave wave : GuidedWave.values()) {
            assertThat(wavenumber(turned, wave, 8e4, 1) / wavenumber(straight, wave, 8e4, 1 - Math.toRadians(20)))
                    .isCloseTo(1, within(1e-9));
        }
        assertThat(straight.law(GuidedWave.A0, THICKNESS, 8e4).skew(8e4, 1)).isLessThan(-0.2);
    }

    @Test
    void constantsThatNoSolidHasAreRefused() {
        assertThatThrownBy(() -> new Ply(9e9, 130e9, 5e9, 0.3, 0.45, 1570)).hasMessageContaining("along the fibres");
        assertThatThrownBy(() -> Material.ofSpeeds(3130, 6320, 2700)).hasMessageContaining("which is which");
        assertThatThrownBy(() -> Plate.of(Composite.UNSTATED, THICKNESS, null).wavenumber(1e4))
                .hasMessageContaining("anisotropic");
    }

    @Test
    void twoSpeedsGiveAMaterial() {
        Material steel =
                Material.ofSpeeds(Math.sqrt(200e9 * 0.7 / (1.3 * 0.4 * 7850)), Math.sqrt(200e9 / 2.6 / 7850), 7850);
        assertThat(steel.youngs()).isCloseTo(200e9, within(1.0));
        assertThat(steel.poisson()).isCloseTo(0.3, within(1e-12));
    }
}
