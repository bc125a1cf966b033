package org.chladni.dsl.words;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.chladni.data.Normalization;
import org.chladni.data.Recording;
import org.chladni.dsl.numbers.Operands;
import org.chladni.dsl.session.Reporting;
import org.chladni.dsl.session.ScriptState;
import org.chladni.dsl.session.Session;
import org.chladni.dsl.values.Kind;
import org.chladni.dsl.values.Symbol;
import org.chladni.dsl.values.WordError;
import org.chladni.dsl.vocabulary.Arguments;
import org.chladni.dsl.vocabulary.Word;
import org.chladni.experiment.Data;
import org.chladni.experiment.Result;
import org.chladni.experiment.SweepTable;
import org.chladni.experiment.Traces;
import org.chladni.io.DataFiles;
import org.chladni.io.LoadOptions;
import org.chladni.io.ResultFiles;
import org.chladni.io.TraceFiles;
import org.chladni.io.TraceOptions;
import org.chladni.results.Composition;
import org.chladni.results.ResultKinds;
import org.chladni.support.ChladniException;
import org.chladni.support.Limits;
import org.chladni.support.Require;

/** Reading and writing files. */
final class FileWords {
    private static final Kind<Object> SOURCE = new Kind<>(
            "a file name in quotes, a matrix, or none",
            List.of("none"),
            value -> value instanceof Symbol
                    ? (Symbol.is(value, "none") ? "" : null)
                    : OwnArrayWords.matrices(value) != null
                            ? value
                            : Kind.FILE.convert().apply(value));
    private static final Kind<Normalization> NORMALIZATION = Kind.choice(List.of(Normalization.values()));
    private static final Kind<LoadOptions.Parts> PARTS = Kind.choice(List.of(LoadOptions.Parts.values()));
    private static final Kind<List<Long>> SIZES = Kind.WHOLE.several("a whole number, or [rows, columns]");
    private static final Kind<List<String>> NAMES = Kind.TEXT.several("a name in quotes, or a list of them");
    private static final Kind<Object> SAVED = new Kind<>(
            "a result, a vector, a matrix or a file name in quotes",
            CommandWords.RESULT.words(),
            value -> value instanceof Result || Operands.isArray(value)
                    ? value
                    : Optional.<Object>ofNullable(Plotted.several(value))
                            .orElseGet(() -> Kind.FILE.convert().apply(value)));

    private static final Kind<List<String>> FILES = Kind.FILE.several("a file name in quotes, or a list of them");
    private static final Kind<String> CHANNEL = Kind.of(
            "a name in quotes or a number",
            value -> value instanceof CharSequence
                    ? value.toString()
                    : Objects.toString(Kind.WHOLE.convert().apply(value), null));

    private FileWords() {}

