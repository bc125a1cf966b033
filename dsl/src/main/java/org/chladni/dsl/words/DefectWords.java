package org.chladni.dsl.words;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Uncertainty;
import org.chladni.dsl.session.Session;
import org.chladni.dsl.syntax.Literals;
import org.chladni.dsl.syntax.Units;
import org.chladni.dsl.values.Kind;
import org.chladni.dsl.vocabulary.Arguments;
import org.chladni.dsl.vocabulary.Word;
import org.chladni.experiment.Experiment;
import org.chladni.support.ChladniException;
import org.chladni.support.Require;
import org.chladni.support.Spelling;
import org.chladni.support.Text;
import org.chladni.waves.Inside;
import org.chladni.waves.Inside.Absorbing;
import org.chladni.waves.Obstacle;

/** The words of real defects and real arrays: inclusions, masses, pins, and what is not known of the set-up. */
public final class DefectWords {
    private static final List<String> OF_PLATE = List.of("thickness", "youngs", "poisson");
    private static final List<String> KEYS =
            List.of("thickness", "youngs", "density", "poisson", "stiffness", "mass", "index", "profile", "hinge");
    private static final List<String> OF_PIT = List.of("profile", "hinge");
    private static final List<String> MAY_BE_COMPLEX = List.of("index", "stiffness", "mass");
    private static final String EXAMPLES =
            "Write inside(thickness: 1.2.mm), inside(steel), inside(stiffness: 0.2, mass: 0.6) or, for sound, inside(index: 1.7, density: 2).";

    /** Released scripts mean a length by a bare number below this, and a share by one above. */
    private static final double LARGEST_LENGTH = 0.002;

    private static final Pattern TYPED_THICKNESS = Pattern.compile(
            "\\buncertainty\\b[^;\\n]*?\\bthickness[\\s:]+(\\d*\\.?\\d+(?:[eE][-+]?\\d+)?)(?:%|\\.(\\p{L}+))");

    private DefectWords() {}

    static List<Word> all() {
        return List.of(
                new Word(
                                Word.Role.SETTING,
                                "uncertainty",
                                "States standard deviations of what is not known about the set-up. refine fits these too, and its band includes them.")
                        .subject("none", Kind.choice(List.of("none")), "takes the set-up as stated again")
                        .clause("wavenumber", Kind.NUMBER, 0, "as a share of it")
                        .clause(
                                "thickness",
                                Kind.NUMBER,
                                0,
                                "in place of wavenumber: a share of the plate's, as in 3%, or a length, as in 0.1.mm")
                        .clause("stations", Kind.NUMBER, 0, "of each coordinate, as a length")
                        .clause(
                                "gain",
                                Kind.NUMBER,
                                0,
                                "of each station's amplitude as a share, and of its phase in radians")
                        .example("uncertainty wavenumber 1%, stations 0.5.mm, gain 20%")
                        .does(DefectWords::uncertainty),
                new Word(Word.Role.SHAPE, "mass", "A mass at the origin of a thin plate.")
                        .argument("m", Kind.NUMBER, null, "in kg")
                        .example("plate aluminium, thickness 1.mm; obstacle mass(2.g).at(10.mm, 0)")
                        .gives((session, given) -> Obstacle.mass(given.number("m"))),
                new Word(
                                Word.Role.SHAPE,
                                "pin",
                                "A point at the origin of a thin plate that cannot move, but can tilt.")
                        .example("obstacle pin().at(0.5, 0), disk(0.3).at(-0.5, 0)")
                        .gives((session, given) -> Obstacle.pin()));
    }

    private static void uncertainty(Session session, Arguments given) {
        given.notBoth("wavenumber", "thickness");
        if (given.isEmpty()) {
            throw new ChladniException(
                    "uncertainty needs a clause, as in uncertainty wavenumber 1%, stations 0.5.mm, gain 20%, or none.");
        }
        Experiment experiment = session.state().experiment();
        if (given.has("none")
                && Stream.of("wavenumber", "thickness", "stations", "gain").anyMatch(given::has)) {
            session.warn("uncertainty has none and a clause, and the clause holds. Leave one of them out.");
        }
        Uncertainty stated = new Uncertainty(
                given.number("wavenumber"), given.number("stations"), given.number("gain"), given.number("thickness"));
        boolean length = stated.thickness() > 0 && isLength(session, stated.thickness());
        // A length that is too large for the present plate is refused here, where it is written.
        experiment.plate().filter(plate -> length).ifPresent(plate -> stated.inPlate(plate.thickness()));
        session.state().set(experiment.uncertainty(length ? stated : stated.inPlate(1)));
        if (given.has("none")) {
            Resets.forget(session, "uncertainty", "wavenumber", "thickness", "stations", "gain");
        }
        Resets.note(session, "uncertainty", given, "wavenumber", "thickness", "stations", "gain");
    }

