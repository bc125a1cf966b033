package org.chladni.dsl.words;

import java.util.List;
import java.util.stream.Stream;
import org.chladni.dsl.session.Session;
import org.chladni.dsl.values.Kind;
import org.chladni.dsl.values.Surprises;
import org.chladni.dsl.values.Symbol;
import org.chladni.dsl.vocabulary.Arguments;
import org.chladni.dsl.vocabulary.Word;
import org.chladni.experiment.Dispersion;
import org.chladni.experiment.Experiment;
import org.chladni.geometry.ConvexPolygon;
import org.chladni.laminates.Composite;
import org.chladni.laminates.GuidedWave;
import org.chladni.laminates.Laminate;
import org.chladni.laminates.Ply;
import org.chladni.linalg.ComplexVector;
import org.chladni.linalg.Kernels;
import org.chladni.support.ChladniException;
import org.chladni.support.Text;
import org.chladni.waves.Material;
import org.chladni.waves.Medium;
import org.chladni.waves.Plate;

/** The plate, what it is made of, and the waves that it carries. */
public final class PlateWords {
    private static final Kind<GuidedWave> WAVE = Kind.choice(List.of(GuidedWave.values()));

    static final Kind<Material> MATERIAL = Kind.choice(Material.NAMED);

    private static final Kind<Object> SOLID = new Kind<>(
            MATERIAL.description().replace(" or ", ", ") + ", composite or laminate(…)",
            Stream.concat(MATERIAL.words().stream(), Stream.of("composite", "laminate"))
                    .toList(),
            value -> Symbol.is(value, "composite")
                    ? Composite.UNSTATED
                    : value instanceof Composite ? value : MATERIAL.convert().apply(value));

    private static final List<String> CONSTANTS = List.of("youngs", "poisson", "density", "longitudinal", "shear");

    /** No solid's waves are slower in m/s, and none is faster in km/s or mm/µs. */
    private static final double SLOWEST = 20;

    private static final String PLIES =
            "laminate([0, 90, 90, 0], e1: 130.GPa, e2: 9.GPa, g12: 5.GPa, nu12: 0.3, nu23: 0.45, density: 1570)";

    private PlateWords() {}

    static Word plate() {
        return new Word(
                        Word.Role.SETTING,
                        "plate",
                        "Names the plate. Without one the Poisson ratio is 0.3 and lengths have no unit.")
                .subject(
                        "material",
                        SOLID,
                        "a name stands for typical constants, which the clauses replace; composite fits its speeds by direction to the traces")
                .clause("thickness", Kind.NUMBER, null, "in metres")
                .clause(
                        "shape",
                        ShapeWords.PLATE,
                        null,
                        "its free edges, whose echoes are in traces; endless unless given")
                .clause("youngs", Kind.NUMBER, null, "Young's modulus in Pa")
                .clause("density", Kind.NUMBER, null, "in kg/m³")
                .clause("poisson", Kind.NUMBER, null, "the material's, or else 0.3")
                .clause(
                        "longitudinal",
                        Kind.NUMBER,
                        null,
                        "the speed of longitudinal bulk waves in m/s, in place of youngs and poisson")
                .clause("shear", Kind.NUMBER, null, "that of shear waves, which goes with it")
                .example("plate aluminium, thickness 1.mm")
                .example("plate aluminium, thickness 3.mm, shape rectangle(400.mm, 300.mm)")
                .example("plate youngs 69.GPa, density 2700, poisson 0.33, thickness 1.mm")
                .example("plate longitudinal 6320, shear 3130, density 2700, thickness 1.mm")
                .example("plate composite, thickness 2.mm")
                .sets((experiment, given) -> experiment.plate(plate(given)));
    }

    static Word laminate() {
        return new Word(
                        Word.Role.MATERIAL,
                        "laminate",
                        "Equal plies of parallel fibres, for plate. Each is isotropic across its fibres.")
                .argument(
                        "angles",
                        Kind.NUMBERS,
                        null,
                        "of every ply from one face to the other, in degrees from the x axis")
                .argument("e1", Kind.NUMBER, null, "Young's modulus along the fibres, in Pa")
                .argument("e2", Kind.NUMBER, null, "that across them")
                .argument("g12", Kind.NUMBER, null, "the shear modulus along them")
                .argument("nu12", Kind.NUMBER, null, "the Poisson ratio for a strain along them")
                .argument("nu23", Kind.NUMBER, null, "that across them, usually 0.4 to 0.5")
                .argument("density", Kind.NUMBER, null, "in kg/m³")
                .example("plate " + PLIES + ", thickness 2.mm")
                .gives((session, given) -> laminate(given));
    }

    static Word dispersion() {
        return new Word(
                        Word.Role.RESULT,
                        "dispersion",
                        "The phase and group speeds of the plate's Lamb waves A0 and S0; in a laminate also of SH0, and by direction. Its .wavenumber, .phaseSpeed, .groupSpeed and .skew take a wave, one or more frequencies, and perhaps the direction of the wave's normal.")
                .clause(
                        "within",
                        ResultWords.INTERVAL,
                        null,
                        "frequencies in Hz; up to where further waves appear unless given")
                .clause("mode", WAVE, null, "one wave alone")
                .clause("direction", Kind.NUMBER, 0, "of the normal, for a laminate's curves over the frequency")
                .clause("frequency", Kind.NUMBER, null, "of a laminate's polar curves; the middle one unless given")
                .example("plate aluminium, thickness 2.mm; dispersion within [10.kHz, 500.kHz]")
                .example("plate steel, thickness 1.mm; println dispersion.groupSpeed(A0, 150.kHz)")
                .example("plate " + PLIES + ", thickness 2.mm; dispersion mode A0, frequency 50.kHz")
                .gives(PlateWords::dispersion);
    }

