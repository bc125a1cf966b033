package org.chladni.io.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chladni.support.Limits;
import org.chladni.support.Text;

/** The numeric arrays of a file by name, and what else it holds. It keeps their total size within the limit. */
public final class Variables {
    public final Map<String, DenseArray> arrays = new LinkedHashMap<>();
    /** Names with what they are, for messages. */
    public final Map<String, String> others = new LinkedHashMap<>();

    /** HDF5's attributes of one number, each after the name of its owner and a dot. */
    public final Map<String, Double> attributes = new LinkedHashMap<>();

    /** The unit that an attribute gives to an array. */
    public final Map<String, String> units = new LinkedHashMap<>();

    /** The arrays whose chunks jHDF puts in the wrong order. */
    public final Set<String> misordered = new HashSet<>();

    private double total;

    /** Checks a size that a header claims, before memory is taken, and returns the number of entries. */
    public int reserve(String name, long... shape) {
        double count = 1;
        for (long size : shape) {
            if (size < 0) {
                throw Malformed.damaged("a negative size");
            }
            count *= Math.max(1, size);
        }
        total += count;
        if (total > Limits.ENTRIES) {
            throw new Malformed(name + " claims " + Text.number(count, 3) + " entries, and the limit for a file is "
                    + Text.number(Limits.ENTRIES) + ". If the file is not damaged, save the matrix alone or in parts.");
        }
        return Arrays.stream(shape).anyMatch(size -> size == 0) ? 0 : (int) count;
    }

    public int reserve(String name, int[] shape) {
        return reserve(name, Arrays.stream(shape).asLongStream().toArray());
    }

    /** "F (64 × 64 complex), k (1 × 1)". */
    public String listing() {
        List<String> all = new ArrayList<>();
        arrays.forEach((name, array) -> all.add(name + " (" + array + ")"));
        others.forEach((name, what) -> all.add(name + " (" + what + ")"));
        return all.isEmpty()
                ? "nothing"
                : all.size() > 30 ? String.join(", ", all.subList(0, 30)) + " and more" : Text.list(all, "and");
    }
}
