package org.chladni.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.chladni.dsl.session.Host;
import org.chladni.figure.canvas.Sheet;

/** Runs scripts for tests. */
final class Scripts {
    static final Path ROOT = Path.of(System.getProperty("chladni.root"));

    private Scripts() {}

    /** Puts the example bench where scripts find it. */
    static void copyBench(Path folder) throws IOException {
        for (String name : List.of("hole.npy", "intact.npy", "knock.npy", "sensors.csv")) {
            Files.copy(ROOT.resolve("scripts/examples/bench").resolve(name), folder.resolve(name));
        }
    }

    static Object value(String script) {
        return Chladni.run(script).value();
    }

    static ScriptError error(String script, Path out) {
        Throwable thrown = catchThrowable(() -> Chladni.run(script, Map.of(), out));
        assertThat(thrown).as(script).isInstanceOf(ScriptError.class);
        return (ScriptError) thrown;
    }

    /** The last picture that a script plots, on its own scale or, given true, on the other. */
    static Function<Boolean, Sheet> plotted(String script, Path out) {
        Listener host = new Listener();
        new Interpreter(host, out).run("script", script);
        return host.picture;
    }

    /** Keeps what a session says and its last picture, and writes no file of that. */
    static final class Listener implements Host {
        final StringBuffer output = new StringBuffer();
        private Function<Boolean, Sheet> picture;

        @Override
        public void print(String text) {
            output.append(text);
        }

        @Override
        public void warn(String warning) {
            output.append("warning: ").append(warning).append('\n');
        }

        @Override
        public String show(Function<Boolean, Sheet> picture, String name) {
            this.picture = picture;
            return name;
        }

        /** What has been said since the last call. */
        String take() {
            String text = output.toString();
            output.setLength(0);
            return text;
        }
    }
}
