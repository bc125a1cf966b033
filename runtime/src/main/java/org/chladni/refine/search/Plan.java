package org.chladni.refine.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.chladni.refine.Nature;
import org.chladni.refine.Property;
import org.chladni.refine.Refinement;
import org.chladni.refine.Survey;
import org.chladni.waves.Edge;
import org.chladni.waves.Waves;

/**
 * The natures of obstacle that a search tries.
 *
 * @param natures in the order in which they are tried
 * @param compareAll whether each family is fitted at least once, even after another has reached the noise
 * @param mayMix whether single obstacles may be given other natures than the rest
 */
record Plan(List<Nature> natures, boolean compareAll, boolean mayMix) {
    /** A family is given up once its least misfit is this many times the best one's. */
    private static final double GIVEN_UP = 1.2;

    /** The first is the likeliest, so its poor fit is put down to the start for longer. */
    private static final double FIRST_GIVEN_UP = 3;

    /** Refuses an edge or a property that does not suit the waves. */
    static Plan of(Refinement choices, Survey survey) {
        Waves waves = survey.data().get(0).medium().waves();
        Property property = Property.of(waves);
        List<Edge> asked = choices.edges();
        if (choices.inside() != null) {
            choices.inside().requireFor(waves);
            return new Plan(
                    List.of(Nature.of(property, property.usual()), Nature.of(property, property.opposite())),
                    /* compareAll= */ false,
                    /* mayMix= */ false);
        }
        if (asked.isEmpty()
                && choices.start().stream()
                        .anyMatch(obstacle -> obstacle.edge() != null || obstacle.inside() != null)) {
            // The user's curves keep their own natures, and those that have none take the default.
            return new Plan(List.of(Nature.of(waves.defaultEdge())), /* compareAll= */ false, /* mayMix= */ false);
        }
        boolean all = asked.equals(Refinement.ALL_EDGES);
        List<Edge> edges = asked.isEmpty() || all ? waves.edges() : asked;
        edges.forEach(edge -> edge.requireFor(waves));
        List<Nature> natures = new ArrayList<>(edges.stream().map(Nature::of).toList());
        if (all || (asked.isEmpty() && survey.isCalibrated())) {
            natures.add(Nature.of(property, property.usual()));
        }
        if (asked.isEmpty() && survey.isCalibrated() && waves == Waves.FLEXURAL) {
            // What happens to a plate in service: a hole, a thinning, or something that holds it.
            natures = List.of(Nature.of(Edge.FREE), Nature.of(property, property.usual()), Nature.of(Edge.CLAMPED));
        }
        return new Plan(natures, /* compareAll= */ asked.size() > 1, /* mayMix= */ true);
    }

    /** The natures whose family has not yet been fitted, or not far worse than the best. */
    List<Nature> promising(Map<String, Double> leastMisfits) {
        if (leastMisfits.isEmpty()) {
            return natures;
        }
        double best = Collections.min(leastMisfits.values());
        return natures.stream()
                .filter(nature -> leastMisfits.getOrDefault(nature.family(), 0.0)
                        <= (nature.equals(natures.get(0)) ? FIRST_GIVEN_UP : GIVEN_UP) * best)
                .toList();
    }
}
