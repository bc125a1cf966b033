package org.chladni.dsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.chladni.experiment.Data;
import org.chladni.experiment.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LanguageTest {
    @TempDir
    Path out;

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            1/3 | 0.3333333333333333
            x = 7; x /= 2; x | 3.5
            [0.1.class.simpleName, 2**-1, -2**2] | [Double, 0.5, -4]
            x = 100000 * 100000; x += 1; [x, x * x] | [10000000001, 1.0000000002E20]
            [1.5.mm, 2.cm, 3.m, 4.Hz, 20.kHz, 69.GPa, 180.deg == pi] | [0.0015, 0.02, 3.0, 4.0, 20000.0, 6.9E10, true]
            [linspace(0, 1, 3), logspace(-2, 0, 3), sqrt([4, 9]), median(3, 1, 2)] | [[0.0, 0.5, 1.0], [0.01, 0.1, 1.0], [2.0, 3.0], 2.0]
            z = 1 - complex(0, 2) * 2 / 4; [z.re, z.im] | [1.0, -1.0]
            def plot(x) { "mine $x" }; plot 3 | mine 3
            data = [1, 2]; image = 5; data[0] + image | 6
            def alpha = 1; sweep(alpha: [2, 3]) { alpha }["value"] | [2.0, 3.0]
            x = 0; sweep(seed: 1..4) { x = seed }; x | 0
            sweep(a: [1, 2], b: [10]) { p, q -> [sum: p + q] }.rows*.sum | [11.0, 12.0]
            defaults n 3; n = n + 1; defaults n 9; n | 4
            """)
    void scriptsComputeAsAScientistExpects(String script, String value) {
        assertThat(String.valueOf(Scripts.value(script))).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wavenumber(2, 3); obstacle(disk(0.5), edge: free); measure(on: circle(3), points: 6); noise(0.1, seed: 4)",
                "noise 0.1, seed 4\nmeasure on circle(3),\n  points 6 // a comment\nobstacle disk(1)\n  .scaled(0.5), edge free\nwavenumber [2, 3]",
                "def noise = 0.1; points = 12; noise noise, seed: 2 + 2; measure on circle(3), points points / 2; wavenumber (1 + 1) * 1, 3; obstacle disk(r: 0.5).edge('free')",
                "if (true) wavenumber 2, 3 else noise -1\nfor (r in [0.5]) { obstacle disk(r); obstacle edge free }\nnoise 0.1; noise seed 4; [1].each { measure on circle(3), points 6 }"
            })
    void allSpellingsMeanTheSame(String script) {
        Data expected = (Data)
                Scripts.value(
                        "wavenumber 2, 3; obstacle disk(0.5), edge free; measure on circle(3), points 6; noise 0.1, seed 4; data");
        assertThat(((Data) Scripts.value(script + "\ndata")).matrices()).isEqualTo(expected.matrices());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
    void aScriptRunsTheSameInEveryEncodingAndLocale(String encoding) throws IOException {
        String text = (encoding.equals("UTF-8") ? "\uFEFF" : "")
                + "// Größe\r\nnoise 0.25\r\nprintf 'é %.1f', 1\r\nstatus\r\n";
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR"));
            assertThat(Chladni.run(Files.write(out.resolve("a.chl"), text.getBytes(encoding)), Map.of(), out)
                            .output())
                    .startsWith("é 1.0")
                    .contains("0.25 (published, seed 1)");
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void aReconstructionSaysWhatItDid() {
        Chladni.Outcome outcome = Chladni.run(
                "obstacle star(r: 1, a: 0.3, n: n); measure on circle(2), points 40; noise 0.05; w = reconstruct with tikhonov(auto)",
                Map.of("n", 5),
                out);
        assertThat(outcome.output())
                .contains(
                        "star(r: 1, a: 0.3, n: 5), clamped; κ = 2; 40 stations on circle(2)",
                        "residual ",
                        "actual 0.22 %; estimated 0.29 %",
                        "α = 1.2e-12");
        assertThat(outcome.results())
                .containsExactly((Result) outcome.variables().get("w"));
    }

    @Test
    void filesAreReadBesideTheScriptAndWrittenToOut() throws IOException {
        Path folder = Files.createDirectory(out.resolve("in"));
        Files.writeString(folder.resolve("array.csv"), "x,y\n2,0\n0,2\n-2,0\n");
        Chladni.run(
                Files.writeString(
                        folder.resolve("a.chl"),
                        "obstacle disk(); measure on stations('array.csv'), only displacement; data; save 'n.csv'"),
                Map.of(),
                out);
        assertThat(Files.readAllLines(out.resolve("n.csv")))
                .hasSize(3)
                .allMatch(line -> line.matches("([-+.e\\d]+i,?){3}"));
    }

    @Test
    void aSweepOverSeedsKeepsItsSeedAndItsRowsBesideAFailure() throws IOException {
        Chladni.Outcome outcome = Chladni.run(
                "sweep(r: [1, 3], seed: 1..2, tag: ['=A1']) { obstacle disk(r); noise 0.1; data.estimatedNoise }; save 't.csv'",
                Map.of(),
                out);
        List<String> lines = Files.readAllLines(out.resolve("t.csv"));
        assertThat(lines).hasSize(5).startsWith("r,seed,tag,value,error");
        assertThat(lines.get(1))
                .startsWith("1,1,'=A1,0.00")
                .isNotEqualTo(lines.get(2).replace("1,2,", "1,1,"));
        assertThat(lines.get(4)).contains("reaches the array");
        assertThat(outcome.warnings()).singleElement().asString().startsWith("2 of 4 runs failed");
    }

    @Test
    void aSavedBoundaryServesAsAnObstacle() throws IOException {
        Object overlap = Chladni.run(
                        "obstacle ellipse(0.8, 0.5); noise 0.05; refine; save 'b.csv'; truth = boundary; obstacle outline('b.csv'); refine(from: truth).overlap",
                        Map.of(),
                        out)
                .value();
        assertThat((Double) overlap).isGreaterThan(0.995);
        assertThat(Files.readAllLines(out.resolve("b.csv")))
                .startsWith("component,x,y")
                .hasSizeGreaterThan(200);
    }
}
