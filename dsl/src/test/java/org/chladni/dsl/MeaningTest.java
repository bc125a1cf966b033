package org.chladni.dsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chladni.dsl.numbers.Arithmetic;
import org.chladni.dsl.numbers.Operator;
import org.chladni.dsl.values.TypedNumber;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where Groovy's own meaning is not the one that a scientist has in mind. */
class MeaningTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
        println exp(1i * pi).re => -1.0
        println 3 + 4i => 3 + 4i
        println 2.5j * 2J => -5 + 0i
        println "${1e1i**2} ${-1i}" => -100 + 0i 0 - 1i
        println([1i, 2] * 0.5) => [0 + 0.5i, 1.0]
        println((3 + 4i).conj) => 3 - 4i
        println 1i * 1i == -1 => true
        i = 3; j = 2; println 2 * i + j => 8
        println([5%, 2.5% * 2, 5% + 1, 7%3, 7% 4, "${10%}"]) => [0.05, 0.05, 1.05, 1, 3, 0.1]
        noise 5%, seed 2; println setup.noise.level() => 0.05
        noise 0.1; noise none; println setup.noise.level() => 0.0
        println([1, 2, 3] * 0.5) => [0.5, 1.0, 1.5]
        x = [1, 2]; println([2 * x, x / 2, -x, x**2, 1 - x, x * x, x * -1, x * 2.0]) => [[2, 4], [0.5, 1.0], [-1, -2], [1, 4], [0, -1], [1, 4], [-1, -2], [2.0, 4.0]]
        println((1..3) / 2) => [0.5, 1.0, 1.5]
        println(([1, 2] as double[]) + 0.5) => [1.5, 2.5]
        m = [a: [2, 4]]; m.a *= 0.5; m["a"] /= 2; println m => [a:[0.5, 1.0]]
        n = 4; println([0] * (n / 2) + [1] * 1) => [0, 0, 1]
        x = 2147483647; x++; println x => 2147483648
        x = -2147483648; println([x--, x, -(x + 1), (x + 1).abs()]) => [-2147483648, -2147483649, 2147483648, 2147483648]
        a = [2147483647]; i = 0; a[i++] += 1; println([a, i]) => [[2147483648], 1]
        p = [n: 2147483647]; ++p.n; println p.n => 2147483648
        class A { def twice(n) { n * 2 } }; println new A().twice(2000000000) => 4000000000
        println([2000000000, 2000000000].sum()) => 4000000000
        println([[2000000000, 2000000000]]*.sum()) => [4000000000]
        println((1..100000).sum { it * it }) => 333338333350000
        println([[1, 2].average(), [[1, 2], [3, 4]].sum(), ["a", "b"].sum("c"), [].sum()]) => [1.5, [1, 2, 3, 4], cab, null]
        println([1 << 40, 1 << 3, [1] << 2]) => [1099511627776, 8, [1, 2]]
        println((0.1..0.3).step(0.1)) => [0.1, 0.2, 0.3]
        println((0..<1).by(0.25)) => [0.0, 0.25, 0.5, 0.75]
        println((1..0).step(0.5)) => [1.0, 0.5, 0.0]
        n = 0; 0.step(1, 0.1) { n++ }; println n => 10
        println([mod(-7, 3), mod(-0.5, 2)]) => [2, 1.5]
        x = -3; println -x => 3
        println [1, 2] => [1, 2]
        println (1 + 2) * 3 => 9
        println "%.2f" % pi => 3.14
        println "%d of %.1f" % [4 / 2, 3] => 2 of 3.0
        print("a", 1) => a 1
        @groovy.transform.CompileStatic int f(int n) { n + 1 }; println f(2) => 3
        def mean(a, b, c) { 0 }; println([mean(1, 2, 3), mean([1, 2])]) => [0, 1.5]
        """)
    void hasTheScientistsValueAndNoWarning(String script, String printed) {
        Chladni.Outcome outcome = Chladni.run(script);
        assertThat(outcome.output().strip()).isEqualTo(printed);
        assertThat(outcome.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
        println linspace(1, 3, 3) + 0.5 => [1.0, 2.0, 3.0, 0.5] => vector(x)
        x = [1, 2]; 3.times { println x - 1 } => [2] => vector(x)
        x = [1, 2]; println x * 2 => [1, 2, 1, 2] => repeats
        println([1, 2] + [3, 4]) => [1, 2, 3, 4] => joins
        for (t in 0.1..0.5) println t => 0.1 => linspace
        println 0.3 in 0.1..0.5 => false => steps of 1
        n = 0; for (i in 0..n - 1) print i => 0-1 => counts down
        println 010 => 8 => octal
        println([1,000]) => [1, 0] => thousands
        g = 9.81; println 2g => 2 => 2 * g
        println 2**3**2 => 64 => brackets
        println(-7 % 3) => -1 => mod(a, b)
        println sqrt(-1) => NaN => 0i
        println 0 / 0 => NaN => NaN
        println([1, 2] == 2) => false => never equal
        v = [[1, 2], [3, 4]]; println v[0, 1] => [[1, 2], [3, 4]] => x[i][j]
        def f() { int n = 2147483647; n++; n }; println f() => -2147483648 => 32 bits
        println 1e10 as int => 2147483647 => 32 bits
        obstacle kite().rotated(45); println "a" => a => 45.deg
        a = 90; obstacle kite().rotated(a + 0); println "a" => a => 45.deg
        x = planeWave(30); println "a" => a => radians
        noise 5; println "a" => a => 500 %
        """)
    void keepsAMerelySurprisingMeaningAndWarnsOnce(String script, String printed, String warning) {
        Chladni.Outcome outcome = Chladni.run(script);
        assertThat(outcome.output()).startsWith(printed);
        assertThat(outcome.warnings()).singleElement().asString().contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
        F = 1; F' => F.H
        F = 1; G = F' * F' => F.H
        x = [1, 2]; x[0:1] => x[1..2]
        for k = 1:3 => for (k in 1..3)
        x = 1:5 => 1..5
        def f(x): => def f(x) {
        f = lambda t: t => { t ->
        x = [1]; x .* x => no dot
        x = 1; println f"{x}" => ${x}
        println len([1]) => x.size()
        noise 5 % => Write 5%
        obstacle disk(); reconstruct; save image, "b.npy" => to "b.npy"
        measure on circle(2), 20 points => Write points 20
        x = eigen(3) => There is no function eigen
        x = sqr(3) => Did you mean sqrt
        [1, 2] * [1, 2, 3] => 2 and 3 items
        sweep(a: 1..1000001) { a } => 1000001 rows
        """)
    void showsTheRightSpelling(String script, String advice) {
        assertThat(Scripts.error(script, folder)).hasMessageContaining(advice);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
        noise 0.05, model gaussian, seed 1; noise 0.1 => so model gaussian no longer
        noise 0.05, model gaussian; noise seed 3; noise 0.1 => model gaussian and seed 3
        measure on circle(3), points 20; measure points 30 => on disk(3)
        measure on circle(3), points 20, only displacement; measure on circle(2) => points 20 and only displacement
        obstacle disk(), edge free; obstacle star() => edge free
        solver tolerance 1e-10; solver sources 80 => tolerance 1e-10
        measure on arc(2, from: 0, to: 360.deg), points 33 => 360/n degrees
        """)
    void notesWhatASettingUndoes(String script, String note) {
        assertThat(Chladni.run(script).output().replace("circle(3)", "disk(3)"))
                .startsWith("note: ")
                .contains(note)
                .hasLineCount(1);
    }

    @Test
    void theFunctionsOfAFileThatWasRunWinWithAndWithoutGroovy() throws IOException {
        Files.writeString(
                folder.resolve("lib.chl"),
                "def star() { disk(0.25) }\ndef sin(x) { 7 }\ndef status() { println 'mine' }");
        for (String groovy : List.of("", "; 1 + 1")) {
            String script = "run 'lib.chl'; obstacle star(); s = setup; status" + groovy;
            Chladni.Outcome outcome = Chladni.run(script, Map.of(), folder);
            assertThat(outcome.variables().get("s").toString()).contains("disk(0.25)");
            assertThat(outcome.output()).isEqualTo("mine\n");
        }
        assertThat(Chladni.run("run 'lib.chl'; sin(0) + cos(0)", Map.of(), folder)
                        .value())
                .isEqualTo(8.0);
    }

    @Test
    void aScriptOfLiteralsIsBlamedOnItsOwnLine() {
        assertThat(Scripts.error("wavenumber 4\nnoise 0.1\n\nsave data, to 'n.mat'", folder)
                        .report())
                .startsWith("script:4:");
    }

    @Test
    void aNumberKeepsTheZerosThatItWasTypedWith() {
        Map<String, Object> given = Map.of("run", TypedNumber.of("007", 7), "v", TypedNumber.of("1.10", 1.1));
        assertThat(Chladni.run(
                                "println(['s_' + run, \"${run}_$v\", run + 1, v * 2, v == 1.1, [0] * run == [0] * 7, (1..run).size()])",
                                given,
                                folder)
                        .output())
                .isEqualTo("[s_007, 007_1.10, 8, 2.2, true, true, 7]\n");
    }

    @Property(tries = 200, seed = "7")
    void wholeNumbersNeverWrapAround(@ForAll int a, @ForAll int b) {
        BigInteger x = BigInteger.valueOf(a);
        BigInteger y = BigInteger.valueOf(b);
        assertThat(Stream.of(Operator.PLUS, Operator.MINUS, Operator.TIMES)
                        .map(operator -> Arithmetic.apply(operator, a, b).toString()))
                .containsExactly(
                        x.add(y).toString(),
                        x.subtract(y).toString(),
                        x.multiply(y).toString());
    }
}
