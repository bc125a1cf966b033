package org.chladni.refine;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.chladni.linalg.Rows;

/** Lets the data choose how much detail each curve has, and carries the doubt about that choice into the band. */
final class Evidence {
    private Evidence() {}

    /**
     * The assumptions under which the data are most likely. They may not cut more from a curve than a given length,
     * since the linear model does not reach further.
     */
    static Posterior likeliest(Posterior start, double mostCut) {
        Posterior all = start;
        for (int o = 0; o < start.curves.count(); o++) {
            double limit = Math.min(mostCut, 0.15 * Curves.radius(start.curves.shape(o)));
            Posterior best =
                    bestOf(all.of(o), Smoothness.rivals(start.curves.degrees().get(o)), limit);
            for (int move = 0; move < 3; move++) {
                Posterior before = best;
                best = bestOf(best, best.smoothness.get(0).neighbours(), limit);
                if (best.equals(before)) {
                    break;
                }
            }
            all = all.with(o, best.smoothness.get(0));
        }
        return all;
    }

    /** A change must gain something, and more if it cuts. */
    private static Posterior bestOf(Posterior present, List<Smoothness> others, double mostCut) {
        Posterior best = present;
        for (Smoothness other : others) {
            Posterior candidate = present.with(0, other);
            if (candidate.cut() <= Math.max(present.cut(), mostCut)
                    && candidate.cost() < Math.min(best.cost(), present.cost() - (candidate.cut() > 0 ? 4 : 1))) {
                best = candidate;
            }
        }
        return best;
    }

    /**
     * The standard deviation of an obstacle's edge along its normal, at equal steps of t. The detail was chosen from the
     * same data, so the rival choices count too: each by its evidence, with its own variance and its disagreement.
     */
    static double[] deviations(Posterior all, int obstacle, int count) {
        Posterior chosen = all.of(obstacle);
        double[][] movements = chosen.curves.movements(0, chosen.curves.shape(0).frames(count));
        Set<Smoothness> choices = new LinkedHashSet<>(chosen.smoothness);
        choices.addAll(chosen.smoothness.get(0).neighbours());
        choices.addAll(Smoothness.rivals(chosen.curves.degrees().get(0)));
        List<Posterior> likely = choices.stream()
                .map(other -> chosen.with(0, other))
                .sorted(Comparator.comparingDouble(Posterior::cost))
                .limit(6)
                .toList();
        double[] own = chosen.step(0);
        double[] variances = new double[count];
        double total = 0;
        for (Posterior rival : likely) {
            // Tempered, since the evidence is that of a linear model.
            double weight = Math.exp((likely.get(0).cost() - rival.cost()) / 4);
            if (weight > 0.01) {
                Rows.add(variances, weight, rival.variances(movements, own), 0, count);
                total += weight;
            }
        }
        Rows.scale(variances, 1 / total);
        return Rows.of(count, i -> Math.sqrt(variances[i]));
    }
}
