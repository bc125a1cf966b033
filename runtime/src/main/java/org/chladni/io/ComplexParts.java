package org.chladni.io;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chladni.io.formats.DenseArray;
import org.chladni.io.formats.Malformed;
import org.chladni.io.formats.Variables;
import org.chladni.linalg.Kernels;

/** Makes complex arrays of real and imaginary parts that are stored apart. */
final class ComplexParts {
    private static final Pattern REAL = marked("real|re", "r");
    private static final Pattern IMAGINARY = marked("imaginary|imag|im", "i");

    private ComplexParts() {}

    /** A word at either end of a name. A single letter needs a separator, since Nr and Ni may be anything. */
    private static Pattern marked(String words, String letter) {
        String word = "(?:" + words + ")(?:[_ ]?part)?";
        return Pattern.compile(
                "(?i)(.*\\.)?(?:" + word + "[_ -]?([^.]*)|([^.]*?)[_ -]?" + word + "|(?:([^.]*)_)?" + letter + ")");
    }

    /** "N" for N_real, ReN and N.re; null if the name is not marked. */
    private static String stem(Pattern marked, String name) {
        Matcher match = marked.matcher(name);
        if (!match.matches()) {
            return null;
        }
        return IntStream.rangeClosed(1, match.groupCount())
                .mapToObj(match::group)
                .filter(Objects::nonNull)
                .collect(Collectors.joining())
                .replaceFirst("\\.$", "");
    }

    /** The stems that a name would have as a real or an imaginary part. */
    static List<String> stems(String name) {
        return Stream.of(stem(REAL, name), stem(IMAGINARY, name))
                .filter(Objects::nonNull)
                .toList();
    }

    /** Joins each pair whose names show it, but for a part that is asked for by itself. Returns the names of the parts of each. */
    static Map<String, String> joinNamed(Variables variables, String wanted) {
        Map<String, String> joined = new HashMap<>();
        Map<String, String> imaginary = new HashMap<>();
        variables.arrays.keySet().forEach(name -> imaginary.put(stem(IMAGINARY, name), name));
        for (String re : List.copyOf(variables.arrays.keySet())) {
            String stem = stem(REAL, re);
            String im = stem == null ? null : imaginary.get(stem);
            if (im != null
                    && fit(variables.arrays.get(re), variables.arrays.get(im))
                    && Stream.of(re, im).noneMatch(part -> ("." + part).endsWith("." + wanted))) {
                String name = stem.isEmpty() || variables.names().contains(stem) ? re : stem;
                join(variables, re, im, name);
                joined.put(name, re + " + i·" + im);
            }
        }
        return joined;
    }

    static boolean fit(DenseArray re, DenseArray im) {
        return re != null
                && im != null
                && re != im
                && re.im == null
                && im.im == null
                && Arrays.equals(re.shape, im.shape);
    }

    static void join(Variables variables, String real, String imaginary, String name) {
        DenseArray re = variables.arrays.remove(real);
        DenseArray im = variables.arrays.remove(imaginary);
        if (!fit(re, im)) {
            throw new Malformed(real + " (" + re + ") and " + imaginary
                    + " cannot be the parts of one array. Name two real arrays of the same size.");
        }
        variables.arrays.put(name, new DenseArray(re.shape, re.re, im.re, re.pagesLast));
    }

    /** Takes the two parts from along the first or the last axis. */
    static DenseArray along(DenseArray array, boolean last) {
        int n = array.shape.length;
        boolean real = array.im == null || Arrays.stream(array.im).noneMatch(part -> Math.abs(part) > 0);
        if (!real || n < 2 || array.shape[last ? n - 1 : 0] != 2) {
            throw new Malformed("its data are " + array + ", but parts needs real numbers whose "
                    + (last ? "last" : "first") + " axis has length 2. Name the other axis, or leave out parts.");
        }
        int count = array.re.length / 2;
        return new DenseArray(
                Arrays.copyOfRange(array.shape, last ? 0 : 1, last ? n - 1 : n),
                Kernels.of(count, i -> array.re[last ? 2 * i : i]),
                Kernels.of(count, i -> array.re[last ? 2 * i + 1 : count + i]),
                array.pagesLast);
    }
}
