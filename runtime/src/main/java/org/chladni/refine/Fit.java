package org.chladni.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Measurement;
import org.chladni.imaging.Indicator;
import org.chladni.support.Text;
import org.chladni.waves.Edge;

/**
 * Boundary curves fitted to measurements.
 *
 * @param misfit the norm of the residual over that of the data, slopes divided by κ
 * @param noise the same ratio for the noise, as the data alone show it
 * @param gains the complex factor found for each frequency, lowest first
 * @param tried the least misfit reached with each edge
 * @param failure why the curves are not to be trusted, or null
 */
public record Fit(
        List<FittedCurve> curves,
        double misfit,
        double noise,
        List<Complex> gains,
        Map<Edge, Double> tried,
        String failure) {
    /** A misfit below this passes whatever the noise, since a curve of limited degree cannot follow every detail. */
    static final double CLOSE = 1e-3;

    /** A band that sweeps more than this share of the area to each side leaves an overlap of about 0.9 to chance. */
    private static final double MOST_DOUBT = 0.3;

    private static final int BAND_POINTS = 160;

    /** Fits measurements, starting from their image. The watcher, which may be null, sees each step. */
    public static Fit of(List<Measurement> data, Indicator image, Refinement choices, Consumer<Fit> watcher) {
        return new Search(data, image, choices, watcher).run();
    }

    /** The plain prediction is the descent's against the evenly weighted data. */
    static Fit of(Descent descent, Prediction plain, Map<Edge, Double> tried) {
        List<FittedCurve> curves = new ArrayList<>();
        double noise = Math.sqrt(plain.observations.stream()
                .mapToDouble(Observation::noise)
                .average()
                .orElseThrow());
        for (int o = 0; o < plain.curves.count(); o++) {
            // In clean data the error is the solver's and the degree's, which the covariance does not know.
            double least = noise < 10 * Observation.FINEST ? 3e-4 * Curves.radius(plain.curves.shape(o)) : 0;
            curves.add(new FittedCurve(
                    plain.curves.obstacles().get(o),
                    Arrays.stream(Evidence.deviations(descent.posterior, o, BAND_POINTS))
                            .mapToObj(deviation -> 1.96 * Math.hypot(deviation, least))
                            .toList()));
        }
        curves.sort(Comparator.comparingDouble(curve -> -curve.shape().area()));
        double misfit = misfit(plain);
        double doubt = doubt(curves);
        String failure = null;
        if (!reachesNoise(plain)) {
            failure = "its misfit, " + Text.share(misfit) + ", stays well above the noise, " + Text.share(noise);
        } else if (!(doubt < MOST_DOUBT)) {
            failure = "the data leave the boundary open, with a band of ±" + Text.percent(doubt) + " of the area";
        }
        return new Fit(
                List.copyOf(curves),
                misfit,
                noise,
                List.copyOf(descent.prediction.gains),
                Collections.unmodifiableMap(new EnumMap<>(tried)),
                failure);
    }

    /** The area that the band sweeps to one side, over the area of the obstacles. */
    static double doubt(List<FittedCurve> curves) {
        return curves.stream()
                        .mapToDouble(curve -> curve.meanBand() * curve.shape().perimeter())
                        .sum()
                / curves.stream().mapToDouble(curve -> curve.shape().area()).sum();
    }

    Fit failing(String reason) {
        return failure != null ? this : new Fit(curves, misfit, noise, gains, tried, reason);
    }

    static double misfit(Prediction plain) {
        return Math.sqrt(plain.squares() / plain.observations.size());
    }

    static boolean reachesNoise(Prediction plain) {
        return plain.excess() < 1.1 || misfit(plain) < CLOSE;
    }
}
