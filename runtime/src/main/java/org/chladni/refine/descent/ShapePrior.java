package org.chladni.refine.descent;

import java.util.ArrayList;
import java.util.List;

/**
 * The Gaussian prior on the harmonics of one curve. Harmonic m of its radius has a standard deviation of
 * size·exp(-(m/reach)^power) times the mean radius. A power near 1 is a gradual decay, and a high power cuts the series
 * off at a degree.
 *
 * @param twist the deviation of the tangential part as a share of the radial one: 0 for a star-shaped curve
 */
public record ShapePrior(double size, double reach, double power, double twist) {
    /** The deviation of a harmonic that the prior excludes. It is not zero, so that its inverse stays finite. */
    private static final double LEAST_DEVIATION = 1e-6;

    /** A power so high that the decay is a cut-off. */
    private static final double CUT_OFF = 64;

    /** The prior of a coarse fit allows large lobes and damps the detail that coarse data do not show. */
    private static final double MILD_SIZE = 0.3;

    private static final double MILD_REACH = 4;

    /** The size of the first cut-offs tried: lobes of a tenth of the radius. */
    private static final double CUT_OFF_SIZE = 0.1;

    /** Every cut-off is tried up to this degree. Beyond it they are spaced more widely, as neighbours differ less. */
    private static final int DENSE_DEGREES = 8;

    /** The size of the first decays tried. It is larger than a cut-off's, since the lowest harmonics have already decayed. */
    private static final double DECAY_SIZE = 0.25;

    /** The reaches of those decays rise from that of a nearly round curve, in steps that {@link #neighbours} then fills in. */
    private static final double FIRST_REACH = 0.7;

    private static final double REACH_SPACING = 1.8;

    /** The factors between neighbouring priors. The reach has the smallest, since it stands in the exponent. */
    private static final double SIZE_STEP = 2;

    private static final double REACH_STEP = 1.15;
    private static final double POWER_STEP = 1.4;
    private static final double TWIST_STEP = 3;

    /** The first twist above none. A step down from less than twice this goes back to none. */
    private static final double LEAST_TWIST = 0.1;

    /** A change of power keeps the harmonic at which the prior has decayed by exp(-5), and so the finest detail allowed. */
    private static final double PIVOT = 5;

    /** Sizes run from a curve that is a circle to the eye, to lobes so deep that it would cross itself. */
    private static final double LEAST_SIZE = 0.002;

    private static final double MOST_SIZE = 0.5;

    /** A shorter reach leaves only a circle; a decay with a longer one hardly restrains the highest harmonics. */
    private static final double LEAST_REACH = 0.3;

    private static final double MOST_REACH = 9;

    /** A decay with a lower power hardly restrains the highest harmonics; one with a higher power is nearly a cut-off. */
    private static final double LEAST_POWER = 0.7;

    private static final double MOST_POWER = 3;

    /** The prior that a coarse fit begins with. */
    static ShapePrior mild(boolean starShaped) {
        return new ShapePrior(MILD_SIZE, MILD_REACH, 1, starShaped ? 0 : 1);
    }

    /** The standard deviation of a harmonic, as a share of the mean radius. */
    double deviation(int harmonic, boolean tangential) {
        return LEAST_DEVIATION + size * Math.exp(-Math.pow(harmonic / reach, power)) * (tangential ? twist : 1);
    }

    /** A wide spread of priors for a curve of some degree: cut-offs and decays, each star-shaped and not. */
    static List<ShapePrior> spread(int highest) {
        List<ShapePrior> all = new ArrayList<>();
        for (int twist = 0; twist <= 1; twist++) {
            for (int degree = 1; degree < highest; degree += 1 + degree / DENSE_DEGREES) {
                all.add(new ShapePrior(CUT_OFF_SIZE, degree + 0.5, CUT_OFF, twist));
            }
            for (double reach = FIRST_REACH; reach < highest / 2.0; reach *= REACH_SPACING) {
                all.add(new ShapePrior(DECAY_SIZE, reach, 1, twist));
            }
        }
        return all;
    }

    /** The priors one step away from this one. */
    List<ShapePrior> neighbours() {
        double smaller = size / SIZE_STEP;
        double larger = size * SIZE_STEP;
        List<ShapePrior> all = new ArrayList<>(List.of(
                new ShapePrior(smaller, reach, power, twist),
                new ShapePrior(larger, reach, power, twist),
                new ShapePrior(size, reach, power, twist == 0 ? LEAST_TWIST : Math.min(1, TWIST_STEP * twist)),
                new ShapePrior(size, reach, power, twist < 2 * LEAST_TWIST ? 0 : twist / TWIST_STEP)));
        if (power == CUT_OFF) {
            all.add(new ShapePrior(size, reach + 1, power, twist));
            all.add(new ShapePrior(size, reach - 1, power, twist));
        } else {
            double steeperReach = reach * Math.pow(PIVOT, 1 / power - 1 / (POWER_STEP * power));
            double flatterReach = reach * Math.pow(PIVOT, 1 / power - POWER_STEP / power);
            all.addAll(List.of(
                    new ShapePrior(size, reach * REACH_STEP, power, twist),
                    new ShapePrior(size, reach / REACH_STEP, power, twist),
                    new ShapePrior(larger, reach / REACH_STEP, power, twist),
                    new ShapePrior(smaller, reach * REACH_STEP, power, twist),
                    new ShapePrior(smaller, steeperReach, POWER_STEP * power, twist),
                    new ShapePrior(larger, flatterReach, power / POWER_STEP, twist)));
        }
        all.removeIf(other -> !other.isInRange());
        return all;
    }

    private boolean isInRange() {
        return size >= LEAST_SIZE
                && size <= MOST_SIZE
                && reach >= LEAST_REACH
                && (power == CUT_OFF || (reach <= MOST_REACH && power >= LEAST_POWER && power <= MOST_POWER));
    }
}
