package org.chladni.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Recording;
import org.chladni.data.Stations;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One table of stations and one of entries, saved again as people, Windows and spreadsheets do, one change at a time. */
class TableVariantsTest {
    private static final Path VARIANTS = Path.of("src/test/resources/variants");

    private static final Map<String, String> REFUSED = Map.ofEntries(
            Map.entry("infinity-value", "line 2, \"inf\", is infinite"),
            Map.entry("error-cell", "line 2, \"#DIV/0!\", is a spreadsheet's error"),
            Map.entry("dirty-cell", "about 1"),
            Map.entry("negatives-in-brackets", "is in brackets"),
            Map.entry("trailing-minus", "-\", is not a number"),
            Map.entry("thousands-commas", "may separate thousands"),
            Map.entry("thousands-points", "may separate thousands"),
            Map.entry("thousands-spaces", "is not a number"),
            Map.entry("header-only", "no rows of numbers"),
            Map.entry("empty-file", "it is empty"));

    /** These lack one number, which an entry may and a station may not. */
    private static final Set<String> GAPS = Set.of("nan-value", "na-value", "empty-cell");

    static Stream<Path> stations() throws IOException {
        return files("stations");
    }

    static Stream<Path> entries() throws IOException {
        return files("entries");
    }

    private static Stream<Path> files(String folder) throws IOException {
        try (Stream<Path> files = Files.list(VARIANTS.resolve(folder))) {
            return files.sorted().toList().stream();
        }
    }

    private static String change(Path file) {
        return file.getFileName().toString().replace(".csv", "");
    }

    @ParameterizedTest
    @MethodSource("stations")
    void stationsAreTheSameOrRefusedWithTheCause(Path file) {
        String cause = GAPS.contains(change(file))
                ? "is missing"
                : Map.of("empty-column", "is missing", "missing-column", "is not understood")
                        .getOrDefault(change(file), REFUSED.get(change(file)));
        if (cause != null) {
            assertThatThrownBy(() -> PointFiles.stations(file)).hasMessageContaining(cause);
            return;
        }
        PointFiles.Read<Stations> read = PointFiles.readStations(file, null);
        assertThat(read.value().positions())
                .containsExactly(
                        new Point(1.4275, 0.464),
                        new Point(-0.68125, 1.337),
                        new Point(0, -1.50075),
                        new Point(0.0125, -0.0005),
                        new Point(-2, 0.03));
        assertThat(read.warnings()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("entries")
    void entriesAreTheSameOrRefusedWithTheCause(Path file) {
        String cause = Map.of("empty-column", "is empty", "missing-column", "no columns for the field")
                .getOrDefault(change(file), REFUSED.get(change(file)));
        if (cause != null) {
            assertThatThrownBy(() -> DataFiles.read(file)).hasMessageContaining(cause);
            return;
        }
        Recording read = DataFiles.read(file);
        ComplexMatrix matrix = read.matrices().get(0);
        boolean gap = GAPS.contains(change(file));
        assertThat(read.header().frequencies()).containsExactly(2e4);
        assertThat(List.of(matrix.get(0, 0), matrix.get(0, 1), matrix.get(1, 0), matrix.get(1, 1)))
                .containsExactly(
                        gap ? Complex.NaN : new Complex(1.5, -0.25),
                        new Complex(-2, 0),
                        new Complex(0, 3),
                        new Complex(0.004, 1234.5));
        assertThat(read.warnings()).hasSize(gap ? 1 : 0);
    }
}
