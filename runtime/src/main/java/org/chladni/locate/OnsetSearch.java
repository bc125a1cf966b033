package org.chladni.locate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;
import org.chladni.conditioning.Echoes;
import org.chladni.conditioning.Profile;
import org.chladni.conditioning.Residuals;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.traces.SensorPath;

/**
 * Finds defects by the times at which the traces begin to differ, which needs no phases: test the brightest focus of the
 * onsets, fit it, take its pulses away, and look again.
 */
final class OnsetSearch {
    /** More paths than this add time and no certainty. */
    private static final int MOST_PATHS = 300;

    /**
     * A further defect must hold this share of the energy up to its echo, on average over the paths. What the fitted
     * pulses leave of an earlier defect focuses too, but is several times weaker.
     */
    private static final double LEAST_SHARE = 0.06;

    private final Residuals residuals;
    private final Echoes echoes;
    private final Region region;
    private final Region firstRegion;
    private final List<Integer> paths;

    /** @param firstRegion where the strongest defect may lie, once it has shown in the region */
    OnsetSearch(Residuals residuals, Region region, Region firstRegion) {
        this.residuals = residuals;
        this.region = region;
        this.firstRegion = firstRegion;
        echoes = residuals.echoes();
        paths = Samples.thinned(
                IntStream.range(0, echoes.profiles().size()).boxed().toList(), MOST_PATHS);
    }

    /** The reflectors with one more, unless its score is too low. */
    private record Step(List<Reflector> reflectors, double score, ShuffleTest test) implements Pursuit.Step {
        @Override
        public double evidence() {
            return score - Findings.THRESHOLD;
        }
    }

    Search run() {
        Pursuit<Step> pursuit = Pursuit.of(
                steps -> next(steps.isEmpty() ? List.of() : steps.get(steps.size() - 1).reflectors),
                0,
                Findings.MOST_DEFECTS,
                1);
        Step last = pursuit.tried().get(pursuit.tried().size() - 1);
        return new Search(
                IntStream.range(0, pursuit.count())
                        .mapToObj(r -> new Defect(
                                last.reflectors.get(r).centre().x(),
                                last.reflectors.get(r).centre().y(),
                                fit().uncertainty(last.reflectors, r),
                                pursuit.kept().get(r).score,
                                strength(last.reflectors, r)))
                        // A place that is less sure than the pulse is long comes from no echo.
                        .filter(defect -> defect.uncertainty() < echoes.wave().pulseLength() / 2)
                        .toList(),
                pursuit.next().map(Step::score).orElse(0.0),
                StatUtils.mean(residuals.change().excess(residuals.change().signals())),
                Optional.empty(),
                false,
                () -> sensitivity(last.test.needed()));
    }

    /** A hole's direct echo, in the strength of the direct arrival, must raise the mean onset by a height. */
    private ToDoubleFunction<Point> sensitivity(double height) {
        double wavenumber = echoes.wave().wavenumber();
        Holes holes = new Holes(List.of(echoes.wave()), echoes.wave().wavelength(), 2 * Scatterer.FIRST_ORDER);
        return place -> holes.least(entries -> Samples.mean(paths.size(), i -> {
                    Profile profile = echoes.profiles().get(paths.get(i));
                    SensorPath path = profile.path();
                    double angle = 2 * Math.asin(Math.min(1, path.turnAt(place)));
                    Complex pattern = Complex.ZERO;
                    for (int m = 0; m < entries[0].length; m++) {
                        pattern = pattern.add(entries[0][m].multiply((m == 0 ? 1 : 2) * Math.cos(m * angle)));
                    }
                    double way = profile.lengthVia(place);
                    double spreading = 2
                            * path.length()
                            / (Math.PI
                                            * wavenumber
                                            * path.from().distance(place)
                                            * path.to().distance(place)
                                    + 1e-9);
                    double echo = way < echoes.reach()
                            ? profile.baseline().powerAt(profile.length()) * Math.pow(pattern.abs(), 2) * spreading
                            : 0;
                    double present = profile.residual().powerAt(way);
                    double soFar = echoes.energySoFar(paths.get(i), way) + echoes.floor(paths.get(i), way);
                    return Math.sqrt((present + echo) / (soFar + echo)) - Math.sqrt(present / soFar);
                })
                / height);
    }

