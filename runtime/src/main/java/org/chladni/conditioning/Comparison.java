package org.chladni.conditioning;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chladni.conditioning.calibration.Response;
import org.chladni.conditioning.cleaning.CleanTraces;
import org.chladni.conditioning.cleaning.PulseFilter;
import org.chladni.conditioning.cleaning.Recordings;
import org.chladni.conditioning.cleaning.Spectrum;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Samples;
import org.chladni.support.Parallel;
import org.chladni.support.Quantity;
import org.chladni.support.Text;
import org.chladni.traces.Band;
import org.chladni.traces.Gate;
import org.chladni.traces.SensorPath;

/**
 * A recording beside the nearest of its baselines. Choosing so is known as optimal baseline selection.
 *
 * @param baseline its index
 * @param before the filtered spectra of that baseline
 * @param changes what has appeared since, once the drift is undone
 * @param plain the energy of the plain difference over the baseline's, on the median path
 * @param mishap why the two cannot be compared
 */
record Comparison(
        int baseline,
        List<Spectrum> before,
        List<Spectrum> changes,
        Drift.Fitted drift,
        double plain,
        Optional<String> mishap) {
    /** Nearest is the baseline that leaves the least after compensation. */
    static Comparison nearest(Recordings recordings, PulseFilter filter, Gate gate, double sent) {
        List<SensorPath> paths = recordings.paths();
        Band band = filter.band();
        Function<CleanTraces, List<Spectrum>> filtered =
                traces -> filter.applyTo(Recordings.spectra(traces, paths, gate, band));
        List<Spectrum> after = filtered.apply(recordings.current());
        Drift.Clock clock = new Drift.Clock(
                band, sent, gate, filter.whole(gate, recordings.reference().mutedUntil()));
        Comparison nearest = null;
        for (int b = 0; b < recordings.baselines().size(); b++) {
            List<Spectrum> before = filtered.apply(recordings.baselines().get(b));
            Drift drift = new Drift(paths, before, after, clock);
            Drift.Fitted fitted = drift.fitted();
            if (nearest == null || fitted.left() < nearest.drift.left()) {
                nearest = new Comparison(
                        b,
                        before,
                        Parallel.map(paths.size(), 1e5, fitted::change),
                        fitted,
                        drift.plainDifference(),
                        new Mishaps(paths, fitted, recordings.current().signals(), band, sent).found());
            }
        }
        return nearest;
    }

    /** "speed -0.02 %; gains 0.63 to 1.8", and what was corrected of the trigger. */
    String describeDrift(Band band) {
        double[] gains =
                Kernels.of(before.size(), p -> Math.exp(drift.response(p).gain()));
        String least = Text.number(Kernels.min(gains), 3);
        String most = Text.number(Kernels.max(gains), 3);
        double faster = Math.rint(1e5 * drift.speedChange()) / 1e5;
        List<String> parts = new ArrayList<>(List.of(
                "speed " + (faster > 0 ? "+" : "") + Text.percent(faster),
                least.equals(most) ? "gain " + most : "gains " + least + " to " + most));
        // Warmth alone moves the pulse by far less than a quarter of a period.
        if (Math.abs(drift.delay()) > 1 / (4 * band.centre())) {
            parts.add("a delay of " + Quantity.seconds(drift.delay())
                    + ", as from another trigger or pretrigger, corrected");
        }
        List<Response> own = IntStream.range(0, gains.length)
                .mapToObj(drift::ownResponse)
                .filter(Objects::nonNull)
                .toList();
        if (!own.isEmpty()) {
            double jitter =
                    Math.sqrt(Samples.mean(own.size(), i -> Math.pow(own.get(i).seconds(band), 2)));
            parts.add(Text.count(own.size(), "trace") + " with own gains and a jitter of "
                    + Quantity.seconds(Quantity.rough(jitter)) + ", corrected");
        }
        return String.join("; ", parts);
    }
}
