package org.chladni.dsl.session;

import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.chladni.dsl.syntax.Source;
import org.chladni.dsl.values.Surprises;
import org.chladni.dsl.values.TypedNumber;
import org.chladni.experiment.Boundary;
import org.chladni.experiment.Result;
import org.chladni.experiment.SweepTable;
import org.chladni.figure.canvas.Sheet;
import org.chladni.figure.canvas.Styling;
import org.chladni.results.Composition;
import org.chladni.results.ResultKind;
import org.chladni.results.Unheeded;
import org.chladni.support.AtomicFile;
import org.chladni.support.Cancelled;
import org.chladni.support.ChladniException;
import org.chladni.support.Summaries;

/** One conversation with the user: the text that is running, what has been said and shown, and where files are. */
public final class Session implements Surprises.Listener {
    private static final int DEEPEST_RUN = 20;

    private final Host host;
    private final Folders folders;
    private final ScriptState root;
    /** The states of the threads that are running rows of a sweep. */
    private final Map<Thread, ScriptState> rows = new ConcurrentHashMap<>();

    /** Threads that did not stop when they were interrupted, and may touch nothing any more. */
    private final Set<Thread> abandoned = ConcurrentHashMap.newKeySet();

    private final Language language;
    private final Transcript transcript = new Transcript();
    private final Sweeps sweeps = new Sweeps(this);
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    /** Those of them that qualify a result or data, and so are news again after a load or a reset. */
    private final Set<String> warnedOfResults = ConcurrentHashMap.newKeySet();

    private final Map<String, Object> given = new TreeMap<>();
    /** The pieces of text that are running, the innermost first. */
    private final Deque<Transcript.Page> running = new ConcurrentLinkedDeque<>();

    private Source latest = new Source("input", "", Path.of(""));
    private volatile Thread runner;
    private ScriptState.Moment checkpoint;
    private Result announced;
    private boolean delivered;

    /** Files are written relative to the folder out. */
    public Session(Host host, Path out, Language language) {
        this.language = language;
        this.host = host;
        this.folders = new Folders(out);
        this.root = new ScriptState(host.blank());
    }

    /** Goes on without an interrupted statement that has not stopped. */
    public void abandon() {
        if (runner != null) {
            abandoned.add(runner);
        }
        running.clear();
        transcript.noteUnfinished();
        root.restore(checkpoint);
    }

    /** Sets a variable before the script runs. */
    public void define(String name, Object value) {
        given.put(name, value);
        root.variables().put(name, value);
    }

    /** Runs what was typed at a prompt, prints its value if it has one, and shows a new result. */
    public void answer(Supplier<Object> statements) {
        Result before = root.lastDrawable();
        delivered = false;
        announced = null;
        Object value = statements.get();
        if (value != null
                && !(value instanceof Result result && isAnnounced(result))
                && !transcript.endsInAssignment()) {
            host.answer(value);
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
                    .ifPresent(loaded -> root.experiment().data().warnings().forEach(this::warnOfResult));
            root.experiment()
                    .loadedTraces()
                    .ifPresent(loaded -> root.experiment().traces().warnings().forEach(this::warnOfResult));
        } catch (ChladniException e) {
            int load = Math.max(0, latest.text().lastIndexOf("load "));
            throw latest.error(load, load + "load".length(), e.getMessage(), e);
        }
        if (!delivered && root.lastDrawable() != null) {
            showLast();
        }
        return !sweeps.anyFailed();
    }

    private void showLast() {
        Result result = root.lastDrawable();
        if (!(result instanceof SweepTable table) || table.size() == table.planned()) {
            show(picture(result), "reconstruction");
        }
    }

    /** The usual picture of a result, in the present style. */
    private Function<Boolean, Sheet> picture(Result result) {
        Styling styling = root.styling();
        return otherScale -> Composition.of(result).sheet(otherScale, styling);
    }

    public Object include(Path file) {
        if (running.size() > DEEPEST_RUN || state().isInSweep()) {
            throw new ChladniException(
                    state().isInSweep()
                            ? "run cannot be used inside a sweep. Run the file before the sweep, and call its functions here."
                            : "The script " + file.getFileName()
                                    + " runs itself without end. Remove the run statement that leads back to it.");
        }
        ScriptState.Moment before = checkpoint;
        Object value = language.run(Source.of(file));
        checkpoint = before;
        return value;
    }

    /** A statement that fails leaves the settings as it found them. */
    public Object evaluate(Source source, Function<Transcript.Page, Object> program) {
        if (running.isEmpty()) {
            warned.clear();
            warnedOfResults.clear();
            latest = source;
            runner = Thread.currentThread();
        }
        checkpoint = root.settings();
        Transcript.Page page = transcript.open(source, running.isEmpty());
        running.push(page);
        try {
            Object value = Surprises.during(this, () -> program.apply(page));
            page.close(true);
            return value;
        } catch (Exception | AssertionError | StackOverflowError | OutOfMemoryError | LinkageError e) {
            if (running.contains(page)) {
                root.restore(checkpoint);
                page.close(false);
            }
            Cancelled.check();
            throw language.explain(e);
        } finally {
            running.remove(page);
        }
    }

