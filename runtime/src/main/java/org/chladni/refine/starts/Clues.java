package org.chladni.refine.starts;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.chladni.data.Measurement;
import org.chladni.geometry.Region;
import org.chladni.imaging.Indicator;
import org.chladni.refine.Refinement;
import org.chladni.refine.descent.Continuation;
import org.chladni.waves.Edge;
import org.chladni.waves.Obstacle;

/** All that a start may look at: the data, their image and the user's choices. The true obstacle is not among them. */
public final class Clues {
    private final List<Measurement> data;
    private final Indicator indicator;
    private final Refinement choices;
    private final Continuation continuation;
    private final Map<Edge, List<List<Obstacle>>> imageGuesses = new EnumMap<>(Edge.class);
    private ImageGuesses reader;

    /** The measurements come lowest frequency first. */
    public Clues(List<Measurement> data, Indicator indicator, Refinement choices, Continuation continuation) {
        this.data = List.copyOf(data);
        this.indicator = indicator;
        this.choices = choices;
        this.continuation = continuation;
    }

    public boolean hasGivenCurves() {
        return !choices.start().isEmpty();
    }

    /**
     * The user's curves, made anticlockwise and smooth enough to fit. They keep their own edges unless the user named edges
     * to try, and otherwise take the given one.
     */
    public List<Obstacle> givenCurves(Edge edge) {
        return choices.start().stream()
                .map(obstacle -> new Obstacle(
                        Contours.simplified(obstacle.shape())
                                .orElseGet(() -> Ovals.like(obstacle.shape().outline())),
                        choices.edges().isEmpty() && obstacle.edge() != null ? obstacle.edge() : edge))
                .toList();
    }

    List<Measurement> data() {
        return data;
    }

    Continuation continuation() {
        return continuation;
    }

    /** The region of the image, in which obstacles are looked for. */
    Region region() {
        return indicator.choices().region();
    }

    /** The sets of curves that the image suggests, best first. They cost a solve each, so they are kept. */
    List<List<Obstacle>> imageGuesses(Edge edge) {
        if (reader == null) {
            reader = new ImageGuesses(
                    continuation, indicator.image(), data.get(data.size() / 2).wavenumber());
        }
        return imageGuesses.computeIfAbsent(edge, reader::bestFirst);
    }
}
