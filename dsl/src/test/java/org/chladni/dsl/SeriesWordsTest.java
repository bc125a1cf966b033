package org.chladni.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.chladni.experiment.Defects;
import org.chladni.experiment.Series;
import org.chladni.experiment.TraceDetails;
import org.chladni.experiment.Traces;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A series of the example bench, as a script sees it. */
class SeriesWordsTest {
    private static final String BENCH = "plate aluminium, thickness 2.mm; measure on stations('sensors.csv')\n";

    /** The example's samples are 16 bits wide, and each of its 8 receivers has 8 traces of 400. */
    private static final int RECEIVER_BYTES = 2 * 8 * 400;

    @TempDir
    Path out;

    @Test
    void eachRowIsWhatItsOwnLoadGivesAndAFaultCostsOnlyItsRow() throws IOException {
        Scripts.copyBench(out);
        byte[] hole = Files.readAllBytes(out.resolve("hole.npy"));
        byte[] swapped = hole.clone();
        int last = hole.length - RECEIVER_BYTES;
        System.arraycopy(hole, last, swapped, last - RECEIVER_BYTES, RECEIVER_BYTES);
        System.arraycopy(hole, last - RECEIVER_BYTES, swapped, last, RECEIVER_BYTES);
        Files.write(out.resolve("day1.npy"), new byte[0]);
        Files.write(out.resolve("day2.npy"), hole);
        Files.copy(out.resolve("intact.npy"), out.resolve("day3.npy"));
        Files.write(out.resolve("day10.npy"), swapped);
        Files.write(out.resolve("day2b.npy"), hole);
        Chladni.Outcome outcome = Chladni.run(BENCH + """
                        load "day{recording}.npy", baseline "intact.npy", rate 1.MHz
                        latest = traces
                        all = locate
                        save defects, to "d.csv"
                        save "d.svg"
                        counts = defects.series.collect { it.count }
                        load "day2.npy", baseline "intact.npy", rate 1.MHz
                        locate
                        """, Map.of(), out);
        Defects alone = (Defects) outcome.value();
        Series series = ((Defects) outcome.variables().get("all")).series();
        assertThat(series.column("finding"))
                .containsExactly("unreadable", "defect", "not shown to be sound", "unreadable");
        assertThat(outcome.variables().get("counts")).hasToString("[null, 1, 0, null]");
        alone.numbers()
                .forEach((name, value) -> assertThat(((Number) series.get(1).get(name)).doubleValue())
                        .isCloseTo(value, within(1e-9)));
        assertThat(series.get(1).get("strength")).isEqualTo(alone.get(0).strength());
        assertThat(TraceDetails.benchOf(TraceDetails.tracesOf((Defects) series.latest()))
                        .calibration()
                        .orElseThrow())
                .isSameAs(TraceDetails.benchOf((Traces) outcome.variables().get("latest"))
                        .calibration()
                        .orElseThrow());
        assertThat(outcome.warnings())
                .containsOnlyOnce(series.warnings().get(0))
                .anyMatch(text -> text.startsWith("The series leaves out day2b.npy"))
                .anyMatch(text -> text.startsWith("The latest recording that can be used is day3.npy"))
                .anyMatch(text -> text.matches("Recording 10 cannot be used.*receivers 7 and 8 are swapped.*"));
        List<String> lines = Files.readAllLines(out.resolve("d.csv"));
        assertThat(lines).hasSize(5);
        assertThat(lines.get(0)).startsWith("recording,defect,x,y,uncertainty,score,");
        assertThat(lines.get(1)).startsWith("1,,,,,,,,unreadable,,day1.npy,").contains("it is empty");
        assertThat(out.resolve("d.svg")).content().contains("not shown to be sound", "strength (%)");
    }

    @Test
    void whatIsWrongWithEveryRecordingIsAnError() throws IOException {
        Scripts.copyBench(out);
        Files.write(out.resolve("day1.npy"), new byte[0]);
        Files.write(out.resolve("day2.npy"), new byte[0]);
        assertThat(Scripts.error(BENCH + "load 'day{recording}.npy', baseline 'intact.npy', rate 1.MHz", out))
                .hasMessageContaining("No recording of day{recording}.npy can be used")
                .hasMessageContaining("it is empty");
        assertThat(Scripts.error("load 'day*.npy'", out)).hasMessageContainingAll("{recording}", "{source}");
        assertThat(Chladni.run("help series; help html", Map.of(), out).output())
                .contains("{recording}", "report.html");
    }

    @Test
    void aWarningOfTheDataIsGivenAgainAfterEachLoadAndOnlyThen() throws IOException {
        Scripts.copyBench(out);
        Files.copy(out.resolve("hole.npy"), out.resolve("day1.npy"));
        Files.write(out.resolve("day1b.npy"), new byte[0]);
        String loops =
                "for (i in 1..2) { load 'day{recording}.npy', rate 1.MHz; for (j in 1..2) { n = traces.paths } }";
        assertThat(Chladni.run(BENCH + loops, Map.of(), out).warnings())
                .filteredOn(text -> text.contains("day1b.npy"))
                .hasSize(2);
    }
}
