package org.chladni.spine;

/**
 * An analytic map φ(θ) of [0, π] onto itself that stretches both ends, so that the functions cos(mφ) resolve them more
 * finely. It is a mean of the maps tan φ = tan θ/s, for scales s that fall from 1 in equal ratios.
 *
 * @param levels the number of scales below 1; with none, φ = θ
 */
record Grading(int levels) {
    private static final double RATIO = 4;
    /** The weight of φ = θ in the mean, where each other scale has 1. It leaves the middle enough for the wave. */
    private static final double PLAIN = 2;

    /** The grading that reaches down to an angle. */
    static Grading downTo(double angle) {
        return new Grading((int) Math.max(0, Math.round(-Math.log(angle) / Math.log(RATIO))));
    }

    double finest() {
        return Math.pow(RATIO, -levels);
    }

    double at(double angle) {
        double sum = PLAIN * angle;
        for (int level = 1; level <= levels; level++) {
            sum += Math.atan2(Math.sin(angle), Math.cos(angle) * Math.pow(RATIO, -level));
        }
        return sum / (PLAIN + levels);
    }

    /** dφ/dθ. */
    double slope(double angle) {
        double square = Math.pow(Math.sin(angle), 2);
        double sum = PLAIN;
        double scale = 1;
        for (int level = 1; level <= levels; level++) {
            scale /= RATIO;
            sum += scale / (square + scale * scale * (1 - square));
        }
        return sum / (PLAIN + levels);
    }
}
