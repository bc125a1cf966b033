package org.chladni.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.complex.Complex;
import org.chladni.experiment.Data;
import org.chladni.experiment.Reconstruction;
import org.chladni.linalg.ComplexMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Scenes written in the language, against values from an independent implementation. */
class OracleTest {
    private static List<CSVRecord> table(String name) throws IOException {
        try (Reader reader =
                Files.newBufferedReader(Scripts.ROOT.resolve("runtime/src/test/resources/oracles/" + name))) {
            return CSVFormat.DEFAULT.builder().setHeader().get().parse(reader).getRecords();
        }
    }

    static Stream<Object[]> scenes() throws IOException {
        return table("scenes.csv").stream().map(row -> new Object[] {row.get("scene"), row.get("script")});
    }

    private static double error(String scene, String kind, String script) throws IOException {
        ComplexMatrix actual = ((Data) Scripts.value(
                        script + (kind.equals("far") ? "; measure at infinity, points 6" : "") + "; data"))
                .matrix();
        List<CSVRecord> rows = table("matrices.csv").stream()
                .filter(row -> row.get("scene").equals(scene) && row.get("kind").equals(kind))
                .toList();
        return error(actual, rows);
    }

    private static double error(ComplexMatrix actual, List<CSVRecord> rows) {
        assertThat(rows).hasSize(actual.rows() * actual.columns());
        return rows.stream()
                        .mapToDouble(
                                row -> actual.get(Integer.parseInt(row.get("row")), Integer.parseInt(row.get("column")))
                                        .subtract(new Complex(
                                                Double.parseDouble(row.get("re")), Double.parseDouble(row.get("im"))))
                                        .abs())
                        .max()
                        .orElseThrow()
                / actual.maxAbs();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("scenes")
    void theMatricesMatch(String scene, String script) throws IOException {
        for (String kind : List.of("near", "far")) {
            assertThat(error(scene, kind, script)).as(kind).isLessThan(1e-7);
            if (scene.contains("clamped") && !scene.startsWith("pair")) {
                assertThat(error(scene, kind, script + "; solver tolerance 1e-10"))
                        .as(kind + ", finely")
                        .isLessThan(1e-10);
            }
        }
    }

    static Stream<Object[]> defects() throws IOException {
        return table("defects.csv").stream().map(row -> new Object[] {row.get("scene"), row.get("script")});
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("defects")
    void thickPlatesInclusionsAndMassesMatch(String scene, String script) throws IOException {
        Data data = (Data) Scripts.value(script + "; data");
        List<CSVRecord> rows = table("defect-matrices.csv").stream()
                .filter(row -> row.get("scene").equals(scene))
                .toList();
        assertThat(data.warnings()).isEmpty();
        assertThat(error(data.matrix(), rows)).isLessThan(1e-7);
    }

    @Test
    void theImagesMatch() throws IOException {
        Map<String, String> scripts = table("scenes.csv").stream()
                .collect(Collectors.toMap(row -> row.get("scene"), row -> row.get("script")));
        Map<String, Reconstruction> images = new HashMap<>();
        for (CSVRecord row : table("images.csv")) {
            Reconstruction image = images.computeIfAbsent(
                    scripts.get(row.get("scene")).replace("points 6", "points 40") + "; reconstruct with tikhonov("
                            + row.get("alpha") + "), region [-2, 2], grid 9",
                    script -> (Reconstruction) Scripts.value(script));
            assertThat(image.at(Double.parseDouble(row.get("x")), Double.parseDouble(row.get("y"))))
                    .as(row.toString())
                    .isCloseTo(Double.parseDouble(row.get("W")), within(1e-4));
        }
        assertThat(images).hasSizeGreaterThanOrEqualTo(3);
    }
}
