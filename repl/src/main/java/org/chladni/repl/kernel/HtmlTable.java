package org.chladni.repl.kernel;

import org.chladni.experiment.SweepTable;
import org.chladni.experiment.TraceDetails;
import org.chladni.report.Html;
import org.chladni.support.Text;

/** A sweep's table for a notebook. */
final class HtmlTable {
    /** About a screenful; of a longer table, the first half of that is shown. */
    private static final int MOST_ROWS = 60;

    private HtmlTable() {}

    static String of(SweepTable table) {
        int shown = table.size() > MOST_ROWS ? MOST_ROWS / 2 : table.size();
        int failed = table.failures().size();
        // These classes keep MathJax, old and new, from reading dollar signs in the user's text.
        return "<table class=\"tex2jax_ignore mathjax_ignore\">\n<caption>"
                + (table.size() < table.planned() ? table.size() + " of " : "")
                + Text.count(table.planned(), "row")
                + (failed > 0 ? "; " + failed + " failed" : "")
                + (shown < table.size() ? "; the first " + shown + " are shown" : "")
                + "</caption>\n" + Html.rows(TraceDetails.cellsOf(table, shown)) + "</table>";
    }
}
