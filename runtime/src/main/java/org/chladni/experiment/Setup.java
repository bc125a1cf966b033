package org.chladni.experiment;

import java.util.List;
import java.util.OptionalDouble;
import org.chladni.data.Noise;
import org.chladni.data.SensorArray;
import org.chladni.geometry.Nesting;
import org.chladni.geometry.Shape;
import org.chladni.locate.impact.Listening;
import org.chladni.stated.Physics;
import org.chladni.support.Summaries;
import org.chladni.support.Text;
import org.chladni.traces.TraceRecording;
import org.chladni.transform.FarFieldTransform;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Theory;

/**
 * What a result was obtained from, as far as summaries and pictures need it.
 *
 * @param obstacles the truth, where it is known
 * @param array null for a result that involves no array
 * @param metric whether lengths are in metres
 * @param file the name of the file that was read, or null for a simulation
 * @param firstStation the number that the files give the first station
 */
public record Setup(
        List<Obstacle> obstacles,
        List<Medium> media,
        SensorArray array,
        boolean metric,
        Noise noise,
        String file,
        int firstStation)
        implements Result {
    /** More kinds of edge or inside than this are only counted. */
    private static final int MOST_NATURES = 3;

    /** Stations are numbered from 1. */
    public Setup(
            List<Obstacle> obstacles, List<Medium> media, SensorArray array, boolean metric, Noise noise, String file) {
        this(obstacles, media, array, metric, noise, file, 1);
    }

    /** That of the records of an unknown source. */
    static Setup of(Listening listening, Medium medium) {
        TraceRecording recording = listening.records().recording();
        return new Setup(
                List.of(),
                List.of(medium),
                listening.array(),
                true,
                Noise.NONE,
                recording.name(),
                recording.header().firstNumber());
    }

    /** The shapes that the wave meets first, without those within them. */
    public List<Shape> truth() {
        List<Shape> shapes = Obstacle.shapes(obstacles);
        return obstacles.stream().anyMatch(Obstacle::isInclusion)
                ? Nesting.of(shapes).within(Nesting.OUTSIDE, shapes)
                : shapes;
    }

    /** "star(r: 1, a: 0.3, n: 5), clamped". */
    public String obstacleText() {
        List<String> natures = obstacles.stream()
                .filter(obstacle -> !obstacle.isPoint())
                .map(Obstacle::nature)
                .distinct()
                .toList();
        String what = obstacles.size() > 2
                ? obstacles.size() + " obstacles"
                : Text.list(obstacles.stream().map(Obstacle::name).toList(), "and");
        return natures.isEmpty()
                ? what
                : what + ", "
                        + (natures.size() > MOST_NATURES
                                ? "of " + natures.size() + " kinds"
                                : Text.list(natures, "and"));
    }

    /** "κ = 2", or the range of many. */
    public String wavenumberText() {
        return Physics.wavenumberText(media, metric);
    }

    /** "40 stations on circle(2), displacement only". */
    public String arrayText() {
        boolean noSlopes = Theory.of(media.get(0)).hasDecayingPart()
                && !array.isFarField()
                && !array.receivers().hasSlopes()
                && !array.sources().hasSlopes();
        OptionalDouble aperture =
                array.isFarField() ? FarFieldTransform.aperture(array.receivers()) : OptionalDouble.empty();
        return array
                + (aperture.isPresent() ? ", over " + Text.number(Math.toDegrees(aperture.getAsDouble()), 3) + "°" : "")
                + (noSlopes ? ", displacement only" : "");
    }

    @Override
    public List<String> summary() {
        return List.of(Summaries.line(
                "set-up",
                obstacleText(),
                (media.get(0).waves() == Physics.DEFAULT.waves()
                                ? ""
                                : media.get(0).waves() + ", ")
                        + (media.get(0).isThick() ? "mindlin, " : media.get(0).isStretching() ? "S0, " : "")
                        + wavenumberText(),
                array == null ? "" : arrayText()));
    }

    @Override
    public String toString() {
        return String.join("\n", summary());
    }
}
