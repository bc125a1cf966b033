package org.chladni.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.chladni.support.Text;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TraceWordsTest {
    private static final String BENCH = """
            plate aluminium, thickness 2.mm
            measure on stations("sensors.csv")
            load "hole.npy", baseline "intact.npy", rate 1.MHz
            """;

    @TempDir
    Path out;

    @BeforeEach
    void copyTheBench() throws IOException {
        Scripts.copyBench(out);
    }

    private Chladni.Outcome run(String script) {
        return Chladni.run(script, Map.of(), out);
    }

    @Test
    void defectsAreValuesAndSaveAsATable() throws IOException {
        Chladni.Outcome outcome = run(
                BENCH
                        + "locate; save 'd.csv'; [defects.count, defects[0].x, defects[-1].y, defects[0].uncertainty, defects[0].score]");
        List<?> values = (List<?>) outcome.value();
        assertThat(values.get(0)).isEqualTo(1);
        assertThat(Math.hypot((double) values.get(1) - 0.04, (double) values.get(2) + 0.025))
                .isLessThan((double) values.get(3));
        assertThat(Files.readAllLines(out.resolve("d.csv")))
                .containsExactly(
                        "defect,x,y,uncertainty,score",
                        values.stream()
                                .map(value -> Text.exact(((Number) value).doubleValue()))
                                .collect(Collectors.joining(",")));
        assertThat(outcome.output())
                .contains("56 paths", "1 MHz", "duration 400 µs", "tone burst", "band ", "1 defect");
        assertThat(outcome.warnings()).isEmpty();
    }

    @Test
    void aPlateBesideItselfHasNoDefect() {
        Chladni.Outcome outcome = run(BENCH.replace("hole.npy", "intact.npy") + "locate; save 'd.csv'; save 'd.svg'");
        assertThat(outcome.output()).contains("no defect");
        assertThat(outcome.warnings()).singleElement().asString().contains("same as their baseline");
        assertThat(out.resolve("d.csv")).hasContent("defect,x,y,uncertainty,score");
        assertThat(Scripts.error(BENCH.replace("hole.npy", "intact.npy") + "locate; defects[0]", out))
                .hasMessageContaining("found none");
    }

    @ParameterizedTest
    @ValueSource(strings = {"npz", "mat"})
    void savedTracesLoadBackExactlyAndNeedNoSettings(String ending) {
        String probe = "[traces.trace(2, 5).toList(), traces.times.toList(), locate.list]";
        Object before =
                run(BENCH + "save traces, to 't." + ending + "'; " + probe).value();
        assertThat(run("load 't." + ending + "'; " + probe).value()).isEqualTo(before);
    }

    @Test
    void theSettingsMayComeInAnyOrderAndGoBackToAuto() {
        Object usual = run(BENCH + "locate.list").value();
        List<String> lines = new ArrayList<>(BENCH.lines().toList());
        Collections.reverse(lines);
        assertThat(run(String.join("\n", lines) + "\nlocate.list").value()).isEqualTo(usual);
        String choices = "pulse toneBurst(80.kHz); gate [20.us, 0.35.ms]; band [60.kHz, 100.kHz]; mode A0; ";
        assertThat(run(BENCH + choices + "traces.band + traces.gate").value())
                .isEqualTo(List.of(60e3, 100e3, 20e-6, 0.35e-3));
        assertThat(run(BENCH + choices + "pulse auto; gate auto; band auto; mode auto; locate.list")
                        .value())
                .isEqualTo(usual);
    }

    @Test
    void theNewWordsLeaveVariablesOfTheSameNameAlone() {
        assertThat(run("band = 3; mode = [4, 5]; traces = 2; defects = 1; [band - 1, mode[1], traces * 2, defects]")
                        .value())
                .isEqualTo(List.of(2, 5, 4, 1));
        assertThat(run("sweep(mode: [1, 2]) { mode }['value']").value()).isEqualTo(List.of(1.0, 2.0));
    }

    @Test
    void theDispersionIsAResultWithATableAndAPicture() throws IOException {
        Object speed =
                run("plate aluminium, thickness 1.mm, density 2710; dispersion within [10.kHz, 2.MHz]; save 'd.csv'; save 'd.pdf'; dispersion.phaseSpeed(A0, 300.kHz)")
                        .value();
        assertThat((double) speed).isCloseTo(1537.924831, within(1e-5));
        assertThat(Files.readAllLines(out.resolve("d.csv")))
                .hasSize(401)
                .startsWith("mode,frequency,wavenumber,phaseSpeed,groupSpeed");
        assertThat(Scripts.error("dispersion", out)).hasMessageContaining("plate aluminium");
    }

    @Test
    void whatIsMissingIsNamed() {
        String load = "load 'hole.npy', baseline 'intact.npy', rate 1.MHz; ";
        assertThat(Scripts.error(load + "locate", out)).hasMessageContaining("measure on stations");
        assertThat(Scripts.error(load + "measure on stations('sensors.csv'); locate", out))
                .hasMessageContaining("plate aluminium");
        assertThat(Scripts.error("load 'hole.npy', rate 1.MHz, conjugate true", out))
                .hasMessageContaining("for frequency data");
        assertThat(Scripts.error("load 'tx{source}.txt', rate 1.MHz", out)).hasMessageContaining("tx{source}.txt");
        assertThat(Scripts.error("traces", out)).hasMessageContaining("no traces yet");
    }
}
