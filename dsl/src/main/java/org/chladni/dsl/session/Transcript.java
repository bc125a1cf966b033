package org.chladni.dsl.session;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.chladni.dsl.syntax.Source;
import org.chladni.results.ResultKind;
import org.chladni.results.ResultKinds;

/** The statements that have run without error, from which export makes a script. */
public final class Transcript {
    private static final Pattern WITHOUT_EFFECT =
            Pattern.compile("(help|status|export|figure|plot|save|reset)\\b(?!\\s*[=.+\\-*/\\[]).*", Pattern.DOTALL);

    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, Path> inputs = new ConcurrentHashMap<>();
    private final List<String> running = new ArrayList<>();
    private boolean assignment;

    /**
     * A statement, or a definition.
     *
     * @param defines what a later definition of the same would replace; null for a statement
     */
    public record Part(int start, int end, String defines, boolean assigns) {}

    private record Entry(String text, String defines, Map<String, Path> inputs) {}

    /** The record of one piece of text while it runs. */
    public final class Page {
        private final Source source;
        private final boolean outermost;
        private final int firstEntry = entries.size();
        private final Map<String, Path> callersInputs = Map.copyOf(inputs);
        private volatile Part current;

        private Page(Source source, boolean outermost) {
            this.source = source;
            this.outermost = outermost;
        }

        Source source() {
            return source;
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
                String text =
                        source.text().substring(current.start(), current.end()).strip();
                if (!WITHOUT_EFFECT.matcher(text).matches()) {
                    entries.add(new Entry(text, current.defines(), Map.copyOf(inputs)));
                }
                inputs.clear();
            }
        }

        /** A file that ran to its end stays as its run statement; of one that failed, the finished part is kept. */
        void close(boolean finished) {
            if (finished) {
                finishPart();
                assignment = current != null && current.assigns();
            }
            if (finished && !outermost) {
                entries.subList(Math.min(firstEntry, entries.size()), entries.size())
                        .clear();
                inputs.putAll(callersInputs);
            }
        }
    }

    Page open(Source source, boolean outermost) {
        if (outermost) {
            running.clear();
        }
        running.add(source.text());
        Page page = new Page(source, outermost);
        inputs.clear();
        return page;
    }

    void noteInput(String name, Path file) {
        inputs.put(name, file.toAbsolutePath().normalize());
    }

    boolean endsInAssignment() {
        return assignment;
    }

    /** The running script and those that it has run. */
    String texts() {
        return String.join("\n", running);
    }

    void clear() {
        entries.clear();
    }

    /** The script for a file: the given variables, then all that the present state depends on. */
    String script(Map<String, Object> given, Path file) {
        StringBuilder script = new StringBuilder();
        given.forEach((name, value) -> script.append(name)
                .append(" = ")
                .append(value instanceof Number || value instanceof Boolean ? value : quoted(value.toString()))
                .append('\n'));
        Pattern reading = Pattern.compile(anyOf(kind -> !kind.name().equals(kind.verb()), ResultKind::name));
        Pattern making = Pattern.compile(anyOf(
                        kind -> kind.statement().isEmpty() || !kind.name().equals(kind.verb()), ResultKind::verb)
                + "[^={]*");
        boolean resultsAreRead =
                entries.stream().anyMatch(entry -> reading.matcher(entry.text()).find());
        Set<String> later = new HashSet<>();
        Deque<String> kept = new ArrayDeque<>();
        for (int i = entries.size() - 1; i >= 0; i--) {
            Entry entry = entries.get(i);
            Matcher result = making.matcher(entry.text());
            String replaces = entry.defines() != null
                    ? entry.defines()
                    : !resultsAreRead && result.matches() ? result.group(1) : null;
            if (replaces == null || later.add(replaces)) {
                kept.push(relocated(entry, file.toAbsolutePath().getParent()));
            }
        }
        kept.forEach(text -> script.append(text).append('\n'));
        return script.toString();
    }

    /** A pattern for a word of any of some kinds of result. */
    private static String anyOf(Predicate<ResultKind<?>> wanted, Function<ResultKind<?>, String> word) {
        return ResultKinds.all().stream().filter(wanted).map(word).collect(Collectors.joining("|", "\\b(", ")\\b"));
    }

    /** Names of files that the new script would not find from its own folder become absolute. */
    private static String relocated(Entry entry, Path folder) {
        String text = entry.text();
        for (Map.Entry<String, Path> input : entry.inputs().entrySet()) {
            if (!folder.resolve(input.getKey()).normalize().equals(input.getValue())) {
                String absolute = quoted(input.getValue().toString());
                text = text.replace("\"" + input.getKey() + "\"", absolute)
                        .replace("'" + input.getKey() + "'", absolute);
            }
        }
        return text;
    }

    private static String quoted(String text) {
        return "'" + text.replace("\\", "\\\\").replace("'", "\\'").replace("\n", "\\n") + "'";
    }
}
