package org.chladni.testing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.chladni.linalg.ComplexMatrix;

/** The tables of right values under src/test/resources/oracles. */
public final class Oracles {
    private Oracles() {}

    /** The rows of a table, without its header. */
    public static List<String[]> rows(String name) {
        try (InputStream in = Oracles.class.getResourceAsStream("/oracles/" + name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .skip(1)
                    .map(line -> line.split(","))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The largest difference, relative to the largest expected entry. */
    public static double error(ComplexMatrix actual, ComplexMatrix expected) {
        return actual.minus(expected).maxAbs() / expected.maxAbs();
    }
}
