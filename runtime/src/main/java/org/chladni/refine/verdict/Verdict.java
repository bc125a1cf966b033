package org.chladni.refine.verdict;

import java.util.List;
import java.util.Optional;
import org.chladni.refine.FittedCurve;
import org.chladni.refine.model.Prediction;
import org.chladni.support.Text;

/** Judges one candidate by itself: whether it explains the data, and whether the data determine it. */
public final class Verdict {
    /** The most {@link Prediction#excess} that passes: a tenth above a right fit's, for detail that the priors smooth away. */
    private static final double MOST_EXCESS = 1.1;

    /** A misfit below this passes whatever the noise, since a curve of limited degree cannot follow every detail. */
    private static final double CLOSE_MISFIT = 1e-3;

    /** A fit fails from this relative band area on, since even an overlap of 0.9 with the truth would then be luck. */
    private static final double MOST_BAND_AREA = 0.3;

    /** Above this relative band area, the wide band may be the sign of a wrong number of curves. */
    private static final double SHARP_BAND_AREA = 0.07;

    /** A curve with less than this share of the largest one's area may only be making up for an error of the others. */
    private static final double SPECK = 0.05;

    private Verdict() {}

    /** Whether the misfit is no more than the noise explains. */
    public static boolean reachesNoise(Candidate candidate) {
        return candidate.plain().excess() < MOST_EXCESS || candidate.misfit() < CLOSE_MISFIT;
    }

    /** Whether the band is wide enough to cast doubt on the number of curves. */
    public static boolean hasWideBand(Candidate candidate) {
        return candidate.relativeBandArea() > SHARP_BAND_AREA;
    }

    /** Whether the smallest curve is tiny compared with the largest. */
    public static boolean hasSpeck(Candidate candidate) {
        List<FittedCurve> curves = candidate.curves();
        return curves.get(curves.size() - 1).shape().area()
                < SPECK * curves.get(0).shape().area();
    }

    /** Why the candidate is not to be trusted, or nothing if it passes. */
    static Optional<String> failure(Candidate candidate) {
        if (!reachesNoise(candidate)) {
            return Optional.of("its misfit, " + Fit.percent(candidate.misfit())
                    + ", stays well above the noise, which is estimated at " + Fit.percent(candidate.noise()));
        }
        if (!(candidate.relativeBandArea() < MOST_BAND_AREA)) {
            return Optional.of("the data do not determine the boundary, whose 95 % band amounts to ±"
                    + Text.percent(candidate.relativeBandArea()) + " of the area");
        }
        return Optional.empty();
    }
}
