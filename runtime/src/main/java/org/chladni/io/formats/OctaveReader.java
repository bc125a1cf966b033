package org.chladni.io.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.chladni.linalg.Kernels;
import org.chladni.support.Cancelled;

/** Reads Octave's text format: each variable has lines of the form "# key: value", and then its numbers. */
final class OctaveReader {
    private static final Pattern KEY = Pattern.compile("[#%]\\s*(\\w+):\\s*(.*?)\\s*");
    private static final Pattern START = Pattern.compile("(?m)^[#%] name: .*\\n[#%] type: ");

    private final List<String> lines;
    private final Variables variables;
    private int next;

    private OctaveReader(String text, Variables variables) {
        this.variables = variables;
        this.lines = text.lines().toList();
    }

    static boolean recognises(String text) {
        return START.matcher(text.substring(0, Math.min(text.length(), 4096))).find();
    }

    static void read(String text, Variables variables) {
        // Octave ends every line, so a file that stops in one may have lost digits.
        if (!text.endsWith("\n")) {
            throw Malformed.truncated();
        }
        OctaveReader reader = new OctaveReader(text, variables);
        while (reader.seekName()) {
            reader.variable("", 0);
        }
    }

    private boolean seekName() {
        while (next < lines.size() && !isName(lines.get(next))) {
            next++;
        }
        return next < lines.size();
    }

    private static boolean isName(String line) {
        return line.startsWith(" name: ", 1) && KEY.matcher(line).matches();
    }

    /** Reads the variable that starts at the next line. Parts of a cell have a number, from 1. */
    private void variable(String prefix, int number) {
        Map<String, String> keys = new HashMap<>();
        List<String> cells = new ArrayList<>();
        int first = next + 1;
        for (; next < lines.size() && (next < first || !isName(lines.get(next))); next++) {
            Cancelled.check();
            Matcher key = KEY.matcher(lines.get(next));
            if (key.matches()) {
                keys.put(key.group(1), key.group(2));
            } else if (!lines.get(next).isBlank() && !lines.get(next).startsWith("#")) {
                cells.addAll(Arrays.asList(lines.get(next).strip().split("\\s+", -1)));
            }
        }
        String name = number > 0 ? prefix + "{" + number + "}" : prefix + keys.get("name");
        String type = keys.getOrDefault("type", "").replace("global ", "");
        if (type.endsWith("struct") || type.equals("cell")) {
            boolean cell = type.equals("cell");
            int parts = cell ? variables.reserve(name, shape(keys, cells)) : Integer.parseInt(keys.get("length"));
            for (int i = 1; i <= parts; i++) {
                if (!seekName()) {
                    throw Malformed.truncated();
                }
                variable(cell ? name : name + ".", cell ? i : 0);
            }
        } else if (type.endsWith("range") && cells.size() >= 3) {
            variables.addRange(name, Kernels.of(3, i -> Double.parseDouble(cells.get(i))));
        } else if (type.matches(".*(matrix|scalar|bool)") && !type.contains("permutation")) {
            int[] shape = shape(keys, cells);
            variables.add(
                    name,
                    Arrays.stream(shape).asLongStream().toArray(),
                    type.contains("complex"),
                    () -> array(name, type, shape, keys, cells));
        } else if (type.isEmpty()) {
            throw Malformed.truncated();
        } else if (type.contains("string")) {
            variables.addText(name, String.join(" ", cells));
        } else {
            variables.others.put(name, type);
        }
    }

    /** With ndims the sizes are the first numbers, and are taken off the list. */
    private static int[] shape(Map<String, String> keys, List<String> cells) {
        if (keys.containsKey("ndims")) {
            List<String> sizes = cells.subList(0, Integer.parseInt(keys.get("ndims")));
            int[] shape = sizes.stream().mapToInt(OctaveReader::size).toArray();
            sizes.clear();
            return shape;
        }
        return new int[] {size(keys.getOrDefault("rows", "1")), size(keys.getOrDefault("columns", "1"))};
    }

    private static int size(String text) {
        return (int) Double.parseDouble(text);
    }

    private static DenseArray array(
            String name, String type, int[] shape, Map<String, String> keys, List<String> cells) {
        int count = Arrays.stream(shape).reduce(1, (a, b) -> a * b);
        boolean sparse = type.contains("sparse");
        boolean diagonal = type.contains("diagonal");
        long expected = sparse ? 3L * size(keys.get("nnz")) : diagonal ? Math.min(shape[0], shape[1]) : count;
        if (cells.size() != expected) {
            throw new Malformed(name + " should have " + expected + " numbers but has " + cells.size()
                    + ", so the file is cut short or was edited. Save it again.");
        }
        double[] re = new double[count];
        double[] im = type.contains("complex") ? new double[count] : null;
        DenseArray array = new DenseArray(shape, re, im, true);
        for (int i = sparse ? 2 : 0; i < cells.size(); i += sparse ? 3 : 1) {
            Complex z = Cells.parse(cells.get(i), false);
            if (z == null || (im == null && z.getImaginary() != 0 && !z.isNaN())) {
                throw new Malformed(name + " has \"" + cells.get(i) + "\" where a number should be. Save it again.");
            }
            if (sparse || diagonal) {
                array.put(
                        sparse ? size(cells.get(i - 2)) - 1 : i,
                        sparse ? size(cells.get(i - 1)) - 1 : i,
                        z.getReal(),
                        z.getImaginary());
            } else {
                array.put(i, z.getReal(), z.getImaginary());
            }
        }
        return keys.containsKey("ndims") ? DenseArray.ofColumnMajor(shape, re, im, true) : array;
    }
}