    /** The power at its time of arrival, once the other reflectors' waves are taken out, beside the baseline's peak. */
    private double strength(List<Reflector> all, int index) {
        List<Reflector> others = new ArrayList<>(all);
        Reflector own = others.remove(index);
        ReflectorFit fit = fit();
        return Math.sqrt(Samples.median(paths.size(), i -> {
            Profile profile = echoes.profiles().get(paths.get(i));
            Envelope rest = fit.arrivals(paths.get(i), others).removedFrom(profile.residual());
            return rest.powerAt(own.lengthOf(profile))
                    / Kernels.max(profile.baseline().power());
        }));
    }

    private ReflectorFit fit() {
        return new ReflectorFit(echoes, residuals.calibration(), paths);
    }

    /** A faster mode's echoes help to find the first defect. They are not fitted, and so cannot be taken away after it. */
    private List<ShuffleTest.Onsets> onsets(List<Reflector> known) {
        ReflectorFit fit = fit();
        return (known.isEmpty() ? residuals.modes() : List.of(echoes))
                .stream()
                        .map(mode -> new ShuffleTest.Onsets(mode, paths, p -> {
                            Envelope residual = mode.profiles().get(p).residual();
                            return mode.onsets(p, fit.arrivals(p, known).removedFrom(residual));
                        }))
                        .toList();
    }

    private Step next(List<Reflector> known) {
        List<ShuffleTest.Onsets> modes = onsets(known);
        ShuffleTest test = new ShuffleTest(modes, region);
        ShuffleTest.Focus focus = test.focus();
        double score = test.score(focus);
        if (score >= Findings.THRESHOLD && !firstRegion.equals(region) && known.isEmpty()) {
            // A defect beyond the array lights up the edge of the region, and is better shown where it is.
            // Beside a known defect, what focuses out there is that one's echo from the edge of the plate.
            ShuffleTest.Focus wider = new ShuffleTest(modes, firstRegion).focus();
            focus = wider.height() > focus.height() && !region.contains(wider.place()) ? wider : focus;
        }
        Point place = focus.place();
        double[] shares = Kernels.of(paths.size(), i -> {
            Profile profile = echoes.profiles().get(paths.get(i));
            double index = profile.residual().index(profile.lengthVia(place));
            return Math.pow(Samples.at(modes.get(0).ofPath().apply(paths.get(i)), index, 0), 2);
        });
        // An echo of a known defect is never ahead of that defect's own wave, so those paths must show the place too.
        double ahead = IntStream.range(0, shares.length)
                .filter(i -> isAhead(echoes.profiles().get(paths.get(i)), place, known))
                .mapToDouble(i -> shares[i])
                .average()
                .orElse(0);
        boolean ghost = !known.isEmpty() && Math.min(StatUtils.mean(shares), ahead) < LEAST_SHARE;
        return ghost || score <= Findings.THRESHOLD
                ? new Step(known, ghost ? 0 : score, test)
                : new Step(
                        fit().fitted(Stream.concat(known.stream(), Stream.of(new Reflector(place, 0)))
                                .toList()),
                        score,
                        test);
    }

    /** Whether the way through a place is no longer than those by the known defects, to a quarter of the pulse. */
    private boolean isAhead(Profile profile, Point place, List<Reflector> known) {
        return known.stream()
                .allMatch(reflector -> profile.lengthVia(place)
                        < reflector.lengthOf(profile) + echoes.wave().pulseLength() / 4);
    }
}
