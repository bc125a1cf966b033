package org.chladni.io.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Normalization;
import org.chladni.data.Recording;
import org.chladni.data.SensorArray;
import org.chladni.data.Stations;
import org.chladni.geometry.Point;
import org.chladni.io.formats.Malformed;
import org.chladni.support.Text;

/** A table with one row for each source and receiver, and perhaps frequency, under named columns. */
public final class EntryTable {
    private static final String NUMBER = "(index|idx|id|number|no|nr)?";
    private static final String SOURCE = "(source|src|tx|transmitter|emitter)";
    private static final String RECEIVER = "(receiver|rec|rcv|rx|sensor)";
    private static final String REAL = "re|real|realpart";
    private static final String IMAGINARY = "im|imag|imaginary|imagpart|imaginarypart";
    private static final String AMPLITUDE = "amplitude|amp|magnitude|mag|abs|modulus";
    private static final String PHASE = "phase|arg|angle";
    private static final String WHOLE = "value|field|u|data";

    private final Table table;
    private final Columns columns;
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** The station of each row, and the stations' positions if the table has them. */
    private static final class Side {
        int[] station;
        int count;
        List<Point> positions;
    }

    private EntryTable(Table table, Columns columns) {
        this.table = table;
        this.columns = columns;
    }

    /** Empty unless the header names sources or receivers, or the parts of a complex number. */
    public static Optional<Recording> read(String name, Table table) {
        return table.header(names -> {
                    Columns columns = new Columns(names);
                    return Stream.of(
                                            SOURCE + NUMBER,
                                            RECEIVER + NUMBER,
                                            SOURCE + "x|sx|xs",
                                            RECEIVER + "x|xr",
                                            REAL,
                                            IMAGINARY,
                                            AMPLITUDE,
                                            PHASE)
                                    .filter(columns::has)
                                    .count()
                            >= 2;
                })
                .map(header -> new EntryTable(table, new Columns(header)).read(name));
    }

    /** Whether these are the names of columns that hold a complex field, so that the table cannot be one of traces. */
    public static boolean namesField(List<String> names) {
        Columns columns = new Columns(names);
        return (columns.has(REAL) && columns.has(IMAGINARY))
                || (columns.has(AMPLITUDE) && columns.has(PHASE))
                || (columns.has(WHOLE) && columns.has(SOURCE + NUMBER + "|" + SOURCE + "x|sx|xs"));
    }

    private Recording read(String name) {
        int sourceColumn = columns.find(SOURCE + NUMBER);
        // With a column ry, rx is a coordinate.
        int receiverColumn = columns.find((columns.has("ry") ? RECEIVER.replace("|rx", "") : RECEIVER) + NUMBER);
        int base = IntStream.of(sourceColumn, receiverColumn)
                        .anyMatch(c -> c >= 0 && Entries.distinct(table, c).get(0) == 0)
                ? 0
                : 1;
        Side sources =
                side("source", sourceColumn, columns.find(SOURCE + "x|sx|xs"), columns.find(SOURCE + "y|sy|ys"), base);
        Side receivers = side(
                "receiver",
                receiverColumn,
                columns.find(RECEIVER + "x|xr" + (columns.has("ry") ? "|rx" : "")),
                columns.find(RECEIVER + "y|yr|ry"),
                base);
        int wavenumber = columns.find("wavenumber|kappa|k|κ");
        int page = wavenumber >= 0 ? wavenumber : columns.find("frequency|freq|f");
        List<Double> pages = page < 0 ? List.of() : Entries.distinct(table, page);
        if (!pages.isEmpty() && pages.get(0) <= 0) {
            throw new Malformed("it has the frequency or wavenumber " + Text.number(pages.get(0))
                    + ". They must be positive; remove those rows.");
        }
        Entries entries = new Entries(table, Math.max(1, pages.size()), receivers.count, sources.count);
        IntFunction<Complex> value = values();
        for (int row = 0; row < table.size(); row++) {
            entries.put(
                    row,
                    page < 0 ? 0 : Collections.binarySearch(pages, table.required(row, page)),
                    receivers.station[row],
                    sources.station[row],
                    value.apply(row));
        }
        boolean placed = sources.positions != null && receivers.positions != null;
        SensorArray array = placed
                ? new SensorArray(Stations.listed(sources.positions, name), Stations.listed(receivers.positions, name))
                        .displacementOnly()
                : null;
        if (!placed) {
            notes.add("stations numbered from " + base);
        }
        List<Double> hertz = wavenumber >= 0
                ? List.of()
                : pages.stream().map(f -> f * columns.factor(page)).toList();
        Recording.Header header = new Recording.Header(
                wavenumber >= 0 ? pages : List.of(), false, hertz, array, null, Double.NaN, false, !placed);
        return new Recording(name, entries.matrices(), header, Normalization.CHLADNI, notes, warnings);
    }

