package org.chladni.dsl.words;

import static org.chladni.dsl.vocabulary.Word.Role.SETTING;

import java.util.List;
import java.util.stream.Stream;
import org.chladni.data.Noise;
import org.chladni.data.NoiseModel;
import org.chladni.dsl.session.ScriptState;
import org.chladni.dsl.session.Session;
import org.chladni.dsl.values.Kind;
import org.chladni.dsl.values.Surprises;
import org.chladni.dsl.values.Symbol;
import org.chladni.dsl.vocabulary.Arguments;
import org.chladni.dsl.vocabulary.Word;
import org.chladni.experiment.Boundary;
import org.chladni.experiment.Experiment;
import org.chladni.forward.SolverOptions;
import org.chladni.linalg.Kernels;
import org.chladni.support.ChladniException;
import org.chladni.support.Limits;
import org.chladni.transform.FarFieldTransform;
import org.chladni.waves.Obstacle;
import org.chladni.waves.PlateTheory;
import org.chladni.waves.Waves;

/** The settings of the waves, the obstacle, the noise and the numerics. */
public final class SettingWords {
    private static final Kind<Waves> WAVES = Kind.choice(List.of(Waves.values()));
    private static final Kind<NoiseModel> MODEL = Kind.choice(List.of(NoiseModel.values()));
    private static final Kind<Long> MODES = new Kind<>(
            "a whole number or auto",
            List.of("auto"),
            value -> Symbol.is(value, "auto")
                    ? Long.valueOf(Long.MIN_VALUE)
                    : Kind.WHOLE.convert().apply(value));

    private static final Kind<Double> LEVEL = new Kind<>(
            "a number",
            List.of("none"),
            value -> Symbol.is(value, "none")
                    ? Double.valueOf(0)
                    : Kind.NUMBER.convert().apply(value));

    private static final Kind<PlateTheory> THEORY = Kind.choice(List.of(PlateTheory.KIRCHHOFF, PlateTheory.MINDLIN));
    private static final Kind<PlateTheory> SHEAR = new Kind<>(
            "a number or auto",
            List.of("auto"),
            value -> Symbol.is(value, "auto")
                    ? PlateTheory.MINDLIN
                    : value instanceof Number factor ? PlateTheory.mindlin(factor.doubleValue()) : null);

    private SettingWords() {}

    static List<Word> medium() {
        return List.of(
                new Word(
                                SETTING,
                                "wavenumber",
                                "Sets the wavenumber κ, which is 2 at first. Several give multi-frequency data.")
                        .subject("values", Kind.NUMBERS, "in radians per unit of length")
                        .example("wavenumber 4")
                        .example("wavenumber 2, 4, 8")
                        .sets((experiment, given) -> experiment.wavenumber(values(given))),
                new Word(
                                SETTING,
                                "frequency",
                                "Sets κ from a frequency. It needs a plate, or acoustic waves with a speed; lengths are then metres.")
                        .subject("values", Kind.NUMBERS, "in Hz")
                        .example("plate steel, thickness 1.mm; frequency 20.kHz")
                        .sets((experiment, given) -> experiment.frequency(values(given))),
                PlateWords.plate(),
                new Word(
                                SETTING,
                                "theory",
                                "Chooses the plate's equations: kirchhoff for a thin plate, as at first, or mindlin for a thick one, as for traces.")
                        .subject("name", THEORY, "mindlin needs a plate, and a frequency below its first cut-off")
                        .clause(
                                "shear",
                                SHEAR,
                                "auto",
                                "Mindlin's shear factor; auto gives the wavenumber of the Lamb wave A0")
                        .example("plate aluminium, thickness 3.mm; frequency 100.kHz; theory mindlin")
                        .example("theory mindlin, shear 5/6")
                        .sets(SettingWords::theory),
                new Word(SETTING, "waves", "Chooses the equation: bending waves in a plate, as at first, or sound.")
                        .subject("kind", WAVES, "")
                        .clause("speed", Kind.NUMBER, null, "of acoustic waves in m/s, for use with frequency")
                        .example("waves acoustic")
                        .example("waves acoustic, speed 343")
                        .sets(SettingWords::waves));
    }

