package org.chladni.io.formats;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.chladni.linalg.Kernels;
import org.chladni.support.Limits;
import org.chladni.support.Text;

/** The numeric arrays of a file by name, and what else it holds. It keeps their total size within the limit. */
public final class Variables {
    /** Longer text is no unit, number or name of a format, and is not kept. */
    static final int LONGEST_TEXT = 400;

    public final Map<String, DenseArray> arrays = new LinkedHashMap<>();
    /** Names with what they are, for messages. */
    public final Map<String, String> others = new LinkedHashMap<>();

    /** HDF5's attributes of one number, each after the name of its owner and a dot. */
    public final Map<String, Double> attributes = new LinkedHashMap<>();

    /** The unit that an attribute gives to an array. */
    public final Map<String, String> units = new LinkedHashMap<>();

    /** Those of the others that are text. */
    public final Map<String, String> texts = new LinkedHashMap<>();

    /** Those of the others that are, or may be, arrays of numbers. They matter only to whoever asks for them. */
    public final Map<String, Unread> unread = new LinkedHashMap<>();

    /** Second names, with the names that they stand for. */
    public final Map<String, String> links = new LinkedHashMap<>();

    /** Those of the others that are attributes of several numbers. */
    private final Map<String, DenseArray> longAttributes = new HashMap<>();

    private final Predicate<String> wanted;
    private double total;

    /**
     * An array that was not read.
     *
     * @param axes the number of its axes that are longer than 1
     * @param refusal continues "Cannot read the file: "
     */
    public record Unread(long axes, boolean complex, String refusal) {}

    /** Reads the numbers of one array. */
    interface Source {
        DenseArray read() throws IOException;
    }

    public Variables() {
        this(name -> true);
    }

    /** Arrays that are longer than a list of wavenumbers are read only if they are wanted. */
    Variables(Predicate<String> wanted) {
        this.wanted = wanted;
    }

    /** Checks a size that a header claims, before memory is taken, and returns the number of entries. */
    public int reserve(String name, long... shape) {
        double count = count(shape);
        if (total + count > Limits.ENTRIES) {
            throw new Malformed.Unsupported(
                    "too large",
                    name + " claims " + Text.number(count, 3) + " entries, and the limit for a file is "
                            + Text.number(Limits.ENTRIES) + ". Save the matrix alone or in parts.",
                    null);
        }
        total += count;
        return Arrays.stream(shape).anyMatch(size -> size == 0) ? 0 : (int) count;
    }

    public int reserve(String name, int[] shape) {
        return reserve(name, Arrays.stream(shape).asLongStream().toArray());
    }

    private static double count(long[] shape) {
        if (Arrays.stream(shape).anyMatch(size -> size < 0)) {
            throw Malformed.damaged("a negative size");
        }
        return Arrays.stream(shape).asDoubleStream().reduce(1, (count, size) -> count * Math.max(1, size));
    }

    /** Reads an array. One that is too large or of an unsupported kind is noted, and does not spoil the rest. */
    void add(String name, long[] shape, boolean complex, Source source) {
        double before = total;
        try {
            if (count(shape) > Limits.WAVENUMBERS && !wanted.test(name)) {
                throw new Malformed.Unsupported(
                        "not asked for", name + " was not asked for. Name it with variable.", null);
            }
            reserve(name, shape);
            arrays.put(name, source.read());
        } catch (Malformed.Unsupported e) {
            total = before;
            skip(name, shape, complex, e);
        } catch (OutOfMemoryError e) {
            total = before;
            skip(
                    name,
                    shape,
                    complex,
                    new Malformed.Unsupported("too large", name + " is too large. " + Limits.OUT_OF_MEMORY, e));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Without a shape, it may be a matrix. */
    void skip(String name, long[] shape, boolean complex, Malformed.Unsupported why) {
        others.put(name, why.brief());
        unread.put(
                name,
                new Unread(
                        shape == null
                                ? 2
                                : Arrays.stream(shape).filter(size -> size > 1).count(),
                        complex,
                        why.about(name)));
    }

    void addAttribute(String name, DenseArray value) {
        if (value.re.length == 1 && value.im == null) {
            attributes.put(name, value.re[0]);
        } else {
            others.put(name, "an attribute");
            longAttributes.put(name, value);
        }
    }

    void addText(String name, String text) {
        others.put(name, "text");
        texts.put(name, text.length() > LONGEST_TEXT ? "" : text.strip());
    }

    void addText(String name, double[] codes) {
        addText(name, letters(codes));
    }

    /** The text of character codes, up to the first zero. */
    static String letters(double[] codes) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < codes.length && codes[i] != 0; i++) {
            text.append((char) codes[i]);
        }
        return text.toString();
    }

    /** Octave's range, from its first value, its limit and its step. */
    void addRange(String name, double[] range) {
        long count = Math.max(0, (long) Math.floor((range[1] - range[0]) / range[2] + 1e-9) + 1);
        add(
                name,
                new long[] {count},
                false,
                () -> new DenseArray(
                        new int[] {1, (int) count}, Kernels.of((int) count, i -> range[0] + i * range[2]), null, true));
    }

    /** A field that is one number in every struct of an array is also a row, like [s.a] in MATLAB. */
    void addField(String name, List<DenseArray> parts) {
        if (parts.stream().allMatch(part -> part != null && part.re.length == 1)) {
            double[] im = Kernels.of(parts.size(), i -> parts.get(i).im == null ? 0 : parts.get(i).im[0]);
            arrays.put(
                    name,
                    new DenseArray(
                            new int[] {1, parts.size()},
                            Kernels.of(parts.size(), i -> parts.get(i).re[0]),
                            parts.stream().allMatch(part -> part.im == null) ? null : im,
                            true));
        }
    }

    /** The array or attribute of this name, or null. */
    public DenseArray numbers(String name) {
        return attributes.containsKey(name)
                ? DenseArray.scalar(attributes.get(name))
                : arrays.getOrDefault(name, longAttributes.get(name));
    }

    /** The name that a name stands for, which is itself unless it is a link or lies in one. */
    public String resolved(String name) {
        String target = name;
        // A chain without a loop uses each link at most once.
        for (int step = 0; step < links.size(); step++) {
            String now = target;
            target = links.keySet().stream()
                    .filter(link -> (now + ".").startsWith(link + "."))
                    .findFirst()
                    .map(link -> links.get(link) + now.substring(link.length()))
                    .orElse(now);
            if (target.equals(now)) {
                break;
            }
        }
        return target;
    }

    /** Every variable and attribute. */
    public Set<String> names() {
        Set<String> names = new LinkedHashSet<>(arrays.keySet());
        names.addAll(attributes.keySet());
        names.addAll(others.keySet());
        return names;
    }

    public void remove(String name) {
        for (Map<String, ?> map : List.of(arrays, others, attributes, units, texts, unread, links, longAttributes)) {
            map.remove(name);
        }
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
