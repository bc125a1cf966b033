package org.chladni.dsl.assist;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.chladni.dsl.numbers.Functions;
import org.chladni.dsl.numbers.Maths;
import org.chladni.dsl.syntax.Units;
import org.chladni.dsl.vocabulary.Parameter;
import org.chladni.dsl.vocabulary.Word;
import org.chladni.dsl.words.Vocabulary;
import org.chladni.results.ResultKind;
import org.chladni.results.ResultKinds;
import org.chladni.support.ChladniException;
import org.chladni.support.Spelling;
import org.chladni.support.Text;

/** The text of help, and the reference page, from the declarations of the words. */
public final class Help {
    /** Fits a terminal of 80 columns, and the box that a notebook opens at the cursor. */
    private static final int WIDTH = 76;

    private static final int PAGE_WIDTH = 100;

    private static final String SERIES =
            "A series is many recordings of one plate: load \"day{recording}.npy\" finds them by their"
                    + " numbers, locate and refine give a row for each in defects.series and boundary.series, and save writes the table,"
                    + " its picture or a report. See help load, help locate and help save.";

    private static final String REPORT =
            "A report is one page for a colleague, with the findings, pictures and warnings, and"
                    + " the script. After load and locate, or any other result, save \"report.html\" writes it. See help save.";

    /** What users ask for that is no word of the language. */
    private static final Map<String, String> THEMES = new TreeMap<>(
            Map.of("series", SERIES, "recording", SERIES, "recordings", SERIES, "report", REPORT, "html", REPORT));

    private Help() {}

    static List<String> topics() {
        List<String> topics = new ArrayList<>(List.of("numbers", "units"));
        Vocabulary.words().forEach(word -> topics.add(word.name()));
        Functions.ALL.forEach(function -> topics.add(function.name()));
        topics.addAll(THEMES.keySet());
        return topics;
    }

    private static List<Word> words(Word.Role role) {
        return Vocabulary.words().stream().filter(word -> word.role() == role).toList();
    }

    public static String overview() {
        StringBuilder text =
                new StringBuilder("A statement is a verb and its clauses: measure on circle(2), points 40\n\n");
        for (Word.Role role : Word.Role.values()) {
            text.append(wrapped(
                    role.title,
                    16,
                    String.join(", ", words(role).stream().map(Word::name).toList())));
        }
        text.append(wrapped(
                "Algebra",
                16,
                String.join(
                        ", ", Functions.ALL.stream().map(Functions.Entry::name).toList())));
        return text + "\nhelp measure explains a word, and help numbers the arithmetic. Try:\n"
                + "  obstacle star(); noise 0.05; reconstruct";
    }

    private static String numbers() {
        return "Decimals and quotients are doubles, so 1/3 is 0.333…, and whole numbers do not wrap around. A power is 2**3. The constant is pi."
                + " The functions are " + Text.list(Maths.ELEMENTARY, "and")
                + ". They take complex numbers such as 2.5i, and go through lists, vectors and matrices entry by entry. The units "
                + Text.list(Units.NAMES, "and")
                + " convert to SI and radians, as in 1.5.mm or 30.deg.";
    }

    public static String about(String topic) {
        Word word = Vocabulary.word(topic);
        if (word != null) {
            return about(word);
        }
        Functions.Entry function = Functions.named(topic).orElse(null);
        if (function != null) {
            return wrapped(topic, topic.length() + 2, function.help()) + "\nFor example:" + folded(function.example());
        }
        if (topic.equals("numbers")
                || topic.equals("units")
                || topic.equals("pi")
                || Maths.NAMES.contains(topic)
                || Units.NAMES.contains(topic)) {
            return wrapped("", 0, numbers()).stripTrailing();
        }
        if (THEMES.containsKey(topic)) {
            return wrapped("", 0, THEMES.get(topic)).stripTrailing();
        }
        String maker = ResultKinds.named(topic).map(ResultKind::verb).orElse(topic);
        for (Word owner : Vocabulary.words()) {
            if (owner.name().equals(maker)
                    || owner.clauseNames().contains(topic)
                    || (maker.equals(topic)
                            && owner.parameters().stream()
                                    .anyMatch(parameter ->
                                            parameter.kind().words().contains(topic)))) {
                return topic + " belongs to " + owner.name() + ".\n\n" + about(owner);
            }
        }
        throw new ChladniException("There is no help on " + topic + "." + Spelling.suggestion(topic, topics())
                + " help by itself lists the words.");
    }

