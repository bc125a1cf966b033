package org.chladni.conditioning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chladni.conditioning.calibration.Calibration;
import org.chladni.conditioning.calibration.Calibrator;
import org.chladni.conditioning.cleaning.Arrangement;
import org.chladni.conditioning.cleaning.CleanTraces;
import org.chladni.conditioning.cleaning.Excitation;
import org.chladni.conditioning.cleaning.Recordings;
import org.chladni.conditioning.cleaning.Spectrum;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Envelope;
import org.chladni.support.ChladniException;
import org.chladni.support.Memo;
import org.chladni.support.Quantity;
import org.chladni.support.Warning;
import org.chladni.traces.Band;
import org.chladni.traces.Drive;
import org.chladni.traces.Gate;
import org.chladni.traces.Pulse;
import org.chladni.traces.SensorPath;
import org.chladni.traces.TraceChoices;
import org.chladni.waves.Plate;

/**
 * Traces taken through every step that the settings allow: cleaning; calibration, which needs the stations and the
 * plate; and comparison, which needs a baseline. The recordings of a series share the calibration of each baseline. One
 * that lacks a path, or has crosstalk that the baseline has not, needs another, which those like it then share.
 */
public final class Bench {
    /** Beside one for each baseline, a series keeps so many calibrations for recordings with faults. */
    private static final int SPARE_CALIBRATIONS = 6;

    private final Memo<List<Object>, Calibrator.Outcome> calibrations;
    private final Pulse stated;
    private final Arrangement arrangement;
    private final Recordings recordings;
    private final Excitation pulse;
    private final Calibrator.Outcome outcome;
    private final Gate gate;
    private final Comparison comparison;
    private volatile Residuals residuals;

    /**
     * The plate may be null.
     *
     * @param other another recording of the same series with the same choices, or null
     */
    public Bench(Arrangement arrangement, Plate plate, TraceChoices choices, Bench other) {
        this.arrangement = arrangement;
        recordings = new Recordings(arrangement, other == null ? null : other.recordings);
        List<CleanTraces> baselines = recordings.baselines();
        boolean shares = other != null && !baselines.isEmpty();
        calibrations = shares ? other.calibrations : new Memo<>(baselines.size() + SPARE_CALIBRATIONS);
        // The filter is applied to a recording and its baseline alike, so one record of the drive serves a whole
        // series.
        stated = shares
                ? other.stated
                : choices.pulse() != null
                        ? choices.pulse()
                        : arrangement.recording().header().drive();
        pulse = new Excitation(stated, recordings.spectrum());
        requireInRecord(choices);
        boolean placed = arrangement.array() != null && plate != null;
        Calibrator.Outcome first =
                placed ? calibrated(0, plate, choices) : Calibrator.uncalibrated(recordings, pulse, choices, null);
        Comparison nearest = compare(first, choices);
        // Another baseline was taken at another temperature, and so has another speed.
        boolean again = placed && nearest != null && nearest.baseline() > 0;
        outcome = again ? calibrated(nearest.baseline(), plate, choices) : first;
        comparison = again ? compare(outcome, choices) : nearest;
        gate = gateOf(outcome, choices);
    }

    private Calibrator.Outcome calibrated(int baseline, Plate plate, TraceChoices choices) {
        CleanTraces intact =
                baseline == 0 ? recordings.reference() : recordings.baselines().get(baseline);
        return calibrations.get(
                List.of(recordings.intact(), baseline, plate),
                0,
                () -> new Calibrator(recordings, pulse, arrangement.array(), plate, choices).calibrate(intact));
    }

    private void requireInRecord(TraceChoices choices) {
        Gate record = recordings.common();
        double rate = arrangement.recording().signals().rate();
        record.narrowedTo(choices.gate(), rate);
        Band band = choices.band() != null ? choices.band() : pulse.band();
        Band seen = recordings.spectrum().support();
        if (choices.band() != null
                ? band.centre() < seen.low() || band.centre() > seen.high()
                : band.centre() >= rate / 2) {
            throw new ChladniException("The " + (choices.band() != null ? "band" : "stated pulse") + ", " + band
                    + ", misses the pulse in the traces, which stands out from " + seen
                    + ". Frequencies are hertz, as in 50.kHz; check the rate too.");
        }
        if (choices.band() != null && band.pulseDuration() > record.duration()) {
            throw new ChladniException(
                    "The band, " + band + ", is too narrow for traces of " + Quantity.seconds(record.duration())
                            + ". Make it at least " + Quantity.hertz(4 / record.duration()) + " wide.");
        }
    }

    private Gate gateOf(Calibrator.Outcome calibrated, TraceChoices choices) {
        return choices.gate() == null
                ? calibrated.gate()
                : recordings
                        .common()
                        .narrowedTo(
                                choices.gate(),
                                arrangement.recording().signals().rate());
    }

