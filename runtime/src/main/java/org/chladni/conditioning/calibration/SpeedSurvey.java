package org.chladni.conditioning.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chladni.conditioning.calibration.DirectArrivals.Pick;
import org.chladni.laminates.Composite;
import org.chladni.laminates.Laminate;
import org.chladni.routes.Propagation;
import org.chladni.routes.SlownessCurve;
import org.chladni.signal.Samples;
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

    /** An arrival with this share of its trace's greatest power is the main wave's, even if a faster one comes first. */
    private static final double STRONG = 0.2;

    /** So many counts of the phases' turns are fitted. */
    private static final int GUESSES = 2;

    /** The texture of rolled metal changes its speeds by up to 3 %, and a pick's error makes as much again of a short path. */
    private static final double ANISOTROPIC = 1.06;

    /** The logarithm of the odds at which the picks have decided. */
    private static final double DECISIVE = Math.log(1000);

    /** The wave that arrives first and, if that is another, the first strong one. */
    List<Propagation> waves(List<LambMode> modes) {
        List<SpeedLaw> laws = new ArrayList<>();
        for (LambMode mode : modes) {
            if (plate.composite() instanceof Laminate) {
                laws.add(SpeedLaw.near(new Propagation(mode, plate, band)));
            }
            if (laws.isEmpty() || SensorPath.pairs(arrivals.paths()).size() >= FEWEST_PAIRS) {
                laws.add(free(mode));
            }
        }
        return choices().stream()
                .map(picks -> likeliest(Parallel.map(laws.size(), 1e8, i -> fitted(laws.get(i), picks))))
                .map(fit -> new Propagation(fit.law.mode(), plate, band, fit.curve()))
                .toList();
    }

    /** The speeds, if the times of arrival clearly depend on the direction, and follow those of some composite. */
    Optional<SlownessCurve> anisotropy() {
        if (SensorPath.pairs(arrivals.paths()).size() < FEWEST_PAIRS) {
            return Optional.empty();
        }
        List<Pick> picks = picks(DirectArrivals.FAINT);
        List<SpeedLaw> laws = Stream.of(LambMode.values()).map(this::free).toList();
        ArrivalFit any = likeliest(laws.stream().map(law -> timed(law, picks)).toList());
        ArrivalFit round =
                likeliest(laws.stream().map(law -> timed(law.round(), picks)).toList());
        return any.evidence() > round.evidence() + DECISIVE && any.scatter() < round.scatter() / 2
                ? Optional.of(any.curve()).filter(curve -> curve.ratio() > ANISOTROPIC)
                : Optional.empty();
    }

    private SpeedLaw free(LambMode mode) {
        return mode == LambMode.A0
                ? SpeedLaw.bending(plate.thickness(), Composite.UNSTATED.shearSpeed(), band.centre())
                : SpeedLaw.stretching(band.centre());
    }

    private List<List<Pick>> choices() {
        List<Pick> first = picks(DirectArrivals.FAINT);
        List<Pick> strong = picks(STRONG);
        boolean others = Samples.median(
                        first.size(), p -> strong.get(p).time() - first.get(p).time())
                > band.pulseDuration() / 2;
        return others ? List.of(first, strong) : List.of(first);
    }

    /** One for each pair of stations. */
    private List<Pick> picks(double share) {
        Set<Object> seen = new HashSet<>();
        return IntStream.range(0, arrivals.paths().size())
                .filter(p -> seen.add(arrivals.paths().get(p).ends()))
                .mapToObj(p -> arrivals.pick(p, share))
                .toList();
    }

    private ArrivalFit timed(SpeedLaw law, List<Pick> picks) {
        return ArrivalFit.timed(law, picks, band.pulseDuration());
    }

    /** The times leave the phase speed open by a tenth, over which phases are not linear. So the turns are counted twice. */
    private ArrivalFit fitted(SpeedLaw law, List<Pick> picks) {
        ArrivalFit timed = timed(law, picks);
        ArrivalFit rough = likeliest(Cycles.counted(timed, timed.x, GUESSES));
        return likeliest(List.of(timed, rough, Cycles.counted(timed, rough.x, 1).get(0)));
    }

    private static ArrivalFit likeliest(List<ArrivalFit> fits) {
        return fits.stream()
                .max(Comparator.comparingDouble(ArrivalFit::evidence))
                .orElseThrow();
    }
}
