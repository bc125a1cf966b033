package org.chladni.conditioning;

import java.util.ArrayList;
import java.util.List;
import org.chladni.conditioning.calibration.Calibration;
import org.chladni.support.Quantity;
import org.chladni.support.Summaries;
import org.chladni.support.Text;
import org.chladni.traces.Signals;
import org.chladni.traces.TraceRecording;
import org.chladni.waves.Plate;

/**
 * What load prints of traces.
 *
 * @param plate as stated, or null
 * @param unplaced why the traces have no stations or no plate, or null
 */
public record BenchSummary(Bench bench, Plate plate, String unplaced) {
    public List<String> lines() {
        TraceRecording recording = bench.arrangement().recording();
        Signals signals = recording.signals();
        int paths = bench.paths().size();
        int unused = signals.paths() - paths;
        List<String> lines = new ArrayList<>(List.of(
                Summaries.line(
                        "file",
                        recording.name(),
                        String.join("; ", recording.notes()),
                        bench.arrangement().note()),
                Summaries.line(
                        "traces",
                        Text.count(paths, "path") + (unused > 0 ? " (and " + unused + " left out)" : ""),
                        signals + " at " + Quantity.hertz(signals.rate()),
                        duration(signals)),
                Summaries.line("pulse", bench.describePulse(), "band " + bench.band(), "gate " + bench.gate()),
                Summaries.line("cleaning", bench.describeCleaning()),
                Summaries.line("arrivals", arrivals())));
        bench.calibration().ifPresent(found -> lines.add(Summaries.line("model", found.account())));
        if (!recording.baselines().isEmpty()) {
            lines.add(baseline(recording.baselines()));
        }
        return lines;
    }

    /** "duration 400 µs", with the start unless that is zero. */
    public static String duration(Signals signals) {
        return "duration " + Quantity.seconds(signals.duration())
                + (signals.start() == 0 ? "" : " from " + Quantity.seconds(signals.start()));
    }

    private String baseline(List<TraceRecording.Baseline> baselines) {
        return Summaries.line(
                "baseline",
                baselines.get(bench.nearestBaseline()).name()
                        + (baselines.size() > 1 ? ", the nearest of " + baselines.size() : ""),
                bench.describeDrift(),
                bench.plainDifference() == 0
                        ? "no difference"
                        : "difference " + Text.number(Quantity.decibels(bench.plainDifference()), 3)
                                + " dB, compensated " + Text.number(Quantity.decibels(bench.compensatedDifference()), 3)
                                + " dB");
    }

    private String arrivals() {
        if (unplaced != null || bench.contradiction().isPresent()) {
            return unplaced != null ? "not settled yet. " + unplaced : "they contradict the settings";
        }
        Calibration calibration = bench.calibration().orElseThrow();
        return String.join(
                "; ",
                calibration.wave().describe(plate),
                Double.isNaN(bench.delay())
                        ? "pulse centred at " + microseconds(calibration.sent())
                        : "delay " + microseconds(bench.delay()),
                calibration.fixesPhase() ? "phases agree" : "phases do not agree" + otherPhases(calibration));
    }

    /** The model may hold for the weaker wave alone, which locate and refine then use. */
    private static String otherPhases(Calibration calibration) {
        return calibration
                .phased()
                .map(model ->
                        ", but those of " + model.waves().get(0).propagation().mode() + " do")
                .orElse("");
    }

    /** A time that is known to a fraction of the pulse. */
    private String microseconds(double time) {
        double step = Math.pow(10, Math.floor(Math.log10(bench.band().pulseDuration() / 100)));
        return Quantity.seconds(Math.rint(time / step) * step);
    }
}