    /** Called before each statement at the top level. */
    public void reached() {
        Cancelled.check();
        checkpoint = state().settings();
    }

    public Language language() {
        return language;
    }

    /** The result that a kind's name stands for, without its summary. */
    public Result result(ResultKind<?> kind) {
        if (!kind.followsFromSettings()) {
            return state().latest(kind);
        }
        Result result = kind.of(state().experiment());
        return doubted(result);
    }

    private <R extends Result> R doubted(R result) {
        for (String warning : Summaries.joined(result.warnings(), Unheeded.by(result, state().experiment()))) {
            warnOfResult(warning);
        }
        return result;
    }

    /** Prints a result's summary and warnings, and makes it the last one. */
    public <R extends Result> R announce(R result) {
        Cancelled.check();
        state().remember(result);
        if (!state().isInSweep()) {
            announced = result;
            host.obtained(result);
            host.summarise(result);
        }
        return doubted(result);
    }

    public void say(List<String> lines) {
        if (!state().isInSweep()) {
            host.print(String.join("\n", lines) + "\n");
        }
    }

    @Override
    public void warn(String warning) {
        if (!state().isInSweep()) {
            transcript.noteWarning(warning);
        }
        warnOnce(warning);
    }

    /** A warning that a result or the loaded data carry themselves, and that goes when they are replaced. */
    public void warnOfResult(String warning) {
        if (!state().isInSweep()) {
            warnedOfResults.add(warning);
        }
        warnOnce(warning);
    }

    /** Other data give other results, whose warnings are printed even if they read as earlier ones did. */
    public void beginOtherData() {
        if (!state().isInSweep()) {
            warned.removeAll(warnedOfResults);
            warnedOfResults.clear();
        }
    }

    private void warnOnce(String warning) {
        if (state().isInSweep()) {
            state().warnSweep(warning);
        } else if (warned.add(warning)) {
            host.warn(warning);
        }
    }

    @Override
    public void warnHere(String warning) {
        warn("In " + language.line() + ", " + warning);
    }

    /** Says once what a statement did beside the obvious. The runs of a sweep keep quiet. */
    public void note(String note) {
        if (!state().isInSweep() && warned.add(note)) {
            host.note(note);
        }
    }

    public void show(Function<Boolean, Sheet> picture, String name) {
        delivered = true;
        String place = host.show(picture, name);
        if (!place.isEmpty()) {
            say(List.of("picture    " + place));
        }
    }

    /** Shows a fit as it improves, if there is a window to show it in; otherwise null. */
    public Consumer<Boundary> livePlot() {
        return state().isInSweep() || !host.hasWindows() ? null : boundary -> host.show(picture(boundary), "boundary");
    }

    public void saved(Path file) {
        folders.noteWritten(file);
        delivered |= !host.showsWhatIsSaved();
        say(List.of("saved      " + file));
    }

    public void export(Path file) {
        Export export = new Export(transcript, given, root.canPlotLast(), root.endsInPlot(), file);
        AtomicFile.write(file, export.script());
        folders.noteWritten(file);
        export.doubts().forEach(this::warn);
        say(List.of("saved      " + file));
    }

    /** The pieces of text that are running, the innermost first. */
    List<Transcript.Page> running() {
        return List.copyOf(running);
    }

    Map<String, Object> given() {
        return given;
    }

    public void reset() {
        state().clear(host.blank());
        beginOtherData();
        if (!state().isInSweep()) {
            root.variables().putAll(given);
            language.forgetDefinitions();
            transcript.clear();
        }
    }

    /** A file to read, relative to the running script; failing that, one that this session may have written. */
    public Path input(String name) {
        folders.places(source().folder(), name).forEach(host::reading);
        Path found = folders.input(source().folder(), name);
        transcript.noteInput(name, found);
        return found;
    }

    public Path output(String name) {
        Path file = folders.output(name);
        host.writing(file);
        transcript.noteOutput(name, file);
        return file;
    }

    Folders folders() {
        return folders;
    }

    Transcript transcript() {
        return transcript;
    }

    /** The text that is running. */
    public Source source() {
        Transcript.Page page = running.peek();
        return page == null ? latest : page.source();
    }

    /** Where in that text the running statement of the top level starts. */
    public int statementStart() {
        Transcript.Page page = running.peek();
        return page == null ? 0 : page.statementStart();
    }

    /** Stands for everything that a sweep's numbers may depend on. */
    String fingerprint() {
        Map<String, Object> plain = new TreeMap<>(given);
        plain.replaceAll((name, value) -> TypedNumber.plain(value));
        return transcript.texts() + plain + root.experiment();
    }

    public ScriptState state() {
        if (!abandoned.isEmpty() && abandoned.contains(Thread.currentThread())) {
            throw new Cancelled();
        }
        return rows.getOrDefault(Thread.currentThread(), root);
    }

    <T> T within(ScriptState state, Supplier<T> work) {
        ScriptState before = rows.put(Thread.currentThread(), state);
        try {
            return Surprises.during(this, work);
        } finally {
            rows.compute(Thread.currentThread(), (thread, ended) -> before);
        }
    }

    public Host host() {
        return host;
    }

    public Sweeps sweeps() {
        return sweeps;
    }
}
