package org.chladni.io.tables;

import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.chladni.io.formats.Cells;
import org.chladni.io.formats.Malformed;

/**
 * One line of a long table of real numbers.
 *
 * @param line its number in the file, from 1
 * @param values one for each cell; NaN where a cell is empty, missing or text
 * @param texts the cells that are text, by column
 * @param filled the number of cells up to the last that is not empty
 */
@SuppressWarnings("ArrayRecordComponent") // Copies would double the memory of a large table.
public record NumberRow(int line, double[] values, Map<Integer, String> texts, int filled) {
    /** NaN beyond the last cell. */
    public double value(int column) {
        return column < values.length ? values[column] : Double.NaN;
    }

    /** Empty unless the cell is text. */
    public String text(int column) {
        return texts.getOrDefault(column, "");
    }

    /** How many cells are numbers. */
    public int numbers() {
        int count = 0;
        for (double value : values) {
            count += Double.isNaN(value) ? 0 : 1;
        }
        return count;
    }

    static boolean isComplex(String cell) {
        Complex value = Cells.parse(cell, true);
        return value != null && (value.getImaginary() != 0 || !cell.matches("\\([^ij,]*\\)"));
    }

    /** The refusal of a cell that is text. */
    public Malformed notANumber(int column) {
        String cell = text(column);
        String where = "cell " + (column + 1) + " of line " + line + ", \""
                + (cell.length() > 40 ? cell.substring(0, 40) + "…" : cell) + "\", ";
        return new Malformed(
                where
                        + (!isComplex(cell)
                                ? "is not a number. Mend it, or write NaN for a whole trace that is absent."
                                : "is complex, but traces in time are real. For a matrix at one frequency, leave out rate, start and channel."));
    }
}
