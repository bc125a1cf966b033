package org.chladni.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.chladni.io.TraceFiles;
import org.chladni.io.TraceOptions;
import org.chladni.traces.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a user of MATLAB or NumPy, or an instrument, writes and means. */
class HabitsTest {
    @TempDir
    Path out;

    private Chladni.Outcome run(String script) {
        return Chladni.run(
                script.replace(
                        "FAULTS",
                        Scripts.ROOT.resolve("dsl/src/test/resources/faults").toString()),
                Map.of(),
                out);
    }

    private double number(String script) {
        return ((Number) run(script).value()).doubleValue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            mean(vector([1, 2, 6]), 0)                      | 3
            mean([1, 2, 6], 0)                              | 3
            mean(1, 2, 6)                                   | 3
            median(vector([1, 2, 6]), 0)                    | 2
            mean(matrix([[1, 2], [3, 8]]), 0)[1]            | 5
            mean(matrix([[1, 2i], [3, 8]]), 1)[0].im        | 1
            median([[1, 2, 9], [3, 8, 4]], 1)[1]            | 4
            matrix([[1, 2], [3, 8]]).sum(1)[1]              | 11
            vector([1, 2, 3]).sum(0)                        | 6
            argmax([1, 5, 2, 5])                            | 1
            argmin(matrix([[4, 5], [3, 2]]))                | 3
            argmin(matrix([[1, 5], [3, 2]]), 0)[1]          | 1
            cumsum([1, 2i, 3])[2].re                        | 4
            det(matrix([[1, 2], [3, 4]]))                   | -2
            det(matrix([[0, 1i], [1, 0]])).im               | -1
            det(diag([1e-170, 3e170]))                      | 3
            det(matrix([[1, 2], [2, 4]]))                   | 0
            pinv(matrix([[1, 2], [2, 4]]))[1, 1]            | 0.16
            pinv(matrix([[1, 0, 1]]))[2, 0]                 | 0.5
            """)
    void aFunctionMeansWhatItDoesInNumPy(String script, double expected) {
        assertThat(number(script)).isCloseTo(expected, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            vector([1, 2, 3]).sum(1)                              | only the axis 0
            mean(vector([1, 2, 3]), 4.5)                          | which is an axis
            median(eye(2), 2)                                     | The axis
            det(ones(2, 3))                                       | square
            waves acoustic; obstacle disk(1); eigenvalues         | acoustic waves
            obstacle disk(1), edge free; eigenvalues              | other edges
            load 'FAULTS/untimed.lvm'                             | how fast it was sampled
            load 'FAULTS/rigol-x.csv'                             | rate
            load 'FAULTS/three-shots.lvm', samples 60             | multiple of 60
            """)
    void whatWouldBeWrongIsRefused(String script, String cause) {
        assertThatThrownBy(() -> run(script)).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            plate aluminium, density 2.7, thickness 2.mm                          | write 2700
            plate youngs 69, density 2700, thickness 2.mm                         | is in Pa
            mean([1, 2, 6], 0)                                                    | is an axis
            plate PMMA, thickness 2.mm                                            | static modulus
            A = eye(2); [U, S, V] = svd(A); U * S * V.H                           | diag(s)
            A = eye(2); [X, D] = eig(A); diag(D)                                  | values first
            U = eye(3); r = 0; U[0..-1, 0..r - 1]                                 | ends at -1
            plate steel, thickness 3.mm; u = 0.001; uncertainty thickness u       | has no unit
            load 'FAULTS/three-shots.lvm'                                         | samples 64
            load 'FAULTS/over-range.csv'                                          | clipped
            """)
    void whatMayBeMeantOtherwiseGetsAWarning(String script, String advice) {
        assertThat(run(script).warnings()).anyMatch(warning -> warning.contains(advice));
    }

    @Test
    void theRightSpellingsGetNone() {
        assertThat(run("""
                A = eye(2); [U, s, V] = svd(A); U * diag(s) * V.H; [w, X] = eig(A); diag(w); r = 1; U[0..-1, 0..r - 1]; s[1..-2 + r]
                plate PMMA, youngs 4.12e9, poisson 0.393, thickness 2.mm""").warnings()).isEmpty();
    }

    @Test
    void eachLineThatSubtractsListsIsNamed() {
        assertThat(run("n = 3; t = linspace(0, 1, n)\nsin(t) - cos(t)\nfor (i in 1..3) {\n  exp(t) - t\n}")
                        .warnings())
                .map(warning -> warning.substring(0, "In line 2".length()))
                .containsExactly("In line 2", "In line 4");
    }

    @Test
    void theUnitOfAnUncertainThicknessIsTheOneThatWasTyped() {
        assertThat(run("uncertainty thickness 0.1%; plate steel, thickness 4.mm; status")
                        .output())
                .contains("wavenumber 0.05 %");
        assertThat(run("plate steel, thickness 10.mm; uncertainty gain 1%, thickness 2.mm; status")
                        .output())
                .contains("wavenumber 10 %");
    }

    @Test
    void aSweepsNanIsAnEmptyCell() throws IOException {
        run("sweep(seed: 1..2) { [found: 2 - seed, err: seed == 2 ? Double.NaN : 0.5] }; save 't.csv'");
        assertThat(Files.readAllLines(out.resolve("t.csv"))).endsWith("1,1,0.5", "2,0,");
    }

    @ParameterizedTest
    @ValueSource(strings = {"signed", "accounting"})
    void aUnitInACellsFormatCounts(String format) {
        assertThat(number("obstacle disk(0.01); measure on stations('FAULTS/stations-" + format
                        + "-format.xlsx'); data.sources.x[2]"))
                .isEqualTo(-0.1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'FAULTS/millivolts.lvm'                 | 2 | 1 | 2e6    | 0
            'FAULTS/milliseconds.lvm'               | 2 | 1 | 2e6    | 0
            'FAULTS/untimed.lvm', rate 2.MHz        | 2 | 1 | 2e6    | 0
            'FAULTS/serial-number.lvm'              | 2 | 2 | 2e6    | 0
            'FAULTS/three-shots.lvm', samples 64    | 2 | 3 | 2e6    | 0
            'FAULTS/infiniium-start.csv'            | 1 | 1 | 2e6    | -4e-6
            'FAULTS/infiniium-one.csv'              | 1 | 1 | 2e6    | -4e-6
            'FAULTS/blank-column.csv'               | 2 | 1 | 2e6    | -4e-6
            'FAULTS/settings-beside.csv'            | 2 | 1 | 2e6    | -4e-6
            'FAULTS/rigol-x.csv', rate 2.MHz        | 2 | 1 | 2e6    | -4e-6
            'FAULTS/over-range.csv'                 | 2 | 1 | 2e6    | -4e-6
            'FAULTS/long-header.wav'                | 4 | 1 | 192000 | 0
            'FAULTS/padded.wav'                     | 2 | 1 | 192000 | 0
            'FAULTS/rf64.wav'                       | 2 | 1 | 192000 | 0
            """)
    void anInstrumentsFileHasItsTraces(String clauses, int receivers, int sources, double rate, double start) {
        run("load " + clauses + "; save traces, to 't.npz'");
        Signals signals =
                TraceFiles.read(out.resolve("t.npz"), TraceOptions.DEFAULT).signals();
        assertThat(List.of(signals.receivers(), signals.sources(), signals.samples()))
                .containsExactly(receivers, sources, 64);
        assertThat(signals.rate()).isCloseTo(rate, within(1e-3));
        assertThat(signals.start()).isCloseTo(start, within(1e-15));
        assertThat(signals.trace(0, 0)[1]).isCloseTo(0.064422, within(5e-5));
        assertThat(signals.trace(Math.min(1, receivers - 1), 0)[1])
                .isCloseTo(receivers == 1 ? 0.064422 : 0.208333, within(5e-5));
    }
}
