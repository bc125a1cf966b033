package org.chladni.screening;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.chladni.data.Measurement;
import org.chladni.data.Stations;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Finds a receiver whose whole row is wrong: noise, a wrong gain or a reversed polarity. */
final class BadChannels {
    /** Fields fall as 1/√r, so a station this much louder than its neighbours would be 25 times nearer to the obstacle. */
    private static final double LOUDER = 5;

    private static final int NEIGHBOURS = 4;

    /** The median of a whole row is far surer than one entry, so it needs half the margin. */
    private static final double TIMES_MEDIAN = Outliers.TIMES_MEDIAN / 2;

    /** The widths of the Gaussian kernels that are tried for interpolation, in spacings of the stations. */
    private static final double[] WIDTHS = {1.5, 3};

    /** The kernels allow for noise of a tenth of the field. */
    private static final double NUGGET = 0.01;

    private BadChannels() {}

    /** The worst bad row of a balanced matrix. */
    static OptionalInt worst(Measurement data, Prediction prediction) {
        Sizes entries = Sizes.of(data.matrix());
        Sizes errors = Sizes.where(prediction.errors(), data.matrix());
        Stations receivers = data.array().receivers();
        int n = receivers.count();
        for (int first = 0; first < receivers.channels(); first += n) {
            int[] rows = IntStream.range(first, first + n)
                    .filter(i -> entries.row(i) > 0)
                    .toArray();
            if (rows.length <= NEIGHBOURS + 1) {
                continue;
            }
            List<Point> places = Arrays.stream(rows)
                    .mapToObj(i -> receivers.positions().get(i % n))
                    .toList();
            double[] sizes = Kernels.of(rows.length, k -> entries.row(rows[k]));
            double usual = Sizes.median(Kernels.of(rows.length, k -> errors.row(rows[k])));
            OptionalInt bad = largestAboveOne(Kernels.of(rows.length, k -> {
                double around = Sizes.median(Arrays.stream(nearest(places, k))
                        .mapToDouble(l -> sizes[l])
                        .toArray());
                double unpredicted = errors.row(rows[k]) / Math.max(TIMES_MEDIAN * usual, Outliers.GROSS * sizes[k]);
                // Slopes vanish where the wave runs along the array, so only displacements can be too quiet.
                double quiet = rows[k] < n ? around / sizes[k] : 0;
                return Math.max(unpredicted, Math.max(sizes[k] / around, quiet) / LOUDER);
            }));
            if (bad.isEmpty()) {
                ComplexMatrix filled = prediction.filled();
                bad = outOfLine(
                        places, ComplexMatrix.of(rows.length, filled.columns(), (k, j) -> filled.get(rows[k], j)));
            }
            if (bad.isPresent()) {
                return OptionalInt.of(rows[bad.getAsInt()]);
            }
        }
        return OptionalInt.empty();
    }

    /** The worst row that is unlike the column of the same station, where the other stations are reciprocal. */
    static OptionalInt unlikeItsColumn(Measurement data) {
        if (data.reciprocal().isEmpty() || data.isSymmetrised()) {
            return OptionalInt.empty();
        }
        Sizes entries = Sizes.of(data.matrix());
        Sizes asymmetry =
                Sizes.of(data.matrix().minus(data.reciprocal().orElseThrow().matrix()));
        return largestAboveOne(Kernels.of(
                data.matrix().rows(),
                i -> asymmetry.row(i)
                        / Math.max(
                                TIMES_MEDIAN * asymmetry.median(),
                                Outliers.GROSS * Math.max(entries.median(), entries.row(i)))));
    }

    /**
     * A row that interpolation between the stations misses grossly, though without it the others are interpolated well.
     * A wrong gain keeps the rank and may keep reciprocity, so only this shows it.
     */
    private static OptionalInt outOfLine(List<Point> places, ComplexMatrix rows) {
        int n = places.size();
        double spacing = Sizes.median(Kernels.of(n, k -> places.get(k).distance(places.get(nearest(places, k)[0]))));
        for (int w = 0; spacing > 0 && w < WIDTHS.length; w++) {
            double width = WIDTHS[w] * spacing;
            DMatrixRMaj inverse = new DMatrixRMaj(n, n);
            for (int k = 0; k < n * n; k++) {
                double distance = places.get(k / n).distance(places.get(k % n)) / width;
                inverse.set(k, Math.exp(-distance * distance / 2) + (k / n == k % n ? NUGGET : 0));
            }
            CommonOps_DDRM.invert(inverse);
            double[][] q = new double[n][];
            Arrays.setAll(q, k -> Kernels.of(n, l -> inverse.get(k, l)));
            // Left out, row k is missed by (Q·N)_k/Q_kk, where a miss of 1/√Q_kk is to be expected.
            Sizes misses = Sizes.of(rows.leftTimes(q));
            int worst = IntStream.range(0, n)
                    .boxed()
                    .max(Comparator.comparingDouble(k -> misses.row(k) / Math.sqrt(q[k][k])))
                    .orElseThrow();
            double[][] without = new double[n][];
            Arrays.setAll(without, k -> Kernels.of(n, l -> q[k][l] - q[k][worst] * q[worst][l] / q[worst][worst]));
            Sizes others = Sizes.of(rows.leftTimes(without));
            double[] standard = Kernels.of(n, k -> k == worst ? 0 : others.row(k) / Math.sqrt(without[k][k]));
            // Where the field varies too fast for the stations, the neighbours are missed as well.
            double usual = Math.max(
                    Sizes.median(standard),
                    Sizes.median(Arrays.stream(nearest(places, worst))
                            .mapToDouble(l -> standard[l])
                            .toArray()));
            Sizes sizes = Sizes.of(rows);
            double around = Sizes.median(Arrays.stream(nearest(places, worst))
                    .mapToDouble(sizes::row)
                    .toArray());
            if (misses.row(worst) / Math.sqrt(q[worst][worst]) > Outliers.TIMES_MEDIAN * usual
                    && misses.row(worst) / q[worst][worst] > Outliers.GROSS * around) {
                return OptionalInt.of(worst);
            }
        }
        return OptionalInt.empty();
    }

    private static int[] nearest(List<Point> places, int to) {
        return IntStream.range(0, places.size())
                .filter(k -> k != to)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> places.get(k).distance(places.get(to))))
                .limit(NEIGHBOURS)
                .mapToInt(k -> k)
                .toArray();
    }

    private static OptionalInt largestAboveOne(double[] values) {
        return IntStream.range(0, values.length)
                .filter(k -> values[k] > 1)
                .reduce((a, b) -> values[b] > values[a] ? b : a);
    }
}
