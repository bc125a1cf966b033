package org.chladni.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs Debian's Python in a folder, or skips the test if it lacks SciPy or h5py. */
final class Python {
    private Python() {}

    static void run(Path folder, String... arguments) throws IOException, InterruptedException {
        for (String module : List.of("scipy", "h5py")) {
            assumeTrue(
                    Files.isDirectory(Path.of("/usr/lib/python3/dist-packages", module)),
                    "Debian's python3-" + module + " is not installed");
        }
        List<String> command = new ArrayList<>(List.of("/usr/bin/python3"));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }
}
