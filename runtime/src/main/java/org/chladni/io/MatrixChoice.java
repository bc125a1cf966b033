package org.chladni.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.chladni.data.Normalization;
import org.chladni.data.Recording;
import org.chladni.io.formats.Archive;
import org.chladni.io.formats.DenseArray;
import org.chladni.io.formats.Malformed;
import org.chladni.io.formats.Variables;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.support.Spelling;
import org.chladni.support.Text;

/** Picks the measurements from among a file's variables, and whatever describes them. */
final class MatrixChoice {
    private MatrixChoice() {}

    /** The wanted variable is null if the obvious one is to be taken. */
    static Recording of(String file, Variables variables, String wanted) {
        boolean ours = Archive.recognises(variables);
        String name = wanted == null ? obvious(variables) : named(variables, wanted);
        DenseArray array = variables.arrays.get(name);
        if (array.re.length == 0) {
            throw new Malformed(name + " is empty. Save the measurements in it, or name another variable.");
        }
        List<String> notes = new ArrayList<>();
        if (variables.arrays.size() > 1 && !ours) {
            notes.add("variable " + name);
        }
        boolean pagesLast = ours ? array.pagesLast : pagesLast(array);
        List<ComplexMatrix> pages = array.pages(pagesLast);
        if (pages.size() > 1 && !ours) {
            notes.add(array + " read as " + pages.size() + " pages along the " + (pagesLast ? "last" : "first")
                    + (array.shape.length > 3 ? " dimensions" : " dimension"));
        }
        Recording.Header header =
                ours ? Archive.header(variables, file) : wavenumbers(variables, name, pages.size(), notes);
        if (ours
                && (header.wavenumbers().size() != pages.size()
                        || pages.get(0).rows() != header.array().receivers().channels()
                        || pages.get(0).columns() != header.array().sources().channels())) {
            throw new Malformed("its matrix is " + array + ", which does not fit its "
                    + Text.count(header.wavenumbers().size(), "wavenumber") + " and " + header.array()
                    + ". Save it again.");
        }
        return new Recording(file, pages, header, Normalization.CHLADNI, notes, List.of());
    }

    private static String named(Variables variables, String wanted) {
        List<String> matches = variables.arrays.containsKey(wanted)
                ? List.of(wanted)
                : variables.arrays.keySet().stream()
                        .filter(name -> name.endsWith("." + wanted) || name.startsWith(wanted + "."))
                        .toList();
        if (matches.size() != 1) {
            throw new Malformed("it has no single numeric variable " + wanted + "."
                    + Spelling.suggestion(wanted, variables.arrays.keySet()) + " It holds " + variables.listing()
                    + ".");
        }
        return matches.get(0);
    }

    /** The one called matrix; else the only matrix, or the only complex one; else the only array of any kind. */
    private static String obvious(Variables variables) {
        Predicate<DenseArray> matrix =
                array -> Arrays.stream(array.shape).filter(size -> size > 1).count() > 1;
        Predicate<DenseArray> complex = array -> array.im != null;
        if (variables.arrays.containsKey("matrix")) {
            return "matrix";
        }
        for (Predicate<DenseArray> test :
                List.<Predicate<DenseArray>>of(matrix.and(complex), matrix, complex, array -> true)) {
            List<String> names = variables.arrays.keySet().stream()
                    .filter(name -> test.test(variables.arrays.get(name)))
                    .toList();
            if (names.size() == 1) {
                return names.get(0);
            }
            if (names.size() > 1) {
                throw new Malformed("it holds " + variables.listing() + ". Say which is the data, as in variable \""
                        + names.get(0) + "\".");
            }
        }
        throw new Malformed("it holds no numbers, only " + variables.listing()
                + ". Save the data as an array of real or complex numbers.");
    }

    /** MATLAB puts pages last and NumPy first, unless only the other way gives square pages. */
    private static boolean pagesLast(DenseArray array) {
        int[] n = array.shape;
        boolean oneWayOnly = n.length == 3 && ((n[0] == n[1]) ^ (n[1] == n[2]));
        return oneWayOnly ? n[0] == n[1] : array.pagesLast;
    }

    /** A variable beside the matrix, with a fitting name and one positive number for each page. */
    private static Recording.Header wavenumbers(Variables variables, String matrix, int pages, List<String> notes) {
        for (String prefix : List.of(matrix.substring(0, matrix.lastIndexOf('.') + 1), "")) {
            for (String name : List.of("wavenumber", "wavenumbers", "kappa", "k")) {
                DenseArray values = variables.arrays.get(prefix + name);
                if (values != null
                        && values.im == null
                        && values.re.length == pages
                        && Arrays.stream(values.re).allMatch(k -> k > 0 && Double.isFinite(k))) {
                    notes.add("wavenumber in " + prefix + name);
                    return new Recording.Header(
                            Arrays.stream(values.re).boxed().toList(),
                            name.equals("k"),
                            List.of(),
                            null,
                            null,
                            Double.NaN,
                            false,
                            false);
                }
            }
        }
        return Recording.Header.EMPTY;
    }
}
