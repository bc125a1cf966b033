package org.chladni.conditioning.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chladni.conditioning.cleaning.Excitation;
import org.chladni.conditioning.cleaning.PulseFilter;
import org.chladni.conditioning.cleaning.Spectrum;
import org.chladni.linalg.Kernels;
import org.chladni.routes.Propagation;
import org.chladni.signal.Samples;
import org.chladni.traces.Band;
import org.chladni.traces.Gate;
import org.chladni.traces.SensorPath;
import org.chladni.waves.LambMode;
import org.chladni.waves.Plate;

/**
 * The band and the mode in which the direct arrivals are clearest.
 *
 * @param wave in the stated plate
 * @param strength the median power of the direct arrivals
 * @param hearsOther whether the other mode's direct arrivals, sent at the same time, are half as clear as clear ones
 * @param counts the waves whose phases are to be tried: in an isotropic plate, this one
 */
record WaveChoice(
        PulseFilter filter,
        Propagation wave,
        DirectArrivals.Alignment alignment,
        double strength,
        boolean hearsOther,
        List<Propagation> counts) {
    /** The search covers group speeds this much above and below the stated plate's. */
    static final double SEARCHED = 0.15;

    /** A chirp is assumed only if compressing it raises the peaks' power by this factor. */
    private static final double SHARPER = 1.5;

    private static final int PATHS_FOR_SWEEP = 8;

    /** Looks at some paths, sorted by length, whose spectra cover all the bands. */
    record Search(List<SensorPath> paths, List<Spectrum> spectra, Gate gate, Excitation pulse, Plate plate) {
        /** Bending waves are shorter and show smaller defects, so A0 is taken wherever it is clear. */
        WaveChoice best(List<Band> bands, List<LambMode> modes) {
            return bands.stream()
                    .map(band -> plate.isComposite()
                            ? compressed(
                                    band,
                                    null,
                                    filter -> strongest(survey(filter).waves(modes).stream()
                                            .map(found -> tried(filter, found.wave(), found.counts()))))
                            : strongest(modes.stream()
                                    .map(mode -> new Propagation(mode, plate, band))
                                    .map(wave -> compressed(band, wave, filter -> tried(filter, wave, List.of(wave))))))
                    .max(Comparator.comparing((WaveChoice choice) ->
                                    choice.wave.mode() == LambMode.A0 && choice.clarity() > DirectArrivals.CLEAR)
                            .thenComparingDouble(WaveChoice::clarity))
                    .orElseThrow();
        }

        private static WaveChoice strongest(Stream<WaveChoice> choices) {
            return choices.max(Comparator.comparing((WaveChoice choice) -> !choice.counts.isEmpty())
                            .thenComparingDouble(choice -> choice.clarity() * choice.strength))
                    .orElseThrow();
        }

        SpeedSurvey survey(PulseFilter filter) {
            return new SpeedSurvey(plain(filter), filter.band(), plate);
        }

        /** The arrivals as they are, with no journey undone. */
        DirectArrivals plain(PulseFilter filter) {
            return new DirectArrivals(paths, filter.applyTo(spectra), filter.band(), null, gate);
        }

        /** A trial as it is or, if that is clearer, with a chirp compressed. The wave is null if it is not known yet. */
        private WaveChoice compressed(Band band, Propagation wave, Function<PulseFilter, WaveChoice> trial) {
            WaveChoice plain = trial.apply(new PulseFilter(pulse, band, 0));
            double sweep = pulse.isStated() || plain.clarity() > 1.5 * DirectArrivals.CLEAR ? 0 : sweep(band, wave);
            WaveChoice compressed = sweep == 0 ? plain : trial.apply(new PulseFilter(pulse, band, sweep));
            return compressed.clarity() > plain.clarity() ? compressed : plain;
        }

        private WaveChoice tried(PulseFilter filter, Propagation wave, List<Propagation> counts) {
            List<Spectrum> filtered = filter.applyTo(spectra);
            DirectArrivals arrivals = new DirectArrivals(paths, filtered, wave.band(), wave, gate);
            double range = SEARCHED / wave.groupSpeed();
            DirectArrivals.Alignment line = arrivals.align(sending(gate, wave.band()), -range, range);
            return new WaveChoice(
                    filter,
                    wave,
                    line,
                    arrivals.strength(line),
                    wave.tellsOther()
                            && new DirectArrivals(paths, filtered, wave.band(), wave.other(), gate)
                                            .clarity(line.sent(), 0)
                                    > DirectArrivals.CLEAR / 2,
                    counts);
        }

        /** The sweep of the linear chirp, up or down, whose removal makes the traces sharpest; 0 if none helps much. */
        private double sweep(Band band, Propagation wave) {
            List<SensorPath> few = Samples.thinned(paths, PATHS_FOR_SWEEP);
            List<Spectrum> theirs = Samples.thinned(spectra, PATHS_FOR_SWEEP);
            DoubleUnaryOperator sharpness = sweep -> new DirectArrivals(
                            few, new PulseFilter(pulse, band, sweep).applyTo(theirs), band, wave, gate)
                    .sharpness();
            List<Double> sweeps = new ArrayList<>();
            for (double sweep = 2 * band.pulseDuration(); sweep < 2 * gate.duration(); sweep *= Math.sqrt(2)) {
                sweeps.addAll(List.of(sweep, -sweep));
            }
            double best = sweeps.isEmpty() ? 0 : sharpest(sweeps, sharpness);
            if (sharpness.applyAsDouble(best) < SHARPER * sharpness.applyAsDouble(0)) {
                return 0;
            }
            for (double step = best / 6; Math.abs(step) > band.pulseDuration() / 10; step /= 2) {
                best = sharpest(List.of(best, best - step, best + step), sharpness);
            }
            return best;
        }

        private static double sharpest(List<Double> sweeps, DoubleUnaryOperator sharpness) {
            return sweeps.get(
                    Samples.indexOfMax(Kernels.of(sweeps.size(), i -> sharpness.applyAsDouble(sweeps.get(i)))));
        }
    }

    /** When the pulse may have been sent: at the trigger, or at any time that the record covers. */
    static Gate sending(Gate gate, Band band) {
        return new Gate(Math.min(0, gate.from()) - band.pulseDuration() / 2, gate.to());
    }

    double clarity() {
        return alignment.clarity();
    }
}
