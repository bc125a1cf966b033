package org.chladni.dsl.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.chladni.dsl.syntax.Source;

/** The statements that have run without error, from which export makes a script. */
public final class Transcript {
    /** A loop may give a new warning in each round. Only so many are kept. */
    private static final int MOST_WARNINGS = 100;

    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*");

    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, Path> inputs = new ConcurrentHashMap<>();
    private final Map<String, Path> outputs = new ConcurrentHashMap<>();
    private final List<String> running = new ArrayList<>();
    private final Map<String, Integer> mentions = new ConcurrentHashMap<>();
    private final List<String> warnings = Collections.synchronizedList(new ArrayList<>());
    private boolean assignment;
    private boolean unfinished;

    /**
     * A statement, or a definition.
     *
     * @param defines what a later definition of the same would replace; null for a statement
     */
    public record Part(int start, int end, String defines, boolean assigns) {}

    record Entry(String text, String defines, Map<String, Path> inputs, Map<String, Path> outputs) {}

    /** The record of one piece of text while it runs. */
    public final class Page {
        private final Source source;
        private final boolean outermost;
        private final int firstEntry = entries.size();
        private final Map<String, Path> callersInputs = Map.copyOf(inputs);
        private final Map<String, Path> callersOutputs = Map.copyOf(outputs);
        private final List<Entry> own = new ArrayList<>();
        private volatile Part current;

        private Page(Source source, boolean outermost) {
            this.source = source;
            this.outermost = outermost;
        }

        Source source() {
            return source;
        }

        /** Whether the session had done nothing before it, so that its text alone reproduces all. */
        boolean isFirst() {
            return outermost && firstEntry == 0;
        }

        /** Its definitions and finished statements, even those before a reset. */
        List<Entry> finished() {
            return own;
        }

        /** The text up to the end of the statement that is running. */
        String soFar() {
            return source.text().substring(0, current.end()).strip();
        }

        /** The statement that is running. */
        Entry statement() {
            return new Entry(
                    source.text().substring(current.start(), current.end()).strip(),
                    current.defines(),
                    Map.copyOf(inputs),
                    Map.copyOf(outputs));
        }

        int statementStart() {
            return current == null ? 0 : current.start();
        }

        /** Notes that the part before is finished and this one begins. */
        public void begin(Part part) {
            finishPart();
            current = part;
        }

        private void finishPart() {
            if (current != null) {
                own.add(statement());
                entries.add(own.get(own.size() - 1));
                inputs.clear();
                outputs.clear();
            }
        }

        /** A file that ran to its end stays as its run statement; of one that failed, the finished part is kept. */
        void close(boolean finished) {
            // A block or a loop that was cut short may have changed variables on its way.
            unfinished |= !finished
                    && current != null
                    && source.text().substring(current.start(), current.end()).matches("(?s).*\\{.*(=|<<|\\+\\+|--).*");
            if (finished) {
                finishPart();
                assignment = current != null && current.assigns();
            }
            if (finished && !outermost) {
                entries.subList(Math.min(firstEntry, entries.size()), entries.size())
                        .clear();
                inputs.putAll(callersInputs);
                outputs.putAll(callersOutputs);
                own.forEach(entry -> outputs.putAll(entry.outputs()));
            }
        }
    }

    Page open(Source source, boolean outermost) {
        if (outermost) {
            running.clear();
        }
        running.add(source.text());
        NAME.matcher(source.text()).results().forEach(name -> mentions.merge(name.group(), 1, Integer::sum));
        Page page = new Page(source, outermost);
        inputs.clear();
        outputs.clear();
        return page;
    }

    void noteInput(String name, Path file) {
        inputs.put(name, file.toAbsolutePath().normalize());
    }

    void noteOutput(String name, Path file) {
        outputs.put(name, file.toAbsolutePath().normalize());
    }

    void noteWarning(String warning) {
        if (warnings.size() <= MOST_WARNINGS && !warnings.contains(warning)) {
            warnings.add(
                    warnings.size() < MOST_WARNINGS
                            ? warning
                            : "There were further warnings. Run the script to see them.");
        }
    }

    /** Those that statements have given, other than a result's own. */
    List<String> warnings() {
        return List.copyOf(warnings);
    }

    boolean endsInAssignment() {
        return assignment;
    }

    /** The running script and those that it has run. */
    String texts() {
        return String.join("\n", running);
    }

    /** How often a name has stood in the session's text. */
    int mentions(String name) {
        return mentions.getOrDefault(name, 0);
    }

    List<Entry> entries() {
        return entries;
    }

    void noteUnfinished() {
        unfinished = true;
    }

    /** Whether a statement that is not among the entries may have left changes. */
    boolean hasUnfinished() {
        return unfinished;
    }

    void clear() {
        entries.clear();
        warnings.clear();
        unfinished = false;
    }
}
