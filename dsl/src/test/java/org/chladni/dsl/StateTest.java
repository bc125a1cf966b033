package org.chladni.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.chladni.dsl.assist.Prompt;
import org.chladni.geometry.Shapes;
import org.chladni.io.shards.Merge;
import org.chladni.io.shards.Shard;
import org.chladni.support.Cancelled;
import org.chladni.support.Parallel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** State that must not outlive its inputs, or pass between the runs of a sweep. */
class StateTest {
    @TempDir
    Path folder;

    private final Scripts.Listener host = new Scripts.Listener();

    private static Object onThreads(int count, String script) {
        int before = Parallel.threads();
        Parallel.useThreads(count);
        try {
            return Scripts.value(script);
        } finally {
            Parallel.useThreads(before);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "p = [r: 0]; sweep(seed: 1..16) { p.r = seed; sleep 2; p.r }",
                "p = [a: [[0]]]; q = p.a[0]; sweep(seed: 1..16) { q[0] += seed; sleep 2; p.a[0][0] }",
                "p = []; sweep(seed: 1..16) { p << seed; sleep 2; p.sum() }",
                "p = new double[1]; sweep(seed: 1..16) { p[0] += seed; sleep 2; p[0] }",
                "def f() { def r = 0; sweep(seed: 1..16) { r += seed; sleep 2; r } }; f()",
                "def f(p) { def add = { p.r += it }; sweep(seed: 1..16) { add(seed); sleep 2; p.r } }; f([r: 0])",
                "def counter() { def n = 0; return { n += it } }; c = counter(); sweep(seed: 1..16) { c(seed); sleep 2; c(0) }",
                "[1].each { def r = 0; sweep(seed: 1..16) { r += seed; sleep 2; r } }",
                "sweep(p: [[r: 0]], seed: 1..16) { p.r += seed; sleep 2; p.r }",
                "sweep(seed: 1..16) { binding.r = seed; sleep 2; r }",
                "class P { def r }; p = new P(); sweep(seed: 1..16) { p.r = seed; sleep 2; p.r }",
                "class P { static r }; sweep(seed: 1..16) { P.r = seed; sleep 2; P.r }",
                "@groovy.transform.Field r = 0; sweep(seed: 1..16) { r = seed; sleep 2; r }",
                "p = [r: 0]; sweep(seed: 1..16) { p.r = seed; sweep(a: 1..2) { p.r += a; sleep 2; p.r - a }['value'].max() }; sweep(seed: 1..16) { p.r + seed }"
            })
    void everyRunSeesOnlyItsOwnChanges(String script) {
        List<Double> seeds =
                IntStream.rangeClosed(1, 16).mapToObj(seed -> (double) seed).toList();
        assertThat(onThreads(1, script + "; sweep['value']")).isEqualTo(seeds);
        assertThat(onThreads(4, script + "; sweep['value']")).isEqualTo(seeds);
    }

    @Test
    void runsThatShareAGeneratorTakeTurns() {
        String script = "g = new Random(1); sweep(again: 1..16) { sleep Math.random() * 4; g.nextDouble() }['value']";
        assertThat(onThreads(4, script)).isEqualTo(onThreads(1, script));
    }

