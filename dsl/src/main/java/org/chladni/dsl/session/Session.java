package org.chladni.dsl.session;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.chladni.dsl.assist.Diagnostics;
import org.chladni.dsl.engine.Definitions;
import org.chladni.dsl.engine.Program;
import org.chladni.dsl.numbers.Maths;
import org.chladni.dsl.syntax.Source;
import org.chladni.dsl.values.Symbol;
import org.chladni.dsl.words.Vocabulary;
import org.chladni.experiment.Boundary;
import org.chladni.experiment.Experiment;
import org.chladni.experiment.Result;
import org.chladni.experiment.SweepTable;
import org.chladni.figure.Figure;
import org.chladni.io.TraceFiles;
import org.chladni.io.shards.Shard;
import org.chladni.support.AtomicFile;
import org.chladni.support.Cancelled;
import org.chladni.support.ChladniException;

/** A running script or REPL: it evaluates text, and keeps settings, variables, functions and imports in between. */
public final class Session {
    private static final int DEEPEST_RUN = 20;

    private final Host host;
    private final Path out;
    private final ScriptState root = new ScriptState();
    /** The workspaces of the threads that are running rows of a sweep. */
    private final Map<Thread, ScriptState> rows = new ConcurrentHashMap<>();

    private final Definitions definitions = new Definitions();
    private final Transcript transcript = new Transcript();
    private final Sweeps sweeps = new Sweeps(this);
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private final Map<String, Object> given = new TreeMap<>();
    private final Deque<Source> sources = new ConcurrentLinkedDeque<>();
    private Source latest = new Source("input", "", Path.of(""));
    private Experiment checkpoint;
    private Result announced;
    private boolean delivered;

    /** Files are written relative to the folder out. */
    public Session(Host host, Path out) {
        this.host = host;
        this.out = out;
    }

    /** Goes on without an interrupted statement that has not stopped. */
    public void abandon() {
        sources.clear();
        root.set(checkpoint);
    }

    /** Sets a variable before the script runs. */
    public void define(String name, Object value) {
        given.put(name, value);
        root.variables().put(name, value);
    }

    /** Runs only a share of each sweep, and keeps a journal of its rows. */
    public void shard(Shard share) {
        sweeps.restrictTo(share);
    }

    /** Runs a script file, and returns the value of its last statement. */
    public Object run(Path file) {
        return evaluate(Source.of(file));
    }

    /** Runs statements, which messages call by the given name, and returns the value of the last. */
    public Object run(String name, String text) {
        return evaluate(new Source(name, text, Path.of("")));
    }

    /** Runs what was typed at a prompt, prints its value if it has one, and shows a new result. */
    public void enter(String text) {
        Result before = root.lastDrawable();
        delivered = false;
        announced = null;
        Object value = evaluate(new Source("input", text, Path.of("")));
        if (value != null
                && !(value instanceof Result result && isAnnounced(result))
                && !transcript.endsInAssignment()) {
            host.print(Maths.display(value) + "\n");
        }
        if (!delivered && root.lastDrawable() != null && isNew(root.lastDrawable(), before)) {
            showLast();
        }
    }

    private boolean isAnnounced(Result result) {
        return !isNew(result, announced);
    }

    @SuppressWarnings("ReferenceEquality") // A result that was worked out again is new, however equal.
    private static boolean isNew(Result result, Result old) {
        return result != old;
    }

    /** Ends a script: it shows the last result if nothing was plotted or saved. False if a run of a sweep failed. */
    public boolean finish() {
        try {
            root.experiment()
                    .loaded()
                    .ifPresent(loaded -> root.experiment().data().warnings().forEach(this::warn));
            root.experiment()
                    .loadedTraces()
                    .ifPresent(loaded -> root.experiment().traces().warnings().forEach(this::warn));
        } catch (ChladniException e) {
            throw Diagnostics.at(latest, Math.max(0, latest.text().lastIndexOf("load ")), e, this);
        }
        if (!delivered && root.lastDrawable() != null) {
            showLast();
        }
        return !sweeps.anyFailed();
    }

    private void showLast() {
        Result result = root.lastDrawable();
        if (!(result instanceof SweepTable table) || table.size() == table.planned()) {
            show(logarithmic -> Figure.of(result, logarithmic), "reconstruction");
        }
    }

    public Object include(Path file) {
        if (sources.size() > DEEPEST_RUN || state().isInSweep()) {
            throw new ChladniException(
                    state().isInSweep()
                            ? "run cannot be used inside a sweep. Run the file before the sweep, and call its functions here."
                            : "The script " + file.getFileName()
                                    + " runs itself without end. Remove the run statement that leads back to it.");
        }
        Experiment before = checkpoint;
        Object value = evaluate(Source.of(file));
        checkpoint = before;
        return value;
    }

