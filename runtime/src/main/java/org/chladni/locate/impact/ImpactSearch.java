package org.chladni.locate.impact;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Samples;
import org.chladni.support.Parallel;
import org.chladni.support.Progress;

/** Finds the likely sets of lengths, from the peaks of the steered power in each band. */
final class ImpactSearch {
    /** As for the model of a bench, phases agree if it leaves less than half. */
    static final double AGREES = 0.5;

    /** Peaks of the steered power from which the records are aligned. */
    private static final int STARTS = 3;

    /** A band in which the pulse gains less than this share of the most holds mainly noise. */
    private static final double FAINT = 0.15;

    /** An alignment that costs this much more than the best of its band is not shown to the others. */
    private static final double HOPELESS = 10;

    /** Other wavenumbers are tried in these steps of their logarithm, up to twice and half those of the stated plate. */
    private static final double SCALE_STEP = Math.log(2) / 3;

    /** Plies are tried at so many angles in a half turn, and then to a degree or two. */
    private static final int TURNS = 12;

    private static final double FINEST_TURN = Math.toRadians(1);

    private static final int[] HALF_WAVES = {-2, -1, 0, 1, 2};
    private static final double WORK = 1e6;

    private final Priors priors;
    private final List<FirstArrivals> all;

    /** Those in which the pulse is not faint. */
    private final List<FirstArrivals> bands;

    private final List<Candidate> candidates = new ArrayList<>();

    /** Narrowest band first. Each also starts from the best place of the one before it. */
    ImpactSearch(List<FirstArrivals> all, Priors priors) {
        this.priors = priors;
        this.all = all;
        List<List<Alignment>> found = new ArrayList<>();
        for (FirstArrivals arrivals : all) {
            Progress.report("Locating", (double) found.size() / all.size());
            double[] signs = Kernels.of(arrivals.count(), r -> 1);
            List<Point> starts = new ArrayList<>(new Steering(arrivals, signs).peaks(priors.area(), STARTS));
            starts.add(
                    found.isEmpty()
                            ? priors.area().region().centre()
                            : found.get(found.size() - 1).get(0).place);
            found.add(distinct(Parallel.map(
                    starts.size(),
                    WORK,
                    i -> Alignment.fitted(arrivals, priors, starts.get(i), new double[signs.length], signs))));
            if (hasFaded(found)) {
                break;
            }
        }
        double most =
                found.stream().mapToDouble(band -> band.get(0).gain()).max().orElseThrow();
        found.removeIf(band -> band.get(0).gain() < FAINT * most);
        bands = found.stream().map(band -> band.get(0).arrivals).toList();
        add(found.stream().flatMap(List::stream).toList());
    }

    /** Whether the last two bands show little of a pulse that was clear in a narrower one. Wider ones would only cost time. */
    private static boolean hasFaded(List<List<Alignment>> found) {
        double[] gains = Kernels.of(found.size(), b -> found.get(b).get(0).gain());
        int n = gains.length;
        return n > 2 && Math.max(gains[n - 1], gains[n - 2]) < FAINT * Kernels.max(gains);
    }

    /** Best first, without the hopeless ones and those that have come to the same crests and place. */
    private static List<Alignment> distinct(List<Alignment> some) {
        List<Alignment> kept = new ArrayList<>();
        for (Alignment each : some.stream()
                .sorted(Comparator.comparingDouble(Alignment::cost))
                .toList()) {
            if (kept.isEmpty()
                    || (each.cost() < kept.get(0).cost() + HOPELESS
                            && kept.stream().noneMatch(each::isLike))) {
                kept.add(each);
            }
        }
        return kept;
    }

    private void add(List<Alignment> some) {
        candidates.addAll(Parallel.map(some.size(), WORK, i -> Candidate.of(some.get(i), bands, priors)));
        candidates.sort(Comparator.comparingDouble(Candidate::cost));
    }

    Candidate best() {
        return candidates.get(0);
    }

    Priors priors() {
        return priors;
    }

    /** Lets one record after another slip by a crest or change its sign, as long as that helps. */
    ImpactSearch withSlips() {
        for (int round = 0; round < best().count(); round++) {
            Candidate before = best();
            Alignment from = before.source();
            List<Alignment> tried = new ArrayList<>(Parallel.map(
                    HALF_WAVES.length * before.count(),
                    WORK,
                    i -> from.slipped(priors, i / HALF_WAVES.length, HALF_WAVES[i % HALF_WAVES.length])));
            tried.add(from);
            add(distinct(tried).stream().filter(each -> each != from).toList());
            if (best().cost() > before.cost() - 1) {
                break;
            }
        }
        return this;
    }

    /** The search with whatever speeds fit best; empty if a trial in a few bands finds the stated ones. */
    Optional<ImpactSearch> withOtherSpeeds() {
        Priors loose = new Priors(priors.area(), priors.stations(), SCALE_STEP / 2);
        List<FirstArrivals> few = Samples.thinned(bands, STARTS);
        double scale = IntStream.rangeClosed(-3, 3)
                .mapToObj(step -> new ImpactSearch(scaled(few, Math.exp(step * SCALE_STEP)), loose).best())
                .min(Comparator.comparingDouble(Candidate::cost))
                .orElseThrow()
                .scale();
        return priors.excludes(scale)
                ? Optional.of(new ImpactSearch(scaled(all, scale), loose).withSlips())
                : Optional.empty();
    }

    /** The search with a laminate's plies at the angle that fits best, which is found in ever finer steps. */
    ImpactSearch withOtherTurn() {
        List<FirstArrivals> few = Samples.thinned(bands, STARTS);
        Map<Double, Double> costs = new HashMap<>();
        double turn = 0;
        for (double step = Math.PI / TURNS; step > FINEST_TURN; step /= 2) {
            int reach = costs.isEmpty() ? TURNS / 2 : 1;
            for (int i = -reach; i <= reach; i++) {
                costs.computeIfAbsent(
                        turn + i * step,
                        angle -> new ImpactSearch(turned(few, angle), priors)
                                .best()
                                .cost());
            }
            turn = Collections.min(costs.keySet(), Comparator.comparingDouble(costs::get));
        }
        return new ImpactSearch(turned(all, turn), priors).withSlips();
    }

    private static List<FirstArrivals> turned(List<FirstArrivals> some, double angle) {
        return some.stream().map(band -> band.in(band.speeds.turned(angle))).toList();
    }

    private static List<FirstArrivals> scaled(List<FirstArrivals> some, double scale) {
        return some.stream().map(band -> band.in(band.speeds.scaled(scale))).toList();
    }

    /** The others that cost less than a margin more than the best. */
    List<Candidate> rivals(double margin) {
        return candidates.stream()
                .skip(1)
                .filter(each -> each.cost() < best().cost() + margin)
                .toList();
    }
}
