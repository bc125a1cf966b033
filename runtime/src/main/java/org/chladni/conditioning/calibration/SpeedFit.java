package org.chladni.conditioning.calibration;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.chladni.conditioning.cleaning.Spectrum;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Samples;
import org.chladni.traces.Gate;
import org.chladni.traces.SensorPath;

/**
 * Fits the delay and the plate's thickness to the direct arrivals. The two trade off in the arrivals' times, so the
 * stated thickness is a prior; the arrivals' phases, where they agree, then settle it.
 */
final class SpeedFit {
    /** The search covers group speeds this much above and below the stated plate's. */
    private static final double SEARCHED = 0.15;

    /** The standard deviation of a stated thickness: the usual tolerance of rolled sheet, with that of its constants. */
    private static final double THICKNESS_PRIOR = 0.05;

    /** That of a wave speed from tabulated constants. */
    private static final double SPEED_PRIOR = 0.025;

    /** Lets the arrivals speak for themselves, and yet gives an answer where all paths have one length. */
    private static final double VAGUE_PRIOR = 0.5;

    private static final int ROUNDS = 5;

    /** The most that one round may change the logarithm of the thickness. */
    private static final double LONGEST_STEP = 0.4;

    /** The step of the derivatives, and the change below which another round would alter nothing. */
    private static final double SMALL = 0.005;

    /** Residuals beyond this many standard deviations lose their weight (Cauchy's function, 95 % efficient). */
    private static final double OUTLYING = 2.4;

    private final List<SensorPath> paths;
    private final List<Spectrum> spectra;
    private final Gate gate;
    private final Propagation stated;
    private final boolean thickness;

    /** The paths are sorted by length. */
    SpeedFit(List<SensorPath> paths, List<Spectrum> spectra, Gate gate, Propagation stated) {
        this.paths = paths;
        this.spectra = spectra;
        this.gate = gate;
        this.stated = stated;
        thickness = stated.tellsThickness();
    }

    DirectArrivals arrivals(Propagation wave) {
        return new DirectArrivals(paths, spectra, stated.band(), wave, gate);
    }

    /** The best line near the stated plate's, for a pulse sent within a span of time. */
    DirectArrivals.Alignment search(DirectArrivals arrivals, Gate sending) {
        double range = SEARCHED / stated.groupSpeed();
        return arrivals.align(sending, -range, range);
    }

    /** The line through the arrivals' peaks; the change is that of the plate's logarithm. */
    private record Line(double sent, double change, double changeError, double scatter) {}

    /**
     * The calibration, and what the arrivals alone say of the plate.
     *
     * @param doubt how far the logarithm of its thickness or speed is at least from the stated one, in standard deviations of the prior
     * @param speed the group speed without the prior
     */
    record Fitted(Calibration calibration, double doubt, double speed) {}

    Fitted fit(Gate sending) {
        Propagation wave = stated;
        DirectArrivals arrivals = arrivals(wave);
        DirectArrivals.Alignment start = search(arrivals, sending);
        Line line = new Line(start.sent(), start.slowness() / slownessSlope(wave), 0, 0);
        double total = 0;
        for (int round = 0; round < ROUNDS && (round < 2 || Math.abs(line.change) > SMALL); round++) {
            if (round > 0) {
                total += line.change;
                wave = stated.adjusted(total, thickness);
                arrivals = arrivals(wave);
                line = new Line(line.sent, 0, 0, 0);
            }
            line = throughPeaks(arrivals, wave, line, total, VAGUE_PRIOR);
        }
        double prior = thickness ? THICKNESS_PRIOR : SPEED_PRIOR;
        Line free = line;
        line = new Line(free.sent, free.change, 0, 0);
        line = throughPeaks(arrivals, wave, line, total, prior);
        Phases phases = new Phases(arrivals, wave, free.changeError < prior ? free : line);
        double change = phases.bestChange();
        double coherence = phases.coherence(change);
        boolean settled = coherence >= Calibration.COHERENT && paths.size() > 2;
        double chosen = settled ? change : line.change;
        double meanLength = Samples.mean(paths.size(), p -> paths.get(p).length());
        double sent = line.sent + (line.change - chosen) * slownessSlope(wave) * meanLength;
        double changeError = settled ? Math.min(line.changeError, phases.period() / 20) : line.changeError;
        Calibration calibration = new Calibration(
                stated.adjusted(total + chosen, thickness),
                sent,
                arrivals.clarity(sent, chosen * slownessSlope(wave)),
                settled ? coherence : Math.min(coherence, phases.coherence(chosen)),
                line.scatter * wave.groupSpeed(),
                Math.abs(changeError * slownessSlope(wave)) * wave.groupSpeed());
        double least =
                Math.max(Math.abs(total + chosen), settled ? 0 : Math.abs(total + free.change) - 2 * free.changeError);
        return new Fitted(
                calibration,
                least / prior,
                stated.adjusted(total + (settled ? chosen : free.change), thickness)
                        .groupSpeed());
    }

