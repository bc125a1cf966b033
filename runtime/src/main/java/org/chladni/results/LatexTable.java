package org.chladni.results;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chladni.experiment.SweepRow;
import org.chladni.experiment.SweepTable;
import org.chladni.support.AtomicFile;
import org.chladni.support.Cancelled;
import org.chladni.support.Text;

/** A sweep as a LaTeX tabular that needs no package. Users' text is escaped, so that it stays text. */
final class LatexTable {
    /** A printed table is read, not computed with; the CSV file has every digit. */
    private static final int DIGITS = 4;
    /** Keys are shown as they were typed, less the rounding error of a range. */
    private static final int KEY_DIGITS = 12;

    private static final String GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩµ∞±×·≤≥≈≠→∂∇";
    private static final List<String> GREEK_NAMES =
            List.of(("alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho "
                            + "sigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega "
                            + "mu infty pm times cdot leq geq approx neq to partial nabla")
                    .split(" ", -1));

    private LatexTable() {}

    static void write(SweepTable table, Path file) {
        List<String> names = table.numberNames();
        StringBuilder text = new StringBuilder("\\begin{tabular}{");
        for (String key : table.keys()) {
            text.append(table.column(key).stream().allMatch(Number.class::isInstance) ? 'r' : 'l');
        }
        text.append("r".repeat(names.size())).append("}\n\\hline\n");
        text.append(row(Stream.concat(table.keys().stream(), names.stream()).map(LatexTable::escaped)))
                .append("\\hline\n");
        for (SweepRow row : table) {
            Cancelled.check();
            text.append(row(Stream.concat(
                    table.keys().stream().map(key -> cell(row.keys().get(key), KEY_DIGITS)),
                    names.stream()
                            .map(name ->
                                    row.error() == null ? cell(row.numbers().get(name), DIGITS) : "failed"))));
        }
        AtomicFile.write(file, text + "\\hline\n\\end{tabular}\n");
    }

    private static String row(Stream<String> cells) {
        return cells.collect(Collectors.joining(" & ", "", " \\\\\n"));
    }

    private static String cell(Object value, int digits) {
        if (value instanceof Long || value instanceof Integer) {
            return "$" + value + "$";
        }
        if (!(value instanceof Number number) || !Double.isFinite(number.doubleValue())) {
            return escaped(SweepRow.text(value));
        }
        // A count keeps all its digits.
        String shown = Text.number(
                number.doubleValue(),
                number.doubleValue() % 1 == 0 && Math.abs(number.doubleValue()) < 1e9 ? KEY_DIGITS : digits);
        return "$" + shown.replaceFirst("e(.*)", " \\\\times 10^{$1}").replaceFirst("^(-?)1 \\\\times ", "$1") + "$";
    }

    private static String escaped(String text) {
        return text.codePoints()
                .mapToObj(LatexTable::escaped)
                .collect(Collectors.joining())
                .replaceAll("-(?=-)", "-{}");
    }

    /** After the end of a row, LaTeX would read a bracket or a star as part of that command. */
    private static String escaped(int sign) {
        return switch (sign) {
            case '&', '%', '$', '#', '_', '{', '}' -> "\\" + (char) sign;
            case '[', '*' -> "{" + (char) sign + "}";
            case '\\' -> "\\textbackslash{}";
            case '^' -> "\\textasciicircum{}";
            case '~' -> "\\textasciitilde{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            case '−' -> "$-$";
            default ->
                GREEK.indexOf(sign) >= 0
                        ? "$\\" + GREEK_NAMES.get(GREEK.indexOf(sign)) + "$"
                        : Character.isISOControl(sign) ? " " : Character.toString(sign);
        };
    }
}