    static List<Word> all() {
        return List.of(
                new Word(
                                Word.Role.SETTING,
                                "load",
                                "Replaces simulated data by measured data, until load none. What the file does not say comes from measure, waves and wavenumber.")
                        .subject(
                                "file",
                                SOURCE,
                                ".mat, .npy, .npz, HDF5, Octave text or a table; for traces also .lvm, .wav, and {source} or {receiver} for one file each; {recording} makes a series, which locate and refine follow")
                        .clause(
                                "variable",
                                Kind.TEXT,
                                null,
                                "the matrix or the sheet to take, where a file has several; \"scan.F\" names a field of a struct")
                        .clause(
                                "imaginary",
                                Kind.TEXT,
                                null,
                                "the variable that holds the imaginary part, where the names do not show it")
                        .clause("parts", PARTS, null, "the axis of length 2 that holds the real and the imaginary part")
                        .clause("reshape", SIZES, null, "the rows and columns of a matrix that is stored as a vector")
                        .clause("ignore", NAMES, null, "variables or attributes of the file to leave out")
                        .clause("conjugate", Kind.FLAG, false, "true for data with time dependence exp(+iωt)")
                        .clause(
                                "normalization",
                                NORMALIZATION,
                                Normalization.CHLADNI,
                                "coltonKress for far fields defined by u ~ exp(iκr)/√r·u∞")
                        .clause("format", Kind.choice(List.of("fresnel")), null, "where the content does not show it")
                        .clause(
                                "baseline",
                                FILES,
                                null,
                                "the same measurement without the obstacle, to subtract from total fields; of several traces the nearest is used")
                        .clause(
                                "rate",
                                Kind.NUMBER,
                                null,
                                "the samples a second of traces, where the file does not say")
                        .clause("start", Kind.NUMBER, null, "the time of their first sample, in seconds")
                        .clause(
                                "samples",
                                Kind.WHOLE,
                                null,
                                "those of one shot, if the file has the shots of its sources one after another")
                        .clause("channel", CHANNEL, null, "the one column of traces to take")
                        .clause("transpose", Kind.FLAG, false, "true if the file's rows are sources")
                        .clause("missing", Kind.NUMBER, null, "a value that marks missing entries, besides NaN")
                        .clause("addNoise", Kind.FLAG, false, "true to apply the noise setting to these data too")
                        .example("obstacle star(); save data, to \"scan.mat\"; load \"scan.mat\"")
                        .does(FileWords::load),
                FigureWords.withLook(
                                new Word(
                                                Word.Role.COMMAND,
                                                "save",
                                                "Writes a result or its picture, in the format that the name's ending stands for.")
                                        .subject(
                                                "what",
                                                SAVED,
                                                "a name alone saves the last result; a list of results is one picture")
                                        .clause(
                                                "to",
                                                Kind.FILE,
                                                null,
                                                "ending in .png, .svg, .pdf, .npy, .csv, .npz, .mat or .tex; .gif animates one period of a field, or the rows of a sweep; .html is a report for a colleague, of all present results unless one is named"))
                        .example("obstacle star(); reconstruct; save \"star.png\"")
                        .example("obstacle star(); save data, to \"n.npz\"")
                        .example("obstacle star(); reconstruct; save \"report.html\", title \"A star\"")
                        .example("style dpi 50; obstacle disk(1); save field(planeWave(0), grid: 40), to \"wave.gif\"")
                        .does(FileWords::save),
                new Word(
                                Word.Role.FILE,
                                "read",
                                "The arrays in a file, as a map from their names. An entry is taken as in read(\"a.mat\").F[0, 1].")
                        .argument("file", Kind.FILE, null, "")
                        .example("obstacle star(); save data, to \"n.mat\"; println read(\"n.mat\").wavenumber[0]")
                        .gives((session, given) -> DataFiles.variables(session.input(given.get("file", Kind.FILE)))));
    }

    private static void load(Session session, Arguments given) {
        ScriptState state = session.state();
        Object source = given.get("file", SOURCE);
        String name = source instanceof String file ? file : null;
        session.beginOtherData();
        if (source.equals("")) {
            state.set(state.experiment().load(null));
            return;
        }
        if (name != null && hasWildcard(name) && !TraceFiles.exists(session.input(name))) {
            throw new ChladniException(
                    "There is no file " + name + ", and load takes no wildcards. In place of the number,"
                            + " write {recording} for a series, or {source} or {receiver} for a file of each station, as in"
                            + " \"day{recording}.npy\".");
        }
        List<Path> baselines = given.has("baseline")
                ? given.get("baseline", FILES).stream().map(session::input).toList()
                : List.of();
        TraceOptions options = new TraceOptions(
                given.has("rate") ? Require.positive("The rate", given.number("rate")) : Double.NaN,
                given.has("start") ? given.number("start") : Double.NaN,
                given.find("channel", CHANNEL),
                given.find("variable", Kind.TEXT),
                given.get("transpose", Kind.FLAG),
                given.has("samples") ? given.count("samples", "The number of samples", 1, Limits.SAMPLES) : 0,
                baselines);
        if (name != null && TraceFiles.holdsTraces(session.input(name), options)) {
            loadTraces(session, given, session.input(name), options);
            return;
        }
        if (baselines.size() > 1) {
            throw new ChladniException("Only traces can have several baselines, and "
                    + (name == null ? "a matrix" : name) + " holds frequency data. Name one.");
        }
        LoadOptions reading = new LoadOptions(
                given.find("variable", Kind.TEXT),
                given.get("conjugate", Kind.FLAG),
                given.get("normalization", NORMALIZATION),
                given.has("format"),
                baselines.isEmpty() ? null : baselines.get(0),
                given.get("transpose", Kind.FLAG),
                given.has("missing") ? given.number("missing") : Double.NaN,
                layout(given));
        Recording recording = name == null
                ? OwnArrayWords.recording(source, given, reading)
                : DataFiles.read(session.input(name), reading);
        state.set(state.experiment().load(recording, given.get("addNoise", Kind.FLAG)));
        Data loaded = state.experiment().loaded().orElseThrow();
        session.say(loaded.summary());
        recording.warnings().forEach(session::warnOfResult);
        state.forgetLast();
    }