    /** Its unit says so. A number that was worked out has lost that, and if it could be either, a warning says how it is read. */
    private static boolean isLength(Session session, double thickness) {
        for (Matcher typed = TYPED_THICKNESS.matcher(session.source().text().substring(session.statementStart()));
                typed.find(); ) {
            boolean share = typed.group(2) == null;
            if (share
                    ? Literals.percent(typed.group(1)) == thickness
                    : Units.NAMES.contains(typed.group(2))
                            && Units.convert(Double.parseDouble(typed.group(1)), typed.group(2)) == thickness) {
                return !share;
            }
        }
        double half = session.state()
                .experiment()
                .plate()
                .map(plate -> plate.thickness() / 2)
                .orElse(LARGEST_LENGTH);
        boolean length = thickness < Math.min(LARGEST_LENGTH, half);
        if (thickness < half) {
            session.warn("The uncertainty " + Text.number(thickness)
                    + " of the thickness has no unit, and is taken as a " + (length ? "length in metres" : "share")
                    + ". Write it as in thickness 0.1% or thickness 0.1.mm.");
        }
        return length;
    }

    /** The real parts are checked as those of any filling are. */
    private static Inside.Filling absorbing(Map<?, ?> named, Object material) {
        Map<String, Complex> constants = new HashMap<>();
        Map<Object, Object> real = new HashMap<>(named);
        named.forEach((key, value) -> {
            if (MAY_BE_COMPLEX.contains(key.toString())) {
                Complex z = Kind.COMPLEX.require("The " + key + " of inside", value);
                constants.put(key.toString(), z);
                real.put(key, Require.positive("The real part of the " + key + " of inside", z.getReal()));
            }
        });
        Inside.Filling lossless = filling(real, material);
        if (constants.values().stream().allMatch(value -> value.getImaginary() == 0)) {
            return lossless;
        }
        return lossless instanceof Inside.Fluid fluid
                ? new Absorbing.Index(constants.get("index"), fluid.density())
                : new Absorbing.Damped(
                        constants.getOrDefault("stiffness", Complex.ONE), constants.getOrDefault("mass", Complex.ONE));
    }

    /** What shape.inside(material, key: value, …) describes. The material may be null. */
    public static Inside.Filling filling(Map<?, ?> named, Object material) {
        if (named.entrySet().stream()
                .anyMatch(entry ->
                        MAY_BE_COMPLEX.contains(entry.getKey().toString()) && entry.getValue() instanceof Complex)) {
            return absorbing(named, material);
        }
        Map<String, Double> values = new HashMap<>();
        named.forEach((key, value) -> {
            if (!KEYS.contains(key.toString())) {
                throw new ChladniException("inside has no argument " + key + "."
                        + Spelling.suggestion(key.toString(), KEYS) + " " + EXAMPLES);
            }
            double number = Kind.NUMBER.require("The " + key + " of inside", value);
            values.put(
                    key.toString(),
                    key.toString().equals("poisson") || OF_PIT.contains(key.toString())
                            ? Require.finite("The " + key + " of inside", number)
                            : Require.positive("The " + key + " of inside", number));
        });
        if (OF_PIT.stream().anyMatch(values::containsKey)) {
            if (material != null
                    || !values.containsKey("thickness")
                    || values.keySet().stream().anyMatch(key -> !key.equals("thickness") && !OF_PIT.contains(key))) {
                throw new ChladniException(
                        "A profile or a hinge goes with a thickness alone, as in inside(thickness: 1.2.mm, profile: 1).");
            }
            return new Inside.Pit(
                    values.get("thickness"), values.getOrDefault("profile", 0.0), values.getOrDefault("hinge", 0.0));
        }
        boolean plate = material != null || OF_PLATE.stream().anyMatch(values::containsKey);
        boolean ratios = values.containsKey("stiffness") || values.containsKey("mass");
        boolean fluid = values.containsKey("index");
        if (Stream.of(plate, ratios, fluid).filter(kind -> kind).count() > 1
                || (ratios && values.containsKey("density"))
                || (material == null && values.isEmpty())) {
            throw new ChladniException("inside takes a piece of plate, or ratios, or an index. " + EXAMPLES);
        }
        if (ratios) {
            return new Inside.Ratios(values.getOrDefault("stiffness", 1.0), values.getOrDefault("mass", 1.0));
        }
        if (fluid) {
            return new Inside.Fluid(values.get("index"), values.getOrDefault("density", 1.0));
        }
        return new Inside.Patch(
                material == null ? null : PlateWords.MATERIAL.require("The material of inside", material),
                values.getOrDefault("thickness", Double.NaN),
                values.getOrDefault("youngs", Double.NaN),
                values.getOrDefault("density", Double.NaN),
                values.getOrDefault("poisson", Double.NaN));
    }
}
