package org.chladni.locate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chladni.data.Noise;
import org.chladni.data.Stations;
import org.chladni.experiment.Boundary;
import org.chladni.experiment.Defects;
import org.chladni.experiment.Experiment;
import org.chladni.experiment.TraceDetails;
import org.chladni.experiment.Traces;
import org.chladni.geometry.ConvexPolygon;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shapes;
import org.chladni.io.PointFiles;
import org.chladni.io.ResultFiles;
import org.chladni.io.TraceFiles;
import org.chladni.io.TraceOptions;
import org.chladni.linalg.Kernels;
import org.chladni.testing.TestBench;
import org.chladni.traces.Sampling;
import org.chladni.traces.Signals;
import org.chladni.traces.ToneBurst;
import org.chladni.traces.TraceRecording;
import org.chladni.waves.Edge;
import org.chladni.waves.LambMode;
import org.chladni.waves.Material;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Plate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plates with free edges, stepped in time by finite differences. Lengths are in mm. */
class PanelsTest {
    private static final ConvexPolygon SQUARE = ConvexPolygon.rectangle(0.4, 0.4);

    @TempDir
    Path folder;

    private static Experiment panel(String name, String state, ConvexPolygon shape) {
        Path panel = Path.of("src/test/resources/panels", name);
        return new Experiment()
                .plate(new Plate(Material.ALUMINIUM, 3e-3, shape))
                .measure(PointFiles.stations(panel.resolve("sensors.csv")))
                .loadTraces(TraceFiles.read(
                        panel.resolve(state + ".npy"),
                        new TraceOptions(5e5, Double.NaN, null, null, false, List.of(panel.resolve("intact.npy")))));
    }

    private static double error(Defects defects, double x, double y) {
        assertThat(defects.count()).isEqualTo(1);
        return defects.get(0).centre().times(1000).distance(new Point(x, y));
    }

    private static void assertSized(Boundary boundary, String kind, double length, double width) {
        assertThat(boundary.warnings()).isEmpty();
        assertThat(boundary.toString()).contains(kind + " at");
        assertThat(1000 * boundary.numbers().get("length")).isCloseTo(length, within(0.1 * length));
        assertThat(1000 * boundary.numbers().get("width")).isCloseTo(width, within(0.1 * width + 1e-9));
        if (boundary.edge() == null) {
            assertThat(boundary.thickness()).isCloseTo(0.0018, within(0.05 * 0.003));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "square, hole, 40, -25, 2, a hole, 18, 12",
        "square, beyond, 155, 145, 2, a hole, 12, 12",
        "square, crack, -30, 50, 5, a crack, 30, 0",
        "square, patch, -20, -50, 5, a thinned patch, 34, 26",
        "rim, hole, 60, 30, 2, a hole, 12, 12"
    })
    void eachDefectIsFoundOnceAndSizedAndWithoutAShapeIsFoundOrWarnedOf(
            String name, String state, double x, double y, double limit, String kind, double length, double width) {
        Experiment panel = panel(name, state, name.equals("rim") ? ConvexPolygon.rectangle(0.42, 0.3) : SQUARE);
        assertSized(panel.refine(), kind, length, width);
        Defects defects = panel.locate();
        assertThat(error(defects, x, y)).isLessThan(limit);
        assertThat(defects.warnings()).isEmpty();
        assertThat(defects.toString()).contains("by the model", "echoes");
        assertThat(defects.image().peak().times(1000).distance(new Point(x, y))).isLessThan(20);

        Defects shapeless = panel(name, state, null).locate();
        if (shapeless.count() == 0) {
            assertThat(shapeless.warnings())
                    .singleElement()
                    .asString()
                    .contains("no place explains it", "give the plate its shape");
        } else {
            assertThat(error(shapeless, x, y))
                    .isLessThan(1000 * shapeless.get(0).uncertainty());
        }
    }

    @Test
    void aWarmerPlateIsQuietAndSaysWhatItCouldHaveSeen() {
        for (ConvexPolygon shape : Arrays.asList(SQUARE, null)) {
            Defects defects = panel("square", "warm", shape).locate();
            assertThat(defects.count()).isZero();
            assertThat(defects.warnings()).isEmpty();
            assertThat(defects.toString()).contains("searched", "it would find a round hole of");
        }
    }

    @Test
    void aRibbedPlateFallsBackOnOnsetsAndSaysSo() {
        Experiment ribbed = panel("ribbed", "hole", SQUARE);
        assertThat(error(ribbed.locate(), 40, -25)).isLessThan(6);
        assertThat(ribbed.locate().toString()).contains("by onsets");
        assertThat(ribbed.refine().warnings()).anyMatch(warning -> warning.contains("fix only a place"));
        assertThat(ribbed.traces().toString()).contains("the model does not hold");
        assertThat(ribbed.locate().warnings()).singleElement().asString().contains("not those of the shape", "Ribs");
    }

