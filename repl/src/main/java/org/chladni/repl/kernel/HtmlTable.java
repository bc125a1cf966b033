package org.chladni.repl.kernel;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chladni.experiment.SweepRow;
import org.chladni.experiment.SweepTable;
import org.chladni.support.Text;

/** A sweep's table for a notebook. */
final class HtmlTable {
    /** About a screenful; of a longer table, the first half of that is shown. */
    private static final int MOST_ROWS = 60;

    private HtmlTable() {}

    static String of(SweepTable table) {
        List<String> names = table.numberNames();
        int shown = table.size() > MOST_ROWS ? MOST_ROWS / 2 : table.size();
        int failed = table.failures().size();
        // These classes keep MathJax, old and new, from reading dollar signs in the user's text.
        StringBuilder html = new StringBuilder("<table class=\"tex2jax_ignore mathjax_ignore\">\n<caption>")
                .append(table.size() < table.planned() ? table.size() + " of " : "")
                .append(Text.count(table.planned(), "row"))
                .append(failed > 0 ? "; " + failed + " failed" : "")
                .append(shown < table.size() ? "; the first " + shown + " are shown" : "")
                .append("</caption>\n<thead>")
                .append(row("th", Stream.concat(table.keys().stream(), names.stream())))
                .append("</thead>\n<tbody>\n");
        for (SweepRow row : table.rows().subList(0, shown)) {
            Stream<String> keys =
                    table.keys().stream().map(key -> SweepRow.show(row.keys().get(key)));
            Stream<String> numbers = names.stream()
                    .map(name ->
                            row.error() == null ? SweepRow.show(row.numbers().get(name)) : "failed");
            html.append(row("td", Stream.concat(keys, numbers))).append('\n');
        }
        return html + "</tbody>\n</table>";
    }

    private static String row(String tag, Stream<String> cells) {
        return cells.map(cell -> "<" + tag + ">" + escaped(cell) + "</" + tag + ">")
                .collect(Collectors.joining("", "<tr>", "</tr>"));
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