    @Test
    void aChangeThatARunLosesIsNamedWhenItIsMissed() {
        String sweep = "all = []; sweep(seed: 1..3) { all << seed; 1 }";
        assertThat(Chladni.run(sweep).warnings()).isEmpty();
        assertThat(Chladni.run(sweep + "; all.size()").warnings())
                .singleElement()
                .asString()
                .contains("own copies of all");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sweep(method: [factorization, directSampling]) { reconstruct }",
                "sweep(k: [2, 4]) { reconstruct }",
                "sweep(points: [20, 30]) { measure on circle(2), points 20; reconstruct grid 10 }",
                "sweep(noise: [0.1, 0.2], alpha: [1e-3, 1e-6]) { reconstruct(grid: 10).alpha }",
                "body = { reconstruct }; sweep(k: [2, 4], body)"
            })
    void aKeyThatNothingReadsIsRefused(String sweep) {
        assertThat(Scripts.error("obstacle disk(); " + sweep, folder))
                .hasMessageContaining("Nothing reads the sweep's key");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sweep(a: 1..2) { it }",
                "sweep(a: 1..2) { b -> b }",
                "def f() { a }; sweep(a: 1..2) { f() }",
                "sweep(a: 1..2) { [1].sum { a } }"
            })
    void aKeyMayBeReadInAnyWay(String sweep) {
        assertThat(Scripts.value(sweep + "['value']")).isEqualTo(List.of(1.0, 2.0));
    }

    @Test
    void theImageIsThatOfTheLatestFit() {
        Chladni.Outcome outcome =
                Chladni.run("noise 0.02; for (x in [1, -1]) { obstacle disk(0.4).at(x, 0); refine }; image.peak.x");
        assertThat((Double) outcome.value()).isCloseTo(-1, within(0.3));
        assertThat(outcome.warnings()).isEmpty();
        assertThat(Chladni.run("obstacle disk(); reconstruct grid 10; noise 0.1; image.peak")
                        .warnings())
                .singleElement()
                .asString()
                .contains("before the latest settings");
    }

    @Test
    void exportKeepsAResultThatWasMadeInsideAPlot() throws IOException {
        Interpreter interpreter = new Interpreter(host, folder);
        interpreter.define("sizes", List.of(20, "a"));
        for (String line : List.of(
                "obstacle disk()", "plot reconstruct grid 20", "plot image, title 'refine it'", "export 'a.chl'")) {
            interpreter.enter(line);
        }
        assertThat(Files.readString(folder.resolve("a.chl")))
                .isEqualTo("sizes = [20, 'a']\nobstacle disk()\nplot reconstruct grid 20\n");
        assertThat(host.take()).doesNotContain("warning");
        for (String line : List.of("def f() { 1 }", "a = f()", "def f() { 2 }", "export 'a.chl'")) {
            interpreter.enter(line);
        }
        assertThat(host.take()).contains("f was used and then defined anew");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sleep 20", "Thread.sleep(20)"})
    void anInterruptionCannotBeCaught(String wait) throws InterruptedException {
        Interpreter interpreter = new Interpreter(host, folder);
        AtomicReference<Throwable> end = new AtomicReference<>();
        Thread worker = new Thread(() -> interpreter.enter(
                "n = 2; while (true) { try { print 'a'; " + wait + " } catch (e) {}; wavenumber(++n) }"));
        worker.setDaemon(true);
        worker.setUncaughtExceptionHandler((thread, error) -> end.set(error));
        worker.start();
        while (!host.output.toString().contains("aa") && worker.isAlive()) {
            Thread.sleep(5);
        }
        worker.interrupt();
        worker.join(60_000);
        assertThat(end.get()).isInstanceOf(Cancelled.class);
        assertThat(interpreter.run("later", "setup.media[0].wavenumber()")).isEqualTo(2.0);
    }

    @Test
    void aShardDoesNotResumeOrMergeAfterItsDataHaveChanged() throws IOException {
        Path script = Files.writeString(folder.resolve("s.chl"), "sweep(seed: 1..4) { outline('o.csv').area + seed }");
        Consumer<Integer> run = number -> {
            Interpreter interpreter = new Interpreter(host, folder);
            interpreter.shard(new Shard(number, 2));
            interpreter.run(script);
        };
        writeCircle(1);
        run.accept(1);
        run.accept(1);
        assertThat(host.take()).contains("2 rows taken from an earlier run");
        writeCircle(2);
        assertThatThrownBy(() -> run.accept(1)).hasMessageContaining("o.csv has changed");
        run.accept(2);
        assertThatThrownBy(() -> Merge.of(List.of(folder), null, false, host::warn))
                .hasMessageContaining("o.csv changed between");
    }

    private void writeCircle(double radius) throws IOException {
        Files.write(
                folder.resolve("o.csv"),
                Shapes.disk(radius).points(30).stream()
                        .map(point -> point.x() + "," + point.y())
                        .toList());
    }

    @Test
    void anOpenCommentAsksForAnotherLine() {
        assertThat(Prompt.isFinished("/* it's")).isFalse();
    }
}
