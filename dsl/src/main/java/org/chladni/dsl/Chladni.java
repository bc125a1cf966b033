package org.chladni.dsl;

import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.chladni.dsl.session.Host;
import org.chladni.dsl.session.PictureFiles;
import org.chladni.experiment.Result;
import org.chladni.figure.canvas.Sheet;

/** Runs a script from a Java program. Scripts are programs: they run with the rights of the calling process. */
public final class Chladni {
    private Chladni() {}

    /**
     * What a script left behind.
     *
     * @param value of its last statement, or null
     * @param results those that its statements gave, in order
     * @param output what it would have printed
     */
    public record Outcome(
            Object value, List<Result> results, Map<String, Object> variables, String output, List<String> warnings) {}

    /**
     * Runs statements. Files are read and written in the current folder.
     *
     * @throws ScriptError for a mistake in the script or its data
     */
    public static Outcome run(String script) {
        return run(script, Map.of(), Path.of(""));
    }

    /** Runs statements with some variables set, writing files to the folder out. */
    public static Outcome run(String script, Map<String, ?> variables, Path out) {
        return run(interpreter -> interpreter.run("script", script), variables, out);
    }

    /** Runs a script file, which reads files relative to itself and writes them to the folder out. */
    public static Outcome run(Path script, Map<String, ?> variables, Path out) {
        return run(interpreter -> interpreter.run(script), variables, out);
    }

    private static Outcome run(Function<Interpreter, Object> script, Map<String, ?> variables, Path out) {
        Recorder recorder = new Recorder(new PictureFiles(out));
        Interpreter interpreter = new Interpreter(recorder, out);
        variables.forEach(interpreter::define);
        Object value = script.apply(interpreter);
        return new Outcome(
                value,
                List.copyOf(recorder.results),
                Collections.unmodifiableMap(interpreter.session().state().variables()),
                recorder.output.toString(),
                List.copyOf(recorder.warnings));
    }

    private static final class Recorder implements Host {
        private final StringWriter output = new StringWriter();
        private final List<String> warnings = new ArrayList<>();
        private final List<Result> results = new ArrayList<>();
        private final PictureFiles pictures;

        Recorder(PictureFiles pictures) {
            this.pictures = pictures;
        }

        @Override
        public void print(String text) {
            output.write(text);
        }

        @Override
        public void warn(String warning) {
            warnings.add(warning);
        }

        @Override
        public void obtained(Result result) {
            results.add(result);
        }

        @Override
        public String show(Function<Boolean, Sheet> picture, String name) {
            return pictures.write(picture.apply(false), name);
        }
    }
}
