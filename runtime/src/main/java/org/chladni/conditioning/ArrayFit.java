package org.chladni.conditioning;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.conditioning.calibration.Propagation;
import org.chladni.data.SensorArray;
import org.chladni.data.Stations;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Samples;
import org.chladni.special.LowOrderBessel;
import org.chladni.traces.Band;
import org.chladni.traces.SensorPath;
import org.chladni.waves.LambMode;
import org.chladni.waves.Plate;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The stations' places, the plate's thickness and each sensor's response, fitted to the baseline's direct arrivals. At
 * each frequency an arrival is the product of two responses and the field G of a point source. The responses take up what
 * belongs to one sensor, and what is left of the phases measures the paths to a small part of a wavelength.
 */
final class ArrayFit {
    private static final int PASSES = 8;

    /** Passes of alternating least squares for the responses, within each pass for the places. */
    private static final int RESPONSE_PASSES = 12;

    /** Stations are first taken to be this share of a wavelength off. The arrivals then say how far off they are. */
    private static final double FIRST_ERROR = 0.05;

    /** The deviation of the wavenumber from that of the arrival times, which are far rougher than the phases. */
    private static final double WAVENUMBER_ERROR = 0.03;

    /** A path whose misfit is this many times the typical one has half the weight: an echo overlaps its arrival. */
    private static final double OUTLYING = 3;

    /** No arrival is trusted to better than this, since its window cuts off the tails of the pulse. */
    private static final double FINEST = 1e-3;

    /** Near the cut-off the wavenumber hardly depends on the thickness, whose steps are then kept as short as at this slope. */
    private static final double LEAST_DISPERSION = -0.1;

    private final List<SensorPath> paths;
    /** The arrival of each path at each frequency, as [frequency][path]. */
    private final Complex[][] arrivals;

    private final Band band;
    private final double[] frequencies;
    private final SensorArray stated;
    private final int firstSource;
    private final Point[] moves;
    private final Complex[][] hearing;
    private final Complex[][] sending;
    private final double[] trust;
    private final Plate first;
    private Plate plate;
    private double placeError;
    private double misfit = 1;

    /** @param placeError the standard deviation of the stated places, or 0 to find it */
    ArrayFit(
            SensorArray array,
            Propagation wave,
            List<SensorPath> paths,
            double[] frequencies,
            Complex[][] arrivals,
            double placeError) {
        this.paths = paths;
        this.arrivals = arrivals;
        this.frequencies = frequencies;
        this.band = wave.band();
        this.stated = array;
        this.first = wave.plate();
        this.plate = wave.plate();
        this.placeError = placeError > 0 ? placeError : FIRST_ERROR * wave.wavelength();
        firstSource = array.isShared() ? 0 : array.receivers().count();
        moves = new Point[firstSource + array.sources().count()];
        Arrays.fill(moves, Point.ORIGIN);
        hearing = ones(frequencies.length, array.receivers().count());
        sending = ones(frequencies.length, array.sources().count());
        trust = Kernels.of(paths.size(), p -> 1);
        for (int pass = 0; pass < PASSES; pass++) {
            step(fitResponses(), placeError == 0 && pass > 0);
        }
        fitResponses();
    }

    private static Complex[][] ones(int rows, int columns) {
        Complex[][] ones = new Complex[rows][columns];
        Arrays.stream(ones).forEach(row -> Arrays.fill(row, Complex.ONE));
        return ones;
    }

    private Point receiver(int index) {
        return stated.receivers().positions().get(index).plus(moves[index]);
    }

    private Point source(int index) {
        return stated.sources().positions().get(index).plus(moves[firstSource + index]);
    }

    private Point along(SensorPath path) {
        return receiver(path.receiver()).minus(source(path.source()));
    }

    Plate plate() {
        return plate;
    }

    /** The stations where they were found. */
    SensorArray array() {
        BiFunction<Stations, IntFunction<Point>, Stations> moved = (side, place) -> new Stations(
                IntStream.range(0, side.count()).mapToObj(place).toList(),
                List.of(),
                false,
                List.of(),
                side.description());
        return new SensorArray(
                moved.apply(stated.sources(), this::source), moved.apply(stated.receivers(), this::receiver));
    }

    /** The standard deviation of each coordinate of the stated places. */
    double placeError() {
        return placeError;
    }

    /** The typical relative error that is left in an arrival. */
    double misfit() {
        return misfit;
    }

    /** What a path would record of a field of 1 with the strength of a travelling wave Φ_H; NaN if a sensor has no arrival. */
    Complex response(int f, SensorPath path) {
        return hearing[f][path.receiver()].multiply(sending[f][path.source()]);
    }

