package org.chladni.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchIT {
    @TempDir
    Path folder;

    @Test
    void eachSaveRunsTheScriptAfreshWhateverWentWrongBefore() throws IOException, InterruptedException {
        String image = "obstacle disk(); reconstruct grid 20\n";
        try (Watching watch =
                new Watching(folder, "x = 1; def f() { 2 }; wavenumber 3\n" + image, Map.of(), "-D", "given=7")) {
            assertThat(watch.nextRun()).contains("κ = 3", "Watching study.chl;");
            byte[] first = Files.readAllBytes(folder.resolve("reconstruction.png"));
            assertThat(watch.save("study.chl", "println x").nextRun())
                    .contains("study.chl has changed.", "study.chl:1:9: error:");
            assertThat(watch.save("study.chl", "println f()").nextRun()).contains("error:");
            assertThat(watch.save("study.chl", image + "println given * 6").nextRun())
                    .contains("κ = 2", "42");
            assertThat(Files.readAllBytes(folder.resolve("reconstruction.png"))).isNotEqualTo(first);
            assertThat(folder.resolve("reconstruction-2.png")).doesNotExist();

            watch.save("study.chl", "println 'begun'; while (true) {}").until("begun");
            assertThat(watch.save("study.chl", "println 'next'").nextRun()).contains("Interrupted.", "next");

            Files.delete(folder.resolve("study.chl"));
            assertThat(watch.nextRun()).contains("error:", "study.chl");
            Files.writeString(folder.resolve("study.chl"), "println 'back'");
            assertThat(watch.nextRun()).contains("back");

            watch.process.destroy();
            assertThat(watch.process.waitFor()).isEqualTo(143);
        }
    }

    @Test
    void filesThatItReadsAreWatchedEvenIfMissingButItsOwnWritesAreNoChange() throws IOException {
        Files.writeString(folder.resolve("part.chl"), "println 'one'");
        String script =
                "run 'part.chl'; measure on stations('s.csv'); obstacle disk(0.3); save data, to 'd.npz'; load 'd.npz'; save data, to 'd.npz'";
        try (Watching watch = new Watching(folder, script, Map.of())) {
            assertThat(watch.nextRun()).contains("one", "error:");
            assertThat(watch.save("s.csv", "x,y\n2,0\n0,2\n-2,0\n").nextRun())
                    .contains("s.csv has changed.", "3 stations", "and 3 other files")
                    .doesNotContain("Interrupted");
            assertThat(watch.save("part.chl", "println 'two'").nextRun())
                    .contains("part.chl has changed.", "two")
                    .containsOnlyOnce("has changed");
        }
    }

    @Test
    void itNeedsAScriptThatExistsAndNoShard() {
        assertThat(Program.run(folder, "--watch", "-e", "1").err()).contains("--watch needs a script file");
        assertThat(Program.run(folder, "--watch", "a.chl", "--shard", "1/2").status())
                .isEqualTo(2);
        assertThat(Program.run(folder, "--watch", "a.chl").status()).isEqualTo(1);
    }

    @Test
    void linksAreFollowedAndAScriptThatRewritesItsInputComesToRest() throws IOException {
        Files.createSymbolicLink(folder.resolve("link"), Files.createDirectories(folder.resolve("real/below")));
        Files.writeString(folder.resolve("real/part.chl"), "println 'one'");
        try (Watching watch = new Watching(folder, "run 'link/../part.chl'", Map.of())) {
            watch.nextRun();
            assertThat(watch.save("real/part.chl", "println 'two'").nextRun()).contains("two");
            watch.save("study.chl", "run 'link/../part.chl'; new File('real/part.chl') << ' '");
            assertThat(watch.nextRun()).contains("part.chl changes during every run");
            watch.save("study.chl", "obstacle disk(); save data, to 'real/below/d.npz'")
                    .nextRun();
            assertThat(watch.save("study.chl", "load 'link/d.npz'; save data, to 'real/below/d.npz'")
                            .nextRun())
                    .containsOnlyOnce("has changed");
        }
    }
}
