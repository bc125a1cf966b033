package org.chladni.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.chladni.geometry.Point;
import org.chladni.io.TraceFiles;
import org.chladni.io.TraceOptions;
import org.chladni.support.Cancelled;
import org.chladni.support.ChladniException;
import org.chladni.testing.TestBench;
import org.chladni.traces.Signals;
import org.chladni.traces.TraceRecording;
import org.chladni.traces.TraceSeries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files, rows and warnings of a series. What is found in each recording is given here. */
class SeriesTest {
    @TempDir
    Path folder;

    /** One trace, whose first sample tells its file. */
    private void write(String name, int first) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(
                folder.resolve(name),
                IntStream.range(0, 20)
                        .mapToObj(i -> i + "," + (first + i % 3) + "\n")
                        .collect(Collectors.joining("", "time (us),signal\n", "")));
    }

    private TraceSeries series(String pattern, String... baselines) {
        return TraceFiles.series(
                folder.resolve(pattern),
                new TraceOptions(
                        Double.NaN,
                        Double.NaN,
                        null,
                        null,
                        false,
                        Arrays.stream(baselines).map(folder::resolve).toList()));
    }

    @Test
    void recordingsComeByTheirNumbersWithoutTheBaseline() throws IOException {
        for (String digits : List.of("10", "2", "007", "1", "5", "8", "08", "3")) {
            write("day" + digits + ".csv", Integer.parseInt(digits));
        }
        for (String other : List.of("day2b.csv", "day3 (copy).csv", "day0-intact.csv", "day4.txt", "notes.csv")) {
            write(other, 0);
        }
        assertThat(series("day{recording}.csv", "day0-intact.csv").warnings())
                .singleElement()
                .asString()
                .startsWith("The series leaves out day2b.csv and day3 (copy).csv, since");
        TraceSeries series = series("day{recording}.csv", "day1.csv");
        assertThat(series.entries()).map(TraceSeries.Entry::number).containsExactly(2L, 3L, 5L, 7L, 8L, 10L);
        assertThat(series.notes()).containsExactly("day1.csv is a baseline, and has no row", "no file for 4, 6 and 9");
        TraceRecording seventh = series.entries().get(3).reader().get();
        assertThat(seventh.name()).isEqualTo("day007.csv");
        assertThat(seventh.signals().trace(0, 0)[0]).isEqualTo(7);
        assertThat(seventh.baselines().get(0).signals().trace(0, 0)[0]).isEqualTo(1);
        assertThatThrownBy(() -> series.entries().get(4).reader().get()).hasMessageContaining("the same number");
        assertThatThrownBy(() -> series("day{recording}.csv", "day{recording}.csv"))
                .hasMessageContaining("A baseline cannot have {recording}");
    }

    @Test
    void foldersMayBeNumberedByDateAndHoldAFileForEachSource() throws IOException {
        for (int source = 1; source <= 2; source++) {
            write("202501020930/tx" + source + ".csv", 20 + source);
            write("202412311800/tx" + source + ".csv", 10 + source);
        }
        TraceSeries series = series("{recording}/tx{source}.csv");
        assertThat(series.notes()).isEmpty();
        assertThat(series.warnings()).isEmpty();
        write("202501020930-b/tx1.csv", 0);
        assertThat(series("{recording}/tx{source}.csv").warnings())
                .singleElement()
                .asString()
                .contains("out 202501020930-b/tx1.csv,");
        assertThat(series.entries())
                .map(TraceSeries.Entry::name)
                .containsExactly("202412311800/tx{source}.csv", "202501020930/tx{source}.csv");
        assertThat(series.entries().get(1).reader().get().signals().trace(0, 1)[0])
                .isEqualTo(22);
        write("202501030930/tx1.csv", 31);
        assertThat(series("{recording}/tx{source}.csv", "202412311800/tx{source}.csv")
                        .entries())
                .map(entry -> entry.reader().get().warnings().toString())
                .satisfiesExactly(
                        whole -> assertThat(whole).isEqualTo("[]"),
                        half -> assertThat(half).contains("has only 1 of its baseline's 2 traces"));
    }

    private final Map<Long, WeakReference<TraceRecording>> read = new ConcurrentHashMap<>();

    private SeriesRun<TraceRecording> run(int count, LongFunction<Observation> seen) {
        return run(Sought.PLACES, count, seen);
    }

    private SeriesRun<TraceRecording> run(Sought sought, int count, LongFunction<Observation> seen) {
        List<TraceSeries.Entry> entries = LongStream.rangeClosed(1, count)
                .mapToObj(number -> new TraceSeries.Entry(number, "day" + number, () -> {
                    double[] trace = new double[Signals.FEWEST_SAMPLES];
                    trace[0] = (double) number;
                    TraceRecording recording = TestBench.recording(new Signals(new double[][][] {{trace}}, 1, 0));
                    read.put(number, new WeakReference<>(recording));
                    return recording;
                }))
                .toList();
        return new SeriesRun<>(
                new TraceSeries("days", entries, List.of(), List.of()),
                sought,
                recording -> recording,
                recording -> seen.apply((long) recording.signals().trace(0, 0)[0]));
    }

    private static Observation at(List<String> warnings, double... xs) {
        return new Observation(
                xs.length == 0 ? Finding.NOTHING : Finding.FOUND,
                Arrays.stream(xs)
                        .mapToObj(x -> new Sighting(0, new Point(x, 0), 1e-3, 10, 0.1, x > 0.1, null))
                        .toList(),
                Double.NaN,
                false,
                0.01,
                warnings);
    }

    @Test
    void aDefectKeepsItsNumberWhenAnotherOvertakesItOrItIsMissed() {
        double[][] places = {{}, {0.05}, {0.051, -0.05}, {-0.049, 0.052}, {}, {0.2, 0.055, 0.045}};
        History history =
                run(places.length, n -> at(List.of(), places[(int) n - 1])).history();
        assertThat(history.rows())
                .map(row -> row.seen().defects().stream().map(Sighting::defect).toList())
                .containsExactly(List.of(), List.of(1), List.of(1, 2), List.of(2, 1), List.of(), List.of(3, 1, 4));
        assertThat(history.warnings()).singleElement().asString().startsWith("In recording 6 the search was by onsets");
    }

    @Test
    void smallStepsDoNotCarryANumberAwayAndEachImpactHasItsOwn() {
        History drifting = run(6, n -> at(List.of(), 0.005 * n)).history();
        assertThat(drifting.rows()).map(row -> row.get("defect")).containsExactly(1, 1, 1, 2, 2, 2);
        assertThat(new SeriesText(drifting).defects().get(0).getValue())
                .contains("10 mm from its place in recording 1");
        History hits = run(Sought.IMPACTS, 40, n -> at(List.of(), 0.05)).history();
        assertThat(hits.tracks()).hasSize(40);
        assertThat(new SeriesText(hits).summary())
                .filteredOn(line -> line.contains(" 50.0 "))
                .hasSize(40);
    }

    @Test
    void aFaultCostsItsRowAndLikeWarningsBecomeOne() {
        SeriesRun<TraceRecording> run = run(200, n -> {
            if (n == 1 || n == 200) {
                throw new ChladniException("day" + n + " is cut short.");
            }
            if (n == 50) {
                throw new ArithmeticException("overflow");
            }
            return at(n > 100 ? List.of("Bad baseline.", "It drifts by " + n + " %.") : List.of("Bad baseline."));
        });
        History history = run.history();
        assertThat(history.with(Finding.UNREADABLE)).map(SeriesRow::recording).containsExactly(1L, 50L, 200L);
        assertThat(history.rows().get(0).get("count")).isNull();
        assertThat(history.rows().get(1).get("count")).isEqualTo(0);
        assertThat(history.warnings())
                .hasSize(4)
                .contains(
                        "Recordings 1 and 200 cannot be used. In recording 200: day200 is cut short.",
                        "Bad baseline.",
                        "Recordings 101 to 199 have a warning alike. In recording 199: It drifts by 199 %.");
        assertThat(new SeriesText(history).summary()).hasSizeLessThan(20);
        System.gc();
        read.values().removeIf(recording -> recording.get() == null);
        assertThat(read).containsOnlyKeys(199L);
        assertThat(run.latest()).isSameAs(read.get(199L).get());
    }

    @Test
    void anInterruptionIsNoUnreadableRow() {
        Thread caller = Thread.currentThread();
        assertThatThrownBy(() -> run(50, n -> {
                    if (n == 50) {
                        caller.interrupt();
                        throw new ChladniException("The stream was closed.");
                    }
                    return at(List.of());
                }))
                .isInstanceOf(Cancelled.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}
