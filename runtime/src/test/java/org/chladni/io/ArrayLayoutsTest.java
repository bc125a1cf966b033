package org.chladni.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What h5py, NumPy and SciPy write in seeded random layouts is read back exactly. -Dlayouts=N tries another seed. */
class ArrayLayoutsTest {
    @Test
    void everyLayoutIsReadBackExactly(@TempDir Path folder) throws IOException, InterruptedException {
        Python.run(
                folder,
                Path.of("src/test/resources/layouts.py").toAbsolutePath().toString(),
                System.getProperty("layouts", "1"));
        List<String> wrong = new ArrayList<>();
        int checked = 0;
        try (DirectoryStream<Path> lists = Files.newDirectoryStream(folder, "*.txt")) {
            for (Path list : lists) {
                String file = list.getFileName().toString().replace(".txt", "");
                Map<String, NumericArray> arrays = DataFiles.variables(folder.resolve(file));
                for (String line : Files.readAllLines(list)) {
                    String[] fields = line.split(";", -1);
                    Throwable fault = catchThrowable(() -> assertHolds(arrays.get(fields[0]), fields[1], fields[2]));
                    if (fault != null) {
                        wrong.add(file + " " + fields[0] + ": " + fault.getMessage());
                    }
                    checked++;
                }
            }
        }
        assertThat(wrong).isEmpty();
        assertThat(checked).isGreaterThan(600);
    }

    private static void assertHolds(NumericArray array, String sizes, String values) {
        assertThat(array.sizes()).map(String::valueOf).containsExactly(sizes.split(" ", -1));
        String[] parts = values.split(" ", -1);
        for (int i = 0; i < parts.length / 2; i++) {
            Complex z = array.get(i) instanceof Double real ? new Complex(real) : (Complex) array.get(i);
            if (z.getReal() != Double.parseDouble(parts[2 * i])
                    || z.getImaginary() != Double.parseDouble(parts[2 * i + 1])) {
                throw new AssertionError("entry " + i + " is " + z + ", not " + parts[2 * i] + ", " + parts[2 * i + 1]);
            }
        }
    }
}
