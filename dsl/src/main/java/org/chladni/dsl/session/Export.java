package org.chladni.dsl.session;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.chladni.dsl.values.TypedNumber;
import org.chladni.figure.canvas.SheetFiles;
import org.chladni.results.ResultKind;
import org.chladni.results.ResultKinds;

/** The script that reproduces a session: the given variables, then all that the present state depends on. */
final class Export {
    private static final Pattern COMMAND =
            Pattern.compile("(help|status|export|figure|plot|save|reset)\\b(?!\\s*[=.+\\-*/\\[]).*", Pattern.DOTALL);
    private static final Pattern RUNS = Pattern.compile("\\brun\\b");
    private static final Pattern SHOWS = Pattern.compile("\\b(plot|save)\\b");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"$]*\"|'[^']*'");
    /** A statement that works out a result and keeps it, or sets a variable. */
    private static final Pattern HAS_EFFECT = Pattern.compile(anyOf(
                    kind -> kind.statement().isPresent() && !kind.name().equals(kind.verb()), ResultKind::verb)
            + "|" + anyOf(kind -> kind.statement().isPresent(), ResultKind::verb)
            + "\\s*\\(|\\b(dispersion|eigenvalues)\\b|[^=!<>]=[^=]");

    private static final Pattern READING =
            Pattern.compile(anyOf(kind -> !kind.name().equals(kind.verb()), ResultKind::name));
    private static final Pattern MAKING = Pattern.compile(anyOf(
                    kind -> kind.statement().isEmpty() || !kind.name().equals(kind.verb()), ResultKind::verb)
            + "[^={]*");

    private final StringBuilder script = new StringBuilder();
    private final List<String> doubts = new ArrayList<>();
    private final Map<String, Path> inputs = new HashMap<>();

    /**
     * @param drawable whether the session's last result has a picture
     * @param composed whether curves or panels stand in its place, which only their plot statements reproduce
     */
    Export(Transcript transcript, Map<String, Object> given, boolean drawable, boolean composed, Path file) {
        define(given);
        List<String> kept = needed(
                transcript.entries().stream()
                        .filter(entry ->
                                hasEffect(entry) || (composed && entry.text().matches("(?s)plot\\b.*")))
                        .toList(),
                file.toAbsolutePath().getParent(),
                false);
        kept.forEach(text -> script.append(text).append('\n'));
        // A script that plots or saves does not show its last result by itself.
        if (drawable
                && kept.stream().anyMatch(SHOWS.asPredicate())
                && !kept.get(kept.size() - 1).startsWith("plot")) {
            script.append("plot\n");
        }
        doubtIfUnfinished(transcript);
    }

    /**
     * The script of a report, which also makes its pictures and the report itself. A text that is the whole session stands
     * as it was written, with its comments.
     *
     * @param running the pieces of text that are running, the innermost first
     */
    Export(Transcript transcript, Map<String, Object> given, List<Transcript.Page> running, Path file) {
        define(given);
        Path folder = file.toAbsolutePath().normalize().getParent();
        boolean whole = running.size() == 1 && running.get(0).isFirst();
        List<Transcript.Entry> entries = new ArrayList<>(whole ? running.get(0).finished() : transcript.entries());
        Transcript.Entry saving = running.get(0).statement();
        entries.add(saving);
        entries.forEach(entry -> inputs.putAll(entry.inputs()));
        Map<String, Path> outputs = new TreeMap<>();
        if (whole) {
            String text = running.get(0).soFar();
            entries.forEach(entry -> outputs.putAll(entry.outputs()));
            // A function may be defined after its use.
            entries.removeIf(entry -> entry.defines() == null || text.contains(entry.text()));
            entries.add(0, new Transcript.Entry(text, null, inputs, Map.of()));
        } else {
            entries.removeIf(entry -> !entry.equals(saving)
                    && !hasEffect(entry)
                    && !entry.text().matches("(?s)plot\\b.*")
                    && !isPictureOrInput(entry, inputs.keySet()));
            entries.forEach(entry -> outputs.putAll(entry.outputs()));
        }
        needed(entries, folder, true).forEach(text -> script.append(text).append('\n'));
        outputs.forEach((name, output) -> redirect(name, output, folder));
        inputs.forEach((name, input) -> {
            if (!folder.resolve(name).normalize().equals(input) && script.indexOf(quoted(input.toString())) < 0) {
                doubts.add("The script makes up the name " + name + ", which stood for " + input
                        + ". Keep the script where it finds that file.");
            }
        });
        doubtIfUnfinished(transcript);
    }

    /**
     * Run in the report's folder, the script must be able to write its files, and should spare the page that is being
     * checked. So a page, and a file that would not land where it did, go beside the report under a new name. A file that the
     * script reads back is named as an input is.
     */
    private void redirect(String name, Path output, Path folder) {
        Path there = folder.resolve(name).normalize();
        boolean moves = !there.equals(output) || !output.startsWith(folder);
        if (Files.isDirectory(output) || !(moves || Reporting.isReport(name))) {
            return;
        }
        String other = inputs.containsValue(output)
                ? output.toString()
                : String.valueOf(output.getFileName()).replaceFirst("(\\.[^.]*)?$", "-again$1");
        String after = renamed(script.toString(), name, other);
        script.replace(0, script.length(), after);
        if (!after.contains(quoted(other)) && !name.startsWith("~/") && !Files.isDirectory(there.getParent())) {
            String doubt = "The script makes up names of files in the folder "
                    + Path.of(name).getParent() + ". Create that beside the page before you run it.";
            if (!doubts.contains(doubt)) {
                doubts.add(doubt);
            }
        }
    }

    private static String renamed(String text, String name, String other) {
        return text.replace("\"" + name + "\"", quoted(other)).replace("'" + name + "'", quoted(other));
    }

    /** Whether it saves a picture, which the report shows too, or a file that the session reads back. */
    private static boolean isPictureOrInput(Transcript.Entry entry, Set<String> read) {
        return entry.text().startsWith("save")
                && QUOTED.matcher(entry.text())
                        .results()
                        .map(quoted ->
                                quoted.group().substring(1, quoted.group().length() - 1))
                        .anyMatch(name -> read.contains(name)
                                || SheetFiles.ENDINGS.stream()
                                        .anyMatch(ending ->
                                                name.toLowerCase(Locale.ROOT).endsWith("." + ending)));
    }

    private void define(Map<String, Object> given) {
        given.forEach((name, value) ->
                script.append(name).append(" = ").append(literal(name, value)).append('\n'));
    }

    private void doubtIfUnfinished(Transcript transcript) {
        if (transcript.hasUnfinished()) {
            doubts.add(
                    "A loop or block stopped halfway in this session. What it had changed by then is not in the script, so run that once to check it.");
        }
    }

    /** Whether a report's script may read a file or a pattern. What it reads in other scripts is not recorded. */
    boolean mayRead(Path input) {
        return inputs.containsValue(input) || RUNS.matcher(script).find();
    }

    String script() {
        return script.toString();
    }

    /** Reasons why the script may give another result. */
    List<String> doubts() {
        return doubts;
    }

    private static boolean hasEffect(Transcript.Entry entry) {
        Matcher command = COMMAND.matcher(entry.text());
        return !command.matches()
                || (SHOWS.matcher(command.group(1)).matches()
                        && HAS_EFFECT
                                .matcher(QUOTED.matcher(entry.text()).replaceAll(""))
                                .find());
    }

    /** Leaves out results and definitions that later ones replace. */
    private List<String> needed(List<Transcript.Entry> entries, Path folder, boolean keepResults) {
        boolean resultsAreRead = keepResults
                || entries.stream()
                        .anyMatch(entry -> READING.matcher(entry.text()).find());
        Set<String> later = new HashSet<>();
        Deque<String> kept = new ArrayDeque<>();
        for (int i = entries.size() - 1; i >= 0; i--) {
            Transcript.Entry entry = entries.get(i);
            Matcher result = MAKING.matcher(entry.text());
            String replaces = entry.defines() != null
                    ? entry.defines()
                    : !resultsAreRead && result.matches() ? result.group(1) : null;
            if (replaces == null || later.add(replaces)) {
                kept.push(relocated(entry, folder));
            } else if (entry.defines() != null) {
                doubtIfUsed(entries, i);
            }
        }
        return List.copyOf(kept);
    }

    /** A script has only one function of a name, also for the statements that ran with an earlier one. */
    private void doubtIfUsed(List<Transcript.Entry> entries, int replaced) {
        Transcript.Entry old = entries.get(replaced);
        Matcher name = Pattern.compile("(\\w+)(\\(|$)").matcher(old.defines());
        String called = name.find() ? name.group(1) : old.defines();
        List<Transcript.Entry> after = entries.subList(replaced + 1, entries.size());
        boolean used = after.stream()
                .takeWhile(entry -> !old.defines().equals(entry.defines()))
                .anyMatch(entry -> entry.defines() == null
                        && Pattern.compile("\\b" + Pattern.quote(called) + "\\b")
                                .matcher(entry.text())
                                .find());
        if (used
                && after.stream()
                        .anyMatch(entry -> old.defines().equals(entry.defines())
                                && !entry.text().equals(old.text()))) {
            doubts.add(
                    called
                            + " was used and then defined anew. The script has only its last definition, so run that once to check it.");
        }
    }

    /** A value as a script writes it. */
    private String literal(String name, Object value) {
        if (value instanceof TypedNumber typed) {
            doubts.add("The script sets " + name + " to the number " + typed.plain()
                    + ", so in a file's name it is no longer " + value + ". Put it in quotes if it serves there.");
            return typed.plain().toString();
        }
        if (value instanceof List<?> items) {
            return items.stream().map(item -> literal(name, item)).collect(Collectors.joining(", ", "[", "]"));
        }
        return value == null || value instanceof Number || value instanceof Boolean
                ? String.valueOf(value)
                : quoted(value.toString());
    }

    /** A pattern for a word of any of some kinds of result. */
    private static String anyOf(Predicate<ResultKind<?>> wanted, Function<ResultKind<?>, String> word) {
        return ResultKinds.all().stream().filter(wanted).map(word).collect(Collectors.joining("|", "\\b(", ")\\b"));
    }

    /** Names of files that the new script would not find from its own folder become absolute. */
    private static String relocated(Transcript.Entry entry, Path folder) {
        String text = entry.text();
        for (Map.Entry<String, Path> input : entry.inputs().entrySet()) {
            if (!folder.resolve(input.getKey()).normalize().equals(input.getValue())) {
                text = renamed(text, input.getKey(), input.getValue().toString());
            }
        }
        return text;
    }

    private static String quoted(String text) {
        return "'" + text.replace("\\", "\\\\").replace("'", "\\'").replace("\n", "\\n") + "'";
    }
}
