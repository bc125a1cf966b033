package org.chladni.conditioning.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.chladni.conditioning.cleaning.CleanTraces;
import org.chladni.conditioning.cleaning.Excitation;
import org.chladni.conditioning.cleaning.PulseFilter;
import org.chladni.conditioning.cleaning.Recordings;
import org.chladni.conditioning.cleaning.Spectrum;
import org.chladni.data.SensorArray;
import org.chladni.linalg.Kernels;
import org.chladni.routes.Propagation;
import org.chladni.signal.Samples;
import org.chladni.support.Quantity;
import org.chladni.support.Warning;
import org.chladni.traces.Band;
import org.chladni.traces.Gate;
import org.chladni.traces.SensorPath;
import org.chladni.traces.TraceChoices;
import org.chladni.waves.LambMode;
import org.chladni.waves.Plate;

/** Chooses the band and the waves, fits the model of the bench to a baseline, and checks the user's statements on it. */
public final class Calibrator {
    /** A plate this many standard deviations from the stated one is worth a warning; at twice that it is refused. */
    private static final double SURPRISING = 2.25;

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
            PulseFilter filter, Gate gate, Calibration calibration, String contradiction, List<Warning> warnings) {}

    public Calibrator(Recordings recordings, Excitation pulse, SensorArray array, Plate plate, TraceChoices choices) {
        this.recordings = recordings;
        this.pulse = pulse;
        this.array = array;
        this.plate = plate;
        this.choices = choices;
    }

    /** The length of the longest way that is kept. */
    public static double farthest(Plate plate, SensorArray array) {
        return Trials.farthest(plate, array);
    }

    /** Without stations or a plate there is only the pulse to go by. */
    public static Outcome uncalibrated(
            Recordings recordings, Excitation pulse, TraceChoices choices, String contradiction) {
        Band band = choices.band() != null ? choices.band() : pulse.band();
        return new Outcome(new PulseFilter(pulse, band, 0), recordings.common(), null, contradiction, List.of());
    }

    /** Why the settings cannot be those of the recording, if that shows without any fit. */
    private Optional<String> impossible(SpeedCheck speeds, double rate, Band band) {
        return pulse.contradiction(rate)
                .or(() -> speeds.impossible(recordings.common(), band.centre()))
                .or(() -> new CompositeCheck(plate, recordings.paths()).tooFewPaths())
                .or(() -> GeometryCheck.beyondPlate(
                        array, plate.shape(), recordings.paths().get(0).first()));
    }

    public Outcome calibrate(CleanTraces intact) {
        Gate record = recordings.common();
        List<SensorPath> paths = recordings.paths();
        List<Band> bands = choices.band() != null
                ? List.of(choices.band())
                : pulse.bands(4 * PULSES_IN_RECORD / record.duration(), LambMode.cutOff(plate));
        SpeedCheck speeds = new SpeedCheck(plate, paths, intact.signals().rate());
        Optional<String> impossible = impossible(speeds, intact.signals().rate(), bands.get(0));
        if (impossible.isPresent()) {
            return uncalibrated(recordings, pulse, choices, impossible.get());
        }
        List<SensorPath> some = Samples.thinned(paths, CleanTraces.SURVEYED);
        List<Spectrum> spectra = Recordings.spectra(
                intact,
                some,
                record,
                new Band(bands.get(0).low(), bands.get(bands.size() - 1).high()));
        WaveChoice.Search search = new WaveChoice.Search(some, spectra, record, pulse, plate);
        WaveChoice choice =
                search.best(bands, choices.mode() == null ? List.of(LambMode.values()) : List.of(choices.mode()));
        Band band = choice.filter().band();

        List<Assessment> trials = new Trials(recordings, intact, choice, array, plate).run(choices.mode() == null);
        Assessment lead = trials.get(0);
        BenchModel.Wave main = lead.model().waves().stream()
                .max(Comparator.comparingDouble(
                        wave -> wave.pulse().energy() / wave.propagation().wavenumber()))
                .orElseThrow();
        Propagation wave = main.propagation();
        Function<Propagation, DirectArrivals> undone = journeys(intact, choice.filter(), lead.data());
        DirectArrivals arrivals = undone.apply(wave);
        Calibration calibration = calibration(trials, main, arrivals);
        double surprise = Math.abs(lead.change())
                / lead.model().waves().get(0).propagation().tolerance()
                / SURPRISING;

        Optional<String> contradiction = Optional.empty();
        Optional<String> doubt = Optional.empty();
        GeometryCheck geometry = new GeometryCheck(
                trials.stream().filter(Assessment::holds).findFirst().orElse(lead));
        if (plate.isComposite()) {
            contradiction = calibration.fixesPhase() && geometry.misplaced().isEmpty()
                    ? Optional.empty()
                    : geometry.wrongOrder(arrivals, calibration.sent(), 0);
        } else if (surprise > 2
                || !(lead.explainsEchoes()
                        && calibration.fixesPhase()
                        && geometry.misplaced().isEmpty())) {
            SpeedCheck.Survey survey =
                    speeds.survey(search.plain(choice.filter()), WaveChoice.sending(record, band), calibration);
            // Where S0 arrives too, it comes before any echo, and shows the order of the stations more clearly than A0.
            DirectArrivals other = undone.apply(wave.other());
            double sent = calibration.sent();
            DirectArrivals.Alignment line =
                    other.align(new Gate(sent - band.pulseDuration() / 2, sent + band.pulseDuration() / 2), 0, 0);
            contradiction = Optional.of(calibration)
                    .filter(found -> !found.fixesPhase())
                    .flatMap(found -> search.survey(choice.filter()).anisotropy())
                    .map(curve -> CompositeCheck.suggestion(curve, plate))
                    .or(() -> Optional.ofNullable(survey.contradiction()))
                    .or(() -> geometry.wrongOrder(arrivals, sent, survey.clarity()))
                    .or(() -> line.clarity() > arrivals.clarity(sent, 0)
                            ? geometry.wrongOrder(other, line.sent(), 1)
                            : Optional.empty())
                    .or(() -> surprise > 2
                            ? Optional.of(speeds.explain(survey.speed(), band.centre()))
                            : Optional.empty());
            doubt = Optional.ofNullable(survey.doubt());
        }
        List<Warning> warnings = new ArrayList<>();
        if (contradiction.isEmpty()) {
            geometry.misplaced().ifPresent(warnings::add);
            geometry.wrongShape(plate.shape()).ifPresent(warnings::add);
            warnings.addAll(doubts(calibration, surprise, doubt, speeds));
        }
        return new Outcome(choice.filter(), lead.data().gate(), calibration, contradiction.orElse(null), warnings);
    }

    /** The fitted paths, with the journey of any wave undone. */
    private static Function<Propagation, DirectArrivals> journeys(
            CleanTraces intact, PulseFilter filter, Baseline data) {
        List<Spectrum> filtered = filter.applyTo(Recordings.spectra(intact, data.paths(), data.gate(), filter.band()));
        return wave -> new DirectArrivals(data.paths(), filtered, filter.band(), wave, data.gate());
    }

    private Calibration calibration(List<Assessment> trials, BenchModel.Wave main, DirectArrivals arrivals) {
        Assessment lead = trials.get(0);
        Optional<Assessment> phased = trials.stream().filter(Assessment::holds).findFirst();
        Propagation wave = main.propagation();
        List<SensorPath> paths = lead.data().paths();
        double scatter = arrivals.scatter(lead.model().window().origin() + main.delay()) * wave.groupSpeed();
        // Paths share their sensors and their echoes: n of them have about √(2n) errors of their own.
        double spread = Math.sqrt(StatUtils.populationVariance(Kernels.of(paths.size(), p -> wave.length(paths.get(p))))
                * Math.sqrt(2.0 * paths.size()));
        double speedError = lead.holds() ? lead.changeError() / 2 : Math.min(wave.tolerance() / 2, scatter / spread);
        return new Calibration(
                lead.model(),
                main,
                phased.map(Assessment::model),
                scatter,
                speedError,
                String.join(
                        "; ",
                        Stream.concat(
                                        Stream.of(phased.orElse(lead).account()),
                                        new GeometryCheck(phased.orElse(lead)).corrections().stream())
                                .toList()));
    }

    private List<Warning> doubts(Calibration calibration, double surprise, Optional<String> doubt, SpeedCheck speeds) {
        List<Warning> warnings = new ArrayList<>();
        Propagation wave = calibration.wave();
        if (plate.isComposite()) {
            warnings.addAll(new CompositeCheck(plate, recordings.paths()).warnings(wave, SURPRISING));
        } else if (surprise > 1 && doubt.isEmpty()) {
            warnings.add(new Warning(
                    "other speed",
                    "The direct arrivals travel at " + Quantity.speed(wave.groupSpeed()) + ", where " + plate
                            + " gives "
                            + Quantity.speed(
                                    wave.mode().groupSpeed(plate, wave.band().centre()))
                            + ". The measured speed is used. Check the"
                            + " thickness, the material, the rate and the scale of the stations."));
        }
        // Arrivals that are on time to a small part of a wavelength should also be in phase.
        boolean outOfPhase = wave.mode() == LambMode.S0
                && !plate.isComposite()
                && choices.mode() == null
                && !calibration.fixesPhase()
                && calibration.scatter() < wave.wavelength() / 8;
        if (doubt.isPresent() || outOfPhase) {
            warnings.add(new Warning(
                    "other wave",
                    doubt.orElseGet(
                            () -> "The arrivals have the speed of S0 but not its phases; say mode S0 to confirm it. "
                                    + speeds.explain(
                                            wave.groupSpeed(), wave.band().centre()))));
        }
        if (wave.band().centre() > LambMode.cutOff(plate)) {
            warnings.add(new Warning(
                    "above the cut-off",
                    "Above " + Quantity.hertz(LambMode.cutOff(plate))
                            + " this plate carries further waves, which may leave ghosts."
                            + " Use a lower band if the pulse has one."));
        }
        return warnings;
    }
}
