package org.chladni.io.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.chladni.io.formats.Malformed;

/**
 * The names of a table's columns.
 *
 * @param units the cells of a line of units below the names; empty where there is none
 * @param place where the names stand, for messages
 */
record Header(List<String> names, List<String> units, String place) {
    static Header of(List<String> names) {
        return new Header(names, Collections.nCopies(names.size(), ""), "the header");
    }

    /** The lowest line above the data that the test accepts. */
    static Optional<Header> find(Table table, Predicate<List<String>> recognised) {
        List<Row> titles = table.body().titles;
        for (int i = titles.size() - 1; i >= 0; i--) {
            if (recognised.test(names(titles.get(i)))) {
                List<Row> beside = new ArrayList<>(titles.subList(i + 1, titles.size()));
                if (i > 0
                        && beside.isEmpty()
                        && titles.get(i - 1).cells().size()
                                == titles.get(i).cells().size()
                        && titles.get(i - 1).filled().stream().allMatch(Label::isUnit)) {
                    beside.add(titles.get(i - 1));
                }
                return Optional.of(at(table, titles.get(i), beside));
            }
        }
        return Optional.empty();
    }

    /** A comment may name the columns with another separator than the rows have. */
    static List<String> names(Row title) {
        if (title.cells().size() > 1) {
            return title.cells().stream()
                    .map(name -> title.comment() ? name.replaceFirst("[,;]$", "") : name)
                    .toList();
        }
        String text = title.text().strip();
        return text.matches(".*[,;].*") ? Arrays.asList(text.split("\\s*[,;]\\s*", -1)) : TextRows.betweenBlanks(text);
    }

    private static Header at(Table table, Row title, List<Row> below) {
        List<String> names = new ArrayList<>(names(title));
        int cells = table.body().rows.get(0).cells().size();
        // R names every column but that of the rows' numbers.
        if (names.size() == table.width() - 1
                && (table.separator() != ',' || title.text().startsWith("\""))
                && Table.counts(table.column(0))) {
            names.add(0, "");
        }
        boolean commas = table.separator() == ' '
                && table.hasDecimalCommas()
                && !title.comment()
                && title.text().contains(",");
        if (commas) {
            throw new Malformed(table.place(title) + " has commas between its names, but the numbers have blanks in or"
                    + " between them. Use one separator, and no blanks between thousands.");
        }
        if (names.size() < table.width()) {
            throw new Malformed(
                    "its header in " + table.place(title) + " has " + names.size() + " names, but its rows have "
                            + table.width() + " cells."
                            + (table.separator() == ','
                                    ? " If they have decimal commas, save the file with semicolons or decimal points."
                                    : " Name every column."));
        }
        if (names.size() > cells && !names.get(cells).isEmpty()) {
            throw new Malformed("its header in " + table.place(title) + " has " + names.size()
                    + " names, but its rows have only " + table.width() + " cells. Mend the header.");
        }
        table.understand(title);
        return new Header(names, units(table, names.size(), below), table.place(title));
    }

    private static List<String> units(Table table, int size, List<Row> below) {
        List<String> units = null;
        for (Row row : below) {
            List<String> cells = names(row);
            boolean ofUnits = !cells.stream().anyMatch(cell -> Row.isNumber(cell) && !cell.equals("1"))
                    && cells.stream().anyMatch(cell -> Label.isUnit(cell) || cell.matches("[(\\[].*[)\\]]"));
            if (units == null && ofUnits && cells.size() >= table.width() && (!row.comment() || cells.size() == size)) {
                units = IntStream.range(0, size)
                        .mapToObj(c -> c < cells.size() ? cells.get(c) : "")
                        .toList();
                table.understand(row);
            } else if (!row.comment()
                    && (row.hasNumber()
                            || ofUnits
                            || (row.filled().size() > 1 && !row.text().matches("[-=+|:;,\\s]*")))) {
                throw new Malformed(table.place(row) + ", " + Row.quoted(row.text())
                        + ", stands below the header, but is neither a row of numbers nor a known unit for each column."
                        + " Mend it, or start it with #.");
            }
        }
        return units == null ? Collections.nCopies(size, "") : units;
    }
}
