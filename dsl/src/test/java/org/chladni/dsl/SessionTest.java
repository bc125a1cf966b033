package org.chladni.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.chladni.dsl.assist.Prompt;
import org.chladni.experiment.Reconstruction;
import org.chladni.support.Cancelled;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What lasts from one input of a prompt to the next. */
class SessionTest {
    private final Scripts.Listener host = new Scripts.Listener();
    private Interpreter interpreter;
    private Path out;

    @BeforeEach
    void start(@TempDir Path folder) {
        out = folder;
        interpreter = new Interpreter(host, out);
    }

    private String enter(String... inputs) {
        for (String input : inputs) {
            host.take();
            interpreter.enter(input);
        }
        return host.take().strip();
    }

    @Test
    void variablesFunctionsClassesAndImportsLast() {
        assertThat(enter(
                        "def x = 2",
                        "double y = 1",
                        "def twice(v) { v * x }",
                        "import java.time.*",
                        "import static java.lang.Integer.toHexString",
                        "class Box { int n = 4 }",
                        "add = { a -> a + y }",
                        "[add(twice(new Box().n)), Duration.ofSeconds(x), toHexString(255)]"))
                .isEqualTo("[9.0, PT2S, ff]");
        assertThat(enter("def twice(v) { 0 }", "def x = 5", "twice(x) + x")).isEqualTo("5");
        assertThat(enter("x = 3")).isEmpty();
        enter("reset");
        assertThatThrownBy(() -> enter("twice(1)")).hasMessageContaining("There is no function twice");
    }

    @Test
    void anErrorKeepsWhatCameBeforeItAndPointsIntoEarlierInput() {
        enter("def bad() {\n  noise 0.3\n  wavenumber -1\n}");
        ScriptError error = (ScriptError) catchThrowable(() -> enter("x = 1; wavenumber 4; bad(); x = 2"));
        assertThat(error.report()).contains("3 |   wavenumber -1");
        assertThat(enter("status")).contains("wavenumber 4", "noise      none");
        assertThat(enter("x")).isEqualTo("1");
    }

    @Test
    void aNewResultIsShownOnce() {
        assertThat(enter("obstacle disk(); reconstruct grid 20"))
                .containsOnlyOnce("set-up")
                .endsWith("picture    reconstruction");
        assertThat(enter("noise 0.1")).isEmpty();
        assertThat(enter("plot spectrum"))
                .startsWith("warning: The spectrum is from before")
                .endsWith("\npicture    spectrum");
    }

