package org.chladni.conditioning.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chladni.conditioning.cleaning.CleanTraces;
import org.chladni.conditioning.cleaning.Excitation;
import org.chladni.conditioning.cleaning.PulseFilter;
import org.chladni.conditioning.cleaning.Recordings;
import org.chladni.conditioning.cleaning.Spectrum;
import org.chladni.data.SensorArray;
import org.chladni.geometry.Region;
import org.chladni.signal.Samples;
import org.chladni.support.Quantity;
import org.chladni.traces.Band;
import org.chladni.traces.Gate;
import org.chladni.traces.SensorPath;
import org.chladni.traces.TraceChoices;
import org.chladni.waves.LambMode;
import org.chladni.waves.Plate;

/** Chooses the wave, fits it to the direct arrivals of the intact plate, and checks the user's statements on them. */
public final class Calibrator {
    /** A plate this many standard deviations from the stated one is worth a warning; at twice that it is refused. */
    private static final double SURPRISING = 2.25;

    /** The longest way that is kept, in diameters of the array: out to a diameter beyond its centre and back. */
    private static final double FARTHEST = 3;

    /** A band's pulse must fit this many times into the record. */
    private static final double PULSES_IN_RECORD = 6;

    private final Recordings recordings;
    private final Excitation pulse;
    private final SensorArray array;
    private final Plate plate;
    private final TraceChoices choices;

    /**
     * The outcome.
     *
     * @param gate the times that imaging needs
     * @param contradiction why the traces cannot be imaged as stated, or null
     * @param calibration null if the statements are impossible
     */
    public record Outcome(
            PulseFilter filter, Gate gate, Calibration calibration, String contradiction, List<String> warnings) {}

    public Calibrator(Recordings recordings, Excitation pulse, SensorArray array, Plate plate, TraceChoices choices) {
        this.recordings = recordings;
        this.pulse = pulse;
        this.array = array;
        this.plate = plate;
        this.choices = choices;
    }

    /** Without stations or a plate there is only the pulse to go by. */
    public static Outcome uncalibrated(
            Recordings recordings, Excitation pulse, TraceChoices choices, String contradiction) {
        Band band = choices.band() != null ? choices.band() : pulse.band();
        return new Outcome(new PulseFilter(pulse, band, 0), recordings.common(), null, contradiction, List.of());
    }

    public Outcome calibrate(CleanTraces intact) {
        Gate record = recordings.common();
        List<SensorPath> paths = recordings.paths();
        List<Band> bands = choices.band() != null
                ? List.of(choices.band())
                : pulse.bands(4 * PULSES_IN_RECORD / record.duration(), LambMode.cutOff(plate));
        SpeedCheck speeds = new SpeedCheck(plate, paths, intact.signals().rate());
        Optional<String> impossible = pulse.contradiction(intact.signals().rate())
                .or(() -> speeds.impossible(record, bands.get(0).centre()));
        if (impossible.isPresent()) {
            return uncalibrated(recordings, pulse, choices, impossible.get());
        }
        List<SensorPath> some = Samples.thinned(paths, CleanTraces.SURVEYED);
        List<Spectrum> spectra = Recordings.spectra(
                intact,
                some,
                record,
                new Band(bands.get(0).low(), bands.get(bands.size() - 1).high()));
        WaveChoice choice = new WaveChoice.Search(some, spectra, record, pulse, plate)
                .best(bands, choices.mode() == null ? List.of(LambMode.values()) : List.of(choices.mode()));
        Band band = choice.filter().band();

        Gate gate = gateFor(choice, record);
        double sent = choice.alignment().sent();
        List<SensorPath> heard = heardWhole(choice, intact.mutedUntil(), gate.to());
        List<Spectrum> gated = choice.filter().applyTo(Recordings.spectra(intact, heard, gate, band));
        SpeedFit fit = new SpeedFit(heard, gated, gate, choice.wave());
        SpeedFit.Fitted fitted = fit.fit(new Gate(sent - band.pulseDuration(), sent + band.pulseDuration()));
        Calibration calibration = fitted.calibration();
        SpeedCheck.Survey survey = speeds.survey(
                new DirectArrivals(some, choice.filter().applyTo(spectra), band, null, record),
                WaveChoice.sending(record, band),
                calibration);
        GeometryCheck geometry = new GeometryCheck(fit.arrivals(calibration.wave()), calibration, array);
        double surprise = fitted.doubt() / SURPRISING;
        Optional<String> contradiction = Optional.ofNullable(survey.contradiction())
                .or(() -> geometry.wrongOrder(survey.clarity()))
                .or(() -> survey.clarity() > calibration.clarity()
                                && choice.wave().mode() == LambMode.A0
                        ? wrongOrderBy(
                                new SpeedFit(heard, gated, gate, choice.wave().other()), calibration)
                        : Optional.empty())
                .or(() -> surprise > 2 ? Optional.of(speeds.explain(fitted.speed(), band.centre())) : Optional.empty());
        return new Outcome(
                choice.filter(),
                gate,
                calibration,
                contradiction.orElse(null),
                contradiction.isPresent() ? List.of() : warnings(calibration, surprise, geometry, survey, speeds));
    }

