package org.chladni.flaws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.chladni.linalg.Kernels;
import org.chladni.support.Cancelled;
import org.chladni.support.ChladniException;

/**
 * Static condensation of a pit's matrix onto its rim. A line is one harmonic of one field, with all its polynomials. Lines
 * that no term joins are condensed apart: each harmonic of a disk, and each symmetry of an ellipse.
 */
final class Condensation {
    /** A matrix of more rows than this takes over a second. */
    private static final int MOST_UNKNOWNS = 3000;

    private final int polynomials;
    private final int rim;

    /** For each line, the number of its motion on the rim, or -1 if it is free there. */
    private final int[] motion;

    private final List<Group> groups = new ArrayList<>();

    /** Lines that are joined. Their unknowns within the pit come first in the matrix, and then those on the rim. */
    private static final class Group {
        final List<Integer> lines = new ArrayList<>();
        final List<Integer> onRim = new ArrayList<>();
        double[][] matrix;

        int inner() {
            return matrix.length - onRim.size();
        }
    }

    /** For each line, its row in its group's matrix for each polynomial. */
    private final int[][] rows;

    /** The joined fields are those whose values on the rim are kept, in this order. */
    Condensation(List<Pit.Term> terms, int fields, int functions, int polynomials, List<Integer> joined) {
        this.polynomials = polynomials;
        rim = joined.size() * functions;
        motion = IntStream.range(0, fields * functions)
                .map(line -> joined.contains(line / functions)
                        ? joined.indexOf(line / functions) * functions + line % functions
                        : -1)
                .toArray();
        rows = new int[motion.length][polynomials];
        Group[] groupOf = grouped(terms, functions);
        groups.forEach(this::number);
        for (Pit.Term term : terms) {
            for (int j = 0; j < functions; j++) {
                for (int k = 0; k < functions; k++) {
                    int left = term.left() * functions + j;
                    if (term.angular()[j][k] != 0) {
                        add(
                                groupOf[left].matrix,
                                rows[left],
                                rows[term.right() * functions + k],
                                term.angular()[j][k],
                                term.radial());
                    }
                }
            }
        }
        groups.forEach(group -> eliminate(group.matrix, group.inner()));
    }

    private Group[] grouped(List<Pit.Term> terms, int functions) {
        int[] leader = IntStream.range(0, motion.length).toArray();
        for (Pit.Term term : terms) {
            for (int j = 0; j < functions; j++) {
                for (int k = 0; k < functions; k++) {
                    if (term.angular()[j][k] != 0) {
                        leader[root(leader, term.left() * functions + j)] = root(leader, term.right() * functions + k);
                    }
                }
            }
        }
        Map<Integer, Group> byRoot = new TreeMap<>();
        Group[] groupOf = new Group[motion.length];
        for (int line = 0; line < motion.length; line++) {
            groupOf[line] = byRoot.computeIfAbsent(root(leader, line), root -> new Group());
            groupOf[line].lines.add(line);
        }
        groups.addAll(byRoot.values());
        return groupOf;
    }

    private static int root(int[] leader, int line) {
        int at = line;
        while (leader[at] != at) {
            leader[at] = leader[leader[at]];
            at = leader[at];
        }
        return at;
    }

    /** The highest polynomials are the stiffest, and come first, so that the pivots are positive for as long as they can be. */
    private void number(Group group) {
        int size = group.lines.size() * polynomials;
        if (size > MOST_UNKNOWNS) {
            throw new ChladniException(
                    "This pit is too wide beside the wavelength, or its outline too intricate, for the solver. Lower the frequency, or use a rounder shape.");
        }
        int row = 0;
        for (int p = polynomials - 1; p >= 0; p--) {
            for (int line : group.lines) {
                if (p > 0 || motion[line] < 0) {
                    rows[line][p] = row++;
                } else {
                    group.onRim.add(line);
                }
            }
        }
        for (int line : group.onRim) {
            rows[line][0] = row++;
        }
        group.matrix = new double[size][size];
    }

    private static void add(double[][] matrix, int[] left, int[] right, double factor, double[][] radial) {
        for (int p = 0; p < left.length; p++) {
            double[] row = matrix[left[p]];
            for (int q = 0; q < right.length; q++) {
                row[right[q]] += factor * radial[p][q];
            }
        }
    }

    /** Gauss's elimination of the first unknowns of a symmetric matrix, of which only the upper triangle counts. */
    static void eliminate(double[][] matrix, int count) {
        double[] weights = new double[count];
        for (int i = 1; i < matrix.length; i++) {
            Cancelled.check();
            int above = Math.min(i, count);
            for (int k = 0; k < above; k++) {
                weights[k] = -matrix[k][i] / matrix[k][k];
            }
            Kernels.combine(matrix[i], weights, matrix, 0, above, i, matrix.length);
        }
    }

    /** What such an elimination leaves for the other unknowns. */
    static double[][] rest(double[][] matrix, int count) {
        double[][] rest = new double[matrix.length - count][];
        Arrays.setAll(rest, i -> Kernels.of(rest.length, j -> matrix[count + Math.min(i, j)][count + Math.max(i, j)]));
        return rest;
    }

    int largest() {
        return groups.stream().mapToInt(group -> group.matrix.length).max().orElseThrow();
    }

    /** The Schur complement, for all motions of the rim. */
    double[][] onRim() {
        double[][] all = new double[rim][rim];
        for (Group group : groups) {
            double[][] own = rest(group.matrix, group.inner());
            for (int i = 0; i < own.length; i++) {
                for (int j = 0; j < own.length; j++) {
                    all[motion[group.onRim.get(i)]][motion[group.onRim.get(j)]] = own[i][j];
                }
            }
        }
        return all;
    }

    /** The weights of all functions, line by line, for some motions of the rim, one a column. */
    double[][] extended(double[][] motions) {
        int columns = motions[0].length;
        double[][] all = new double[motion.length * polynomials][];
        for (Group group : groups) {
            double[][] x = new double[group.matrix.length][];
            for (int i = x.length - 1; i >= 0; i--) {
                x[i] = i < group.inner() ? new double[columns] : motions[motion[group.onRim.get(i - group.inner())]];
                if (i < group.inner()) {
                    Kernels.combine(x[i], group.matrix[i], x, i + 1, x.length, 0, columns);
                    Kernels.scale(x[i], -1 / group.matrix[i][i]);
                }
            }
            group.lines.forEach(line ->
                    IntStream.range(0, polynomials).forEach(p -> all[line * polynomials + p] = x[rows[line][p]]));
        }
        return all;
    }
}
