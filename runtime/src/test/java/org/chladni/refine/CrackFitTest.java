package org.chladni.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.chladni.data.Noise;
import org.chladni.data.NoiseModel;
import org.chladni.experiment.Boundary;
import org.chladni.experiment.Experiment;
import org.chladni.forward.Resonance;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;
import org.chladni.geometry.Shapes;
import org.chladni.testing.Scenes;
import org.chladni.waves.Edge;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Waves;
import org.junit.jupiter.api.Test;

/** Cracks fitted to matrices. */
class CrackFitTest {
    private static final Shape UPPER =
            Shapes.crack(List.of(new Point(-0.9, 0.5), new Point(-0.5, 0.65), new Point(0, 0.7)));
    private static final Shape LOWER = Shapes.crack(List.of(new Point(0.5, -0.8), new Point(0.7, 0)));

    private static Experiment noisy(Waves waves, Obstacle... obstacles) {
        return new Experiment()
                .waves(waves)
                .wavenumber(5)
                .measure(Scenes.ring(2, 24))
                .obstacles(List.of(obstacles))
                .noise(new Noise(0.03, NoiseModel.GAUSSIAN, 1));
    }

    @Test
    void twoCracksHaveTheirEnds() {
        Boundary boundary = noisy(Waves.FLEXURAL, new Obstacle(UPPER, Edge.FREE), new Obstacle(LOWER, Edge.FREE))
                .refine(new Refinement(List.of(Edge.FREE), List.of(), null, true), null);
        assertThat(boundary.failed()).isFalse();
        assertThat(boundary.count()).isEqualTo(2);
        assertThat(boundary.length()).isCloseTo(UPPER.length(), withinPercentage(0.5));
        assertThat(boundary.distance()).isLessThan(0.005);
    }

    @Test
    void aLongCrackStaysWhole() {
        Shape whole = Shapes.crack(List.of(new Point(-0.6, 0), new Point(0.5, 0.3)));
        Boundary boundary = noisy(Waves.ACOUSTIC, new Obstacle(whole))
                .refine(new Refinement(List.of(), List.of(), null, true), null);
        assertThat(boundary.count()).isEqualTo(1);
        assertThat(boundary.length()).isCloseTo(whole.length(), withinPercentage(0.5));
    }

    @Test
    void aCrackHasNoInside() {
        Experiment cracked = noisy(Waves.FLEXURAL, new Obstacle(UPPER));
        assertThatThrownBy(() -> cracked.reconstruct().auc()).hasMessageContaining("a crack has no inside");
        assertThatThrownBy(() -> cracked.eigenvalues(Resonance.CLAMPED)).hasMessageContaining("a crack has none");
    }

    @Test
    void bareRefineFindsACrack() {
        Boundary boundary = noisy(Waves.ACOUSTIC, new Obstacle(UPPER)).refine();
        assertThat(boundary.failed()).isFalse();
        assertThat(boundary.toString()).contains("crack 1", "length");
        assertThat(boundary.distance()).isCloseTo(0, within(0.01));
        assertThat(boundary.numbers()).doesNotContainKey("overlap");
    }
}
