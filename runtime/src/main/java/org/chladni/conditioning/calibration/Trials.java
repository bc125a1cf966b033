package org.chladni.conditioning.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.chladni.conditioning.cleaning.CleanTraces;
import org.chladni.conditioning.cleaning.PulseFilter;
import org.chladni.conditioning.cleaning.Recordings;
import org.chladni.data.SensorArray;
import org.chladni.geometry.ConvexPolygon;
import org.chladni.geometry.Region;
import org.chladni.routes.Propagation;
import org.chladni.signal.Samples;
import org.chladni.traces.Gate;
import org.chladni.traces.SensorPath;
import org.chladni.waves.Plate;

/** Tries models of the bench on a baseline, with either wave or both, and with the plate's edges or without. */
record Trials(Recordings recordings, CleanTraces intact, WaveChoice choice, SensorArray array, Plate plate) {
    /** The longest way that is kept, in widths of the plate or the array: out to a width beyond its centre and back. */
    private static final double FARTHEST = 3;

    /** So many pairs of stations, or three for each station, fix the model. More add time and no certainty. */
    private static final int PAIRS = 100;

    /** So many counts of a composite's turns are tried. */
    private static final int MOST_COUNTS = 4;

    /** A second wave that is this faint beside the first gains less than plate theory loses. */
    private static final double FAINT = 0.04;

    /**
     * Each wave that may be there is fitted alone, and then both together. The fit of the main wave comes first. Phases
     * that the model cannot predict say nothing of the plate, so then only the times of arrival are fitted.
     */
    List<Assessment> run(boolean eitherWave) {
        if (plate.isComposite()) {
            return List.of(counted());
        }
        Assessment first = alone(choice.wave());
        List<Assessment> trials = new ArrayList<>(List.of(first));
        if (eitherWave
                && first.holds()
                && first.wholeMisfit() > FAINT
                && first.data().holds(choice.wave().other(), first.left())) {
            Assessment joint = first.fit().with(choice.wave().other(), 0).assessed();
            if (joint.holds() && joint.wholeMisfit() < first.wholeMisfit() / 2) {
                return List.of(joint);
            }
        }
        if (eitherWave && !first.leavesNoRoom() && (!first.holds() || choice.hearsOther())) {
            Assessment second = alone(choice.wave().other());
            boolean surer = second.misfit() < first.misfit();
            Assessment sure = surer ? second : first;
            Assessment other = surer ? first : second;
            if (sure.misfit() < BenchModel.HOLDS) {
                Propagation added = surer ? choice.wave() : choice.wave().other();
                double change = other.holds() ? other.change() : 0;
                Assessment joint = sure.fit().with(added, change).assessed();
                if (plate.shape() != null && !joint.explainsEchoes()) {
                    // Each wave alone may have failed with the shape, since the other's echoes hid its own.
                    Assessment bounded = BaselineFit.of(sure.data(), plate.shape(), added.other(), sure.change())
                            .with(added, change)
                            .assessed();
                    joint = bounded.explainsEchoes() && bounded.holds() ? bounded : joint;
                }
                if (joint.holds()) {
                    return List.of(joint);
                }
            }
            trials.add(second.holds() && second.explained() > first.explained() ? 0 : 1, second);
        }
        if (!trials.get(0).holds()) {
            trials.set(0, BaselineFit.timed(first.data(), choice.wave()).assessed());
        }
        return trials;
    }

    /**
     * A composite's phases may allow several counts of their turns, above all on a regular array. Each has its own dispersion,
     * so the whole pulses decide. Echoes make their errors alike, so a count must gain a unit of evidence on every path.
     */
    private Assessment counted() {
        Baseline data = baseline(gateFor(choice.wave()));
        List<Assessment> counts = choice.counts().stream()
                .limit(MOST_COUNTS)
                .map(wave -> alone(data, wave))
                .filter(Assessment::holds)
                .sorted(Comparator.comparingDouble(count -> -count.evidence()))
                .toList();
        return counts.size() == 1
                        || (counts.size() > 1
                                && counts.get(0).evidence()
                                        > counts.get(1).evidence()
                                                + data.paths().size())
                ? counts.get(0)
                : BaselineFit.timed(data, choice.wave()).assessed();
    }

    private Assessment alone(Propagation wave) {
        return alone(baseline(gateFor(wave)), wave);
    }

    /** Where the echoes are not as the shape says, its edges are sought; failing that, it is left out. */
    private Assessment alone(Baseline data, Propagation wave) {
        ConvexPolygon shape = plate.shape();
        Assessment stated =
                BaselineFit.of(data, shape, wave, data.bestChange(wave, shape)).assessed();
        if (shape == null || stated.echoMisfit() < BenchModel.HOLDS / 2) {
            return stated;
        }
        Assessment direct =
                BaselineFit.of(data, null, wave, data.bestChange(wave, null)).assessed();
        ConvexPolygon sought = data.bestEdges(shape, direct.model(), direct.left());
        Assessment moved = array.nearPositions().stream().anyMatch(station -> sought.depth(station) <= 0)
                ? stated
                : BaselineFit.of(data, sought, wave, data.bestChange(wave, sought))
                        .assessed();
        Assessment best = moved.evidence() > stated.evidence() ? moved : stated;
        return best.explainsEchoes() && best.holds() ? best : direct;
    }

    /** The length of the longest way that is kept. */
    static double farthest(Plate plate, SensorArray array) {
        return FARTHEST
                * Region.boundingSquare(
                                plate.shape() == null
                                        ? array.nearPositions()
                                        : plate.shape().corners())
                        .width();
    }

    private Gate gateFor(Propagation wave) {
        Gate record = recordings.common();
        double margin = choice.filter().band().pulseDuration() + choice.filter().spread();
        double sent = choice.alignment().sent();
        double end = sent + farthest(plate, array) / wave.groupSpeed() + margin;
        return new Gate(
                Math.max(record.from(), Math.min(sent, record.to() - margin) - margin),
                Math.min(record.to(), Math.max(end, record.from() + margin)));
    }

    /** Both directions of some pairs of stations, at the times that filtering leaves whole. */
    private Baseline baseline(Gate gate) {
        List<Set<Object>> pairs = SensorPath.pairs(recordings.paths());
        Set<Set<Object>> chosen = Set.copyOf(Samples.thinned(
                pairs,
                Math.min(4 * PAIRS, Math.max(PAIRS, 3 * array.nearPositions().size()))));
        List<SensorPath> paths = recordings.paths().stream()
                .filter(path -> chosen.contains(path.ends()))
                .toList();
        PulseFilter filter = choice.filter();
        Window window = new Window(filter.band(), choice.alignment().sent(), filter.whole(gate, intact.mutedUntil()));
        return new Baseline(
                recordings.paths(),
                paths,
                filter.applyTo(Recordings.spectra(intact, paths, gate, filter.band())).stream()
                        .map(window::signal)
                        .toList(),
                window,
                gate,
                array);
    }
}
