package org.chladni.repl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineIT {
    private static final String SWEEP =
            "obstacle disk(); sweep(label: ['a,b', '=c'], seed: 1..5) { noise 0.1; [mean: reconstruct(grid: 12).mean, '-x': -seed / 3] }; save 'table.csv'";

    @TempDir
    Path folder;

    @Test
    void theReadmesCommandWritesItsPicture() throws IOException {
        Matcher command = Pattern.compile("\\./chladni -e '([^']+)'")
                .matcher(Files.readString(Program.ROOT.resolve("README.md")));
        assertThat(command.find()).isTrue();
        Program.Ending ending = Program.run(folder, "-e", command.group(1), "--out", "new folder");
        assertThat(ending.err()).isEmpty();
        assertThat(ending.out()).contains("α = 1.2e-12", "overlap 0.99", "new folder/reconstruction.png (no display)");
        assertThat(ImageIO.read(folder.resolve("new folder/reconstruction.png").toFile())
                        .getWidth())
                .isGreaterThan(600);
    }

    @Test
    void mistakesHaveTheirExitStatusAndNoTraceUnlessAsked() {
        Program.Ending mistake = Program.run(folder, "-e", "println 'first'; noise -1");
        assertThat(mistake).isEqualTo(new Program.Ending(1, "first\n", """
                -e:1:18: error: The noise level must be zero or positive, but is -1.
                  1 | println 'first'; noise -1
                    |                  ^^^^^
                """));
        assertThat(Program.run(folder, "--debug", "-e", "noise -1").err()).contains("\tat org.chladni");
        assertThat(Program.run(folder, "missing.chl"))
                .isEqualTo(
                        new Program.Ending(1, "", "error: There is no file missing.chl. Check its name and folder.\n"));
        assertThat(Program.run(folder, "--thread", "2"))
                .isEqualTo(new Program.Ending(
                        2, "", "error: Unknown option --thread. Did you mean --threads? See chladni --help.\n"));
        for (String wrong : List.of("--threads=0", "--shard=3/2", "-Dx", "--out")) {
            assertThat(Program.run(folder, wrong).status()).as(wrong).isEqualTo(2);
        }
        assertThat(Program.run(folder, "--help").out()).contains("--shard=K/N");
        assertThat(Program.run(folder, "--version").out())
                .isEqualTo("Chladni " + System.getProperty("chladni.version") + "\n");
    }

    @Test
    void aPipeIsAScriptWithTypedVariablesInAnyLocale() {
        ProcessBuilder builder =
                Program.chladni(folder, "-D", "n=2", "-Dk=[0.5, 3.mm]", "-D", "name=a=b", "-D", "on=true");
        builder.environment().putAll(Map.of("LC_ALL", "C", "CHLADNI_OPTS", "-Duser.language=de"));
        assertThat(Program.finish(builder, "println([n + 1, k, name, !on, 'κ', sprintf('%.1f', 0.5)])\nexit\n"))
                .isEqualTo(new Program.Ending(0, "[3, [0.5, 0.003], a=b, false, κ, 0.5]\n", ""));
    }

    @Test
    void aVariableKeepsItsZerosInAName() {
        assertThat(Program.run(
                                folder,
                                "-D",
                                "run=007",
                                "-D",
                                "level=5%",
                                "-e",
                                "println \"scan_${run}.mat ${run + 1} $level\"")
                        .out())
                .isEqualTo("scan_007.mat 8 0.05\n");
    }

    @Test
    void aFullStandardOutputIsAFailure() {
        assumeTrue(Files.exists(Path.of("/dev/full")));
        Program.Ending ending =
                Program.finish(Program.chladni(folder, "-e", "println 'a'").redirectOutput(new File("/dev/full")), "");
        assertThat(ending.status()).isEqualTo(1);
        assertThat(ending.err()).contains("standard output: no space left on device");
    }

    @ParameterizedTest
    @CsvSource({"JAVA_TOOL_OPTIONS, -XX:+UseSerialGC", "JDK_JAVA_OPTIONS, -XX:+UseG1GC -Xmx90m", "CHLADNI_OPTS, -Xmx80m"
    })
    void theUsersJavaOptionsWin(String variable, String options) {
        ProcessBuilder builder = Program.chladni(folder, "-e", "println 'fine'");
        builder.environment().put(variable, options);
        assertThat(Program.finish(builder, "").out()).isEqualTo("fine\n");
    }

    @Test
    void theTasksOfAJobArrayMayCountFromZeroAndHaveTheirOwnFlags() {
        for (String task : List.of("0", "1")) {
            ProcessBuilder builder = Program.command(
                    folder,
                    "sh",
                    Program.ROOT.resolve("scripts/examples/sweep.sbatch").toString(),
                    "-e",
                    "sweep(seed: 1..3) { seed }",
                    "--out",
                    "results",
                    "--headless");
            builder.environment()
                    .putAll(Map.of(
                            "SLURM_ARRAY_TASK_ID",
                            task,
                            "SLURM_ARRAY_TASK_COUNT",
                            "2",
                            "SLURM_ARRAY_TASK_MIN",
                            "0",
                            "SLURM_ARRAY_TASK_MAX",
                            "1"));
            builder.environment()
                    .merge("PATH", Program.LAUNCHER.getParent().toString(), (path, ours) -> ours + ":" + path);
            Program.prepare(folder);
            assertThat(Program.finish(builder, "").err()).isEmpty();
        }
        assertThat(Program.run(folder, "merge", "results").status()).isZero();
        assertThat(folder.resolve("results/sweep-1.csv")).hasContent("seed,value\n1,1\n2,2\n3,3");
    }

    @Test
    void anArchiveThatWasCutShortIsLeftAside() throws IOException {
        ProcessBuilder builder = Program.chladni(folder, "-e", "println 'fine'");
        Path cache = Files.createDirectory(folder.resolve("cache"));
        try (DirectoryStream<Path> archives =
                Files.newDirectoryStream(Path.of(builder.environment().get("CHLADNI_CACHE")), "*.jsa")) {
            for (Path archive : archives) {
                String name = archive.getFileName().toString();
                Files.write(cache.resolve(name), Arrays.copyOf(Files.readAllBytes(archive), 9_000_000));
                Files.copy(archive.resolveSibling(name + ".size"), cache.resolve(name + ".size"));
                // A recent attempt keeps the launcher from writing a new one in the background.
                Files.createFile(cache.resolve(name + ".tried"));
            }
        }
        builder.environment().put("CHLADNI_CACHE", cache.toString());
        assertThat(cache).isNotEmptyDirectory();
        assertThat(Program.finish(builder, "")).isEqualTo(new Program.Ending(0, "fine\n", ""));
    }

    @Test
    void aLoadedMatrixThatDoesNotFitIsRefusedEvenIfUnused() {
        Program.Ending ending =
                Program.run(folder, "-e", "obstacle disk(); save data, to 'n.npy'; measure points 30; load 'n.npy'");
        assertThat(ending.status()).isEqualTo(1);
        assertThat(ending.err()).contains("is 80 × 80, but the array (30 stations on circle(2)) gives 60 × 60");
    }

    @Test
    void shardsResumeAndMergeIntoExactlyTheUnshardedTable() throws IOException {
        Program.run(folder, "-e", SWEEP, "--out", "whole", "--threads", "1");
        Program.run(folder, "-e", SWEEP, "--out", "parts", "--shard", "1/3");
        Program.run(folder, "-e", SWEEP, "--out", "parts", "--shard", "2/3");
        // As if shard 2 had been killed in the middle of its third row.
        Path journal = folder.resolve("parts/sweep-1.shard-2-of-3.csv");
        List<String> lines = Files.readAllLines(journal);
        Files.writeString(
                journal,
                String.join("\n", lines.subList(0, 3)) + "\n" + lines.get(3).substring(0, 25));
        Program.Ending early = Program.run(folder, "merge", "parts");
        assertThat(early.status()).isEqualTo(1);
        assertThat(early.err()).contains("4 of 10 rows of sweep 1 are missing", "Run --shard 2/3 and 3/3 again");
        assertThat(Program.run(folder, "-e", SWEEP.replace("0.1", "0.2"), "--out", "parts", "--shard", "2/3")
                        .err())
                .contains("holds rows of another script");
        assertThat(Program.run(folder, "-e", SWEEP, "--out", "parts", "--shard", "2/3")
                        .out())
                .contains("2 rows taken from an earlier run");
        Program.run(folder, "-e", SWEEP, "--out", "parts", "--shard", "3/3");
        assertThat(Program.run(folder, "merge", "parts").status()).isZero();
        assertThat(folder.resolve("parts/table.csv")).hasSameBinaryContentAs(folder.resolve("whole/table.csv"));
    }

    @Test
    void aStoppedScriptKeepsTheRowsThatItFinished() throws IOException, InterruptedException {
        Process script = Program.chladni(
                        folder,
                        "--threads",
                        "1",
                        "-e",
                        "sweep(seed: 1..9) { if (seed == 4) { println 'waiting'; sleep 1e6 }; seed }")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(script.inputReader().readLine()).isEqualTo("waiting");
        script.toHandle().destroy();
        script.waitFor();
        assertThat(folder.resolve("sweep-interrupted.csv")).hasContent("seed,value\n1,1\n2,2\n3,3");
    }
}
