package org.chladni.refine;

import java.util.ArrayList;
import java.util.List;

/**
 * What is assumed of a curve before the data speak. Harmonic m of its radius has a standard deviation of
 * size·exp(-(m/reach)^power) times the mean radius, so that a high power is a sharp choice of degree.
 *
 * @param twist the same for its tangential part, as a share of that: 0 for a star-shaped curve
 */
record Smoothness(double size, double reach, double power, double twist) {
    private static final double LEAST = 1e-6;
    private static final double SHARP = 64;

    /** What a coarse fit assumes. */
    static Smoothness mild(boolean starShaped) {
        return new Smoothness(0.3, 4, 1, starShaped ? 0 : 1);
    }

    double deviation(int harmonic, boolean tangential) {
        return LEAST + size * Math.exp(-Math.pow(harmonic / reach, power)) * (tangential ? twist : 1);
    }

    /** A spread of assumptions from which a search starts: every degree up to the highest, and slow decays. */
    static List<Smoothness> rivals(int highest) {
        List<Smoothness> all = new ArrayList<>();
        for (int twist = 0; twist <= 1; twist++) {
            for (int degree = 1; degree < highest; degree += 1 + degree / 8) {
                all.add(new Smoothness(0.1, degree + 0.5, SHARP, twist));
            }
            for (double reach = 0.7; reach < highest / 2.0; reach *= 1.8) {
                all.add(new Smoothness(0.25, reach, 1, twist));
            }
        }
        return all;
    }

    /** The nearby assumptions. */
    List<Smoothness> neighbours() {
        List<Smoothness> all = new ArrayList<>(List.of(
                new Smoothness(size / 2, reach, power, twist),
                new Smoothness(size * 2, reach, power, twist),
                new Smoothness(size, reach, power, twist == 0 ? 0.1 : Math.min(1, 3 * twist)),
                new Smoothness(size, reach, power, twist < 0.2 ? 0 : twist / 3)));
        if (power == SHARP) {
            all.addAll(List.of(
                    new Smoothness(size, reach + 1, power, twist), new Smoothness(size, reach - 1, power, twist)));
        } else {
            all.addAll(List.of(
                    new Smoothness(size, reach * 1.15, power, twist),
                    new Smoothness(size, reach / 1.15, power, twist),
                    new Smoothness(size * 2, reach / 1.15, power, twist),
                    new Smoothness(size / 2, reach * 1.15, power, twist),
                    new Smoothness(size / 2, reach * Math.pow(5, 1 / power - 1 / (1.4 * power)), 1.4 * power, twist),
                    new Smoothness(size * 2, reach * Math.pow(5, 1 / power - 1.4 / power), power / 1.4, twist)));
        }
        all.removeIf(other -> other.size > 0.5
                || (power != SHARP && other.reach > 9)
                || other.size < 0.002
                || other.reach < 0.3
                || other.power < 0.7
                || (other.power > 3 && power != SHARP));
        return all;
    }
}