    private static String about(Word word) {
        StringBuilder text = new StringBuilder(wrapped(word.name(), word.name().length() + 2, word.help()));
        text.append(word.parameters().isEmpty() ? "" : "\n");
        for (Parameter parameter : word.parameters()) {
            text.append(wrapped("  " + label(parameter), 18, meaning(parameter)));
        }
        text.append("\nFor example:");
        word.examples().forEach(example -> text.append(folded(example)));
        return text.toString();
    }

    private static String label(Parameter parameter) {
        return parameter.use() == Parameter.Use.SUBJECT ? "(" + parameter.name() + ")" : parameter.name();
    }

    private static String meaning(Parameter parameter) {
        Object fallback = parameter.fallback();
        return parameter.kind().description()
                + (parameter.help().isEmpty() ? "" : ": " + parameter.help())
                + (fallback == null
                        ? ""
                        : "; default " + (fallback instanceof Double number ? Text.number(number) : fallback));
    }

    /** A label, and text beside it that is folded at blanks. */
    static String wrapped(String label, int indent, String text) {
        return wrapped(label, indent, List.of(text.split(" ", -1)), WIDTH);
    }

    private static String paragraph(String text) {
        return wrapped("", 0, List.of(text.split(" ", -1)), PAGE_WIDTH);
    }

    /** An example on lines of its own. It is folded only after a sign that lets a statement go on, so that it can be pasted. */
    private static String folded(String example) {
        return "\n"
                + wrapped("  ", 2, List.of(example.split("(?<=[;,>]) (?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)", -1)), WIDTH)
                        .stripTrailing();
    }

    private static String wrapped(String label, int indent, List<String> pieces, int width) {
        StringBuilder lines = new StringBuilder();
        StringBuilder line = new StringBuilder(label + " ".repeat(Math.max(0, indent - label.length())));
        for (String piece : pieces) {
            if (line.length() + piece.length() > width && !line.toString().isBlank()) {
                lines.append(line.toString().stripTrailing()).append('\n');
                line = new StringBuilder(" ".repeat(indent));
            }
            line.append(piece).append(' ');
        }
        return lines + line.toString().stripTrailing() + "\n";
    }

    /** The page docs/reference.md. */
    public static String referencePage() {
        StringBuilder page = new StringBuilder("# Reference\n\n"
                + paragraph(
                        "Every word of the language, from the same declarations as `help`. A value in brackets comes first and has no word before it."
                                + " [The language](language.md) has the grammar and what results hold."));
        for (Word.Role role : Word.Role.values()) {
            page.append("\n## ").append(role.title).append('\n');
            for (Word word : words(role)) {
                page.append("\n### ").append(word.name()).append("\n\n").append(paragraph(word.help()));
                page.append(
                        word.parameters().isEmpty()
                                ? ""
                                : "\n| " + (word.isVerb() ? "clause" : "argument") + " | takes |\n|---|---|\n");
                word.parameters()
                        .forEach(parameter -> page.append("| `")
                                .append(label(parameter))
                                .append("` | ")
                                .append(meaning(parameter))
                                .append(" |\n"));
                page.append("\n```chladni\n")
                        .append(String.join("\n", word.examples()))
                        .append("\n```\n");
            }
        }
        page.append(
                "\n## Algebra\n\n[The language](language.md#vectors-and-matrices) has the operators and the slices.\n\n| function | gives | example |\n|---|---|---|\n");
        Functions.ALL.forEach(function -> page.append(
                "| `" + function.name() + "` | " + function.help() + " | `" + function.example() + "` |\n"));
        return page + "\n## Numbers\n\n" + paragraph(numbers().replace("2**3", "`2**3`"));
    }
}