    /** The change of 1/(group speed) for each unit of change in the plate. */
    private double slownessSlope(Propagation wave) {
        double slope = (1 / wave.adjusted(SMALL, thickness).groupSpeed() - 1 / wave.groupSpeed()) / SMALL;
        return Math.min(slope, -0.05 / wave.groupSpeed());
    }

    /** Robust regression of the peaks' times on the lengths, with the prior on the total change. */
    private Line throughPeaks(DirectArrivals arrivals, Propagation wave, Line start, double total, double prior) {
        double slope = slownessSlope(wave);
        double[] peaks =
                Kernels.of(paths.size(), p -> arrivals.peakNear(p, start.sent + start.change * slope * length(p)));
        int[] found = IntStream.range(0, peaks.length)
                .filter(p -> !Double.isNaN(peaks[p]))
                .toArray();
        double duration = wave.band().pulseDuration();
        Line line = new Line(start.sent, start.change, prior, duration / 4);
        for (int pass = 0; pass < 8 && found.length > 0; pass++) {
            Line old = line;
            double[] misses =
                    Kernels.of(found.length, i -> peaks[found[i]] - old.sent - old.change * slope * length(found[i]));
            // A few peaks fit any line, so their scatter says little; echoes move a peak by a twentieth of the pulse.
            double scatter = Math.max(
                    Samples.MEDIAN_TO_DEVIATION * Samples.median(found.length, i -> Math.abs(misses[i])),
                    duration / (5.0 * found.length));
            double[] w = Kernels.of(found.length, i -> 1 / (scatter * scatter + Math.pow(misses[i] / OUTLYING, 2)));
            double weight = StatUtils.sum(w);
            double meanX = Samples.sum(w.length, i -> w[i] * slope * length(found[i])) / weight;
            double meanY = Samples.sum(w.length, i -> w[i] * peaks[found[i]]) / weight;
            double[] x = Kernels.of(w.length, i -> slope * length(found[i]) - meanX);
            // Paths share their sensors and their echoes: n of them have about √(2n) errors of their own.
            double independent = Math.min(1, Math.sqrt(2.0 / w.length));
            double precision = independent * Samples.sum(w.length, i -> w[i] * x[i] * x[i]) + 1 / (prior * prior);
            double change =
                    (independent * Samples.sum(w.length, i -> w[i] * x[i] * peaks[found[i]]) - total / (prior * prior))
                            / precision;
            change = Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, change));
            line = new Line(meanY - change * meanX, change, 1 / Math.sqrt(precision), scatter);
        }
        return line;
    }

    private double length(int path) {
        return paths.get(path).length();
    }

    /** The arrivals' phases, as a change of the plate would leave them. */
    private final class Phases {
        private final double[] angles;
        private final double wavenumberSlope;
        private final Line line;

        Phases(DirectArrivals arrivals, Propagation wave, Line line) {
            this.line = line;
            wavenumberSlope = (wave.adjusted(SMALL, thickness).wavenumber() - wave.wavenumber()) / SMALL;
            // The filtered pulse has the phase of the band's centre all along, so any time near the peak will do.
            angles = Kernels.of(
                    paths.size(), p -> arrivals.amplitude(p, line.sent).getArgument());
        }

        /** The change that turns the longest path's phase by a full turn beside the shortest's. */
        double period() {
            return 2 * Math.PI / Math.max(1, Math.abs(wavenumberSlope) * (length(paths.size() - 1) - length(0)));
        }

        /**
         * The mean of the phasors, less what as many random ones would give by chance. Sensors may be wired either way
         * round, which doubled phases do not see.
         */
        double coherence(double change) {
            double chance = 1.0 / paths.size();
            return Math.sqrt(Math.max(0, Math.max(meanPower(change, 1), meanPower(change, 2)) - chance)
                    / (1 - chance + 1e-9));
        }

        private double meanPower(double change, int multiple) {
            Point sum = Point.ORIGIN;
            for (int p = 0; p < angles.length; p++) {
                sum = sum.plus(Point.polar(1, multiple * (angles[p] - change * wavenumberSlope * length(p))));
            }
            return sum.dot(sum) / angles.length / angles.length;
        }

        /** Phases repeat, so the times decide between equally coherent changes. Echoes may bias those by a few errors. */
        double bestChange() {
            double width = Math.max(line.changeError, (thickness ? THICKNESS_PRIOR : SPEED_PRIOR) / 2);
            double step = Math.min(width / 10, period() / 100);
            double best = line.change;
            double bestScore = 0;
            for (double offset = -3 * width; offset <= 3 * width; offset += step) {
                double score = coherence(line.change + offset) * (1 - 0.02 * Math.pow(offset / width, 2));
                best = score > bestScore ? line.change + offset : best;
                bestScore = Math.max(score, bestScore);
            }
            return best;
        }
    }
}
