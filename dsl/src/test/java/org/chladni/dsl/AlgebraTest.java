package org.chladni.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.chladni.dsl.assist.Help;
import org.chladni.dsl.numbers.Functions;
import org.chladni.support.Cancelled;
import org.chladni.support.Parallel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Vectors, matrices and indicators of the user's own. */
class AlgebraTest {
    private static final String FAR_FIELD = """
            obstacle star(); noise 0.05
            F = farField.matrix; theta = farField.angles; k = setup.wavenumber
            [U, s, V] = svd(F)
            """;

    @TempDir
    Path out;

    private Chladni.Outcome run(String script) {
        return Chladni.run(script, Map.of(), out);
    }

    private double number(String script) {
        return ((Number) run(script).value()).doubleValue();
    }

    @Test
    void theAlgebraIsThatOfNumPyAndSciPy() throws IOException, InterruptedException {
        assumeTrue(
                Files.isDirectory(Path.of("/usr/lib/python3/dist-packages/scipy")),
                "Debian's python3-scipy is not installed");
        assertThat(new ProcessBuilder(
                                "/usr/bin/python3",
                                Scripts.ROOT
                                        .resolve("dsl/src/test/resources/algebra.py")
                                        .toString())
                        .directory(out.toFile())
                        .redirectError(ProcessBuilder.Redirect.INHERIT)
                        .start()
                        .waitFor())
                .isZero();
        Scripts.Listener host = new Scripts.Listener();
        Interpreter interpreter = new Interpreter(host, out);
        interpreter.run("start", """
                all = read("%s"); count = 0
                def check(trial, text, ours, theirs) {
                    count++
                    def error = norm(matrix(ours) - matrix(theirs), "fro")
                    if (!(error <= 1e-12 * norm(matrix(theirs), "fro"))) println "$trial: $text is off by $error"
                }
                """.formatted(out.resolve("cases.npz")));
        Pattern.compile("----")
                .splitAsStream(Files.readString(out.resolve("cases.txt")))
                .forEach(trial -> interpreter.run("trial", trial));
        interpreter.run("end", "println count > 500");
        assertThat(host.take().lines()).containsExactly("true");
    }

    @Test
    void aScriptGivesTheBuiltInImage() {
        assertThat(number(FAR_FIELD + """
                theirs = reconstruct with tikhonov(auto)
                t = s / s[0]; phi = t**2 / (t**2 + theirs.alpha)
                reconstruct method { x, y ->
                    b = exp(-1i * k * (x * cos(theta) + y * sin(theta)))
                    1 / sum(phi**2 * abs(U.H * b)**2 / s)
                }
                max(abs(matrix(image.values) - matrix(theirs.values)))
                """)).isLessThan(1e-8);
    }

    @Test
    void frequenciesAreScaledAndAddedLikeTheBuiltInOnes() {
        assertThat(number("""
                obstacle disk(); wavenumber 2, 3; noise 0.05
                theirs = reconstruct with none, grid 30
                parts = farField.matrices.collect { svd(it) }; theta = farField.angles
                ours = reconstruct grid 30, method { x, y, f ->
                    [U, s] = parts[f]
                    1 / sum(abs(U.H * exp(-1i * setup.wavenumbers[f] * (x * cos(theta) + y * sin(theta))))**2 / s)
                }
                max(abs(matrix(ours.values) - matrix(theirs.values)))
                """)).isLessThan(1e-8);
    }

    @Test
    void theImageIsTheSameOnAnyNumberOfThreads() {
        String script = """
                obstacle disk(); chance = new Random(1); b = "kept"
                def work() {
                    def n = 0
                    reconstruct grid 30, method { x, y -> b = zeros(2); b[0] = x; n++; 9 + b[0] * y + n + chance.nextDouble() }
                }
                w = work(); table = sweep(seed: [1, 2]) { reconstruct(grid: 9, method: { x, y -> c = seed; c + exp(-x * x - y * y) }).mean }
                [b, w.values.toList()*.toList(), table["value"]]
                """;
        int before = Parallel.threads();
        try {
            Parallel.useThreads(1);
            Chladni.Outcome alone = run(script);
            Parallel.useThreads(5);
            assertThat(run(script).value()).isEqualTo(alone.value());
            assertThat(alone.value().toString()).startsWith("[kept");
            assertThat(alone.warnings()).anyMatch(warning -> warning.contains("changes n"));
        } finally {
            Parallel.useThreads(before);
        }
    }

