package org.chladni.screening;

import java.util.List;
import java.util.stream.IntStream;
import org.chladni.data.Measurement;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.linalg.LeastSquares;
import org.chladni.linalg.Svd;
import org.chladni.support.Parallel;
import org.chladni.support.Progress;

/**
 * Tells outgoing waves from their conjugates. A few multipoles about the right centre explain an outgoing field, and its
 * conjugate needs more of them. From far away the conjugate is exactly the field of the mirror image, and nothing tells.
 */
final class TimeConvention {
    /** Far better means half the misfit, which is a quarter of its energy. */
    private static final double FAR_BETTER = 4;

    /** A share of the energy that errors of a few percent in the stations' gains and places could leave unexplained. */
    private static final double NEGLIGIBLE = 0.002;

    /** The highest orders of the multipoles that are tried. */
    private static final int[] ORDERS = {0, 1, 2, 3, 4, 6, 8, 11};

    /** The search for the centre starts with steps of a quarter wavelength, and halves them this often. */
    private static final int HALVINGS = 4;

    private static final int MOST_MOVES = 20;

    /** Roughly the operations of one search. */
    private static final double COST = 1e7;

    private final Measurement data;
    private final double[] sigma;
    private final ComplexMatrix fields;
    private Point centre;

    private TimeConvention(Measurement data, Region region) {
        this.data = data;
        Svd svd = Svd.left(data.balanced());
        int kept = Math.min(svd.values().length, 2 * ORDERS[ORDERS.length - 1] + 1);
        double norm = data.balanced().frobeniusNorm();
        this.sigma = Kernels.of(kept, k -> svd.values()[k] / norm);
        this.fields = svd.u().block(0, 0, svd.u().rows(), kept).scaleColumns(sigma);
        this.centre = Focus.of(data, region).place();
    }

    /** Whether the conjugate of complete data is far better explained at some order, and at none far worse. */
    static boolean isOpposite(Measurement data) {
        if (data.array().isFarField() || isNarrow(data)) {
            return false;
        }
        Measurement near = data.array().receivers().atInfinity() ? data.exchanged() : data;
        Region region = Line.of(near)
                .map(Line::surroundings)
                .orElse(Region.boundingSquare(near.array().nearPositions()));
        List<TimeConvention> both = Parallel.map(
                2,
                COST,
                i -> new TimeConvention(
                        i == 0 ? near : near.withMatrix(near.matrix().conjugate()), region));
        boolean opposite = false;
        for (int order : ORDERS) {
            if (2 * order + 1 > near.array().receivers().count() / 2) {
                break;
            }
            List<Double> misfits = Parallel.map(2, COST, i -> both.get(i).leastMisfit(order));
            double asGiven = misfits.get(0);
            double conjugated = misfits.get(1);
            if (conjugated > FAR_BETTER * asGiven + NEGLIGIBLE) {
                return false;
            }
            opposite |= asGiven > FAR_BETTER * conjugated + NEGLIGIBLE;
            if (asGiven < NEGLIGIBLE) {
                break;
            }
        }
        return opposite;
    }

    /** Whether the near stations span less than a wavelength, over which the phase hardly shows where a wave goes. */
    static boolean isNarrow(Measurement data) {
        return Region.boundingSquare(data.array().nearPositions()).width()
                < data.medium().wavelength();
    }

    /** Moves the centre by compass search. */
    private double leastMisfit(int order) {
        double least = misfit(centre, order);
        double step = data.medium().wavelength() / 4;
        for (int halvings = 0, moves = 0; halvings <= HALVINGS && moves < MOST_MOVES; ) {
            Point from = centre;
            for (int direction = 0; direction < 4; direction++) {
                Point trial = from.plus(Point.polar(step, direction * Math.PI / 2));
                double misfit = misfit(trial, order);
                if (misfit < least) {
                    least = misfit;
                    centre = trial;
                }
            }
            if (centre.equals(from)) {
                step /= 2;
                halvings++;
            } else {
                moves++;
            }
        }
        return least;
    }

    /**
     * The share of the energy that the multipoles miss, beyond what the best subspace of their dimension would. Point
     * sources on a small circle stand for them.
     */
    private double misfit(Point about, int order) {
        int count = 2 * order + 1;
        double radius = order / (4 * data.wavenumber());
        List<Point> poles = IntStream.range(0, count)
                .mapToObj(k -> about.plus(Point.polar(radius, 2 * Math.PI * k / count)))
                .toList();
        ComplexMatrix basis = Focus.readings(data, poles).transpose();
        if (!Double.isFinite(basis.frobeniusNorm())) {
            return 1;
        }
        ComplexMatrix fitted = basis.times(Progress.during(null, () -> LeastSquares.solve(basis, fields)));
        return Math.pow(fields.minus(fitted).frobeniusNorm(), 2)
                - Kernels.dot(sigma, sigma, Math.min(count, sigma.length), sigma.length);
    }
}
