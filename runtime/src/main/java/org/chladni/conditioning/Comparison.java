package org.chladni.conditioning;

import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.chladni.conditioning.calibration.Calibration;
import org.chladni.conditioning.cleaning.CleanTraces;
import org.chladni.conditioning.cleaning.PulseFilter;
import org.chladni.conditioning.cleaning.Recordings;
import org.chladni.conditioning.cleaning.Spectrum;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.support.Text;
import org.chladni.traces.Band;
import org.chladni.traces.Gate;
import org.chladni.traces.SensorPath;

/**
 * A recording beside the nearest of its baselines.
 *
 * @param baseline its index
 * @param before the filtered spectra of that baseline
 */
record Comparison(int baseline, List<Spectrum> before, Drift.Compensated drift) {
    /** The calibration may be null. Nearest is the baseline that leaves the least after compensation. */
    static Comparison nearest(Recordings recordings, PulseFilter filter, Gate gate, Calibration calibration) {
        List<SensorPath> paths = recordings.paths();
        Band band = filter.band();
        double duration = band.pulseDuration();
        Gate span = new Gate(gate.from() - duration / 2, gate.to() + duration / 2);
        Function<CleanTraces, List<Spectrum>> filtered =
                traces -> filter.applyTo(Recordings.spectra(traces, paths, gate, band));
        Function<List<Spectrum>, List<Envelope>> inTime =
                spectra -> Samples.each(paths.size(), 1e5, p -> spectra.get(p).envelope(span));
        List<Envelope> after = inTime.apply(filtered.apply(recordings.current()));
        Comparison nearest = null;
        for (int b = 0; b < recordings.baselines().size(); b++) {
            List<Spectrum> before = filtered.apply(recordings.baselines().get(b));
            // What muting leaves of crosstalk rings on in the band for half a pulse.
            Drift.Clock clock = new Drift.Clock(
                    before.get(0).carrier(),
                    duration,
                    calibration == null ? Math.max(0, gate.from()) : calibration.sent(),
                    new Gate(
                            Math.min(
                                    Math.max(gate.from(), recordings.reference().mutedUntil() + duration / 2),
                                    gate.to() - gate.duration() / 2),
                            gate.to()),
                    length -> calibration == null ? gate.from() : calibration.arrival(length) + duration);
            Comparison one =
                    new Comparison(b, before, new Drift(paths, inTime.apply(before), after, clock).compensate());
            nearest = nearest == null || one.drift.compensated() < nearest.drift.compensated() ? one : nearest;
        }
        return nearest;
    }

    List<Spectrum> residuals() {
        return Samples.each(
                before.size(), 1e5, p -> before.get(p).of(drift.residuals().get(p)));
    }

    /** "speed -0.02 %; gains 0.63 to 1.8". */
    String describeDrift() {
        double[] gains = drift.gains().stream().mapToDouble(Complex::abs).toArray();
        String least = Text.number(Kernels.min(gains), 3);
        String most = Text.number(Kernels.max(gains), 3);
        double faster = Math.rint(-1e5 * drift.warp().stretch()) / 1e5;
        return "speed " + (faster > 0 ? "+" : "") + Text.percent(faster) + "; "
                + (least.equals(most) ? "gain " + most : "gains " + least + " to " + most);
    }
}