    /** As a shell writes one, or a placeholder of another name. */
    private static boolean hasWildcard(String name) {
        return name.contains("*") || name.contains("?") || (name.contains("{") && !TraceFiles.isPattern(name));
    }

    private static LoadOptions.Layout layout(Arguments given) {
        List<Long> sizes = given.has("reshape") ? given.get("reshape", SIZES) : List.of();
        return new LoadOptions.Layout(
                given.find("imaginary", Kind.TEXT),
                given.find("parts", PARTS),
                sizes.stream()
                        .map(size -> Require.between("A size after reshape", size, 1, Limits.ENTRIES))
                        .toList(),
                given.has("ignore") ? given.get("ignore", NAMES) : List.of());
    }

    private static void loadTraces(Session session, Arguments given, Path file, TraceOptions options) {
        for (String clause : List.of(
                "conjugate",
                "normalization",
                "format",
                "missing",
                "addNoise",
                "imaginary",
                "parts",
                "reshape",
                "ignore")) {
            if (given.has(clause)) {
                throw new WordError(
                        new ChladniException("The clause " + clause + " is for frequency data, and "
                                + file.getFileName() + " holds traces in time. Leave it out."),
                        "load",
                        clause);
            }
        }
        ScriptState state = session.state();
        state.set(
                TraceFiles.isSeries(file)
                        ? state.experiment().loadSeries(TraceFiles.series(file, options))
                        : state.experiment().loadTraces(TraceFiles.read(file, options)));
        Traces loaded = state.experiment().loadedTraces().orElseThrow();
        session.say(loaded.summary());
        loaded.warnings().forEach(session::warnOfResult);
        state.forgetLast();
    }

    private static void save(Session session, Arguments given) {
        Object stated = given.has("to") ? given.find("what", SAVED) : given.get("what", SAVED);
        if (stated instanceof String && given.has("to")) {
            throw new ChladniException(
                    "save has two file names. Name a result first, as in save image, to \"star.png\".");
        }
        String target = stated instanceof String name ? name : given.find("to", Kind.FILE);
        if (target != null && Reporting.isReport(target)) {
            FigureWords.report(session, stated instanceof String ? null : stated, given, session.output(target));
            return;
        }
        Object what = FigureWords.toSave(session, stated, given);
        if (Operands.isArray(what)) {
            OwnArrayWords.save(session, what, given);
            return;
        }
        Result result = what instanceof Result named ? named : session.state().last();
        Path file = session.output(what instanceof String name ? name : given.get("to", Kind.FILE));
        Result subject = Composition.subjectOf(result);
        if (subject instanceof SweepTable table && session.sweeps().divert(table, file)) {
            return;
        }
        if (FigureWords.isPicture(file.toString())) {
            FigureWords.save(session, result, given, file);
        } else {
            ResultFiles.save(subject, file);
            ResultKinds.of(subject).contents(subject).doubts().apply(file).forEach(session::warnOfResult);
        }
        session.saved(file);
    }
}
