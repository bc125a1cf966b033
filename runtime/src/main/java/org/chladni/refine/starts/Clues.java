package org.chladni.refine.starts;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chladni.data.Measurement;
import org.chladni.data.SensorArray;
import org.chladni.geometry.Region;
import org.chladni.geometry.Shape;
import org.chladni.imaging.Indicator;
import org.chladni.refine.Nature;
import org.chladni.refine.Property;
import org.chladni.refine.Refinement;
import org.chladni.refine.Survey;
import org.chladni.refine.descent.Continuation;
import org.chladni.refine.model.Curves;
import org.chladni.waves.Inside;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Plate;

/** All that a start may look at: the data, their image and the user's choices. The true obstacle is not among them. */
public final class Clues {
    /** A user's crack keeps so many harmonics, which hold a half circle to a thousandth. */
    private static final int CRACK_DEGREE = 5;

    private final List<Measurement> data;
    private final Indicator indicator;
    private final Refinement choices;
    private final Continuation continuation;

    private final Map<List<Nature>, Pursuit> pursuits = new HashMap<>();
    private ImageGuesses reader;

    public Clues(Survey survey, Indicator indicator, Refinement choices, Continuation continuation) {
        this.data = survey.data();

        this.indicator = indicator;
        this.choices = choices;
        this.continuation = continuation;
    }

    public boolean hasGivenCurves() {
        return !choices.start().isEmpty();
    }

    /**
     * The user's curves, made anticlockwise and smooth enough to fit. They keep their own edge or inside unless
     * the user named others to try, and otherwise take the given nature.
     */
    public List<Obstacle> givenCurves(Nature nature) {
        return choices.start().stream()
                .map(obstacle -> natureOf(obstacle, nature)
                        .around(
                                obstacle.shape().isOpen()
                                        ? Shape.of(obstacle.shape().series().truncated(CRACK_DEGREE), Curves.NAME)
                                        : Contours.simplified(obstacle.shape())
                                                .orElseGet(() -> Ovals.like(
                                                        obstacle.shape().outline()))))
                .toList();
    }

    private Nature natureOf(Obstacle given, Nature tried) {
        if (Nature.ofStart(given).isCrack() || tried.isCrack()) {
            return Nature.of(
                            choices.edges().isEmpty() && given.edge() != null
                                    ? given.edge()
                                    : tried.edge() == null
                                            ? data.get(0).medium().waves().defaultEdge()
                                            : tried.edge())
                    .cracked();
        }
        Inside inside = given.inside() instanceof Inside.Fitted earlier ? earlier.filling() : given.inside();
        Plate plate = data.get(0).medium().plate();
        if (inside instanceof Inside.Patch patch
                && plate != null
                && patch.equals(Inside.Patch.ofThickness(patch.thickness()))) {
            inside = new Inside.RelativeThickness(patch.thickness() / plate.thickness());
        }
        Nature own = new Nature(given.edge(), inside);
        boolean fitted = Property.of(own.around(given.shape())).isPresent();
        return choices.edges().isEmpty() && (choices.inside() == null ? given.edge() != null || inside != null : fitted)
                ? own
                : tried;
    }

    /** Whether the stations are fewer than the radians that the wave turns through across the region, so that images have strong ghosts. */
    boolean isSparse() {
        SensorArray array = data.get(0).array();
        return !array.isFarField()
                && Math.max(array.sources().count(), array.receivers().count())
                        < data.get(0).wavenumber() * region().width();
    }

    /** Where a crack may be, so may a closed curve with its edge, unless the user has asked for cracks. Its templates cost a solve each, so it is kept. */
    Pursuit pursuit(Nature nature) {
        return pursuits.computeIfAbsent(
                nature.isCrack() && !choices.cracks() ? List.of(nature, Nature.of(nature.edge())) : List.of(nature),
                alike -> new Pursuit(data.get(0), alike, region()));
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

    /** The sets of up to so many curves that the image suggests, best first. */
    List<List<Obstacle>> imageGuesses(Nature nature, int mostCurves) {
        return reader().bestFirst(nature, mostCurves);
    }

    /** Ovals around all that is bright in the image, at several levels. The most useful level comes first. */
    List<Shape> brightOvals() {
        return reader().ovals();
    }

    private ImageGuesses reader() {
        if (reader == null) {
            reader = new ImageGuesses(
                    continuation, indicator.image(), data.get(data.size() / 2).wavenumber());
        }
        return reader;
    }
}
