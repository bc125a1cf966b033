package org.chladni.conditioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.chladni.data.Measurement;
import org.chladni.data.Stations;
import org.chladni.experiment.Experiment;
import org.chladni.experiment.TraceDetails;
import org.chladni.experiment.Traces;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shapes;
import org.chladni.imaging.Imaging;
import org.chladni.imaging.Method;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Samples;
import org.chladni.testing.TestBench;
import org.chladni.traces.Band;
import org.chladni.traces.Drive;
import org.chladni.traces.Gate;
import org.chladni.traces.Signals;
import org.chladni.traces.ToneBurst;
import org.chladni.traces.TraceRecording;
import org.chladni.waves.LambMode;
import org.chladni.waves.Material;
import org.chladni.waves.Plate;
import org.chladni.waves.PlateTheory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConditioningTest {
    private final TestBench bench = new TestBench();

    private Traces traces(TraceRecording recording) {
        return experiment(recording).traces();
    }

    private Experiment experiment(TraceRecording recording) {
        return new Experiment()
                .plate(new Plate(Material.ALUMINIUM, 2e-3))
                .measure(bench.array())
                .loadTraces(recording);
    }

    private static DoubleUnaryOperator chirp(double from, double to, double duration) {
        return t -> Samples.ramp(10 * t / duration)
                * Samples.ramp(10 - 10 * t / duration)
                * Math.sin(2 * Math.PI * t * (from + (to - from) * t / duration / 2));
    }

    @ParameterizedTest
    @CsvSource({"1.9e-3, 0, 0", "2.1e-3, 7e-6, 0.3", "2e-3, 90e-6, 30"})
    void theDirectArrivalsGiveThePulseTheDelayAndTheThickness(double thickness, double delay, double crosstalk) {
        bench.plate = new Plate(Material.ALUMINIUM, thickness);
        bench.delay = delay;
        bench.crosstalk = crosstalk;
        bench.gains = new double[] {1, -1, 1.2, 0.8, 1, -1.1, 1, 1, 0.9, 1};
        Traces traces = traces(TestBench.recording(bench.record()));
        assertThat(traces.warnings()).isEmpty();
        assertThat(traces.mode()).isEqualTo(LambMode.A0);
        assertThat(traces.frequency()).isCloseTo(80e3, withinPercentage(3));
        assertThat(traces.thickness()).isCloseTo(thickness, withinPercentage(0.5));
        assertThat(traces.sent()).isCloseTo(delay + 2.5 / 80e3, within(1e-6));
        assertThat(traces.toString()).contains(crosstalk == 0 ? "no crosstalk" : " up to ", "phases agree");
    }

    @Test
    void theStrongerModeIsTaken() {
        bench.mode = LambMode.S0;
        bench.stations = Stations.on(Shapes.circle(0.3), 10).positions();
        Traces traces = traces(TestBench.recording(bench.record()));
        assertThat(traces.mode()).isEqualTo(LambMode.S0);
        assertThat(traces.groupSpeed()).isCloseTo(LambMode.S0.groupSpeed(bench.plate, 80e3), withinPercentage(0.5));
        assertThatThrownBy(traces::thickness).hasMessageContaining("hardly depends");
    }

    @ParameterizedTest
    @CsvSource({
        "40e3, 200e3, 100e-6, true",
        "40e3, 200e3, 100e-6, false",
        "120e3, 60e3, 400e-6, true",
        "120e3, 60e3, 400e-6, false"
    })
    void aChirpIsCompressedWhetherOrNotItIsStated(double from, double to, double duration, boolean stated) {
        bench.drive = chirp(from, to, duration);
        bench.low = 20e3;
        bench.high = 240e3;
        bench.samples = 1024;
        bench.plate = new Plate(Material.ALUMINIUM, 2.06e-3);
        Point hole = new Point(-0.03, 0.05);
        Experiment experiment = experiment(bench.recording(b -> b.holes = List.of(hole)));
        Signals drive =
                new Signals(new double[][][] {{Kernels.of(500, i -> bench.drive.applyAsDouble(i / 1e6))}}, 1e6, 0);
        experiment = stated ? experiment.pulse(new Drive("drive", drive)) : experiment;
        assertThat(experiment.traces().thickness()).isCloseTo(2.06e-3, withinPercentage(1));
        assertThat(experiment.locate().list())
                .singleElement()
                .matches(defect -> defect.centre().distance(hole) < 2e-3);
    }

    @Test
    void driftOfSpeedTriggerAndGainsIsCompensatedAgainstTheNearestBaseline() {
        bench.noise = 0.001;
        bench.stations = bench.stations.subList(0, 7);
        List<Point> ours = bench.stations;
        bench.stations =
                ours.stream().map(p -> p.plus(Point.polar(0.001, 100 * p.x()))).toList();
        Signals moved = bench.record();
        bench.stations = ours;
        Signals baseline = bench.record();
        bench.speed = 0.995;
        bench.delay = 0.7e-6;
        bench.gains = new double[] {1.7, 1, 0.9, 1.1, 1, 1, 0.6};
        Traces traces = traces(TestBench.recording(bench.record(), moved, baseline));
        assertThat(traces.baseline()).isEqualTo(1);
        assertThat(traces.plainDifference()).isGreaterThan(-5);
        assertThat(traces.difference()).isLessThan(-35);
        assertThat(TraceDetails.benchOf(traces).speedChange()).isCloseTo(-0.005, within(2e-4));
    }

    @Test
    void theMatrixIsTheScatteredFieldOfUnitSources() {
        bench.gains = new double[] {1, -1, 1.2, 0.8, 1, -1.1, 1, 1, 0.9, 1};
        bench.delay = 4e-6;
        Experiment experiment = experiment(bench.recording(b -> b.holes = List.of(new Point(0.02, -0.04))))
                .frequency(70e3, 90e3);
        for (int f = 0; f < 2; f++) {
            Measurement data = experiment.data().measurements().get(f);
            double k = LambMode.A0.wavenumber(bench.plate, 70e3 + 20e3 * f);
            assertThat(data.wavenumber()).isCloseTo(k, withinPercentage(0.1));
            Measurement exact = data.withMatrix(bench.scattered(k)
                    .times(PlateTheory.MINDLIN.atWavenumber(bench.plate, k).sourceStrength()));
            assertThat(data.withMatrix(data.matrix().minus(exact.matrix()))
                            .filled()
                            .frobeniusNorm())
                    .isLessThan(0.1 * data.filled().frobeniusNorm());
        }

        Experiment wide = experiment.frequency(Kernels.of(9, f -> 60e3 + 5e3 * f));
        assertThat(wide.reconstruct(Imaging.DEFAULT.method(Method.DIRECT_SAMPLING))
                        .peak()
                        .distance(bench.holes.get(0)))
                .isLessThan(6e-3);
        assertThatThrownBy(() -> experiment.frequency(200e3).data()).hasMessageContaining("too little at 200 kHz");
    }

    @Test
    void clippedAndDeadTracesAreNamedAndLeftOut() {
        Signals baseline = bench.record();
        double[][][] values = bench.values();
        SplittableRandom random = new SplittableRandom(3);
        for (int s = 0; s < 10; s++) {
            values[3][s] = s == 3 ? null : Kernels.of(512, i -> 0.02 * random.nextGaussian());
        }
        values[1][0] = Arrays.stream(values[1][0])
                .map(v -> Math.max(-0.8, Math.min(0.8, v)))
                .toArray();
        Traces traces = traces(TestBench.recording(new Signals(values, 1e6, 0), baseline));
        assertThat(traces.paths()).isEqualTo(80);
        assertThat(traces.warnings()).hasSize(2);
        assertThat(traces.warnings().get(0)).contains("9 traces of receiver 4 are dead");
        assertThat(traces.warnings().get(1)).contains("source 1 to receiver 2 is clipped");
    }

    /** A converter's steps put many samples on the top step of an oversampled wave. */
    @ParameterizedTest
    @ValueSource(ints = {10, 30, 100})
    void coarseStepsAreNotTakenForClipping(int steps) {
        bench.rate = 8e6;
        bench.samples = 2048;
        bench.stations = bench.stations.subList(0, 5);
        double[][][] values = bench.values();
        Arrays.stream(values)
                .flatMap(Arrays::stream)
                .filter(Objects::nonNull)
                .forEach(x -> Arrays.setAll(x, i -> Math.rint(steps * x[i])));
        assertThat(traces(TestBench.recording(new Signals(values, 8e6, 0))).warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "1000, 2e-3, 1e6, if the stations are in mm",
        "1e-3, 2e-3, 1e6, less than the wavelength",
        "1, 2, 1e6, thickness 2.mm",
        "1, 0.6e-3, 1e6, a thickness of about",
        "1, 6e-3, 1e6, a thickness of about 2",
        "1, 2e-3, 0.5e6, a rate of about 1",
        "1, 2e-3, 2e6, a rate of about 1 MHz",
        "1, 2e-3, 10e6, rate",
        "1, 2e-3, 1, rate 2.MHz",
        "1.5, 2e-3, 1e6, stations 0.",
        "0.5, 2e-3, 1e6, stations 2"
    })
    void aContradictedScaleThicknessOrRateIsRefusedWithItsCause(
            double scale, double thickness, double rate, String cause) {
        Signals signals = new Signals(bench.values(), rate, 0);
        Signals baseline = new Signals(bench.values(), rate, 0);
        bench.stations = bench.stations.stream().map(p -> p.times(scale)).toList();
        Experiment experiment =
                experiment(TestBench.recording(signals, baseline)).plate(new Plate(Material.ALUMINIUM, thickness));
        assertThat(experiment.traces().warnings()).singleElement().asString().contains(cause);
        assertThatThrownBy(experiment::locate).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({"2, 3", "0, 5", "1, 9"})
    void exchangedStationsAreNamed(int a, int b) {
        TraceRecording recording = bench.recording(unchanged -> {});
        bench.stations = new ArrayList<>(bench.stations);
        Collections.swap(bench.stations, a, b);
        assertThatThrownBy(experiment(recording)::locate)
                .hasMessageContaining("station " + (a + 1) + " and station " + (b + 1) + " exchanged");
    }

    @Test
    void aShuffledOrderAndAMisplacedStationAreNoticed() {
        TraceRecording recording = bench.recording(unchanged -> {});
        List<Point> right = bench.stations;
        for (int seed = 0; seed < 5; seed++) {
            bench.stations = new ArrayList<>(right);
            Collections.shuffle(bench.stations, new Random(seed));
            assertThatThrownBy(experiment(recording)::locate).hasMessageContaining("order");
        }
        bench.stations = new ArrayList<>(right);
        bench.stations.set(4, right.get(4).times(0.8));
        assertThat(traces(recording).warnings()).singleElement().asString().contains("station 5 miss");
    }

    @Test
    void statementsThatCannotHoldAreRefused() {
        Experiment experiment = experiment(bench.recording(unchanged -> {}));
        assertThatThrownBy(experiment.pulse(new ToneBurst(160e3, 5))::locate)
                .hasMessageContaining("2 MHz would make them agree");
        assertThatThrownBy(experiment.gate(new Gate(30, 200))::locate).hasMessageContaining("300.us");
        assertThatThrownBy(experiment.band(new Band(50, 150))::locate).hasMessageContaining("50.kHz");
        assertThatThrownBy(experiment.measure(Stations.on(Shapes.circle(0.15), 12))::locate)
                .hasMessageContaining("10 receivers × 10 sources");
        assertThatThrownBy(experiment(TestBench.recording(bench.record()))::locate)
                .hasMessageContaining("baseline");
    }

    @Test
    void aListOfTracesIsLaidOutSourceBySource() {
        double[][][] values = bench.values();
        List<double[][]> once = new ArrayList<>();
        for (int s = 0; s < 10; s++) {
            for (int r = s + 1; r < 10; r++) {
                once.add(new double[][] {values[r][s]});
            }
        }
        Traces traces = traces(TestBench.recording(new Signals(once.toArray(double[][][]::new), 1e6, 0)));
        assertThat(traces.trace(7, 2)).isEqualTo(values[7][2]);
        assertThat(traces.warnings()).isEmpty();
    }
}
