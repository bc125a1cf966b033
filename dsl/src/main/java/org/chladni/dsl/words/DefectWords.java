package org.chladni.dsl.words;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chladni.dsl.values.Kind;
import org.chladni.dsl.vocabulary.Word;
import org.chladni.support.ChladniException;
import org.chladni.support.Require;
import org.chladni.support.Spelling;
import org.chladni.waves.Inside;
import org.chladni.waves.Obstacle;

/** The obstacles that are more than a shape with an edge: inclusions, masses and pins. */
public final class DefectWords {
    private static final List<String> OF_PLATE = List.of("thickness", "youngs", "poisson");
    private static final List<String> KEYS =
            List.of("thickness", "youngs", "density", "poisson", "stiffness", "mass", "index");
    private static final String EXAMPLES =
            "Write inside(thickness: 1.2.mm), inside(steel), inside(stiffness: 0.2, mass: 0.6) or, for sound, inside(index: 1.7, density: 2).";

    private DefectWords() {}

    static List<Word> all() {
        return List.of(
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

    /** What shape.inside(material, key: value, …) describes. The material may be null. */
    public static Inside.Filling filling(Map<?, ?> named, Object material) {
        Map<String, Double> values = new HashMap<>();
        named.forEach((key, value) -> {
            if (!KEYS.contains(key.toString())) {
                throw new ChladniException("inside has no argument " + key + "."
                        + Spelling.suggestion(key.toString(), KEYS) + " " + EXAMPLES);
            }
            double number = Kind.NUMBER.require("The " + key + " of inside", value);
            values.put(
                    key.toString(),
                    key.toString().equals("poisson")
                            ? Require.finite("The Poisson ratio", number)
                            : Require.positive("The " + key + " of inside", number));
        });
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
                material == null ? null : SettingWords.MATERIAL.require("The material of inside", material),
                values.getOrDefault("thickness", Double.NaN),
                values.getOrDefault("youngs", Double.NaN),
                values.getOrDefault("density", Double.NaN),
                values.getOrDefault("poisson", Double.NaN));
    }
}
