package org.chladni.locate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.LongRange;
import org.chladni.experiment.Defects;
import org.chladni.experiment.Experiment;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shapes;
import org.chladni.imaging.Imaging;
import org.chladni.imaging.Method;
import org.chladni.linalg.Kernels;
import org.chladni.testing.TestBench;
import org.chladni.traces.Signals;
import org.chladni.traces.TraceRecording;
import org.chladni.waves.Material;
import org.chladni.waves.Plate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TraceSearchTest {
    private static Experiment experiment(TestBench bench, TraceRecording recording) {
        return new Experiment()
                .plate(new Plate(Material.ALUMINIUM, 2e-3))
                .measure(bench.array())
                .loadTraces(recording);
    }

    private static Defects locate(TestBench bench, Point... holes) {
        return experiment(bench, bench.recording(b -> {
                    b.holes = List.of(holes);
                    b.speed = 0.999;
                    b.gains = Kernels.of(b.stations.size(), i -> 1 + 0.03 * Math.sin(7 * i));
                }))
                .locate();
    }

    @Property(tries = 6, seed = "11", shrinking = ShrinkingMode.OFF)
    void aHoleIsFoundOnceAndAnIntactPlateHasNone(@ForAll @LongRange(max = 1_000_000) long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        TestBench bench = new TestBench();
        bench.seed = seed;
        bench.stations = bench.stations.stream()
                .map(p -> p.plus(Point.polar(0.025, random.nextDouble(7))))
                .toList();
        bench.holeRadius = random.nextDouble(3e-3, 7e-3);
        assertThat(locate(bench).count()).isZero();
        Point hole = Point.polar(random.nextDouble(0.1), random.nextDouble(7));
        Defects defects = locate(bench, hole);
        assertThat(defects.count()).isEqualTo(1);
        assertThat(defects.get(0).centre().distance(hole)).isLessThan(2e-3);
        assertThat(defects.warnings()).isEmpty();
    }

    @Test
    void twoHolesCloserThanThePulseIsLongAreBothFound() {
        List<Point> holes = List.of(new Point(0.05, 0.01), new Point(-0.01, 0.01));
        Defects defects = locate(new TestBench(), holes.toArray(Point[]::new));
        assertThat(defects.count()).isEqualTo(2);
        assertThat(holes)
                .allMatch(hole -> defects.list().stream()
                        .anyMatch(defect -> defect.centre().distance(hole) < 2e-3));
    }

    @Test
    void aHoleBeyondTheArrayIsShownWhereItIs() {
        Point hole = new Point(-0.21, 0.06);
        Defects defects = locate(new TestBench(), hole);
        assertThat(defects.list())
                .singleElement()
                .matches(defect -> defect.centre().distance(hole) < 8e-3);
        assertThat(defects.image().choices().region().contains(hole)).isTrue();
    }

    @Test
    void aHoleIsFoundInNoiseStrongerThanItsEcho() {
        TestBench bench = new TestBench();
        bench.noise = 0.1;
        Point hole = new Point(0.03, 0.05);
        assertThat(locate(bench, hole).list())
                .singleElement()
                .matches(defect -> defect.centre().distance(hole) < 5e-3);
    }

    /** Ringing of the sensor follows every arrival on its paths, which no gain can undo. */
    @Test
    void aLooseSensorIsNamedAndIsNoDefect() {
        TestBench bench = new TestBench();
        Signals baseline = bench.record();
        double[][][] values = bench.values();
        for (int other = 0; other < 10; other++) {
            for (double[] trace : other == 6 ? List.<double[]>of() : List.of(values[6][other], values[other][6])) {
                double[] old = trace.clone();
                Arrays.setAll(trace, i -> old[i] + (i < 15 ? 0 : 0.5 * old[i - 15]));
            }
        }
        Defects defects = experiment(bench, TestBench.recording(new Signals(values, 1e6, 0), baseline))
                .locate();
        assertThat(defects.count()).isZero();
        assertThat(defects.warnings()).singleElement().asString().contains("station 7 have changed");
    }

    @Test
    void aLineOfStationsWarnsOfTheMirrorImage() {
        TestBench bench = new TestBench();
        bench.stations = IntStream.range(0, 8)
                .mapToObj(i -> new Point(0, 0.04 * i - 0.14))
                .toList();
        Defects defects = locate(bench, new Point(-0.08, 0.02));
        assertThat(defects.count()).isEqualTo(1);
        assertThat(new Point(Math.abs(defects.get(0).x()), defects.get(0).y()).distance(new Point(0.08, 0.02)))
                .isLessThan(6e-3);
        assertThat(defects.warnings()).singleElement().asString().contains("mirror image");
    }

    @ParameterizedTest
    @CsvSource({"MATCHED_FIELD, 0.003", "DELAY_AND_SUM, 0.012", "RAPID, 0.03"})
    void eachImagePeaksAtTheHole(Method method, double within) {
        TestBench bench = new TestBench();
        Point hole = new Point(0.045, 0.005);
        Experiment experiment = experiment(bench, bench.recording(b -> b.holes = List.of(hole)));
        assertThat(experiment.reconstruct(Imaging.DEFAULT.method(method)).peak().distance(hole))
                .isLessThan(within);
        assertThatThrownBy(
                        () -> new Experiment().obstacle(Shapes.disk(0.5)).reconstruct(Imaging.DEFAULT.method(method)))
                .hasMessageContaining("needs traces");
    }

    @Test
    void aStatedTruthChangesNothing() {
        TestBench bench = new TestBench();
        Experiment experiment = experiment(bench, bench.recording(b -> b.holes = List.of(new Point(0.02, 0.03))));
        assertThat(experiment.obstacle(Shapes.disk(0.01).at(-0.05, 0)).locate().list())
                .isEqualTo(experiment.locate().list());
    }
}
