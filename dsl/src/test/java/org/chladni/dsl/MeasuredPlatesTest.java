package org.chladni.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.chladni.experiment.Boundary;
import org.chladni.experiment.Defects;
import org.chladni.experiment.Experiment;
import org.chladni.experiment.TraceDetails;
import org.chladni.experiment.Traces;
import org.chladni.geometry.Point;
import org.chladni.traces.Signals;
import org.chladni.traces.TraceRecording;
import org.chladni.waves.Edge;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Other people's traces, from the folder that CHLADNI_TEST_DATA names, with no more clauses than they need. */
class MeasuredPlatesTest {
    private static final Point HOLE = new Point(0.0735, 0.0076);
    private static final String RING = """
            plate aluminium, thickness 2.mm
            measure on stations("$D/ring8/sensors.csv")
            load "$D/ring8/hole/tx{source}.txt", baseline "$D/ring8/intact/tx{source}.txt", rate 2.MHz
            """;

    @TempDir
    Path out;

    @BeforeAll
    static void needsTheData() {
        assumeTrue(System.getenv("CHLADNI_TEST_DATA") != null, "CHLADNI_TEST_DATA is not set");
    }

    private <T> T run(String script, Class<T> type) {
        Chladni.Outcome outcome = Chladni.run(script, Map.of("D", System.getenv("CHLADNI_TEST_DATA")), out);
        assertThat(outcome.warnings()).isEmpty();
        return type.cast(outcome.value());
    }

    /** The traces and their baseline in another layout. */
    private static Experiment rearranged(Traces traces, Signals.Layout now, Signals baseline, Signals.Layout before) {
        TraceRecording read = TraceDetails.recordingOf(traces);
        int n = baseline.receivers();
        return new Experiment()
                .loadTraces(new TraceRecording(
                        read.name(),
                        read.signals().rearranged(n, n, now),
                        List.of(new TraceRecording.Baseline("intact", baseline.rearranged(n, n, before))),
                        read.header(),
                        List.of(),
                        List.of()));
    }

