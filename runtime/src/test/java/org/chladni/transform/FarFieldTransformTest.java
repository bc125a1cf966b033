package org.chladni.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.Function;
import org.chladni.data.Measurement;
import org.chladni.data.Noise;
import org.chladni.data.NoiseEstimate;
import org.chladni.data.NoiseModel;
import org.chladni.data.SensorArray;
import org.chladni.data.Stations;
import org.chladni.geometry.Shape;
import org.chladni.geometry.Shapes;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.testing.Scenes;
import org.chladni.waves.Edge;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The paper's central identity: the far field made from near-field data is the one computed from plane waves. */
class FarFieldTransformTest {
    private static final Stations TWO_RINGS =
            Scenes.ring(2, 40).and(Scenes.ring(2.4, 40)).displacementOnly();
    private static final Stations OVAL = Stations.on(Shapes.ellipse(2.6, 1.9), 48);

    private static FarFieldTransform transform(Measurement data, int modes) {
        return FarFieldTransform.of(data, modes, NoiseEstimate.of(data).error());
    }

    private static double error(Shape shape, Edge edge, double wavenumber, SensorArray array, double noise, int modes) {
        Measurement clean = Scenes.measure(shape, edge, wavenumber, array, 1e-6);
        ComplexMatrix far = transform(
                        new Noise(noise, NoiseModel.GAUSSIAN, 1)
                                .addTo(List.of(clean))
                                .get(0),
                        modes)
                .farField()
                .matrix();
        ComplexMatrix direct = Scenes.farField(shape, edge, wavenumber, far.rows());
        return far.minus(direct).norm() / direct.norm();
    }

    private static double starError(Stations stations, double wavenumber, double noise) {
        return error(
                Scenes.STAR, Edge.CLAMPED, wavenumber, SensorArray.of(stations), noise, FarFieldTransform.ALL_MODES);
    }

    @Test
    void aRingGivesTheDirectFarField() {
        assertThat(starError(Scenes.ring(2, 40), 2, 0)).isLessThan(1e-8);
        assertThat(starError(Scenes.ring(2, 40), 8, 0)).isLessThan(2e-4);
    }

    @ParameterizedTest
    @EnumSource(Edge.class)
    void soDoesAnOddRingOffCentreWithSeparateSources(Edge edge) {
        SensorArray array = new SensorArray(
                Scenes.ring(3, 31), Stations.on(Shapes.circle(2).rotated(0.3).at(0.2, 0.1), 37));
        assertThat(error(Scenes.BLOB, edge, 3, array, 0, FarFieldTransform.ALL_MODES))
                .isLessThan(1e-7);
    }

    @Test
    void twoRingsNeedNoSlopesWhereOneIsFarOff() {
        assertThat(starError(TWO_RINGS, 2, 0)).isLessThan(1e-8);
        assertThat(starError(TWO_RINGS, 2, 0.01)).isLessThan(0.02);
        assertThat(starError(Scenes.ring(2, 40).displacementOnly(), 2, 0)).isBetween(0.2, 0.4);
    }

    @Test
    void anyClosedCurveServes() {
        assertThat(starError(OVAL, 2, 0)).isLessThan(1e-5);
        assertThat(starError(OVAL, 2, 0.01)).isLessThan(0.02);
    }

    @Test
    void oneOvalWithoutSlopesIsAsApproximateAsOneRing() {
        assertThat(starError(OVAL.displacementOnly(), 2, 0)).isLessThan(0.4);
    }

    @Test
    void manyStationsAtALowWavenumberGiveNoNaN() {
        assertThat(starError(Scenes.ring(2, 400), 0.2, 0)).isLessThan(1e-6);
    }

    @Test
    void thePapersTenModesAreTooFewAtWavenumberEight() {
        assertThat(error(Scenes.STAR, Edge.CLAMPED, 8, SensorArray.of(Scenes.ring(2, 40)), 0, 10))
                .isGreaterThan(0.3);
    }

    @Test
    void tooFewStationsAreWarnedOfAndAnArcIsRefused() {
        Function<Stations, Measurement> at8 =
                stations -> Scenes.measure(Scenes.STAR, Edge.CLAMPED, 8, SensorArray.of(stations), 1e-6);
        assertThat(transform(at8.apply(Scenes.ring(2, 16)), -1).warnings())
                .singleElement()
                .asString()
                .contains("16 stations are too few");
        assertThat(transform(at8.apply(Scenes.ring(2, 40)), -1).warnings()).isEmpty();
        assertThatThrownBy(() -> transform(at8.apply(Stations.onArc(2, 0, Math.PI, 20)), -1))
                .hasMessageContaining("does not surround the obstacle");
    }
}
