package org.chladni.report;

import java.util.List;
import java.util.stream.Collectors;
import org.chladni.support.Summaries;

/** Pieces of HTML. Every text that is handed in stays text. */
public final class Html {
    private Html() {}

    /** Control characters, and those that would turn the direction of what follows, are shown as a replacement mark. */
    static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\p{Cc}\\u202a-\\u202e\\u2066-\\u2069&&[^\\n\\r\\t]]", "&#xfffd;");
    }

    static String element(String tag, String text) {
        return "<" + tag + ">" + escaped(text) + "</" + tag + ">";
    }

    /** Nothing if there are no items. */
    static String list(List<String> items) {
        return items.isEmpty()
                ? ""
                : items.stream()
                        .map(item -> element("li", item))
                        .collect(Collectors.joining("\n", "<ul>\n", "\n</ul>\n"));
    }

    /** The head and the body of a table, whose first row is the header. */
    public static String rows(List<List<String>> rows) {
        return "<thead>" + row("th", rows.get(0)) + "</thead>\n<tbody>\n"
                + rows.stream().skip(1).map(cells -> row("td", cells) + "\n").collect(Collectors.joining())
                + "</tbody>\n";
    }

    private static String row(String tag, List<String> cells) {
        return cells.stream().map(cell -> element(tag, cell)).collect(Collectors.joining("", "<tr>", "</tr>"));
    }

    /** On a narrow screen it scrolls by itself. */
    static String table(String kind, List<List<String>> rows) {
        return "<div class=\"" + kind + "\"><table>\n" + rows(rows) + "</table></div>\n";
    }

    /** The lines of a summary, each with its label beside its facts. */
    static String facts(List<String> lines) {
        return lines.stream()
                .map(line -> element("dt", Summaries.label(line)) + element("dd", Summaries.facts(line)) + "\n")
                .collect(Collectors.joining("", "<dl>\n", "</dl>\n"));
    }
}
