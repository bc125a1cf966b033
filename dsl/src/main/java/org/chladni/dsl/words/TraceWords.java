package org.chladni.dsl.words;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.chladni.dsl.session.Session;
import org.chladni.dsl.values.Kind;
import org.chladni.dsl.values.Symbol;
import org.chladni.dsl.vocabulary.Arguments;
import org.chladni.dsl.vocabulary.Word;
import org.chladni.experiment.Experiment;
import org.chladni.experiment.Sensitivity;
import org.chladni.imaging.Imaging;
import org.chladni.io.TraceFiles;
import org.chladni.support.ChladniException;
import org.chladni.support.Limits;
import org.chladni.traces.Band;
import org.chladni.traces.Gate;
import org.chladni.traces.Pulse;
import org.chladni.traces.Sampling;
import org.chladni.traces.Signals;
import org.chladni.traces.ToneBurst;
import org.chladni.waves.LambMode;

/** The settings and results of time traces. */
public final class TraceWords {
    private static final Kind<LambMode> MODE = Kind.choice(List.of(LambMode.values()));

    private static final Kind<Optional<LambMode>> MODE_OR_AUTO = orAuto(MODE);
    private static final Kind<Optional<List<Double>>> INTERVAL_OR_AUTO = orAuto(ResultWords.INTERVAL);
    private static final Kind<Optional<Object>> PULSE = orAuto(new Kind<>(
            "toneBurst(…), a file name in quotes",
            List.of("toneBurst"),
            value -> value instanceof Pulse ? value : Kind.FILE.convert().apply(value)));

    private TraceWords() {}

    /** The word auto gives an empty value. */
    private static <T> Kind<Optional<T>> orAuto(Kind<T> kind) {
        return new Kind<>(
                kind.description().replace(" or ", ", ") + " or auto",
                Stream.concat(kind.words().stream(), Stream.of("auto")).toList(),
                value -> Symbol.is(value, "auto")
                        ? Optional.empty()
                        : Optional.ofNullable(kind.convert().apply(value))
                                .map(Optional::of)
                                .orElse(null));
    }

    static List<Word> settings() {
        return List.of(
                new Word(
                                Word.Role.SETTING,
                                "pulse",
                                "States the signal that the sources were fed. Without it, it is estimated from the traces.")
                        .subject("signal", PULSE, "a file holds one trace of the drive")
                        .example("pulse toneBurst(150.kHz, cycles: 5)")
                        .does(TraceWords::pulse),
                new Word(Word.Role.SETTING, "gate", "Limits the traces to a window of time.")
                        .subject(
                                "times",
                                INTERVAL_OR_AUTO,
                                "in seconds; auto keeps what a defect in or near the array could send")
                        .example("gate [0, 300.us]")
                        .sets((experiment, given) -> experiment.gate(given.get("times", INTERVAL_OR_AUTO)
                                .map(ends -> new Gate(ends.get(0), ends.get(1)))
                                .orElse(null))),
                new Word(Word.Role.SETTING, "band", "Limits the traces to a band of frequencies.")
                        .subject(
                                "frequencies",
                                INTERVAL_OR_AUTO,
                                "in Hz; auto is a burst's own band, or the part of a chirp with the clearest arrivals")
                        .example("band [50.kHz, 150.kHz]")
                        .sets((experiment, given) -> experiment.band(given.get("frequencies", INTERVAL_OR_AUTO)
                                .map(ends -> new Band(ends.get(0), ends.get(1)))
                                .orElse(null))),
                new Word(
                                Word.Role.SETTING,
                                "mode",
                                "Chooses the plate's Lamb wave, for traces and for data at single frequencies. A0 bends the plate, and S0 stretches it.")
                        .subject(
                                "wave",
                                MODE_OR_AUTO,
                                "auto takes both in traces that have both, led by the stronger, and otherwise A0")
                        .example("mode A0")
                        .sets((experiment, given) ->
                                experiment.mode(given.get("wave", MODE_OR_AUTO).orElse(null))),
                new Word(
                                Word.Role.WAVE,
                                "toneBurst",
                                "A pulse: some cycles of a sine under a Hann window, from time zero.")
                        .argument("frequency", Kind.NUMBER, null, "in Hz")
                        .argument("cycles", Kind.NUMBER, 5, "")
                        .example("pulse toneBurst(150.kHz, cycles: 5)")
                        .gives((session, given) -> new ToneBurst(given.number("frequency"), given.number("cycles"))));
    }

