package org.chladni.dsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chladni.dsl.session.Host;
import org.chladni.figure.canvas.Sheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class ScriptCacheTest {
    private static final String SCRIPT = "print([1, 2].sum { it * 7 })";
    private static final FileTime LONG_AGO = FileTime.fromMillis(0);

    @TempDir
    Path cache;

    private String run(String... texts) {
        return runBuild("1", texts);
    }

    /** What a new process would print, with its warnings and its error. */
    private String runBuild(String build, String... texts) {
        StringBuilder said = new StringBuilder();
        Host host = new Host() {
            @Override
            public void print(String text) {
                said.append(text);
            }

            @Override
            public void warn(String warning) {
                said.append("warning: ").append(warning);
            }

            @Override
            public String show(Function<Boolean, Sheet> picture, String name) {
                return name;
            }
        };
        Interpreter interpreter = new Interpreter(host, cache);
        interpreter.cacheScripts(cache, build);
        try {
            Stream.of(texts).forEach(text -> interpreter.run("script", text));
        } catch (ScriptError e) {
            said.append(e.report());
        }
        return said.toString();
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> all = Files.walk(cache)) {
            return all.filter(Files::isRegularFile).toList();
        }
    }

    /** A file that is read is marked as used, and stays the same file; one that is compiled again is replaced. */
    private boolean isRead(Path file, Runnable work) throws IOException {
        Files.setLastModifiedTime(file, LONG_AGO);
        BasicFileAttributes before = Files.readAttributes(file, BasicFileAttributes.class);
        work.run();
        BasicFileAttributes after = Files.readAttributes(file, BasicFileAttributes.class);
        return after.fileKey().equals(before.fileKey())
                && !after.lastModifiedTime().equals(LONG_AGO);
    }

    private void runsRightly() {
        assertThat(run(SCRIPT)).isEqualTo("21");
    }

    @Test
    void aCachedScriptDefinesWarnsAndFailsAsTheFirstTime() throws IOException {
        String script = """
                import java.time.Duration as Span
                class Box { def size = 2 }
                def half(x) { x / 2 }
                def odd = 010
                """;
        String later = "print half(new Box().size) + Span.ofHours(2).toHours()\nhalf(null)";
        String first = run(script, later);
        assertThat(first).contains("warning: ", "3", "^");
        assertThat(files()).hasSize(1);
        assertThat(isRead(files().get(0), () -> assertThat(run(script, later)).isEqualTo(first)))
                .isTrue();
    }

    @Test
    void anotherBuildOrOtherEarlierTextCompilesAgain() throws IOException {
        runsRightly();
        assertThat(isRead(files().get(0), this::runsRightly)).isTrue();
        assertThat(isRead(files().get(0), () -> runBuild("2", SCRIPT))).isFalse();
        String use = "print Thing.simpleName";
        assertThat(run("import java.time.Duration as Thing", use)).isEqualTo("Duration");
        assertThat(run("import java.time.Instant as Thing", use)).isEqualTo("Instant");
        assertThat(run("class Thing {}", use)).isEqualTo("Thing");
        String difference = "def y = 0; wavenumber -1";
        assertThat(run("def wavenumber(x) { print 'mine' }", difference)).isNotEqualTo(run(difference));
    }

    @Test
    void aDamagedOrMisplacedFileIsReplaced() throws IOException {
        runsRightly();
        Path file = files().get(0);
        byte[] sound = Files.readAllBytes(file);
        Random random = new Random(1);
        for (int trial = 0; trial < 10; trial++) {
            byte[] damaged = Arrays.copyOf(sound, trial % 2 == 0 ? trial * sound.length / 10 : sound.length);
            if (trial % 2 == 1) {
                damaged[random.nextInt(sound.length)] ^= 1;
            }
            Files.write(file, damaged);
            assertThat(isRead(file, this::runsRightly)).isFalse();
        }
        assertThat(isRead(file, this::runsRightly)).isTrue();
        run(SCRIPT.replace('7', '8'));
        Files.write(
                file,
                Files.readAllBytes(files().stream()
                        .filter(other -> !other.equals(file))
                        .findAny()
                        .orElseThrow()));
        runsRightly();
    }

    @Test
    void nothingIsReadThatOthersMayWrite() throws IOException {
        runsRightly();
        Path file = files().get(0);
        for (String mode : List.of("rwxrwx---", "rwx---rwx")) {
            Files.setPosixFilePermissions(file.getParent(), PosixFilePermissions.fromString(mode));
            assertThat(isRead(file, this::runsRightly)).isFalse();
        }
        Files.setPosixFilePermissions(file.getParent(), PosixFilePermissions.fromString("r-x------"));
        runsRightly();
        assertThat(run("def x = 5; print x")).isEqualTo("5");
        Files.setPosixFilePermissions(file.getParent(), PosixFilePermissions.fromString("rwx------"));
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw-rw-"));
        assertThat(isRead(file, this::runsRightly)).isFalse();
    }

    @Test
    void theFolderStaysBoundedAndKeepsWhatWasUsedLast() throws IOException {
        runsRightly();
        Path file = files().get(0);
        for (int i = 0; i < 150; i++) {
            Files.setLastModifiedTime(Files.createFile(file.resolveSibling(i + ".tmp")), LONG_AGO);
        }
        assertThat(IntStream.range(0, 4).parallel().mapToObj(i -> run("def x = 5; print x")))
                .containsOnly("5");
        assertThat(files()).hasSize(100).contains(file);
    }
}