    @Test
    void theHoleOfTheRingIsFoundOnceAndSized() {
        List<?> both = run(RING + "[locate, refine]", List.class);
        Boundary boundary = (Boundary) both.get(1);
        assertThat(boundary.edge()).isEqualTo(Edge.FREE);
        assertThat(boundary.widths())
                .allMatch(width -> width > 0.006
                        && width < 0.0105
                        && Math.abs(width - 0.008) < boundary.numbers().get("widthMargin"));
        Defects defects = (Defects) both.get(0);
        assertThat(defects.count()).isEqualTo(1);
        assertThat(defects.get(0).centre().distance(HOLE))
                .isLessThan(0.0035)
                .isLessThan(defects.get(0).uncertainty());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void andWithEachPathInOneDirection(boolean upwards) {
        Traces traces = run(RING + "traces", Traces.class);
        Signals.Layout half = (r, s) -> r > s == upwards ? new int[] {r, s} : null;
        Defects defects = rearranged(
                        traces,
                        half,
                        TraceDetails.recordingOf(traces).baselines().get(0).signals(),
                        half)
                .locate();
        assertThat(defects.list())
                .singleElement()
                .matches(defect -> defect.centre().distance(HOLE) < 0.01);
    }

    /** Each trace comes up to a sample early or late, in whole samples. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void andWithJitter(int seed) {
        TraceRecording read = TraceDetails.recordingOf(run(RING + "traces", Traces.class));
        SplittableRandom random = new SplittableRandom(seed);
        UnaryOperator<Signals> jittered = signals -> {
            double[][][] values = new double[8][8][];
            for (int path = 0; path < 64; path++) {
                int first = random.nextInt(3);
                values[path / 8][path % 8] = Arrays.copyOfRange(signals.trace(path / 8, path % 8), first, first + 1000);
            }
            return new Signals(values, signals.rate(), 0);
        };
        Defects defects = new Experiment()
                .loadTraces(new TraceRecording(
                        read.name(),
                        jittered.apply(read.signals()),
                        List.of(new TraceRecording.Baseline(
                                "intact", jittered.apply(read.baselines().get(0).signals()))),
                        read.header(),
                        List.of(),
                        List.of()))
                .locate();
        assertThat(defects.list())
                .singleElement()
                .matches(defect -> defect.centre().distance(HOLE) < 0.007);
    }

    @ParameterizedTest
    @CsvSource({
        "rate 2.MHz, rate 1.MHz",
        "rate 2.MHz, rate 4.MHz",
        "rate 2.MHz, rate 10.MHz",
        "2.mm, 2",
        "2.mm, 0.5.mm",
        "2.mm, 20.mm"
    })
    void aWrongRateOrThicknessOfTheRingIsNamed(String right, String wrong) {
        assertThat(Chladni.run(RING.replace(right, wrong), Map.of("D", System.getenv("CHLADNI_TEST_DATA")), out)
                        .warnings())
                .singleElement()
                .asString()
                .contains(right.startsWith("rate") ? "rate" : "thickness");
    }

    @ParameterizedTest
    @CsvSource({"1, 2", "0, 4", "3, 6"})
    void exchangedSensorsOfTheRingAreRefused(int a, int b) {
        Traces traces = run(RING + "traces", Traces.class);
        IntUnaryOperator other = i -> i == a ? b : i == b ? a : i;
        Signals.Layout exchanged = (r, s) -> new int[] {other.applyAsInt(r), other.applyAsInt(s)};
        assertThatThrownBy(rearranged(
                        traces,
                        exchanged,
                        TraceDetails.recordingOf(traces).baselines().get(0).signals(),
                        exchanged)::locate)
                .hasMessageContaining("order");
    }

    @Test
    void onlyPlacesOnTheCrackAreReported() {
        Defects defects = run("""
                plate aluminium, thickness 1.mm
                measure sources stations([[50.mm, 100.mm]]), receivers stations("$D/crack/receivers.csv")
                load "$D/crack/crack.csv", baseline "$D/crack/intact.csv", rate 20.MHz
                locate""", Defects.class);
        assertThat(defects.list())
                .isNotEmpty()
                .allMatch(d -> d.centre().distance(new Point(0.15, Math.max(0.125, Math.min(0.175, d.y())))) < 0.007);
    }

    /** With both directions the two differences cancel, so one direction alone is the harder test. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anIntactPlateBesideItsTransposeHasNoDefect(boolean bothWays) {
        Traces traces = run("""
                plate aluminium, thickness 3.mm
                measure on stations("$D/intact17/sensors.csv")
                load "$D/intact17/traces.npz", rate 10.MHz
                traces""", Traces.class);
        assertThat(traces.thickness()).isCloseTo(3.12e-3, withinPercentage(1));
        Defects defects = rearranged(
                        traces,
                        (r, s) -> bothWays || r > s ? new int[] {r, s} : null,
                        TraceDetails.recordingOf(traces).signals(),
                        (r, s) -> new int[] {s, r})
                .locate();
        assertThat(defects.list()).isEmpty();
        assertThat(defects.warnings()).isEmpty();
    }

    @Test
    void sixDegreesOfWarmingAreCompensated() {
        Traces traces = run("""
                gate [30.us, 200.us]
                load "$D/temperature/minus-4.89C.csv", baseline "$D/temperature/minus-10.92C.csv", channel "Receiver_V"
                traces""", Traces.class);
        assertThat(traces.plainDifference()).isCloseTo(-7.5, within(0.5));
        assertThat(traces.difference()).isLessThan(-16);
    }

    @ParameterizedTest
    @CsvSource({
        "keysight_scope_0.csv, 2000, 1e9",
        "rigol_DS1052E.csv, 8192, 5e8",
        "rigol_DS1054Z-A.csv, 1200, 2e9",
        "labview.lvm, 10000, 1e7"
    })
    void theInstrumentsFilesLoadAndPlot(String file, int samples, double rate) {
        Traces traces = run("load \"$D/scopes/" + file + "\"; plot; traces", Traces.class);
        assertThat(traces.samples()).isEqualTo(samples);
        assertThat(traces.rate()).isCloseTo(rate, withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "rectTM_cent.txt, 1, -5, -7",
        "rectTM_dece.txt, 1, 0, 40",
        "uTM_shaped.txt, 1, -1, 0",
        "twodielTM_8f.txt, 2, -12, -45"
    })
    void theFresnelTargetsAreLocated(String file, int count, double x, double y) {
        Defects defects = run("load \"$D/fresnel/" + file + "\"; locate", Defects.class);
        assertThat(defects.list())
                .hasSize(count)
                .anyMatch(defect -> defect.centre().distance(new Point(x / 1000, y / 1000)) < defect.uncertainty());
    }
}
