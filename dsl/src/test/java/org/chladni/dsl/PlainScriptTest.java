package org.chladni.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chladni.dsl.engine.Names;
import org.chladni.dsl.engine.PlainScript;
import org.chladni.dsl.syntax.Source;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The quick way must never mean anything else than Groovy's way. */
class PlainScriptTest {
    private static boolean isPlain(String script) {
        return PlainScript.of(
                        new Source("script", script, Path.of("")),
                        new Names(new Interpreter(new Scripts.Listener(), Path.of("")).session()))
                .isPresent();
    }

    /** A last line that only Groovy can read makes it read them all. */
    private static String outcome(String script, boolean groovy) {
        Scripts.Listener host = new Scripts.Listener();
        Interpreter interpreter = new Interpreter(host, Path.of(""));
        Throwable thrown = catchThrowable(() -> interpreter.run("script", script + (groovy ? "\n;1 + 1" : "")));
        return host.take()
                + (thrown instanceof ScriptError error ? error.report() : thrown)
                + interpreter.session().state().status();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "obstacle star(r: 1, a: 0.3, n: 5); measure on circle(2), points 40; noise 0.05; reconstruct with tikhonov(auto)",
                "// A pair\nobstacle disk(0.4).at(-1, 0.5), kite().scaled(0.4).rotated(-30.deg), edge free // both\nwavenumber pi, 2\n\nstatus;",
                "measure on [circle(2), circle(2.4)],\n  points 8, only displacement; noise(1e-2, seed: 3); println 'done'",
                "obstacle disk(); reconstruct region [-1, 1.5], grid 5, with none; plot spectrum, title \"t\"",
                "plate aluminium, thickness 1.5.mm; frequency 20.kHz; noise -0.1",
                "obstacle disk(); plot image",
                "size = 0.5; shape = disk(size); obstacle shape; w = reconstruct grid 5; n = data; plot w"
            })
    void theUsualScriptsArePlainAndRunAlike(String script) {
        assertThat(isPlain(script)).isTrue();
        assertThat(outcome(script, false)).isEqualTo(outcome(script, true));
    }

    @Property(tries = 4000, seed = "29")
    void whateverIsTakenForPlainRunsAsInGroovy(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder script = new StringBuilder(List.of(
                        "noise 0.05, model gaussian, seed 7",
                        "wavenumber [2, 1.5e-1]; status",
                        "obstacle star(1, n: 3).at(0, -1.mm), edge free // x",
                        "measure(on: circle(2),\npoints: 10); println 'a b'",
                        "x = 0.1; y = [x, 2]; wavenumber y; noise x")
                .get(random.nextInt(5)));
        int at = random.nextInt(script.length());
        script.replace(
                at,
                at + random.nextInt(3),
                random.nextBoolean() ? "" : String.valueOf(" ,;\n-.()[]:0e'/=".charAt(random.nextInt(16))));
        if (isPlain(script.toString())) {
            assertThat(outcome(script.toString(), false))
                    .as(script.toString())
                    .isEqualTo(outcome(script.toString(), true));
        }
    }
}
