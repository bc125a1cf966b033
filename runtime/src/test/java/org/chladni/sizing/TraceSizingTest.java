package org.chladni.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.chladni.data.Noise;
import org.chladni.experiment.Boundary;
import org.chladni.experiment.Experiment;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shapes;
import org.chladni.io.PointFiles;
import org.chladni.io.TraceFiles;
import org.chladni.io.TraceOptions;
import org.chladni.refine.Refinement;
import org.chladni.testing.Scenes;
import org.chladni.traces.Sampling;
import org.chladni.traces.ToneBurst;
import org.chladni.waves.Edge;
import org.chladni.waves.Material;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Plate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bare refine on traces. Those of pits come from 3-D elasticity: see the script beside them. */
class TraceSizingTest {
    private static Experiment corroded(String scene, Plate plate) {
        Path folder = Path.of("src/test/resources/pits", scene);
        return new Experiment()
                .plate(plate)
                .measure(PointFiles.stations(folder.resolve("sensors.csv")))
                .loadTraces(TraceFiles.read(
                        folder.resolve("damaged.npy"),
                        new TraceOptions(5e5, Double.NaN, null, null, false, List.of(folder.resolve("intact.npy")))));
    }

    private static Experiment simulated(Obstacle... obstacles) {
        return new Experiment()
                .plate(new Plate(Material.ALUMINIUM, 0.003))
                .measure(Scenes.ring(0.1, 7))
                .pulse(new ToneBurst(40e3, 4))
                .obstacles(List.of(obstacles))
                .noise(Noise.of(0.003))
                .simulateTraces(new Sampling(250e3, 80));
    }

    @ParameterizedTest
    @CsvSource({"cap50-50-st50, 0.003, a pit", "flat30-60-st50+piezo, 0.0024, a thinned patch"})
    void theLeastWallLiesInItsInterval(String scene, double least, String kind) {
        Boundary boundary = corroded(scene, new Plate(Material.STEEL, 0.006)).refine();
        assertThat(boundary.warnings()).isEmpty();
        assertThat(boundary.thickness()).isCloseTo(least, within(0.05 * 0.006));
        assertThat(least)
                .isBetween(boundary.interval().get(0), boundary.interval().get(1));
        assertThat(boundary.toString()).contains(kind + " at", "at its thinnest");
        assertThat(boundary.numbers()).containsKeys("length", "width", "thicknessLow");
    }

    @Test
    void aStartThatIsTooSmallDoesNotThickenTheWall() {
        Experiment bench = corroded("cap50-50-st50", new Plate(Material.STEEL, 0.006));
        Point place = bench.locate().get(0).centre();
        Obstacle start = new Obstacle(Shapes.disk(0.005).at(place.x(), place.y()));
        Boundary boundary = bench.refine(new Refinement(List.of(), List.of(start), null, false), null);
        assertThat(boundary.thickness()).isCloseTo(0.003, within(0.05 * 0.006));
    }

    @Test
    void aNarrowPitGetsNoNumber() {
        Boundary boundary =
                corroded("cosine20-70-st50", new Plate(Material.STEEL, 0.006)).refine();
        assertThat(boundary.thickness()).isNaN();
        assertThat(0.0018)
                .isBetween(boundary.interval().get(0), boundary.interval().get(1));
        assertThat(boundary.warnings()).hasSize(1);
        assertThat(boundary.toString()).contains("not known").doesNotContain("at its thinnest");
        assertThat(boundary.numbers()).doesNotContainKey("thickness");
    }

    /** A hole three times as wide explains most of its wave, which is so strong that it passes in part for drift. */
    @Test
    void aClampedDiskIsNoHole() {
        Experiment bench = simulated(new Obstacle(Shapes.disk(0.005).at(0.02, 0.01), Edge.CLAMPED));
        Boundary boundary = bench.refine();
        assertThat(boundary.edge()).isEqualTo(Edge.CLAMPED);
        assertThat(boundary.widths().get(0)).isCloseTo(0.01, withinPercentage(2));
        Boundary wrong = bench.refine(new Refinement(List.of(), List.of(), null, true), null);
        assertThat(wrong.failed()).isTrue();
        assertThat(wrong.toString()).contains("its kind and size are not known");
    }

    @Test
    void twoHolesAreSizedTogether() {
        Boundary boundary = simulated(
                        new Obstacle(Shapes.disk(0.003).at(-0.035, -0.01), Edge.FREE),
                        new Obstacle(Shapes.disk(0.004).at(0.03, 0.03), Edge.FREE))
                .refine(new Refinement(List.of(Edge.FREE), List.of()), null);
        assertThat(boundary.failed()).isFalse();
        assertThat(boundary.count()).isEqualTo(2);
        assertThat(boundary.distance()).isLessThan(3e-4);
    }
}
