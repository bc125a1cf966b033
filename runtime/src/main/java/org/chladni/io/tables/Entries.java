package org.chladni.io.tables;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.io.formats.Malformed;
import org.chladni.io.formats.Variables;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.support.Limits;

/** Gathers entries listed one by one into matrices, with NaN where none is listed. */
final class Entries {
    private final Table table;
    private final double[][][] re;
    private final double[][][] im;
    private final Map<Long, Integer> listed = new HashMap<>();

    Entries(Table table, int pages, int receivers, int sources) {
        if (Math.max(receivers, sources) > 2 * Limits.STATIONS || pages > Limits.WAVENUMBERS) {
            throw new Malformed("it numbers " + sources + " sources, " + receivers + " receivers and " + pages
                    + " frequencies, and the limits are " + Limits.STATIONS + " stations and " + Limits.WAVENUMBERS
                    + " frequencies. Check those columns.");
        }
        new Variables().reserve("the table", pages, receivers, sources);
        this.table = table;
        re = new double[pages][receivers][sources];
        im = new double[pages][receivers][sources];
        for (double[][][] part : List.of(re, im)) {
            Arrays.stream(part).flatMap(Arrays::stream).forEach(row -> Arrays.fill(row, Double.NaN));
        }
    }

    void put(int row, int page, int receiver, int source, Complex value) {
        Integer earlier = listed.put(((long) page * re[0].length + receiver) * re[0][0].length + source, row);
        if (earlier != null) {
            throw new Malformed(table.places(earlier, row)
                    + " give the same source, receiver and frequency. Remove or average one,"
                    + " or name the column that tells them apart frequency or wavenumber.");
        }
        re[page][receiver][source] = value.isNaN() ? Double.NaN : value.getReal();
        im[page][receiver][source] = value.isNaN() ? Double.NaN : value.getImaginary();
    }

    List<ComplexMatrix> matrices() {
        return IntStream.range(0, re.length)
                .mapToObj(page -> ComplexMatrix.wrap(re[page], im[page]))
                .toList();
    }

    /** The different values of a column, in ascending order. */
    static List<Double> distinct(Table table, int column) {
        return IntStream.range(0, table.size())
                .mapToObj(row -> table.required(row, column))
                .distinct()
                .sorted()
                .toList();
    }
}
