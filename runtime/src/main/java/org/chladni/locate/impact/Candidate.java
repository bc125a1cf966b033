package org.chladni.locate.impact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.chladni.conditioning.cleaning.PassiveRecords;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Samples;

/**
 * The lengths of one alignment, with the place that they give and what all bands say of them. A record that has slipped by
 * a crest in one band is out of phase in the others.
 *
 * @param bands the records of each band at these lengths
 */
record Candidate(Alignment source, Multilateration ranges, Multilateration.Fix fix, List<Alignment> bands) {
    /** Minus the logarithm of the chance that a sensor is wired the other way round. */
    private static final double REVERSED = 4;

    /** The variances of the lengths are believed as if measured this many times, so large errors count as Student's. */
    private static final double CONFIDENCE = 8;

    /**
     * What a model lacks, such as the size of a sensor, shifts a length by a share of the wavelength and leaves no residual.
     * So a band's weight also rises with this power of its wavenumber, which makes it fourfold in half an octave.
     */
    private static final int SHORT_WAVES = 8;

    /** Whitening undoes about a third of a wave's dispersion by itself, so its peak is highest at this share of its length. */
    private static final double UNDONE = 0.7;

    /** The factor by which that peak must exceed the record's own. That of a pulse which has not travelled falls. */
    private static final double SHARPER = 1.02;

    /** A blend is given up if it makes the lengths this many times less likely. */
    private static final double WORSE = 100;

    static Candidate of(Alignment source, List<FirstArrivals> bands, Priors priors) {
        Multilateration ranges = new Multilateration(source.arrivals, priors, source.lengths, source.variances);
        double[] excess = source.excess(source.place);
        return new Candidate(
                source,
                ranges,
                ranges.near(source.place),
                bands.stream()
                        .map(band -> band == source.arrivals
                                ? source
                                : Alignment.held(band, source.place, excess, source.signs))
                        .toList());
    }

    /** With the mean lengths of the bands that agree with this one, weighted by their precision. */
    Candidate blended(Priors priors) {
        Point from = source.place;
        double[] excess = source.excess(from);
        List<Alignment> fits = new ArrayList<>(List.of(source));
        for (int step : new int[] {-1, 1}) {
            Alignment last = source;
            for (int b = bands.indexOf(source) + step; b >= 0 && b < bands.size(); b += step) {
                Alignment next = Alignment.fitted(bands.get(b).arrivals, priors, from, last.excess(from), source.signs);
                if (next.misfit() > ImpactSearch.AGREES || !next.hasCrestsOf(last)) {
                    break;
                }
                fits.add(next);
                last = next;
            }
        }
        int n = excess.length;
        double[] sums = new double[n];
        double[] weights = new double[n];
        double[] variances = new double[n];
        for (Alignment fit : fits) {
            double[] own = fit.excess(from);
            double offset = Samples.median(n, r -> own[r] - excess[r]);
            for (int r = 0; r < n; r++) {
                double weight = Math.pow(fit.arrivals.wavenumber, SHORT_WAVES) / fit.variances[r];
                sums[r] += weight * (own[r] - offset);
                weights[r] += weight;
                // The bands overlap and share their echoes, so their mean is no more exact than they are.
                variances[r] += weight * fit.variances[r];
            }
        }
        Arrays.setAll(variances, r -> variances[r] / weights[r]);
        Multilateration all = new Multilateration(
                source.arrivals,
                priors,
                Kernels.of(n, r -> source.arrivals.length(from, r) + sums[r] / weights[r]),
                variances);
        Candidate blend = new Candidate(source, all, all.asStated(all.near(place())), bands);
        // In a faint band a record may have slipped by a crest.
        return blend.chance() > chance() / WORSE ? blend : new Candidate(source, ranges, ranges.asStated(fix), bands);
    }

    Point place() {
        return fix.place();
    }

    /** Minus the logarithm of its probability, up to a constant. Each band shares half of its frequencies with the next. */
    double cost() {
        return Samples.sum(bands.size(), b -> bands.get(b).cost()) / Math.min(2, bands.size())
                + (count() + CONFIDENCE) / 2 * Math.log1p(fix.squares() / CONFIDENCE)
                + ranges.remoteness(place())
                + REVERSED * reversed().size();
    }

    /** The wavenumber that it needs, over that of the stated plate. */
    double scale() {
        return source.arrivals.speeds.scale() * (1 + fix.stretch());
    }

    int count() {
        return source.lengths.length;
    }

    /** The lengths beyond those that any place would fit. */
    int spare() {
        return count() - PassiveRecords.FEWEST;
    }

    /** The chance of errors as large as those of its lengths. */
    double chance() {
        return Gamma.regularizedGammaQ(Math.max(1, spare()) / 2.0, fix.squares() / 2);
    }

    /** The radius within a reach. It widens if the spare lengths show larger errors than were expected. */
    double radius(double reach) {
        return ranges.radius(place(), reach, Math.max(1, fix.squares() / Math.max(1, spare())));
    }

    /** The band in which the common pulse stands out most. */
    Alignment clearest() {
        return Collections.max(bands, Comparator.comparingDouble(Alignment::gain));
    }

    /** Whether the records become sharper when their dispersion is undone, in most of the bands in which they agree. */
    boolean hasDispersed() {
        double[] ratios = bands.stream()
                .filter(band -> band.misfit() < ImpactSearch.AGREES)
                .mapToDouble(band -> band.peak(UNDONE) / band.peak(0))
                .toArray();
        return ratios.length > 0 && Samples.median(ratios) > SHARPER;
    }

    /** The least that any band leaves of a record. */
    double misfit(int receiver) {
        return bands.stream().mapToDouble(band -> band.misfits[receiver]).min().orElseThrow();
    }

    /** The fewer of the records, if their signs differ. */
    List<Integer> reversed() {
        double[] signs = source.signs;
        double most = Samples.sum(signs.length, r -> signs[r]) < 0 ? -1 : 1;
        return IntStream.range(0, signs.length)
                .filter(r -> signs[r] != most)
                .boxed()
                .toList();
    }
}