    static List<Word> results() {
        return List.of(
                new Word(
                                Word.Role.RESULT,
                                "traces",
                                "The loaded traces, or simulated ones, with what their conditioning found. They plot by path length, with the expected arrivals. traces.path(source: 3, receiver: 2) is one path by the files' own numbers, with .times, .now, .baseline, .difference and .compensated.")
                        .clause(
                                "rate",
                                Kind.NUMBER,
                                null,
                                "simulates traces of the scene and the pulse with so many samples a second; they are the data until load none")
                        .clause("samples", Kind.WHOLE, null, "in each simulated trace")
                        .example(
                                "plate aluminium, thickness 2.mm; measure on circle(150.mm), points 8; load \"hole.npy\", rate 1.MHz; traces")
                        .example(
                                "plate steel, thickness 1.mm; measure on circle(80.mm), points 6; pulse toneBurst(50.kHz); obstacle disk(4.mm), edge free; traces rate 500.kHz, samples 200")
                        .example(
                                "plate steel, thickness 1.mm; measure on circle(80.mm), points 6; pulse toneBurst(50.kHz); noise 1%; traces rate 500.kHz, samples 200; plot traces.path(source: 3, receiver: 2)")
                        .gives(TraceWords::traces),
                new Word(
                                Word.Role.RESULT,
                                "locate",
                                "Finds the defects that the data support, in traces or in frequency data. They are afterwards called defects.")
                        .subject(
                                "impact",
                                Kind.choice(List.of("impact")),
                                "finds where the plate was hit, from one record for each receiver")
                        .clause("region", ResultWords.REGION, null, "where to look; that of reconstruct unless given")
                        .clause("grid", Kind.WHOLE, Imaging.DEFAULT.grid(), "points along each side of the picture")
                        .example("obstacle disk(0.1).at(0.5, 0.3); noise 0.05; locate")
                        .gives((session, given) -> {
                            Experiment experiment = session.state().experiment();
                            Imaging choices = Imaging.DEFAULT
                                    .region(given.find("region", ResultWords.REGION))
                                    .grid(ResultWords.grid(given));
                            return session.announce(
                                    given.has("impact")
                                            ? experiment.locateImpact(choices)
                                            : experiment.locate(choices));
                        }),
                new Word(
                                Word.Role.RESULT,
                                "sensitivity",
                                "A map of the smallest round hole that locate would find, nine times in ten. It is for loaded traces, or for a planned array with its pulse and noise.")
                        .clause(
                                "region",
                                ResultWords.REGION,
                                null,
                                "the plate, or the square around the stations, unless given")
                        .clause("grid", Kind.WHOLE, Sensitivity.USUAL_GRID, "points along each side")
                        .example(
                                "plate steel, thickness 2.mm; measure on circle(80.mm), points 6; pulse toneBurst(50.kHz); noise 1%; println sensitivity.at(0, 20.mm)")
                        .gives((session, given) -> session.announce(session.state()
                                .experiment()
                                .sensitivity(given.find("region", ResultWords.REGION), ResultWords.grid(given)))),
                PlateWords.dispersion());
    }

    private static Object traces(Session session, Arguments given) {
        if (given.has("rate")
                && !given.has("samples")
                && !Double.isNaN(session.state().experiment().traceRate())) {
            throw new ChladniException(
                    "The clauses of traces simulate new ones. The rate of a file goes with load, as in load \"hole.npy\", rate 1.MHz.");
        }
        if (!given.isEmpty()) {
            session.state()
                    .set(session.state()
                            .experiment()
                            .simulateTraces(new Sampling(
                                    given.number("rate"),
                                    given.count(
                                            "samples",
                                            "The number of samples",
                                            Signals.FEWEST_SAMPLES,
                                            Limits.SAMPLES))));
        }
        return session.announce(session.state().experiment().traces());
    }

    /** A drive without times of its own has the rate of the loaded traces. */
    private static void pulse(Session session, Arguments given) {
        Experiment experiment = session.state().experiment();
        Object signal = given.get("signal", PULSE).orElse(null);
        session.state()
                .set(experiment.pulse(
                        signal instanceof String file
                                ? TraceFiles.drive(session.input(file), experiment.traceRate())
                                : (Pulse) signal));
    }
}
