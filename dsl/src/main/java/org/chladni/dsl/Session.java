package org.chladni.dsl;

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
    private final Workspace root = new Workspace();
    /** The workspaces of the threads that are running rows of a sweep. */
    private final Map<Thread, Workspace> rows = new ConcurrentHashMap<>();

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

    Object include(Path file) {
        if (sources.size() > DEEPEST_RUN || workspace().isInSweep()) {
            throw new ChladniException(
                    workspace().isInSweep()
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
    void reached() {
        Cancelled.check();
        checkpoint = root.experiment();
    }

    RuntimeException explain(Throwable error) {
        return Diagnostics.explain(error, this);
    }

    /** The value of a bare name: a variable, a result, a symbol or a word without arguments. */
    Object lookUp(String name) {
        Workspace workspace = workspace();
        Object value = workspace.variables().get(name);
        if (value != null || workspace.variables().containsKey(name)) {
            return value;
        }
        if (Workspace.RESULT_NAMES.contains(name)) {
            return workspace.result(name);
        }
        if (Workspace.QUIET_RESULTS.containsKey(name)) {
            Result result = Workspace.QUIET_RESULTS.get(name).apply(workspace.experiment());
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
    <R extends Result> R announce(R result) {
        Cancelled.check();
        workspace().remember(result);
        if (!workspace().isInSweep()) {
            announced = result;
            host.obtained(result);
            say(result.summary());
        }
        for (String warning : result.warnings()) {
            warn(warning);
        }
        return result;
    }

    void say(List<String> lines) {
        if (!workspace().isInSweep()) {
            host.print(String.join("\n", lines) + "\n");
        }
    }

    void warn(String warning) {
        if (workspace().isInSweep()) {
            workspace().warnSweep(warning);
        } else if (warned.add(warning)) {
            host.warn(warning);
        }
    }

    void show(Function<Boolean, Figure> picture, String name) {
        delivered = true;
        say(List.of("picture    " + host.show(picture, name)));
    }

    /** Shows a fit as it improves, if there is a window to show it in; otherwise null. */
    Consumer<Boundary> livePlot() {
        return workspace().isInSweep() || !host.hasWindows()
                ? null
                : boundary -> host.show(logarithmic -> Figure.of(boundary, logarithmic), "boundary");
    }

    void saved(Path file) {
        delivered = true;
        say(List.of("saved      " + file));
    }

    void export(Path file) {
        AtomicFile.write(file, transcript.script(given, file));
        say(List.of("saved      " + file));
    }

    void reset() {
        workspace().clear();
        if (!workspace().isInSweep()) {
            root.variables().putAll(given);
            definitions.clear();
            transcript.clear();
        }
    }

    /** A file to read, relative to the running script; failing that, one that this session may have written. */
    Path input(String name) {
        Path file = resolve(source().folder(), name);
        Path written = resolve(out, name);
        Path found = !TraceFiles.exists(file) && TraceFiles.exists(written) ? written : file;
        transcript.noteInput(name, found);
        return found;
    }

    Path output(String name) {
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
    Source source() {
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

    Workspace workspace() {
        return rows.getOrDefault(Thread.currentThread(), root);
    }

    <T> T within(Workspace workspace, Supplier<T> work) {
        rows.put(Thread.currentThread(), workspace);
        try {
            return work.get();
        } finally {
            rows.remove(Thread.currentThread());
        }
    }

    /** The names that the user has given to variables and functions. */
    Set<String> userNames() {
        Set<String> names = new TreeSet<>(workspace().variables().keySet());
        names.addAll(definitions.functionNames());
        return names;
    }

    Host host() {
        return host;
    }

    Definitions definitions() {
        return definitions;
    }

    Sweeps sweeps() {
        return sweeps;
    }
}