    /** Returns each arrival over its prediction. */
    private Complex[][] fitResponses() {
        Complex[][] ratios = new Complex[frequencies.length][paths.size()];
        LowOrderBessel bessel = new LowOrderBessel();
        for (int f = 0; f < frequencies.length; f++) {
            double wavenumber = LambMode.A0.wavenumber(plate, frequencies[f]);
            Complex[] seen = new Complex[paths.size()];
            for (int p = 0; p < seen.length; p++) {
                bessel.evaluate(wavenumber * along(paths.get(p)).length());
                seen[p] = arrivals[f][p].divide(new Complex(-bessel.y0 / 4, bessel.j0 / 4));
            }
            int own = f;
            for (int pass = 0; pass < RESPONSE_PASSES; pass++) {
                SensorGains.update(
                        hearing[f],
                        SensorPath::receiver,
                        path -> sending[own][path.source()],
                        paths,
                        Arrays.asList(seen),
                        trust);
                SensorGains.update(
                        sending[f],
                        SensorPath::source,
                        path -> hearing[own][path.receiver()],
                        paths,
                        Arrays.asList(seen),
                        trust);
            }
            Arrays.setAll(ratios[f], p -> seen[p].divide(response(own, paths.get(p))));
        }
        double[] errors = Kernels.of(
                paths.size(),
                p -> Math.sqrt(Samples.sum(
                                frequencies.length,
                                f -> strength(f)
                                        * Math.pow(ratios[f][p].subtract(1).abs(), 2))
                        / Samples.sum(frequencies.length, this::strength)));
        misfit = Math.max(FINEST, Samples.median(errors.length, p -> errors[p]));
        Arrays.setAll(trust, p -> 1 / (1 + Math.pow(errors[p] / (OUTLYING * misfit), 4)));
        return ratios;
    }

    /** The pulse's power at a frequency, over its peak. */
    private double strength(int f) {
        return Math.pow(band.window(frequencies[f]), 2);
    }

    /** One Gauss–Newton step on the phases. The unknowns are the moves, the wavenumber, and the phases of the responses. */
    private void step(Complex[][] ratios, boolean findsError) {
        int places = 2 * moves.length;
        int sensors = hearing[0].length + sending[0].length;
        int size = places + 1 + frequencies.length * sensors;
        DMatrixRMaj normal = new DMatrixRMaj(size, size);
        DMatrixRMaj right = new DMatrixRMaj(size, 1);
        double centre = LambMode.A0.wavenumber(plate, band.centre());
        for (int f = 0; f < frequencies.length; f++) {
            double k = LambMode.A0.wavenumber(plate, frequencies[f]);
            for (int p = 0; p < paths.size(); p++) {
                SensorPath path = paths.get(p);
                Point d = along(path).unit().times(k);
                int r = 2 * path.receiver();
                int s = 2 * (firstSource + path.source());
                int phases = places + 1 + f * sensors;
                int[] at = {
                    r, r + 1, s, s + 1, places, phases + path.receiver(), phases + hearing[0].length + path.source()
                };
                double[] slope = {d.x(), d.y(), -d.x(), -d.y(), k * along(path).length(), 1, 1};
                // The errors of a path are much alike at all frequencies, so together these count once.
                double weight =
                        trust[p] * strength(f) / (misfit * misfit * Samples.sum(frequencies.length, this::strength));
                for (int i = 0; i < at.length; i++) {
                    right.add(at[i], 0, weight * slope[i] * ratios[f][p].getArgument());
                    for (int j = 0; j < at.length; j++) {
                        normal.add(at[i], at[j], weight * slope[i] * slope[j]);
                    }
                }
            }
        }
        for (int i = 0; i < size; i++) {
            double deviation = i < places ? placeError : i == places ? WAVENUMBER_ERROR : Math.PI;
            double present = i < places
                    ? (i % 2 == 0 ? moves[i / 2].x() : moves[i / 2].y())
                    : i == places ? Math.log(centre / LambMode.A0.wavenumber(first, band.centre())) : 0;
            normal.add(i, i, 1 / (deviation * deviation));
            right.add(i, 0, -present / (deviation * deviation));
        }
        DMatrixRMaj change = new DMatrixRMaj(size, 1);
        CommonOps_DDRM.solveSPD(normal, right, change);
        Arrays.setAll(moves, i -> moves[i].plus(new Point(change.get(2 * i), change.get(2 * i + 1))));
        // A0's wavenumber depends on the thickness only through the product of the two with the frequency.
        double byThickness =
                LambMode.A0.phaseSpeed(plate, band.centre()) / LambMode.A0.groupSpeed(plate, band.centre()) - 1;
        plate = new Plate(
                plate.material(),
                plate.thickness() * Math.exp(change.get(places) / Math.min(LEAST_DISPERSION, byThickness)));
        if (findsError) {
            // Shifting, turning or scaling the array changes no phase, so four of the moves cannot be seen.
            double squares =
                    Arrays.stream(moves).mapToDouble(move -> move.dot(move)).sum();
            placeError = Math.max(misfit / centre, Math.sqrt(squares / Math.max(1, places - 4)));
        }
    }
}