    @Test
    void anEndlessBlockCanBeInterrupted() throws InterruptedException {
        Scripts.Listener host = new Scripts.Listener();
        AtomicReference<Throwable> thrown = new AtomicReference<>();
        Thread runner = new Thread(() -> thrown.set(catchThrowable(() -> new Interpreter(host, out)
                .run("endless", "obstacle disk(); reconstruct method { x, y -> println 'in'; while (true) {} }"))));
        runner.start();
        while (runner.isAlive() && host.output.indexOf("in\n") < 0) {
            Thread.sleep(10);
        }
        List<Thread> threads = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.equals(runner) || thread.getName().equals("pixels"))
                .toList();
        runner.interrupt();
        for (Thread thread : threads) {
            thread.join(30_000);
        }
        assertThat(threads).noneMatch(Thread::isAlive);
        assertThat(thrown.get()).isInstanceOf(Cancelled.class);
    }

    @Test
    void anErrorIsLocatedInTheBlock() {
        assertThat(Scripts.error(
                                "obstacle disk()\nreconstruct method { x, y ->\n  b = ones(2)\n  sum(b * ones(3))\n}",
                                out)
                        .report())
                .contains("sum(b * ones(3))", "2 and 3");
    }

    @Test
    void aMatrixIsSavedReadAndLoaded() {
        assertThat(number(FAR_FIELD + """
                errors = ["npy", "csv", "mat", "npz"].collect { ending ->
                    save F, to "f.$ending"; save s, to "s.$ending"
                    norm(matrix(read("f.$ending").matrix) - F) + norm(vector(read("s.$ending").matrix) - s)
                }
                measure at infinity, points 40; wavenumber k; load F.T, transpose true
                sum(errors) + norm(data.matrix - F)
                """)).isZero();
    }

    @Test
    void everyExampleOfAFunctionRuns() {
        Functions.ALL.forEach(
                function -> assertThat(Help.about(function.name())).contains(function.example()));
        assertThat(run(Functions.ALL.stream().map(Functions.Entry::example).collect(Collectors.joining("\n")))
                        .warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            A = eye(2); B = A; A[0, 1] = 5; A[1][0] += 2; A[1, 1]++; [A[0], A[1], B[0]] => [[1, 5], [2, 2], [1, 0]]
            obstacle disk(); F = data.matrix; F[0, 0] = 0; F[0, 0] == 0 && data.matrix[0, 0] != 0 => true
            v = zeros(300); w = v; for (i in 1..<300) v[i] = v[i - 1] + 1; [sum(v), sum(w)] => [44850.0, 0.0]
            m = [v: zeros(2), l: [1]]; x = m.v[0] = m.l[0] = 3; final q = [1]; q[0] = 2; [x, m.v, m.l, q] => [3.0, [3, 0], [3], [2]]
            matrix = 3; sum = 0; for (i in 1..3) sum += i; dot = { it }; def norm(x) { 7 }; [matrix + sum, dot(1), norm(2)] => [9, 1, 7]
            U, s, V = svd(eye(2) * 3); (d, X) = eig(diag([1, -2])); [s, d] => [[3, 3], [-2, 1]]
            double[][] rows = matrix([[1, 2i]]).im; rows[0][1] => 2.0
            vector(1..100) / 3 => [0.333333, 0.666667, 1, …, 32.6667, 33, 33.3333] (100 entries)
            """)
    void values(String script, String expected) {
        assertThat(String.valueOf(run(script).value())).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            ones(2) + ones(3) => 2 and 3 entries
            eye(2) * ones(3) => a 2 × 2 matrix and a vector of length 3
            eye(2) - eye(3) => a 2 × 2 matrix and a 3 × 3 matrix
            A = eye(3); A[0] = [1, 2] => has length 3, but the value is a vector of length 2
            eye(2)[0..2, 0] => outside the 2 rows
            ones(2).rows => A vector has no rows
            solve(matrix([[1, 2], [2, 4]]), [1, 2]) => singular
            obstacle disk(); data.matrix[0, 0] = 1 => a result never changes
            obstacle disk(); reconstruct method { x, y -> sqrt(x) } => gives NaN at (-2, -2)
            obstacle disk(); reconstruct method { x, y -> x + 1i } => complex number -2 + 1i
            """)
    void errors(String script, String expected) {
        assertThat(Scripts.error(script, out).getMessage()).contains(expected);
    }

    @Test
    void noNaNPassesSilently() {
        assertThat(run("zeros(2) / zeros(2)").warnings())
                .singleElement()
                .asString()
                .contains("NaN");
        assertThat(run("1i / 0").warnings()).singleElement().asString().contains("NaN");
    }
}
