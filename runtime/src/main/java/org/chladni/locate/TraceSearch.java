package org.chladni.locate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.chladni.conditioning.Bench;
import org.chladni.conditioning.Echoes;
import org.chladni.conditioning.Profile;
import org.chladni.conditioning.Residuals;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.support.ChladniException;
import org.chladni.support.Text;
import org.chladni.traces.SensorPath;

/** Finds defects in traces one at a time: test the brightest focus, fit it, take its pulses away, and look again. */
public final class TraceSearch {
    /** Any three ellipses nearly meet somewhere, and the shuffles need a few more to tell chance from a focus. */
    private static final int FEWEST_PATHS = 5;

    /** More paths than this add time and no certainty. */
    private static final int MOST_PATHS = 300;

    /**
     * A further defect must hold this share of the energy up to its echo, on average over the paths. What the fitted
     * pulses leave of an earlier defect focuses too, but is several times weaker.
     */
    private static final double LEAST_SHARE = 0.06;

    /** A difference from the baseline above this share of the energy is more than drift usually leaves. */
    private static final double LARGE_CHANGE = 0.05;

    private final Residuals residuals;
    private final Echoes echoes;
    private final Region region;
    private final boolean regionIsStated;
    private final List<String> warnings = new ArrayList<>();
    private List<Integer> paths;

    private TraceSearch(Residuals residuals, Region region, boolean regionIsStated) {
        this.residuals = residuals;
        this.region = region;
        this.regionIsStated = regionIsStated;
        echoes = residuals.echoes();
        paths = Samples.thinned(
                IntStream.range(0, echoes.profiles().size()).boxed().toList(), MOST_PATHS);
    }

    /** Searches a region. Unless the user stated it, a defect that is found may lie some way outside. */
    public static Findings of(Bench bench, Region region, boolean regionIsStated) {
        Residuals residuals = bench.residuals();
        int pairs = residuals.echoes().profiles().size();
        if (pairs < FEWEST_PATHS) {
            throw new ChladniException(
                    "locate needs traces between at least " + FEWEST_PATHS + " pairs of stations to tell a defect from"
                            + " chance, and there are " + pairs + ". Add stations, or look at reconstruct.");
        }
        TraceSearch search = new TraceSearch(residuals, region, regionIsStated);
        return search.run(bench.compensatedDifference());
    }

    private record Candidate(Point place, double score, double share) {}

    private Findings run(double difference) {
        List<Reflector> reflectors = List.of();
        List<Double> scores = new ArrayList<>();
        Candidate next = candidate(reflectors);
        while (next.score >= Findings.THRESHOLD
                && (reflectors.isEmpty() || next.share >= LEAST_SHARE)
                && scores.size() < Findings.MOST_DEFECTS) {
            if (!blameSensor(next.place, reflectors)) {
                scores.add(next.score);
                reflectors = fit().fitted(Stream.concat(reflectors.stream(), Stream.of(new Reflector(next.place, 0)))
                        .toList());
            }
            next = candidate(reflectors);
        }
        List<Reflector> found = reflectors;
        List<Defect> defects = IntStream.range(0, found.size())
                .boxed()
                .sorted(Comparator.comparingDouble(r -> -scores.get(r)))
                .map(r -> new Defect(
                        found.get(r).centre().x(),
                        found.get(r).centre().y(),
                        fit().uncertainty(found, r),
                        scores.get(r)))
                .toList();
        if (defects.isEmpty() && difference > LARGE_CHANGE) {
            warnings.add(
                    "The traces differ from the baseline by " + Text.percent(difference)
                            + " of its energy, but not as a defect in this"
                            + " region would make them. The sensors, the supports or the temperature may have changed; or the paths are too few.");
        }
        if (!defects.isEmpty() && !regionIsStated) {
            Findings.mirrorWarning(
                            residuals.array().nearPositions(), echoes.wave().wavelength())
                    .ifPresent(warnings::add);
        }
        return new Findings(defects, next.share >= LEAST_SHARE || found.isEmpty() ? next.score : 0, warnings);
    }

    private ReflectorFit fit() {
        return new ReflectorFit(echoes, residuals.calibration(), paths);
    }

    /** A faster mode's echoes help to find the first defect. They are not fitted, and so cannot be taken away after it. */
    private List<ShuffleTest.Onsets> onsets(List<Reflector> known, List<Integer> some) {
        ReflectorFit fit = fit();
        return (known.isEmpty() ? residuals.modes() : List.of(echoes))
                .stream()
                        .map(mode -> new ShuffleTest.Onsets(mode, some, p -> {
                            Envelope residual = mode.profiles().get(p).residual();
                            return mode.onsets(p, fit.arrivals(p, known).removedFrom(residual));
                        }))
                        .toList();
    }

    private Candidate candidate(List<Reflector> known) {
        List<ShuffleTest.Onsets> modes = onsets(known, paths);
        ShuffleTest test = new ShuffleTest(modes, region);
        ShuffleTest.Focus focus = test.focus();
        double score = test.score(focus);
        if (score >= Findings.THRESHOLD && !regionIsStated && known.isEmpty()) {
            // A defect beyond the array lights up the edge of the region, and is better shown where it is.
            // Beside a known defect, what focuses out there is that one's echo from the edge of the plate.
            ShuffleTest.Focus wider = new ShuffleTest(modes, region.grown(2)).focus();
            focus = wider.height() > focus.height() && !region.contains(wider.place()) ? wider : focus;
        }
        Point place = focus.place();
        double[] shares = Kernels.of(paths.size(), i -> {
            Profile profile = echoes.profiles().get(paths.get(i));
            double index = profile.residual().index(profile.path().lengthVia(place));
            return Math.pow(Samples.at(modes.get(0).ofPath().apply(paths.get(i)), index, 0), 2);
        });
        // An echo of a known defect is never ahead of that defect's own wave, so those paths must show the place too.
        double ahead = IntStream.range(0, shares.length)
                .filter(i -> isAhead(echoes.profiles().get(paths.get(i)).path(), place, known))
                .mapToDouble(i -> shares[i])
                .average()
                .orElse(0);
        return new Candidate(place, score, Math.min(StatUtils.mean(shares), ahead));
    }

    /** Whether the way through a place is no longer than those by the known defects, to a quarter of the pulse. */
    private boolean isAhead(SensorPath path, Point place, List<Reflector> known) {
        return known.stream()
                .allMatch(reflector -> path.lengthVia(place)
                        < reflector.lengthOf(path) + echoes.wave().pulseLength() / 4);
    }

    /**
     * A sensor that has come loose changes all its paths from their direct arrivals on, which focuses on the sensor. If
     * the other paths see nothing there, its paths are left out.
     */
    private boolean blameSensor(Point place, List<Reflector> known) {
        Point nearest = Collections.min(residuals.array().nearPositions(), Comparator.comparingDouble(place::distance));
        List<Integer> others = paths.stream()
                .filter(p -> !echoes.profiles().get(p).path().touches(nearest))
                .toList();
        double near = echoes.wave().pulseLength() / 4;
        if (nearest.distance(place) > near || others.size() < FEWEST_PATHS || others.size() == paths.size()) {
            return false;
        }
        ShuffleTest test = new ShuffleTest(onsets(known, others), Region.around(place, near / 2));
        if (test.score(test.focus()) >= Findings.THRESHOLD) {
            return false;
        }
        warnings.add("The traces of " + residuals.nameOf(nearest)
                + " have changed, but the other paths see no defect there, so its paths are"
                + " left out. Check its bonding, and the plate right beside it.");
        paths = others;
        return true;
    }
}