    @Test
    void aWrongShapeIsNamed() {
        Defects moved = panel(
                        "square", "hole", ConvexPolygon.rectangle(0.42, 0.4).at(0.01, 0))
                .locate();
        assertThat(moved.warnings())
                .singleElement()
                .asString()
                .contains("the edge through (0.22, 0) lies 20 mm further in");
        assertThat(error(moved, 40, -25)).isLessThan(2);
        assertThat(panel("square", "hole", SQUARE.rotated(0.2)).traces().warnings())
                .singleElement()
                .asString()
                .contains("not those of the shape");
        assertThatThrownBy(panel("square", "hole", SQUARE.at(0.2, 0.2))::locate)
                .hasMessageContaining("does not hold station");
        assertThat(panel("square", "hole", SQUARE.rotated(0.035)).traces().warnings())
                .singleElement()
                .asString()
                .contains("the stations stand turned by");
        assertThatThrownBy(() -> panel("square", "hole", SQUARE.scaled(1000)))
                .hasMessageContaining("Lengths are metres");
    }

    @Test
    void savedTracesKeepTheShape() {
        Experiment experiment = panel("square", "beyond", SQUARE);
        ResultFiles.save(experiment.traces(), folder.resolve("t.mat"));
        Traces loaded = new Experiment()
                .loadTraces(TraceFiles.read(
                        folder.resolve("t.mat"),
                        new TraceOptions(Double.NaN, Double.NaN, null, null, false, List.of())))
                .traces();
        assertThat(loaded.plate().shape().corners()).isEqualTo(SQUARE.corners());
        assertThat(loaded.thickness()).isEqualTo(experiment.traces().thickness());
    }

    /** Two simulations, one for each wave, are added up. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void bothWavesAreUsedWhereBothAreThere(boolean edges) {
        Experiment plan = new Experiment()
                .plate(new Plate(Material.ALUMINIUM, 2e-3, edges ? ConvexPolygon.rectangle(0.5, 0.45) : null))
                .measure(Stations.on(Shapes.ellipse(0.14, 0.11), 7))
                .obstacles(List.of(new Obstacle(Shapes.disk(0.003).at(0.03, 0.02), Edge.FREE)))
                .pulse(new ToneBurst(120e3, 5))
                .noise(Noise.of(0.005))
                .simulateTraces(new Sampling(1e6, 220));
        List<TraceRecording> waves = Stream.of(LambMode.values())
                .map(mode -> TraceDetails.recordingOf(plan.mode(mode).traces()))
                .toList();
        Function<Function<TraceRecording, Signals>, Signals> added = which -> {
            double[][][] sum = new double[7][7][220];
            for (TraceRecording wave : waves) {
                double scale = 1 / Kernels.max(wave.signals().trace(3, 0));
                IntStream.range(0, 49)
                        .forEach(p -> Kernels.add(
                                sum[p / 7][p % 7], scale, which.apply(wave).trace(p / 7, p % 7), 0, 220));
            }
            return new Signals(sum, 1e6, 0);
        };
        Defects defects = plan.noise(Noise.NONE)
                .loadTraces(TestBench.recording(
                        added.apply(TraceRecording::signals),
                        added.apply(wave -> wave.baselines().get(0).signals())))
                .locate();
        assertThat(defects.toString()).containsPattern("phases of .0 and .0");
        assertThat(error(defects, 30, 20)).isLessThan(0.5);
        assertThat(defects.warnings()).isEmpty();
    }

    /** The echo's energy grows as the fourth power of the width, so these two holes differ by a factor of 25. */
    @ParameterizedTest
    @EnumSource(LambMode.class)
    void aPlannedArrayFindsTheHolesThatItsSensitivityPromises(LambMode mode) {
        Experiment plan = new Experiment()
                .plate(new Plate(Material.STEEL, 3e-3, ConvexPolygon.rectangle(0.3, 0.25)))
                .measure(Stations.on(Shapes.circle(0.08), 6))
                .mode(mode)
                .pulse(new ToneBurst(mode == LambMode.A0 ? 50e3 : 150e3, 5))
                .noise(Noise.of(0.05))
                .simulateTraces(mode == LambMode.A0 ? new Sampling(4e5, 160) : new Sampling(1.2e6, 180));
        double width = plan.sensitivity(null, 2).at(0.11, -0.06);
        DoubleFunction<Defects> found = factor -> plan.obstacles(
                        List.of(new Obstacle(Shapes.disk(factor * width / 2).at(0.11, -0.06), Edge.FREE)))
                .locate();
        assertThat(error(found.apply(1.3), 110, -60)).isLessThan(5);
        assertThat(found.apply(0.58).count()).isZero();
        assertThatThrownBy(() -> plan.sensitivity(null, 2).at(1, 0)).hasMessageContaining("not on the plate");
        assertThatThrownBy(plan.noise(Noise.NONE)::sensitivity).hasMessageContaining("State the noise");
    }
}