    private Side side(String what, int number, int x, int y, int base) {
        Side side = new Side();
        side.station = new int[table.size()];
        if (x >= 0 && y >= 0) {
            Map<Point, Integer> order = new LinkedHashMap<>();
            List<Integer> rows = IntStream.range(0, table.size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(row -> number < 0 ? 0 : table.required(row, number)))
                    .toList();
            for (int row : rows) {
                side.station[row] = order.computeIfAbsent(columns.point(table, row, x, y), point -> order.size());
            }
            side.positions = List.copyOf(order.keySet());
            side.count = order.size();
            return side;
        }
        if (number < 0) {
            throw new Malformed("it has no column for the " + what + ". Name one " + what + ", or two " + what
                    + "_x and " + what + "_y.");
        }
        for (int row = 0; row < table.size(); row++) {
            double value = table.required(row, number);
            if (value < 0 || value % 1 != 0 || value > 1e9) {
                throw table.fault(
                        row, number, "is not the number of a station", "Number the " + what + "s from 0 or from 1.");
            }
            side.station[row] = (int) value - base;
            side.count = Math.max(side.count, side.station[row] + 1);
        }
        return side;
    }

    private IntFunction<Complex> values() {
        int re = columns.find(REAL);
        int im = columns.find(IMAGINARY);
        int amplitude = columns.find(AMPLITUDE);
        int phase = columns.find(PHASE);
        int whole = columns.find(WHOLE);
        if (re >= 0 && im >= 0) {
            return row -> new Complex(table.real(row, re), table.real(row, im));
        }
        if (amplitude >= 0 && phase >= 0) {
            double unit = radiansPerUnit(phase);
            return row -> {
                double size = columns.unit(amplitude).equals("db")
                        ? Math.pow(10, table.real(row, amplitude) / 20)
                        : table.real(row, amplitude);
                if (size < 0) {
                    throw table.fault(
                            row,
                            amplitude,
                            "is a negative amplitude",
                            "If it is in decibels, name the column amplitude_dB.");
                }
                return new Complex(
                        size * Math.cos(unit * table.real(row, phase)), size * Math.sin(unit * table.real(row, phase)));
            };
        }
        if (whole < 0) {
            throw new Malformed(
                    "it has no columns for the field. Name them re and im, or amplitude and phase, or value for complex cells.");
        }
        return row -> table.complex(row, whole);
    }

    private double radiansPerUnit(int phase) {
        boolean beyondTurn = IntStream.range(0, table.size()).anyMatch(row -> Math.abs(table.real(row, phase)) > 6.3);
        if (columns.unit(phase).isEmpty() && beyondTurn) {
            throw new Malformed(
                    "its phases go beyond 2π, so they may be degrees or unwrapped radians. Name the column phase_deg or phase_rad.");
        }
        boolean degrees =
                columns.unit(phase).startsWith("deg") || columns.unit(phase).equals("°");
        notes.add("phase in " + (degrees ? "degrees" : "radians"));
        return degrees ? Math.PI / 180 : 1;
    }
}
