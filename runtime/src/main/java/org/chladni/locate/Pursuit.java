package org.chladni.locate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.special.Gamma;
import org.chladni.geometry.Region;
import org.chladni.support.Progress;

/**
 * Adds scatterers one by one, each where it explains most of what the others leave: matching pursuit. It keeps them up to
 * the one at which their evidence together is greatest.
 *
 * @param tried all that were tried, in order
 */
public record Pursuit<S extends Pursuit.Step>(List<S> tried, int count) {
    /** Independent values of an image in a square wavelength: the area of the disk of radius 2κ, π·(2κ)²/κ². */
    private static final double CELLS_IN_WAVELENGTH = 4 * Math.PI;

    /** One more scatterer. */
    public interface Step {
        /** Positive if the data call for it. */
        double evidence();

        /** Whether nothing is left for another to explain. */
        default boolean isLast() {
            return false;
        }
    }

    /**
     * @param next the step after some others
     * @param fewest 1 to keep the first step whatever its evidence, or else 0
     * @param patience the steps that are tried beyond those that are kept
     */
    static <S extends Step> Pursuit<S> of(Function<List<S>, S> next, int fewest, double most, int patience) {
        List<S> tried = new ArrayList<>();
        double evidence = 0;
        double best = fewest == 0 ? 0 : Double.NEGATIVE_INFINITY;
        int kept = 0;
        while (tried.isEmpty()
                || (tried.size() < Math.min(most, kept + patience)
                        && !tried.get(tried.size() - 1).isLast())) {
            Progress.report("Locating", tried.size() / most);
            tried.add(next.apply(List.copyOf(tried)));
            evidence += tried.get(tried.size() - 1).evidence();
            kept = evidence > best ? tried.size() : kept;
            best = Math.max(best, evidence);
        }
        return new Pursuit<>(tried, kept);
    }

    List<S> kept() {
        return tried.subList(0, count);
    }

    /** The first step that was not kept. */
    Optional<S> next() {
        return tried.stream().skip(count).findFirst();
    }

    /** The independent places of a region. */
    public static double cells(Region region, double wavelength) {
        return 1 + CELLS_IN_WAVELENGTH * (region.width() / wavelength + 1) * (region.height() / wavelength + 1);
    }

    /**
     * Minus the logarithm of the chance that noise would raise the logarithm of the likelihood as much somewhere. Each
     * complex unknown gains a unit exponential in noise; and a peak is found between the cells too.
     */
    public static double surprise(double gain, int unknowns, double cells) {
        double chance = Gamma.regularizedGammaQ(unknowns, Math.max(0, gain));
        double logarithm =
                chance > 1e-200 ? Math.log(chance) : (unknowns - 1) * Math.log(gain) - gain - Gamma.logGamma(unknowns);
        return -logarithm - Math.log(cells * Math.max(1, gain / unknowns / 2));
    }
}