    @Test
    void anExportedScriptReproducesTheResultFromAnotherFolder() throws IOException {
        Files.writeString(out.resolve("part.chl"), "measure points 24\n");
        interpreter.define("level", 0.1);
        enter(
                "def radius(t) { 9 }",
                "def radius(t) { 0.8 + 0.1 * cos(3 * t) }",
                "obstacle polar { t -> radius(t) }, edge free",
                "help",
                "run 'part.chl'",
                "reconstruct grid 5");
        catchThrowable(() -> enter("noise level,\n seed 3; wavenumber -2"));
        Files.createDirectory(out.resolve("elsewhere"));
        Reconstruction image = (Reconstruction) interpreter.run("input", "reconstruct grid 20, with cutoff(1e-3)");
        enter("export 'elsewhere/again.chl'");
        Chladni.Outcome again = Chladni.run(out.resolve("elsewhere/again.chl"), Map.of(), out.resolve("elsewhere"));
        assertThat(again.results()).hasSize(1);
        assertThat(((Reconstruction) again.value()).values()).isDeepEqualTo(image.values());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "while (true) { try { x = 7 } catch (e) {} }",
                "for (;;);",
                "(1..2000000000).each { }",
                "sleep 100000",
                "sweep(seed: 1..4) { while (seed > 1) {}; 1 }",
                "obstacle star(); wavenumber 300; data"
            })
    @Timeout(120)
    void anInterruptStopsAnyWorkAndKeepsTheState(String endless) throws InterruptedException {
        enter("x = 7");
        AtomicReference<Throwable> thrown = new AtomicReference<>();
        Thread worker =
                new Thread(() -> thrown.set(catchThrowable(() -> interpreter.enter("println 'begun'; " + endless))));
        worker.start();
        while (!host.output.toString().contains("begun") && worker.isAlive()) {
            Thread.sleep(10);
        }
        Thread.sleep(200);
        worker.interrupt();
        worker.join();
        assertThat(thrown.get()).isInstanceOf(Cancelled.class);
        assertThat(enter("x")).isEqualTo("7");
    }

    @Test
    void aThousandStatementsLeaveMemoryFlat() {
        IntConsumer statements = count -> IntStream.range(0, count)
                .forEach(i -> enter(
                        i % 2 == 0
                                ? "x = [" + i + "].collect { it * 2 }.sum()"
                                : "def f(v) { v + " + i + " }; noise f(x) / 1e6"));
        statements.accept(300);
        long[] before = footprint();
        statements.accept(1000);
        long[] after = footprint();
        assertThat(after[0] - before[0]).as("heap").isLessThan(1_250_000);
        assertThat(after[1] - before[1]).as("loaded classes").isLessThan(150);
    }

    private static long[] footprint() {
        System.gc();
        System.gc();
        // What was in use right after the collection, without the buffers that threads have taken since.
        long heap = ManagementFactory.getMemoryPoolMXBeans().stream()
                .map(pool -> pool.getCollectionUsage())
                .filter(Objects::nonNull)
                .mapToLong(usage -> usage.getUsed())
                .sum();
        return new long[] {heap, ManagementFactory.getClassLoadingMXBean().getLoadedClassCount()};
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            rec | `reconstruct `
            noise 0.1; mea | `measure `
            `measure on circle(2), ` | `at ,only ,points ,receivers ,sources `
            measure on ci | circle(
            `obstacle disk(1), edge ` | clamped,free,hard,impedance(,simplySupported,soft
            obstacle disk(1), k | kite()
            `obstacle star(r: 1, ` | `a: ,n: `
            w = reconstruct with t | tikhonov(
            reconstruct with tikhonov(1e-6, scale: p | published
            sweep(seed: 1..2) { reconstruct method d | delayAndSum,directSampling
            obstacle disk(1).ro | rotated
            frequency 20.k | kHz,kg
            boundary.ov | overlap
            traces.pa | path,paths
            traces.path(source: 1, receiver: 2).di | difference
            wavenumber myV | myValue
            help eige | eigenvalues
            load "po | pom.xml"
            """)
    void completionKnowsWhatFits(String typed, String candidates) {
        interpreter.define("myValue", 1);
        assertThat(String.join(",", interpreter.prompt().complete(typed).candidates()))
                .isEqualTo(candidates);
    }

    @Test
    void aQuestionMarkAsksForHelpUnlessItChooses() {
        assertThat(enter("im = eye(2)", "im?")).contains("your variable");
        assertThat(enter("yes = true", "yes?\n[1]\n: 2")).isEqualTo("[1]");
        assertThat(enter("yes\n? yes\n: 2")).isEqualTo("true");
    }

    @Test
    void anUnfinishedStatementAsksForMore() {
        assertThat(List.of(
                        "sweep(seed: 1..2) {",
                        "measure on circle(2),",
                        "x = [1,\n2",
                        "x = 1 +",
                        "x = y ?",
                        "if (x)",
                        "s = '''a",
                        "/* note"))
                .noneMatch(Prompt::isFinished);
        assertThat(List.of(
                        "",
                        "noise 0.1 // (",
                        "x = '('",
                        "import java.time.*",
                        "save \"open",
                        "a)",
                        "x++",
                        "measure?",
                        "?measure",
                        "do { x++ } while (x < 3)"))
                .allMatch(Prompt::isFinished);
    }
}
