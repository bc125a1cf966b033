package org.chladni.conditioning.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chladni.conditioning.calibration.DirectArrivals.Pick;
import org.chladni.laminates.Laminate;
import org.chladni.routes.Propagation;
import org.chladni.routes.SlownessCurve;
import org.chladni.support.Parallel;
import org.chladni.traces.Band;
import org.chladni.traces.SensorPath;
import org.chladni.waves.LambMode;
import org.chladni.waves.Plate;

/**
 * Finds a wave's speeds by direction in the direct arrivals, well enough for the fit of the baseline to start from.
 *
 * @param arrivals whose journeys were not undone
 */
record SpeedSurvey(DirectArrivals arrivals, Band band, Plate plate) {
    /** Twice the five numbers of a plate's stiffness. Fewer pairs of stations fit some composite, whatever they hold. */
    static final int FEWEST_PAIRS = 10;

    /** The texture of rolled metal changes its speeds by up to this ratio. */
    private static final double TEXTURE = 1.03;

    /** Arrivals follow a law if they keep to it within this share of the pulse: half a period of a usual burst. */
    private static final double ON_TIME = 0.1;

    /** So many counts of the phases' turns are fitted. */
    private static final int GUESSES = 3;

    /** The logarithm of the odds at which phases, or an anisotropy, are believed. */
    private static final double SURE = Math.log(100);

    /** The logarithm of the odds beyond which another count of turns is not tried. */
    private static final double DECISIVE = Math.log(1000);

    /**
     * One wave as the arrivals show it.
     *
     * @param counts the waves that its phases allow, which differ by whole turns; none if phases tell nothing
     */
    record Found(Propagation wave, List<Propagation> counts) {}

    /** The wave that arrives first and, if that is another, the strongest. */
    List<Found> waves(List<LambMode> modes) {
        List<SpeedLaw> laws = new ArrayList<>();
        if (plate.composite() instanceof Laminate) {
            modes.forEach(mode -> laws.add(SpeedLaw.near(new Propagation(mode, plate, band))));
        }
        if (laws.isEmpty() || hasEnoughPairs()) {
            laws.addAll(SpeedLaw.any(modes, plate.thickness(), band.centre()));
        }
        Function<ArrivalFit, Propagation> wave = fit -> new Propagation(fit.law.mode(), plate, band, fit.curve());
        List<List<ArrivalFit>> choices =
                choices().stream().map(picks -> fits(laws, picks)).toList();
        // The strongest arrivals may be echoes, which follow no law.
        return choices.stream()
                .filter(fits -> fits.get(0).evidence() >= choices.get(0).get(0).evidence()
                        || !counts(fits).isEmpty())
                .map(fits -> new Found(
                        wave.apply(fits.get(0)), counts(fits).stream().map(wave).toList()))
                .toList();
    }

    /** The speeds, if the arrivals clearly depend on the direction, and follow those of some composite. */
    Optional<SlownessCurve> anisotropy() {
        if (!hasEnoughPairs()) {
            return Optional.empty();
        }
        List<Pick> picks = picks(arrivals::first);
        List<SpeedLaw> laws = SpeedLaw.any(List.of(LambMode.values()), plate.thickness(), band.centre());
        ArrivalFit any = fits(laws, picks).get(0);
        if (any.curve().ratio() < TEXTURE || any.scatter() > ON_TIME * band.pulseDuration()) {
            return Optional.empty();
        }
        // A misplaced station errs on all its paths, so the pairs count only as the stations do.
        double shared = Math.sqrt(picks.size() / 2.0);
        ArrivalFit round =
                fits(laws.stream().map(SpeedLaw::round).toList(), picks).get(0);
        return any.evidence() > round.evidence() + shared * SURE ? Optional.of(any.curve()) : Optional.empty();
    }

    private boolean hasEnoughPairs() {
        return SensorPath.pairs(arrivals.paths()).size() >= FEWEST_PAIRS;
    }

    /** The fits that are nearly as likely as the first and each count other turns; none if one of them has no phases. */
    private static List<ArrivalFit> counts(List<ArrivalFit> fits) {
        List<ArrivalFit> counts = new ArrayList<>();
        for (ArrivalFit fit : fits) {
            if (fit.evidence() > fits.get(0).evidence() - DECISIVE
                    && counts.stream().noneMatch(fit::agreesWith)) {
                counts.add(fit);
            }
        }
        boolean sure = fits.stream()
                .allMatch(fit -> fit.isPhased() || fit.evidence() < fits.get(0).evidence() - SURE);
        return sure ? counts.stream().filter(ArrivalFit::isPhased).toList() : List.of();
    }

    /** On a small plate an echo is the strongest arrival on many paths, but a slower wave is so on most. */
    private List<List<Pick>> choices() {
        List<Pick> first = picks(arrivals::first);
        List<Pick> strongest = picks(arrivals::strongest);
        long later = IntStream.range(0, first.size())
                .filter(p -> strongest.get(p).time() > first.get(p).time() + band.pulseDuration() / 2)
                .count();
        return 3 * later > 2L * first.size() ? List.of(first, strongest) : List.of(first);
    }

    /** One for each pair of stations. */
    private List<Pick> picks(IntFunction<Pick> picker) {
        Set<Object> seen = new HashSet<>();
        return IntStream.range(0, arrivals.paths().size())
                .filter(p -> seen.add(arrivals.paths().get(p).ends()))
                .mapToObj(picker)
                .toList();
    }

    /** Each law by the times alone, and with a few counts of the phases' turns. The likeliest comes first. */
    private List<ArrivalFit> fits(List<SpeedLaw> laws, List<Pick> picks) {
        return Parallel.map(laws.size(), 1e8, i -> {
                    ArrivalFit timed = ArrivalFit.timed(laws.get(i), picks, band.pulseDuration());
                    List<ArrivalFit> fits = new ArrayList<>(Cycles.counted(timed, GUESSES));
                    fits.add(timed);
                    return fits;
                })
                .stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(fit -> -fit.evidence()))
                .toList();
    }
}