    /** The paths whose direct arrivals lie between two times, unless too few do. */
    private List<SensorPath> heardWhole(WaveChoice choice, double from, double to) {
        double half = choice.filter().band().pulseDuration() / 2;
        List<SensorPath> heard = recordings.paths().stream()
                .filter(path -> {
                    double middle = choice.alignment().sent()
                            + path.length()
                                    * (1 / choice.wave().groupSpeed()
                                            + choice.alignment().slowness());
                    return middle - half / 2 > from && middle + half < to;
                })
                .toList();
        return heard.size() < Math.max(3, recordings.paths().size() / 4) ? recordings.paths() : heard;
    }

    /** Where S0 arrives too, it comes before any echo, and shows the order of the stations more clearly than A0. */
    private Optional<String> wrongOrderBy(SpeedFit faster, Calibration slower) {
        double duration = slower.wave().band().pulseDuration();
        Calibration calibration = faster.fit(new Gate(slower.sent() - duration / 2, slower.sent() + duration / 2))
                .calibration();
        return calibration.clarity() > slower.clarity()
                ? new GeometryCheck(faster.arrivals(calibration.wave()), calibration, array).wrongOrder(1)
                : Optional.empty();
    }

    private Gate gateFor(WaveChoice choice, Gate record) {
        double margin = choice.filter().band().pulseDuration() + choice.filter().spread();
        double sent = choice.alignment().sent();
        double diameter = Region.boundingSquare(array.nearPositions()).width();
        double end = sent + FARTHEST * diameter / choice.wave().groupSpeed() + margin;
        return new Gate(
                Math.max(record.from(), Math.min(sent, record.to() - margin) - margin),
                Math.min(record.to(), Math.max(end, record.from() + margin)));
    }

    private List<String> warnings(
            Calibration calibration,
            double surprise,
            GeometryCheck geometry,
            SpeedCheck.Survey survey,
            SpeedCheck speeds) {
        List<String> warnings = new ArrayList<>(geometry.misplaced().stream().toList());
        Propagation wave = calibration.wave();
        if (surprise > 1) {
            warnings.add("The direct arrivals travel at " + Quantity.speed(wave.groupSpeed()) + ", where " + plate
                    + " gives "
                    + Quantity.speed(wave.mode().groupSpeed(plate, wave.band().centre()))
                    + ". The measured speed is used. Check the"
                    + " thickness, the material, the rate and the scale of the stations.");
        }
        // Arrivals that are on time to a small part of a wavelength should also be in phase.
        boolean outOfPhase = wave.mode() == LambMode.S0
                && choices.mode() == null
                && !calibration.fixesPhase()
                && calibration.scatter() < wave.wavelength() / 8;
        if (survey.doubt() != null || outOfPhase) {
            warnings.add(
                    survey.doubt() != null
                            ? survey.doubt()
                            : "The arrivals have the speed of S0 but not its phases; say mode S0 to confirm it. "
                                    + speeds.explain(
                                            wave.groupSpeed(), wave.band().centre()));
        }
        if (wave.band().centre() > LambMode.cutOff(plate)) {
            warnings.add("Above " + Quantity.hertz(LambMode.cutOff(plate))
                    + " this plate carries further waves, which may leave ghosts."
                    + " Use a lower band if the pulse has one.");
        }
        return warnings;
    }
}