    static List<Word> scene() {
        return List.of(
                new Word(
                                SETTING,
                                "obstacle",
                                "Places the obstacles. With loaded data they only state the truth to compare with.")
                        .subject("shapes", ShapeWords.OBSTACLES, "")
                        .clause(
                                "edge",
                                EdgeWords.EDGE,
                                null,
                                "for shapes without an edge of their own; clamped in a plate and soft in acoustics unless given")
                        .example("obstacle star(r: 1, a: 0.3, n: 5)")
                        .example("obstacle disk(1), edge free")
                        .example("obstacle disk(0.4).at(-1, 1).edge(free), kite().scaled(0.4).rotated(30.deg)")
                        .example("plate aluminium, thickness 2.mm; obstacle disk(10.mm).inside(thickness: 1.2.mm)")
                        .does(SettingWords::obstacle),
                new Word(SETTING, "noise", "Adds seeded noise to simulated data. There is none at first.")
                        .subject("level", LEVEL, "the δ of the model, such as 0.05 or 5%")
                        .clause("model", MODEL, Noise.NONE.model(), "")
                        .clause("seed", Kind.WHOLE, Noise.NONE.seed(), "a rerun with the same seed repeats exactly")
                        .example("noise 0.05")
                        .example("noise 0.05, model gaussian, seed 7")
                        .does(SettingWords::noise),
                new Word(SETTING, "solver", "Sets the accuracy of the forward solver, or fixes its size.")
                        .clause(
                                "tolerance",
                                Kind.NUMBER,
                                SolverOptions.DEFAULT_TOLERANCE,
                                "the boundary residual to reach")
                        .clause("sources", Kind.WHOLE, null, "for each obstacle; chosen by the solver unless given")
                        .clause(
                                "contraction",
                                Kind.NUMBERS,
                                null,
                                "the paper's placement: shrink factors for the wave and the decaying sources")
                        .example("solver tolerance 1e-10")
                        .example("solver sources 200, contraction [0.8, 0.7]")
                        .does((session, given) -> {
                            session.state().set(solver(session.state().experiment(), given));
                            Resets.note(session, "solver", given, "tolerance", "sources", "contraction");
                        }),
                new Word(SETTING, "transform", "Truncates the far-field transform.")
                        .clause(
                                "modes",
                                MODES,
                                "auto",
                                "the highest angular mode; auto keeps all that the stations resolve")
                        .example("transform modes 10")
                        .sets((experiment, given) -> experiment.transformModes(
                                given.get("modes", MODES) == Long.MIN_VALUE
                                        ? FarFieldTransform.ALL_MODES
                                        : given.count("modes", "The highest mode", 0, Limits.STATIONS))));
    }

    private static double[] values(Arguments given) {
        List<Double> values = given.get("values", Kind.NUMBERS);
        return Kernels.of(values.size(), values::get);
    }

    private static Experiment waves(Experiment experiment, Arguments given) {
        Waves waves = given.get("kind", WAVES);
        if (given.has("speed") && waves != Waves.ACOUSTIC) {
            throw new ChladniException(
                    "The speed of flexural waves follows from the plate. Leave it out, and say plate and frequency.");
        }
        return given.has("speed") ? experiment.acousticWaves(given.number("speed")) : experiment.waves(waves);
    }

    private static Experiment theory(Experiment experiment, Arguments given) {
        boolean thick = given.get("name", THEORY).thick();
        if (!thick && given.has("shear")) {
            throw new ChladniException("A thin plate does not shear. Leave the clause out, or say theory mindlin.");
        }
        return experiment.theory(thick ? given.get("shear", SHEAR) : PlateTheory.KIRCHHOFF);
    }

    /** An edge by itself is given to the obstacles that are there. */
    private static void obstacle(Session session, Arguments given) {
        Experiment experiment = session.state().experiment();
        boolean edgeOnly = given.has("edge")
                && !given.has("shapes")
                && !experiment.obstacles().isEmpty();
        List<?> shapes = edgeOnly
                ? experiment.obstacles().stream()
                        .map(each -> each.isInclusion() || each.isPoint() ? each : new Obstacle(each.shape()))
                        .toList()
                : given.get("shapes", ShapeWords.OBSTACLES);
        // A stated edge also takes the place of a fitted one.
        List<?> items = shapes.stream()
                .map(item -> item instanceof Boundary fitted && given.has("edge") ? fitted.shapes() : item)
                .toList();
        List<Obstacle> placed = Obstacle.all(items, null).stream()
                .map(each -> given.has("edge") && each.edge() == null && each.inside() == null
                        ? EdgeWords.edged(each.shape(), given.get("edge", EdgeWords.EDGE))
                        : each)
                .toList();
        session.state().set(experiment.obstacles(placed));
        if (!given.has("edge")
                && placed.stream().allMatch(obstacle -> obstacle.edge() != null || obstacle.inside() != null)) {
            Resets.forget(session, "obstacle", "edge");
        }
        Resets.note(session, "obstacle", given, "edge");
    }

    /** Clauses by themselves keep the level, and a sweep over seeds keeps its seed. */
    private static void noise(Session session, Arguments given) {
        ScriptState state = session.state();
        Noise before = state.experiment().noise();
        boolean amend = !given.has("level") && !given.isEmpty();
        Noise noise = new Noise(
                amend ? before.level() : Surprises.ofNoise(given.get("level", LEVEL)),
                amend && !given.has("model") ? before.model() : given.get("model", MODEL),
                (amend || state.sweeps("seed")) && !given.has("seed") ? before.seed() : given.get("seed", Kind.WHOLE));
        state.set(state.experiment().noise(noise));
        if (given.has("seed")) {
            state.restartDraws();
        }
        if (noise.level() == 0) {
            Resets.forget(session, "noise", "model", "seed");
        }
        Resets.note(
                session,
                "noise",
                given,
                Stream.of("model", "seed")
                        .filter(clause -> !amend || given.has(clause))
                        .toArray(String[]::new));
    }

    private static Experiment solver(Experiment experiment, Arguments given) {
        return experiment.solver(new SolverOptions(
                given.has("tolerance")
                        ? SolverOptions.tolerance(given.number("tolerance")).tolerance()
                        : 0,
                given.has("sources") ? given.count("sources", "The number of sources", 4, Limits.SOURCES) : 0,
                given.has("contraction") ? given.get("contraction", Kind.NUMBERS) : List.of()));
    }
}
