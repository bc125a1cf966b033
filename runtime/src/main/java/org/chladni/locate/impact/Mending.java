package org.chladni.locate.impact;

import java.util.ArrayList;
import java.util.List;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Samples;
import org.chladni.support.Text;
import org.chladni.support.Warning;
import org.chladni.traces.SensorPath;
import org.chladni.waves.LambMode;
import org.chladni.waves.Plate;

/** Finds which of the user's statements the records of an impact contradict, and searches again without it. */
final class Mending {
    /** Lengths are in doubt, or contradict one another, if their errors would be as large by these chances. */
    private static final double DOUBTFUL = 0.05;

    static final double UNLIKELY = 1e-3;

    /** With more misfit than this, crests may have slipped to make up for wrong speeds. */
    private static final double CLEAN = 0.08;

    /** A sound plate's echoes and noise seldom leave more than this. */
    static final double POOR = 2 * CLEAN;

    /** A record that the pulse of the others explains no better than this in any band holds something else. */
    private static final double STRANGE = 0.6;

    /** The mean over the records of the least that any band leaves of them; unrelated bursts leave more. */
    static final double EXPLAINED = 0.35;

    final List<Warning> warnings = new ArrayList<>();
    final ImpactSearch search;

    /** Whether wrong speeds have left any place in doubt. */
    boolean withheld;

    private final Plate plate;
    private final LambMode mode;

    Mending(List<FirstArrivals> bands, Priors priors, Plate plate, LambMode mode) {
        this.plate = plate;
        this.mode = mode;
        search = mended(bands, priors);
    }

    static String number(SensorPath path) {
        return String.valueOf(path.receiver() + path.first());
    }

    /** The search as stated or, where that leaves too much, with other speeds or without the records that do not belong. */
    private ImpactSearch mended(List<FirstArrivals> bands, Priors priors) {
        ImpactSearch search = new ImpactSearch(bands, priors).withSlips();
        Candidate first = search.best();
        boolean sound = first.chance() > DOUBTFUL
                && stranger(first) < 0
                && first.clearest().misfit() < CLEAN;
        if (first.spare() == 0 || sound || isInterference(first)) {
            return search;
        }
        if (plate.isComposite()) {
            return turned(search, bands);
        }
        ImpactSearch scaled = search.withOtherSpeeds().orElse(search);
        double scale = scaled.best().scale();
        boolean clean = scaled.best().clearest().misfit() < POOR;
        if (priors.excludes(scale) && (clean || first.spare() > 1) && isBetter(scaled.best(), first)) {
            withheld = !clean;
            warnings.add(new Warning(
                    "other speeds",
                    "The records fit only if the waves are " + Text.number(1 / scale, 2) + " times as fast as " + mode
                            + " in the stated plate, "
                            + (clean ? "and the place assumes that they are." : "and then too poorly for a place.")
                            + " Check the rate, the thickness, the material and the units of the stations."));
            return scaled;
        }
        return withoutStrangers(search, bands);
    }

    /** A laminate's plies are more often at another angle than stated than its sensors are misplaced. */
    private ImpactSearch turned(ImpactSearch search, List<FirstArrivals> bands) {
        ImpactSearch turned = search.withOtherTurn();
        long degrees =
                Math.round(Math.toDegrees(turned.best().source().arrivals.speeds.turn()));
        if (degrees != 0 && isBetter(turned.best(), search.best())) {
            warnings.add(
                    new Warning(
                            "other angles",
                            "The records fit only if the plies are turned by about " + degrees
                                    + "° from the stated angles, and the"
                                    + " place assumes that they are. Check the plies, whose angles count from the stations' x axis."));
            return turned;
        }
        return withoutStrangers(search, bands);
    }

    /** Whether one with other speeds is sound, and far likelier than that with the stated ones. */
    private static boolean isBetter(Candidate other, Candidate stated) {
        return other.chance() > DOUBTFUL && stranger(other) < 0 && other.cost() < stated.cost() - 2 * Impact.RIVAL;
    }

    /** Speeds that err by direction let a few of the records fit a wrong place, so the rest must fit cleanly. */
    private ImpactSearch withoutStrangers(ImpactSearch whole, List<FirstArrivals> bands) {
        ImpactSearch search = whole;
        List<FirstArrivals> kept = bands;
        List<String> leftOut = new ArrayList<>();
        // Records are left out only while as many spare lengths remain to check the others.
        for (int odd = stranger(whole.best());
                odd >= 0 && search.best().spare() > 1 + leftOut.size();
                odd = stranger(search.best())) {
            int receiver = odd;
            leftOut.add(number(kept.get(0).paths.get(odd)));
            kept = kept.stream().map(band -> band.without(receiver)).toList();
            search = new ImpactSearch(kept, whole.priors()).withSlips();
        }
        if (leftOut.isEmpty()) {
            return search;
        }
        boolean composite = plate.isComposite();
        withheld = search.best().chance() < UNLIKELY
                || search.best().clearest().misfit() > CLEAN
                || (composite && leftOut.size() > 1);
        warnings.add(
                withheld
                        ? new Warning(
                                "unexplained event",
                                "The records do not follow the speeds of the stated plate, so they give no place. Check the rate, the stations"
                                        + " and the plate, which for fibres is plate laminate(…) with their plies and constants.")
                        : new Warning(
                                "strange records",
                                (leftOut.size() == 1 ? "The record of receiver " : "The records of receivers ")
                                        + Text.list(leftOut, "and")
                                        + (leftOut.size() == 1
                                                ? " does not fit the others, and is"
                                                : " do not fit the others, and are")
                                        + " left out. Check the stated places and the order of the cables."
                                        + (composite
                                                ? " Check the plies too: if they are wrong, so is the place."
                                                : "")));
        return search;
    }

    /** The record that fits worst, if it holds another pulse or the lengths contradict one another; else -1. */
    private static int stranger(Candidate candidate) {
        double[] misfits = Kernels.of(candidate.count(), candidate::misfit);
        if (Kernels.max(misfits) > STRANGE) {
            return Samples.indexOfMax(misfits);
        }
        return candidate.chance() > UNLIKELY
                ? -1
                : Samples.indexOfMax(Kernels.of(
                        candidate.count(),
                        r -> -candidate
                                .ranges()
                                .without(r)
                                .near(candidate.place())
                                .squares()));
    }

    /** What comes through the wiring is in all records at once, like an impact in the middle of a ring, but has not dispersed. */
    static boolean isInterference(Candidate candidate) {
        return candidate.bands().stream()
                        .anyMatch(band ->
                                band.arrivals.unlikeness() < Math.min(EXPLAINED, 2 * band.misfit() + EXPLAINED / 4))
                && !candidate.hasDispersed();
    }
}
