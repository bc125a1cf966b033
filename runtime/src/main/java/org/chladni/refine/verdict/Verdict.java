package org.chladni.refine.verdict;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleSupplier;
import org.chladni.linalg.Kernels;
import org.chladni.refine.FittedCurve;
import org.chladni.refine.model.Curves;
import org.chladni.refine.model.Prediction;
import org.chladni.signal.Samples;
import org.chladni.support.Text;

/**
 * Judges one candidate by itself. It reaches the noise; or it stays above, but is stable and leaves no scatterer in its
 * residual, so that only the model of the instrument is imperfect; or it has failed.
 */
public final class Verdict {
    /** The most {@link Prediction#excess} that passes: a tenth above a right fit's, for detail that the priors smooth away. */
    private static final double MOST_EXCESS = 1.1;

    /** A misfit below this passes whatever the noise, since a curve of limited degree cannot follow every detail. */
    private static final double CLOSE_MISFIT = 1e-3;

    /** A model that leaves more than this beyond the noise, a quarter of the energy, is not merely imperfect. */
    private static final double MOST_MODEL_ERROR = 0.5;

    /** A defect in traces may leave this share of its own wave, a tenth of the energy. */
    public static final double MOST_OWN_ERROR = 0.3;

    /** A fit fails from this relative band area on, since even an overlap of 0.9 with the truth would then be luck. */
    private static final double MOST_BAND_AREA = 0.3;

    /**
     * At this relative band area a round curve's radius is uncertain by a quarter, and its area is four deviations from
     * none. It is the limit for each curve by itself, and for a band that has been widened for the model's error.
     */
    private static final double MOST_OWN_BAND_AREA = 0.5;

    /** Above this relative band area, the wide band may be the sign of a wrong number of curves. */
    private static final double SHARP_BAND_AREA = 0.07;

    /** A curve with less than this share of the largest one's area may only be making up for an error of the others. */
    private static final double SPECK = 0.05;

    private Verdict() {}

    /** Whether the misfit is no more than the noise explains. */
    public static boolean reachesNoise(Candidate candidate) {
        return candidate.plain().excess() < MOST_EXCESS || candidate.misfit() < CLOSE_MISFIT;
    }

    /** Whether the candidate stays above the noise, but so little that the instrument could be to blame. */
    public static boolean needsExamining(Candidate candidate) {
        return !reachesNoise(candidate) && candidate.modelError() < MOST_MODEL_ERROR;
    }

    /** Whether its residual has been examined, and is known to hold no scatterer. */
    public static boolean blamesInstrument(Candidate candidate) {
        return candidate.residue() != null && candidate.residue().isInstrumental();
    }

    /** Whether it passes although it stays above the noise. */
    static boolean isImperfect(Candidate candidate) {
        return !reachesNoise(candidate) && failure(candidate).isEmpty();
    }

    /** Whether the band is wide enough to cast doubt on the number of curves. */
    public static boolean hasWideBand(Candidate candidate) {
        return Candidate.relativeBandArea(candidate.curves()) > SHARP_BAND_AREA;
    }

    /** Whether the smallest curve is tiny compared with the largest. */
    public static boolean hasSpeck(Candidate candidate) {
        List<FittedCurve> curves = candidate.curves();
        return Math.pow(
                        Curves.extent(curves.get(curves.size() - 1).shape())
                                / Curves.extent(curves.get(0).shape()),
                        2)
                < SPECK;
    }

    /** The least certain of several curves, counted from the largest, if the data do not show that it is there. */
    public static OptionalInt unearned(Candidate candidate) {
        double[] bands = Kernels.of(
                candidate.count(),
                c -> Candidate.relativeBandArea(candidate.curves().subList(c, c + 1)));
        int widest = Samples.indexOfMax(bands);
        return bands.length > 1 && !(bands[widest] < MOST_OWN_BAND_AREA) ? OptionalInt.of(widest) : OptionalInt.empty();
    }

    /** Whether the band is everywhere under half a wavelength, the shift of an edge that leaves its echo's phase unchanged. */
    private static boolean fixesPhase(Candidate candidate) {
        double halfWavelength =
                Math.PI / candidate.plain().observations().get(0).data().wavenumber();
        return candidate.curves().stream()
                .flatMap(curve -> curve.band().stream())
                .allMatch(band -> band < halfWavelength);
    }

    /** Why the candidate is not to be trusted, or nothing if it passes. */
    static Optional<String> failure(Candidate candidate) {
        Residue residue = candidate.residue();
        if (!reachesNoise(candidate) && !blamesInstrument(candidate)) {
            return Optional.of(aboveNoise(candidate.misfit(), candidate.noise())
                    + (residue == null ? "" : ", and " + residue.reason()));
        }
        boolean widened =
                !reachesNoise(candidate) || candidate.estimate().prediction().isLimitedByModel();
        return undetermined(candidate.curves(), widened, fixesPhase(candidate))
                .or(() -> unearned(candidate).stream()
                        .mapToObj(c -> "the data do not show that curve " + (c + 1)
                                + " is there, as its 95 % band is about as large as it is")
                        .findFirst());
    }

    /**
     * Whether a defect in calibrated traces is the wrong one. Its band is widened for what it leaves beyond the noise; but much
     * of that is excused only if it is not the wave of a scatterer at the defect.
     *
     * @param ownError what such a scatterer explains of the residual, over the defect's wave
     */
    public static boolean isWrong(double modelError, DoubleSupplier ownError) {
        return !(modelError < MOST_OWN_ERROR || Math.pow(ownError.getAsDouble() / modelError, 2) < Residue.STANDS_OUT);
    }

    /** Why such a defect is not to be trusted, or nothing if it passes. */
    public static Optional<String> failure(
            double misfit, double noise, boolean wrong, FittedCurve curve, boolean widened) {
        return wrong
                ? Optional.of(aboveNoise(misfit, noise) + ", and " + Residue.AT_CURVES)
                : undetermined(List.of(curve), widened, true);
    }

    /** The reason for a fit that has an equal rival. */
    public static String tie(String best, String rival) {
        return "the data cannot tell " + best + " from " + rival;
    }

    private static String aboveNoise(double misfit, double noise) {
        return "its misfit, " + Fit.percent(misfit) + ", stays well above the noise, which is estimated at "
                + Fit.percent(noise);
    }

    private static Optional<String> undetermined(List<FittedCurve> curves, boolean widened, boolean fixesPhase) {
        double band = Candidate.relativeBandArea(curves);
        return band < (widened && fixesPhase ? MOST_OWN_BAND_AREA : MOST_BAND_AREA)
                ? Optional.empty()
                : Optional.of(
                        "the data do not determine the boundary, whose 95 % band amounts to ±" + Text.percent(band)
                                + " of the area" + (widened ? " once the error of the model is allowed for" : ""));
    }
}