    private Comparison compare(Calibrator.Outcome calibrated, TraceChoices choices) {
        return recordings.baselines().isEmpty()
                ? null
                : Comparison.nearest(
                        recordings,
                        calibrated.filter(),
                        gateOf(calibrated, choices),
                        calibrated.calibration() == null
                                ? 0
                                : calibrated.calibration().sent());
    }

    public Arrangement arrangement() {
        return arrangement;
    }

    /** The paths in use, shortest first. */
    public List<SensorPath> paths() {
        return recordings.paths();
    }

    public Band band() {
        return outcome.filter().band();
    }

    public Gate gate() {
        return gate;
    }

    /** The recorded drive in use, or null. */
    public Drive drive() {
        return pulse.drive();
    }

    /** Empty if there are no stations or no plate, or if the traces contradict them. */
    public Optional<Calibration> calibration() {
        return Optional.ofNullable(outcome.contradiction() == null ? outcome.calibration() : null);
    }

    /** Why the traces cannot be what the settings say, with the cure. */
    public Optional<String> contradiction() {
        return Optional.ofNullable(outcome.contradiction())
                .or(() -> comparison == null ? Optional.empty() : comparison.mishap());
    }

    /** Whether the baseline contradicts the settings, with no help from a fault of the recording. */
    public boolean baselineContradicts() {
        return outcome.contradiction() != null && recordings.isWhole();
    }

    /** When the middle of the pulse left the sources: as fitted, or as a stated pulse or one from time zero would. */
    public double sent() {
        return calibration()
                .map(Calibration::sent)
                .orElse(pulse.isStated() ? pulse.centre() : band().pulseDuration() / 2);
    }

    /** How much later than stated the pulse left; NaN if none was stated. */
    public double delay() {
        return sent() - pulse.centre();
    }

    /** The index of the baseline in use. */
    public int nearestBaseline() {
        return compared().baseline();
    }

    /** The energy of the plain difference from the baseline over the baseline's own, on the median path. */
    public double plainDifference() {
        return compared().plain();
    }

    /** The same after compensation of drift. */
    public double compensatedDifference() {
        return compared().drift().left();
    }

    /** The relative change in the waves' speed since the baseline. */
    public double speedChange() {
        return compared().drift().speedChange();
    }

    private Comparison compared() {
        if (comparison == null) {
            throw new ChladniException(
                    "This needs traces of the intact plate to compare with, since a defect's wave is far weaker"
                            + " than the direct one and its echoes. Load them too, as in load \"hole.npy\", baseline \"intact.npy\".");
        }
        return comparison;
    }

    /** It needs a calibration and a baseline. */
    public Residuals residuals() {
        if (residuals == null) {
            Calibration calibration = calibration().orElseThrow(() -> new ChladniException(outcome.contradiction()));
            residuals = Residuals.of(arrangement.array(), calibration, paths(), compared(), gate.to());
        }
        return residuals;
    }

    /** One path's trace in the band, on the recording's scale, at equal steps over a span: cleaned, or its difference from the baseline. */
    public double[] waveform(int path, boolean difference, Gate span, int samples) {
        Spectrum spectrum = difference
                ? compared().changes().get(path)
                : outcome.filter()
                        .applyTo(
                                Recordings.spectra(recordings.current(), paths().subList(path, path + 1), gate, band()))
                        .get(0);
        Envelope envelope = spectrum.envelope(
                new Gate(gate.from() - band().pulseDuration() / 2, gate.to() + band().pulseDuration() / 2));
        return Kernels.of(samples, i -> {
            double time = span.from() + span.duration() * i / (samples - 1);
            double phase = 2 * Math.PI * spectrum.carrier() * time;
            // The spectrum holds only the positive frequencies, which are half of a real signal.
            return 2 * (envelope.reAt(time) * Math.cos(phase) + envelope.imAt(time) * Math.sin(phase));
        });
    }

    public String describePulse() {
        double sweep = outcome.filter().sweep();
        return sweep == 0
                ? pulse.toString()
                : "a chirp that " + (sweep > 0 ? "rises" : "falls") + " through the band in "
                        + Quantity.seconds(Math.abs(sweep)) + " (estimated)";
    }

    public String describeCleaning() {
        return recordings.describeCleaning();
    }

    public String describeDrift() {
        return compared().describeDrift(band());
    }

    /** Faults of the traces and doubts about the settings, without any contradiction. */
    public List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>(recordings.warnings());
        warnings.addAll(outcome.warnings());
        if (comparison != null && plainDifference() == 0) {
            warnings.add(
                    new Warning(
                            "no difference",
                            "The traces are the same as their baseline, so no defect can show. Check that the baseline is another file."));
        }
        return warnings;
    }
}