    /** One of the things that a dispersion tells. */
    public interface Reading {
        double of(GuidedWave wave, double frequency, double direction);
    }

    /** A number, or a vector for a list of frequencies or of directions. Without a direction it is the dispersion's own. */
    public static Object read(
            Dispersion dispersion, Reading reading, Object wave, Object frequencies, Object... direction) {
        GuidedWave chosen = WAVE.require("The mode", wave);
        List<Double> hertz = Kind.NUMBERS.require("The frequency", frequencies);
        List<Double> normals = direction.length == 0
                ? List.of(dispersion.direction())
                : Kind.NUMBERS.require("The direction", direction);
        if (hertz.size() != normals.size() && hertz.size() != 1 && normals.size() != 1) {
            throw new ChladniException("There are " + hertz.size() + " frequencies and " + normals.size()
                    + " directions. Give one of either, or equally many.");
        }
        normals.forEach(Surprises::ofAngle);
        double[] values = Kernels.of(
                hertz.size() == 1 ? normals.size() : hertz.size(),
                i -> reading.of(chosen, hertz.get(i % hertz.size()), normals.get(i % normals.size())));
        boolean single = frequencies instanceof Number
                && (direction.length == 0 || direction[0] instanceof Number)
                && values.length == 1;
        return single ? (Object) values[0] : ComplexVector.real(values);
    }

    private static Plate plate(Arguments given) {
        ConvexPolygon shape = given.find("shape", ShapeWords.PLATE);
        if (!(given.find("material", SOLID) instanceof Composite composite)) {
            return new Plate(Surprises.ofMaterial(material(given)), given.number("thickness"), shape);
        }
        List<String> idle = CONSTANTS.stream().filter(given::has).toList();
        if (!idle.isEmpty()) {
            throw new ChladniException("A composite has no one " + Text.list(idle, "or")
                    + ". Leave that out, or state the plies, as in plate " + PLIES + ".");
        }
        return Plate.of(composite, given.number("thickness"), shape);
    }

    private static Material material(Arguments given) {
        if (CONSTANTS.stream().allMatch(name -> name.equals("poisson") || !given.has(name))) {
            Material named = (Material) given.get("material", SOLID);
            return given.has("poisson") ? Material.of(named.youngs(), named.density(), given.number("poisson")) : named;
        }
        Material named = given.find("material", MATERIAL);
        if (given.has("longitudinal") || given.has("shear")) {
            return ofSpeeds(given, named);
        }
        double youngs = named == null || given.has("youngs") ? given.number("youngs") : named.youngs();
        double density = named == null || given.has("density") ? given.number("density") : named.density();
        double poisson =
                given.has("poisson") ? given.number("poisson") : named == null ? Medium.USUAL_POISSON : named.poisson();
        return Material.of(youngs, density, poisson);
    }

    /** The named material may be null. */
    private static Material ofSpeeds(Arguments given, Material named) {
        given.notBoth("longitudinal", "youngs");
        given.notBoth("longitudinal", "poisson");
        double longitudinal = given.number("longitudinal");
        if (longitudinal > 0 && longitudinal < SLOWEST) {
            throw new ChladniException("Speeds are in m/s. For " + Text.number(longitudinal)
                    + " mm/µs, write longitudinal " + Text.number(1000 * longitudinal) + ".");
        }
        if (named == null && !given.has("density")) {
            Surprises.warn(
                    "The plate has no density, and gets that of aluminium. Its waves do not depend on that, but a mass"
                            + " or another material in it does. Add one, as in density 2700.");
        }
        return Material.ofSpeeds(
                longitudinal,
                given.number("shear"),
                given.has("density")
                        ? given.number("density")
                        : (named == null ? Material.ALUMINIUM : named).density());
    }

    private static Laminate laminate(Arguments given) {
        List<Double> angles = given.get("angles", Kind.NUMBERS);
        if (angles.stream().allMatch(angle -> Math.abs(angle) <= Math.PI)
                && angles.stream().anyMatch(angle -> angle % 0.5 != 0)) {
            Surprises.warn(
                    "The angles of plies are in degrees, and these all lie within 3.2° of the x axis. Write them as in [0, 90], without .deg.");
        }
        Ply ply = new Ply(
                given.number("e1"),
                given.number("e2"),
                given.number("g12"),
                given.number("nu12"),
                given.number("nu23"),
                given.number("density"));
        Surprises.ofMaterial(Material.of(Math.min(ply.e1(), Math.min(ply.e2(), ply.g12())), ply.density(), 0));
        return new Laminate(angles, ply);
    }

    private static Object dispersion(Session session, Arguments given) {
        Experiment experiment = session.state().experiment();
        List<Double> ends = given.find("within", ResultWords.INTERVAL);
        Dispersion all = (ends == null ? experiment.dispersion() : experiment.dispersion(ends.get(0), ends.get(1)))
                .towards(given.angle("direction"));
        Dispersion chosen = given.has("mode") ? all.only(given.get("mode", WAVE)) : all;
        if (given.has("frequency") && !all.plate().isComposite()) {
            session.warn(
                    "An isotropic plate has no polar curves, so the frequency is not used. For one speed, write dispersion.groupSpeed(A0, 150.kHz).");
        }
        return session.announce(given.has("frequency") ? chosen.at(given.number("frequency")) : chosen);
    }
}