    /** A statement that fails leaves the settings as it found them. */
    private Object evaluate(Source source) {
        if (sources.isEmpty()) {
            warned.clear();
            latest = source;
        }
        sources.push(source);
        checkpoint = root.experiment();
        Transcript.Page page = transcript.open(source, sources.size() == 1);
        try {
            Object value = Program.of(source, this).run(page);
            page.close(true);
            return value;
        } catch (Exception | AssertionError | StackOverflowError | OutOfMemoryError | LinkageError e) {
            if (sources.contains(source)) {
                root.set(checkpoint);
                page.close(false);
            }
            Cancelled.check();
            throw explain(e);
        } finally {
            sources.remove(source);
        }
    }

    /** Called before each statement at the top level. */
    public void reached() {
        Cancelled.check();
        checkpoint = root.experiment();
    }

    RuntimeException explain(Throwable error) {
        return Diagnostics.explain(error, this);
    }

    /** The value of a bare name: a variable, a result, a symbol or a word without arguments. */
    public Object lookUp(String name) {
        ScriptState state = state();
        Object value = state.variables().get(name);
        if (value != null || state.variables().containsKey(name)) {
            return value;
        }
        if (ScriptState.RESULT_NAMES.contains(name)) {
            return state.result(name);
        }
        if (ScriptState.QUIET_RESULTS.containsKey(name)) {
            Result result = ScriptState.QUIET_RESULTS.get(name).apply(state.experiment());
            result.warnings().forEach(this::warn);
            return result;
        }
        if (Vocabulary.isCallable(name)) {
            return Vocabulary.word(name).call(this);
        }
        if (name.equals("pi") || name.equals("π")) {
            return Math.PI;
        }
        return Vocabulary.isSymbol(name) ? new Symbol(name) : Definitions.UNKNOWN;
    }

    /** Prints a result's summary and warnings, and makes it the last one. */
    public <R extends Result> R announce(R result) {
        Cancelled.check();
        state().remember(result);
        if (!state().isInSweep()) {
            announced = result;
            host.obtained(result);
            say(result.summary());
        }
        for (String warning : result.warnings()) {
            warn(warning);
        }
        return result;
    }

    public void say(List<String> lines) {
        if (!state().isInSweep()) {
            host.print(String.join("\n", lines) + "\n");
        }
    }

    public void warn(String warning) {
        if (state().isInSweep()) {
            state().warnSweep(warning);
        } else if (warned.add(warning)) {
            host.warn(warning);
        }
    }

    public void show(Function<Boolean, Figure> picture, String name) {
        delivered = true;
        say(List.of("picture    " + host.show(picture, name)));
    }

    /** Shows a fit as it improves, if there is a window to show it in; otherwise null. */
    public Consumer<Boundary> livePlot() {
        return state().isInSweep() || !host.hasWindows()
                ? null
                : boundary -> host.show(logarithmic -> Figure.of(boundary, logarithmic), "boundary");
    }

    public void saved(Path file) {
        delivered = true;
        say(List.of("saved      " + file));
    }

    public void export(Path file) {
        AtomicFile.write(file, transcript.script(given, file));
        say(List.of("saved      " + file));
    }

    public void reset() {
        state().clear();
        if (!state().isInSweep()) {
            root.variables().putAll(given);
            definitions.clear();
            transcript.clear();
        }
    }

    /** A file to read, relative to the running script; failing that, one that this session may have written. */
    public Path input(String name) {
        Path file = resolve(source().folder(), name);
        Path written = resolve(out, name);
        Path found = !TraceFiles.exists(file) && TraceFiles.exists(written) ? written : file;
        transcript.noteInput(name, found);
        return found;
    }

    public Path output(String name) {
        return resolve(out, name);
    }

    private static Path resolve(Path folder, String name) {
        try {
            return folder.resolve(name.startsWith("~/") ? System.getProperty("user.home") + name.substring(1) : name);
        } catch (InvalidPathException e) {
            throw new ChladniException(
                    "This system does not allow the file name \"" + name + "\". Use plain letters and digits.", e);
        }
    }

    /** The text that is running. */
    public Source source() {
        return Objects.requireNonNullElse(sources.peek(), latest);
    }

    /** How often the running text has a name in it. */
    long mentions(String name) {
        return Pattern.compile("\\b" + Pattern.quote(name) + "\\b")
                .matcher(source().text())
                .results()
                .count();
    }

    /** Stands for everything that a sweep's numbers may depend on. */
    String fingerprint() {
        return transcript.texts() + given + root.experiment();
    }

    public ScriptState state() {
        return rows.getOrDefault(Thread.currentThread(), root);
    }

    <T> T within(ScriptState state, Supplier<T> work) {
        rows.put(Thread.currentThread(), state);
        try {
            return work.get();
        } finally {
            rows.remove(Thread.currentThread());
        }
    }

    /** The names that the user has given to variables and functions. */
    public Set<String> userNames() {
        Set<String> names = new TreeSet<>(state().variables().keySet());
        names.addAll(definitions.functionNames());
        return names;
    }

    public Host host() {
        return host;
    }

    public Definitions definitions() {
        return definitions;
    }

    public Sweeps sweeps() {
        return sweeps;
    }
}
